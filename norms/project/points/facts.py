"""Facts of the building that one element states and another assumes."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from math import radians
from typing import NamedTuple

from norms.project.points.places import Place
from norms.project.points.summary import Member
from norms.sheet.items import PointKind, Topic
from norms.sheet.packed import packed
from norms.sheet.text import N_, Text
from norms.sheet.units import ANGLE, AREA_LOAD, FORCE, SPAN, Amount, Measure

_PITCH_TOLERANCE = radians(1)
_SPAN_TOLERANCE = 0.02
# A stud or a wall is shorter than its storey by a floor and its plates, and a member may
# carry more than the mean weight of its floor.
_LEAST_SHARE = 0.8
_MOST_NAMED = 8
_AGAINST = N_("{own} here, against {stated} in {names}")


def _same_pitch(assumed: float, stated: Collection[float]) -> bool:
    return any(abs(assumed - value) <= _PITCH_TOLERANCE for value in stated)


def _spans_them(assumed: float, stated: Collection[float]) -> bool:
    """It spans one of these spacings, or more than any."""
    is_one = any(abs(assumed - value) <= _SPAN_TOLERANCE * value for value in stated)
    return is_one or assumed > max(stated)


def _is_not_much_less(assumed: float, stated: Collection[float]) -> bool:
    return assumed >= _LEAST_SHARE * min(stated)


class _Rule(NamedTuple):
    agrees: Callable[[float, Collection[float]], bool]
    measure: Measure | None  # None for a fact that is no amount
    text: Text


_RULES = {
    Topic.ROOF_PITCH: _Rule(
        _same_pitch, ANGLE, N_("Its roof pitch is not that of any truss or rafter.")
    ),
    Topic.ROOF_FRAME_SPACING: _Rule(
        _spans_them, SPAN, N_("Its span is less than the spacing of the trusses or rafters.")
    ),
    Topic.PURLIN_SPACING: _Rule(
        _spans_them, SPAN, N_("It counts on purlins that are closer than those of the project.")
    ),
    Topic.JOIST_SPACING: _Rule(
        _spans_them, SPAN, N_("Its span is less than the spacing of the members that carry it.")
    ),
    Topic.FOUNDATION_WEIGHT: _Rule(
        lambda assumed, stated: assumed <= max(stated) * (1 + 1e-6),
        FORCE,
        N_("It counts on a foundation that is heavier than the project's footings."),
    ),
    Topic.TIED_PADS: _Rule(
        lambda assumed, stated: False,
        None,
        N_("On soils S3 and S4 in zones 3 and 4, pads must be tied both ways."),
    ),
    Topic.STOREY_HEIGHT: _Rule(_is_not_much_less, SPAN, N_("It is much shorter than any storey.")),
    Topic.ROOF_WEIGHT: _Rule(
        _is_not_much_less,
        AREA_LOAD,
        N_("Its roof is much lighter than what the roof's members carry."),
    ),
    Topic.FLOOR_WEIGHT: _Rule(
        _is_not_much_less,
        AREA_LOAD,
        N_("A floor of it is much lighter than what the joists carry."),
    ),
}


def _weights_of(member: Member) -> list[float]:
    own = (fact for fact in member.summary["facts"] if not fact["field"])
    return [fact["value"] for fact in own if fact["topic"] == Topic.FOUNDATION_WEIGHT]


def fact_points(members: Sequence[Member]) -> Iterator[Place]:
    # By topic, then by value: the elements that state it.
    stated: dict[str, dict[float, list[str]]] = defaultdict(lambda: defaultdict(list))
    for member in members:
        for fact in member.summary["facts"]:
            if not fact["field"]:
                stated[fact["topic"]][fact["value"]].append(member.name)
    # Footings add up, so they state one weight between them.
    if footings := [(m.name, m.quantity * each) for m in members for each in _weights_of(m)]:
        weight = sum(each for _, each in footings)
        stated[Topic.FOUNDATION_WEIGHT] = {weight: [name for name, _ in footings]}
    for member in members:
        for fact in (fact for fact in member.summary["facts"] if fact["field"]):
            rule, own = _RULES[Topic(fact["topic"])], fact["value"]
            by_value = {v: by for v, by in stated[fact["topic"]].items() if by != [member.name]}
            if by_value and not rule.agrees(own, by_value):
                values = sorted(by_value)[:_MOST_NAMED]
                names = tuple(dict.fromkeys(by_value[value][0] for value in values))
                detail: object = names
                if rule.measure:
                    amounts = tuple(Amount(value, rule.measure) for value in values)
                    detail = _AGAINST(own=Amount(own, rule.measure), stated=amounts, names=names)
                text, field = packed(rule.text), fact["field"]
                yield Place(
                    PointKind.MISMATCH, text, member.name, field, "", packed(detail), field, names
                )
