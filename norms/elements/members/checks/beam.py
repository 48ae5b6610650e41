"""Finds where each check of a beam governs, and writes it with the norm's own `ratio` function.

A ratio is linear in its force, so calling it with a unit force gives the capacity to search by.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from typing import TypeVar, cast

import numpy as np

from norms.elements.members.checks.rules import (
    BEARING,
    BEARING_UNDER_LOAD,
    UPLIFT,
    Rule,
    deflection_ratio,
)
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections
from norms.elements.members.forces.rafters import on_level_seat
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.inputs.beam import ASSUMED_BEARING, BeamInputs
from norms.loads.combinations import Combination, family
from norms.mechanics.solvers.beam import Action
from norms.mechanics.solvers.stiffness import Flags, Floats
from norms.sheet.items import Note, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, Term, note, open_point, record, total, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, SIZE, SPAN, Amount

Seat = TypeVar("Seat", bound=Hashable)

_NOTICEABLE, _CLOSE_SPACING = 0.05, 610.0  # mm
_THINNEST = 40.0  # mm: a stud or a joist, the least that usually stands on a beam
_MAY_CRUSH = N_(
    "A load may crush the beam where it bears. Give its place and its contact length, with a "
    "plate if it needs one."
)
_OVERHANG_ADVICE = N_("Shorten the overhang, or use a deeper section.")


def _by_duration(beam: BeamDemands, unit_ratio: Callable[[Combination], float]) -> Floats:
    alike = {combination.duration: combination for combination in beam.combinations}
    with unrecorded():
        ratios = {duration: unit_ratio(combination) for duration, combination in alike.items()}
    return np.array([ratios[combination.duration] for combination in beam.combinations])


def check_bending(
    sheet: Sheet,
    beam: BeamDemands,
    rule: Rule,
    ratio: Callable[..., float],
    blends: Sequence[tuple[float, float]] = ((1, 1),),
    lifting: Flags | None = None,
) -> None:
    """Checks a beam in bending.

    `ratio` takes the combination and the moment about each axis that is loaded. `blends` are the
    weights with which it may add the two axes. With `lifting`, it is the check of those
    combinations' uplift.
    """
    with (rule if lifting is None else UPLIFT.of(rule.clause)).on(sheet) as verdict:
        units = np.eye(len(beam.axes)).tolist()
        weights = [_by_duration(beam, lambda c, unit=unit: ratio(c, *unit)) for unit in units]  # type: ignore[misc]
        moments, combination = beam.moments(weights, blends, lifting)
        verdict.combination = combination.label
        verdict.rate(ratio(combination, *moments))


def check_shear(
    sheet: Sheet,
    beam: BeamDemands,
    rule: Rule,
    ratio: Callable[[Combination, float], float],
    relief: Note | None,
) -> None:
    """Checks a beam in shear.

    `relief` is the reading by which shear is taken at h from a support, if it is.
    """
    with rule.on(sheet) as verdict:
        (shear,), combination = beam.shear(bool(relief), _by_duration(beam, lambda c: ratio(c, 1)))
        verdict.combination = combination.label
        if relief:
            record(relief)
            _warn_of_hidden_loads(beam, relief.clause)
        verdict.rate(ratio(combination, shear))


def _warn_of_hidden_loads(beam: BeamDemands, clause: str) -> None:
    if hidden := beam.hidden_point_loads():
        text = N_(
            "The point load at {positions} is within h of a support, so the shear check leaves "
            "it out. That holds only if it bears on top and the beam sits on the support."
        )
        positions = tuple(Amount(x, SPAN) for x in sorted({load.start for load in hidden}))
        note(NoteKind.WARNING, text(positions=positions), clause)


def check_supports(
    sheet: Sheet,
    beam: BeamDemands,
    rule: Rule,
    seats: Sequence[Seat | None],
    ratio: Callable[[Combination, float, Seat], float],
) -> None:
    """Checks the bearing on each support.

    `seats` describes each support to `ratio`; one that is None is passed over.
    """
    with rule.on(sheet) as verdict:
        weights = {
            seat: _by_duration(beam, lambda c, seat=seat: ratio(c, 1, seat))  # type: ignore[misc]
            for seat in set(seats)
            if seat is not None
        }
        none = np.zeros(len(beam.combinations))
        by_support = np.array([none if seat is None else weights[seat] for seat in seats]).T
        on_seat = beam.slope and rule.key == BEARING.key
        ((reaction,), combination), support = beam.largest_reaction(
            by_support, "R_h" if on_seat else "R"
        )
        verdict.combination = combination.label
        if on_seat:
            reaction = on_level_seat(reaction, beam.slope)
        verdict.rate(ratio(combination, reaction, cast("Seat", seats[support])))


def check_under_point_loads(
    sheet: Sheet,
    beam: BeamDemands,
    clause: str,
    ratio: Callable[[Combination, float, float], float],
) -> None:
    """Checks the bearing under point loads.

    `ratio` takes the force and its contact: the shortest that any load at that place gives. A load
    with no contact length opens a point if it would crush the beam under its source's seat, or
    under the thinnest piece if that is not known.
    """
    groups: dict[object, list[Action]] = defaultdict(list)
    for action in beam.actions:
        if action.presses or (action.spacing and action.direction != "horizontal"):
            groups[action.start if action.presses else action.name].append(action)

    def worst(loads: Sequence[Action], contact: float) -> tuple[float, Combination]:
        # Loads of opposite signs bear on opposite faces, so they never offset each other.
        forces = sum(abs(load.value) * (load.spacing or 1) * sizes(load.case) for load in loads)
        ratios = forces * _by_duration(beam, lambda under: ratio(under, 1, contact))
        return float(ratios.max()), beam.combinations[int(ratios.argmax())]

    @cache
    def sizes(case: str) -> Floats:
        return np.abs([combination.factor(case) for combination in beam.combinations])

    def may_govern(loads: Sequence[Action]) -> bool:
        try:
            return worst(loads, min(load.footprint or _THINNEST for load in loads))[0] > 1
        except OutsideNorm:  # the bearing on its supports fails for the same reason
            return False

    known, unknown = [], []
    for loads in groups.values():
        if contacts := [load.contact_length for load in loads if load.contact_length]:
            known.append((loads, min(contacts)))
        else:
            unknown.append(loads)
    if any(map(may_govern, unknown)):
        open_point(PointKind.UNCHECKED, _MAY_CRUSH, clause, "loads")
    elif any(loads[0].is_point for loads in unknown):
        unchecked = N_("Bearing under point loads that have no contact length.")
        note(NoteKind.UNCHECKED, unchecked, clause)
    if not known:
        return
    with BEARING_UNDER_LOAD.of(clause).on(sheet) as verdict:
        loads, contact = max(known, key=lambda group: worst(*group)[0])
        combination = worst(loads, contact)[1]
        terms = [
            Term(abs(combination.factor(load.case)), f"R_{number}", abs(load.value))
            for number, load in enumerate(loads, 1)
            if combination.factor(load.case)
        ]
        force = total("R", N_("Load at x = {x}")(x=Amount(loads[0].start, SPAN)), FORCE, terms)
        verdict.combination = combination.label
        verdict.rate(ratio(combination, force, contact))


def check_deflection(
    sheet: Sheet,
    deflections: Deflections,
    rule: Rule,
    limit: Callable[[float], float],
    readings: Sequence[Note] = (),
    on_overhangs: Sequence[Note] = (),
    creep: Callable[[Combination, float], float] | None = None,
    overhang_limit: Callable[[float], float] | None = None,
) -> None:
    """Checks the deflection on the spans, and apart on the overhangs.

    `creep` makes a deflection grow.
    """
    places = [(rule, False, readings, limit)] if deflections.beam.layout.spans else []
    if deflections.beam.layout.has_overhang:
        title = joined(", ", rule.title, N_("overhang"))
        at_tips = Rule(f"{rule.key}_overhang", title, _OVERHANG_ADVICE, rule.clause)
        places.append((at_tips, True, [*readings, *on_overhangs], overhang_limit or limit))
    with unrecorded():
        growth = [creep(c, 1.0) for c in deflections.combinations] if creep else None
    for place, overhangs, notes, allows in places:
        with place.on(sheet) as verdict:
            ((deflection,), combination), zone = deflections.governing(allows, overhangs, growth)
            verdict.combination = combination.label
            deflection = creep(combination, deflection) if creep else deflection
            allowed = allows(zone.length)
            for reading in notes:
                record(reading)
            verdict.rate(deflection_ratio(deflection, allowed))


def bearing_length(beam: BeamInputs) -> float:
    if beam.bearing_length is None:
        assumed = N_("No bearing length is given, so each seat must be at least {length} long.")
        note(NoteKind.REQUIREMENT, assumed(length=Amount(ASSUMED_BEARING, SIZE)))
    return beam.bearing_length or ASSUMED_BEARING


def seat_width(beam: BeamDemands, given: float | None) -> float:
    if given is None and beam.section.round:
        raise OutsideNorm(N_("A round beam needs a bearing width: that of its flat seat."))
    return min(given or np.inf, beam.section.width)


def ask_to_restrain_the_underside(beam: BeamDemands, clause: str) -> None:
    """Asks for restraint where the underside is compressed.

    Where wind lifts a span, the check of uplift speaks instead.
    """
    moments, lifting = beam.moment_envelopes[0].values, lifting_combinations(beam)
    if lifting is not None:
        moments = moments[:, :, ~lifting]
    if moments.min(initial=0) < -1e-6 * (1 + moments.max(initial=0)):
        underside = N_(
            "The bottom edge is also compressed, where the moment is negative. "
            "It needs the same restraint there, such as blocking."
        )
        note(NoteKind.REQUIREMENT, underside, clause)


def note_unchecked_in_beam(
    beam: BeamInputs, demands: BeamDemands, total: Deflections | None, sharing: bool
) -> None:
    if total and demands.layout.has_overhang and (rise := total.largest_rise()) > _NOTICEABLE:
        rising = N_("The rise of an overhang as its span sags, up to {rise}.")
        note(NoteKind.UNCHECKED, rising(rise=Amount(rise, SIZE)))
    if sharing and (beam.spacing or 0) > _CLOSE_SPACING:
        apart = N_("Members this far apart seldom share load. Confirm that they do.")
        open_point(PointKind.UNCHECKED, apart, field="load_sharing")
    if beam.underside_restraint != "supports":
        held = N_("The bottom edge must be held sideways, at no more than {spacing}.")
        spacing = Amount(beam.underside_spacing or 0.0, SPAN)
        all_along = N_("A ceiling must hold the bottom edge along its whole length.")
        note(NoteKind.REQUIREMENT, held(spacing=spacing) if spacing.value else all_along)
    if demands.biaxial:
        note(NoteKind.ASSUMPTION, N_("Both axes span between the same supports, with no sag rods."))
        note(NoteKind.UNCHECKED, N_("The fixing that takes the reaction along b, and torsion."))
        if demands.section.b > 2 * demands.section.h:
            tipping = N_("Lateral buckling under the load along b.")
            open_point(PointKind.UNCHECKED, tipping, field="section")
    if beam.seated:
        note(NoteKind.ASSUMPTION, N_("The beam sits on its supports, and is loaded on top."))
    else:
        hung = N_("The hangers, and the tension across the grain that they may cause.")
        open_point(PointKind.UNCHECKED, hung, field="seated")


def note_unchecked_deflections(beam: BeamDemands) -> None:
    if any(family(action.case) in ("W", "E", "T") for action in beam.actions):
        note(NoteKind.UNCHECKED, N_("Deflection under wind, earthquake or imposed deformation."))
