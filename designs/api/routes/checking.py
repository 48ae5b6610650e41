"""Routes that store nothing."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Router

from designs.api import bodies
from designs.api.answers import Object, Result
from designs.api.refusals import refusals
from designs.projects.access import reader_display
from norms.interface.projects import project_schema, read_project, result_of

router = Router(tags=["Checking"])


def result_response(source: Object) -> HttpResponse:
    project = read_project(source)
    display = project.display(reader_display().language)
    return JsonResponse(result_of(project, display))


@router.post(
    "/check",
    url_name="check",
    response={200: Result} | refusals(400, 413),
    openapi_extra=bodies.PROJECT,
)
def check_a_project_file(request: HttpRequest) -> HttpResponse:
    """Checks a project file.

    Nothing is stored. A project that fails is still a 200: read its `status`.
    """
    return result_response(bodies.body_of(request))


@router.get("/schema", url_name="schema", auth=None, response=Object)
def read_the_schema(request: HttpRequest) -> HttpResponse:
    """Gives the JSON Schema of the project file, with every norm's settings and every kind's
    inputs.
    """
    return JsonResponse(project_schema())
