"""The forces that nothing carries, and those that are carried twice."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from norms.project.points.places import Place
from norms.project.points.summary import Member, Support, Taken
from norms.sheet.forces import Component
from norms.sheet.items import PointKind, Topic
from norms.sheet.packed import packed, unpacked
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, MOMENT, Amount

SUPPORTS = "supports"  # in place of a field: the menu that rests an element on another
UNCARRIED = packed(N_("Nothing carries a support. Rest it on another element, or on the ground."))
_UNHELD = packed(
    N_("It hands on a force that nothing takes. Link that force to the element that holds it.")
)
_LEFT = {
    Component.MAIN: N_("A force arrives that it cannot take, and goes no further."),
    Component.SIDE: N_(
        "A side force arrives that it cannot resist, and goes no further. Link that force to "
        "the element that holds it."
    ),
    Component.MOMENT: N_(
        "A moment arrives that it cannot resist, and goes no further. Hinge the support, or "
        "rest it on an element that takes a moment."
    ),
}
_UNCHECKED = packed(N_("The joint is not checked for a part of the force that reaches it."))
_TWICE = packed(
    N_(
        "One reaction is taken whole more than once. Remove a link, or give the element's "
        "quantity if several are built."
    )
)
_TOO_FEW = packed(
    N_(
        "More of it are built than are carried. Give its spacing, link each reaction, or give "
        "the quantity of what carries it."
    )
)
_NAMES = {
    Component.MAIN: N_("force"),
    Component.SIDE: N_("side force"),
    Component.MOMENT: N_("moment"),
}
_TAKEN_WHOLE_BY = {"W": Topic.BUILDING_WIND, "E": Topic.BUILDING_EARTHQUAKE}
Links = Sequence[tuple[str, Taken]]  # each with the name of its taker


def force_points(members: Sequence[Member]) -> Iterator[Place]:
    """Lists the points about forces, for a project that has links."""
    links: dict[tuple[str, str], list[tuple[str, Taken]]] = defaultdict(list)
    for member in members:
        for taken in member.summary["taken"]:
            if taken["carries"]:
                links[taken["source"], taken["support"]].append((member.name, taken))
    stated = {fact["topic"] for member in members for fact in member.summary["facts"]}
    built = {member.name: member.quantity for member in members}
    shared = {name for name, topic in _TAKEN_WHOLE_BY.items() if topic in stated}
    for member in members:
        for support in member.summary["supports"]:
            own = [link for key in support["keys"] for link in links.pop((member.name, key), ())]
            yield from _of_a_support(member, support, own, shared)
            yield from _of_too_few(member, support, own, built)
    # What is left links to outputs that need no carrier, such as a bar's force.
    for others in links.values():
        yield from _left_behind(others, excused=())
    for member in members:
        yield from _left_by_joints(member)


def _of_a_support(
    source: Member, support: Support, links: Links, shared: Collection[str]
) -> Iterator[Place]:
    key, title = support["keys"][0], unpacked(support["title"])
    is_shared = bool(support["shares"]) and all(name in shared for name in support["shares"])
    excused = [Component.SIDE] if is_shared else []
    yield from _left_behind(links, excused)
    # A tie or a wall that takes only the side force leaves the rest to be carried.
    taken = {component for _, link in links for component in link["components"]}
    is_carried = any(_bears(link) for _, link in links)
    loose = {c: peak for c, peak in support["forces"].items() if c not in (*taken, *excused)}
    is_grounded = not support["hangs"] and set(support["keys"]) & set(source.on_ground)
    if loose and not is_carried and not is_grounded:
        text, detail = _UNHELD if support["hangs"] else UNCARRIED, _forces(title, loose)
        yield Place(PointKind.UNSUPPORTED, text, source.name, SUPPORTS, "", detail, key)

    whole = [name for name, link in links if link["whole"] and _bears(link)]
    # One beam may carry a row of trusses, each at its own point.
    whole = list(dict.fromkeys(whole)) if support["repeats"] else whole
    if len(whole) > source.quantity:
        takers = tuple(dict.fromkeys(whole))
        detail = packed(joined(" → ", title, takers))
        yield Place(PointKind.CARRIED_TWICE, _TWICE, source.name, SUPPORTS, "", detail, key, takers)


def _of_too_few(
    source: Member, support: Support, links: Links, built: Mapping[str, int]
) -> Iterator[Place]:
    """Several are built with no spacing, so each link takes the reaction of just one."""
    bearing = [(name, link) for name, link in links if _bears(link)]
    if support["repeats"] or not bearing or not all(link["whole"] for _, link in bearing):
        return
    if sum(built[name] for name, _ in bearing) < source.quantity:
        takers = tuple(dict.fromkeys(name for name, _ in bearing))
        detail, key = packed(joined(" → ", unpacked(support["title"]), takers)), support["keys"][0]
        yield Place(
            PointKind.UNSUPPORTED, _TOO_FEW, source.name, "spacing", "", detail, key, takers
        )


def _bears(link: Taken) -> bool:
    return Component.MAIN in link["components"]


def _left_behind(links: Links, excused: Collection[str]) -> Iterator[Place]:
    """Each carrier answers for the whole force, but for what another link takes apart from it."""
    apart = {c for _, link in links if not _bears(link) for c in link["components"]}
    for name, link in links:
        for component in map(Component, link["left"] if _bears(link) else ()):
            if component not in apart and component not in excused:
                left = {component.value: link["left"][component]}
                yield _at_the_link(
                    PointKind.UNSUPPORTED, packed(_LEFT[component]), name, link, left
                )


def _left_by_joints(member: Member) -> Iterator[Place]:
    for link in member.summary["taken"]:
        if link["left"] and not link["carries"]:
            yield _at_the_link(PointKind.UNCHECKED, _UNCHECKED, member.name, link, link["left"])


def _at_the_link(
    kind: PointKind, text: str, taker: str, link: Taken, left: Mapping[str, float]
) -> Place:
    detail = _forces(joined(" · ", link["source"], unpacked(link["title"])), left)
    return Place(kind, text, taker, "loads", "", detail, link["support"], (link["source"],))


def _forces(title: object, peaks: Mapping[str, float]) -> str:
    each = (
        joined(" ", _NAMES[part], Amount(peaks[part], MOMENT if part == "moment" else FORCE))
        for part in Component
        if part in peaks
    )
    return packed(joined(": ", title, tuple(each)))
