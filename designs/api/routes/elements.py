from django.db import transaction
from django.http import HttpRequest
from ninja import Router, Status
from ninja.pagination import paginate

from designs.accounts.access import person
from designs.api import bodies, changes
from designs.api.answers import ElementInFull, ElementRow, Object, Pages
from designs.api.refusals import refusals
from designs.projects.access import own_element, own_project, reader_display
from designs.projects.editing.editors import ElementEditor
from designs.projects.models import Element
from designs.projects.turns import retried
from designs.projects.verdicts import stored_sheet, with_verdicts
from norms.interface.projects import ElementHeading, element_result

router = Router(tags=["Elements"])
_ALL = "/projects/{int:project_id}/elements"
_ONE = _ALL + "/{int:element_id}"


def _row(element: Element) -> Object:
    """While its form is half typed it has no verdict, as in the schedule."""
    unfinished = element.draft is not None
    return {key: getattr(element, key) for key in ElementHeading.model_fields} | {
        "id": element.pk,
        "kind": element.kind_key,
        "inputs": element.inputs,
        "version": element.version,
        "unfinished": unfinished,
        "status": element.status,
        "ratio": None if unfinished else element.verdict["ratio"],
        "on_ground": element.on_ground,
        "open": element.verdict["open"],
        "outdated": bool(element.verdict["waits_for"]),
    }


def _in_full(element: Element) -> Object:
    project, settings = element.project, element.project.read_settings()
    sheet = stored_sheet(element, settings, steps=False) if element.draft is None else None
    element.verdict = next(e.verdict for e in with_verdicts(project) if e.pk == element.pk)
    result = element_result(sheet, reader_display(project)) if sheet else None
    return _row(element) | {"result": result}


@router.get(_ALL, url_name="elements", response={200: list[ElementRow]} | refusals(404))
@paginate(Pages)
def list_elements(request: HttpRequest, project_id: int) -> list[Object]:
    """Lists the elements in the project file's order, each with its verdict."""
    return [_row(element) for element in with_verdicts(own_project(request, project_id))]


@router.post(
    _ALL,
    url_name="elements",
    response={201: ElementInFull} | refusals(400, 403, 404, 409, 413),
    openapi_extra=bodies.ELEMENT,
)
@retried
def create_an_element(request: HttpRequest, project_id: int) -> Status[Object]:
    """Adds an element. The body is one element of a project file."""
    project = own_project(request, project_id)
    return Status(201, _in_full(changes.add(project, person(request), bodies.body_of(request))))


@router.get(_ONE, url_name="element", response={200: ElementInFull} | refusals(404))
def read_an_element(request: HttpRequest, project_id: int, element_id: int) -> Object:
    """Reads an element with every check."""
    return _in_full(own_element(request, project_id, element_id))


@router.patch(
    _ONE,
    url_name="element",
    response={200: ElementInFull} | refusals(400, 403, 404, 409, 413),
    openapi_extra=bodies.ELEMENT_CHANGE,
)
@retried
def change_an_element(
    request: HttpRequest, project_id: int, element_id: int, anyway: bool = False
) -> Object:
    """Changes an element.

    Each key replaces its value whole. `anyway` discards unfinished input in the form.
    """
    element = own_element(request, project_id, element_id)
    changes.change(ElementEditor(element), person(request), bodies.body_of(request), anyway)
    return _in_full(element)


@router.delete(_ONE, url_name="element", response={204: None} | refusals(403, 404, 409))
@transaction.atomic
def delete_an_element(
    request: HttpRequest, project_id: int, element_id: int, version: int, anyway: bool = False
) -> Status[None]:
    """Deletes an element. It takes `anyway` if others take a load from it. Undo brings it back."""
    changes.delete(own_element(request, project_id, element_id), person(request), version, anyway)
    return Status(204, None)
