"""A strut that bears in a notch: its inputs, and the stresses that every norm checks."""

from collections.abc import Callable, Sequence
from math import cos, pi, radians, sin
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.joints.figures import BirdsmouthFigure
from norms.elements.joints.group import check_worst
from norms.elements.joints.loads import JointLoad
from norms.elements.joints.mismatches import compare_notch
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.sections import Rectangle, real_size
from norms.schema.fields import Label, Number, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import ANGLE, FORCE, SIZE, Amount, Angle, Force, Ratio, Size, Stress

HEEL = Rule("heel_shear", N_("Shear in the heel"), N_("Lengthen the heel, or widen the pieces."))
FACE = Rule(
    "bearing", N_("Bearing on the front face"), N_("Deepen the notch, or widen the pieces.")
)
SEAT = Rule("seat", N_("Bearing on the seat"), N_("Use a deeper or wider strut."))
NOTCHED = Rule(
    "notched_section", N_("Notched section"), N_("Use a deeper piece, or a shallower notch.")
)
CONTACT = Rule("contact", N_("The strut stays pressed"), N_("Tie the strut with bolts or straps."))


class BirdsmouthInputs(ElementInputs):
    """A norm gives `material` and `loads`."""

    material: Any
    chord: Annotated[
        Rectangle, Label(N_("Notched piece"), N_("The tie or king post. The notch cuts into h."))
    ]
    strut: Annotated[Rectangle, Label(N_("Strut"), N_("The rafter or brace that bears in it."))]
    angle: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "85 deg"),
        Label(N_("Angle"), N_("Between the pieces. 0 for a plate that pushes along the grain.")),
    ]
    depth: Annotated[
        float,
        Quantity(SIZE, "2 mm", "1 m", usual=("1 cm", "10 cm")),
        Label(N_("Depth of the notch"), N_("Square to the notched piece.")),
    ]
    heel: Annotated[
        float,
        Quantity(SIZE, "1 cm", "3 m", usual=("10 cm", "80 cm")),
        Label(N_("Length of the heel"), N_("From the bottom of the notch to the piece's end.")),
    ]
    sides: Annotated[
        int,
        Number(1, 2, whole=True),
        Label(N_("Notched sides"), N_("2 for a king post. The loads are of each strut."), True),
    ] = 1
    loads: Sequence[JointLoad]

    @property
    def width(self) -> float:
        """Of the faces in contact."""
        return min(self.chord.b, self.strut.b)

    @model_validator(mode="after")
    def _leaves_timber(self) -> Self:
        if self.sides * self.depth >= self.chord.h:
            raise Refusal(N_("cuts right through the notched piece"), "depth")
        if self.depth >= self.strut.h:
            raise Refusal(N_("must be less than the strut's depth"), "depth")
        return self


@formula("H", N_("Thrust along the grain"))
def thrust(N: Force, alpha: Angle) -> Force:
    return N * cos(alpha)


@formula("tau", N_("Shear stress in the heel"))
def heel_stress(H: Force, b: Size, l_v: Size) -> Stress:
    return H / (b * l_v)


@formula("tau", N_("Shear stress in the heel"))
def cracked_heel_stress(H: Force, k_cr: Ratio, b: Size, l_v: Size) -> Stress:
    return H / (k_cr * b * l_v)


@formula("theta", N_("Angle of the front face's force to the grain"))
def bisected(alpha: Angle) -> Angle:
    return alpha / 2


@formula("sigma_c", N_("Stress on the front face"))
def face_stress(N: Force, theta: Angle, b: Size, t_v: Size) -> Stress:
    return N * cos(theta) ** 2 / (b * t_v)


@formula("sigma_c", N_("Stress on the seat"))
def seat_stress(N: Force, alpha: Angle, b: Size, h_s: Size) -> Stress:
    return N * sin(alpha) ** 2 / (b * h_s)


@formula("f_c_theta", N_("Strength at an angle, by Hankinson's formula"))
def hankinson(f_0: Stress, f_90: Stress, theta: Angle) -> Stress:
    return f_0 * f_90 / (f_0 * sin(theta) ** 2 + f_90 * cos(theta) ** 2)


