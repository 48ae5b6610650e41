"""INFOR 6.7: birdsmouths and butt joints, where timber bears on timber."""

from math import ceil, cos, pi
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS as MEMBER_READINGS
from norms.codes.chile.nch1198.axial import HOLES
from norms.codes.chile.nch1198.bearing import hankinson
from norms.codes.chile.nch1198.interaction import end_bearing_ratio
from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.sections import stress_ratio, with_bending
from norms.codes.chile.nch1198.joints.wood import OF_2024
from norms.codes.chile.nch1198.materials import Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import open_sheet
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber, factor
from norms.codes.chile.nch1198.timber_2024 import Timber2024
from norms.elements.inputs import ElementInputs
from norms.elements.joints import birdsmouth
from norms.elements.joints.birdsmouth import (
    FACE,
    HEEL,
    NOTCHED,
    SEAT,
    BirdsmouthInputs,
    pushing,
    symbol_of,
)
from norms.elements.joints.butt import ButtFigure
from norms.elements.joints.group import check_worst
from norms.elements.joints.links import butt_loads, in_notch, notch_loads
from norms.elements.joints.loads import JointLoad
from norms.elements.joints.mismatches import compare_face
from norms.elements.joints.states import JointState, States, joint_states
from norms.elements.joints.timber import would_fail
from norms.elements.kind import Proposal
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.sections import Rectangle
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, note, open_point, record, searching, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, SIZE, Amount, Angle, Force, Ratio, Size, Stress

_CLAUSE, _DEEPEST = "INFOR 6.7.2", 600
_BUTT = Rule("bearing", N_("Bearing at the joint"), N_("Use a larger section."), "INFOR 6.7.1")


@formula("theta", N_("Angle of the front face's force to the grain"), _CLAUSE)
def face_angle(beta: Angle, gamma: Angle) -> Angle:
    return max(gamma, beta)


@formula("beta", N_("Angle of the front face's force to the strut"), _CLAUSE)
def strut_angle(alpha: Angle, gamma: Angle) -> Angle:
    return alpha - gamma


@formula("t_min", N_("Depth that the notch needs"), "INFOR 6.7.2 a", notes=(READINGS["contact"],))
def least_depth(N: Force, beta: Angle, gamma: Angle, b: Size, F_c_theta: Stress) -> Size:
    return N * cos(beta) * cos(gamma) / (b * F_c_theta)


@formula("L_min", N_("Length that the heel needs"), "INFOR 6.7.2 b")
def least_heel(N: Force, beta: Angle, gamma: Angle, b: Size, F_cz_dis: Stress) -> Size:
    return N * cos(beta) * cos(gamma) / (b * F_cz_dis)


@formula("eta", UTILISATION, _CLAUSE)
def size_ratio(needed: Size, given: Size) -> Ratio:
    return needed / given


@formula("f_c", N_("Stress on the face in contact"), "INFOR 6.7.1")
def contact_stress(N: Force, b: Size, h: Size) -> Stress:
    return N / (b * h)


class Birdsmouth(BirdsmouthInputs):
    material: Material
    loads: Annotated[list[Annotated[JointLoad, notch_loads()]], LOAD_COUNT, LOADS]
    cut: Annotated[
        Annotated[float, Quantity(ANGLE, "0 deg", "85 deg")] | None,
        Label(
            N_("Angle of the cut"),
            N_("Of the front face, from square to the notched piece."),
            more=True,
            blank=N_("Half the angle"),
        ),
    ] = None

    @model_validator(mode="after")
    def _cut_is_within_the_angle(self) -> Self:
        if self.cut is not None and self.cut > self.angle + 1e-9:
            raise Refusal(N_("cannot exceed the angle between the pieces"), "cut")
        return self


class Birdsmouth1989(Birdsmouth):
    material: Material1989


class Birdsmouth2024(Birdsmouth):
    material: Material2024


class ButtJoint(ElementInputs):
    material: Material
    face: Annotated[
        Rectangle,
        Label(N_("Face in contact"), N_("The real size of what bears, square to the force.")),
    ]
    angle: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "90 deg"),
        Label(
            N_("Angle"), N_("Between the force and the grain of the other piece. 0 is end to end.")
        ),
    ] = 0.0
    plate: Annotated[
        bool,
        Label(N_("Rigid plate between"), N_("Or the piece bears on steel or concrete.")),
    ] = False
    loads: Annotated[list[Annotated[JointLoad, butt_loads()]], LOAD_COUNT, LOADS]


