"""Deleting a project only hides it. Its firm's engineers can bring it back."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import own_firm, person
from designs.accounts.models import Role
from designs.projects.access import own_project
from designs.projects.models import Event, Project

_PAGE = 50


def _deleted(request: HttpRequest) -> QuerySet[Project]:
    firms = person(request).memberships.values("firm")
    return Project.everything.filter(deleted=True, firm__in=firms)


def _mark(request: HttpRequest, project: Project, deleted: bool) -> None:
    project.deleted = deleted
    project.save(update_fields=["deleted", "changed_at"])
    action = Event.Action.DELETED if deleted else Event.Action.RESTORED
    project.events.create(user=person(request), action=action)


@require_safe
def deleted_projects(request: HttpRequest) -> HttpResponse:
    listed = _deleted(request).defer("settings", "draft").order_by("-changed_at")
    roles = person(request).memberships.values_list("firm", "role")
    context = {
        "page": Paginator(listed, _PAGE).get_page(request.GET.get("page")),
        "restoring_firms": {firm for firm, role in roles if Role(role).covers(Role.ENGINEER)},
    }
    return render(request, "teamwork/deleted.html", context)


@require_POST
@transaction.atomic
def delete_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    _mark(request, project, deleted=True)
    said = _("“%(name)s” is deleted. It can be restored from “Deleted projects”.")
    messages.success(request, said % {"name": project.name})
    return redirect("projects")


@require_POST
@transaction.atomic
def restore_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_object_or_404(_deleted(request).select_for_update(), pk=project_id)
    own_firm(request, project.firm_id, Role.ENGINEER)
    _mark(request, project, deleted=False)
    messages.success(request, _("“%(name)s” is restored.") % {"name": project.name})
    return redirect(project)
