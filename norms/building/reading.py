"""The `building` of a project file, validated."""

from collections.abc import Mapping
from typing import NamedTuple

from norms.building.inputs import Building, building_model
from norms.codes.norm import Norm
from norms.loads.settings import Settings
from norms.schema.fields import NOT_AN_OBJECT, Stored
from norms.schema.problems import InputError, Problem, excerpt
from norms.schema.validation import validated
from norms.sheet.text import N_

MOST_OVERRIDES = 2000
OVERRIDES = "overrides"


class Drawn(NamedTuple):
    """`stored` is the building as the file has it. `overrides` are inputs, by mark."""

    model: Building
    stored: Stored
    overrides: Mapping[str, Stored]


def read_building(stored: object, norm: Norm, settings: Settings) -> Drawn:
    """Validates a building's keys and values. What is wrong with its geometry is found later."""
    if not isinstance(stored, dict):
        raise InputError([Problem(NOT_AN_OBJECT)])
    overrides = stored.get(OVERRIDES, {})
    if not isinstance(overrides, dict):
        raise InputError([Problem(NOT_AN_OBJECT, (OVERRIDES,))])
    if len(overrides) > MOST_OVERRIDES:
        cause = N_("has {count} items, and the limit is {limit}")
        raise InputError([Problem(cause(count=len(overrides), limit=MOST_OVERRIDES), (OVERRIDES,))])
    for mark, inputs in overrides.items():
        if not isinstance(inputs, dict):
            raise InputError([Problem(NOT_AN_OBJECT, (OVERRIDES, excerpt(mark)))])
    drawn = {key: value for key, value in stored.items() if key != OVERRIDES}
    return Drawn(validated(building_model(norm), drawn, settings), stored, overrides)
