"""Where each slot lies in an element of the project file: reading it, and writing it."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import cache
from math import isclose
from typing import Any

from designs.exchange.schedule import materials
from designs.exchange.schedule.columns import COLUMN_OF, SLOTS
from norms.interface.catalogue import Kind
from norms.interface.forms import Path, Refusal, fields_of
from norms.interface.loads import Settings
from norms.interface.text import N_, Text

Source = dict[str, Any]
MEMBERS = ("beam", "column", "tie")
_HEADING = {"description": "description", "level": "group", "quantity": "quantity"}
_PLAIN = ("spacing", "slope", "tilt", "length", "bearing_length", "load_sharing", "k")
_SIDES = ("b", "h", "diameter")
_BEAM_LOADS = {
    f"{name}_{tag}": (case, tag)
    for name, case in (("dead", "D"), ("live", "L"), ("roof_live", "Lr"), ("snow", "S"))
    for tag in ("area", "line")
}
LOADS = _BEAM_LOADS | {"axial_dead": ("D", "axial"), "axial_live": ("L", "axial")}


@cache
def slots_of(kind: Kind) -> frozenset[str]:
    """Lists the slots that a kind has in the columns.

    Other kinds than the plain members have only their heading in the columns.
    """
    if kind.key not in MEMBERS:
        return frozenset(_HEADING)
    own = ["span", *_BEAM_LOADS] if kind.key == "beam" else LOADS.keys() - _BEAM_LOADS.keys()
    plain = [key for key in _PLAIN if key in fields_of(kind.model)]
    return frozenset((*_HEADING, *materials.slots_of(kind), *_SIDES, *plain, *own))


def _load_places(inputs: Source, key: str) -> list[int]:
    """The loads that one number says all about. Any other is kept as it is."""
    case, tag = LOADS[key]
    return [
        index
        for index, load in enumerate(inputs.get("loads", ()))
        if load.get("case") == case
        and tag in load
        and not any(value for name, value in load.items() if name not in ("case", tag, "name"))
    ]


def places(element: Source, kind: Kind) -> Iterator[tuple[str, Path]]:
    """Lists each slot that has one value, with the way to it from the inputs."""
    if kind.key not in MEMBERS:
        return
    inputs = element["inputs"]
    yield from ((key, ("material", name)) for key, name in materials.places(kind, inputs))
    yield from ((key, ("section", key)) for key in _SIDES if key in inputs.get("section", ()))
    yield from ((key, (key,)) for key in _PLAIN if inputs.get(key) is not None)
    if len(inputs.get("spans", ())) == 1:
        yield "span", ("spans", 0)
    for key in slots_of(kind).intersection(LOADS):
        if len(found := _load_places(inputs, key)) == 1:
            yield key, ("loads", found[0], LOADS[key][1])


def held(element: Source, kind: Kind) -> dict[str, Any]:
    """Gives what the columns hold of an element, by slot."""
    values = {key: element[name] for key, name in _HEADING.items() if element.get(name)}
    for key, path in places(element, kind):
        values[key] = element["inputs"]
        for step in path:
            values[key] = values[key][step]
    return {"quantity": 1} | values


def not_held(element: Source, kind: Kind) -> tuple[Text, ...]:
    """Lists the titles of the inputs that the columns do not hold in full."""
    if kind.key not in MEMBERS:
        return (N_("All its inputs"),)
    paths = {path for _, path in places(element, kind)}
    starts = {path[:2] for path in paths}

    def is_held(name: str, value: Any) -> bool:
        if name == "material":
            return materials.is_held(kind, value)
        if name in ("loads", "spans"):
            return all((name, index) in starts for index in range(len(value)))
        return name == "section" or (name,) in paths or value == fields[name].default

    fields = fields_of(kind.model)
    given = element["inputs"].items()
    return tuple(fields[name].label.title for name, value in given if not is_held(name, value))


def is_same(key: str, one: Any, other: Any) -> bool:
    """Tells whether two values are the same.

    `3.2 m` is `320 cm`, so a value that did not change keeps the unit it was typed in.
    """
    if SLOTS[key].measure and one and other:
        amount: Callable[[object], float] = SLOTS[key].field.in_base_units
        return isclose(amount(one), amount(other), rel_tol=1e-10)
    if isinstance(one, str) and isinstance(other, str):
        return one.split() == other.split()
    return bool(one == other)


def written(element: Source, kind: Kind, values: dict[str, Any], settings: Settings) -> Source:
    """Gives a copy with these slots changed, not yet validated. None clears a slot.

    A `Refusal` has the slot as its path.
    """
    now = held(element, kind)
    changes = {key: value for key, value in values.items() if not is_same(key, now.get(key), value)}
    for key in changes:
        if key not in slots_of(kind):
            cause = N_("this column does not apply to the kind “{kind}”; leave it empty")
            raise Refusal(cause(kind=kind.title), key)
    copy = deepcopy(element)
    inputs = copy["inputs"]
    if of_timber := {key: changes.pop(key) for key in materials.SLOTS if key in changes}:
        inputs["material"] = materials.written(kind, inputs.get("material"), of_timber, settings)
    if sides := {key: changes.pop(key) for key in _SIDES if key in changes}:
        inputs["section"] = _section(inputs.get("section", {}), sides, values)
    # In the order of the columns, so that the same values always give the same file.
    for key in (key for key in SLOTS if key in changes):
        if key in _HEADING:
            _set(copy, _HEADING[key], changes[key])
        elif key == "span":
            _set_span(inputs, changes[key])
        elif key in LOADS:
            _set_load(inputs, key, changes[key])
        else:
            _set(inputs, key, changes[key])
    copy["inputs"] = copy.pop("inputs")
    return copy


def _set(target: Source, key: str, value: Any) -> None:
    if value is None:
        target.pop(key, None)
    else:
        target[key] = value


def _section(section: Source, sides: Source, values: Source) -> Source:
    if values.get("diameter") and (values.get("b") or values.get("h")):
        raise Refusal(N_("give b and h, or a diameter, but not both"), "diameter")
    if sides.get("diameter"):
        return {"diameter": sides["diameter"]}
    merged = {key: value for key, value in section.items() if key != "diameter"} | sides
    return {key: value for key, value in merged.items() if value is not None}


def _set_span(inputs: Source, span: str | None) -> None:
    if len(inputs.get("spans", ())) > 1:
        raise Refusal(N_("this beam has several spans; change them in its form"), "span")
    _set(inputs, "spans", span and [span])


def _set_load(inputs: Source, key: str, value: str | None) -> None:
    case, tag = LOADS[key]
    loads, found = inputs.setdefault("loads", []), _load_places(inputs, key)
    if len(found) > 1:
        raise Refusal(N_("this element has several such loads; change them in its form"), key)
    if not found:
        loads.append({"case": case, tag: value})
    elif value is None:
        del loads[found[0]]
    else:
        loads[found[0]][tag] = value


def slot_at(path: Path, element: Source, kind: Kind) -> str:
    """Gives the slot that a problem in the element belongs to, or ""."""
    if path[-1:] == ("width",):
        return "spacing"
    for key, place in places(element, kind):
        if path == place:
            return key
    named = {"group": "level", "spans": "span", "section": "b"}
    if path == ("loads",):
        return "dead_area" if kind.key == "beam" else "axial_dead"
    return next(
        (key for step in path[::-1] if (key := named.get(str(step), str(step))) in COLUMN_OF), ""
    )
