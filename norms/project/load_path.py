"""Which element takes load from which."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from norms.elements.inputs import StoredLink
from norms.schema.problems import Problem, excerpt
from norms.sheet.text import N_, Text, joined

DEEPEST = 500
Sources = Mapping[str, Collection[str]]


def takers(sources: Sources) -> dict[str, list[str]]:
    """Lists, for each element, those that take load from it."""
    found = defaultdict(list)
    for name, own in sources.items():
        for source in own:
            found[source].append(name)
    return found


def depths(sources: Sources) -> dict[str, int]:
    """Gives how many links lie above each element, listed from the roof down.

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
    """Lists all that `edges` lead to from `start`, nearest first.

    It holds `start` only in a circle.
    """
    found = list(edges.get(start, ()))
    seen = set(found)
    for name in found:
        new = [other for other in edges.get(name, ()) if other not in seen]
        found += new
        seen.update(new)
    return found


def trail(start: str, end: str, edges: Sources) -> list[str]:
    """Gives the shortest way of one edge or more, with both ends. Empty if there is none."""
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
    """Gives the circle of links that `start`, which `depths` left out, is in or hangs from."""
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


def circular(circle: list[str], links: Iterable[StoredLink]) -> Problem:
    """Words a circle as bad input. `links` are those of its first element."""
    link = next(link for link in links if link.source == circle[1])
    return Problem(in_a_circle(circle), (*link.path, "from"), (N_("From"),), circle[0])
