"""Spans that would pass, as a table, and the lightest sections of a whole project."""

from django.contrib import messages
from django.core import signing
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.downloads import download
from designs.jobs.models import Job
from designs.projects.access import own_element, own_project, reader_display
from designs.projects.models import Project
from designs.projects.verdicts import is_out_of_date
from designs.rendering.pdf import PdfUnavailable
from designs.rendering.span_table import span_table_context, span_table_pdf
from designs.workspace import offers, resizing
from designs.workspace.layout import layout_of, schedule_of
from designs.workspace.sizing_job import start_sizing
from norms.interface.forms import DEPTH_LIMIT, InputError, Refusal, stored_quantity, with_unit

_SALT = "sizing"


@require_safe
@never_cache
def span_table(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id)
    project, display = element.project, reader_display(element.project)
    if is_out_of_date(element):
        messages.error(
            request, _("Nothing is searched while a value that it depends on is half typed.")
        )
        return redirect(element)
    page = span_table_context(project.norm, offers.candidate_of(element), request.GET.get("width"))
    if page is None:
        messages.error(request, _("A span table needs a beam whose loads are all per area."))
        return redirect(element)
    if "pdf" in request.GET:
        try:
            pdf = span_table_pdf(page, display, project.presentation.paper)
        except PdfUnavailable as missing:
            messages.error(request, str(missing))
        else:
            return download(pdf, "application/pdf", _("Span table") + f" {element.name}", ".pdf")
    page |= layout_of(project) | schedule_of(project) | {"element": element}
    return render(request, "projects/span_table.html", page)


def _sizing_asked_for(request: HttpRequest, project: Project) -> Job | None:
    """The job that led here. Without it, a colleague who keeps typing would start it anew."""
    number = request.GET.get("job", "")
    if not number.isdecimal() or len(number) > 18:
        return None
    return project.jobs.filter(pk=int(number), kind=Job.Kind.SIZING).first()


@require_safe
@never_cache
def size_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, needs=Role.ENGINEER)
    page = layout_of(project) | schedule_of(project) | {"section": "sizing"}
    display, typed = reader_display(project), request.GET.get("depth", "").strip()[:60]
    page |= {"depth": typed, "unit": DEPTH_LIMIT.measure.unit(display.units).printed}
    try:
        given = typed and stored_quantity(
            with_unit(typed, DEPTH_LIMIT, display), DEPTH_LIMIT, display
        )
        deepest = DEPTH_LIMIT.read(given, None) if given else None
        if "depth" in request.GET:
            job = _sizing_asked_for(request, project) or start_sizing(
                project, person(request), deepest, typed
            )
            if job.state != Job.State.DONE:
                return redirect(job)
            changes = job.result["changes"]
            page["proposal"] = SafeString(job.result["table"])  # a template made it
            if changes["inputs"]:
                page["token"] = signing.dumps(changes, salt=_SALT, compress=True)
    except Refusal as refusal:
        page["refusal"] = refusal.cause
    except InputError as error:
        page["refusals"] = [problem.on_a_page(display) for problem in error.problems]
    return render(request, "projects/sizing.html", page)


@require_POST
@transaction.atomic
def apply_sizes(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    try:
        changes = signing.loads(request.POST.get("token", ""), salt=_SALT)
    except signing.BadSignature:
        raise BadRequest("not a proposal of sizes") from None
    if not resizing.apply(project, person(request), changes):
        messages.error(request, _("The project has changed since this page was opened."))
        return redirect("size_project", project.pk)
    messages.success(request, _("The new sections are in place. Undo takes them back."))
    return redirect(project)
