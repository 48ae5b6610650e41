"""The inputs with which a joist, a rafter, a beam, a lintel or a plate is checked."""

import json
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import ceil, floor, inf
from typing import Any, NamedTuple

from norms.building.carried import largest, overturning_loads, seat_of, typed_loads
from norms.building.choosing import Case
from norms.building.covers import Cover
from norms.building.forces import Envelope
from norms.building.job import Job
from norms.building.lines import ON
from norms.building.pieces import Load, Member, Piece, Run, Support, Upright
from norms.building.plan import Thing
from norms.building.studs import thickness_of
from norms.building.walls import WallFrame
from norms.building.written import by_case, deg, kn, kn_m, kn_m2, metres, mm, named
from norms.schema.fields import Stored

_SHARING = 600.0  # mm, up to which parallel members share a load
# The least and the most length of a seat, in mm.
_IN_A_HANGER, _ON_A_BEAM, _ON_A_POST = (60.0, 150.0), (40.0, 90.0), (45.0, 185.0)
_REPEATED = ("joist", "trimmer", "rafter", "jack", "valley")


class _Reach(NamedTuple):
    """The member as its sheet has it: an overhang too short to count is left out."""

    first: float
    places: list[float]
    last: float

    @classmethod
    def of(cls, member: Member) -> "_Reach":
        places = [round(each.at) for each in member.supports]
        places[-1] = max(places[-1], places[-2] + 100)
        first, last = (
            end if abs(end - place) > ON else place
            for end, place in ((0, places[0]), (round(member.length), places[-1]))
        )
        return cls(first, [*places], max(last, places[-1]))

    def place(self, along: float) -> float:
        return min(max(round(along), self.first), self.last) - self.first

    def stretch(self, start: float, end: float) -> Stored:
        """No keys for all of it."""
        start, end, whole = self.place(start), self.place(end), self.last - self.first
        return ({"start": metres(start)} if start > 1 else {}) | (
            {"end": metres(end)} if end < whole - 1 else {}
        )


def _widths(loads: Sequence[Load]) -> list[tuple[float, float, float]]:
    """The width of floor on each stretch of a joist."""
    found: list[tuple[float, float, float]] = []
    for a, b in pairwise(sorted({round(at) for each in loads for at in (each.start, each.end)})):
        width = ceil(
            sum(e.area / (e.end - e.start) for e in loads if e.start < (a + b) / 2 < e.end) - 0.01
        )
        if found and found[-1][2] == width:
            found[-1] = found[-1][0], b, width
        else:
            found.append((a, b, width))
    return [each for each in found if each[2] >= 10]


def carried_width(member: Member) -> float:
    """Gives the width of roof that a truss or a rafter carries, and at least its spacing."""
    own = [each for each in member.loads if each.cover and each.area > 0]
    length = max((each.end for each in own), default=1) - min(
        (each.start for each in own), default=0
    )
    return max(
        5 * ceil(sum(each.area for each in own) / max(length, 1) / 5 - 0.01),
        member.thing.drawn.spacing,
    )


def excess_loads(members: Sequence[Member], covers: Mapping[Thing[Any], Cover]) -> list[Stored]:
    """Gives what a valley adds to the roof that it stands on, as loads on all of that one."""
    own = Envelope.of(covers[members[0].thing].per_area)
    over = [
        (each.name, Envelope.of(each.forces / each.area))
        for m in members
        for each in m.loads
        if each.cover not in (None, m.thing) and each.area > 0
    ]
    if not over:
        return []
    excess = Envelope(
        *(
            max(a - b, 0.0) * 1e6
            for a, b in zip(largest(size for _, size in over), own, strict=True)
        )
    )
    return [
        keys | {"area": kn_m2(value / 1e6), "direction": "plan"} | named(name for name, _ in over)
        for keys, value in by_case(excess)
        if keys["case"] != "W"
    ]


