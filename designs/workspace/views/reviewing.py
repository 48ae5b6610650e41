"""The review of a project, and the comments on its elements."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.projects import review
from designs.projects.access import own_element, own_project, reader_display
from designs.projects.history.changes import Refused
from designs.projects.models import Comment, Element, Review
from designs.projects.verdicts import with_verdicts
from designs.workspace.layout import layout_of, schedule_of
from norms.interface.forms import Prose, Refusal

_COMMENT = Prose(Comment.LONGEST, needed=True, multiline=True)


@require_safe
@never_cache
def page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.VIEWER)
    # Taken first, so that a change made while this page is drawn cannot be approved unseen.
    digest = review.digest_of(project)
    schedule = schedule_of(project)
    elements = [element for _group, members in schedule["groups"] for element in members]
    context = {
        "section": "review",
        "states": Review.choices,
        "digest": digest,
        "sign_off": review.sign_off(project),
        "obstacles": review.obstacles(project, elements),
        "failing": [element for element in elements if element.status == "fail"],
        "comments": project.open_comments().select_related("element").order_by("pk"),
        "events": project.events.order_by("-pk"),
    }
    return render(request, "teamwork/review.html", layout_of(project) | schedule | context)


@require_POST
def take_step(request: HttpRequest, project_id: int) -> HttpResponse:
    project, step = own_project(request, project_id), request.POST.get("step", "")
    if step not in review.STEPS:
        raise BadRequest("no such step")
    with_verdicts(project)  # so that nothing is left to calculate while the project is held
    with transaction.atomic():
        project = own_project(request, project_id)
        try:
            review.take_step(project, person(request), step, request.POST.get("digest", ""))
        except Refused as refusal:
            messages.error(request, str(refusal))
    return redirect("review", project.pk)


@require_http_methods(["GET", "HEAD", "POST"])
@transaction.atomic
def add_comment(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id, Role.ENGINEER)
    if request.method != "POST":  # back from signing in; the page still has the text
        return _to_thread(element)
    try:
        text = _COMMENT.read(request.POST.get("text", ""), None)
    except Refusal as refusal:
        cause = reader_display().text(refusal.cause)
        messages.error(request, _("Comment: %(cause)s.") % {"cause": cause})
    else:
        element.comments.create(user=person(request), text=text)
    return _to_thread(element)


@require_POST
@transaction.atomic
def resolve_comment(request: HttpRequest, project_id: int, comment_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    comment = get_object_or_404(
        Comment, Q(element__project=project) | Q(project=project), pk=comment_id
    )
    if "reopen" in request.POST:
        comment.resolved_by, comment.resolved_by_name, comment.resolved_at = None, "", None
    elif comment.resolved_by_id is None:
        comment.resolved_by = user = person(request)
        comment.resolved_by_name, comment.resolved_at = user.name, timezone.now()
    comment.save()
    if "from_review" in request.POST or (comment.element and comment.element.deleted):
        return redirect("review", project.pk)
    return redirect(comment)


def _to_thread(element: Element) -> HttpResponse:
    return redirect(f"{element.get_absolute_url()}?comments")
