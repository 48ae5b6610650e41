"""What carries what: beside one element, and for the whole project."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.projects.access import own_element, own_project
from designs.projects.models import Element
from designs.projects.verdicts import survey
from designs.rendering.memoria.sheets import load_path_blocks
from designs.workspace.layout import layout_of, schedule_from, standing_of
from norms.interface.loads import Source
from norms.interface.projects import Checked, reached, takers
from norms.interface.text import unpacked


@require_safe
@never_cache
def below(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    """Shows the elements below one.

    Asked for after each change, so that typing never waits for the rest of the project.
    """
    element = own_element(request, project_id, element_id)
    found = survey(element.project)
    chain = found.chain
    names = reached(element.name, takers(chain.sources))
    loaded = [chain.elements[name] for name in names if name != element.name]
    near = [element.name, *chain.sources.get(element.name, ())]
    redrawn = [*loaded, *found.changed, *(chain.elements[n] for n in near if n in chain.elements)]
    page = layout_of(element.project) | standing_of(element, found)
    page |= {
        "element": element,
        "passed": element.status == "pass",
        "loaded": loaded,
        "redrawn": list(dict.fromkeys(redrawn)),
        "open_count": len(found.unaccepted),
    }
    return render(request, "projects/below.html", page)


@require_safe
@never_cache
def load_path(request: HttpRequest, project_id: int) -> HttpResponse:
    found = survey(own_project(request, project_id))
    sources = found.chain.upstream(found.chain.depths)
    elements = [_checked(each, sources.get(each.name, Source({}))) for each in found.elements]
    frame = layout_of(found.chain.project) | schedule_from(found)
    page = {
        "section": "load_path",
        "load_path": load_path_blocks(elements, frame["display"], found.chain.house),
        "unfinished": [element.name for element in found.elements if element.draft],
    }
    return render(request, "projects/load_path.html", frame | page)


def _checked(element: Element, source: Source) -> Checked:
    verdict = element.verdict
    return Checked(
        element.name,
        element.description,
        element.sources,
        element.on_ground,
        source,
        verdict["ratio"],
        verdict["open"],
        unpacked(verdict["reason"]) if verdict.get("broken") else None,
    )
