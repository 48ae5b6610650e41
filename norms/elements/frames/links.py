"""How the force from another element acts on a frame: on one node, or in a row along bars."""

from collections import defaultdict
from collections.abc import Iterator
from math import floor
from typing import NamedTuple

import numpy as np

from norms.elements.frames import READINGS
from norms.elements.frames.actions import Sort
from norms.elements.frames.geometry import Group, pieces_in
from norms.elements.frames.loading import DIRECTIONS, Site
from norms.loads.combinations import ENVELOPES, PATTERNED
from norms.loads.line_loads import spread_reaction
from norms.loads.links import BrokenLink, Link
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce, Component
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import LINE_LOAD, Amount, Ratio, Span

PLANES = {
    "same": N_("In this plane, as it is drawn"),
    "mirrored": N_("In this plane, mirrored"),
    "across": N_("Across this plane"),
}
_AXES = {Component.MAIN: 0, Component.SIDE: 1, Component.MOMENT: 2}
_FEWEST_IN_A_SPAN, _FEWEST_IN_A_BAR = 3, 2
_UP_THE_SLOPE = N_("horizontal, towards the top")
_UNSAID = N_(
    "A side force or a moment from another element is taken in the frame's plane, as its source "
    "is drawn. Say how that source stands."
)
_WIDER = N_("What rests on it counts on a bearing length that is more than its bar is wide.")


@formula("k_V", N_("Factor for a sparse row, on the reactions"), notes=(READINGS["sparse"],))
def sparse_reaction(n: Ratio, s: Span, l: Span) -> Ratio:
    return 2 * s / l * (n - n * (n - 1) * s / (2 * l))


@formula("k_M", N_("Factor for a sparse row, on a bar's bending"), notes=(READINGS["sparse"],))
def sparse_bending(s: Span, l: Span) -> Ratio:
    if l <= s:
        return 2 * s / l
    return max(2 * s / l, (2 * l - s) ** 2 * s / l**3)


def _on_reactions(spacing: float, length: float) -> float:
    return sparse_reaction(floor(length / spacing) + 1, spacing, length)


def crowding(spacing: float, length: float) -> float:
    """Tells how much more a row of loads may bend a bar than the same load spread along it."""
    is_sparse = _FEWEST_IN_A_BAR * spacing > length * (1 + 1e-9)
    return sparse_bending(spacing, length) if is_sparse else 1.0


class _Together(NamedTuple):
    """Components that act at once, under the case that their source gave them."""

    sort: Sort
    case: str
    values: dict[Component, float]


def _may_drift(link: Link, site: Site) -> bool:
    """Whether its snow is that of one slope of a gable, which may lie on that slope alone."""
    snow, tilt = site.settings.snow, link.output.seat.tilt
    with unrecorded():
        return bool(tilt and site.plan.has_ridge and snow.is_set and snow.drift(tilt, None))


def _taken(link: Link, site: Site, components: list[Component]) -> Iterator[_Together]:
    by_case: dict[tuple[str, bool, float], list[CaseForce]] = defaultdict(list)
    for component in components:
        for force in link.forces(component):
            by_case[force.case, force.long_term, force.square_to].append(force)
    for (case, long_term, square_to), forces in by_case.items():
        # Wind that arrives in both senses must not cancel out.
        is_optional = case == "W" or (case == "S" and _may_drift(link, site))
        here = ENVELOPES[case] if is_optional else case
        one_sense = len({force.component for force in forces}) == len(forces)
        whole = here not in PATTERNED or (one_sense and case not in ENVELOPES.values())
        together: dict[tuple[int, bool], dict[Component, float]] = defaultdict(dict)
        for force in forces:
            # Both parts of a force that is normal to a roof change their sense at once.
            axis = 0 if whole or square_to else _AXES[force.component]
            values = together[axis, not whole and force.value > 0]
            values[force.component] = values.get(force.component, 0.0) + force.value
        for (axis, _), values in together.items():
            yield _Together(Sort(here, long_term, axis=axis), case, values)


def _uphill(site: Site, bars: list[int]) -> Floats:
    """1 where a bar rises to the right, −1 where it falls, and 0 if it is level or upright."""
    return np.asarray(np.sign(site.plan.directions[bars].prod(axis=1).round(6)))


