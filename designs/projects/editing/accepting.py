"""Settling open points: accepting them with a reason, or resting supports on the ground."""

from collections.abc import Collection, Sequence

from django.utils import timezone

from designs.accounts.models import User
from designs.projects.history.changes import changing
from designs.projects.models import Project
from designs.projects.verdicts import Survey
from norms.interface.projects import MOST_ACCEPTED, Acceptance, Standing, topic_of


def chosen_among(found: Survey, codes: Collection[str]) -> list[Standing] | None:
    """Lists the points with these codes, or None if the facts of any have changed since it was
    shown.
    """
    standing = {each.code: each for point in found.points for each in point.places}
    return [standing[code] for code in codes] if standing.keys() >= set(codes) else None


def accept(found: Survey, user: User, chosen: Sequence[Standing], reason: str) -> None:
    """Accepts open points.

    Each replaces its own earlier acceptance, and any that has lapsed on the same point.
    """
    project, today = found.chain.project, timezone.localdate().isoformat()
    new = [
        Acceptance(
            element=each.place.owner, facts=each.facts, reason=reason, by=user.name, on=today
        )
        for each in chosen
    ]
    topics = {(each.element, topic_of(each.facts)) for each in new}
    current = {(each.place.owner, each.facts) for point in found.points for each in point.places}
    current -= {(each.element, each.facts) for each in new}
    kept = [
        entry
        for entry in project.accepted
        if (entry["element"], topic_of(entry["facts"])) not in topics
        or (entry["element"], entry["facts"]) in current
    ]
    with changing(project, user, [project]):
        project.accepted = [*kept, *(each.model_dump() for each in new)][-MOST_ACCEPTED:]


def reopen(project: Project, user: User, chosen: Sequence[Standing]) -> None:
    going = {(each.place.owner, each.facts) for each in chosen}
    with changing(project, user, [project]):
        project.accepted = [e for e in project.accepted if (e["element"], e["facts"]) not in going]


def rest_on_the_ground(found: Survey, user: User, chosen: Sequence[Standing]) -> None:
    places = [each.place for each in chosen if each.can_rest_on_the_ground]
    elements = {place.element: found.chain.elements[place.element] for place in places}
    with changing(found.chain.project, user, list(elements.values())):
        for place in places:
            elements[place.element].on_ground = [*elements[place.element].on_ground, place.key]
