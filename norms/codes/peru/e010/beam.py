"""Article 5: beams, joists and purlins."""

from collections.abc import Callable
from typing import Annotated

from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.bending import check_bearing, check_bending_and_shear, check_flexure
from norms.codes.peru.e010.deflection import check_deflections, total_limit_of
from norms.codes.peru.e010.fire import RestrainedAtOwnRate, deepest, timber_in_fire
from norms.codes.peru.e010.general_limits import check_general_limits
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e010.stability import (
    check_stability,
    check_stability_under_uplift,
    is_restrained,
)
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.members import BeamLoads
from norms.codes.peru.e020.moving_loads import check_travel
from norms.codes.peru.e020.overturning import check_overturning
from norms.codes.peru.e020.reduction import BEAM_ROLES, reduced_on_beam
from norms.codes.peru.e020.stiffness import GeneralLimits, Glazing, ask_for_drainage
from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.beam import bearing_length, note_unchecked_in_beam
from norms.elements.members.checks.fire import (
    OffCentreChecks,
    check_fire,
    forces_on,
    inputs_left,
    restraint_left,
)
from norms.elements.members.checks.plies import check_hung_plies
from norms.elements.members.checks.rafter import check_axial_force
from norms.elements.members.checks.worst_place import check_at_worst_places
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.charring import Charred
from norms.elements.members.forces.uplift import lifting_combinations
from norms.elements.members.inputs.beam import (
    UNDER_UPLIFT,
    UNDERSIDE,
    BeamInputs,
    BetweenRestraints,
)
from norms.loads.sources import SurfaceLoad
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Number, Quantity
from norms.sheet.items import Sheet
from norms.sheet.text import N_
from norms.sheet.units import SIZE


class Beam(RestrainedAtOwnRate, BeamInputs):
    material: AnyMaterial
    loads: BeamLoads
    deflection_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(
            N_("Deflection limit, L/…"),
            N_("300 under a plaster ceiling; 250 with none; 200 for sloping roofs and industry."),
            more=True,
            blank=N_("The norm's strictest"),
        ),
    ] = None
    blocking: Annotated[
        Annotated[float, Quantity(SIZE, "5 cm", "20 m")] | None,
        Label(
            N_("Spacing of blocking"),
            N_("Only a section with h/b above 5 needs it."),
            more=True,
            blank=N_("As the norm requires"),
        ),
    ] = None
    underside_spacing: Annotated[
        BetweenRestraints | None,
        Label(UNDERSIDE, UNDER_UPLIFT, more=True, blank=N_("As the norm requires")),
    ] = None
    live_reduction: Annotated[
        Annotated[str, BEAM_ROLES] | None,
        Label(
            N_("Reduce live load as"),
            N_("Article 10 of E.020, for an area of influence above 40 m²."),
            more=True,
            blank=N_("No reduction"),
        ),
    ] = None
    e020_limits: GeneralLimits = None
    glazing: Glazing = False


def check_beam(sheet: Sheet, beam: Beam, settings: LoadSettings) -> None:
    def check(on: Sheet, moved: Beam) -> None:
        check_at_worst_places(on, moved, lambda trial: _check_as_placed(trial, moved, settings))

    check(sheet, beam)
    check_travel(sheet, beam, check)


def _check_as_placed(sheet: Sheet, beam: Beam, settings: LoadSettings) -> None:
    section, role = beam.section.shape(), beam.live_reduction
    timber, loading = open_sheet(sheet, settings, beam.material, section, beam.load_sharing)

    def reduced(load: SurfaceLoad, width: float) -> float:
        return reduced_on_beam(load, width, role, beam.layout) if role else load.value

    demands = loading.beam(beam, section, reduced)
    _check_section(sheet, beam, demands, timber, lambda member: Checks(member, timber))
    check_bearing(sheet, demands, timber, bearing_length(beam), beam.bearing_width)
    total = check_deflections(
        sheet, demands, timber, total_limit_of(beam.deflection_limit, demands.actions)
    )
    check_general_limits(sheet, demands, timber, beam.e020_limits, beam.glazing)
    ask_for_drainage(demands.actions, beam.slope or beam.tilt)
    check_stability(sheet, demands, beam.lateral_restraint, beam.blocking)
    check_overturning(sheet, demands, beam.anchor_resistance)
    check_hung_plies(sheet, beam, demands, settings, "norms.codes.peru.e010.hardware:FIXINGS")
    note_unchecked_in_beam(beam, demands, total, beam.load_sharing)
    sheet.figures.append(demands.figure(total.envelopes[0]))
    if beam.fire_time:
        _check_in_fire(sheet, beam, demands, timber)


def _check_section(
    sheet: Sheet,
    beam: Beam,
    demands: BeamDemands,
    timber: Timber,
    axial: Callable[[Axial], AxialChecks],
) -> None:
    check_bending_and_shear(sheet, demands, timber, beam.seated)
    if (lifting := lifting_combinations(demands)) is not None:
        check_flexure(sheet, demands, timber, lifting)
        underside = None if beam.underside_spacing is None else beam.underside_restraint
        check_stability_under_uplift(sheet, demands.section, underside, beam.blocking)
    check_axial_force(sheet, beam, demands, axial)


def _check_in_fire(sheet: Sheet, beam: Beam, demands: BeamDemands, timber: Timber) -> None:
    whole, restraint = demands.section, restraint_left(beam)
    timber = timber_in_fire(timber, beam)

    def recheck(checks: Sheet, left: Section, charred: Charred) -> None:
        # Shear is taken at h from the supports, so each section has its own analysis.
        forces = forces_on(left, demands, demands.combinations)
        burnt = inputs_left(beam, demands, left, charred.depth)
        _check_section(
            checks, burnt, forces, timber, lambda m: OffCentreChecks(Checks(m, timber), charred)
        )
        tipping = forces if deepest(whole, left) is left else demands
        check_stability(checks, tipping, restraint, beam.blocking)

    def may_pass(left: Section) -> bool:
        return is_restrained(deepest(whole, left), restraint)

    check_fire(sheet, beam, whole, beam.charring, recheck, demands.is_strut, may_pass)
