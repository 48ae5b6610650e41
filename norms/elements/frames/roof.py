"""The bars of a frame that carry a roof, which the site's snow and wind must reach."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from norms.elements.frames.geometry import Group
from norms.elements.frames.loading import Site
from norms.elements.frames.weather import by_pitch, lay_weather
from norms.loads.roofs import (
    ask_for_roof_live_load,
    ask_for_roof_wind,
    compare_bay,
    doubt_typed_weather,
    lacks_site_snow,
)
from norms.schema.fields import Model
from norms.sheet.items import Fact, PointKind, Sheet, Topic
from norms.sheet.recording import open_point
from norms.sheet.text import N_

_NO_PLACE = N_(
    "It carries a roof, and the site's snow has no bars or no width to lie on. Add it to its loads."
)


def cover_roof(site: Site, loads: Sequence[Model], no_snow: str) -> None:
    """Adds the site's loads that a roof lacks.

    After the engineer's `loads` have acted, and before the own weight.
    """
    bars, nodes = _roof_bars(site), {n for n in site.own["Lr"] if n < len(site.plan.nodes)}
    from_site = {"W" if action == "wind" else "S" for action, _ in site.weathers}
    doubt_typed_weather(loads, from_site, site.settings, max(by_pitch(site, bars), default=0.0))
    compare_bay(min(site.under_purlins.values(), default=0.0), site.spacing)
    if not (bars or nodes) or site.own["design"]:
        return
    _lay_snow(site, bars, no_snow)
    ask_for_roof_live_load([sort.case for sort in site.sorts])
    # Wind on its walls alone lifts nothing.
    targets = [*range(len(site.plan.nodes)), *site.targets(bars)]
    ask_for_roof_wind([sort.case for sort, own in site.sorts.items() if own[targets, 1].any()])


def _roof_bars(site: Site) -> list[int]:
    """Those under roof live load or the site's wind, and a top chord that bears its own loads.

    A top chord under a floor's load is no roof, and one under links has its snow from them.
    """
    plan, count = site.plan, len(site.plan.nodes)
    found = {target - count for target in site.own["Lr"] if target >= count}
    found.update(np.flatnonzero(site.widths.get("site wind", 0)).tolist())
    top = plan.with_role("top_chord", "collar_rafter")
    on_top = {*site.targets(top), *plan.ends[top].ravel().tolist()}
    is_floor = not site.own["L"].isdisjoint(site.targets(top) if plan.has_ridge else on_top)
    if on_top & site.own["Lr"] or (
        on_top & site.own["D"] and not (is_floor or on_top & site.linked)
    ):
        found.update(top)
    found.difference_update(plan.with_role("bottom_chord") if top else ())
    return sorted(bar for bar in found if not site.is_wall(bar))


def _lay_snow(site: Site, bars: list[int], no_snow: str) -> None:
    snowed = site.own["S"]
    # Snow that is typed on nodes is taken to be the whole roof's.
    on_nodes = any(target < len(site.plan.nodes) for target in snowed)
    bare = [bar for bar, on in zip(bars, site.targets(bars), strict=True) if on not in snowed]
    if site.linked and any(sort.case == "Se" or sort.case == "S" for sort in site.sorts):
        # Where purlins bring the snow, only roof live load of its own says that there is more.
        own = site.own["Lr"]
        bare = [
            bar
            for bar, on in zip(bare, site.targets(bare), strict=True)
            if on in own or on not in site.linked
        ]
    has_snow = on_nodes or (bool(bars) and not bare) or (not bars and bool(snowed))
    if not lacks_site_snow(site.settings, ["S"] if has_snow else [], no_snow):
        return
    by_width = defaultdict(list)
    for bar in bare:
        given = (site.widths[each][bar] for each in ("Lr", "site wind", "D") if each in site.widths)
        by_width[float(next(filter(None, given), site.spacing or 0.0))].append(bar)
    if by_width.pop(0.0, None) or not bare:
        open_point(PointKind.UNUSED_LOAD, _NO_PLACE, field="loads")
    site.snowed.update(bare)
    for width, own_bars in by_width.items():
        lay_weather(site, "snow", N_("Roof"), own_bars, width)


def state_facts(sheet: Sheet, site: Site, purlins: Callable[[Group], str]) -> None:
    """States what purlins and boards assume of a roof's frames, and what those assume of the
    purlins.

    `purlins` gives the path of the input that holds their spacing.
    """
    plan = site.plan
    top = plan.with_role("top_chord", "collar_rafter") or _roof_bars(site)
    is_floor = site.own["L"] & set(site.targets(top))
    if not top or is_floor:
        return
    if site.spacing:
        sheet.facts.append(Fact(Topic.ROOF_FRAME_SPACING, site.spacing))
        if area := site.spacing * float(np.ptp(plan.points[:, 0])):
            sheet.facts.append(Fact(Topic.ROOF_WEIGHT, _dead_load(site) / area))
    # Nodes that are typed to the millimetre give one slope several pitches.
    pitches = {round(pitch, 2): pitch for pitch in by_pitch(site, top)}
    sheet.facts += [Fact(Topic.ROOF_PITCH, pitch) for pitch in pitches.values()]
    for group in plan.groups:
        if group.role in ("top_chord", "collar_rafter") and group.unbraced_b:
            field = purlins(group)
            sheet.facts.append(Fact(Topic.PURLIN_SPACING, group.unbraced_b, field))


def _dead_load(site: Site) -> float:
    """All that it carries so far."""
    lengths = np.concatenate((np.ones(len(site.plan.nodes)), site.plan.lengths))
    return -sum(float(own[:, 1] @ lengths) for sort, own in site.sorts.items() if sort.case == "D")
