"""The engineer's own text, pictures and PDFs, which join the memoria."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from designs.accounts.access import person
from designs.projects.access import own_project, reader_display
from designs.projects.files import annex_files
from designs.projects.history.changes import Refused, changing
from designs.projects.models import Project
from designs.rendering.annex_files import MOST_BYTES, digest_of_file, printable, require_room
from designs.workspace.annexes import version_of
from designs.workspace.views.memoria import documents_page
from norms.interface.forms import InputError
from norms.interface.projects import read_annexes


def _changed(project: Project, seen: str, given: dict[str, str] | None) -> list[dict[str, str]]:
    """Adds an annex, or replaces or removes the one that the form showed."""
    listed = list(project.annexes)
    place = next((index for index, each in enumerate(listed) if version_of(each) == seen), None)
    if (
        place is None
        and seen
        and given is not None
        and not any(each.items() >= given.items() for each in listed)
    ):
        raise Refused(
            _("That annex has changed since this page was opened. Your text is in the form below.")
        )
    if place is not None:
        listed[place : place + 1] = [] if given is None else [listed[place] | given]
    elif given is not None and not seen:
        listed.append(given)
    read = [each.model_dump() for each in read_annexes(listed)]
    return [
        each for index, each in enumerate(read) if each not in read[:index]
    ]  # a form sent twice


@require_POST
def save(request: HttpRequest, project_id: int) -> HttpResponse:
    project, upload = own_project(request, project_id), request.FILES.get("file")
    given = {
        key: request.POST.get(key, "").replace("\r\n", "\n").strip() for key in ("name", "text")
    }
    try:
        if upload:
            name, content = (upload.name or "")[:160], upload.read(MOST_BYTES + 1)
            given |= {
                "name": given["name"] or name,
                "file": name,
                "sha256": digest_of_file(content),
            }
            content = printable(name, content)
        with transaction.atomic():
            project = own_project(request, project_id)
            listed = _changed(
                project, request.POST.get("seen", ""), None if "remove" in request.POST else given
            )
            if upload:
                project.firm.annex_files.get_or_create(
                    sha256=given["sha256"], defaults={"content": content}
                )
                files = annex_files(project, listed)
                require_room(name, (files.get(each["sha256"], b"") for each in listed))
            with changing(project, person(request), [project]):
                project.annexes = listed
    except Refused as refusal:
        return documents_page(request, project, typed=given, refusal=str(refusal))
    except InputError as error:
        return documents_page(
            request,
            project,
            typed=given,
            refusal=error.problems[0].on_a_page(reader_display(project)),
        )
    return redirect(f"{reverse('memoria', args=[project.pk])}#annexes")
