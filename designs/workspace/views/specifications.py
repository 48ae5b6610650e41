"""The page on which the engineer rewrites a section of the specifications."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from designs.accounts.access import person
from designs.projects.access import own_project, reader_display
from designs.projects.history.changes import Refused, changing
from designs.projects.models import Project
from designs.projects.turns import holding, retried
from designs.workspace.annexes import version_of
from designs.workspace.layout import layout_of, schedule_of
from designs.workspace.readiness import sections_of
from norms.interface.catalogue import SECTIONS, OwnText
from norms.interface.forms import InputError
from norms.interface.projects import read_specifications
from norms.interface.studies import Specification
from norms.interface.text import Display


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@retried
def specifications(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    key = request.POST.get("section", "")
    if request.method == "POST" and key not in SECTIONS:
        raise BadRequest("no such section")
    if "_burst" in request.POST:
        return _save_as_typed(request, project, key)
    page: dict[str, Any] = layout_of(project) | {"section": "specifications", "target": project}
    # The draft is edited in the language that it is printed in.
    printed = project.presentation.display(None, project.norm.region)
    try:
        sections = {section.key: section for section in sections_of(project)}
    except InputError as error:
        sections, page["problem"] = {}, error.problems[0].on_a_page(page["display"])
    typed = {}
    if request.method == "POST":
        try:
            _save(request, project, sections.get(key), printed)
            return redirect(f"{reverse('specifications', args=[project.pk])}#{key}")
        except Refused as refusal:
            messages.error(request, str(refusal))
            typed[key] = request.POST.get("text", "")
    page["rows"] = [
        {
            "section": each,
            "text": typed.get(key, each.own.text if each.own else each.drafted(printed)),
            "seen": version_of([each.basis, each.own]),
            "drafted": version_of(each.drafted(printed)),
            "refused": key in typed,
        }
        for key, each in sections.items()
    ]
    return render(request, "annexes/specifications.html", page | schedule_of(project))


def _text(request: HttpRequest) -> str:
    return request.POST.get("text", "").replace("\r\n", "\n").strip()


def _save(
    request: HttpRequest, project: Project, section: Specification | None, printed: Display
) -> None:
    """By a button, which says that the engineer has read the section as the project has it now."""
    if section is None or request.POST.get("seen") != version_of([section.basis, section.own]):
        raise Refused(
            _("This section changed while the page was open. Read it, and save your text again.")
        )
    is_own = "reset" not in request.POST and _text(request) not in ("", section.drafted(printed))
    _store(
        request, project, section.key, OwnText(_text(request), section.basis) if is_own else None
    )


def _save_as_typed(request: HttpRequest, project: Project, key: str) -> JsonResponse:
    """It checks no element. A text written over an old draft is marked as such when it is read."""
    basis, text = request.POST.get("basis", ""), _text(request)
    own = read_specifications(project.specifications).get(key)
    wanted = None
    if text and version_of(text) != request.POST.get("drafted"):
        wanted = OwnText(text, own.basis if own else basis)
    status, refusal = 200, ""
    if wanted != own and request.POST.get("seen") != version_of([basis, own]):
        status = 409
        refusal = _("Not saved: someone has changed this section. The saved text is shown above.")
    elif wanted != own:
        try:
            _store(request, project, key, wanted, request.POST["_burst"][:200])
            own = wanted
        except Refused as error:
            status, refusal = 400, str(error)
    answer = {"seen": version_of([basis, own]), "own": own is not None, "refusal": refusal}
    return JsonResponse(answer, status=status)


def _store(
    request: HttpRequest, project: Project, key: str, own: OwnText | None, burst: str = ""
) -> None:
    texts = {other: text for other, text in project.specifications.items() if other != key}
    if own:
        texts[key] = own._asdict()
    try:
        read_specifications(texts)
    except InputError as error:
        raise Refused(error.problems[0].on_a_page(reader_display(project))) from None
    with holding(project), changing(project, person(request), [project], burst):
        project.specifications = texts
