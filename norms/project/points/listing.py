"""The open points of a whole project, with like points on one line."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from norms.codes.norm import Norm
from norms.loads.settings import Settings
from norms.project.points.facts import fact_points
from norms.project.points.forces import UNCARRIED, force_points
from norms.project.points.places import Acceptance, Place, facts_of, state_of, topic_of
from norms.project.points.site import unused_loads
from norms.project.points.summary import Member
from norms.sheet.display import Display
from norms.sheet.items import PointKind
from norms.sheet.packed import unpacked
from norms.sheet.text import N_, Text

TITLES = {
    PointKind.UNSUPPORTED: N_("Not carried"),
    PointKind.CARRIED_TWICE: N_("Carried twice"),
    PointKind.UNUSED_LOAD: N_("Load left out"),
    PointKind.MISMATCH: N_("Disagreement"),
    PointKind.SAMPLE: N_("Sample value"),
    PointKind.UNCHECKED: N_("Not checked"),
}


class Site(NamedTuple):
    """What the elements share. `stored` are the settings as the file holds them."""

    norm: Norm
    settings: Settings
    stored: dict[str, Any]
    accepted: Sequence[Acceptance]


class Standing(NamedTuple):
    """A point as it stands. `lapsed` is an acceptance that was given for other facts."""

    place: Place
    facts: str
    accepted: Acceptance | None
    lapsed: Acceptance | None

    @property
    def detail(self) -> object:
        return unpacked(self.place.detail) if self.place.detail else ""

    @property
    def code(self) -> str:
        """It names this point, with these facts, among all those of the project."""
        return f"{self.facts} {self.place.owner}".strip()

    @property
    def topic(self) -> str:
        return topic_of(self.facts)

    @property
    def names(self) -> list[str]:
        """Both sides of a disagreement. A force that stops names only where it stops."""
        others = self.place.others if self.place.kind == PointKind.MISMATCH else ()
        return [name for name in (self.place.element, *others) if name]

    @property
    def can_rest_on_the_ground(self) -> bool:
        return self.place.text == UNCARRIED


@dataclass(frozen=True)
class OpenPoint:
    """One line: a kind, a text and an acceptance, with all the places that share them."""

    places: Sequence[Standing]

    @property
    def kind(self) -> str:
        return str(self.places[0].place.kind)

    @property
    def title(self) -> Text:
        return TITLES[PointKind(self.kind)]

    @property
    def text(self) -> object:
        return unpacked(self.places[0].place.text)

    @property
    def clause(self) -> str:
        return self.places[0].place.clause

    @property
    def accepted(self) -> Acceptance | None:
        return self.places[0].accepted

    @property
    def lapsed(self) -> Acceptance | None:
        return next((each.lapsed for each in self.places if each.lapsed), None)

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.places for name in each.names))

    def result(self, display: Display) -> dict[str, Any]:
        places = [
            {
                "element": each.place.owner,
                "field": each.place.field,
                "detail": display.text(each.detail),
                "facts": each.facts,
            }
            for each in {(each.place.owner, each.facts): each for each in self.places}.values()
        ]
        return {
            "kind": self.kind,
            "elements": list(self.elements),
            "text": display.text(self.text),
            "accepted": self.accepted.reason if self.accepted else None,
            "clause": self.clause,
            "places": places,
        }


def own_places(member: Member, links: Collection[tuple[str, str, bool]]) -> Iterator[Place]:
    """Lists the points of an element's sheet.

    Each of the project's `links` is a source, an output, and whether it carries the force on. A
    joint does not.
    """
    for point in member.summary["points"]:
        linked = ((key, carries) for key in point["until_linked"] for carries in (True, False))
        joined = ((key, False) for key in point["until_joined"])
        if any((member.name, *link) in links for link in (*linked, *joined)):
            continue
        kind, text, field, others = point["kind"], point["text"], point["field"], point["others"]
        yield Place(kind, text, member.name, field, point["clause"], "", field, tuple(others))


def open_points(members: Sequence[Member], site: Site, is_linked: bool) -> list[OpenPoint]:
    """Lists a project's open points.

    In a project with no link each element stands alone, and no force is followed.
    """
    taken = (link for member in members for link in member.summary["taken"])
    links = {(link["source"], link["support"], link["carries"]) for link in taken}
    places = [place for member in members for place in own_places(member, links)]
    places += fact_points(members)
    if is_linked:
        places += [*force_points(members), *unused_loads(members, site.norm, site.settings)]
    return in_lines(standings(places, members, site))


def standings(places: Iterable[Place], members: Iterable[Member], site: Site) -> list[Standing]:
    named = {member.name: member for member in members}
    exact = {(each.element, each.facts): each for each in site.accepted}
    by_topic = {(each.element, topic_of(each.facts)): each for each in site.accepted}
    found = []
    states: dict[str, str] = {}  # each is worked out once, and only if a point concerns it
    for place in dict.fromkeys(places):
        for name in (n for n in (place.element, *place.others) if n in named and n not in states):
            states[name] = state_of(named[name])
        facts = facts_of(place, states, site.stored)
        accepted = exact.get((place.owner, facts))
        lapsed = None if accepted else by_topic.get((place.owner, topic_of(facts)))
        found.append(Standing(place, facts, accepted, lapsed))
    return found


def in_lines(found: Iterable[Standing]) -> list[OpenPoint]:
    """Groups the places of points into lines.

    Those that are still open come first, each group in the order of the kinds.
    """
    lines = defaultdict(list)
    for each in found:
        given = each.accepted and (each.accepted.reason, each.accepted.by, each.accepted.on)
        lines[each.place.kind, each.place.text, given].append(each)
    order: list[str] = list(PointKind)
    points = map(OpenPoint, lines.values())
    return sorted(points, key=lambda point: (bool(point.accepted), order.index(point.kind)))
