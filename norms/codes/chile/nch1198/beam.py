"""INFOR 3.2: beams of sawn timber, under both editions."""

from functools import partial
from math import inf, radians
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS, bearing, bending, shear
from norms.codes.chile.nch1198.axial import Checks
from norms.codes.chile.nch1198.deflection import check_deflections
from norms.codes.chile.nch1198.fire import NeverInFire, refuse_fire
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet, require_unit_weight
from norms.codes.chile.nch1198.notch import check_notch
from norms.codes.chile.nch1198.overturning import check_overturning
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_2024 import EDITION, Timber2024
from norms.codes.chile.nch1537.loads import BeamLoads, RoofLive, point_loads
from norms.elements.members.checks import beam as beam_checks
from norms.elements.members.checks import rules
from norms.elements.members.checks.plies import check_hung_plies
from norms.elements.members.checks.point_load import check_lone_load
from norms.elements.members.checks.rafter import check_axial_force
from norms.elements.members.checks.worst_place import check_at_worst_places
from norms.elements.members.forces import vibration
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.lateral_buckling import free_length, load_shape
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.inputs.beam_details import DetailedBeam, VibratingFloor
from norms.loads.combinations import Combination
from norms.mechanics.solvers.stiffness import Flags
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, unrecorded
from norms.sheet.text import N_, Words
from norms.sheet.units import ANGLE, FORCE, MODULUS, RATIO, SIZE, Amount

_CLOSE_SPACING = 610.0
LEAST_FREQUENCY = 9  # Hz, in the 2024 edition
_WORKER = Lookup("P", N_("Point load"), 1000, FORCE, "NCh 1537 5.1.2", N_("Purlin"))
# Table 35: the largest h/b at which each restraint rules out lateral buckling.
_RESTRAINTS = {
    "continuous": (5, N_("Supports and a continuous deck")),
    "blocked": (6, N_("The same, with struts at 8h or less")),
    "both_edges": (7, N_("Supports and both edges")),
    "intermittent": (4, N_("Supports and joists or purlins")),
    "supports": (3, N_("Only at the supports")),
    "none": (0, N_("None")),
}


