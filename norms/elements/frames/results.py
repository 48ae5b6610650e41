"""What a solved frame hands on: tables, results, forces for other elements, and its pieces."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import isfinite
from typing import Any

import numpy as np

from norms.elements.frames.analysis import Analysis
from norms.elements.frames.geometry import HINGES, pieces_in, size_of
from norms.elements.frames.strength import Strength
from norms.elements.members.checks.anchorage import Lift
from norms.elements.members.checks.rules import SLENDERNESS
from norms.elements.members.forces.supports import ask_to_anchor
from norms.sheet.items import NoteKind, Piece, Table
from norms.sheet.recording import note, part, record, with_steps
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, MOMENT, SPAN, Amount, Utilisation

_NEGLIGIBLE = 1e-3  # N
_MOST_ANCHORS = 6


def governing(strength: Strength, bar: int) -> tuple[float, str, Text, str | None]:
    """Gives a bar's ratio, with the key, the title and the combination of its check."""
    worst, slenderness = strength.worst[bar], strength.slenderness[bar] or 0.0
    if slenderness > worst.ratio or (slenderness > 1 and not isfinite(worst.ratio)):
        return slenderness, SLENDERNESS.key, SLENDERNESS.title, None
    under = strength.analysis.states.combinations[worst.state]
    return worst.ratio, worst.rule.key, worst.rule.title, under.label


def write_bars(strength: Strength) -> None:
    analysis, plan, sheet = strength.analysis, strength.plan, strength.sheet
    found = [governing(strength, bar) for bar in range(len(plan.bars))]
    sheet.results["bars"] = {
        bar.name: {
            "status": "pass" if strength.passes(number) else "fail",
            "ratio": round(ratio, 12) if isfinite(ratio) else None,
            "check": key,
            "combination": label,
        }
        for number, (bar, (ratio, key, _, label)) in enumerate(zip(plan.bars, found, strict=True))
    }
    if not with_steps.get():
        return
    columns = (
        plan.lengths,
        analysis.tension.round(),
        analysis.compression.round(),
        strength.moment.round(-2),
    )
    rows = tuple(
        (
            bar.name,
            title,
            Amount(length, SPAN),
            Amount(pulled, FORCE),
            Amount(pushed, FORCE),
            Amount(moment, MOMENT),
            Utilisation(ratio if isfinite(ratio) else None, strength.passes(number)),
        )
        for number, (bar, (ratio, _, title, _), length, pulled, pushed, moment) in enumerate(
            zip(plan.bars, found, *(column.tolist() for column in columns), strict=True)
        )
    )
    headings = N_("Bar"), N_("Governs"), N_("Length"), N_("Tension"), N_("Compression")
    with part(sheet, "bars", N_("Every bar")):
        title = N_("The largest forces of each bar in any combination, and its ratio")
        record(Table(title, (*headings, N_("Moment"), N_("Ratio")), rows))


def write_geometry(analysis: Analysis) -> None:
    plan = analysis.plan
    if not with_steps.get():
        return
    with part(analysis.design.sheet, "geometry", N_("Nodes and bars")):
        nodes = tuple(
            (
                name,
                plan.supports[name].title if name in plan.supports else "",
                Amount(x, SPAN),
                Amount(y, SPAN),
            )
            for name, (x, y) in plan.nodes.items()
        )
        record(Table(N_("Nodes"), (N_("Node"), N_("Support"), "x", "y"), nodes))
        alike = defaultdict(list)
        for bar in plan.bars:
            alike[bar.group, bar.section, bar.hinges].append(bar.name)
        bars = tuple(
            (
                len(names),
                joined(": ", group.title, ", ".join(names)),
                size_of(section),
                HINGES[hinges],
            )
            for (group, section, hinges), names in alike.items()
        )
        record(Table(N_("Bars"), ("n", N_("Bars"), N_("Section"), N_("Hinges")), bars))


