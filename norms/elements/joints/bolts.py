"""Bolts and their washers, under any norm."""

from collections.abc import Sequence
from math import pi

from norms.elements.joints.figures import Fastener
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.pieces import SHANK, Bolt, Piece
from norms.elements.joints.states import States
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_, Text
from norms.sheet.units import Amount, Area, Size

_MILD_STEEL = 240  # MPa


@formula(
    "A_w",
    N_("Area of a washer, less a hole 2 mm over the bolt"),
    units={"D_w": "mm", "d": "mm", "return": "mm2"},
)
def washer_area(D_w: Size, d: Size) -> Area:
    return pi * (D_w**2 - (d + 2) ** 2) / 4


def bolt_name(diameter: float) -> Text:
    return N_("Bolt Ø{d}")(d=Amount(diameter, SHANK))


def bolt_of(bolt: Bolt) -> Fastener:
    return Fastener("bolt", bolt_name(bolt.diameter), bolt.diameter, washer=bolt.washer_diameter)


def under_washers(pieces: Sequence[Piece]) -> list[Piece]:
    """Gives the timber that the head and the nut press on, through a plate if there is one."""
    return [next(p for p in order if p.is_timber) for order in (pieces, reversed(pieces))]


def note_bolt_requirements(sheet: Sheet, joint: GroupInputs, bolt: Fastener, clause: str) -> None:
    if on_timber := sum(piece.is_timber for piece in (joint.pieces[0], joint.pieces[-1])):
        size = Amount(bolt.washer, SHANK)
        washers = N_("Put a washer of at least {size} under each head and nut that meets timber.")
        note(NoteKind.REQUIREMENT, washers(size=size), clause)
        name = N_("Washer Ø{d}")(d=size)
        sheet.hardware.append(Hardware(name, on_timber * joint.count, "washer", (bolt.washer,)))


def note_unchecked_steel(states: States, count: int, diameter: float, field: str) -> None:
    """Notes that the bolts' steel is not checked.

    It could govern only where a shank works at more than a quarter of mild steel's yield.
    """
    if not states.pulled:
        return
    text = N_("The steel of the bolts in tension, and of their washers.")
    if states.withdrawal.max() / (count * pi * diameter**2 / 4) > _MILD_STEEL / 4:
        open_point(PointKind.UNCHECKED, text, field=field)
    else:
        note(NoteKind.UNCHECKED, text)
