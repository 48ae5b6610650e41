"""Where a joint disagrees with the element that it links to, on the unsafe side."""

from collections.abc import Iterator, Mapping, Sequence
from math import pi, radians

from norms.elements.joints.links import UPRIGHT, JointLink, LinkedForce, LinkedStrut
from norms.elements.joints.loads import JointLoad
from norms.elements.joints.pieces import Piece
from norms.elements.sections import Rectangle
from norms.sheet.forces import Seat
from norms.sheet.items import PointKind
from norms.sheet.recording import open_point
from norms.sheet.text import N_, Text
from norms.sheet.units import ANGLE, SIZE, Amount

_SAME_SIZE, _SAME_ANGLE = 1.0, radians(2)  # what rounding explains
_LARGER = N_("The joint counts on a larger piece than the {b} × {h} that its source has there.")


def _mismatch(link: JointLink, text: Text, field: str) -> None:
    open_point(PointKind.MISMATCH, text, field=field, others=[link.source])


def _fits(b: float, h: float, seat: Seat) -> bool:
    return not seat.b or not seat.h or (b <= seat.b + _SAME_SIZE and h <= seat.h + _SAME_SIZE)


def _too_large(link: JointLink, seat: Seat, field: str) -> None:
    _mismatch(link, _LARGER(b=Amount(seat.b or 0, SIZE), h=Amount(seat.h or 0, SIZE)), field)


def compare_group(
    loads: Sequence[JointLoad], pieces: Sequence[Piece], widths: Mapping[int, float]
) -> None:
    """Compares a joint with the element that loads it.

    One side of the joint must be the source's piece. `widths` are those of the timber.
    """
    sides = [side for first in (1, 0) if (side := [i for i in widths if i % 2 == first])]
    for link in loads:
        if not isinstance(link, LinkedForce):
            continue
        seat = link.output.seat
        if not any(_sides_within(sides, pieces, widths, seat)):
            _too_large(link, seat, f"pieces.{sides[0][0]}.thickness")
        if link.output.is_support and seat.slope is not None and not link.pulls:
            _compare_grain(link, [pieces[index] for index in widths], sides[0][0])


def _sides_within(
    sides: Sequence[Sequence[int]], pieces: Sequence[Piece], widths: Mapping[int, float], seat: Seat
) -> Iterator[bool]:
    for side in sides:
        thickness = sum(pieces[index].thickness for index in side)
        width = max(widths[index] for index in side)
        for there in (seat, *seat.beside):
            # The fasteners may enter by either face.
            yield _fits(thickness, width, there) or _fits(width, thickness, there)


def _compare_grain(link: LinkedForce, timber: Sequence[Piece], index: int) -> None:
    """A reaction is vertical, so it meets the source's grain at the complement of its slope."""
    seat = link.output.seat
    true = pi / 2 - max(each.slope or 0.0 for each in (seat, *seat.beside))
    typed = (piece.angle if link.acts_as == "shear" else pi / 2 - piece.angle for piece in timber)
    if max(typed) < true - _SAME_ANGLE:
        text = N_("The reaction meets its source's grain at {angle}, and no piece is loaded so.")
        _mismatch(link, text(angle=Amount(true, ANGLE)), f"pieces.{index}.angle")


def compare_notch(
    loads: Sequence[JointLoad], chord: Rectangle, strut: Rectangle, angle: float
) -> None:
    for link in loads:
        if not isinstance(link, LinkedStrut) or not angle:
            continue
        seat = link.output.seat
        if link.is_reaction and seat.beside:  # the heel of a truss
            sized = {"chord": (chord, seat), "strut": (strut, seat.beside[0])}
            angles = [abs((seat.beside[0].slope or 0.0) - (seat.slope or 0.0))]
        elif link.is_reaction and not seat.slope:  # a level beam, which rests on the strut
            sized, angles = {}, []
        else:
            sized = {"strut": (strut, seat)}
            # A bar may end in a tie or in a post. Any piece may carry an upright one.
            slope = seat.slope or 0.0
            angles = [slope] if link.is_reaction else [slope, pi / 2 - slope]
            angles = angles if 0 < slope < UPRIGHT else []
        for field, (section, there) in sized.items():
            if not _fits(section.b, section.h, there):
                _too_large(link, there, field)
        if angles and all(abs(angle - each) > _SAME_ANGLE for each in angles):
            text = N_("The joint's angle is not the {angle} that its source has there.")
            _mismatch(link, text(angle=Amount(angles[0], ANGLE)), "angle")


def compare_face(loads: Sequence[JointLoad], face: Rectangle) -> None:
    """Compares a face in contact with the element that loads it.

    A piece bears with its section, or a beam with its width over its bearing length.
    """
    for link in loads:
        if not isinstance(link, LinkedStrut):
            continue
        seat = link.output.seat
        if link.is_reaction:
            seat = Seat(seat.b, seat.bearing_length or max(face.b, face.h))
        if not _fits(face.b, face.h, seat) and not _fits(face.h, face.b, seat):
            _too_large(link, seat, "face")
