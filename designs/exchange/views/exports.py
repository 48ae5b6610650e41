"""The schedule and its template, as files."""

from collections.abc import Sequence

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.downloads import download
from designs.exchange.checked import checked_elements
from designs.exchange.schedule.export import XLSX, Page, csv_bytes, xlsx_bytes
from designs.exchange.schedule.pages import schedule_pages, template_page
from designs.projects.access import own_project, reader_display
from designs.projects.files import element_source
from norms.interface.text import Display


def _file(request: HttpRequest, pages: Sequence[Page], name: str, display: Display) -> HttpResponse:
    match request.GET.get("format", "xlsx"):
        case "xlsx":
            return download(xlsx_bytes(pages), XLSX, name, ".xlsx")
        case "csv":
            content = csv_bytes(pages[0], display.decimal_mark)
            return download(content, "text/csv; charset=utf-8", name, ".csv")
    raise BadRequest("no such format")


@require_safe
@never_cache
def export_schedule(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    display = reader_display(project)
    checked = [(element_source(e), e.kind, sheet) for e, sheet in checked_elements(project)]
    return _file(request, schedule_pages(checked, display), project.name, display)


@require_safe
@never_cache
def schedule_template(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    display = reader_display(project)
    return _file(request, [template_page(project.norm, display)], _("Schedule template"), display)