@formula("sigma_t", N_("Tension in the notched section"))
def notched_tension(H: Force, n: Ratio, b: Size, h: Size, t_v: Size) -> Stress:
    return n * H / (b * (h - n * t_v))


@formula("sigma_m", N_("Bending from the notch's eccentricity"))
def notched_bending(H: Force, t_v: Size, b: Size, h: Size) -> Stress:
    return H * (t_v / 2) / (b * (h - t_v) ** 2 / 6)


@formula("eta", UTILISATION)
def stress_ratio(sigma: Stress, f: Stress) -> Ratio:
    return sigma / f


@formula("eta", UTILISATION)
def pulled_and_bent(sigma_t: Stress, f_t: Stress, sigma_m: Stress, f_m: Stress) -> Ratio:
    return sigma_t / f_t + sigma_m / f_m


@formula("N_e", N_("Axial force that bears as hard, with the force across the strut"))
def with_shear(N: Force, V: Force, phi: Angle) -> Force:
    return N + abs(V) * sin(phi) / cos(phi)


def pushing(state: JointState, off_axis: float) -> float:
    """Gives the strut's force, for a face whose normal is this far off its axis."""
    force = state.written("axial")
    return with_shear(force, state.written("shear"), off_axis) if state.forces.shear else force


def symbol_of(state: JointState) -> dict[str, str]:
    """Gives the symbol for a formula that takes what `pushing` gives."""
    return {"N": "N_e" if state.forces.shear else "N"}


def pressed(states: States) -> list[JointState]:
    """Lists those that can govern a check of the faces in contact."""
    found = states.where(states.axial >= 0)
    return found.extreme(found.axial, found.shear)


def check_contact(sheet: Sheet, states: States, reason: Text) -> None:
    """Checks that the faces stay in contact.

    `reason` names the {force}. A link's later readings only bound its compression.
    """
    real = states.where(states.readings <= 1)
    if real and real.axial.min() < 0:
        least = real[real.axial.argmin()]
        with CONTACT.on(sheet) as verdict:
            verdict.combination, pull = least.combination.label, -least.written("axial")
            verdict.require(False, reason(force=Amount(pull, FORCE)))


def check_bisected(
    sheet: Sheet,
    joint: BirdsmouthInputs,
    states: States,
    strength: Callable[[str, str], tuple[str, float]],
    clause: str,
    crack_factor: Callable[[], float] | None = None,
) -> None:
    """Checks a notch whose front face bisects the angle between the pieces, so that both bear
    alike.

    `strength` gives a symbol and a value, for a duration and one of shear, along, across, tension
    and bending. It writes its steps, as does `crack_factor`.
    """
    b, depth, chord = joint.width, joint.depth, joint.chord

    def against(stress: float, symbol: str, key: str, state: JointState) -> float:
        name, value = strength(key, state.combination.duration)
        return stress_ratio.named("eta", sigma=symbol, f=name)(stress, value)

    def heel(state: JointState) -> float:
        force = thrust.named("H", "", **symbol_of(state))(pushing(state, joint.angle), joint.angle)
        if crack_factor:
            return against(
                cracked_heel_stress(force, crack_factor(), b, joint.heel), "tau", "shear", state
            )
        return against(heel_stress(force, b, joint.heel), "tau", "shear", state)

    def face(state: JointState) -> float:
        angle = bisected(joint.angle)
        force = pushing(state, angle)
        stress = face_stress.named("sigma_c", "", **symbol_of(state))(force, angle, b, depth)
        (f_0, along), (f_90, across) = (
            strength(key, state.combination.duration) for key in ("along", "across")
        )
        allowed = hankinson.named("f_c_theta", f_0=f_0, f_90=f_90)(along, across, angle)
        return stress_ratio.named("eta", sigma="sigma_c", f="f_c_theta")(stress, allowed)

    def seat(state: JointState) -> float:
        written = seat_stress.named("sigma_c", "", **symbol_of(state))
        stress = written(pushing(state, pi / 2 - joint.angle), joint.angle, b, joint.strut.h)
        return against(stress, "sigma_c", "across", state)

    def notched(state: JointState) -> float:
        force = thrust.named("H", "", **symbol_of(state))(pushing(state, joint.angle), joint.angle)
        pulled = notched_tension.named("sigma_t", b="b_c")(
            force, joint.sides, chord.b, chord.h, depth
        )
        if joint.sides == 2:
            return against(pulled, "sigma_t", "tension", state)
        bent = notched_bending.named("sigma_m", b="b_c")(force, depth, chord.b, chord.h)
        (f_t, tension), (f_m, bending) = (
            strength(key, state.combination.duration) for key in ("tension", "bending")
        )
        return pulled_and_bent.named("eta", f_t=f_t, f_m=f_m)(pulled, tension, bent, bending)

    if pushed := pressed(states):
        for rule, ratio in ((HEEL, heel), (FACE, face), (SEAT, seat), (NOTCHED, notched)):
            if rule is not SEAT or joint.angle:
                check_worst(sheet, rule.of(clause), pushed, ratio)
    if joint.angle:
        note(
            NoteKind.REQUIREMENT,
            N_("Cut the front face to bisect the outer angle between the pieces."),
        )
    if joint.sides == 2:
        note(NoteKind.ASSUMPTION, N_("Both struts carry the same force."))
    finish_birdsmouth(sheet, joint, states, joint.angle / 2)