def take_on_node(link: Link, site: Site, node: str, plane: str | None) -> None:
    plan, number = site.plan, site.plan.node_number[node]
    bars, components = plan.bars_at[number], [Component.MAIN]
    if plane != "across":
        components.append(Component.SIDE)
        components += [Component.MOMENT] * bool(plan.takes_moment[number])
    rightward = -1.0 if plane == "mirrored" else 1.0
    roof = [bar for bar in bars if plan.bars[bar].group.role != "bottom_chord"]
    roof = [
        bar for bar in roof if plan.bars[bar].group.role in ("top_chord", "collar_rafter")
    ] or roof
    uphill = float(np.sign(_uphill(site, roof).sum())) if link.output.seat.tilt else 0.0
    if plane is None and not uphill and any(map(link.offered, components[1:])):
        open_point(PointKind.UNCHECKED, _UNSAID, field="loads", others=[link.source])
    rightward = uphill if uphill and plane is None else rightward
    for sort, _, values in _taken(link, site, components):
        down, side, moment = (values.get(component, 0.0) for component in _AXES)
        forces = rightward * side, -down, rightward * moment
        site.on_node(sort, link.described, node, forces, linked=True)
    # On the top of a post, the seat may lie along either side.
    sides = [_width(site, bar) for bar in bars]
    sides += [plan.bars[bar].section.h for bar in bars if site.is_wall(bar)]
    if plane not in ("same", "mirrored"):
        _compare_seat(link, max(sides))


def take_along(link: Link, site: Site, name: str, plane: str | None) -> None:
    spacing, bars = link.output.spacing, site.plan.named[name]
    if not spacing:
        cause = N_("{name} has no spacing to spread its reaction over; give that, or where it acts")
        raise BrokenLink(link, cause(name=link.source), "bar")
    is_purlin = plane is None and bool(link.output.seat.tilt)
    in_plane = is_purlin or plane in ("same", "mirrored")
    rightward = np.full(len(bars), -1.0 if plane == "mirrored" else 1.0)
    if is_purlin:
        rightward = np.where(uphill := _uphill(site, bars), uphill, rightward)
    if link.output.seat.tilt:
        for bar in bars:
            site.under_purlins[bar] += link.output.reach
    overall, local = _sparse_factors(site, bars, spacing)
    for sort, case, values in _taken(link, site, [Component.MAIN, *[Component.SIDE] * in_plane]):
        loads = np.zeros((len(bars), 4))
        for component, value in values.items():
            is_main = component is Component.MAIN
            letter, symbol = ("R", f"w_{case}_i") if is_main else ("H", f"w_{case}_x")
            load = overall * spread_reaction.named(symbol, R=f"{letter}_{case}_i")(value, spacing)
            loads[:, int(is_main)] = -load if is_main else load * rightward
            sideways = _UP_THE_SLOPE if is_purlin else DIRECTIONS["horizontal"]
            shown = load if is_main or is_purlin else load * rightward[0]
            how = DIRECTIONS["vertical"] if is_main else sideways, Amount(shown, LINE_LOAD)
            site.list_load(sort.case, link.described, Group(name).title, *how)
        loads[:, 2:] = loads[:, :2] * (local[:, None] - 1)
        site.add(sort, site.targets(bars), loads, linked=True)
    _compare_seat(link, min(_width(site, bar) for bar in bars))


def _sparse_factors(site: Site, bars: list[int], spacing: float) -> tuple[float, Floats]:
    """What a row of reactions with no place adds: to the whole load, and to each bar's bending."""
    plan = site.plan
    reach = float(np.diff(plan.support_lines).min(initial=plan.lengths[bars].sum()))
    overall = 1.0
    if _FEWEST_IN_A_SPAN * spacing > reach * (1 + 1e-9):
        overall = _on_reactions(spacing, reach)
        spread = N_("{title}: the loads of a sparse row are multiplied by {factor}.")
        note(
            NoteKind.ASSUMPTION,
            spread(title=plan.bars[bars[0]].group.title, factor=round(overall, 3)),
        )
    known: dict[tuple[float, bool], tuple[float, float]] = {}
    local = []
    for bar in bars:
        run = plan.runs[plan.run_of[bar]]
        length, hangs = key = round(run.length, 1), plan.hangs_free(run)
        if key not in known:
            known[key] = (1.0, 1.0)
            if _FEWEST_IN_A_BAR * spacing > run.length * (1 + 1e-9):
                bending = (
                    _on_reactions(spacing, length) if hangs else sparse_bending(spacing, length)
                )
                with unrecorded():
                    known[key] = bending, _on_reactions(spacing, length)
        bending, shear = (max(factor / overall, 1.0) for factor in known[key])
        local.append(bending)
        if shear > bending:
            site.more_shear[bar] = max(site.more_shear.get(bar, 1.0), shear / bending)
    return overall, np.array(local)


def _width(site: Site, bar: int) -> float:
    section = site.plan.bars[bar].section
    return section.b * pieces_in(section)


def _compare_seat(link: Link, width: float) -> None:
    if (link.output.seat.bearing_length or 0) > width + 0.5:
        open_point(PointKind.MISMATCH, _WIDER, field="section", others=[link.source])
