"""Chapter 4: a round pole that stands as a column or lies as a beam."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.bearing import unconfined_factor
from norms.codes.chile.nch1198.poles import READINGS, member
from norms.codes.chile.nch1198.poles.checks import PoleChecks, check_worst
from norms.codes.chile.nch1198.poles.deflection import PoleDeflections
from norms.codes.chile.nch1198.poles.loads import (
    LOAD_COUNT,
    POLE_LOADS,
    Context,
    Linked,
    OnAnArea,
    PoleLoad,
    snow_of_the_site,
)
from norms.codes.chile.nch1198.poles.outputs import ENDS, at_butt, at_tip, hand_on
from norms.codes.chile.nch1198.poles.placing import placed_states
from norms.codes.chile.nch1198.poles.states import State, combine
from norms.codes.chile.nch1198.poles.timber import PoleTimber, Wood
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.members.checks.bracing_figures import PoleFigure
from norms.elements.members.checks.column_ends import compare_seats, note_unchecked_bearing
from norms.elements.members.checks.rules import BEARING, UTILISATION
from norms.elements.members.inputs.axial import BearsOn
from norms.loads.sources import LOADS, Exposure
from norms.mechanics.sections import axial_stress, circle_area
from norms.mechanics.solvers.shaft import CANTILEVER, Cut, Ends, ShaftLoad
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import look_up, note, open_point, part, record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import AREA, FORCE, RATIO, Force, PerLength, Ratio, Span, Stress

_BEAM_LIMIT = 300
LENGTH_FACTOR, CRITICAL_SHARE = N_("Length factor"), N_("Place of the critical section")


class Supports(NamedTuple):
    """With its rows of Tables 43 and 54."""

    title: Text
    ends: Ends
    k: float
    critical: float

    def lookups(self) -> tuple[Lookup, Lookup]:
        return (
            Lookup("k", LENGTH_FACTOR, self.k, RATIO, "INFOR Table 43", self.title),
            Lookup("k_c", CRITICAL_SHARE, self.critical, RATIO, "INFOR Table 54", self.title),
        )


SUPPORTS = {
    "pinned": Supports(N_("Pinned at both ends"), Ends(False, True, False), 1.0, 0.43),
    "fixed_free": Supports(N_("Fixed, and free at the thin end"), CANTILEVER, 2.5, 0.6),
    "fixed_pinned": Supports(
        N_("Fixed, and pinned at the thin end"), Ends(True, True, False), 0.85, 0.33
    ),
    "fixed_guided": Supports(
        N_("Fixed, and free to sway but not to turn"), Ends(True, False, True), 1.5, 0.33
    ),
    "fixed": Supports(N_("Fixed at both ends"), Ends(True, True, True), 0.7, 0.33),
}


@formula("w_D_i", member.OWN_WEIGHT)
def spread_weight(G: Force, l: Span) -> PerLength:
    return G / l


@formula("eta", UTILISATION, "INFOR 3.4.1")
def bearing_ratio(f_cn: Stress, F_cn_dis: Stress) -> Ratio:
    return f_cn / F_cn_dis


class Pole(member.PoleInputs):
    material: Annotated[Wood, member.TIMBER]
    length: Annotated[Length, Label(N_("Length"), N_("Between its supports, or out from one."))]
    position: Annotated[
        str,
        Choice([Option("standing", N_("Standing")), Option("lying", N_("Lying, as a beam"))]),
        Label(N_("How it is placed"), N_("A pole stands on its thick end.")),
    ] = "standing"
    supports: Annotated[
        str,
        Choice([Option(key, supports.title) for key, supports in SUPPORTS.items()]),
        Label(N_("Supports"), N_("The thick end first. They hold it alike in every direction.")),
    ] = "pinned"
    loads: Annotated[list[Annotated[PoleLoad, POLE_LOADS]], LOAD_COUNT, LOADS]
    self_weight: member.SelfWeight = True
    load_sharing: Annotated[
        bool,
        Label(N_("Load sharing"), N_("The load is shared among several members."), more=True),
    ] = False
    deflection_limit: Annotated[
        member.Limit,
        Label(
            N_("Deflection limit L/n"),
            N_("Under every combination, with creep."),
            True,
            N_("300 if it lies; none if it stands"),
        ),
    ] = None
    bearing_area: Annotated[
        Annotated[float, Quantity(AREA, "1 cm2", "1 m2")] | None,
        Label(
            N_("Area of each seat"),
            N_("Where a pole that lies bears across its grain."),
            True,
            N_("Not checked"),
        ),
    ] = None
    bears_on: BearsOn = None
    eccentricity: member.Eccentricity = 0.0

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        member.require_on_pole(self.loads, self.length, self.position == "standing")
        if self.bearing_area and self.position == "standing":
            raise Refusal(N_("applies only to a pole that lies"), "bearing_area")
        return self


def check_pole(sheet: Sheet, pole: Pole, settings: ChileanSettings) -> None:
    supports, length, standing = SUPPORTS[pole.supports], pole.length, pole.position == "standing"
    timber = PoleTimber(pole.material, pole.diameter, pole.load_sharing, settings)
    timber.introduce(sheet)
    pole.describe(sheet, length)
    shaft = replace(member.shaft_of(pole, length, length), ends=supports.ends)
    with part(sheet, "loads", N_("Loads")):
        pole.write_size(length)
        context = Context(length, settings, Exposure(0.0, pole.loads), standing)
        loads = [each for load in pole.loads for each in load.on(context)]
        loads += snow_of_the_site(OnAnArea, pole.loads, context, pole.no_snow)
        if pole.self_weight and standing:
            loads.append(member.standing_weight(pole.weight(timber, length)))
        elif pole.self_weight:
            line = spread_weight(pole.weight(timber, length), length)
            loads.append(ShaftLoad("D", member.OWN_WEIGHT, line=line))
        states = placed_states(shaft, loads, combine(sheet, timber, loads))
    hand_on(sheet, states, standing, pole.eccentricity)

    worst = PoleChecks(timber, shaft, *supports.lookups(), pole.eccentricity).check(
        sheet, states, standing
    )
    sheet.figures.append(PoleFigure(worst.forces, worst.factors, worst.combination.label, standing))
    deflections = PoleDeflections(timber, states)
    deflections.check_total(sheet, pole.deflection_limit or (None if standing else _BEAM_LIMIT))
    if not standing:
        deflections.check_live(sheet)
    if pole.bearing_area:
        _check_seats(sheet, timber, states, pole.bearing_area)
    elif standing:
        _check_ends(sheet, timber, states, pole)
    else:
        seats = N_("Bearing on its seats. Give their area.")
        open_point(PointKind.UNCHECKED, seats, "INFOR 3.4.1", "bearing_area")
    if standing and supports.ends.tip_held:
        note(NoteKind.ASSUMPTION, N_("Its top is held sideways, in every direction."))
    if standing:
        links = [
            load
            for load in pole.loads
            if isinstance(load, Linked) and load.acts_as in (None, "axial")
        ]
        compare_seats(links, timber.section, is_stud=False)
    if supports.ends.butt_fixed:
        fixed = N_("A fixed end must take its moment without turning, in every direction.")
        note(NoteKind.REQUIREMENT, fixed, "INFOR Table 43")


def _check_seats(sheet: Sheet, timber: PoleTimber, states: Sequence[State], area: float) -> None:
    def ratio(state: State, seat: Cut) -> float:
        force = float(state.factors @ (at_butt, at_tip)[seat.stretch](state.forces))
        look_up(Lookup("R", N_("Reaction"), force, FORCE, "", ENDS[seat.stretch]))
        stress = axial_stress.named("f_cn", N_("Bearing stress"), N="R")(force, area)
        record(READINGS["seat"])
        return bearing_ratio(stress, timber.design("cn", K_cn=unconfined_factor()))

    count = 1 + states[0].forces.shaft.ends.tip_held
    seats = [(state, Cut(end, 0)) for state in states for end in range(count)]
    check_worst(sheet, BEARING.of("INFOR 3.4.1"), seats, ratio)


def _check_ends(sheet: Sheet, timber: PoleTimber, states: Sequence[State], pole: Pole) -> None:
    """Of a pole that stands, on a plate of the same timber."""

    def ratio(state: State, top: Cut) -> float:
        force, area = state.axial(top.stretch), circle_area.named("A", d="D_0")(pole.diameter)
        stress = axial_stress.named("f_cn", N_("Bearing stress"))(force, area)
        return bearing_ratio(stress, timber.design("cn", K_cn=unconfined_factor()))

    heaviest = max(states, key=lambda state: state.pushes[0])
    pushed = [(heaviest, Cut(0, 0))] if heaviest.pushes[0] > 0 else []
    if pole.bears_on == "plate":
        check_worst(sheet, BEARING.of("INFOR 3.4.1"), pushed, ratio)
        return
    with unrecorded():
        crushes = any(ratio(*place) > 1 for place in pushed)
    note_unchecked_bearing(pole.bears_on, crushes, "INFOR 3.4.1")