def _cover_loads(
    member: Member, reach: _Reach, covers: Mapping[Thing[Any], Cover]
) -> tuple[list[Stored], float]:
    """Its own strip of floor or roof, and the largest width of it."""
    spacing, loads = member.thing.drawn.spacing, covers[member.thing].loads()
    if covers[member.thing].shape:
        widths = [(0.0, member.length, carried_width(member))]
        loads += excess_loads([member], covers)
    else:
        widths = _widths([each for each in member.loads if each.cover]) or [
            (0.0, member.length, spacing)
        ]
        if (reach.first, reach.last) == (reach.places[0], reach.places[-1]) or len(widths) > 3:
            widths = [(0.0, member.length, max(spacing, *(width for *_, width in widths)))]
    found = [
        load | reach.stretch(start, end) | ({"width": mm(width)} if width != spacing else {})
        for start, end, width in widths
        if reach.place(end) > reach.place(start)
        for load in loads
    ]
    return found, max(width for *_, width in widths)


def seat_on(job: Job, member: Member, support: Support, on_a_post: bool) -> tuple[float, float]:
    """Gives the least and the most that a member may bear on a support with.

    `on_a_post` lets it take a post that stands out of its wall.
    """
    on, share, stud = support.on, 2 if support.is_shared else 1, job.practice.stud[0]
    if support.hangs:
        return _IN_A_HANGER
    if member.role in ("plate", "lintel"):
        return stud, stud * (4 if member.role == "lintel" else 1)
    if isinstance(on, WallFrame):
        room = (
            thickness_of(job, on)
            if on.line.axis != member.axis or member.family == "hip"
            else 4 * stud
        )
        is_over_a_post = (
            on_a_post
            and support.is_heavy
            and not on.is_open_at(member.point(support.at)[on.line.axis])
        )
        return min(room, thickness_of(job, on)) / share, max(
            room / share, _ON_A_POST[1] * is_over_a_post
        )
    thing = (
        on.spans[0].thing if isinstance(on, Run) else on.thing if isinstance(on, Piece) else None
    )
    least, most = _ON_A_POST if isinstance(on, Upright) else _ON_A_BEAM
    if (
        thing
        and thing.origin.split("/")[1] in ("beams", "posts")
        and (fixed := thing.drawn.section)
    ):
        most = min(most, max(fixed.b * fixed.plies, fixed.h * isinstance(on, Upright)) / share)
    return min(least, most), most


def bearing_range(job: Job, member: Member, on_a_post: bool) -> tuple[float, float]:
    seated = [each for each in member.supports if not each.hangs] or member.supports
    seats = [seat_on(job, member, each, on_a_post) for each in seated]
    shortest = max(min(b.at - a.at for a, b in pairwise(member.supports)) - 1, 100)
    most = floor(min(shortest, *(most for _, most in seats)))
    return min(most, *(floor(least) for least, _ in seats)), most


def _restraint(job: Job, member: Member, loads: Sequence[Load], reach: _Reach) -> Stored:
    """The joists or rafters that rest on a beam hold its edge."""
    held = sorted(
        {*reach.places, *(each.at for each in loads if each.source and each.source.role != "plate")}
    )
    gap = max(b - a for a, b in pairwise(held))
    if member.role in ("plate", "lintel") or gap > 1250 or len(held) == len(reach.places):
        return {"lateral_restraint": "supports"}
    spaced = "restraint_spacing" in job.norm.kind("beam").model.model_fields
    return {"lateral_restraint": "intermittent"} | (
        {"restraint_spacing": metres(max(50 * ceil(gap / 50), 100))} if spaced else {}
    )


def _dead_share(load: Envelope) -> float:
    """Past a half, creep under NCh 1198 grows with it, so a lighter member may sag more."""
    whole = load.dead + load.live + load.stored + load.roof_live + load.snow
    return max(round(load.dead / whole, 3), 0.5) if whole > 0 else 1.0


