"""What a norm brings to a lateral system and to a shear wall."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from norms.elements.lateral.actions import DriftRule
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import Combination
from norms.loads.weather import WeatherSettings
from norms.sheet.items import Note


class Safety(NamedTuple):
    """The least ratio of what holds a building to what moves it."""

    factor: float
    clause: str


class Eccentricity(NamedTuple):
    """The accidental one, over the plan's width. The `notes` go with it."""

    share: float
    clause: str
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Rules:
    """`combinations` takes the families of loads that act, and the project's settings.

    `drifts` are the norm's limits by family, whatever gives the forces. With `tributary`, a wall
    takes at least its tributary area under any floor. The `notes` go on the system's sheet.
    """

    combinations: Callable[[Cases, Any], Sequence[Combination]]
    strength_clause: str
    slenderness_clause: str
    distribution_clause: str
    chord_clause: str
    anchor_clause: str
    eccentricity: Eccentricity
    overturning: Safety
    sliding: Safety
    drifts: Mapping[str, DriftRule] = field(default_factory=dict)
    tributary: Note | None = None
    notes: tuple[Note, ...] = ()

    def governing(self, case: str, settings: WeatherSettings) -> Combination:
        """The combination that takes most of this case."""
        found = self.combinations(Cases(frozenset({"D", case}), False), settings)
        return max(found, key=lambda combination: combination.factor(case))
