"""Beams, joists and purlins."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.europe.ec5.axial import Checks
from norms.codes.europe.ec5.bending import check_bending, check_strength, tipping_length
from norms.codes.europe.ec5.equilibrium import check_equilibrium
from norms.codes.europe.ec5.fire import TimberInFire, open_fire
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.serviceability import (
    LEAST_FREQUENCY,
    Floor,
    InstantLimit,
    IntegrityLimit,
    Limits,
    check_deflections,
    check_vibration,
)
from norms.codes.europe.ec5.supports import check_bearing, check_notch
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber
from norms.codes.europe.en1990.loads import BeamLoads, Occupancy, design_duration
from norms.elements.members.checks import beam as beam_checks
from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.fire import OffCentreChecks, check_fire, forces_on, inputs_left
from norms.elements.members.checks.plies import check_hung_plies
from norms.elements.members.checks.point_load import check_lone_load
from norms.elements.members.checks.rafter import check_axial_force
from norms.elements.members.checks.rules import STABILITY
from norms.elements.members.checks.worst_place import check_at_worst_places
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.charring import Charred
from norms.elements.members.forces.lateral_buckling import UNIFORM, free_length, load_shape
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.forces.vibration import note_unchecked_vibration
from norms.elements.members.inputs.beam_details import VibratingFloor
from norms.elements.members.inputs.fire import RestrainedInFire
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Number, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, STRESS

FinalLimit = Annotated[
    Annotated[float, Number(50, 5000)] | None,
    Label(N_("Deflection limit, L/…"), N_("For the final deflection."), True, N_("250")),
]
_FOR_VIBRATION, _NATIONAL = N_("For vibration."), N_("For vibration, from the national annex.")
_NONE = N_("None")
_FLOOR_FIELDS = ("floor_width", "deck_thickness", "deck_modulus", "vibration_a", "vibration_b")


class _BeforeFire(VibratingFloor):
    material: AnyMaterial
    loads: BeamLoads
    deflection_limit: FinalLimit = None
    floor_width: Annotated[
        Length | None, Label(N_("Width of the floor"), _FOR_VIBRATION, True, _NONE)
    ] = None
    deck_thickness: Annotated[
        Annotated[float, Quantity(SIZE, "5 mm", "30 cm")] | None,
        Label(N_("Thickness of the deck"), _FOR_VIBRATION, True, _NONE),
    ] = None
    deck_modulus: Annotated[
        Annotated[float, Quantity(STRESS, "100 MPa", "50 GPa")] | None,
        Label(N_("Modulus of the deck"), _FOR_VIBRATION, True, _NONE),
    ] = None
    vibration_a: Annotated[
        Annotated[float, Quantity(SIZE, "0.1 mm", "5 mm")] | None,
        Label(N_("Limit a, for 1 kN"), _NATIONAL, True, _NONE),
    ] = None
    vibration_b: Annotated[
        Annotated[float, Number(20, 300)] | None, Label(N_("Limit b"), _NATIONAL, True, _NONE)
    ] = None
    instant_limit: InstantLimit = None
    integrity_limit: IntegrityLimit = None
    overhang_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(
            N_("Limit on an overhang, L/…"),
            N_("For the final deflection of its tip."),
            True,
            N_("Half that of a span"),
        ),
    ] = None
    shear_relief: Annotated[
        bool,
        Label(
            N_("Leave out the shear near a support"),
            N_("Of loads within h of it, on a beam that sits on it and is loaded on top."),
            more=True,
        ),
        Trait.HARMLESS,
    ] = False

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if design_duration(self.loads) and self.vibration:
            raise Refusal(N_("design values hide the mass of the floor"), "vibration")
        if self.shear_relief and not self.seated:
            raise Refusal(N_("applies only to a beam that sits on its supports"), "shear_relief")
        for field in _FLOOR_FIELDS if self.vibration else ():
            if getattr(self, field) is None:
                raise Refusal(N_("the check of vibration needs it"), field)
        return self


class Beam(RestrainedInFire, _BeforeFire):
    """In two classes, so that the fields of fire do not part those of vibration."""


def check_beam(sheet: Sheet, beam: Beam, settings: EurocodeSettings) -> None:
    check_at_worst_places(sheet, beam, lambda trial: _check_as_placed(trial, beam, settings))


def _check_as_placed(sheet: Sheet, beam: Beam, settings: EurocodeSettings) -> None:
    section = beam.section.shape()
    timber = Timber(beam.material, section, beam.load_sharing, settings, beam.loads)
    demands = timber.open_sheet(sheet).beam(beam, section)
    timber.sheared_across, timber.length = demands.biaxial, demands.layout.length

    _check_section(sheet, beam, demands, timber, lambda member: Checks(member, timber))
    _check_point_load_of_its_use(sheet, beam, demands, timber)
    check_bearing(sheet, beam, demands, timber)
    limits = Limits(
        beam.deflection_limit, beam.instant_limit, beam.integrity_limit, beam.overhang_limit
    )
    final = check_deflections(sheet, demands, timber, limits)
    if beam.vibration:
        floor = Floor(
            max(demands.layout.spans),
            beam.spacing or 0.0,
            beam.footfall_share,
            *(getattr(beam, f) for f in _FLOOR_FIELDS),
        )
        check_vibration(sheet, demands, timber, floor)
    else:
        with unrecorded():
            stiffness = timber.tabulated("E0_mean") * section.inertia()
        note_unchecked_vibration(demands, stiffness, LEAST_FREQUENCY)
    _check_restraint(sheet, beam, demands)
    check_equilibrium(sheet, demands, beam.anchor_resistance)
    check_hung_plies(sheet, beam, demands, settings, "norms.codes.europe.ec5.hardware:FIXINGS")
    beam_checks.note_unchecked_in_beam(beam, demands, final, beam.load_sharing)
    sheet.figures.append(demands.figure(final.envelopes[0] if final else None))
    if beam.fire_time:
        _check_in_fire(sheet, beam, demands, timber)


def _check_section(
    sheet: Sheet,
    beam: Beam,
    demands: BeamDemands,
    timber: Timber,
    axial: Callable[[Axial], AxialChecks],
) -> None:
    check_strength(
        sheet,
        demands,
        timber,
        _tipping(demands, beam.lateral_restraint, beam.restraint_spacing),
        beam.shear_relief and not isinstance(timber, TimberInFire),
    )
    if (lifting := lifting_combinations(demands)) is not None:
        underside = _tipping(demands, beam.underside_restraint, beam.underside_spacing)
        check_bending(sheet, demands, timber, underside, lifting)
    check_axial_force(sheet, beam, demands, axial)
    if beam.notch_depth:
        check_notch(sheet, beam, demands, timber)


def _check_point_load_of_its_use(
    sheet: Sheet, beam: Beam, demands: BeamDemands, timber: Timber
) -> None:
    def strength(trial: Sheet, forces: BeamDemands) -> None:
        tipping = _tipping(forces, beam.lateral_restraint, beam.restraint_spacing)
        check_strength(trial, forces, timber, tipping, beam.shear_relief)

    if points := [load.point_load for load in beam.loads if isinstance(load, Occupancy)]:
        largest = max(points, key=lambda point: point.value)
        check_lone_load(sheet, demands, largest, largest.row, strength)


def _check_in_fire(sheet: Sheet, beam: Beam, demands: BeamDemands, timber: Timber) -> None:
    charring, combinations = open_fire(sheet, timber)

    forces = forces_on(timber.section, demands, combinations)

    def recheck(checks: Sheet, left: Section, charred: Charred) -> None:
        # Shear is taken at the supports, so one analysis serves every section.
        burnt, forces.section = inputs_left(beam, demands, left, charred.depth), left
        hot = TimberInFire(timber, left)
        _check_section(
            checks, burnt, forces, hot, lambda m: OffCentreChecks(Checks(m, hot), charred)
        )
        if beam.lateral_restraint == "none":
            _check_restraint(checks, burnt, forces)

    check_fire(sheet, beam, timber.section, charring, recheck, axial=demands.is_strut)


def _tipping(
    demands: BeamDemands, restraint: str, spacing: float | None
) -> Callable[[], float] | None:
    if restraint == "continuous":
        return None
    length = free_length(demands, restraint, spacing)
    shape = load_shape(demands) if length == demands.layout.length else None
    share = 0.9 if shape == UNIFORM else 0.8 if shape == 2 else 1.0
    return partial(tipping_length, share, length, demands.section.h)


def _check_restraint(sheet: Sheet, beam: Beam, demands: BeamDemands) -> None:
    section, restraint = demands.section, beam.lateral_restraint
    if section.round or section.h <= section.b:
        return
    ends = N_("The ends must be held against moving sideways and turning.")
    with STABILITY.of(EC5).on(sheet) as verdict:
        verdict.require(restraint != "none", ends)
    note(NoteKind.REQUIREMENT, ends)
    if restraint == "continuous":
        note(
            NoteKind.REQUIREMENT, N_("A deck must hold the compressed edge along its whole length.")
        )
    if restraint in ("continuous", "intermittent"):
        beam_checks.ask_to_restrain_the_underside(demands, "")
