"""Who is asking, and with which role. What a person has no part in does not exist."""

from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from designs.accounts.models import Firm, Membership, Role, User

_ROLE = "tijeral.role"
_LAST_FIRM = "firm"


def person(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def admit(request: HttpRequest, role: Role, needs: Role | None) -> None:
    """Refuses a request whose role is too low.

    Unless the view says what it needs, anything but reading takes an engineer.
    """
    request.META[_ROLE] = role
    if needs is None:
        needs = Role.GUEST if request.method in ("GET", "HEAD") else Role.ENGINEER
    if not role.covers(needs):
        raise PermissionDenied


def role_of(request: HttpRequest) -> Role:
    """Gives the role in the project or firm that this request has opened."""
    return Role(request.META.get(_ROLE, Role.GUEST))


def rights(request: HttpRequest) -> dict[str, Any]:
    """Gives the person's rights to every template. For every template."""
    role = role_of(request)
    return {
        "role": role,
        "is_member": role.covers(Role.VIEWER),
        "may_edit": role.covers(Role.ENGINEER),
        "is_owner": role.covers(Role.OWNER),
    }


def memberships(request: HttpRequest) -> list[Membership]:
    """Lists the person's memberships. The firm that was last chosen comes first."""
    found = person(request).memberships.select_related("firm").defer("firm__logo").order_by("pk")
    return sorted(found, key=lambda each: each.firm_id != request.session.get(_LAST_FIRM))


def choose_firm(request: HttpRequest, firm: Firm) -> None:
    if request.session.get(_LAST_FIRM) != firm.pk:
        request.session[_LAST_FIRM] = firm.pk


def may_found_a_firm(request: HttpRequest) -> bool:
    """Tells whether the person may found a firm.

    An owner can invite anyone, so where sign-up is closed only owners make more firms.
    """
    return settings.OPEN_SIGN_UP or person(request).memberships.filter(role=Role.OWNER).exists()


def own_firm(
    request: HttpRequest, firm_id: int | str | None = None, needs: Role | None = None
) -> Firm:
    """Gives one of the person's firms: with no id, the firm that the person last chose."""
    for membership in memberships(request):
        if firm_id is None or str(firm_id) == str(membership.firm_id):
            admit(request, Role(membership.role), needs)
            return membership.firm
    raise Http404
