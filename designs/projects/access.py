"""Every view of a project starts here. A project that a person has no part in does not exist."""

from dataclasses import replace

from django.db import connection
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import get_language

from designs.accounts.access import admit, person
from designs.accounts.models import Role
from designs.projects.models import Element, Project
from norms.interface.text import Display

_UNITS = "units of project {}"  # a key of the session


def own_projects(request: HttpRequest) -> QuerySet[Project]:
    """Lists those of the person's firms, and those shared with her."""
    user = person(request)
    return Project.objects.filter(
        Q(firm__in=user.memberships.values("firm")) | Q(pk__in=user.shares.values("project"))
    )


def own_project(request: HttpRequest, project_id: int, needs: Role | None = None) -> Project:
    """Finds a project that the person may open.

    A guest may read it and an engineer may change it, unless `needs` names another role.
    """
    user, projects = person(request), Project.objects.all()
    if request.method not in ("GET", "HEAD") and connection.in_atomic_block:
        # Writers take turns, from before they read any element.
        projects = projects.select_for_update()
    project = get_object_or_404(projects, pk=project_id)
    # Plain queries: Django is slow to build one with subqueries, and this runs on each key.
    roles = list(user.memberships.filter(firm_id=project.firm_id).values_list("role", flat=True))
    if not roles and not user.shares.filter(project=project).exists():
        raise Http404
    admit(request, Role(roles[0]) if roles else Role.GUEST, needs)
    if units := request.session.get(_UNITS.format(project.pk)):
        read_in(request, project, units)
    return project


def read_in(request: HttpRequest, project: Project, units: str) -> None:
    """Sets the units in which the person reads.

    The choice is the reader's own. Once it is also the project's, she follows the project.
    """
    key, project.reader_units = _UNITS.format(project.pk), units
    if units == project.presentation.units:
        project.reader_units = ""
        request.session.pop(key, None)
    elif request.session.get(key) != units:
        request.session[key] = units


def own_element(
    request: HttpRequest, project_id: int, element_id: int, needs: Role | None = None
) -> Element:
    return get_object_or_404(own_project(request, project_id, needs).live_elements(), pk=element_id)


def reader_display(project: Project | None = None) -> Display:
    """Gives the project's display, in the language and the units of whoever is reading."""
    language = get_language() or "es"
    if project is None:
        return Display(language)
    display = project.presentation.display(language, project.norm.region)
    return replace(display, units=project.reader_units or display.units)
