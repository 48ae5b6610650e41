"""The loads on a member as one table, with the sums that its checks start from."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from norms.elements.members.forces.axial import WITH_SHEARS, AxialAction
from norms.loads.combinations import PATTERNED, family, in_order
from norms.mechanics.solvers.beam import Action, Layout, Zone
from norms.sheet.items import NoteKind, Table
from norms.sheet.recording import note, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import FORCE, LINE_LOAD, MOMENT, SPAN, Amount, Measure

_TITLE, _SUM = N_("Service loads on the member"), N_("Sum")
_APART = (*PATTERNED, "W")  # whose two senses never act together
_WHOLE = N_("whole length")
_DOWNWARD = ("vertical", "normal")
_WEIGHTS = ("D", "L", "Lr", "S")


def write_beam_loads(actions: Sequence[Action], layout: Layout) -> None:
    typed = (a for a in actions if a.direction in _DOWNWARD and not (a.linked or a.couple))
    _warn_of_reversed_weights((a.case, a.value) for a in typed)
    rows: list[tuple[object, ...]] = []
    for case in in_order(action.case for action in actions):
        uniform = defaultdict(list)
        for action in (action for action in actions if action.case == case):
            whole = (action.start, action.end) == (0, layout.length)
            if whole and not action.skew:
                uniform[action.direction, case in _APART and action.value < 0].append(action.value)
            name = joined(", ", action.name, N_("long-term")) if action.long_term else action.name
            value: object = Amount(action.value, measure_of(action))
            if action.skew:
                ends = (Amount(action.value_at(x), LINE_LOAD) for x in (action.start, action.end))
                value = joined(" → ", *ends)
            place = _WHOLE if whole else _place(action)
            way = N_("Anticlockwise") if action.couple else DIRECTIONS[action.direction]
            rows.append((case, name, place, way, value))
        rows += [
            (
                case,
                N_("Sum of the uniform loads"),
                _WHOLE,
                DIRECTIONS[direction],
                Amount(sum(values), LINE_LOAD),
            )
            for (direction, _), values in uniform.items()
            if len(values) > 1
        ]
    headings = (N_("Case"), N_("Description"), N_("Position"), N_("Direction"), N_("Load"))
    record(Table(_TITLE, headings, tuple(rows)))


def _warn_of_reversed_weights(loads: Iterable[tuple[str, float]]) -> None:
    negative = {case for case, value in loads if value < 0} - {"Se"}
    if cases := tuple(case for case in in_order(negative) if family(case) in _WEIGHTS):
        reversed_weight = N_("A load of case {cases} is negative, so it relieves. Check its sign.")
        note(NoteKind.WARNING, reversed_weight(cases=cases))


def _place(action: Action) -> Words:
    start, end = Amount(action.start, SPAN), Amount(action.end, SPAN)
    if action.is_point:
        return joined(" = ", "x", start)
    return N_("{start} to {end}")(start=start, end=end)


def acting_together(actions: Sequence[AxialAction]) -> list[Sequence[AxialAction]]:
    """Groups the loads that act together, of one case.

    The two senses of a load that may be absent do not offset each other.
    """
    if not any(action.case in _APART for action in actions):
        return [actions]
    pushing = [action for action in actions if action.size >= 0]
    pulling = [action for action in actions if action.size < 0]
    return [group for group in (pushing, pulling) if group]


def write_axial_loads(actions: Sequence[AxialAction]) -> None:
    _warn_of_reversed_weights((a.case, a.axial) for a in actions if not a.linked)
    columns = {
        effect: heading
        for effect, heading in zip(WITH_SHEARS, ("N", "M", "My", "V", "Vy"), strict=True)
        if effect == "axial" or any(getattr(action, effect) for action in actions)
    }

    def row(case: str, name: Words, summed: Sequence[AxialAction]) -> tuple[object, ...]:
        values = (
            Amount(sum(getattr(a, effect) for a in summed), MOMENT if "moment" in effect else FORCE)
            for effect in columns
        )
        return case, name, *values

    # A side force on a held top does nothing to the member.
    felt = [action for action in actions if action.size or not action.ends.top]
    rows = []
    for case in in_order(action.case for action in felt):
        own = [action for action in felt if action.case == case]
        rows += [row(case, action.name, [action]) for action in own]
        rows += [row(case, _SUM, each) for each in acting_together(own) if len(each) > 1]
    if rows:
        record(Table(_TITLE, (N_("Case"), N_("Description"), *columns.values()), tuple(rows)))


DIRECTIONS = {
    "vertical": N_("Vertical"),
    "normal": N_("Along h"),
    "lateral": N_("Along b"),
    "horizontal": N_("Horizontal, along the beam"),
}


def zone_name(zone: Zone) -> Text:
    """Names a span or an overhang."""
    if zone.overhang:
        return N_("right overhang") if zone.start else N_("left overhang")
    return N_("span {number}")(number=zone.number)


def measure_of(action: Action) -> Measure:
    """Tells whether a load is a moment, a force or a load per length."""
    return MOMENT if action.couple else FORCE if action.is_point else LINE_LOAD