class ButtJoint1989(ButtJoint):
    material: Material1989


class ButtJoint2024(ButtJoint):
    material: Material2024


def _open(
    sheet: Sheet,
    joint: Birdsmouth | ButtJoint,
    section: Section,
    settings: ChileanSettings,
) -> tuple[Timber, States]:
    with unrecorded():  # leaves out a member's note on its edition
        timber, loading = open_sheet(sheet, settings, joint.material, section, False)
    note(NoteKind.SOURCE, OF_2024 if isinstance(timber, Timber2024) else timber.source)
    if joint.material.is_nominal:
        note(NoteKind.WARNING, N_("A connection uses its sizes as given, with no shrinkage."))
    timber.section = section
    loads = in_notch(joint.loads, joint.angle if isinstance(joint, Birdsmouth) else 0.0)
    return timber, joint_states(sheet, loads, loading.combinations)


def _across(timber: Timber) -> float:
    reason = N_("Near an end, long, or not known to be apart")
    return timber.design(
        "cn", K_cn=factor("K_cn", N_("Bearing factor"), 0.8, "INFOR 3.4.2", reason)
    )


def _along(timber: Timber, state: JointState, plate: bool) -> float:
    value, row = (1.0, N_("On a rigid plate")) if plate else (0.8, N_("Timber on timber"))
    by_butt = factor("K_UT", N_("Butt joint factor"), value, "INFOR 6.7.1", row)
    return timber.design("cp", state.combination.duration, K_UT=by_butt)


def check_birdsmouth(sheet: Sheet, joint: Birdsmouth, settings: ChileanSettings) -> None:
    thickest = max(joint.chord.shape(), joint.strut.shape(), key=lambda s: min(s.b, s.h))
    timber, states = _open(sheet, joint, thickest, settings)
    timber.section = joint.chord.shape()
    alpha, gamma = joint.angle, joint.angle / 2 if joint.cut is None else joint.cut

    def face(state: JointState) -> float:
        beta = strut_angle(alpha, gamma)
        force, theta = pushing(state, beta), face_angle(beta, gamma)
        strength = hankinson(_along(timber, state, False), _across(timber), theta)
        written = least_depth.named("t_min", "", **symbol_of(state))
        needed = written(force, beta, gamma, joint.width, strength)
        return size_ratio.named("eta", needed="t_min", given="t_r")(needed, joint.depth)

    def heel(state: JointState) -> float:
        beta = strut_angle(alpha, gamma)
        force, strength = pushing(state, beta), timber.design("cz", state.combination.duration)
        written = least_heel.named("L_min", "", **symbol_of(state))
        needed = written(force, beta, gamma, joint.width, strength)
        return size_ratio.named("eta", needed="L_min", given="L_s")(needed, joint.heel)

    def seat(state: JointState) -> float:
        written = birdsmouth.seat_stress.named("f_cn", "", **symbol_of(state))
        stress = written(pushing(state, pi / 2 - alpha), alpha, joint.width, joint.strut.h)
        return stress_ratio.named("eta", f="f_cn", F="F_cn_dis")(stress, _across(timber))

    pressed = birdsmouth.pressed(states)
    if sheet.material and pressed:
        check_worst(sheet, FACE.of("INFOR 6.7.2 a"), pressed, face)
        check_worst(sheet, HEEL.of("INFOR 6.7.2 b"), pressed, heel)
        if alpha:
            check_worst(sheet, SEAT.of("INFOR 3.4.1"), pressed, seat)
        check_worst(
            sheet, NOTCHED.of("INFOR 3.6.1, 3.7.2"), pressed, lambda s: _notched(joint, timber, s)
        )
    note(NoteKind.REMARK, N_("Expect the joint to slip 1.0 to 1.5 mm."), _CLAUSE)
    cut = N_("Cut the front face at {angle} from square to the notched piece.")
    note(NoteKind.REQUIREMENT, cut(angle=Amount(gamma, ANGLE)), _CLAUSE)
    if joint.sides == 2:
        note(NoteKind.ASSUMPTION, N_("Both struts carry the same force."))
    birdsmouth.finish_birdsmouth(sheet, joint, states, gamma)


