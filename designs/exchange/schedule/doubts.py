"""What a sheet may have meant, and its rows do not say: a load left unread, a name misspelt."""

import re
from collections.abc import Collection, Iterator

from designs.exchange.schedule import words
from designs.exchange.schedule.members import MEMBERS, Source
from designs.exchange.schedule.reading import Row, Schedule
from norms.interface.forms import Problem, excerpt
from norms.interface.text import N_, Text, folded

_MOST_NAMES = 12
_VARIABLE = {"L", "Lr", "S"}


class Doubts:
    """Takes each row with the element that it gives, and then tells of them all."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._needed_by: dict[int, str] = {}  # a member that lacks a load, by unknown column
        self._new: list[str] = []
        self._without_live: list[str] = []
        self._level: list[str] = []

    def add(self, row: Row, element: Source, is_new: bool) -> None:
        if element["kind"] not in MEMBERS:
            return
        name, inputs = element["name"], element["inputs"]
        cases = {load.get("case") for load in inputs.get("loads", ())}
        # A load with no case of its own is a build-up, a use or a link, and may bring any.
        lacks_live = None not in cases and not cases & _VARIABLE
        lacks_dead = None not in cases and "D" not in cases
        is_beam = element["kind"] == words.BEAM
        if lacks_dead or (lacks_live and (is_beam or not self._has_axial_live())):
            self._needed_by = {each.index: name for each in row.unread} | self._needed_by
        if not is_new:
            return
        self._new.append(name)
        if is_beam and lacks_live:
            self._without_live.append(name)
        is_of_a_roof = words.role_of(row.values.get("kind", "")) in (words.RAFTER, words.PURLIN)
        if is_of_a_roof and not inputs.keys() & {"slope", "tilt"}:
            self._level.append(name)

    def _has_axial_live(self) -> bool:
        read = (each.column for each in self._schedule.understood if each.column)
        return any(column.english == "axial live" for column in read)

    def problems(self, asks_of_all_numbers: bool) -> Iterator[Problem]:
        schedule = self._schedule
        for each in schedule.understood:
            if not each.is_unknown or each in schedule.unsettled:
                continue
            if name := self._needed_by.get(each.index):
                cause = N_("it is not understood, and may hold a load that {name} lacks")
                yield schedule.question(each, cause(name=excerpt(name)))
            elif asks_of_all_numbers and each.has_numbers:
                yield schedule.question(each, N_("it is not understood, and holds numbers"))

    def notices(self, stored: Collection[str]) -> Iterator[Text]:
        for each in self._schedule.understood:
            if each.is_unknown and each not in self._schedule.unsettled:
                yield N_("Not understood, and so not read: {column}.")(column=each.place)
        if self._without_live:
            said = N_("These beams have no live load: {names}.")
            yield said(names=_some(self._without_live))
        if self._level:
            said = N_("These have no slope, and are checked as level beams: {names}.")
            yield said(names=_some(self._level))
        yield from self._twins(stored)

    def _twins(self, stored: Collection[str]) -> Iterator[Text]:
        first = {_likeness(name): name for name in stored}
        for name in self._new:
            if (other := first.setdefault(_likeness(name), name)) != name:
                said = N_(
                    "“{name}” is added beside “{other}”. If they are one element, spell them alike."
                )
                yield said(name=excerpt(name), other=excerpt(other))


def _likeness(name: str) -> tuple[str, ...]:
    """The same for `V-1`, `v 1` and `V01`, and not for `V-1.1` and `V-11`."""
    return tuple(part.lstrip("0") for part in re.findall(r"[0-9]+|[^\W\d_]+|['′]", folded(name)))


def _some(names: list[str]) -> tuple[str, ...]:
    return (*map(excerpt, names[:_MOST_NAMES]), *(["…"] if names[_MOST_NAMES:] else []))
