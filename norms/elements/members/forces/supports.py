"""A member's reactions: as a table, as warnings, and for the elements that carry it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from norms.elements.members.forces import rafters
from norms.elements.members.forces.beam import BeamDemands
from norms.loads.combinations import CASES, ENVELOPES, MAY_BE_ABSENT, Combination
from norms.mechanics.solvers.envelope import bounds
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.forces import CaseForce
from norms.sheet.items import NoteKind, PointKind, Sheet, Table
from norms.sheet.recording import note, open_point, part, record
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import FORCE, MOMENT, Amount

_NEGLIGIBLE = 1e-3  # N


def reaction_range(beam: BeamDemands) -> tuple[Floats, Floats]:
    """Gives the largest and the smallest, square to the seats, as [combination, support]."""
    if beam.slope:
        return bounds(beam.solution, beam.factors, beam.vertical_reactions)
    return beam.reaction_bounds[0]


def write_reactions(sheet: Sheet, beam: BeamDemands) -> None:
    sheet.reactions = beam.reactions_by_case()
    largest, smallest = reaction_range(beam)
    columns: dict[Words, Sequence[object]] = {
        case: _both_senses(beam, case) if case in ENVELOPES.values() else _amounts(forces)
        for case, forces in sheet.reactions.items()
    }
    most, least = (N_("Largest"), N_("Smallest"))
    if beam.biaxial:
        most, least = (N_("Largest along h"), N_("Smallest along h"))
    lowest = smallest.min(axis=0).tolist()
    columns |= {most: _amounts(largest.max(axis=0).tolist()), least: _amounts(lowest)}
    if beam.biaxial:
        high, low = beam.reaction_bounds[1]
        columns[N_("Along b")] = _amounts(np.maximum(high.max(0), -low.min(0)).tolist())

    cells = zip(*columns.values(), strict=True)
    rows = tuple((number, *forces) for number, forces in enumerate(cells, 1))
    with part(sheet, "reactions", N_("Reactions")):
        title = N_("Upward: each case applied whole, then the extremes of the combinations")
        record(Table(title, (N_("Support"), *columns), rows))
        if beam.thrusts:
            _ask_to_hold_the_foot(sheet, beam)
        if any(beam.layout.fixed):
            _ask_to_fix(sheet, beam)


def _ask_to_fix(sheet: Sheet, beam: BeamDemands) -> None:
    moments, shares = beam.fixing_of(beam.solution), beam.solution.shares
    sheet.results["support_moments"] = {
        case: (-moments[[share.case == case for share in shares]].sum(axis=0) + 0.0).tolist()
        for case in sheet.reactions
    }
    sizes = np.abs(bounds(beam.solution, beam.factors, moments)).max(axis=0)
    for support in beam.layout.fixed_supports:
        worst, key = beam.combinations[int(sizes[:, support].argmax())], str(support + 1)
        held = N_("Support {name} must take {force} ({combination}).")
        moment = Amount(float(sizes[:, support].max()), MOMENT)
        note(NoteKind.REQUIREMENT, held(name=key, force=moment, combination=worst.label))
        unshown = N_(
            "An end is fixed, and nothing is shown to hold its moment. Link a joint to it."
        )
        open_point(PointKind.UNCHECKED, unshown, field="fixed", until_joined=[key])
    if beam.biaxial:
        both = N_("Its fixed ends also take a moment along b, which is not handed on.")
        open_point(PointKind.UNSUPPORTED, both, field="fixed")


def _amounts(forces: Iterable[float]) -> list[Amount]:
    return [Amount(force, FORCE) for force in forces]


def _both_senses(beam: BeamDemands, case: str) -> list[Words]:
    """The two senses of an envelope never act together, so their sum would say nothing."""
    forces = beam.vertical_reactions[[share.case == case for share in beam.solution.shares]]
    senses = forces.clip(min=0).sum(axis=0).tolist(), forces.clip(max=0).sum(axis=0).tolist()
    return [joined(" / ", *_amounts(pair)) for pair in zip(*senses, strict=True)]


def ask_to_anchor(
    sheet: Sheet, number: int, reactions: Sequence[tuple[float, Combination]]
) -> None:
    """Asks for anchors at the supports that lift.

    Wind is expected to lift a roof. A support that lifts without it is worth a warning.
    """
    lifts = [(force, under) for force, under in reactions if force < -_NEGLIGIBLE]
    if not lifts:
        return
    force, worst = min(lifts, key=lambda lift: lift[0])
    sheet.results.setdefault("anchorage", {})[str(number)] = -force
    kind = NoteKind.REQUIREMENT if all(under.holds("W") for _, under in lifts) else NoteKind.WARNING
    uplift = N_("Support {number} lifts: anchor it for {force} ({combination}).")
    note(kind, uplift(number=number, force=Amount(-force, FORCE), combination=worst.label))


def _ask_to_hold_the_foot(sheet: Sheet, beam: BeamDemands) -> None:
    thrusts = rafters.thrusts(beam.solution, beam.slope)[:, None]
    sizes = np.abs(np.hstack(bounds(beam.solution, beam.factors, thrusts))).max(axis=1)
    if (force := float(sizes.max())) > _NEGLIGIBLE:
        sheet.results["horizontal_reaction"] = force
        worst = beam.combinations[int(sizes.argmax())]
        held = N_("Support 1 must hold {force} horizontally ({combination}).")
        note(NoteKind.REQUIREMENT, held(force=Amount(force, FORCE), combination=worst.label))
    if beam.biaxial:
        both = N_("Support 1 is pushed along the beam and across it. Only the first is handed on.")
        open_point(PointKind.UNSUPPORTED, both, field="loads")


def gathered(forces: Iterable[CaseForce]) -> list[CaseForce]:
    """Sums a support's forces by case.

    A load that may be absent keeps its two senses apart, so the worst pattern travels.
    """
    sums: dict[tuple[CaseForce, bool], float] = defaultdict(float)
    for force in forces:
        may_be_absent = force.case in MAY_BE_ABSENT
        sums[force._replace(value=0.0), may_be_absent and force.value < 0] += force.value
    found = [
        sort._replace(value=sum_) for (sort, _), sum_ in sums.items() if abs(sum_) > _NEGLIGIBLE
    ]
    return sorted(found, key=lambda force: CASES.index(force.case)) or [CaseForce("D", 0.0)]
