"""A strap or a bolted plate, designed with the norm's own fasteners."""

from collections.abc import Sequence
from functools import cached_property, partial
from math import ceil

from norms.elements.hardware.connector_inputs import TYPES, Anchor, ConnectorInputs, Designed
from norms.elements.hardware.fixings import STEEL_PLATE, Fixings, Layer, take_over
from norms.elements.joints.group import check_worst
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.loads import Forces, JointAction
from norms.elements.joints.pieces import SHANK
from norms.elements.joints.plates import PLATE_YIELD, STEEL, load_factor, steel_force, steel_ratio
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import Rule
from norms.elements.sections import Rectangle
from norms.loads.settings import Settings
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, Note, NoteKind, Sheet
from norms.sheet.recording import look_up, note, searching
from norms.sheet.text import N_, joined
from norms.sheet.units import SIZE, Amount, Force, Size, Stress

_THICKNESSES = (6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0)
_STRAP, _WIDEST_PLATE, _LONGEST_NAIL = 2.0, 120.0, 60.0  # mm
_CLEAT, _CLEAT_WIDTH = 20.0, 90.0  # mm
_THICK_PLATE = 25.0  # mm of steel, which stand for the concrete that clamps a bolt
_HELD, _HOLDING = N_("In the piece"), N_("In its support")
_FOOT = Rule("foot", N_("Bending of the plate's foot"), N_("Use a thicker plate."), "EN 1993-1-1")
_PART = Rule("part", N_("Part"), N_("Use a bolted plate, or a part from a catalogue."))


@formula("F_Rd", N_("Force that yields the foot"), "EN 1993-1-1")
def foot_resistance(w: Size, t: Size, f_y: Stress, e: Size) -> Force:
    return w * t**2 * f_y / (4 * e)


