"""Importing a catalogue of connectors into the firm's library."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from designs.accounts.access import own_firm, person
from designs.exchange.catalogue import read_catalogue
from designs.library.connectors import keep_parts
from designs.projects.access import reader_display
from norms.interface.forms import InputError
from norms.interface.hardware import starting_parts
from norms.interface.projects import MOST_BYTES


@require_POST
def import_connectors(request: HttpRequest, firm_id: int) -> HttpResponse:
    firm, upload = own_firm(request, firm_id), request.FILES.get("file")
    try:
        parts = (
            starting_parts()
            if "starting" in request.POST
            else read_catalogue(upload.read(MOST_BYTES + 1) if upload else b"")
        )
    except InputError as error:
        messages.error(request, error.problems[0].on_a_page(reader_display()))
    else:
        said = _("Parts that are new or changed: %(count)s.")
        messages.success(request, said % {"count": keep_parts(firm, person(request), parts)})
    return redirect("library", firm_id)
