import re

import pytest
from django.core.management import call_command

from designs.accounts import first_account
from designs.accounts.models import User

pytestmark = pytest.mark.django_db
URL = "/first-account/"
FORM = {"name": "A", "firm": "F", "email": "A@Example.com"}
FORM |= {"password1": "dry-timber-22", "password2": "dry-timber-22"}
LOCAL = {"HTTP_HOST": "localhost"}


def test_the_first_account_is_made_from_this_machine_and_only_once(client):
    assert client.get("/", follow=True, **LOCAL).request["PATH_INFO"] == URL
    focused = re.findall(r'name="(\w+)"[^>]* autofocus', client.get(URL, **LOCAL).text)
    assert focused == ["name"]
    assert client.post(URL, FORM, **LOCAL).url == "/"
    assert User.objects.get().memberships.get().firm.name == "F"
    assert client.post(f"{URL}?token={first_account.token()}", FORM, **LOCAL).status_code == 404

    client.post("/sign-out/")
    assert (
        client.post("/sign-in/", {"username": "a@EXAMPLE.com", "password": "dry-timber-22"}).url
        == "/"
    )


@pytest.mark.parametrize(
    "origin",
    [
        LOCAL | {"REMOTE_ADDR": "192.0.2.1"},
        LOCAL | {"HTTP_X_FORWARDED_FOR": "192.0.2.1"},
        {"HTTP_HOST": "testserver"},
    ],
)
def test_from_elsewhere_it_needs_the_token(client, origin):
    assert client.post(URL, FORM, **origin).status_code == 403
    assert client.post(f"{URL}?token=wrong", FORM, **origin).status_code == 403
    assert not User.objects.exists()
    assert client.post(f"{URL}?token={first_account.token()}", FORM, **origin).status_code == 302


def test_createsuperuser_makes_the_owner_of_a_firm():
    call_command("createsuperuser", interactive=False, email="b@example.com", name="B", verbosity=0)
    assert User.objects.get().memberships.get().role == "owner"


def test_the_models_have_their_migrations():
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
