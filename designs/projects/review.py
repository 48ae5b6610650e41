"""From draft to issued. An approval is of exact inputs; `history.changing` withdraws it.

Call what writes inside a transaction that holds the project's row.
"""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from designs.accounts.models import User
from designs.projects.files import project_source
from designs.projects.history.changes import Refused
from designs.projects.houses import DerivedRow, stored_house
from designs.projects.models import Element, Event, Project, Review
from designs.projects.verdicts import survey
from norms.interface.forms import InputError

Action = Event.Action
_LONGEST_NAME = 40  # in the title block
# The states in which a step may be taken, and the state that it leads to.
_STEPS: dict[str, tuple[tuple[Review, ...], Review]] = {
    Action.SUBMITTED: ((Review.DRAFT, Review.ISSUED), Review.IN_REVIEW),
    Action.CHECKED: ((Review.IN_REVIEW,), Review.IN_REVIEW),
    Action.APPROVED: ((Review.IN_REVIEW,), Review.APPROVED),
    Action.RETURNED: ((Review.IN_REVIEW, Review.APPROVED), Review.DRAFT),
}
STEPS = tuple(_STEPS)


@dataclass(frozen=True)
class SignOff:
    """Who stands behind the project as it is now. Each event has a `user_name` and an `at`."""

    prepared: Event | None = None
    checked: Event | None = None
    approved: Event | None = None

    def details(self) -> dict[str, str]:
        """To lay over a project file's `details`, for the title block."""
        events = {
            "prepared_by": self.prepared,
            "checked_by": self.checked,
            "approved_by": self.approved,
        }
        return {key: event.user_name[:_LONGEST_NAME] for key, event in events.items() if event}


def digest_of(project: Project) -> str:
    """Gives a digest of a project's inputs, with the sizes that its drawn house has chosen."""
    source = project_source(project)
    with suppress(InputError):
        source |= {"chosen": house.chosen} if (house := stored_house(project)) else {}
    return hashlib.sha256(json.dumps(source, sort_keys=True).encode()).hexdigest()


def sign_off(project: Project) -> SignOff:
    """Gives who prepared, checked and approved the project.

    Where nobody else marked the project as checked, whoever approved it checked it.
    """
    if project.review == Review.DRAFT:
        return SignOff()
    digest, found = digest_of(project), dict[str, Event]()
    for event in project.events.order_by("-pk"):
        if event.action in (Action.RETURNED, Action.WITHDRAWN, Action.REOPENED):
            break
        if event.action == Action.SUBMITTED or event.digest == digest:
            found.setdefault(event.action, event)
    approved = found.get(Action.APPROVED)
    return SignOff(found.get(Action.SUBMITTED), found.get(Action.CHECKED, approved), approved)


def with_sign_off(project: Project) -> dict[str, Any]:
    """Gives the project's file, with the names of its review in the title block."""
    return project_source(project) | {"details": project.details | sign_off(project).details()}


def obstacles(project: Project, elements: Sequence[Element | DerivedRow]) -> list[str]:
    """Lists what stops an approval. The elements come with their verdicts."""
    found = []
    unfinished = [element.name for element in elements if element.status == "invalid"]
    unfinished += [project.name] if project.draft is not None else []
    if not elements:
        found.append(_("The project has no elements."))
    if unfinished:
        found.append(_("These are incomplete: %(names)s.") % {"names": ", ".join(unfinished[:12])})
    if project.open_comments().exists():
        found.append(_("Some comments are not resolved."))
    return found


def take_step(project: Project, user: User, action: str, seen: str) -> None:
    """Takes a step of the review.

    `seen` is the digest of the inputs that were on the person's page.
    """
    allowed, following = _STEPS[action]
    is_closed = project.review == Review.ISSUED and sign_off(project).approved
    if project.review not in allowed or is_closed:
        state = project.get_review_display()
        raise Refused(_("Nothing was done: the project's state is now “%(s)s”.") % {"s": state})
    if action in (Action.CHECKED, Action.APPROVED) and seen != digest_of(project):
        raise Refused(_("The project changed while this page was open. Look at it again first."))
    if action == Action.APPROVED and (found := obstacles(project, survey(project).everything)):
        raise Refused(" ".join(found))
    _record(project, user, action, following)


def mark_issued(project: Project, user: User, name: str = "") -> None:
    """Marks a project as issued.

    From any state. It does not approve what was not approved. `name` is hers as printed.
    """
    _record(project, user, Action.ISSUED, Review.ISSUED, name)


def _record(project: Project, user: User, action: str, state: Review, name: str = "") -> None:
    project.events.create(user=user, user_name=name, action=action, digest=digest_of(project))
    project.review = state
    project.save(update_fields=["review"])
