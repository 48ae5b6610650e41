"""Issuing, in three steps: `order`, `render` and `store`. Only the last one writes.

Rendering is slow, so it runs in no transaction, and needs nothing but the order and the logo.
The number is printed, so it is chosen first, and the database refuses it if another took it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from importlib.metadata import version
from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import Max
from django.urls import reverse
from django.utils import timezone

from designs.accounts.models import Role, User
from designs.issuing.codes import new_code
from designs.issuing.models import Revision
from designs.issuing.results import results_of
from designs.projects.files import project_source
from designs.projects.models import Event, Project
from designs.projects.review import digest_of, mark_issued, sign_off
from designs.rendering.formats import FORMATS
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.issue import Issue
from designs.rendering.pdf import memoria_pdf
from designs.signatures import refused
from designs.workspace.readiness import readiness
from norms.interface.catalogue import engine_version
from norms.interface.projects import read_project
from norms.interface.text import N_

_TAKEN = N_("Revision {number} has just been issued, so nothing more was. Look at it first.")


@dataclass(frozen=True)
class Order:
    project_id: int
    user_id: int
    at: datetime
    depth: str
    purpose: str
    firm_name: str
    digest: str
    inputs: dict[str, Any]
    details: dict[str, str]  # of the cover, completed from the review and the issuer's profile
    issue: Issue


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    results: dict[str, Any]
    version: str
    engine: str
    plans: bytes = b""


def next_number(project: Project) -> int:
    return int(project.revisions.aggregate(last=Max("number", default=0))["last"]) + 1


def _held(project_id: int) -> Project:
    return Project.everything.select_for_update().get(pk=project_id)


def order(
    project: Project,
    user: User,
    *,
    number: int,
    digest: str,
    depth: str,
    purpose: str = "",
    acknowledgement: str = "",
) -> Order:
    """Orders a revision to be issued.

    `number` and `digest` are those that the person saw. Raises `InputError` if they are old.
    """
    state = readiness(project)  # it calculates, so it takes no lock; the digest guards it
    with transaction.atomic():
        project = _held(project.pk)
        if number != next_number(project):
            raise refused(_TAKEN(number=next_number(project) - 1))
        if digest != digest_of(project):
            raise refused(
                N_("The project changed while this page was open, so nothing was issued.")
            )
        if not state["ready"]:
            raise refused(N_("The memoria cannot be made yet, so nothing was issued."))
        inputs, review, now = project_source(project), sign_off(project), timezone.now()

    details = project.details | review.details() | {"revision": str(number)}
    details["firm"] = details.get("firm") or project.firm.name
    details["engineer"] = details.get("engineer") or user.name
    if details["engineer"] == user.name:
        details["profession"] = details.get("profession") or user.profession
        details["registration"] = details.get("registration") or user.registration
    code, approved = new_code(), review.approved
    issue = Issue(
        number,
        code,
        url=settings.PUBLIC_URL and settings.PUBLIC_URL + reverse("verify", args=[code]),
        issued_by=user.name,
        approval=approved.user_name if approved else "",
        acknowledgement=acknowledgement if state["failing"] or state["open_count"] else "",
    )
    firm = project.firm.name
    return Order(project.pk, user.pk, now, depth, purpose, firm, digest, inputs, details, issue)


def render(
    wanted: Order,
    logo: bytes,
    report: Callable[[float], None] = lambda done: None,
    files: Mapping[str, bytes] | None = None,
) -> Rendered:
    project = read_project(wanted.inputs | {"details": wanted.details}, broken_links_fail=True)
    results = results_of(project)
    if results["status"] != "pass" and not wanted.issue.acknowledgement:
        raise refused(N_("An element fails, and that was not acknowledged, so nothing was issued."))
    if not wanted.issue.acknowledgement and any(not p["accepted"] for p in results["open_points"]):
        raise refused(N_("A point is open, and that was not acknowledged, so nothing was issued."))
    today = timezone.localdate(wanted.at)
    given: dict[str, Any] = {"logo": logo, "today": today, "issue": wanted.issue, "files": files}
    share, plans = 0.6 if project.house else 1.0, b""
    pdf = memoria_pdf(project, wanted.depth, report=lambda done: report(share * done), **given)
    if project.house:
        memoria = Memoria(project, "permit", None, **given)
        plans = FORMATS["plans"].write(memoria, lambda done: report(share + (1 - share) * done))
    return Rendered(pdf, results, version("tijeral"), engine_version(), plans)


def _require_standing(project: Project, wanted: Order) -> None:
    """An order may wait long in the queue, and what allowed it may have been taken back."""
    member = project.firm.memberships.filter(user=wanted.user_id).first()
    if member is None or not Role(member.role).covers(Role.ENGINEER):
        raise refused(N_("Whoever asked for it may no longer issue, so nothing was issued."))
    if project.deleted:
        raise refused(N_("The project was deleted meanwhile, so nothing was issued."))
    returned = project.events.filter(
        action=Event.Action.RETURNED, digest=wanted.digest, at__gte=wanted.at
    )
    if wanted.issue.approval and returned.exists():
        raise refused(N_("The approval was taken back meanwhile, so nothing was issued."))


def store(wanted: Order, rendered: Rendered) -> Revision:
    issue = wanted.issue
    try:
        with transaction.atomic():
            project = _held(wanted.project_id)
            _require_standing(project, wanted)
            revision = project.revisions.create(
                number=issue.number,
                code=issue.code,
                firm_name=wanted.firm_name,
                issued_by_id=wanted.user_id,
                issued_by_name=issue.issued_by,
                issued_at=wanted.at,
                purpose=wanted.purpose,
                approval=issue.approval,
                acknowledgement=issue.acknowledgement,
                depth=wanted.depth,
                version=rendered.version,
                engine=rendered.engine,
                inputs=wanted.inputs,
                results=rendered.results,
                pdf=rendered.pdf,
                plans=rendered.plans,
            )
            # A project that was edited during the rendering is already the next draft.
            if digest_of(project) == wanted.digest:
                mark_issued(project, revision.issued_by, revision.issued_by_name)
    except IntegrityError:
        raise refused(_TAKEN(number=issue.number)) from None
    return revision
