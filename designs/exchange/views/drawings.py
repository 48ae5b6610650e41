"""An element's drawings, for a CAD program."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.downloads import download
from designs.projects.access import own_element
from designs.projects.verdicts import stored_sheet
from designs.rendering.drawings.figures import scenes_of
from norms.interface.text import N_


@require_safe
@never_cache
def dxf(request: HttpRequest, project_id: int, element_id: int) -> HttpResponse:
    element = own_element(request, project_id, element_id)
    project = element.project
    # A drawing is issued like the memoria, in the project's language; its sizes are in mm.
    display = replace(project.presentation.display(None, project.norm.region), units="kN")
    sheet = stored_sheet(element, project.read_settings())
    if sheet is None or element.draft is not None:
        messages.error(request, _("Mend the form first: the drawing would be out of date."))
        return redirect(element)
    scenes = [scene for figure in sheet.figures for scene in scenes_of(figure, display)]
    if not scenes:
        messages.error(request, _("This element has no drawing at full size."))
        return redirect(element)

    from designs.rendering.dxf import dxf_of  # ezdxf is slow to load

    verdict = "" if sheet.passed else display.text(N_("FAILS"))
    title = " · ".join(filter(None, (element.name, element.description, verdict)))
    hardware = [f"{each.count} × {display.text(each.name)}" for each in sheet.hardware]
    content = dxf_of(scenes, (title, *hardware, f"{project.name} · {project.norm.name}"), display)
    return download(content, "image/vnd.dxf", element.name, ".dxf")
