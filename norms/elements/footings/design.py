"""The smallest footings that pass, found with the kind's own check."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from math import ceil

from norms.elements.footings.inputs import WIDEST, FootingInputs
from norms.elements.kind import Proposal
from norms.loads.weather import WeatherSettings
from norms.sheet.interrupting import before_a_trial
from norms.sheet.items import Sheet
from norms.sheet.recording import searching
from norms.sheet.text import joined
from norms.sheet.units import SPAN, Amount

_STEP, _LEAST_SIDE, _LEAST_THICKNESS, _OFFERED = 50, 300, 300, 3
_WIDER_HELPS = ("soil_pressure", "uplift", "sliding", "overturning", "contact")
Check = Callable[[Sheet, FootingInputs, WeatherSettings], None]


def propose_footings(
    check: Check, footing: FootingInputs, settings: WeatherSettings
) -> list[Proposal]:
    """Lists square pads, or strips, that pass. The one with the least concrete comes first."""
    depth = footing.depth or settings.soil.depth
    if not (depth and settings.soil.allowable):
        return []

    def trial(side: float, thickness: float) -> Sheet:
        before_a_trial()
        shape = {"width": side} if footing.is_strip else {"size": [side, side]}
        sheet = Sheet()
        with searching():
            check(sheet, footing.model_copy(update=shape | {"thickness": thickness}), settings)
        return sheet

    found = []
    for thickness in _thicknesses(depth + footing.above_ground):
        sides = range(_LEAST_SIDE, int(WIDEST) + 1, _STEP)
        first = bisect_left(sides, True, key=lambda side: _stands(trial(side, thickness)))
        if first < len(sides) and (sheet := trial(sides[first], thickness)).passed:
            volume = sides[first] ** (1 if footing.is_strip else 2) * thickness
            found.append((volume, sides[first], thickness, sheet.governing.ratio))
    return [_proposal(footing, *each[1:]) for each in sorted(found)[:_OFFERED]]


def _thicknesses(top: float) -> Iterator[float]:
    """Up to the block that reaches the top by itself, and a little beyond."""
    solid = _STEP * ceil(round(top / _STEP, 6))
    yield from sorted({solid, *range(_LEAST_THICKNESS, solid + 401, 2 * _STEP)})


def _stands(sheet: Sheet) -> bool:
    """Whether the soil holds it. Widening always helps that, but not the concrete."""
    on_soil = [check for check in sheet.checks if check.key in _WIDER_HELPS]
    return bool(on_soil) and all(check.passed for check in on_soil)


def _proposal(
    footing: FootingInputs, side: float, thickness: float, ratio: float | None
) -> Proposal:
    keys = ("width",) if footing.is_strip else ("size.0", "size.1")
    changes: dict[str, Amount | int | None] = dict.fromkeys(keys, Amount(side, SPAN))
    changes["thickness"] = Amount(thickness, SPAN)
    return Proposal(joined(" × ", *changes.values()), changes, ratio)
