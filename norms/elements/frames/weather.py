"""The site's wind and snow on the bars of a frame, by the slope of each."""

from collections import defaultdict
from collections.abc import Iterator
from math import atan2, degrees, radians
from typing import NamedTuple

from norms.elements.frames import READINGS
from norms.elements.frames.loading import DIRECTIONS, SIDES, WALL, Site
from norms.loads.weather import Sided
from norms.schema.problems import Refusal
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, record, unrecorded
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import LINE_LOAD, Amount

ACTS = {"wind": "normal", "snow": "plan"}
_EAVES = {"left": N_("Left eave"), "right": N_("Right eave")}


class Line(NamedTuple):
    """One alternative on one slope or eave."""

    alternative: Sided
    place: Words
    bars: list[int]
    load: float


def lay_weather(site: Site, action: str, title: Words, bars: list[int], width: float) -> None:
    """Lays the site's wind or snow on the bars. `action` is wind or snow."""
    for each, place, own, value in weather_lines(site, action, bars, width):
        site.on_bars(each.case, own, value, ACTS[action])
        how = DIRECTIONS[ACTS[action]], Amount(value, LINE_LOAD)
        site.list_load(each.case, each.name, joined(", ", title, place), *how)
    if action == "wind":
        site.cover("site wind", bars, width)
        if not site.internal_wind:
            note(NoteKind.UNCHECKED, N_("Wind inside the building."))


def by_pitch(site: Site, bars: list[int]) -> dict[float, list[int]]:
    """Groups bars by their pitch, rounded, so that noise in the nodes does not cross a limit of the
    norm's tables.
    """
    slopes: dict[float, list[int]] = {}
    for bar, (x, y) in zip(bars, site.plan.directions[bars].tolist(), strict=True):
        slopes.setdefault(radians(round(degrees(atan2(abs(y), abs(x))), 2)), []).append(bar)
    return slopes


def weather_lines(site: Site, action: str, bars: list[int], width: float) -> Iterator[Line]:
    for pitch, alike in by_pitch(site, bars).items():
        if (action, pitch) not in site.weathers:
            site.weathers[action, pitch] = (_winds if action == "wind" else _snows)(site, pitch)
        eaves = _eaves(site, alike) if action == "wind" and pitch <= WALL else {}
        slopes: dict[str, list[int]] = {}
        for bar in sorted(set(alike).difference(*eaves.values())):
            slopes.setdefault(_side(site.faces_left(bar)), []).append(bar)
        on_eaves = _on_eaves(site, pitch, list(eaves))
        for number, each in enumerate(site.weathers[action, pitch]):
            for side in sorted(slopes):
                load = each.left if side == "left" else each.right
                yield Line(each, SIDES[side], slopes[side], load * width)
            for (_, wall), own, winds in zip(eaves, eaves.values(), on_eaves, strict=True):
                # The winds come round again with each pressure inside, which misses an eave.
                yield Line(each, _EAVES[wall], own, winds[number % len(winds)] * width)


def _side(is_left: bool) -> str:
    return "left" if is_left else "right"


def _winds(site: Site, pitch: float) -> list[Sided]:
    shape = "wall" if pitch > WALL else "roof"
    winds = site.settings.wind.on(shape, pitch, cladding=site.internal_wind)
    if pitch:
        return winds
    record(READINGS["level_wind"])
    whole = [_on_a_level(site, n, each.left, each.right) for n, each in enumerate(winds)]
    return [each._replace(left=load, right=load) for each, load in zip(winds, whole, strict=True)]


def _on_a_level(site: Site, number: int, left: float, right: float) -> float:
    """A level roof is one surface, so each wind presses or lifts all of it.

    The winds come from the left, from the right, and along the ridge. Where the norm also lifts
    the windward face, the first two come again with that suction.
    """
    winds, pressing = (5, (0, 1)) if "lifted" in site.settings.wind.faces else (3, (0,))
    return max(left, right) if number % winds in pressing else min(left, right)


def _eaves(site: Site, bars: list[int]) -> dict[tuple[str, str], list[int]]:
    """The bars beyond the supports, by the side that they face and the side they are on."""
    eaves = defaultdict(list)
    for bar in filter(site.is_eave, bars):
        eaves[_side(site.faces_left(bar)), _side(site.is_left(bar))].append(bar)
    try:
        site.settings.wind.require("wall")
    except Refusal:
        if eaves:
            text = N_("Wind under the eaves: the site gives none on walls.")
            open_point(PointKind.UNCHECKED, text, field="loads")
        return {}
    return eaves


def _on_eaves(site: Site, pitch: float, places: list[tuple[str, str]]) -> list[list[float]]:
    if not places:
        return []
    if pitch:
        return site.settings.wind.on_eaves(pitch, places)
    either = [(face, wall) for _, wall in places for face in ("left", "right")]
    found = site.settings.wind.on_eaves(pitch, either)
    return [
        [_on_a_level(site, n, *both) for n, both in enumerate(zip(left, right, strict=True))]
        for left, right in zip(found[::2], found[1::2], strict=True)
    ]


def _snows(site: Site, pitch: float) -> list[Sided]:
    """The shape is the whole roof's, however its bars are grouped."""
    plan, snow = site.plan, site.settings.snow
    roof = [bar for bar in site.snowed if not site.is_wall(bar)]
    half_span = max(abs(x - plan.divide) for x in plan.support_lines)
    slopes = plan.directions[roof].prod(axis=1)
    one_way = (slopes > 1e-6).all() or (slopes < -1e-6).all()
    # A lone rafter may be half of a gable.
    if one_way and not plan.has_ridge and len({plan.run_of[bar] for bar in roof}) > 1:
        return snow.on_roof(pitch, half_span, "monopitch")
    found = snow.on_roof(pitch, half_span)
    if len(found) == 1 and roof:
        with unrecorded():
            drifted = snow.on_roof(max(by_pitch(site, roof)), half_span)[1:]
        # Beside a slope where snow drifts, a flatter one keeps its own on the heavy side.
        load = found[0].left
        for each in drifted:
            heavy = max(each.left, each.right) or 1.0
            found.append(
                each._replace(left=load * each.left / heavy, right=load * each.right / heavy)
            )
    return found
