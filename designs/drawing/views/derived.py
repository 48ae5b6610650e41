"""The sheet of a derived element, and what an entry of the history changed in the structure."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.accounts.models import Role
from designs.drawing.commands import value_at
from designs.drawing.shown import size_of
from designs.drawing.views.forms import derived_panel, derived_row, fields_of_panel
from designs.projects.access import own_project, reader_display
from designs.projects.history.past import PROJECT, sides_of
from designs.projects.houses import derived_rows, plan_url, stored_house
from designs.projects.models import Project
from designs.projects.verdicts import survey
from designs.workspace.layout import layout_of, schedule_from
from designs.workspace.point_rows import point_rows
from norms.interface.building import OVERRIDES
from norms.interface.forms import InputError
from norms.interface.text import Display


@require_safe
@never_cache
def page(request: HttpRequest, project_id: int, mark: str) -> HttpResponse:
    """With `part` it gives the sheet alone, for the side of the plan."""
    project = own_project(request, project_id)
    found = survey(project)
    row = derived_row(project, found, mark)
    sheet = found.chain.evaluate(row.entry)
    context = layout_of(project) | {
        "element": row,
        "sheet": sheet,
        "point_rows": list(point_rows(found, mark)),
        "on_plan": plan_url(project, row.derived.origin),
    }
    if "part" in request.GET:
        return render(request, "plan/sheet.html", context)
    context |= {"overridden": value_at(project.building, [OVERRIDES, mark])} | schedule_from(found)
    return render(
        request,
        "plan/derived.html",
        context | (fields_of_panel(derived_panel(project, row)) if row.derived.group else {}),
    )


def _chosen(state: dict[str, Any], display: Display) -> dict[str, tuple[str, str]]:
    """Each group's size and ratio, in a state of the project."""
    then = Project(**state)
    try:
        house = stored_house(then)
    except InputError:
        return {}
    rows = derived_rows(then, house, then.read_settings()).values() if house else ()
    return {row.name: (size_of(row, display), row.description) for row in rows}


@require_safe
@never_cache
def changes(request: HttpRequest, project_id: int, change_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.VIEWER)
    change, display = (
        get_object_or_404(project.changes, pk=change_id, after__has_key=PROJECT),
        reader_display(project),
    )
    sides = sides_of(project, [change], [project])[change.pk]
    before, after = (_chosen(side[PROJECT], display) for side in (sides.before, sides.after))
    rows = [
        (
            mark,
            (after | before)[mark][1],
            *((side[mark][0] or "✓") if mark in side else "—" for side in (before, after)),
        )
        for mark in before | after
        if before.get(mark, (None,))[0] != after.get(mark, (None,))[0]
    ]
    return render(request, "plan/changes.html", {"rows": rows})
