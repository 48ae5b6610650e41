"""5.1.6: a pole set in the ground, alone or as one of a frame's."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.poles import READINGS, member, soil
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
from norms.codes.chile.nch1198.poles.outputs import base_in_the_ground
from norms.codes.chile.nch1198.poles.placing import placed_states
from norms.codes.chile.nch1198.poles.pole import SUPPORTS
from norms.codes.chile.nch1198.poles.soil import AnySoil
from norms.codes.chile.nch1198.poles.states import State, combine
from norms.codes.chile.nch1198.poles.timber import PoleTimber
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.elements.lateral.construction import engineers
from norms.elements.members.checks.bracing_figures import Footing, PoleFigure
from norms.elements.members.checks.column_ends import compare_seats
from norms.elements.members.checks.rules import Rule
from norms.loads.sources import LOADS, Exposure
from norms.mechanics.sections import axial_stress, circle_area
from norms.mechanics.solvers.shaft import Cut, Shaft
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, part, record
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SIZE, SPAN, Amount, Force, Moment, Size, Span

_DEPTH = Rule(
    "embedment",
    N_("Depth of embedment"),
    N_("Set it deeper, give it a wider concrete collar, or hold it with a slab."),
    "INFOR 5.1.6.3 iv",
)
_SOIL = Rule(
    "soil_bearing",
    N_("Bearing on the soil"),
    N_("Put a wider concrete footing under the post."),
    "INFOR 5.1.6.3 viii",
)
_UPLIFT = Rule(
    "uplift",
    N_("Pull-out"),
    N_("Tie the post to a heavier footing, and give what it resists."),
    "INFOR 5.1.6.1 ii",
)
_PRESERVED = Rule(
    "preserved", N_("Preservation"), N_("Use a pressure-treated pole."), "INFOR 5.1.6.1"
)
_PULL_OUT = N_("Allowable pull-out")
SAMPLE_PULL_OUT = 6000.0  # of the presets
_Concrete = Annotated[float, Quantity(SIZE, "10 cm", "5 m", usual=("20 cm", "1.5 m"))] | None


@formula("l", N_("Length to the largest moment"), "INFOR 4.5.1")
def length_in_soil(h: Span, d: Span) -> Span:
    return h + d / 4


@formula("M_e", N_("With the eccentric force"))
def with_eccentric_force(M: Moment, N: Force, e: Size) -> Moment:
    return abs(M) + abs(N) * e


class Embedded(member.PoleInputs):
    height: Annotated[Length, Label(N_("Height"), N_("Above the ground."))]
    depth: Annotated[
        float,
        Quantity(SPAN, "10 cm", "10 m", usual=("0.5 m", "4.5 m")),
        Label(N_("Depth in the ground"), N_("From the ground line to the thick end.")),
    ]
    soil: AnySoil
    ground: Annotated[
        str,
        Choice([Option("free", N_("Free")), Option("restrained", N_("Held by a concrete slab"))]),
        Label(N_("At the ground line"), N_("A slab that stops it moving lets it be shallower.")),
    ] = "free"
    collar: Annotated[
        _Concrete,
        Label(
            N_("Concrete collar"),
            N_("The diameter of the concrete that fills the hole, over the whole depth."),
            blank=N_("Compacted soil"),
        ),
    ] = None
    footing: Annotated[
        _Concrete,
        Label(N_("Footing"), N_("The diameter of the concrete under the post."), blank=N_("None")),
    ] = None
    method: Annotated[
        str,
        Choice(
            [
                Option("iterated", N_("By iteration")),
                Option("short", N_("Short form, with the duration factor")),
                Option("tolerant", N_("Short form, and it may move 12.5 mm at the ground")),
            ]
        ),
        Label(
            N_("Formula for the depth"),
            N_("The last doubles the soil's pressure under wind and earthquake."),
            more=True,
        ),
    ] = "iterated"
    pull_out: Annotated[
        Annotated[float, Quantity(FORCE, "0.01 kN", "5000 kN", usual=("0.5 kN", "200 kN"))] | None,
        Label(
            _PULL_OUT,
            N_("From friction and the footing's weight. Needed if a combination lifts the post."),
            True,
            N_("None"),
        ),
    ] = None
    k: Annotated[
        float,
        Number(0.85, 10),
        Label(
            N_("Length factor k"),
            N_("2.5 with a free top. Less only if the top is held in every direction."),
            more=True,
        ),
    ] = 2.5
    deflection_limit: Annotated[
        member.Limit,
        Label(
            N_("Deflection limit h/n"),
            N_("Of the pole alone, without the soil's movement."),
            True,
            N_("Not checked"),
        ),
    ] = None
    self_weight: member.SelfWeight = True
    eccentricity: member.Eccentricity = 0.0

    @property
    def whole_length(self) -> float:
        return self.height + self.depth

    @model_validator(mode="after")
    def _concrete_is_wider_than_the_pole(self) -> Self:
        butt = self.thick_end(self.whole_length)
        for field in ("collar", "footing"):
            if (getattr(self, field) or butt) < butt:
                cause = N_("must be wider than the pole's thick end, {diameter}")
                raise Refusal(cause(diameter=Amount(butt, SIZE)), field)
        return self

    def open(
        self, sheet: Sheet, settings: ChileanSettings, count: int = 1
    ) -> tuple[PoleTimber, Shaft]:
        timber = PoleTimber(self.material, self.diameter, False, settings)
        timber.introduce(sheet)
        self.describe(sheet, self.whole_length, count)
        with part(sheet, "geometry", N_("Geometry")):
            self.write_size(self.whole_length)
            if self.collar:
                title, row = length_in_soil.title, N_("In concrete, it is at the ground line")
                length = look_up(Lookup("l", title, self.height, SPAN, "INFOR 4.5.1", row))
            else:
                length = length_in_soil(self.height, self.depth)
        return timber, member.shaft_of(self, length, self.height)


class EmbeddedPost(Embedded):
    loads: Annotated[list[Annotated[PoleLoad, POLE_LOADS]], LOAD_COUNT, LOADS]

    @model_validator(mode="after")
    def _loads_are_on_it(self) -> Self:
        member.require_on_pole(self.loads, self.height)
        return self


class Foundation:
    """The ratios of the ground. Each takes a state, and the cut at the ground line."""

    def __init__(self, post: Embedded, timber: PoleTimber) -> None:
        self.post, self.timber = post, timber

    def _diameter(self, concrete: float | None) -> float:
        post, title = self.post, N_("Diameter that bears on the soil")
        row = N_("The concrete") if concrete else N_("Thick end")
        size = concrete or post.thick_end(post.whole_length)
        return look_up(Lookup("D", title, size, SIZE, "", row))

    def depth(self, state: State, ground: Cut) -> float:
        post, restrained = self.post, self.post.ground == "restrained"
        force = soil.resultant(state.shear(ground))
        moment = state.moment(ground)
        if post.eccentricity:
            moment = with_eccentric_force(moment, state.axial(ground.stretch), post.eccentricity)
        symbol = "M_e" if post.eccentricity else "M"
        height = soil.resultant_height.named("h", M=symbol)(moment, force)
        diameter, pressure = self._diameter(post.collar), post.soil.lateral_pressure()
        if post.collar or restrained:
            record(READINGS["slab"])
        if post.method == "iterated":
            needed = soil.iterated_depth(restrained, force, height, pressure, diameter)
        else:
            moves = post.method == "tolerant" and state.combination.holds("W", "E")
            row = N_("It may move under a short load") if moves else N_("Any other case")
            k_1 = factor("K_1", N_("Movement factor"), 2 if moves else 1, "INFOR Table 56", row)
            k_d = self.timber.duration_factor(state.combination.duration)
            adjusted = soil.adjusted_pressure(pressure, k_d, k_1)
            needed = soil.short_depth(restrained, force, height, adjusted, diameter)
        return soil.depth_ratio(needed, post.depth)

    def bearing(self, state: State, ground: Cut) -> float:
        force, allowed = state.axial(ground.stretch), self.post.soil.vertical_pressure()
        soil.footing_area(force, allowed)
        area = circle_area.named("A", d="D")(self._diameter(self.post.footing))
        stress = axial_stress.named("sigma_t", N_("Pressure on the soil"))(force, area)
        return soil.pressure_ratio(stress, allowed)

    def uplift(self, state: State, ground: Cut) -> float:
        force = state.axial(ground.stretch)
        if self.post.pull_out is None:
            lifted = N_(
                "The post is lifted by {force}, and the manual gives no resistance to that. "
                "Give the allowable pull-out."
            )
            raise OutsideNorm(lifted(force=Amount(-force, FORCE)))
        if self.post.pull_out == SAMPLE_PULL_OUT:
            sample = N_("The allowable pull-out is still that of a new element. Confirm it.")
            open_point(PointKind.SAMPLE, sample, field="pull_out")
        return soil.uplift_ratio(force, engineers("T_adm", _PULL_OUT, self.post.pull_out, FORCE))


def check_in_the_ground(
    sheet: Sheet, post: Embedded, timber: PoleTimber, states: Sequence[State]
) -> PoleFigure:
    """Checks the pole, and then the soil."""
    k, critical = SUPPORTS["fixed_free"].lookups()
    if post.k < k.value:
        other = N_("Any other case")
        critical = replace(critical, value=SUPPORTS["fixed_pinned"].critical, row=other)
        held = N_("With k = {k}, bracing must hold the top of the pole in every direction.")
        note(NoteKind.OVERRIDE, held(k=post.k), "INFOR 5.1.3")
    if post.k != k.value:
        k = replace(k, value=post.k, clause="", row=member.GIVEN, by_engineer=True)
    checks = PoleChecks(timber, states[0].forces.shaft, k, critical, post.eccentricity)
    worst = checks.check(sheet, states, True)
    PoleDeflections(timber, states).check_total(sheet, post.deflection_limit)

    foundation, places = Foundation(post, timber), [(s, s.forces.ground) for s in states]
    distinct = places if post.eccentricity else _worth_iterating(places)
    check_worst(sheet, _DEPTH, distinct, foundation.depth)
    by_push = sorted(places, key=lambda place: place[0].pushes[-1])
    check_worst(sheet, _SOIL, [p for p in by_push[-1:] if p[0].pushes[-1] > 0], foundation.bearing)
    lifted = [place for place in by_push[:1] if place[0].pushes[-1] < -1e-6]
    check_worst(sheet, _UPLIFT, lifted, foundation.uplift)
    with _PRESERVED.on(sheet) as verdict:
        verdict.require(post.material.preserved, N_("A pole in the ground must be preserved."))
    _note_open_points(post)
    footing = Footing(post.depth, post.collar or 0, post.footing or 0, post.ground == "restrained")
    return PoleFigure(worst.forces, worst.factors, worst.combination.label, footing=footing)


def _worth_iterating(places: Sequence[tuple[State, Cut]]) -> list[tuple[State, Cut]]:
    """One of each set of states that differ only in their vertical loads."""
    found: dict[tuple[object, ...], tuple[State, Cut]] = {}
    for state, cut in places:
        effects = state.forces.shear_at(cut), state.forces.moment_at(cut)
        sizes = (abs(float(state.factors @ effect)) for effect in effects)
        under = state.combination
        found.setdefault((*sizes, under.duration, under.holds("W", "E")), (state, cut))
    return list(found.values())


def _note_open_points(post: Embedded) -> None:
    note(NoteKind.UNCHECKED, N_("Shear in the pole below the ground, and the soil's movement."))
    if post.collar or post.footing:
        note(NoteKind.UNCHECKED, N_("The concrete: its strength, punching and its own weight."))
    if not post.collar:
        note(NoteKind.REQUIREMENT, N_("The hole must be refilled with well compacted soil."))
    if not post.footing:
        advised = N_("The manual advises a concrete footing under the post, even in firm soil.")
        note(NoteKind.REMARK, advised, "INFOR 5.1.6.1 iii")
    if post.ground == "restrained":
        slab = N_("The slab must hold the post at the ground line, whichever way it is pushed.")
        note(NoteKind.REQUIREMENT, slab, "INFOR 5.1.6.3 iv b")
    if post.method == "tolerant":
        moves = N_("A movement of 12.5 mm at the ground line does no harm to what the post holds.")
        note(NoteKind.ASSUMPTION, moves, "INFOR Table 56")


def check_embedded_post(sheet: Sheet, post: EmbeddedPost, settings: ChileanSettings) -> None:
    timber, shaft = post.open(sheet, settings)
    with part(sheet, "loads", N_("Loads")):
        context = Context(post.height, settings, Exposure(0.0, post.loads))
        loads = [each for load in post.loads for each in load.on(context)]
        loads += snow_of_the_site(OnAnArea, post.loads, context, post.no_snow)
        if post.self_weight:
            loads.append(member.standing_weight(post.weight(timber, post.whole_length)))
        states = placed_states(shaft, loads, combine(sheet, timber, loads))
    sheet.outputs = {"1": base_in_the_ground(states, post.eccentricity)}
    links = [
        load for load in post.loads if isinstance(load, Linked) and load.acts_as in (None, "axial")
    ]
    compare_seats(links, timber.section, is_stud=False)
    sheet.figures.append(check_in_the_ground(sheet, post, timber, states))