def finish_birdsmouth(sheet: Sheet, joint: BirdsmouthInputs, states: States, cut: float) -> None:
    """Writes what comes after the norm's checks: that nothing pulls the strut out, good practice,
    and the figure.
    """
    pulled = N_("The strut is pulled with {force}, and a birdsmouth takes no tension.")
    check_contact(sheet, states, pulled)
    compare_notch(joint.loads, joint.chord, joint.strut, joint.angle)
    if not joint.angle and states.shear.any():
        open_point(PointKind.UNCHECKED, N_("What holds the force across the strut."), field="loads")
    _warn_of_proportions(sheet, joint)
    note(NoteKind.REQUIREMENT, N_("A bolt or a strap must keep the strut in its notch."))
    beside = N_(
        "The shear and bending of the notched piece, where its support is not under the strut."
    )
    note(NoteKind.UNCHECKED, beside)

    marked = {FACE.key: "depth", NOTCHED.key: "depth", HEEL.key: "heel"}
    faults = frozenset(marked[c.key] for c in sheet.checks if c.key in marked and not c.passed)
    chord, strut = joint.chord, joint.strut
    force = float(states.axial.max())
    sheet.section = joined(" / ", real_size(strut.shape()), real_size(chord.shape()))
    sizes = chord.h, strut.h, chord.b, strut.b, joint.angle, cut, joint.depth, joint.heel
    sheet.figures.append(BirdsmouthFigure(*sizes, joint.sides, force, faults))


def usual_depth(joint: BirdsmouthInputs) -> float:
    """Gives the deepest notch of German practice: h/4 up to 50°, and h/6 from 60°."""
    steep = min(max((joint.angle - radians(50)) / radians(10), 0), 1)
    return joint.chord.h * (1 / 4 + steep * (1 / 6 - 1 / 4))


def _warn_of_proportions(sheet: Sheet, joint: BirdsmouthInputs) -> None:
    if joint.depth > usual_depth(joint) + 1e-6:
        deep = N_(
            "The notch is deeper than {depth}, the limit of German practice (not the norm's)."
        )
        note(NoteKind.WARNING, deep(depth=Amount(usual_depth(joint), SIZE)))
    if joint.heel < 200:
        short = N_(
            "The heel is shorter than {length}, the least of German practice (not the norm's)."
        )
        note(NoteKind.WARNING, short(length=Amount(200, SIZE)))
    if joint.heel > 8 * joint.depth:
        long = N_(
            "The heel's shear is taken as uniform. That overrates a heel as long as this one, over "
            "8 times the notch's depth."
        )
        ratio = next((check.ratio or 0.0 for check in sheet.checks if check.key == HEEL.key), 0.0)
        # It could govern if the heel would fail with only that much of its length.
        if ratio <= 1 < ratio * joint.heel / (8 * joint.depth):
            open_point(PointKind.UNCHECKED, long, field="depth")
        else:
            note(NoteKind.WARNING, long)
