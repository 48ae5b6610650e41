"""The loads that a building's settings define, and that reach none of its elements."""

from collections.abc import Iterator, Sequence

from norms.codes.norm import Norm
from norms.elements.kind import worded
from norms.loads.buildups import BuildupSettings
from norms.loads.settings import Settings
from norms.loads.weather import WeatherSettings
from norms.project.points.places import Place
from norms.project.points.summary import Member
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.sheet.items import PointKind
from norms.sheet.packed import packed
from norms.sheet.text import N_

_NO_WIND = packed(N_("The site has a wind, and it acts on no element."))
_NO_SNOW = packed(N_("The site has snow, and no element carries it."))
_UNUSED = packed(N_("No element carries a build-up that the project defines."))


def unused_loads(members: Sequence[Member], norm: Norm, settings: Settings) -> Iterator[Place]:
    """Lists the loads that no element uses.

    What a new project starts with was not the engineer's choice, so it may go unused.
    """
    if not isinstance(settings, WeatherSettings):
        return
    cases = {case for member in members for case in member.summary["cases"]}
    if settings.wind.is_set and not settings.wind.is_sample and "W" not in cases:
        yield Place(PointKind.UNUSED_LOAD, _NO_WIND, "", "settings.wind")
    if settings.snow.is_set and "S" not in cases:
        yield Place(PointKind.UNUSED_LOAD, _NO_SNOW, "", "settings.snow")

    unused = {buildup.reference for buildup in settings.buildups}
    for member in members:
        if unused:
            unused.difference_update(_words_in(member.stored))
    starters = _starting_weights(norm) if unused else {}
    for index, buildup in enumerate(settings.buildups):
        if buildup.reference in unused and starters.get(buildup.reference) != buildup.weight:
            field, detail = f"settings.buildups.{index}.name", packed(buildup.name)
            yield Place(PointKind.UNUSED_LOAD, _UNUSED, "", field, "", detail, buildup.reference)


def _starting_weights(norm: Norm) -> dict[str, float]:
    new = validated(norm.settings, worded(norm.starter, Display()))
    buildups = new.buildups if isinstance(new, BuildupSettings) else []
    return {buildup.reference: buildup.weight for buildup in buildups}


def _words_in(stored: object) -> Iterator[str]:
    """Among them are the build-ups that it refers to. What describes a load refers to none."""
    if isinstance(stored, str):
        yield stored
    elif isinstance(stored, list):
        for item in stored:
            yield from _words_in(item)
    elif isinstance(stored, dict):
        yield from _words_in([item for key, item in stored.items() if key != "name"])
