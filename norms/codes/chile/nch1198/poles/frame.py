"""5.1.6.3 i and 5.4.3: two poles tied by a beam, with or without knee braces."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import pi, sqrt
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.poles import READINGS, member
from norms.codes.chile.nch1198.poles.embedded import Embedded, check_in_the_ground
from norms.codes.chile.nch1198.poles.frame_loads import FRAME_LOADS, FrameLoad, Roofing, Sway
from norms.codes.chile.nch1198.poles.loads import LOAD_COUNT, Context, snow_of_the_site
from norms.codes.chile.nch1198.poles.outputs import along, at_butt, by_case, ground_moment
from norms.codes.chile.nch1198.poles.states import combine, states_of, write_loads
from norms.codes.chile.nch1198.poles.timber import PoleTimber
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.members.checks.bracing_figures import PoleFrameFigure
from norms.elements.members.forces.supports import gathered
from norms.elements.members.inputs.axial_wind import ROOF_WIND
from norms.loads.combinations import ENVELOPES, family
from norms.loads.sources import LOADS, Exposure
from norms.mechanics.solvers.shaft import Shaft, ShaftForces, ShaftLoad
from norms.schema.fields import Label, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import Term, look_up, note, open_point, part, record, total
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import FORCE, SIZE, SPAN, Amount, Force, PerLength, Span

_CLAUSE = "INFOR 5.1.6.3 i"
_POLES = N_("Windward pole"), N_("Leeward pole")
_INFLECTION = N_("Height of the point of inflection")
_AT_INFLECTION = N_("Shear at the top of the lower part")
_FAR_FROM_THEORY = 0.2


@formula("L_1", N_("Height above the lower part"), _CLAUSE)
def upper_height(h: Span, d_b: Span, L_2: Span) -> Span:
    return h + d_b - L_2


@formula("L_2_r", N_("The same, with rigid braces and a fixed base"))
def rigid_inflection(h_k: Span, h: Span) -> Span:
    return h_k * (h_k + 2 * h) / (2 * (2 * h_k + h))


@formula("P_1", N_("Load above the lower part"), _CLAUSE)
def upper_load(W_1: PerLength, L_1: Span, H: Force) -> Force:
    return W_1 * L_1 + H / 2


@formula("P_3", N_("Force that passes to the leeward pole"), _CLAUSE)
def shared_force(W_1: PerLength, W_2: PerLength, L_1: Span, L_2: Span) -> Force:
    return L_1 * (W_1 - W_2) / 2 + 3 * L_2 * (W_1 - W_2) / 16


@formula("P", N_("Resultant on the windward pole"), _CLAUSE)
def windward_resultant(W_1: PerLength, L_2: Span, P_1: Force, P_3: Force) -> Force:
    return W_1 * L_2 + P_1 - P_3


@formula("h_P", N_("Height of the resultant over the ground"), _CLAUSE)
def resultant_height(P_1: Force, P_3: Force, P: Force, W_1: PerLength, L_2: Span) -> Span:
    return (P_1 - P_3) / P * L_2 + W_1 * L_2**2 / (2 * P)


@formula("N_v", N_("Axial force from overturning"))
def overturning_force(
    W_1: PerLength, W_2: PerLength, L_1: Span, H: Force, h: Span, L_2: Span, L: Span
) -> Force:
    return ((W_1 + W_2) * L_1**2 / 2 + H * (h - L_2)) / L


@formula("K", N_("Horizontal force of the knee brace"))
def knee_force(V: Force, W: PerLength, h: Span, L_2: Span, a: Span) -> Force:
    return (V * (h - L_2) - W * (h - L_2) ** 2 / 2) / a


@formula("T", N_("Force at the top of the pole"))
def top_force(V: Force, W: PerLength, h: Span, L_2: Span, K: Force) -> Force:
    return V - W * (h - L_2) - K


class PoleFrame(Embedded):
    span: Annotated[Length, Label(N_("Span"), N_("Between the two poles."))]
    beam_depth: Annotated[
        float,
        Quantity(SIZE, "0 cm", "5 m", usual=("10 cm", "2 m")),
        Label(N_("Depth of the beam"), N_("Above the poles. The wind pushes on it too.")),
    ]
    knee: Annotated[
        Annotated[float, Quantity(SPAN, "20 cm", "10 m", usual=("0.4 m", "2 m"))] | None,
        Label(
            N_("Knee braces"),
            N_("At 45°: their reach down the pole and along the beam."),
            blank=N_("None"),
        ),
    ] = None
    inflection: Annotated[
        Annotated[float, Quantity(SPAN, "5 cm", "50 m")] | None,
        Label(
            _INFLECTION,
            N_("With knee braces: L2 of the manual's figure 29, from the ground."),
            blank=N_("None"),
        ),
    ] = None
    loads: Annotated[list[Annotated[FrameLoad, FRAME_LOADS]], LOAD_COUNT, LOADS]

    @model_validator(mode="after")
    def _braces_fit(self) -> Self:
        if self.knee is None:
            if self.inflection is not None:
                raise Refusal(N_("applies only with knee braces"), "inflection")
            return self
        if self.knee > (most := min(self.height, self.span) / 2):
            raise Refusal(N_("must be at most {limit}")(limit=Amount(most, SPAN)), "knee")
        foot = self.height - self.knee
        if self.inflection is None:
            cause = N_("knee braces need it; rigid braces on a fixed base put it at {height}")
            usual = Amount(rigid_inflection.function(foot, self.height), SPAN)
            raise Refusal(cause(height=usual), "inflection")
        if self.inflection > foot:
            raise Refusal(N_("must be at most {limit}")(limit=Amount(foot, SPAN)), "inflection")
        return self


class Shared(NamedTuple):
    """One sideways load on each pole, and the tension of the beam and of each knee brace."""

    poles: list[ShaftLoad]
    beam: float
    knees: list[float]


def _heights(frame: PoleFrame) -> tuple[float, float]:
    """L1 and L2. With no braces the lower part is the whole pole, and the formulas are the same."""
    if frame.knee and frame.inflection:
        lower = look_up(Lookup("L_2", _INFLECTION, frame.inflection, SPAN, "", member.GIVEN))
        rigid = rigid_inflection(frame.height - frame.knee, frame.height)
        record(READINGS["braced"])
        if abs(lower / rigid - 1) > _FAR_FROM_THEORY:
            far = N_(
                "The point of inflection is far from {height}, that of a rigid frame. A low one "
                "lessens the moment at the ground, and a high one the moment at the knee."
            )
            open_point(PointKind.MISMATCH, far(height=Amount(rigid, SPAN)), field="inflection")
    else:
        title, row = N_("Height of the lower part"), N_("With no braces, the whole pole")
        lower = look_up(Lookup("L_2", title, frame.height, SPAN, _CLAUSE, row))
    return upper_height(frame.height, frame.beam_depth, lower), lower


def _share(frame: PoleFrame, sway: Sway, upper: float, lower: float) -> Shared:
    note(NoteKind.REMARK, joined(" · ", sway.case, sway.name))
    w_1, w_2, h = sway.windward, sway.leeward, frame.height
    p_1 = upper_load(w_1, upper, sway.top)
    p_2 = upper_load.named("P_2", W_1="W_2")(w_2, upper, sway.top)
    p_3 = shared_force(w_1, w_2, upper, lower)
    if resultant := windward_resultant(w_1, lower, p_1, p_3):
        resultant_height(p_1, p_3, resultant, w_1, lower)
    lift = overturning_force(w_1, w_2, upper, sway.top, h, lower, frame.span)

    poles, knees = [], []
    for n, line, above, side in ((1, w_1, p_1, -1), (2, w_2, p_2, 1)):
        terms = [Term(1, f"P_{n}", above), Term(side, "P_3", p_3)]
        shear = total(f"V_{n}", joined(", ", _AT_INFLECTION, _POLES[n - 1]), FORCE, terms)
        load = ShaftLoad(
            sway.case,
            sway.name,
            line=line,
            long_term=sway.long_term,
            either_sense=sway.either_sense,
        )
        if not frame.knee:
            poles.append(replace(load, pushes=((0.0, side * lift),), points=((0.0, shear),)))
            continue
        names = {"V": f"V_{n}", "W": f"W_{n}"}
        knee = knee_force.named(f"K_{n}", "", **names)(shear, line, h, lower, frame.knee)
        top = top_force.named(f"T_{n}", "", K=f"K_{n}", **names)(shear, line, h, lower, knee)
        # The windward brace pulls its pole up as hard as it pulls it in, and the other pushes.
        pushes = (0.0, side * (lift - knee)), (frame.knee, side * knee)
        poles.append(replace(load, pushes=pushes, points=((0.0, top), (frame.knee, knee))))
        knees.append(-side * knee * sqrt(2))
    return Shared(poles, -p_3, knees)


def _either_way(
    sways: Sequence[Sway], forces: Sequence[Sequence[float]], component: Component = Component.MAIN
) -> list[CaseForce]:
    """`forces` are what each load gives as the wind comes from one side and from the other."""
    found = []
    for sway, sides in zip(sways, forces, strict=True):
        case = ENVELOPES.get(family(sway.case))
        values = (max(*sides, 0.0), min(*sides, 0.0)) if case else sides[:1]
        found += [CaseForce(case or sway.case, v, sway.long_term, 0.0, component) for v in values]
    return found


def _base(
    frame: PoleFrame,
    shaft: Shaft,
    number: int,
    vertical: list[ShaftLoad],
    sways: list[Sway],
    shares: list[Shared],
) -> list[CaseForce]:
    """At the ground line. A wind from the right swaps the poles, and pushes them to the left."""
    forces = by_case(vertical, [load.along for load in vertical])
    moments = [-load.along * frame.eccentricity for load in vertical]
    forces += by_case(vertical, moments, Component.MOMENT)
    if not sways:
        return gathered(forces)
    own, other = (
        ShaftForces(shaft, [share.poles[side] for share in shares])
        for side in (number - 1, 2 - number)
    )
    for component, effect, mirrored in (
        (Component.MAIN, along, 1),
        (Component.SIDE, at_butt, -1),
        (Component.MOMENT, partial(ground_moment, 0.0), -1),
    ):
        sides = zip(effect(own).tolist(), (mirrored * effect(other)).tolist(), strict=True)
        forces += _either_way(sways, list(sides), component)
    return gathered(forces)


def _hand_on(
    sheet: Sheet,
    frame: PoleFrame,
    shaft: Shaft,
    verticals: list[list[ShaftLoad]],
    sways: list[Sway],
    shares: list[Shared],
) -> None:
    size = shaft.diameter(shaft.exposed)
    for number, vertical in enumerate(verticals, 1):
        sheet.outputs[str(number)] = Output(
            N_("Support {number}")(number=number),
            partial(_base, frame, shaft, number, vertical, sways, shares),
            seat=Seat(size, size, slope=pi / 2),
            at=((number - 1) * frame.span, 0.0),
        )

    def bar(title: Words, forces: Sequence[Sequence[float]]) -> Output:
        return Output(title, partial(gathered, _either_way(sways, forces)), is_support=False)

    # A force at the top may enter at either end, and half of it then crosses the beam.
    beam = [
        [share.beam - sway.top / 2, share.beam + sway.top / 2]
        for share, sway in zip(shares, sways, strict=True)
    ]
    sheet.outputs["beam"] = bar(N_("Tension of the beam"), beam)
    if any(share.knees for share in shares):
        sheet.outputs["knee"] = bar(N_("Tension of a knee brace"), [s.knees for s in shares])


def _verticals(
    frame: PoleFrame, along: Sequence[Sequence[ShaftLoad]], timber: PoleTimber, context: Context
) -> list[list[ShaftLoad]]:
    """Of pole 1 and of pole 2. `along` is what each of the frame's loads puts on a pole."""
    found = [
        (load.poles, each) for load, own in zip(frame.loads, along, strict=True) for each in own
    ]
    on_both = snow_of_the_site(Roofing, frame.loads, context, frame.no_snow)
    if frame.self_weight:
        on_both.append(member.standing_weight(frame.weight(timber, frame.whole_length)))
    return [[each for poles, each in found if number in poles] + on_both for number in "12"]


