"""Inviting people to a firm or to one project, and accepting."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from designs.accounts import mail
from designs.accounts.access import choose_firm, own_firm, person
from designs.accounts.forms import AccountForm
from designs.accounts.models import MEMBER_ROLES, Role, User
from designs.accounts.views.entry import start_session
from designs.projects.access import own_project
from designs.projects.models import Project
from designs.sharing import invitations
from designs.sharing.forms import GuestForm, MemberForm
from designs.sharing.models import Invitation, Share
from designs.workspace.layout import layout_of, schedule_of

_TO_COPY = "invitation to copy"


def _invite(request: HttpRequest, form: GuestForm, project: Project | None = None) -> HttpResponse:
    email, role = form.cleaned_data["email"], Role(form.cleaned_data.get("role", Role.GUEST))
    invitation, token = invitations.invite(person(request), email, form.firm, role, project)
    link = mail.full_link(request, reverse("invitation", args=[token]))
    if mail.send(email, "sharing/invitation.txt", {"invitation": invitation, "link": link}):
        messages.success(request, _("The invitation is sent to %(email)s.") % {"email": email})
    else:
        if mail.is_set_up():
            messages.error(request, _("The mail could not be sent."))
        request.session[_TO_COPY] = {"email": email, "link": link}
    return redirect(request.path)


def _inviting(request: HttpRequest, form: GuestForm) -> dict[str, Any]:
    return {
        "form": form,
        "has_mail": mail.is_set_up(),
        "to_copy": request.session.pop(_TO_COPY, None),
    }


@never_cache
def people(request: HttpRequest, firm_id: int) -> HttpResponse:
    firm = own_firm(request, firm_id, Role.OWNER if request.method == "POST" else None)
    form = MemberForm(firm, request.POST or None)
    if form.is_valid():
        return _invite(request, form)
    shares = Share.objects.filter(project__firm=firm, project__deleted=False)
    context = {
        "firm": firm,
        "roles": MEMBER_ROLES,
        "memberships": firm.memberships.select_related("user").order_by("user__name"),
        "invitations": firm.invitations.filter(project=None).order_by("email"),
        "shares": shares.select_related("user", "project").order_by("user__name"),
    }
    return render(request, "sharing/people.html", context | _inviting(request, form))


@require_POST
def withdraw(request: HttpRequest, firm_id: int, invitation_id: int) -> HttpResponse:
    firm = own_firm(request, firm_id, Role.OWNER)
    _withdraw(request, get_object_or_404(firm.invitations, pk=invitation_id))
    return redirect("people", firm.pk)


def _withdraw(request: HttpRequest, invitation: Invitation) -> None:
    invitation.delete()
    said = _("The link for %(email)s no longer works.")
    messages.success(request, said % {"email": invitation.email})


@never_cache
def share(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id, Role.ENGINEER)
    form = GuestForm(project.firm, request.POST or None)
    if form.is_valid():
        return _invite(request, form, project)
    context = layout_of(project) | schedule_of(project) | _inviting(request, form)
    context |= {
        "section": "share",
        "shares": project.shares.select_related("user").order_by("user__name"),
        "invitations": project.invitations.order_by("email"),
    }
    return render(request, "sharing/share.html", context)


@require_POST
def withdraw_from_project(
    request: HttpRequest, project_id: int, invitation_id: int
) -> HttpResponse:
    project = own_project(request, project_id)
    _withdraw(request, get_object_or_404(project.invitations, pk=invitation_id))
    return redirect("share", project.pk)


@require_POST
@transaction.atomic
def revoke(request: HttpRequest, project_id: int, share_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    ended = get_object_or_404(project.shares, pk=share_id)
    project.invitations.filter(email=ended.user.email).delete()
    ended.delete()
    said = _("%(name)s can no longer see this project.")
    messages.success(request, said % {"name": ended.user.name})
    return redirect("share", project.pk)


@login_not_required
@never_cache
@sensitive_post_parameters()
@transaction.atomic
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Shows an invitation, or accepts it.

    Opening the link spends nothing, because mail filters open links too.
    """
    found = invitations.find(token)
    if found is None:
        return render(request, "sharing/spent.html", status=404)
    context: dict[str, Any] = {"invitation": found}
    if request.user.is_authenticated:
        context["is_invited"] = person(request).email == found.email
        if context["is_invited"] and request.method == "POST":
            return _accept(request, found, person(request))
    elif not User.objects.filter(email=found.email).exists():
        form = context["form"] = AccountForm(request.POST or None, instance=User(email=found.email))
        if form.is_valid():
            start_session(request, form.save())
            return _accept(request, found, form.instance)
    return render(request, "sharing/invitation.html", context)


def _accept(request: HttpRequest, found: Invitation, user: User) -> HttpResponse:
    invitations.accept(found, user)
    if found.project:
        return redirect(found.project)
    choose_firm(request, found.firm)
    return redirect("projects")
