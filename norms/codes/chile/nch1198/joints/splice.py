"""INFOR 3.2.1.4, 3.3.4 and 3.6.3: a member that is cut, and joined again by covers."""

from collections.abc import Sequence
from dataclasses import replace

from norms.codes.chile.nch1198.joints.inputs import ChileanGroup, ChileanPiece
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.elements.joints.group import check_worst
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_, Numeric, Text
from norms.sheet.units import AREA, INERTIA, MODULUS, Force, Measure, Ratio, Size, Stress

_COVERS = Rule("covers", N_("Covers of the splice"), N_("Use two like covers, or larger ones."))
CONTACT = Rule(
    "end_bearing", N_("Bearing on the end grain"), N_("Use a larger section."), "INFOR 3.3.5"
)
# A property of a rectangle is a coefficient times powers of its thickness and its width.
_PROPERTIES: dict[str, tuple[Text, Measure, float, int, int]] = {
    "A": (N_("Area"), AREA, 1, 1, 1),
    "W_x": (N_("Section modulus in the plane of the covers"), MODULUS, 1 / 6, 1, 2),
    "I_x": (N_("Moment of inertia in the plane of the covers"), INERTIA, 1 / 12, 1, 3),
    "I_y": (N_("Moment of inertia out of their plane"), INERTIA, 1 / 12, 3, 1),
}


@formula("eta", UTILISATION, "INFOR 3.3.5")
def _contact_ratio(V: Force, b: Size, h: Size, F_cp_dis: Stress) -> Ratio:
    return abs(V) / (b * h * 0.75 * F_cp_dis)


def relieved_by_contact(states: States) -> States:
    """Takes off the part of a compression that passes by contact.

    Half of a compression stays for the fasteners. Nothing is taken off if it also bends.
    """
    text = N_(
        "The ends must be cut square and fit closely: the fasteners take half of the compression."
    )
    note(NoteKind.REQUIREMENT, text, "INFOR 3.3.4")
    return states.changed((states.shear < 0) & ~states.forces[:, 1:].any(axis=1), _halved)


def _halved(state: JointState) -> JointState:
    whole = state.combination
    factors = {case: factor / 2 for case, factor in whole.factors.items()}
    half = replace(whole, label=Numeric(f"0.5 ({whole.label})"), factors=factors)
    return replace(
        state, combination=half, forces=state.forces._replace(shear=state.forces.shear / 2)
    )


def check_splice(
    sheet: Sheet, joint: ChileanGroup, layers: Sequence[Layer], states: States
) -> None:
    if joint.splice == "none":
        return
    member, covers = joint.pieces[1], joint.pieces[::2]
    pushed = states.where(states.shear < 0)
    if joint.splice.startswith("column") and not pushed:
        text = N_("No load compresses this splice. A compression is a negative force.")
        note(NoteKind.WARNING, text)
    if joint.splice == "tension" or states.shear.max() > 0:
        with Rule("symmetry", N_("Symmetry of the splice"), _COVERS.advice, "INFOR 3.6.3").on(
            sheet
        ) as verdict:
            sizes = [(cover.material, cover.thickness, cover.width) for cover in covers]
            verdict.require(
                len(sizes) == 2 and sizes[0] == sizes[1],
                N_("A splice in tension needs two like covers, one on each face."),
            )
    if joint.splice == "bending":
        _check_covers(sheet, member, covers, ("A", "W_x", "I_x"), "INFOR 3.2.1.4")
    if joint.splice == "column":
        _check_covers(sheet, member, covers, ("I_x", "I_y"), "INFOR 3.2.1.4, 3.3.4")
    if joint.fitted and pushed:
        timber = layers[1].wood.timber

        def ratio(state: JointState) -> float:
            strength = timber.design("cp", state.combination.duration)
            force = state.written("shear")
            return _contact_ratio(force, member.thickness, member.width or 0.0, strength)

        check_worst(sheet, CONTACT, pushed.extreme(pushed.shear), ratio)


def _check_covers(
    sheet: Sheet,
    member: ChileanPiece,
    covers: Sequence[ChileanPiece],
    symbols: Sequence[str],
    clause: str,
) -> None:
    if not all(cover.is_timber for cover in covers):
        text = N_("That covers of steel or panel are as stiff and as strong as the member.")
        note(NoteKind.UNCHECKED, text, clause)
        return
    with _COVERS.of(clause).on(sheet) as verdict:
        short = []
        for symbol in symbols:
            title, measure, coefficient, of_b, of_h = _PROPERTIES[symbol]
            own, *others = (
                coefficient * piece.thickness**of_b * (piece.width or 0.0) ** of_h
                for piece in (member, *covers)
            )
            look_up(Lookup(symbol, title, own, measure, "", N_("The member")))
            together = N_("The covers, each about its own axis")
            look_up(Lookup(f"{symbol}_c", title, sum(others), measure, "", together))
            if sum(others) < own * (1 - 1e-9):
                short.append(title)
        if short:
            verdict.require(
                False, N_("The covers fall short of the member in: {what}.")(what=tuple(short))
            )
        else:
            verdict.require(True, N_("The covers at least match the member."))
