"""Comparing an element under each norm, and changing a project's norm."""

import hashlib
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.forms.typed import FormContext
from designs.projects.access import own_element, own_project, reader_display
from designs.projects.models import Project
from designs.projects.turns import retried
from designs.projects.verdicts import stored_sheet
from designs.workspace import choices
from designs.workspace.choices import Trial
from designs.workspace.comparison import Column, column_under, rows_of
from designs.workspace.layout import layout_of, problems_of, schedule_of
from designs.workspace.norm_change import NormChange
from norms.interface.catalogue import NORMS, Norm
from norms.interface.forms import InputError, validated
from norms.interface.studies import Conversion

_REMEMBERED = "compared"
_MOST_NAMES = 6


def _others(project: Project) -> tuple[Norm, ...]:
    return tuple(norm for norm in NORMS.values() if norm is not project.norm)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def compare(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id, needs=Role.GUEST)
    project, others = element.project, _others(element.project)
    display, settings = reader_display(project), project.read_settings()
    conversions = {
        choices.norm_field(norm): Conversion(project.norm, settings, norm, display)
        for norm in others
    }
    first = {
        name: _remembered(request, project, each.target)
        or choices.own_settings(each.carry_settings(project.settings).values, each.target)
        | {choices.material_key(0): choices.first_material(each.target, element)}
        for name, each in conversions.items()
    }
    trial = Trial.of(choices.choices_for_each(others), FormContext(display), first, request.POST)
    page: dict[str, Any] = {"element": element, "outcome": "projects/compared.html"}
    if trial.stored is not None:
        columns = [Column(project.norm, stored_sheet(element, settings))] + [
            column_under(each, element, trial.stored[name]) for name, each in conversions.items()
        ]
        page |= {"columns": columns, "rows": rows_of(columns)}
        if request.POST:
            request.session[_REMEMBERED] = {"project": project.pk} | trial.stored
    return _respond(request, "projects/compare.html", project, trial, page | {"form": trial.form()})


def _remembered(request: HttpRequest, project: Project, norm: Norm) -> dict[str, Any] | None:
    """The next element of a project is compared with the same timbers."""
    last = request.session.get(_REMEMBERED, {})
    chosen: dict[str, Any] = last.get(choices.norm_field(norm), {})
    try:
        validated(choices.choices_for(norm, 1, True), chosen)
    except InputError:
        return None
    return chosen if last["project"] == project.pk else None


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@retried
def change_norm(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, needs=Role.ENGINEER)
    others, display = _others(project), reader_display(project)
    target = next((norm for norm in others if norm.key == request.GET.get("to")), others[0])
    change = NormChange(project, target)
    # The choices are numbered by the project's timbers, which another tab may have changed.
    asked = hashlib.sha256(repr((target.key, *change.by_material)).encode()).hexdigest()
    if request.POST and request.POST.get("_asked") != asked:
        messages.error(request, _("The project has changed since this page was opened."))
        return _reload(request)

    model = choices.choices_for(target, len(change.by_material), False)
    trial = Trial.of(model, FormContext(display), change.first_choices(), request.POST)
    plan = None if trial.stored is None else change.plan(trial.stored)
    if "apply" in request.POST and plan and not plan.refusals and not trial.is_new_form:
        change.apply(plan, person(request))
        done = _("The project now follows %(norm)s. Undo takes it back.")
        messages.success(request, done % {"norm": target.name})
        return redirect(project)

    form = trial.form()
    for node, (old, users) in zip(form.children, change.old_materials(), strict=False):
        node.title = _("In place of %(timber)s, in %(names)s") % {
            "timber": display.text(old),
            "names": _some(users),
        }
    page = {"section": "norm", "others": others, "to": target, "asked": asked, "form": form}
    if plan:
        page["remarks"] = [(remark, _some(names)) for remark, names in plan.remarks.items()]
        page["refusals"] = [f"{name}: {cause.on_a_page(display)}" for name, cause in plan.refusals]
    page["outcome"] = "projects/planned.html"
    return _respond(request, "projects/change_norm.html", project, trial, page)


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else "")


def _reload(request: HttpRequest) -> HttpResponse:
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Refresh": "true"})
    return redirect(request.get_full_path())


def _respond(
    request: HttpRequest, template: str, project: Project, trial: Trial, page: dict[str, Any]
) -> HttpResponse:
    page |= layout_of(project) | problems_of(trial.problems, [], trial.context.display)
    if "HX-Request" in request.headers:
        return render(request, "projects/trial_answer.html", page | {"redraw": trial.is_new_form})
    return render(request, template, page | schedule_of(project))
