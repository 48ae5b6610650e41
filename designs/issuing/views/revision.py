"""One revision: its page, its files and the ways to sign it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_http_methods, require_safe

from designs.accounts.access import person, role_of
from designs.accounts.models import Role
from designs.downloads import download
from designs.issuing import copies
from designs.issuing.forms import PdfForm, SignForm
from designs.issuing.models import Revision
from designs.issuing.results import drift
from designs.issuing.views.public import standing
from designs.issuing.views.revisions import frame
from designs.projects.access import own_project
from designs.signatures import MOST_KEY_BYTES
from norms.interface.catalogue import engine_version
from norms.interface.forms import InputError
from norms.interface.projects import encode


def _own_revision(request: HttpRequest, project_id: int, number: int) -> Revision:
    return get_object_or_404(own_project(request, project_id).revisions, number=number)


def _page(request: HttpRequest, revision: Revision, **refused: Any) -> HttpResponse:
    """`refused` is a form that comes back with its errors."""
    context = frame(revision.project) | standing(revision)
    context |= {"drift": drift(revision), "engine": engine_version()}
    context["signed_copies"] = revision.copies.defer("pdf")
    if role_of(request).covers(Role.ENGINEER):
        roles = copies.open_roles(revision)
        context |= {"roles": roles, "sign_form": SignForm(roles=roles), "upload_form": PdfForm()}
    return render(
        request, "issuing/revision.html", context | refused, status=400 if refused else 200
    )


@require_safe
@never_cache
def page(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    return _page(request, _own_revision(request, project_id, number))


def _file(revision: Revision, content: bytes, content_type: str, suffix: str) -> HttpResponse:
    name = revision.inputs["name"]
    return download(content, content_type, name, f" (rev. {revision.number}){suffix}")


@require_safe
@never_cache
def pdf(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    """Sends the memoria, or with `?plans` the plans. `?unsigned` leaves out the signatures."""
    document = copies.Issued(_own_revision(request, project_id, number), "plans" in request.GET)
    if not (content := document.unsigned if "unsigned" in request.GET else document.current):
        raise Http404
    suffix = f" · {_('Plans')}" * document.is_plans + ".pdf"
    return _file(document.revision, content, "application/pdf", suffix)


@require_safe
@never_cache
def inputs(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    revision = _own_revision(request, project_id, number)
    return _file(revision, encode(revision.inputs), "application/json", ".json")


@require_http_methods(["GET", "POST"])
@never_cache
@sensitive_post_parameters()
@sensitive_variables()
def sign(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    revision = _own_revision(request, project_id, number)
    if request.method == "GET":  # a refused form was reloaded, or its language switched
        return redirect(revision)
    form = SignForm(request.POST, request.FILES, roles=copies.open_roles(revision))
    if form.is_valid():
        given = form.cleaned_data
        key = given["key"].read(MOST_KEY_BYTES + 1)
        user, role, for_another = person(request), given["role"], given["for_another"]
        try:
            copies.sign_revision(revision, user, role, key, given["password"], for_another)
        except InputError as error:
            form.refuse(error)
        else:
            messages.success(request, _("The revision now bears your signature."))
            return redirect(revision)
    return _page(request, revision, sign_form=form)


@require_http_methods(["GET", "POST"])
@never_cache
def upload(request: HttpRequest, project_id: int, number: int) -> HttpResponse:
    revision = _own_revision(request, project_id, number)
    if request.method == "GET":
        return redirect(revision)
    form = PdfForm(request.POST, request.FILES)
    if form.is_valid():
        try:
            copies.add_copy(revision, person(request), form.cleaned_data["pdf"])
        except InputError as error:
            form.refuse(error)
        else:
            messages.success(request, _("The signed file is this revision, and is now kept."))
            return redirect(revision)
    return _page(request, revision, upload_form=form)
