"""The firm's library, and the page of a project that gives to it and takes from it."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from designs.accounts.access import own_firm, person
from designs.accounts.models import Role
from designs.library.buildups import buildups_of, take_buildup, weight_and_layers
from designs.library.connectors import bought_parts, summary_of_part, take_part
from designs.library.materials import materials_of, take_material, values_of
from designs.library.models import Item
from designs.projects.access import own_project, reader_display
from designs.projects.files import project_source
from designs.projects.history.changes import Refused
from designs.projects.models import Element, Project
from designs.workspace.layout import layout_of, schedule_of
from designs.workspace.views.projects import start_project
from norms.interface.forms import InputError
from norms.interface.projects import Presentation
from norms.interface.text import Display


class NameForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=160)


def _summary(item: Item, display: Display) -> str:
    if item.kind == Item.Kind.TEMPLATE:
        return ", ".join(element["name"] for element in item.content["elements"])
    if item.kind == Item.Kind.CONNECTOR:
        return _listed(summary_of_part(item.content), display)
    describe = weight_and_layers if item.kind == Item.Kind.BUILDUP else values_of
    try:
        return _listed(describe(item.norm, item.content), display)
    except InputError as error:  # saved by an engine that allowed more
        return error.problems[0].on_a_page(display)


def _listed(words: list[object], display: Display) -> str:
    return " · ".join(display.text(each) for each in words)


@require_safe
def library(request: HttpRequest, firm_id: int) -> HttpResponse:
    firm, language = own_firm(request, firm_id), reader_display().language
    shelves: dict[str, list[tuple[Item, str]]] = {kind: [] for kind in Item.Kind}
    for item in firm.library.all():
        display = Display(language)
        if item.norm_key:
            display = Presentation.model_validate(item.norm.display).display(
                language, item.norm.region
            )
        shelves[item.kind].append((item, _summary(item, display)))
    context = {"firm": firm, "shelves": [(Item.Kind(k).label, v) for k, v in shelves.items()]}
    return render(request, "library/firm.html", context)


@require_POST
def remove(request: HttpRequest, firm_id: int, item_id: int) -> HttpResponse:
    item = get_object_or_404(own_firm(request, firm_id).library, pk=item_id)
    item.delete()
    said = _("“%(name)s” is out of the library. The projects that took it keep their copies.")
    messages.success(request, said % {"name": item.name})
    return redirect("library", firm_id)


@require_POST
def start(request: HttpRequest, firm_id: int) -> HttpResponse:
    firm, chosen = own_firm(request, firm_id), request.POST.get("template", "")
    if not chosen.isdecimal():
        raise BadRequest("no such template")
    template = get_object_or_404(firm.library, kind=Item.Kind.TEMPLATE, pk=chosen[:18])
    return start_project(request, firm, template.content | {"name": request.POST.get("name", "")})


@require_safe
@never_cache
def of_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.ENGINEER)
    norm, display, own = project.norm, reader_display(project), buildups_of(project)
    buildups = project.firm.library.filter(kind=Item.Kind.BUILDUP)
    materials = project.firm.library.filter(kind=Item.Kind.MATERIAL, norm_key=norm.key)
    timbers = {
        element: {key: _listed(values_of(norm, each), display) for key, each in found.items()}
        for element in project.live_elements()
        if (found := materials_of(norm, element))
    }
    context = {
        "section": "library",
        "buildups": [(item, _summary(item, display), item.name in own) for item in buildups],
        "materials": [(item, _summary(item, display)) for item in materials],
        "elements": [(element, "; ".join(used.values())) for element, used in timbers.items()],
        "parts": [
            (item, _summary(item, display))
            for item in project.firm.library.filter(kind=Item.Kind.CONNECTOR)
        ],
        "connectors": project.live_elements().filter(kind_key="connector"),
        "own_parts": bought_parts(project),
        "own_buildups": list(own),
        "own_materials": {k: text for used in timbers.values() for k, text in used.items()}.items(),
    }
    return render(
        request, "library/project.html", layout_of(project) | schedule_of(project) | context
    )


def _attempt(request: HttpRequest, project: Project, action: Callable[[], str]) -> HttpResponse:
    try:
        messages.success(request, action())
    except InputError as error:
        messages.error(request, error.problems[0].on_a_page(reader_display(project)))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("project_library", project.pk)


def _refuse_drafts(*targets: Project | Element) -> None:
    """What is copied must be what the engineer sees, and must not hide under a half-typed form."""
    if names := [target.name for target in targets if target.draft is not None]:
        said = _("These have half-typed values. Mend or undo them first: %(names)s.")
        raise Refused(said % {"names": ", ".join(names[:8])})


@require_POST
@transaction.atomic
def take(request: HttpRequest, project_id: int, item_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    item = get_object_or_404(project.firm.library, pk=item_id)
    return _attempt(request, project, lambda: _take(request, project, item))


def _take(request: HttpRequest, project: Project, item: Item) -> str:
    if item.kind == Item.Kind.BUILDUP:
        _refuse_drafts(project)
        for remark in take_buildup(project, person(request), item):
            messages.warning(request, reader_display(project).text(remark))
    elif item.kind == Item.Kind.MATERIAL and item.norm_key == project.norm_key:
        ticked = set(request.POST.getlist("elements"))
        elements = [each for each in project.live_elements() if str(each.pk) in ticked]
        if not elements:
            raise Refused(_("Tick the elements that take this timber."))
        _refuse_drafts(*elements)
        take_material(project, person(request), item, elements)
    elif item.kind == Item.Kind.CONNECTOR:
        ticked = set(request.POST.getlist("elements"))
        elements = [
            each
            for each in project.live_elements().filter(kind_key="connector")
            if str(each.pk) in ticked
        ]
        if not elements:
            raise Refused(_("Tick the connectors that take this part."))
        _refuse_drafts(*elements)
        take_part(project, person(request), item, elements)
    else:
        raise Refused(_("This project cannot take that item."))
    return _("“%(name)s” is copied into the project. Undo takes it back.") % {"name": item.name}


@require_POST
@transaction.atomic
def keep(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    if request.POST.get("kind") not in Item.Kind.values:
        raise BadRequest("no such kind")
    return _attempt(request, project, lambda: _keep(request, project, request.POST["kind"]))


def _keep(request: HttpRequest, project: Project, kind: str) -> str:
    form = NameForm(request.POST)
    if not form.is_valid():
        raise Refused(f"{form['name'].label}: {form.errors['name'][0]}")
    name = form.cleaned_data["name"]
    content = _content(project, kind, name, request.POST.get("material", ""))
    if content is None:
        raise Refused(_("The project has changed since this page was opened."))
    place = {
        "kind": kind,
        "norm_key": "" if kind == Item.Kind.CONNECTOR else project.norm_key,
        "name": name,
    }
    if "replace" not in request.POST and project.firm.library.filter(**place).exists():
        said = _("The library already has “%(name)s”. Tick “Replace”, or use another name.")
        raise Refused(said % {"name": name})
    author = person(request)
    project.firm.library.update_or_create(
        defaults={"content": content, "author": author, "author_name": author.name}, **place
    )
    return _("“%(name)s” is in the library.") % {"name": name}


def _content(project: Project, kind: str, name: str, material: str) -> dict[str, Any] | None:
    if kind == Item.Kind.BUILDUP:
        _refuse_drafts(project)
        return buildups_of(project).get(name)
    if kind == Item.Kind.CONNECTOR:
        return bought_parts(project).get(material)
    elements = project.live_elements()
    if kind == Item.Kind.MATERIAL:
        found = (materials_of(project.norm, element).get(material) for element in elements)
        return next(filter(None, found), None)
    _refuse_drafts(project, *elements)
    # The next project has another client, place and people.
    details = {"description": project.details.get("description", "")}
    return project_source(project) | {"name": name, "details": details, "annexes": []}
