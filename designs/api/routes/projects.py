from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Router, Status
from ninja.pagination import paginate

from designs.accounts.access import own_firm, person
from designs.accounts.models import Membership
from designs.api import bodies, changes
from designs.api.answers import FirmRow, Object, Pages, ProjectInFull, ProjectRow
from designs.api.refusals import refusals
from designs.projects.access import own_project, own_projects
from designs.projects.editing.editors import ProjectEditor
from designs.projects.files import project_source, store_project
from designs.projects.models import Project
from designs.projects.turns import retried
from norms.interface.forms import InputError, Problem
from norms.interface.text import N_

router = Router(tags=["Projects"])
_ONE = "/projects/{int:project_id}"
_WHICH_FIRM = N_("you are in several firms; give the id of the one that the project is for")


@router.get("/firms", url_name="firms", response={200: list[FirmRow]} | refusals())
@paginate(Pages)
def list_firms(request: HttpRequest) -> QuerySet[Membership]:
    """Lists your firms, with your role in each."""
    return person(request).memberships.select_related("firm").defer("firm__logo").order_by("firm")


@router.get("/projects", url_name="projects", response={200: list[ProjectRow]} | refusals())
@paginate(Pages)
def list_projects(request: HttpRequest) -> QuerySet[Project]:
    """Lists those of your firms and those shared with you, oldest first."""
    return own_projects(request).defer("details", "settings", "draft").order_by("pk")


@router.post(
    "/projects",
    url_name="projects",
    response={201: ProjectInFull} | refusals(400, 403, 404, 413),
    openapi_extra=bodies.PROJECT,
)
def create_a_project(request: HttpRequest, firm: int | None = None) -> Status[Project]:
    """Creates a project from a project file. `firm` may be left out if you are in only one."""
    if firm is None and person(request).memberships.count() > 1:
        raise InputError([Problem(_WHICH_FIRM, ("firm",))])
    return Status(201, store_project(own_firm(request, firm), bodies.body_of(request)))


@router.get(_ONE, url_name="project", response={200: ProjectInFull} | refusals(404))
def read_a_project(request: HttpRequest, project_id: int) -> Project:
    """Reads a project: its own data, without its elements."""
    return own_project(request, project_id)


@router.patch(
    _ONE,
    url_name="project",
    response={200: ProjectInFull} | refusals(400, 403, 404, 409, 413),
    openapi_extra=bodies.PROJECT_CHANGE,
)
@retried
def change_a_project(request: HttpRequest, project_id: int, anyway: bool = False) -> Project:
    """Changes a project.

    Each key replaces its value whole. `anyway` discards unfinished input in the form.
    """
    project = own_project(request, project_id)
    changes.change(ProjectEditor(project), person(request), bodies.body_of(request), anyway)
    project.refresh_from_db(fields=["changed_at"])
    return project


@router.get(f"{_ONE}/file", url_name="file", response={200: Object} | refusals(404))
def read_the_project_file(request: HttpRequest, project_id: int) -> HttpResponse:
    """Gives the whole project, as its export gives it."""
    return JsonResponse(project_source(own_project(request, project_id)))
