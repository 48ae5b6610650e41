"""Keeps a link on what it points at, when its source's supports or bars get other names.

A number or a generated name can come to mean another support. So where the source's keys change,
each is followed by its place, and one that has no match is spoilt, so that its link breaks.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping

from norms.loads.links import distinct_outputs
from norms.sheet.forces import Output
from norms.sheet.text import Text

_LOST = "{key} (?)"
Outputs = Mapping[str, Output]


def followed_keys(old: Outputs, new: Outputs) -> dict[str, str]:
    """Gives the keys of `old` that must change to keep their meaning in `new`."""
    before, after = distinct_outputs(old), distinct_outputs(new)
    if sorted(keys for keys, _ in before) == sorted(keys for keys, _ in after):
        return {}
    olds, news = _by_place(before), _by_place(after)
    followed = {}
    for place, group in olds.items():
        there = news.get(place, [])
        for index, keys in enumerate(group):
            same = next((other for other in there if _name(other) == _name(keys)), None)
            renamed = there[index] if len(there) == len(group) else None
            target = same or (renamed if renamed and _is_free(renamed, old) else None)
            for key in keys:
                followed[key] = _followed(key, keys, target, old, new)
    return {key: other for key, other in followed.items() if key != other}


def _followed(
    key: str, keys: list[str], target: list[str] | None, old: Outputs, new: Outputs
) -> str:
    if target:
        return key if key in target else _name(target)
    if not new:  # its source fails before its forces are known, and a name outlasts a number
        return _name(keys)
    # A support that the engineer named keeps its meaning, even if it has moved.
    is_named = old[key].is_support and not _name(keys).isdecimal()
    if is_named and _name(keys) in new:
        return _name(keys)
    return _LOST.format(key=key) if key in new else key


def _is_free(keys: list[str], old: Outputs) -> bool:
    """A name that another output had is not the new name of this one, but a number may be."""
    return _name(keys).isdecimal() or _name(keys) not in old or not old[_name(keys)].is_support


def _name(keys: list[str]) -> str:
    return next((key for key in keys if not key.isdecimal()), keys[0])


def _by_place(outputs: list[tuple[list[str], Output]]) -> dict[Hashable, list[list[str]]]:
    """Outputs of one sort at one place, in their order. Those with no place count as one place."""
    places: dict[Hashable, list[list[str]]] = defaultdict(list)
    for keys, output in outputs:
        at = output.at and tuple(map(round, output.at))
        sort = output.title.english if isinstance(output.title, Text) else ""
        places[at, output.is_support, sort].append(keys)
    return places
