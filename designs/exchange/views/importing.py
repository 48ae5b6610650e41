"""A sheet is uploaded, previewed at an address of its own, and stored as it was shown."""

from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from designs.accounts.access import person
from designs.accounts.models import Role
from designs.exchange import uploads
from designs.exchange.models import Upload
from designs.exchange.preview import preview
from designs.exchange.schedule.grid import is_a_workbook
from designs.exchange.schedule.reading import read_schedule
from designs.exchange.storing import store
from designs.projects.access import own_project, reader_display
from designs.projects.files import element_source
from designs.projects.models import Project
from designs.projects.review import digest_of
from designs.workspace.layout import layout_of, schedule_of
from norms.interface.forms import InputError
from norms.interface.projects import ENCODINGS, MOST_BYTES, too_large

_SALT = "import a schedule"


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def import_sheet(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.ENGINEER)
    asked = request.POST.get("upload") or request.GET.get("upload")
    upload = _own_upload(request, project, asked)
    if asked and not upload:
        return _start_again(request, project, _("That preview has expired. Read the sheet again."))
    if request.method == "POST":
        if not upload:
            return _receive(request, project)
        _took_options(request, upload)
        return redirect(upload)
    page = layout_of(project) | {"section": "import"} | (_previewed(upload) if upload else {})
    status = 400 if page.get("problems") else 200
    return render(request, "exchange/import.html", page | schedule_of(project), status=status)


def _own_upload(request: HttpRequest, project: Project, number: str | None) -> Upload | None:
    if not number or not number.isdecimal() or len(number) > 18:
        return None
    return project.uploads.filter(user=person(request), pk=int(number)).first()


def _start_again(request: HttpRequest, project: Project, cause: str) -> HttpResponse:
    messages.error(request, cause)
    return redirect("import_sheet", project.pk)


def _receive(request: HttpRequest, project: Project) -> HttpResponse:
    file, pasted = request.FILES.get("sheet"), request.POST.get("pasted", "")
    if not file and not pasted.strip():
        return _start_again(request, project, _("Choose a file, or paste the cells."))
    content = file.read(MOST_BYTES + 1) if file else pasted.encode()
    if len(content) > MOST_BYTES:
        return _start_again(request, project, too_large().problems[0].message(reader_display()))
    if file and pasted.strip():
        messages.warning(request, _("The file was read, and not the pasted cells."))
    name = (file.name or "?") if file else ""
    upload = Upload(project=project, user=person(request), file_name=name, content=content)
    uploads.take_options(upload, request.POST)
    uploads.keep(upload)
    return redirect(upload)


def _took_options(request: HttpRequest, upload: Upload) -> bool:
    if differs := uploads.take_options(upload, request.POST):
        upload.save(update_fields=["decimal_mark", "encoding", "tab", "choices"])
    return differs


def _previewed(upload: Upload) -> dict[str, Any]:
    project, content = upload.project, bytes(upload.content)
    display, basis = reader_display(project), digest_of(project)
    page: dict[str, Any] = {
        "upload": upload,
        "pasted": "" if upload.file_name else content.decode(),
        "encodings": ENCODINGS if upload.file_name and not is_a_workbook(content) else {},
    }
    try:
        schedule = read_schedule(content, uploads.options_of(upload))
    except InputError as error:
        return page | {"problems": [problem.message(display) for problem in error.problems]}
    shown = preview(project, schedule, display)
    shown.notices.extend(uploads.remembered(upload, schedule))
    columns = list(uploads.offered(schedule))
    page |= {
        "sheet": schedule,
        "preview": shown,
        "problems": [problem.message(display) for problem in shown.problems],
        "unsettled": [each for each in columns if each.column in schedule.unsettled],
        "settled": [each for each in columns if each.column not in schedule.unsettled],
        "meanings": {key: display.text(title) for key, title in uploads.MEANINGS.items()},
        "units": uploads.COLUMN_UNITS,
    }
    if shown.changes["elements"] and not shown.problems:
        changes = shown.changes | {"basis": basis, "choices": uploads.to_remember(upload, schedule)}
        page["token"] = signing.dumps(changes, salt=f"{_SALT} {project.pk}", compress=True)
    return page


@require_POST
@transaction.atomic
def apply_import(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    try:
        changes = signing.loads(request.POST.get("token", ""), salt=f"{_SALT} {project.pk}")
    except signing.BadSignature:
        raise BadRequest("not a previewed import") from None
    upload = _own_upload(request, project, request.POST.get("upload"))
    if upload and _took_options(request, upload):
        said = _("Nothing was imported yet: see first what your changes to the reading give.")
        messages.warning(request, said)
        return redirect(upload)
    wanted = {element["name"]: element for element in changes["elements"]}
    live = [each for each in project.live_elements() if each.name in wanted]
    # After a double click the first request has done it.
    if {each.name: element_source(each) for each in live} != _as_stored(wanted):
        if changes["basis"] != digest_of(project) or any(each.draft is not None for each in live):
            said = _("Nothing was imported: the project has changed since the preview.")
            messages.error(request, said)
            return redirect(upload) if upload else redirect("import_sheet", project.pk)
        store(project, person(request), changes["elements"], changes["verdicts"])
        uploads.remember(project.firm_id, changes.get("choices", {}))
    messages.success(request, _("The sheet is imported. Undo takes it all back."))
    return redirect("schedule_table", project.pk)


def _as_stored(elements: dict[str, Any]) -> dict[str, Any]:
    """A stored element does not say that its quantity is 1."""
    return {
        name: {key: value for key, value in element.items() if (key, value) != ("quantity", 1)}
        for name, element in elements.items()
    }
