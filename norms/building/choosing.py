"""Chooses one size for a group of pieces, and finds the piece that governs it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from math import ceil, inf
from operator import ge, itemgetter
from typing import Any, NamedTuple

from norms.building import sizes
from norms.building.job import Group, Job, overridden
from norms.building.pieces import Member, Piece, Size
from norms.building.trials import Trial
from norms.building.walls import JAMB
from norms.building.written import metres, mm
from norms.schema.fields import Stored
from norms.sheet.text import Text

# A failed trial rules out sizes that lack this much of the strength or stiffness that it needed.
_PROPERTIES: tuple[tuple[tuple[str, ...], int, float], ...] = (
    (("shear",), 1, 1.1),
    (("bending",), 2, 1.25),
    (("deflection",), 3, 1.1),
)
_LEFT_BY_HOLES = 0.75


@dataclass(eq=False)
class Case:
    """One piece's inputs, but for its size.

    Among cases of one `shape`, one is covered by another whose `measures` are all as large.
    """

    piece: Piece
    kind: str
    inputs: Stored
    shape: object
    measures: tuple[float, ...] = ()
    # Of each load that bears on it: its place in the list, and its seat's length and width.
    seats: Sequence[tuple[int, float, float]] = ()
    bearing: tuple[float, float] = (0.0, 0.0)  # the least and the most
    widest_seat: float = inf
    covers: list["Case"] = field(default_factory=list)

    def sized(self, size: Size, bearing: float) -> Stored:
        stored = (
            self.inputs
            | {"section": size.section}
            | ({"material": size.material} if size.material else {})
        )
        if self.piece.role == "plate" and size.plies > 1:
            stored["section"] = size.section | {"stacked": True}
        if bearing:
            stored["bearing_length"] = mm(bearing)
        if self.piece.role == "lintel" and isinstance(self.piece, Member) and bearing > 2 * JAMB:
            stored["spans"] = [metres(self.piece.length + bearing - 2 * JAMB)]
        if size.width > self.widest_seat:
            stored["bearing_width"] = mm(self.widest_seat)
        if self.seats:
            loads = stored["loads"] = list[Any](stored["loads"])
            width = size.b if self.piece.role == "plate" else size.width
            for index, along, across in self.seats:
                loads[index] = loads[index] | {
                    "contact_length": mm(max(along * min(across / width, 1), 5))
                }
        return stored


class Tried(NamedTuple):
    case: Case
    stored: Stored
    trial: Trial
    bearing: float

    @property
    def is_sound(self) -> bool:
        """It passes, and leaves no doubt that a larger size would remove."""
        has_holes = self.case.kind == "column" and self.trial.ratio_in("tension") > _LEFT_BY_HOLES
        is_lively = any(
            each.point and each.point.field == "vibration" for each in self.trial.points
        )
        return self.trial.passed and not has_holes and not is_lively


def uncovered(cases: Iterable[Case]) -> list[Case]:
    """Gives the cases that must be checked, the largest first. Each lists those that it covers."""
    kept: dict[object, list[Case]] = defaultdict(list)
    found = []
    for case in sorted(cases, key=lambda case: case.measures, reverse=True):
        alike = kept[case.shape]
        case.covers = []
        if cover := next(
            (each for each in alike if all(map(ge, each.measures, case.measures))), None
        ):
            cover.covers.append(case)
        else:
            alike.append(case)
            found.append(case)
    return found


def _try(job: Job, case: Case, size: Size, override: Stored) -> Tried:
    """Where only its seat is too short, it takes the length that it needs, if there is room."""
    bearing, most = case.bearing
    for _ in range(3):
        stored = overridden(case.sized(size, bearing), override)
        trial = job.judge.trial(case.kind, stored)
        needed = min(5 * ceil(bearing * trial.ratio_in("bearing") / 5), most)
        if {each.key for each in trial.failures} != {"bearing"} or needed <= bearing:
            break
        bearing = needed
    return Tried(case, stored, trial, bearing)


class _Bounds:
    """What failed trials have shown that a size needs, for each timber."""

    def __init__(self) -> None:
        self._needs: dict[tuple[bool, int], float] = defaultdict(float)

    def learn(self, size: Size, trial: Trial) -> None:
        for keys, power, margin in _PROPERTIES:
            if power != 2 or size.h <= 4 * size.width:  # a slender one loses strength by tipping
                key = size.material is None, power
                self._needs[key] = max(
                    self._needs[key], size.width * size.h**power * trial.ratio_in(*keys) / margin
                )

    def rule_out(self, size: Size) -> bool:
        return any(
            size.width * size.h**power < self._needs[size.material is None, power]
            for _, power, _ in _PROPERTIES
        )


def choose(
    job: Job, cases: Sequence[Case], ladder: Sequence[Size], override: Stored
) -> tuple[Size, list[Tried]]:
    """Gives the first size with which all pass, or else the nearest, with each case's trial."""
    waiting, bounds = uncovered(cases), _Bounds()
    nearest = (True, inf), ladder[-1]
    for size in ladder:
        if bounds.rule_out(size) and size is not ladder[-1]:
            continue
        tried = []
        for index, case in enumerate(waiting):
            tried.append(_try(job, case, size, override))
            if not tried[-1].is_sound:
                waiting.insert(0, waiting.pop(index))
                break
        else:
            return size, tried
        trial = tried[-1].trial
        nearest = min(nearest, ((not trial.passed, trial.ratio), size), key=itemgetter(0))
        if trial.is_hopeless:
            nearest = nearest[0], size
            break
        if (
            cases[0].kind == "beam"
            and cases[0].piece.role != "plate"
            and not cases[0].inputs.get("tilt")
        ):
            bounds.learn(size, trial)
    return nearest[1], [_try(job, case, nearest[1], override) for case in waiting]