def write_forces(analysis: Analysis) -> None:
    """Writes the forces by case, with the whole case applied."""
    plan, sheet, solution = analysis.plan, analysis.design.sheet, analysis.solution
    wholes = np.array([analysis.actions.whole(case) for case in analysis.actions.cases])
    nodes = [plan.node_number[name] for name in plan.supported]
    reactions = (np.tensordot(wholes, solution.reactions[:, nodes], 1) + 0.0).tolist()
    by_case = dict(zip(analysis.actions.cases, reactions, strict=True))
    names, fixed = [bar.name for bar in plan.bars], plan.has_fixed_support

    def at_supports(pick: Any) -> dict[str, Any]:
        return {c: dict(zip(plan.supported, map(pick, r), strict=True)) for c, r in by_case.items()}

    sheet.reactions = at_supports(lambda reaction: reaction[:2])
    middles = (wholes @ solution.forces.middle + 0.0).tolist()
    sheet.results["axial"] = {
        case: dict(zip(names, forces, strict=True))
        for case, forces in zip(by_case, middles, strict=True)
    }
    if fixed:
        sheet.results["support_moments"] = at_supports(lambda reaction: reaction[2])

    with part(sheet, "reactions", N_("Reactions")):
        if with_steps.get():
            _list_reactions(analysis, by_case, fixed)
        _ask_for_anchors(analysis)


def _list_reactions(analysis: Analysis, by_case: dict[str, Any], fixed: bool) -> None:
    extremes = zip((N_("Largest"), N_("Smallest")), analysis.reaction_bounds.tolist(), strict=True)
    listed = [*by_case.items(), *extremes]
    measures = (FORCE, FORCE, MOMENT)[: 2 + fixed]
    rows = tuple(
        (support + 1, joined(" · ", name, case), *map(Amount, values[support], measures))
        for support, name in enumerate(analysis.plan.supported)
        for case, values in listed
    )
    title = N_("To the right and upward: each whole case, then the combinations' extremes")
    headings = (N_("Support"), N_("Case"), "Rx", "Ry", "M")[: 4 + fixed]
    record(Table(title, headings, rows))


def lifts_of(analysis: Analysis) -> Iterator[Lift]:
    for support in np.flatnonzero(analysis.reaction_bounds[1, :, 1] < -_NEGLIGIBLE).tolist():
        forces, number = analysis.reactions(support)[:, 1], support + 1
        under = analysis.states.combinations[int(forces.argmin())]
        keys = str(number), analysis.plan.supported[support]
        yield Lift(-float(forces.min()), under.label, number, keys)


def _ask_for_anchors(analysis: Analysis) -> None:
    bounds, names = analysis.reaction_bounds, analysis.plan.supported
    combinations = analysis.states.combinations
    if lifted := np.flatnonzero(bounds[1, :, 1] < -_NEGLIGIBLE).tolist():
        windy = {id(under): under.holds("W") for under in {id(c): c for c in combinations}.values()}
        calm = np.array([not windy[id(under)] for under in combinations])
    for support in lifted:
        forces = analysis.reactions(support)[:, 1]
        worst = int(forces.argmin()), int(np.where(calm, forces, np.inf).argmin())
        lifts = [(float(forces[state]), combinations[state]) for state in worst]
        ask_to_anchor(analysis.design.sheet, support + 1, lifts)
    needs = (
        (0, FORCE, N_("Support {name} must take {force} sideways ({combination}).")),
        (2, MOMENT, N_("Support {name} must take {force} ({combination}).")),
    )
    for axis, measure, text in needs:
        largest = np.abs(bounds[:, :, axis]).max(axis=0)
        worst_first = np.argsort(-largest.round(3), kind="stable")[:_MOST_ANCHORS]
        for support in sorted(s for s in worst_first.tolist() if largest[s] > _NEGLIGIBLE):
            under = combinations[int(np.abs(analysis.reactions(support)[:, axis]).argmax())]
            force = Amount(float(largest[support]), measure)
            said = text(name=names[support], force=force, combination=under.label)
            note(NoteKind.REQUIREMENT, said)


def list_pieces(strength: Strength) -> None:
    """Lists each bar between its nodes. A section passes if all the bars that take it do."""
    plan = strength.plan
    failing = {bar.path for number, bar in enumerate(plan.bars) if not strength.passes(number)}
    lengths = plan.lengths.round(3).tolist()
    alike = Counter(
        (bar.name if bar.path[0] == "bars" else bar.group.title, bar.section, length, bar.path)
        for bar, length in zip(plan.bars, lengths, strict=True)
    )
    strength.sheet.pieces += [
        Piece(
            label,
            size.b,
            size.h,
            length,
            count * pieces_in(size),
            () if size.round else path,
            path not in failing,
            size.round,
        )
        for (label, size, length, path), count in alike.items()
    ]
