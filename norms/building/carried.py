"""What other pieces put on a member, as the few loads that its sheet lists."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from norms.building.forces import SIDEWAYS, SIZING, Envelope, Forces, forces
from norms.building.lines import EXACT
from norms.building.pieces import Load, Member, Seat
from norms.building.written import LEAST

_FEWEST_IN_A_ROW, _WIDEST_IN_A_ROW, _ALIKE = 6, 850.0, 0.1
_HUNG = Seat(150.0, inf)  # what hangs crushes nothing


class TypedLoad(NamedTuple):
    """A load that the sheet takes as a number. `size` is over its whole length, if it has one."""

    size: Envelope
    names: Sequence[str]
    start: float
    end: float
    load: Load | None = None  # a heavy one, which stands alone
    seat: Seat | None = None


def largest(envelopes: Iterable[Envelope], times: float = 1.0) -> Envelope:
    return Envelope(*(times * max(values, key=abs) for values in zip(*envelopes, strict=True)))


def _is_like(one: Envelope, other: Envelope) -> bool:
    return sum(abs(a - b) for a, b in zip(one, other, strict=True)) <= _ALIKE * sum(map(abs, one))


def seat_of(loads: Sequence[Load]) -> Seat | None:
    """Along the member and across it. A joist or a rafter bears on all of its width."""
    seats = [
        _HUNG
        if each.hangs
        else Seat(each.source.size.width, inf)
        if each.source and each.source.size and each.seat
        else each.seat
        for each in loads
    ]
    return min(filter(None, seats), default=None)


def _rows(loads: Sequence[Load], length: float, orthogonal: float) -> Iterator[TypedLoad]:
    """Many like reactions at one spacing become a line load, which bends the member no less."""
    places: dict[int, list[Load]] = defaultdict(list)
    for each in loads:
        places[round(each.at)].append(each)
    points = [
        TypedLoad(
            Envelope.of(sum((each.forces for each in own), forces()), orthogonal),
            [each.name for each in own],
            at,
            at,
            seat=seat_of(own),
        )
        for at, own in sorted(places.items())
    ]
    runs: list[list[TypedLoad]] = []
    for point in points:
        run = runs[-1] if runs else []
        gap = point.start - run[-1].start if run else inf
        is_even = gap <= _WIDEST_IN_A_ROW and (
            len(run) < 2 or abs(gap - (run[1].start - run[0].start)) <= 2
        )
        if (
            is_even
            and _is_like(run[0].size, point.size)
            and run[0].start >= gap / 2
            and point.start <= length - gap / 2
        ):
            run.append(point)
        else:
            runs.append([point])
    for run in runs:
        if len(run) < _FEWEST_IN_A_ROW:
            yield from run
            continue
        # The two at its ends stay whole, so that the sheet checks the bearing under them.
        yield from (run.pop(0), run.pop())
        gap, count = run[1].start - run[0].start, len(run)
        size = largest((each.size for each in run), count * (1 + 1 / (count + 2) ** 2))
        yield TypedLoad(
            size,
            [name for each in run for name in each.names],
            run[0].start - gap / 2,
            run[-1].start + gap / 2,
        )


def _without_overturning(force: Forces) -> Forces:
    found = force.copy()
    found[[place for table in (SIDEWAYS, SIZING) for pair in table.values() for place in pair]] = 0
    return found


def typed_loads(member: Member, loads: Sequence[Load], orthogonal: float) -> list[TypedLoad]:
    loads = [
        each._replace(seat=Seat(each.seat.y, each.seat.x)) if each.seat and member.axis else each
        for each in loads
    ]
    lines: dict[tuple[float, float], list[Load]] = defaultdict(list)
    heavy, close = [], []
    for each in loads:
        if each.end - each.start > EXACT:
            lines[round(each.start), round(each.end)].append(each)
        elif each.repeats:
            close.append(each)
        else:
            heavy.append(
                TypedLoad(
                    Envelope.of(_without_overturning(each.forces)),
                    [each.name],
                    each.at,
                    each.at,
                    each,
                    seat_of([each]),
                )
            )
    spread = [
        TypedLoad(
            Envelope.of(sum((each.forces for each in own), forces()), orthogonal),
            [each.name for each in own],
            *ends,
        )
        for ends, own in sorted(lines.items())
    ]
    return [
        *spread,
        *_rows(close, member.length, orthogonal),
        *sorted(heavy, key=lambda each: each.start),
    ]


def overturning_loads(
    heavy: Sequence[Load], orthogonal: float
) -> Iterator[tuple[Load, str, float]]:
    """The chords of a wall press and lift together, so each keeps its sign in each alternative."""
    for family in SIDEWAYS if heavy else ():
        pairs = np.array(
            [
                [
                    max(each.forces[a], each.forces[b], key=abs)
                    for a, b in zip(SIZING[family], SIDEWAYS[family], strict=True)
                ]
                for each in heavy
            ]
        )
        acts = np.abs(pairs).max(axis=0) >= LEAST
        ways: list[tuple[float, float]] = [(1, 0), (-1, 0), (0, 1), (0, -1)]
        if family == "E":
            ways = (
                [(1, orthogonal), (1, -orthogonal), (orthogonal, 1), (-orthogonal, 1)]
                if acts.all() and orthogonal
                else ways[::2]
            )
        ways = [way for way in ways if acts[int(abs(way[1]) == 1)]]
        for number, way in enumerate(ways, 1):
            case = f"{family}{number}" if len(ways) > 1 else family
            yield from (
                (load, case, value)
                for load, value in zip(heavy, (pairs @ way).tolist(), strict=True)
                if abs(value) >= LEAST
            )