def check_pole_frame(sheet: Sheet, frame: PoleFrame, settings: ChileanSettings) -> None:
    timber, shaft = frame.open(sheet, settings, count=2)
    with part(sheet, "loads", N_("Loads")):
        context = Context(frame.height, settings, Exposure(0.0, frame.loads))
        along = [load.on_each_pole(context) for load in frame.loads]
        verticals = _verticals(frame, along, timber, context)
        pairs = zip(frame.loads, along, strict=True)
        sways = [each for load, own in pairs for each in load.sways(settings, own)]
        if all(sway.either_sense == ROOF_WIND for sway in sways):
            still = N_("No earthquake pushes this frame, and no wind its walls or its poles.")
            open_point(PointKind.UNUSED_LOAD, still, field="loads")
    with part(sheet, "sharing", N_("How the two poles share the load")):
        upper, lower = _heights(frame)
        shares = [_share(frame, sway, upper, lower) for sway in sways]
        # The wind may come from either side, so each pole is tried on both.
        are_alike = verticals[0] == verticals[1]
        poles = {
            name
            if are_alike
            else N_("{side}, as pole {number}")(side=name, number=number): ShaftForces(
                shaft, vertical + [share.poles[side] for share in shares]
            )
            for number, vertical in enumerate(verticals[: 1 if are_alike else 2], 1)
            for side, name in enumerate(_POLES)
        }
        loads = [load for forces in poles.values() for load in forces.loads]
        combinations, states = combine(sheet, timber, loads), []
        for name, forces in poles.items():
            write_loads(name, forces)
            states += states_of(forces, combinations, name)
    _hand_on(sheet, frame, shaft, verticals, sways, shares)

    pole = check_in_the_ground(sheet, frame, timber, states)
    winds = [(sway.case, sway.windward, sway.leeward, sway.top) for sway in sways]
    figure = PoleFrameFigure(pole, frame.span, frame.beam_depth, frame.knee or 0, lower, winds)
    sheet.figures.append(figure)
    left = N_("The beam, the braces and their joints, and the wind along the building.")
    note(NoteKind.UNCHECKED, left)
    if frame.knee:
        thrust = N_("The thrust that the knee braces take from the beam's vertical load.")
        open_point(PointKind.UNCHECKED, thrust, _CLAUSE, "knee")
