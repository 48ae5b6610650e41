"""What a stored project gives: its result, its draft memoria and its issued revisions."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from django.db.models import Max, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Router
from ninja.pagination import paginate

from designs.accounts.access import person
from designs.api.answers import PDF, Pages, Result, RevisionInFull, RevisionRow
from designs.api.refusals import RefusedError, refusals
from designs.api.routes.checking import result_response
from designs.downloads import download
from designs.issuing.copies import current_pdf
from designs.issuing.models import Revision
from designs.projects.access import own_project
from designs.projects.files import project_source, read_stored
from designs.projects.models import Project
from designs.rendering.pdf import PdfUnavailable
from designs.workspace.drafts import draft_download
from norms.interface.forms import MOST_PROBLEMS, InputError, Problem
from norms.interface.projects import check_elements
from norms.interface.text import N_, joined

router = Router(tags=["Reports"])
_PROJECT = "/projects/{int:project_id}"
_REVISION = _PROJECT + "/revisions/{int:number}"
_UNFINISHED = N_("its form holds unfinished input, so it has no result")


@contextmanager
def _finished(project: Project) -> Iterator[None]:
    """Nothing is reported while a form is half typed. The fault is never the request's."""
    half_typed = project.live_elements().filter(draft__isnull=False)[:MOST_PROBLEMS]
    problems = [Problem(_UNFINISHED, element=element.name) for element in half_typed]
    if project.draft is not None:
        problems.append(Problem(_UNFINISHED, ("settings",)))
    if problems:
        raise RefusedError(409, problems)
    try:
        yield
    except InputError as error:
        raise RefusedError(409, error.problems) from None
    except PdfUnavailable as error:
        raise RefusedError(503, [Problem(joined("", str(error)))]) from None


@router.get(f"{_PROJECT}/result", url_name="result", response={200: Result} | refusals(404, 409))
def read_the_result(request: HttpRequest, project_id: int) -> HttpResponse:
    """Gives every check of every element."""
    project = own_project(request, project_id)
    with _finished(project):
        return result_response(project_source(project))


@router.get(
    f"{_PROJECT}/memoria", url_name="memoria", response=refusals(404, 409, 503), openapi_extra=PDF
)
def fetch_the_draft_memoria(
    request: HttpRequest,
    project_id: int,
    detail: Literal["permit", "summary", "standard", "full"] = "standard",
) -> HttpResponse:
    """Gives the draft memoria. In the project's language. The answer waits until it is printed."""
    project = own_project(request, project_id)
    with _finished(project):
        # What cannot be checked is refused here, with its field, and never reaches the worker.
        list(check_elements(read_stored(project), steps=False))
        return draft_download(person(request), project, detail)


def _revisions(request: HttpRequest, project_id: int) -> QuerySet[Revision]:
    revisions = own_project(request, project_id).revisions
    return revisions.defer("pdf", "plans", "inputs", "results").annotate(
        signatures=Max("copies__signatures", default=0)
    )


@router.get(
    f"{_PROJECT}/revisions", url_name="revisions", response={200: list[RevisionRow]} | refusals(404)
)
@paginate(Pages)
def list_revisions(request: HttpRequest, project_id: int) -> QuerySet[Revision]:
    """Lists the revisions, oldest first. The last is the one in force."""
    return _revisions(request, project_id).order_by("number")


@router.get(_REVISION, url_name="revision", response={200: RevisionInFull} | refusals(404))
def read_a_revision(request: HttpRequest, project_id: int, number: int) -> Revision:
    """Reads a revision, with the project file and the result as they were issued."""
    return get_object_or_404(_revisions(request, project_id), number=number)


@router.get(f"{_REVISION}/pdf", url_name="revision_pdf", response=refusals(404), openapi_extra=PDF)
def fetch_a_revision(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    """Gives the stored PDF, with every signature so far."""
    revision = get_object_or_404(_revisions(request, project_id), number=number)
    name, suffix = revision.inputs["name"], f" (rev. {revision.number}).pdf"
    return download(current_pdf(revision), "application/pdf", name, suffix)
