"""The take-off, its workbook and its prices. Prices are the firm's, so a guest sees none."""

from itertools import chain
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import role_of
from designs.accounts.models import Role
from designs.downloads import download
from designs.exchange import prices
from designs.exchange.checked import checked_elements
from designs.exchange.models import PriceList
from designs.exchange.schedule.export import XLSX, Page, Value, xlsx_bytes
from designs.projects.access import own_project, reader_display
from designs.projects.files import element_source
from designs.projects.models import Project
from designs.projects.verdicts import survey
from designs.rendering.memoria.annexes import take_off_blocks
from designs.workspace.layout import layout_of, schedule_of
from norms.interface.projects import read_element
from norms.interface.studies import TakeOff, tables, take_off
from norms.interface.text import Display


def _counted(project: Project) -> TakeOff:
    norm, settings = project.norm, project.read_settings()
    checked = list(checked_elements(project))
    whole = ((read_element(element_source(e), norm, settings), s) for e, s in checked if s)
    surveyed = survey(project)
    rows = surveyed.chain.derived.values()
    derived = ((row.element, s) for row in rows if (s := surveyed.chain.evaluate(row.entry, False)))
    found = take_off(chain(derived, whole), norm, settings, project.presentation.take_off)
    found.open_points = len(surveyed.unaccepted)
    found.incomplete = [element.name for element, sheet in checked if sheet is None]
    return found


def _visible_prices(request: HttpRequest, project: Project) -> PriceList:
    return prices.price_list(project) if role_of(request).covers(Role.VIEWER) else PriceList()


def _page(project: Project, found: TakeOff, listed: PriceList) -> dict[str, Any]:
    page = layout_of(project) | schedule_of(project) | {"section": "take_off"}
    display, costs = reader_display(project), tables.costs(found, listed.prices)
    known = [cost for cost in costs if cost is not None]
    return page | {
        "title": tables.TITLE,
        "counted": list(take_off_blocks(found, display, listed.prices, listed.currency)),
        "prices": prices.price_form(found, listed, display),
        "currency": listed.currency,
        "cost": tables.printed(sum(known), 2, display) if known else "",
        "unpriced": len(costs) - len(known),
    }


@require_safe
@never_cache
def take_off_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    page = _page(project, _counted(project), _visible_prices(request, project))
    return render(request, "exchange/take_off.html", page)


@require_POST
def save_prices(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    found, posted = _counted(project), {name: request.POST.get(name, "") for name in request.POST}
    form = prices.save_prices(project, found, posted, reader_display(project))
    if form.is_refused or "Tijeral-In-Place" in request.headers:
        page = _page(project, found, prices.price_list(project)) | {"prices": form}
        status = 400 if form.is_refused else 200
        return render(request, "exchange/take_off.html", page, status=status)
    messages.success(request, _("The prices are saved for all the firm's projects."))
    return redirect("take_off", project.pk)


@require_safe
@never_cache
def export_take_off(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    found, display = _counted(project), reader_display(project)
    listed = _visible_prices(request, project)
    listings = tables.listings(found, display, listed.prices, listed.currency)
    notes = [[display.text(each)] for each in (*tables.warnings(found), *tables.remarks(found))]
    pages = [*(_sheet(each, display) for each in listings), Page(_("Notes"), [_("Notes")], notes)]
    name = f"{project.name[:80]} · {display.text(tables.TITLE)}"
    return download(xlsx_bytes(pages), XLSX, name, ".xlsx")


def _sheet(listing: tables.Listing, display: Display) -> Page:
    def value(cell: tables.Cell) -> Value:
        return cell if cell is None or isinstance(cell, int | float) else display.text(cell)

    rows = [*listing.rows, *([listing.total] if listing.total else [])]
    return Page(
        display.text(listing.title),
        [display.text(heading) for heading in listing.headings],
        [[value(cell) for cell in row] for row in rows],
        {index: f"{0:.{n}f}" for index, n in enumerate(listing.places) if n is not None},
    )
