"""Which element takes load from which, read from inputs as the file holds them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from norms.loads.links import output_key
from norms.schema.problems import Path, Problem, excerpt
from norms.sheet.text import N_, Text, joined

DEEPEST = 500
Sources = Mapping[str, Collection[str]]


class StoredLink(NamedTuple):
    path: Path
    source: str
    support: str


def links_in(stored: Any, path: Path = ()) -> Iterator[StoredLink]:
    if isinstance(stored, dict):
        if isinstance(stored.get("from"), str) and "support" in stored:
            yield StoredLink(path, stored["from"].strip(), str(output_key(stored["support"])))
            return
        inner: Any = stored.items()
    else:
        inner = enumerate(stored)
    for step, value in inner:
        if isinstance(value, dict | list):
            yield from links_in(value, (*path, step))


def sources_in(stored: dict[str, Any]) -> list[str]:
    return list(dict.fromkeys(link.source for link in links_in(stored)))


def with_source_renamed(stored: Any, old: str, new: str) -> Any:
    if isinstance(stored, list):
        return [with_source_renamed(item, old, new) for item in stored]
    if not isinstance(stored, dict):
        return stored
    if "support" in stored and str(stored.get("from", "")).strip() == old:
        return stored | {"from": new}
    return {key: with_source_renamed(item, old, new) for key, item in stored.items()}


def with_keys_followed(stored: Any, source: str, followed: Mapping[str, str]) -> Any:
    """`followed` gives the new key for each of the source's outputs that has one."""
    if isinstance(stored, list):
        return [with_keys_followed(item, source, followed) for item in stored]
    if not isinstance(stored, dict):
        return stored
    if "support" in stored and str(stored.get("from", "")).strip() == source:
        key = followed.get(str(output_key(stored["support"])))
        return stored | {"support": key} if key else stored
    return {key: with_keys_followed(item, source, followed) for key, item in stored.items()}


def takers(sources: Sources) -> dict[str, list[str]]:
    """For each element, those that take load from it."""
    found = defaultdict(list)
    for name, own in sources.items():
        for source in own:
            found[source].append(name)
    return found


def depths(sources: Sources) -> dict[str, int]:
    """How many links lie above each element, listed from the roof down.

    An element in a circle of links, or below one, is left out. A missing source is ignored.
    """
    below = takers(sources)
    waiting = {name: sum(source in sources for source in own) for name, own in sources.items()}
    ready = [name for name, count in waiting.items() if not count]
    found = dict.fromkeys(ready, 0)
    for name in ready:
        for taker in below.get(name, ()):
            waiting[taker] -= 1
            if not waiting[taker]:
                found[taker] = found[name] + 1
                ready.append(taker)
    return found


def reached(start: str, edges: Sources) -> list[str]:
    """All that `edges` lead to from `start`, nearest first. It holds `start` only in a circle."""
    found = list(edges.get(start, ()))
    seen = set(found)
    for name in found:
        new = [other for other in edges.get(name, ()) if other not in seen]
        found += new
        seen.update(new)
    return found


def trail(start: str, end: str, edges: Sources) -> list[str]:
    """The shortest way of one edge or more, with both ends. Empty if there is none."""
    ways = [[start]]
    seen = set()
    for way in ways:
        for name in edges.get(way[-1], ()):
            if name == end:
                return [*way, name]
            if name not in seen:
                seen.add(name)
                ways.append([*way, name])
    return []


def circle_above(start: str, sources: Sources) -> list[str]:
    """The circle of links that `start`, which `depths` left out, is in or hangs from."""
    ordered, walked = depths(sources), {start: 0}
    name = start
    while True:
        name = next(s for s in sources[name] if s in sources and s not in ordered)
        if name in walked:
            return [*list(walked)[walked[name] :], name]
        walked[name] = len(walked)


def in_a_circle(circle: list[str]) -> Text:
    names = [*circle[:10], "…", circle[-1]] if len(circle) > 12 else circle
    return N_("the load goes in a circle: {names}")(names=joined(" ← ", *map(excerpt, names)))


def circular(circle: list[str], inputs: dict[str, Any]) -> Problem:
    """`inputs` are those of the circle's first element."""
    link = next(link for link in links_in(inputs) if link.source == circle[1])
    return Problem(in_a_circle(circle), (*link.path, "from"), (N_("From"),), circle[0])