def _notched(joint: Birdsmouth, timber: Timber, state: JointState) -> float:
    b, h, duration = joint.chord.b, joint.chord.h, state.combination.duration
    if joint.sides * joint.depth > h / 4 + 1e-6:
        raise OutsideNorm(N_("The net area must be at least 75 % of the whole."))
    thrust = birdsmouth.thrust.named("N_t", "", **symbol_of(state))
    pull = thrust(pushing(state, joint.angle), joint.angle)
    stress = birdsmouth.notched_tension.named("f_tp", t_v="t_r", H="N_t")(
        pull, joint.sides, b, h, joint.depth
    )
    value, row = HOLES["bolts"]
    by_notch = factor("K_ct", N_("Stress concentration factor"), value, "INFOR Table 46", row)
    record(READINGS["notched"])
    strength = timber.tension(duration, by_notch)
    if joint.sides == 2:
        return stress_ratio.named("eta", f="f_tp", F="F_tp_dis")(stress, strength)
    bent = birdsmouth.notched_bending.named("f_f", t_v="t_r", H="N_t")(pull, joint.depth, b, h)
    in_bending = timber.design("f", duration, symbol="F_ft_dis", K_hf=timber.depth_factor("h"))
    return with_bending.named("eta", f="f_tp", F="F_tp_dis")(stress, strength, bent, in_bending)


def check_butt_joint(sheet: Sheet, joint: ButtJoint, settings: ChileanSettings) -> None:
    face = joint.face.shape()
    timber, states = _open(sheet, joint, face, settings)

    def ratio(state: JointState) -> float:
        stress = contact_stress(state.written("axial"), face.b, face.h)
        strength, symbol = _along(timber, state, joint.plate), "F_cp_dis"
        if joint.angle:
            strength, symbol = hankinson(strength, _across(timber), joint.angle), "F_c_theta"
        return stress_ratio.named("eta", f="f_c", F=symbol)(stress, strength)

    def as_a_column(state: JointState) -> float:
        strength = timber.design("cp", state.combination.duration)
        return end_bearing_ratio(contact_stress(state.forces.axial, face.b, face.h), strength)

    if sheet.material and (pressed := birdsmouth.pressed(states)):
        check_worst(sheet, _BUTT, pressed, ratio)
        if sheet.passed and would_fail(map(as_a_column, pressed)):
            record(MEMBER_READINGS["end_bearing"])
            text = N_("The end of a column may take only 75 % of Fcp, and this piece takes more.")
            open_point(PointKind.UNCHECKED, text, "INFOR 3.3.5", "face")
    pulled = N_("The piece is pulled with {force}, and a butt joint takes no tension.")
    birdsmouth.check_contact(sheet, states, pulled)
    compare_face(joint.loads, joint.face)
    if not joint.angle:
        note(NoteKind.ASSUMPTION, N_("Both pieces are pressed along their grain."), "INFOR 6.7.1")
    held = N_("Covers, dowels or a shoe must keep the pieces from sliding.")
    note(NoteKind.REQUIREMENT, held, "INFOR 3.3.4")
    beside = N_("What holds the pieces in place, and their buckling. A splice is a fastened joint.")
    note(NoteKind.UNCHECKED, beside)
    figure = ButtFigure(
        face.b, face.h, joint.angle, joint.plate, float(states.axial.max()), sheet.passed
    )
    sheet.figures.append(figure)


def propose_face(joint: ButtJoint, settings: ChileanSettings) -> list[Proposal]:
    """Gives the least depth of contact at this width, to 5 mm."""

    def checked(depth: float) -> Sheet:
        sheet, face = Sheet(), joint.face.model_copy(update={"h": depth})
        with searching():
            check_butt_joint(sheet, joint.model_copy(update={"face": face}), settings)
        return sheet

    depth, sheet = joint.face.h, checked(joint.face.h)
    # A piece that grows past 100 mm counts as green, and may then need a second step.
    for _ in range(3):
        depth = max(25, 5 * ceil(depth * (sheet.governing.ratio or 1) / 5 - 1e-9))
        sheet = checked(depth)
        if sheet.passed and depth <= _DEEPEST:
            changes: dict[str, Amount | int | None] = {"face.h": Amount(depth, SIZE)}
            return [Proposal(sheet.section, changes, sheet.governing.ratio)]
    return []