def member_case(
    job: Job, member: Member, covers: Mapping[Thing[Any], Cover], on_a_post: bool = False
) -> Case:
    reach = (
        _Reach.of(member)
        if member.stands
        else _Reach(0, [0, round(member.length)], round(member.length))
    )
    spans = [b - a for a, b in pairwise(reach.places)]
    overhangs = reach.places[0] - reach.first, reach.last - reach.places[-1]
    inputs: Stored = {"material": job.material, "spans": list(map(metres, spans))}
    inputs |= {"overhangs": list(map(metres, overhangs))} if any(overhangs) else {}
    inputs |= {"slope": deg(member.slope)} if member.slope else {}
    is_repeated = member.family in _REPEATED
    others = [each for each in member.loads if not (each.is_hidden or (each.cover and is_repeated))]
    loads, width = _cover_loads(member, reach, covers) if is_repeated else ([], 0.0)
    plain = json.dumps(
        [{key: value for key, value in load.items() if key != "width"} for load in loads]
    )
    if is_repeated:
        spacing = member.thing.drawn.spacing
        shares = (
            spacing <= _SHARING
            and member.family in ("joist", "rafter")
            and all(each.repeats for each in others)
        )
        inputs |= {"spacing": mm(spacing), "load_sharing": shares}
    else:
        inputs |= _restraint(job, member, others, reach)
    inputs |= (
        job.practice.roof_member if member.slope else job.practice.joist if is_repeated else {}
    )
    inputs |= {"self_weight": False} if member.role == "plate" else {}
    if any(each.hangs for each in others) or any(each.hangs for each in member.supports):
        inputs |= {"seated": False}
    typed, seats = typed_loads(member, others, job.orthogonal), []
    upright = {"direction": "vertical"} if member.slope else {}
    for each in typed:
        start, end = reach.place(each.start), reach.place(each.end)
        for keys, value in by_case(each.size):
            if end > start:
                loads.append(
                    keys
                    | {"line": kn_m(value / (end - start))}
                    | reach.stretch(each.start, each.end)
                    | named(each.names)
                    | ({"direction": "plan"} if member.slope else {})
                )
                continue
            if each.seat:
                seats.append((len(loads), each.seat.x, each.seat.y))
            loads.append(
                keys | {"point": kn(value), "at": metres(start)} | named(each.names) | upright
            )
    for load, case, value in overturning_loads(
        [each.load for each in typed if each.load], job.orthogonal
    ):
        if seat := seat_of([load]):
            seats.append((len(loads), seat.x, seat.y))
        loads.append(
            {"case": case, "point": kn(value), "at": metres(reach.place(load.at))}
            | named([load.name])
            | upright
        )
    inputs["loads"] = (
        loads if loads or member.role != "plate" else [{"case": "D", "line": kn_m(0.01)}]
    )
    bearing = bearing_range(job, member, on_a_post) if member.stands else _ON_A_BEAM
    along = [
        thickness_of(job, s.on)
        for s in member.supports
        if isinstance(s.on, WallFrame) and s.on.line.axis == member.axis
    ]
    if member.role == "lintel":
        along = [
            thickness_of(job, frame)
            for frame in member.supports[0].on.walls  # type: ignore[union-attr]
            if frame.wall is member.thing
        ]
    found = Case(member, "beam", inputs, None, (), seats, bearing, min(along, default=inf))
    whole = reach.last - reach.first
    if (
        len(spans) == 1
        and not any(overhangs)
        and all(reach.place(each.end) - reach.place(each.start) >= whole - 1 for each in typed)
    ):
        # A simple span under even loads is no worse than a longer or a heavier one.
        lines = [
            sum(values) / whole for values in zip(*(each.size for each in typed), strict=True)
        ] or [0.0] * len(Envelope._fields)
        rest = {key: value for key, value in inputs.items() if key not in ("spans", "loads")}
        lifts = round(lines[0], 2) if Envelope(*lines).may_lift else 0.0
        found.shape, found.measures = (
            (plain, json.dumps(rest), bearing, found.widest_seat, lifts),
            (whole, width, *lines, _dead_share(Envelope(*lines))),
        )
    else:
        unnamed = [{key: value for key, value in load.items() if key != "name"} for load in loads]
        found.shape = json.dumps([inputs | {"loads": unnamed}, seats, bearing, found.widest_seat])
        found.measures = (whole, width, sum(abs(value) for each in typed for value in each.size))
    return found


def width_needed(members: Sequence[Member]) -> float:
    """Gives the width that a beam must have for the seats of what rests on it."""
    seats = [
        (load.seat, m.axis)
        for m in members
        for load in m.loads
        if load.seat and load.source and load.source.axis != m.axis
    ]
    return max((seat[1 - axis] * (1 + seat.is_shared) for seat, axis in seats), default=0.0)
