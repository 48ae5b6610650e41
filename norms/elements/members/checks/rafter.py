"""The axial force of a beam that slopes or is loaded along its length, checked as in a column."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import sin
from typing import NamedTuple

import numpy as np

from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.rules import (
    BENDING,
    PULLED_AND_BENT,
    PUSHED_AND_BENT,
    SHEAR,
    UPLIFT,
    Rule,
)
from norms.elements.members.forces.axial import AxialAction, AxialState
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.inputs.beam import ASSUMED_BEARING, BeamInputs
from norms.elements.members.inputs.beam_details import DetailedBeam
from norms.mechanics.solvers.envelope import highest_places
from norms.mechanics.solvers.stiffness import Flags, Floats
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, severest
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount

_NEGLIGIBLE = 1e-3  # N
_FREE_END = 2.5  # the longest buckling length that any of the norms gives a cantilever
_PULLED_AND_BENT = PULLED_AND_BENT._replace(key="combined_tension")
_ALL_ALONG = N_("A deck must hold it sideways along its whole length.")
_LIFTED = Rule("combined_uplift", N_("Compression with bending under uplift"), UPLIFT.advice)
_TOGETHER = N_(
    "Each combination's largest axial force is taken with its largest moment, wherever they are."
)


class _Candidate(NamedTuple):
    row: int
    duration: str
    sizes: tuple[float, ...]  # of the axial force and each moment


def check_axial_force(
    sheet: Sheet, beam: BeamInputs, demands: BeamDemands, checks_of: Callable[[Axial], AxialChecks]
) -> None:
    if not demands.is_strut:
        return
    checks = checks_of(_as_a_column(beam, demands))
    pushed, pulled = (_states(demands, sense) for sense in (1, -1))
    for states, rule, ratio in (
        (pushed, PUSHED_AND_BENT.of(checks.clauses[2]), checks.pushed_and_bent),
        (pulled, _PULLED_AND_BENT.of(checks.clauses[3]), checks.pulled_and_bent),
    ):
        if states:
            state = severest(states, ratio)
            with rule.on(sheet) as verdict:
                note(NoteKind.REMARK, _TOGETHER)
                verdict.combination = state.combination.label
                verdict.rate(ratio(state), strictly_below=checks.interaction_below_one)
    checks.check_strut(sheet, pushed)
    _check_under_uplift(sheet, beam, demands, checks.member, checks_of)

    if not beam.slope:
        note(NoteKind.ASSUMPTION, N_("Support 1 alone holds it along its length."))
        return
    seated = N_(
        "It rests on level seats, so its weight gives no thrust, and support 1 alone holds it "
        "horizontally. Rafters that lean on each other are a truss or a frame."
    )
    note(NoteKind.ASSUMPTION, seated)
    cuts = N_("The loss of section where the seats are cut, but for a given notch.")
    if _ratio_at_the_cuts(sheet, beam, demands) > 1:
        open_point(PointKind.UNCHECKED, cuts, field="bearing_length")
    else:
        note(NoteKind.UNCHECKED, cuts)


def _ratio_at_the_cuts(sheet: Sheet, beam: BeamInputs, demands: BeamDemands) -> float:
    """A rough one, to tell whether they could govern: with the depth left over each level seat."""
    cut = (beam.bearing_length or ASSUMED_BEARING) * sin(beam.slope)
    left = max(1 - cut / demands.section.h, 0.01)
    ratios = {check.key: check.ratio or 0.0 for check in sheet.checks}
    moments = demands.moment_envelopes[0].values
    over_seats = 0.0
    if len(demands.layout.zones) > 1:
        over_seats = max(-moments.min(), 0.0) / max(np.abs(moments).max(), _NEGLIGIBLE)
    shear = 0.0 if "notch" in ratios else ratios[SHEAR.key]
    whole = max(shear, over_seats * ratios[BENDING.key])
    return whole / left**2 if whole <= 1 else 0.0  # above 1, it fails already


def _check_under_uplift(
    sheet: Sheet,
    beam: BeamInputs,
    demands: BeamDemands,
    member: Axial,
    checks_of: Callable[[Axial], AxialChecks],
) -> None:
    """The bottom edge is then the one that may buckle sideways, between its own restraints."""
    lifting, section = lifting_combinations(demands), demands.section
    if lifting is None or beam.underside_restraint == "continuous" or section.h <= section.b:
        return
    if not (states := _states(demands, 1, lifting)):
        return
    spans = [zone.length for zone in demands.layout.zones if not zone.overhang]
    free = beam.underside_spacing if beam.underside_restraint == "intermittent" else max(spans)
    checks = checks_of(replace(member, free_edge=free))
    state = severest(states, checks.pushed_and_tipping)
    with _LIFTED.of(checks.clauses[2]).on(sheet) as verdict:
        note(NoteKind.REMARK, _TOGETHER)
        verdict.combination = state.combination.label
        verdict.rate(checks.pushed_and_tipping(state), strictly_below=checks.interaction_below_one)


def _as_a_column(beam: BeamInputs, demands: BeamDemands) -> Axial:
    length = max(z.length * (_FREE_END if z.overhang else 1) for z in demands.layout.zones)
    along_b = beam.unbraced_b
    if along_b is not None:
        held = N_("It must be held sideways, at no more than {length}.")
        note(NoteKind.REQUIREMENT, held(length=Amount(along_b, SPAN)) if along_b else _ALL_ALONG)
    elif beam.lateral_restraint == "intermittent":
        along_b = beam.restraint_spacing if isinstance(beam, DetailedBeam) else None
    elif beam.lateral_restraint not in ("supports", "none"):
        along_b = 0.0
    return Axial(demands.section, True, length, 1.0, along_b, net_modulus=beam.modulus_at_holes)


def _states(beam: BeamDemands, sense: int, only: Flags | None = None) -> list[AxialState]:
    """With `sense` 1 in compression and -1 in tension, for the combinations that can govern."""
    polynomials = beam.compression
    # Under a load that varies it is a parabola, which may peak between the ends of a segment.
    shares = np.linspace(0, 1, 2 if polynomials.shape[2] == 2 else 33)
    at_ends = sense * np.hstack(
        [polynomials @ t ** np.arange(polynomials.shape[2]) for t in shares]
    )
    largest, places = highest_places(beam.solution, beam.factors, at_ends)
    moments = [e.worst(np.abs(e.values)) for e in beam.moment_envelopes]
    sizes = np.array([largest, *(each.max(axis=1) for each in moments)]).T.tolist()
    candidates = [
        _Candidate(row, combination.duration, tuple(sizes[row]))
        for row, combination in enumerate(beam.combinations)
        if sizes[row][0] > _NEGLIGIBLE and (only is None or only[row])
    ]
    states = []
    for row, _, _ in _undominated(candidates):
        force = at_ends[:, places[row]]
        acting = ~beam.solution.patterned | (force * beam.factors[row] > 0)
        effects = [sense * force * acting, *(_moments(beam, row, moments))]
        actions = [
            AxialAction(share.case, *values)
            for share, values in zip(
                beam.solution.shares, np.array(effects).T.tolist(), strict=True
            )
        ]
        states.append(AxialState(beam.combinations[row], actions))
    return states


def _moments(beam: BeamDemands, row: int, by_zone: Sequence[Floats]) -> list[Floats]:
    """About each axis, what each share adds to the peak of one combination."""
    found = []
    for axis, envelope, worst in zip(beam.axes, beam.moment_envelopes, by_zone, strict=True):
        peak = envelope.peak(np.abs(envelope.values), row, int(worst[row].argmax()))
        found.append(peak.by_share * peak.acting * axis.shares * (beam.factors[row] != 0))
    return found


def _undominated(candidates: list[_Candidate]) -> list[_Candidate]:
    """One that another of the same duration exceeds in every force cannot govern."""
    kept: list[_Candidate] = []
    for each in sorted(candidates, key=lambda each: each.sizes, reverse=True):
        rivals = (other.sizes for other in kept if other.duration == each.duration)
        if not any(all(map(float.__ge__, sizes, each.sizes)) for sizes in rivals):
            kept.append(each)
    return kept
