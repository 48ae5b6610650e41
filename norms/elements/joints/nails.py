"""How deep a nail goes, and what it needs when that is not enough."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from norms.elements.joints.figures import Fastener, JointFigure
from norms.elements.joints.pieces import SHANK, Nail
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, note
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SIZE, Amount, Size

PENETRATES = N_("Penetration in the last piece")
SQUARE = N_("The fasteners are driven square to the grain, and not into an end.")


@formula("p", PENETRATES)
def point_depth(L: Size, t_0: Size, t_p: Size) -> Size:
    return min(L - t_0, t_p)


def nail_name(diameter: float, length: float) -> Text:
    return N_("Nail Ø{d} × {length}")(d=diameter, length=Amount(length, SHANK))


def nail_of(nail: Nail, driven: str = "side") -> Fastener:
    name = nail_name(nail.diameter, nail.length)
    return Fastener("nail", name, nail.diameter, nail.length, driven=driven)


def penetration(nail: Nail, thicknesses: Sequence[float], least: float) -> float:
    """Refuses a nail that stops short of the last piece, and says what would reach `least`."""
    *before, last = thicknesses
    depth = point_depth(nail.length, sum(before), last)
    if depth <= 0:
        short = N_("The nail does not reach the last piece.")
        raise OutsideNorm(joined(" ", short, *needs_to_reach(nail, thicknesses, least)))
    return depth


def too_thin(index: int, least: float) -> Text:
    thin = N_("Piece {number} must be at least {thickness} thick.")
    return thin(number=index + 1, thickness=Amount(least, SIZE))


def needs_to_reach(nail: Nail, thicknesses: Sequence[float], least: float) -> Iterator[Text]:
    """Says what must change for the point to go `least` into the last piece."""
    *before, last = thicknesses
    if nail.length - sum(before) < least - 1e-6:
        longer = N_("The nail must be at least {length} long.")
        yield longer(length=Amount(sum(before) + least, SHANK))
    if last < least - 1e-6:
        yield too_thin(len(before), least)


def mark_depths(sheet: Sheet, thin: Iterable[int], short: bool) -> None:
    """Marks on the drawing: the pieces that are too thin, and a point that is too shallow."""
    sheet.figures = [
        replace(each, too_thin=frozenset(thin), too_short=short)
        if isinstance(each, JointFigure)
        else each
        for each in sheet.figures
    ]


def warn_if_it_comes_out(nail: Nail, thicknesses: Sequence[float]) -> None:
    if (out := nail.length - sum(thicknesses)) > 1e-6:
        text = N_(
            "The nail comes out by {length}, which adds nothing. Clinch it, or use a shorter one."
        )
        note(NoteKind.WARNING, text(length=Amount(out, SHANK)))