Ladder = Callable[[Stored | None], Sequence[Size]]  # for a timber, or for the building's


def _from_the_last(ladder: Sequence[Size], cases: Sequence[Case]) -> Sequence[Size]:
    """A piece never shrinks from one round to the next, so the rounds come to an end."""
    places = [ladder.index(case.piece.size) for case in cases if case.piece.size in ladder]
    return ladder[max(places, default=0) :]


def settle(
    job: Job,
    mark: str,
    description: Text,
    cases: Sequence[Case],
    ladder: Ladder,
    fixed: Stored | None = None,
) -> Size:
    """Sizes the cases as one group under this mark. `fixed` is the engineer's section, if any."""
    override = job.override(mark)
    material = override.get("material")
    own = sizes.given(section, material) if (section := override.get("section") or fixed) else None
    listed = [own] if own else _from_the_last(ladder(material), cases)
    if mark in job.least:
        small, area = job.least[mark]
        larger = [each for each in listed if each.width >= small.width and each.h >= small.h]
        listed = [each for each in larger if each.area >= area] or larger[-1:] or listed
    size, tried = choose(job, cases, listed, override)
    record_group(job, mark, description, size, tried)
    return size


def settle_by_size(
    job: Job,
    cases: Sequence[Case],
    ladder_of: Callable[[Case], Ladder],
    named: Callable[[Size], tuple[str, Text]],
) -> None:
    """Gives each case the first size that it passes with. Those of one size share a mark."""
    alike: dict[str, list[tuple[Size, Tried]]] = defaultdict(list)
    for case in cases:
        case.piece.size = job.classed.pop(case.piece, case.piece.size)
    for case in uncovered(cases):
        _classify(job, case, ladder_of, named, alike)
    for mark, found in alike.items():
        size, tried = found[0][0], [each for _, each in found]
        if job.override(mark):
            own = [case for each in tried for case in (each.case, *each.case.covers)]
            job.classed |= {case.piece: size for case in own}
            given = settle(job, mark, named(size)[1], own, ladder_of(own[0]))
            job.groups[mark].description = named(given)[1]
        else:
            record_group(job, mark, named(size)[1], size, tried)


def _classify(
    job: Job,
    case: Case,
    ladder_of: Callable[[Case], Ladder],
    named: Callable[[Size], tuple[str, Text]],
    alike: dict[str, list[tuple[Size, Tried]]],
) -> None:
    """Those that it covers follow it only if it takes the least size that they could have."""
    covered, ladder = case.covers, _from_the_last(ladder_of(case)(None), [case])
    size, (tried,) = choose(job, [case], ladder, {})
    follow = [
        each
        for each in covered
        if tried.is_sound and _from_the_last(ladder_of(each)(None), [each])[0] == size
    ]
    case.covers = follow
    alike[named(size)[0]].append((size, tried))
    for each in uncovered(each for each in covered if each not in follow):
        _classify(job, each, ladder_of, named, alike)


def record_group(
    job: Job, mark: str, description: Text, size: Size, tried: Sequence[Tried]
) -> Group:
    """Gives each piece its size and its verdict. The group's sheet is that of the worst."""
    worst = max(tried, key=lambda each: (each.trial.ratio, each.case.measures))
    piece = worst.case.piece
    group = Group(
        mark,
        piece.role,
        piece.thing.origin,
        piece.storey,
        description,
        worst.case.kind,
        worst.stored,
        worst.trial,
    )
    for each in tried:
        group.notes += [
            note for note in each.trial.points if note not in (*worst.trial.points, *group.notes)
        ]
        for own in (case.piece for case in (each.case, *each.case.covers)):
            own.mark, own.size, own.ratio, own.passed = (
                mark,
                size,
                each.trial.ratio,
                each.trial.passed,
            )
            own.lifts = each.trial.lifts
            if isinstance(own, Member):
                own.bearing, own.seat_width = each.bearing, min(size.width, each.case.widest_seat)
            group.pieces.append(own)
    group.facts["cases"] = [
        (case, each.bearing) for each in tried for case in (each.case, *each.case.covers)
    ]
    return job.add(group)