class Beam(NeverInFire, DetailedBeam):
    material: Material
    loads: BeamLoads
    lateral_restraint: Annotated[
        str,
        Choice([Option(key, name) for key, (_, name) in _RESTRAINTS.items()]),
        Label(N_("Lateral restraint"), N_("What keeps the beam from tipping over."), more=True),
    ] = "continuous"
    live_deflection_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(N_("Live-load limit, L/…"), N_("Looser only on some roofs."), True, N_("360")),
    ] = None
    bearing_angle: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "90 deg"),
        Label(N_("Angle of bearing"), N_("Between the reaction and the grain."), more=True),
        Trait.WEAKENS,
    ] = radians(90)
    net_modulus: Annotated[
        Annotated[float, Quantity(MODULUS, "0.01 cm3", "5 m3")] | None,
        Label(
            N_("Net section modulus"),
            N_("If holes or notches weaken the span. It is used at the largest moment."),
            more=True,
            blank=N_("The whole section"),
        ),
        Trait.WEAKENS,
    ] = None

    @model_validator(mode="after")
    def _has_a_weight_and_a_real_net_section(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        with unrecorded():
            whole = self.section.shape().modulus()
        if (self.net_modulus or 0) > whole:
            cause = N_("cannot exceed that of the whole section, {limit}")
            raise Refusal(cause(limit=Amount(whole, MODULUS)), "net_modulus")
        return self

    @property
    def modulus_at_holes(self) -> float | None:
        return self.net_modulus


class Beam1989(Beam):
    material: Material1989


class Beam2024(Beam, VibratingFloor):
    material: Material2024


def check_beam(sheet: Sheet, beam: Beam, settings: ChileanSettings) -> None:
    check_at_worst_places(sheet, beam, lambda trial: _check_as_placed(trial, beam, settings))


def _check_as_placed(sheet: Sheet, beam: Beam, settings: ChileanSettings) -> None:
    sharing = beam.load_sharing and (beam.spacing or 0) <= _CLOSE_SPACING
    timber, loading = open_sheet(sheet, settings, beam.material, beam.section.shape(), sharing)
    demands = loading.beam(beam, timber.section)
    timber.length = max(zone.length * (1 + zone.overhang) for zone in demands.layout.zones)
    refuse_fire(sheet, beam)
    if sheet.material is None:
        sheet.figures.append(demands.figure(None))
        return

    tipping = _tipping(demands, timber, beam.lateral_restraint, beam.restraint_spacing)
    check_strength(sheet, demands, timber, tipping, beam.seated, beam.net_modulus)
    if (lifting := lifting_combinations(demands)) is not None:
        _check_bending(
            sheet, demands, timber, _underside(beam, demands, timber), beam.net_modulus, lifting
        )
    check_axial_force(sheet, beam, demands, lambda member: Checks(member, timber))
    if beam.notch_depth:
        check_notch(sheet, beam, demands, timber)
    if points := point_loads(beam.loads):
        largest = max(points, key=lambda point: point.value)
        _check_lone_load(sheet, beam, demands, timber, largest, largest.row)
    elif beam.tilt and any(isinstance(load, RoofLive) for load in beam.loads):
        _check_lone_load(sheet, beam, demands, timber, _WORKER, N_("Roof"))
    _check_bearing(sheet, beam, demands, timber)
    total = check_deflections(
        sheet, demands, timber, beam.deflection_limit, beam.live_deflection_limit
    )
    _check_restraint(sheet, beam, demands)
    check_least_size(sheet, beam.section.shape())
    if isinstance(beam, Beam2024) and beam.vibration:
        _check_vibration(sheet, beam, demands, timber)
    elif isinstance(beam, Beam2024):
        with unrecorded():
            stiffness = timber.modulus_for_deflection("h") * timber.section.inertia()
        vibration.note_unchecked_vibration(demands, stiffness, LEAST_FREQUENCY)
    check_overturning(sheet, demands, beam.anchor_resistance)
    edition = 2024 if isinstance(beam, Beam2024) else 1989
    check_hung_plies(
        sheet, beam, demands, settings, f"norms.codes.chile.nch1198.hardware:FIXINGS_{edition}"
    )
    if beam.load_sharing and not sharing:
        note(NoteKind.WARNING, N_("The spacing is above 610 mm, so no load is taken as shared."))
    beam_checks.note_unchecked_in_beam(beam, demands, total, sharing)
    sheet.figures.append(demands.figure(total.envelopes[0]))


def _check_lone_load(
    sheet: Sheet, beam: Beam, demands: BeamDemands, timber: Timber, load: Lookup, in_place_of: Words
) -> None:
    def strength(trial: Sheet, forces: BeamDemands) -> None:
        tipping = _tipping(forces, timber, beam.lateral_restraint, beam.restraint_spacing)
        check_strength(trial, forces, timber, tipping, beam.seated, beam.net_modulus)

    check_lone_load(sheet, demands, load, in_place_of, strength)


def check_strength(
    sheet: Sheet,
    beam: BeamDemands,
    timber: Timber,
    tipping: bending.Tipping = None,
    seated: bool = True,
    net_modulus: float | None = None,
) -> None:
    def in_shear(under: Combination, force: float) -> float:
        return shear.ratio_in_shear(timber, beam.section, under.duration, force)

    _check_bending(sheet, beam, timber, tipping, net_modulus)
    relief = READINGS["shear_relief"] if seated else None
    beam_checks.check_shear(sheet, beam, rules.SHEAR.of(timber.cited("3.2.2.3")), in_shear, relief)


def _check_bending(
    sheet: Sheet,
    beam: BeamDemands,
    timber: Timber,
    tipping: bending.Tipping,
    net_modulus: float | None,
    lifting: Flags | None = None,
) -> None:
    section = beam.section

    def modulus() -> float:
        if net_modulus is None:
            return section.modulus()
        title, given = N_("Net section modulus"), N_("Given by the engineer")
        return look_up(Lookup("Z_x", title, net_modulus, MODULUS, "INFOR 3.1.2", given))

    def in_bending(under: Combination, about_x: float, about_y: float | None = None) -> float:
        stress = (bending.working_stress if about_y is None else bending.working_stress_x)(
            about_x, modulus()
        )
        strength = bending.strength_about_x(timber, under.duration, tipping)
        if about_y is None:
            return bending.bending_ratio(stress, strength)
        across = bending.working_stress_y(about_y, section.modulus("y"))
        return bending.biaxial_ratio(
            stress, strength, across, bending.strength_about_y(timber, under.duration)
        )

    rule = rules.BENDING.of(timber.cited("3.2.2.2"))
    beam_checks.check_bending(sheet, beam, rule, in_bending, lifting=lifting)


def _underside(beam: Beam, demands: BeamDemands, timber: Timber) -> bending.Tipping:
    restraint = "both_edges" if beam.lateral_restraint == "both_edges" else beam.underside_restraint
    return _tipping(demands, timber, restraint, beam.underside_spacing)


def _tipping(
    demands: BeamDemands, timber: Timber, restraint: str, spacing: float | None
) -> bending.Tipping:
    section = timber.section
    held_all_along = restraint in ("continuous", "blocked", "both_edges")
    by_table = held_all_along or not isinstance(timber, Timber2024)
    if section.h <= section.b or (
        by_table and section.h / section.b <= max(_RESTRAINTS[restraint][0], 2) + 1e-9
    ):
        return None
    if held_all_along:
        return partial(bending.length_for_any_load, 0.0, section.h)
    length = free_length(demands, restraint, spacing)
    shape = load_shape(demands) if length == demands.layout.length else None
    return partial(bending.tipping_length, timber, length, shape)


def _check_restraint(sheet: Sheet, beam: Beam, demands: BeamDemands) -> None:
    restraint, clause = beam.lateral_restraint, "INFOR 3.2.2.2 c"
    with rules.STABILITY.of(clause).on(sheet) as verdict:
        verdict.require(
            restraint != "none", N_("The ends must be held against moving sideways and turning.")
        )
    if restraint != "none":
        provided = N_("The lateral restraint must be built: {restraint}.")
        note(NoteKind.REQUIREMENT, provided(restraint=_RESTRAINTS[restraint][1]), clause)
    if (
        restraint in ("continuous", "blocked", "intermittent")
        and demands.section.h > 3 * demands.section.b
    ):
        beam_checks.ask_to_restrain_the_underside(demands, clause)


def _check_bearing(sheet: Sheet, beam: Beam, demands: BeamDemands, timber: Timber) -> None:
    length, clause = beam_checks.bearing_length(beam), timber.cited("3.2.2.4")
    clear, width = (
        min(beam.layout.lengths) - length,
        min(beam.bearing_width or inf, timber.section.width),
    )
    seats = [
        bearing.is_confined(length, room, clear, timber.section.h)
        for room in beam.room_beyond_seats(length)
    ]

    def on_support(under: Combination, force: float, confined: bool) -> float:
        return bearing.ratio_on_seat(
            timber, under.duration, force, (width, length), confined, beam.bearing_angle
        )

    def under_load(under: Combination, force: float, contact: float) -> float:
        return bearing.ratio_on_seat(
            timber, under.duration, force, (timber.section.width, contact), False, radians(90)
        )

    beam_checks.check_supports(sheet, demands, rules.BEARING.of(clause), seats, on_support)
    beam_checks.check_under_point_loads(sheet, demands, clause, under_load)


def _check_vibration(sheet: Sheet, beam: Beam2024, demands: BeamDemands, timber: Timber) -> None:
    span, spacing, floor = max(demands.layout.spans), beam.spacing or 0.0, N_("Floor")
    with rules.FREQUENCY.of(EDITION).on(sheet) as verdict:
        along = vibration.stiffness_along(
            timber.modulus_for_deflection("h"), timber.section.inertia(), spacing
        )
        found = vibration.lowest_mode(demands, spacing, along).frequency
        least = look_up(
            Lookup("f_min", N_("Least frequency, in Hz"), LEAST_FREQUENCY, RATIO, EDITION, floor)
        )
        verdict.rate(vibration.frequency_ratio(least, found))
    with rules.FOOTFALL.of(EDITION).on(sheet) as verdict:
        load = look_up(Lookup("P", N_("Point load"), 1000, FORCE, EDITION, floor))
        modulus, inertia = timber.modulus_for_deflection("h"), timber.section.inertia()
        found = vibration.footfall_deflection(beam.footfall_share, load, span, modulus, inertia)
        limit = look_up(Lookup("delta_adm", N_("Allowable deflection"), 1, SIZE, EDITION, floor))
        verdict.rate(rules.deflection_ratio(found, limit))
