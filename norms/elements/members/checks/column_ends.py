"""The two ends of a column: what must hold them, what rests on it, and what it bears on."""

from collections.abc import Callable, Sequence
from math import pi

from norms.elements.members.checks.axial import could_govern
from norms.elements.members.checks.rules import BEARING, check_worst
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.inputs.axial_links import AxialLink
from norms.mechanics.sections import Section
from norms.sheet.forces import Seat
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import FORCE, MOMENT, Amount

_FIT = 1.02  # sizes in inches and in mm differ by this much
_WIDEST_SHARED = 610.0  # mm between members that share a load
_NEGLIGIBLE = 1e-3
_BEARING = BEARING._replace(
    advice=N_("Use a larger section or a denser plate, or bear it on steel or concrete.")
)
_TOO_SMALL = N_(
    "The bearing of a member is checked on a larger seat than the post under it gives. Shorten "
    "its bearing, enlarge the post, or give the post a cap."
)


def note_end_restraints(states: Sequence[AxialState], is_free: bool) -> None:
    if is_free:
        force, moment = (_largest(states, end) for end in ("foot", "moment"))
        if moment > _NEGLIGIBLE:
            text = N_("Its foot must be fixed for a moment of {moment} and a shear of {force}.")
            sizes = {"moment": Amount(moment, MOMENT), "force": Amount(force, FORCE)}
            note(NoteKind.REQUIREMENT, text(**sizes))
        return
    held = N_("With k of 1 or less, both its ends are held sideways, in every direction.")
    note(NoteKind.ASSUMPTION, held)
    if (force := _largest(states, "top")) > _NEGLIGIBLE:
        text = N_("What holds its top must take {force} sideways.")
        note(NoteKind.REQUIREMENT, text(force=Amount(force, FORCE)))


def _largest(states: Sequence[AxialState], end: str) -> float:
    """Over the combinations. Loads whose sense is not known add."""
    pushes = [(a, value) for a in states[0].actions if (value := getattr(a.ends, end))]
    combinations = {id(state.combination): state.combination for state in states}
    return max(
        sum(
            abs(force)
            for action, value in pushes
            if (force := under.factor(action.case) * value) * sense > 0 or action.case == "D"
        )
        for under in combinations.values()
        for sense in (1, -1)
    )


def compare_seats(links: Sequence[AxialLink], post: Section, is_stud: bool) -> None:
    """Opens a point where a source's bearing check counts on more than this post gives."""
    seats = [
        (link, link.output.seat)
        for link in links
        if link.output.is_support and link.output.seat.bearing_length
    ]
    short = [link for link, seat in seats if not _fits(seat, post, is_stud or not link.is_whole)]
    direct = [] if is_stud else [(link, seat) for link, seat in seats if link.is_whole]
    needed = sum((seat.bearing_length or 0) * (seat.b or 0) for _, seat in direct)
    if not short and needed > _FIT**2 * post.width * post.h * (pi / 4 if post.round else 1):
        short = [link for link, _ in direct]
    if short:
        others = list(dict.fromkeys(link.source for link in short))
        open_point(PointKind.MISMATCH, _TOO_SMALL, field="section", others=others)


def _fits(seat: Seat, post: Section, on_a_plate: bool) -> bool:
    """A wall's plate is as wide as its studs are deep, and longer than any seat."""
    sides = seat.bearing_length or 0.0, seat.b or 0.0
    if on_a_plate:
        return sides[0] <= _FIT * max(post.width, post.h)
    own = sorted((post.width, post.h))
    return all(side <= _FIT * room for side, room in zip(sorted(sides), own, strict=True))


def doubt_load_sharing(links: Sequence[AxialLink]) -> None:
    sparse = [
        link.source
        for link in links
        if link.output.is_support and (link.output.spacing or 0) > _WIDEST_SHARED
    ]
    if sparse:
        text = N_(
            "It counts on load sharing, but what rests on it stands too far apart to load its "
            "neighbours too."
        )
        open_point(PointKind.MISMATCH, text, field="load_sharing", others=sparse)


def doubt_holes_when_pulled(sheet: Sheet, least_left: float = 0.75) -> None:
    """Opens a point where holes could fail a column that is pulled.

    `least_left` is the share of its strength in tension that holes may leave.
    """
    if any(check.key == "tension" and (check.ratio or 0) > least_left for check in sheet.checks):
        text = N_("It is pulled, and the holes of its connections could govern. Check it as a tie.")
        open_point(PointKind.UNCHECKED, text)


def check_end_bearing(
    sheet: Sheet,
    bears_on: str | None,
    states: Sequence[AxialState],
    clause: str,
    across_the_grain: Callable[[AxialState], float],
) -> None:
    """Checks the bearing at a column's ends.

    `across_the_grain` is the ratio of a plate of the same timber under the whole end.
    """
    heaviest = {s.combination.duration: s for s in sorted(states, key=lambda s: s.net_axial)}
    pushed = [state for state in heaviest.values() if state.net_axial > 0]
    if bears_on == "plate" and pushed:
        check_worst(sheet, _BEARING.of(clause), pushed, across_the_grain)
    else:
        note_unchecked_bearing(bears_on, could_govern(pushed, across_the_grain), clause)


def note_unchecked_bearing(bears_on: str | None, crushes: bool, clause: str) -> None:
    if bears_on == "rigid":
        text = N_(
            "Its ends must bear on steel, concrete or end grain, or on a seat that is checked."
        )
        note(NoteKind.REQUIREMENT, text)
    elif crushes:
        text = N_("It would crush a plate or a beam of its own timber. Say what its ends bear on.")
        open_point(PointKind.UNCHECKED, text, clause, "bears_on")
    elif bears_on is None:
        text = N_("Its ends bear on nothing weaker than its own timber across the grain.")
        note(NoteKind.ASSUMPTION, text)
