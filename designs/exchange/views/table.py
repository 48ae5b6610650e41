"""The schedule as a table. Its script draws the rows, and sends what is typed in them."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import TypeAdapter, ValidationError

from designs.accounts.access import person
from designs.exchange.schedule import materials
from designs.exchange.schedule.columns import SLOTS
from designs.exchange.table import apply_edits, columns_of, row_of
from designs.projects.access import own_project, reader_display
from designs.workspace.layout import layout_of, schedule_of
from norms.interface.text import Display

_EDITS = TypeAdapter(dict[int, dict[str, tuple[str, str]]])


def _rows(page: dict[str, Any], display: Display) -> list[dict[str, Any]]:
    norm, settings = page["project"].norm, page["project"].read_settings()
    return [row_of(each, norm, settings, display) for _, group in page["groups"] for each in group]


@require_safe
@never_cache
def schedule_table(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    page: dict[str, Any] = layout_of(project) | schedule_of(project) | {"section": "table"}
    rows = _rows(page, page["display"])
    timbers = materials.choices(project.norm.kind("beam"), project.read_settings())
    page["table"] = {"rows": rows, "columns": columns_of(rows, page["display"])}
    page["more_loads"] = any(row["more_loads"] for row in rows)
    page["timbers"] = [option for _, option in timbers]
    return render(request, "exchange/table.html", page)


@require_POST
def edit_table(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    units, mark = request.POST.get("units", ""), request.POST.get("mark", "")
    try:
        edits = _EDITS.validate_json(request.POST.get("edits", ""))
    except ValidationError:
        raise BadRequest("not edits of the table") from None
    keys = {key for cells in edits.values() for key in cells}
    if units not in ("kgf", "kN") or mark not in (".", ",") or not keys <= SLOTS.keys():
        raise BadRequest("not edits of the table")
    # The page is read in the units that it was shown in, whatever the project has now.
    display = replace(reader_display(project), units=units, decimal_mark=mark)
    with transaction.atomic():  # verdicts come after it, so that nobody waits for them
        project = own_project(request, project_id)
        refusals = apply_edits(project, person(request), edits, display)
    page = layout_of(project) | schedule_of(project)
    sidebar = render_to_string("projects/schedule.html", page, request)
    return JsonResponse({"rows": _rows(page, display), "refusals": refusals, "sidebar": sidebar})
