"""Changing a firm's people. A firm cannot lose its last owner."""

from django.db import transaction

from designs.accounts.models import Firm, Membership, Role


class LastOwner(Exception):  # noqa: N818
    """The change would leave the firm with no owner."""


def _keep_an_owner(leaving: Membership) -> None:
    # The lock makes two owners who step down at once take turns.
    firm = Firm.objects.select_for_update().only("pk").get(pk=leaving.firm_id)
    if not firm.memberships.filter(role=Role.OWNER).exclude(pk=leaving.pk).exists():
        raise LastOwner


@transaction.atomic
def change_role(membership: Membership, role: Role) -> None:
    if role is not Role.OWNER:
        _keep_an_owner(membership)
        # An open invitation must not do what its sender no longer may.
        sent = membership.firm.invitations.filter(sender=membership.user)
        (sent.filter(project=None) if role is Role.ENGINEER else sent).delete()
    Membership.objects.filter(pk=membership.pk).update(role=role)


@transaction.atomic
def remove(membership: Membership) -> None:
    """Removes a person from a firm.

    The account stays, and with it her name in each project's history.
    """
    _keep_an_owner(membership)
    firm, user = membership.firm, membership.user
    firm.invitations.filter(sender=user).delete()
    firm.invitations.filter(email=user.email).delete()
    user.shares.filter(project__firm=firm).delete()
    membership.delete()
