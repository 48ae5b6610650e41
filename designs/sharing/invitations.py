"""An invitation is a link that serves once, for a week, and for one address."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from designs.accounts.models import Firm, Role, User
from designs.projects.models import Project
from designs.sharing.models import Invitation

LIFETIME = timedelta(days=7)


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


@transaction.atomic
def invite(
    sender: User, email: str, firm: Firm, role: Role, project: Project | None = None
) -> tuple[Invitation, str]:
    """Gives the link's token too. An earlier link to the same address stops working."""
    token = secrets.token_urlsafe(32)
    firm.invitations.filter(email=email, project=project).delete()
    invitation = firm.invitations.create(
        sender=sender,
        email=email,
        role=role,
        project=project,
        digest=_digest(token),
        expires_at=timezone.now() + LIFETIME,
    )
    return invitation, token


def find(token: str) -> Invitation | None:
    """Locks it until the transaction ends, so that two requests cannot both use it."""
    current = Invitation.objects.filter(expires_at__gt=timezone.now())
    found = current.select_for_update().filter(digest=_digest(token)).first()
    return None if found and found.project and found.project.deleted else found


def accept(invitation: Invitation, user: User) -> None:
    """Accepts an invitation. Someone who is already in the firm keeps her role."""
    firm = invitation.firm
    if invitation.project is None:
        firm.memberships.get_or_create(user=user, defaults={"role": invitation.role})
        user.shares.filter(project__firm=firm).delete()
    elif not firm.memberships.filter(user=user).exists():
        invitation.project.shares.get_or_create(user=user)
    invitation.delete()
