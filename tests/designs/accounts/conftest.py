import pytest
from django.test import Client

from designs.accounts.models import User


@pytest.fixture
def firm(owner):
    return owner.memberships.get().firm


@pytest.fixture
def browser(db, signed_in):
    """Another person's browser, signed in if she is given."""

    def opened(user=None):
        client = Client(HTTP_ACCEPT_LANGUAGE="en")
        client.handler = signed_in.handler
        if user:
            client.force_login(user)
        return client

    return opened


@pytest.fixture
def colleague(firm):
    def joined(role):
        user = User.objects.create(email=f"a-{role}@example.com", name=f"An {role}")
        return firm.memberships.create(user=user, role=role)

    return joined


@pytest.fixture
def with_mail(settings):
    """Tests keep their mail in memory, whatever the host."""
    settings.EMAIL_HOST = "localhost"
