"""How a force lands on a piece, and how a piece hands it on."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import dist, sqrt

import numpy as np

from norms.building.forces import D, Forces, forces, share_of
from norms.building.lines import EXACT, Point, point_on
from norms.building.pieces import Bearer, Load, Member, Piece, Seat, Target, Upright

_PLATE = 38.0  # mm: the thinnest
_GAUSS = 0.5 / sqrt(3)  # two such points weigh an even load exactly


def _add_couple(piece: Piece, couple: Forces) -> None:
    piece.couple = couple if piece.couple is None else piece.couple + couple


def put(
    target: Target, point: Point, load: Load, is_heavy: bool = False, couple: Forces | None = None
) -> Piece:
    """Puts a force on what lies at a point. What it lands aside of a centre line by is a couple."""
    piece = (
        target.piece_at(point[target.line.axis], is_heavy) if isinstance(target, Bearer) else target
    )
    if isinstance(piece, Member):
        at = piece.place_of(point)
        centre, load = piece.point(at), load._replace(at=at, start=at, end=at)
    elif isinstance(piece, Upright):
        centre = piece.at
    piece.loads.append(load)
    if dist(point, centre) > 1e-6:
        _add_couple(piece, np.outer(np.subtract(point, centre), load.forces))
    if couple is not None:
        _add_couple(piece, couple)
    return piece


def spread(target: Target, ends: tuple[Point, Point], centre: Point, load: Load) -> None:
    """Puts a load along a stretch. On a wall or a beam it must be even."""
    if isinstance(target, Bearer):
        axis = target.line.axis
        low, high = ends[0][axis], ends[1][axis]
        cuts = sorted(
            {
                low,
                high,
                *(
                    at
                    for m in target.members
                    for at in (m.start[axis], m.end[axis])
                    if low < at < high
                ),
            }
        )
        for a, b in pairwise(cuts):
            stretch = [point_on(axis, at, centre[1 - axis]) for at in (a, b, (a + b) / 2)]
            on = next(
                (m for m in target.members if m.start[axis] <= (a + b) / 2 <= m.end[axis]), None
            )
            part = load._replace(forces=load.forces * (b - a) / (high - low))
            spread(
                on or target.piece_at((a + b) / 2, False),
                (stretch[0], stretch[1]),
                stretch[2],
                part,
            )
        return
    put(target, centre, load)
    if isinstance(target, Member):
        start, end = sorted(map(target.place_of, ends))
        target.loads[-1] = target.loads[-1]._replace(start=start, end=end)


def _influence(places: Sequence[float]) -> Callable[[float], Sequence[float]]:
    """Gives each support's share of a force at a place.

    Over several supports it is the natural spline through them, which is how a beam bends.
    """
    if len(places) == 2:
        near, far = places
        return lambda x: ((far - x) / (far - near), (x - near) / (far - near))
    count, gaps, unit = len(places), np.diff(places), np.eye(len(places))
    matrix = np.diag(2 * (gaps[:-1] + gaps[1:])) + np.diag(gaps[1:-1], 1) + np.diag(gaps[1:-1], -1)
    slopes = np.diff(unit, axis=0) / gaps[:, None]
    bends = np.zeros((count, count))
    bends[1:-1] = np.linalg.solve(matrix, 6 * np.diff(slopes, axis=0))

    def shares(x: float) -> Sequence[float]:
        i = min(max(bisect_right(places, x) - 1, 0), count - 2)
        t, gap = (x - places[i]) / gaps[i], gaps[i]
        # An overhang goes on straight.
        near, far = (
            (u**3 - u) if 0 <= u <= 1 else -u if u < 0 else 2 * (u - 1) for u in (1 - t, t)
        )
        found: list[float] = (
            (1 - t) * unit[i]
            + t * unit[i + 1]
            + (near * bends[i] + far * bends[i + 1]) * gap**2 / 6
        ).tolist()
        return found

    return shares


def _as_points(load: Load, places: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Places and shares. An even load is cut at the supports, since each part may be absent."""
    length = load.end - load.start
    if length < EXACT or abs(load.at - (load.start + load.end) / 2) > 1e-6:
        yield load.at, 1.0
        return
    for a, b in pairwise([load.start, *(x for x in places if load.start < x < load.end), load.end]):
        sides = (0.0,) if len(places) == 2 else (-_GAUSS, _GAUSS)
        yield from (((a + b) / 2 + side * (b - a), (b - a) / length / len(sides)) for side in sides)


def reactions(member: Member) -> list[Forces]:
    places = [each.at for each in member.supports]
    influence, found = _influence(places), [forces() for _ in places]
    for load in member.loads:
        for at, part in _as_points(load, places):
            for reaction, share in zip(found, influence(at), strict=True):
                reaction += share_of(load.forces, part * share)
    return found


def total_on(upright: Upright) -> Forces:
    return sum((load.forces for load in upright.loads), forces())


def _seat(axis: int, along: float, across: float, is_shared: bool = False) -> Seat:
    return Seat(*point_on(axis, along, across), is_shared)


def hand_down(piece: Piece) -> None:
    """Adds a piece's own weight to its loads, and puts them all on what it rests on."""
    own, size = forces({D: piece.weight}), piece.size
    if isinstance(piece, Upright):
        piece.loads.append(Load(own, "", is_hidden=True))
        axis = piece.walls[0].line.axis if piece.walls else 0
        # A sole plate spreads a stud's load at 45°.
        seat = (
            _seat(
                axis, size.width + 2 * _PLATE * bool(piece.walls and piece.family != "post"), size.h
            )
            if size
            else None
        )
        if piece.below:
            load = Load(total_on(piece), piece.mark, repeats=piece.is_common, seat=seat)
            put(piece.below, piece.at, load, not piece.is_common, piece.couple)
    elif isinstance(piece, Member) and piece.stands:
        piece.loads.append(Load(own, "", piece.length / 2, 0.0, piece.length, is_hidden=True))
        couple = None if piece.couple is None else piece.couple / len(piece.supports)
        for each, reaction in zip(piece.supports, reactions(piece), strict=True):
            each.reaction = reaction
            is_seated = size and not each.hangs and piece.role != "plate"
            seat = (
                _seat(piece.axis, piece.bearing, piece.seat_width or size.width, each.is_shared)
                if size and is_seated
                else None
            )
            load = Load(
                reaction,
                piece.mark,
                repeats=not each.is_heavy,
                hangs=each.hangs,
                seat=seat,
                source=piece,
            )
            put(each.on, piece.point(each.at), load, each.is_heavy, couple)