class Design:
    """`actions` are the connector's: down, along its support, and across it as a withdrawal."""

    def __init__(
        self,
        connector: ConnectorInputs,
        part: Designed,
        fixings: Fixings,
        settings: Settings,
        actions: Sequence[JointAction],
        states: States,
    ) -> None:
        self.connector, self.part, self.fixings, self.settings, self.states = (
            connector,
            part,
            fixings,
            settings,
            states,
        )
        self.type, self.is_nailed = TYPES[connector.type], part.designed != "bolts"
        self.is_cleat = part.designed == "cleat"
        self.actions = [self._on_fasteners(action) for action in actions]
        is_pair = part.both_faces or connector.type in ("hanger", "post_base")
        self.plates = 2 if is_pair and not self.is_nailed else 1
        self.width = min(connector.piece.h, _WIDEST_PLATE)
        self.has_foot = connector.type in ("hold_down", "post_base") and states.shear.min() < 0

    def _on_fasteners(self, action: JointAction) -> JointAction:
        down, side, _, across = action.forces
        if self.connector.type == "anchor":
            return action._replace(forces=Forces(side, across, 0.0, -down))
        if self.connector.type == "angle":
            return action._replace(forces=Forces(side))
        is_hanger = self.connector.type == "hanger"
        return action._replace(
            forces=Forces(down if is_hanger else -down, side), bears=not is_hanger
        )

    def _foot_ratio(self, thickness: float, state: JointState) -> float:
        anchor = self.connector.anchor
        lever = (
            self.connector.piece.b / 4
            if self.plates == 2
            else 1.5 * (anchor.diameter if anchor else 16)
        )
        row = N_("A quarter of the post") if self.plates == 2 else N_("Half of the anchor's washer")
        look_up(Lookup("e", N_("Lever of the anchor"), lever, SIZE, "", row))
        force = steel_force.named("F_Ed", F="V")(
            load_factor(self.fixings.is_factored), 1, state.written("shear")
        )
        return steel_ratio(
            force, foot_resistance(self.width, thickness, look_up(PLATE_YIELD), lever)
        )

    @cached_property
    def thickness(self) -> float:
        if self.is_cleat:
            return self.part.thickness or _CLEAT
        if self.part.thickness or not self.has_foot:
            return self.part.thickness or (_STRAP if self.is_nailed else _THICKNESSES[0])
        lifted = self.states[self.states.shear.argmin()]
        with searching():
            return next(
                (t for t in _THICKNESSES if self._foot_ratio(t, lifted) <= 1), _THICKNESSES[-1]
            )

    def _joint(self, piece: Rectangle, across: bool, plates: int, d: float) -> GroupInputs:
        is_long = not across and self.connector.type != "angle"
        steel = Layer(STEEL_PLATE, self.thickness, self.width if is_long else None)
        if self.is_cleat:
            steel = Layer(self.connector.material, self.thickness, _CLEAT_WIDTH, continuous=True)
        timber = Layer(self.connector.material, piece.b, piece.h, across, continuous=not is_long)
        length = min(piece.b + self.thickness, _LONGEST_NAIL) if self.is_nailed else None
        return self.fixings.joint([steel, timber, steel][: plates + 1], d, length, self.actions)

    def _fewest(self, piece: Rectangle, across: bool, plates: int) -> GroupInputs:
        """With the thinnest fastener that passes. If none does, two of the thinnest."""
        nail = self.fixings.nail[0] if self.is_cleat else self.fixings.strap_nail
        sizes = [nail or 0.0] if self.is_nailed else self.fixings.bolts
        joints = [
            self._joint(piece, across, plates, d)
            for d in ([self.part.diameter] if self.part.diameter else sizes)
        ]
        for joint in joints:
            if found := self.fixings.laid_out(joint, self.settings):
                # One bolt would let a hold-down turn, and prise its anchor.
                return (
                    found.model_copy(update={"per_row": 2})
                    if self.has_foot and found.count == 1
                    else found
                )
        return joints[0].model_copy(update={"rows" if across else "per_row": 2})

    def check(self, sheet: Sheet) -> None:
        connector, fixings = self.connector, self.fixings
        if connector.type == "anchor" and connector.anchor:
            self._check_sill(sheet, connector.anchor)
            return
        if self.is_cleat and connector.type not in ("tie", "angle"):
            with _PART.on(sheet) as verdict:
                verdict.require(False, N_("A cleat serves only as a tie or against sliding."))
            return
        if self.part.designed == "nails" and not fixings.strap_nail:
            with _PART.on(sheet) as verdict:
                verdict.require(False, N_("This norm gives no load to nails through steel."))
            return
        ends = [("piece", _HELD, self._fewest(connector.piece, self.type.across, self.plates))]
        if not self.type.on_concrete:
            ends.append(
                (
                    "support",
                    _HOLDING,
                    self._fewest(
                        connector.support or connector.piece,
                        self.type.across,
                        self.plates if self.part.both_faces else 1,
                    ),
                )
            )
        length, counted = 0.0, []
        for key, title, joint in ends:
            inner = fixings.checked(joint, self.settings, sheet.uses)
            take_over(sheet, inner, key, title, "part")
            counted.append(inner.section)
            length += (joint.per_row - 1) * inner.results["spacing"][
                "pitch"
            ] + 12 * joint.fastener.diameter
        if self.has_foot:
            check_worst(
                sheet,
                _FOOT,
                [self.states[self.states.shear.argmin()]],
                partial(self._foot_ratio, self.thickness),
            )
            bent = N_("The bending that an off-centre plate puts in the piece.")
            note(NoteKind.UNCHECKED, bent)
        if connector.type == "hanger":
            folded = N_("Fold or weld each plate square, so that it lies flat on both pieces.")
            note(NoteKind.REQUIREMENT, folded)
        steel = N_("{part}, steel of {thickness}")(
            part=self.type.title, thickness=Amount(self.thickness, SHANK)
        )
        if self.is_cleat:
            steel = N_("{part}, timber cleat of {thickness} × {width}")(
                part=self.type.title,
                thickness=Amount(self.thickness, SHANK),
                width=Amount(_CLEAT_WIDTH, SHANK),
            )
        sheet.section = joined("; ", steel, joined(" + ", *counted))
        sizes = self.thickness, 10.0 * ceil(length / 10)
        named = N_("{fastener}, {length} long")(fastener=steel, length=Amount(sizes[1], SHANK))
        sheet.hardware.append(
            Hardware(
                named,
                self.plates,
                f"{'cleat' if self.is_cleat else 'steel'}_{connector.type}",
                sizes,
            )
        )

    def _check_sill(self, sheet: Sheet, anchor: Anchor) -> None:
        sill = self.connector.piece
        layers = (
            Layer(self.connector.material, sill.b, sill.h, continuous=True),
            Layer(STEEL_PLATE, _THICK_PLATE),
        )
        inner = self.fixings.checked(
            self.fixings.joint(layers, anchor.diameter, None, self.actions),
            self.settings,
            sheet.uses,
        )
        # The plate only stands for the concrete, the anchor has its own checks, and it is one of a
        # row.
        inner.checks = [
            each
            for each in inner.checks
            if not each.key.startswith(("plate_", "bolt_steel", "count"))
        ]
        inner.general = [
            each
            for each in inner.general
            if not (isinstance(each, Note) and each.clause.startswith(STEEL))
        ]
        inner.hardware, inner.figures = (
            [each for each in inner.hardware if each.sort == "washer"],
            [],
        )
        take_over(sheet, inner, "sill", N_("In the sill"), "anchor")
        note(NoteKind.ASSUMPTION, N_("The concrete holds the bolt as a thick steel plate would."))
        sheet.section = N_("Anchor bolt Ø{d}, embedded {depth}")(
            d=Amount(anchor.diameter, SHANK), depth=Amount(anchor.embedment, SHANK)
        )
