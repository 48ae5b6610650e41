"""What would pass in place of a section or a joint, each as a button that fills the form."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.accounts.access import person
from designs.jobs import queue
from designs.jobs.models import Job
from designs.projects.access import own_element, own_project
from designs.projects.models import Element
from designs.projects.verdicts import is_out_of_date
from designs.workspace import searching
from designs.workspace.searching import NoSuchSection, OutOfTime, Search


@require_safe
@never_cache
def sections(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    search = Search(request.GET.get("of") or "section", "every" in request.GET)
    return _searched(request, own_element(request, project_id, element_id), search)


@require_safe
@never_cache
def proposals(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    return _searched(request, own_element(request, project_id, element_id), Search())


@require_safe
@never_cache
def found(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    """Shows what a search in the worker has found, or a piece of page that asks again."""
    searches = own_project(request, project_id).jobs.filter(kind=Job.Kind.SEARCH)
    job = get_object_or_404(searches.defer(*Job.BULKY), pk=job_id)
    return _of_the_worker(request, queue.current(job))


def _searched(request: HttpRequest, element: Element, search: Search) -> HttpResponse:
    if is_out_of_date(element):
        return render(request, "projects/no_search.html")
    try:
        return HttpResponse(search.answer(element, searching.IN_THE_REQUEST))
    except NoSuchSection:
        raise Http404 from None
    except OutOfTime:
        return _of_the_worker(request, searching.start_search(element, person(request), search))


def _of_the_worker(request: HttpRequest, job: Job) -> HttpResponse:
    if job.state == Job.State.DONE:
        return HttpResponse(job.result["html"])
    return render(request, "projects/searching.html", {"job": job})
