import re
from datetime import timedelta
from smtplib import SMTPException
from unittest.mock import patch

import pytest
from django.utils import timezone

from designs.accounts.models import User
from designs.projects.files import project_source, store_project
from designs.sharing.models import Invitation
from tests.pages import flat

ACCOUNT = {"name": "New", "password1": "dry-timber-22", "password2": "dry-timber-22"}


def link_in(text):
    return re.search(r"/invitations/[\w-]{43}/", text)[0]


def invite(client, firm, email="New@Example.com", role="engineer"):
    return client.post(f"/firms/{firm.pk}/people/", {"email": email, "role": role}, follow=True)


def test_a_link_is_shown_once_and_serves_once(signed_in, firm, browser, mailoutbox):
    link = link_in(invite(signed_in, firm).text)
    assert link not in signed_in.get(f"/firms/{firm.pk}/people/").text
    assert link.split("/")[2] not in str(Invitation.objects.values())
    assert mailoutbox == []

    newcomer = browser()
    assert "join Own firm" in newcomer.get(link).text
    chosen = ACCOUNT | {"email": "other@example.com", "role": "owner"}
    assert "Projects · Own firm" in flat(newcomer.post(link, chosen, follow=True).text)
    assert firm.memberships.get(user__email="new@example.com").role == "engineer"
    assert browser().post(link, ACCOUNT).status_code == 404


def test_with_mail_the_link_is_sent_from_the_public_address(
    signed_in, firm, with_mail, settings, mailoutbox
):
    settings.PUBLIC_URL = "https://tijeral.example.com"
    firm.name = "A & B"
    firm.save()
    page = invite(signed_in, firm).text
    (mail,) = mailoutbox
    assert (mail.to, mail.subject) == (["new@example.com"], "Invitation from A & B on Tijeral")
    assert "join A & B" in mail.body
    assert settings.PUBLIC_URL + link_in(mail.body) in mail.body
    assert link_in(mail.body) not in page


def test_when_the_mail_fails_the_link_is_shown(signed_in, firm, with_mail, browser):
    with patch("designs.accounts.mail.send_mail", side_effect=SMTPException):
        page = invite(signed_in, firm).text
    assert "could not be sent" in page
    assert browser().get(link_in(page)).status_code == 200


@pytest.mark.parametrize("end", ["expired", "withdrawn", "replaced"])
def test_an_ended_link_makes_no_account(signed_in, firm, browser, end):
    link = link_in(invite(signed_in, firm).text)
    if end == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    elif end == "withdrawn":
        pending = Invitation.objects.get().pk
        signed_in.post(f"/firms/{firm.pk}/people/invitations/{pending}/withdraw/")
    else:
        invite(signed_in, firm, role="viewer")
    assert browser().post(link, ACCOUNT).status_code == 404
    assert User.objects.count() == 1


def test_only_its_own_account_accepts_and_then_has_two_firms(signed_in, firm, house, browser):
    invited = User.objects.create(email="new@example.com", name="Invited")
    first = invited.found_firm("First firm")
    link = link_in(invite(signed_in, firm, role="viewer").text)

    assert "Sign in to accept" in browser().post(link, ACCOUNT).text
    other = User.objects.create(email="other@example.com", name="Other")
    assert "for another address" in browser(other).post(link).text
    assert firm.memberships.count() == 1

    hers = browser(invited)
    assert house.name in hers.post(link, follow=True).text
    assert house.name not in hers.get(f"/?firm={first.pk}").text
    new = {"norm": "e010-2014", "name": "New"}
    assert hers.post("/projects/new/", new | {"firm": firm.pk}).status_code == 403
    hers.post("/projects/new/", new | {"firm": first.pk})
    assert first.projects.get().name == "New"


@pytest.mark.parametrize(
    ("email", "role", "cause"),
    [
        ("OWNER@example.com", "viewer", "already in the firm"),
        ("nonsense", "viewer", "valid email"),
        ("new@example.com", "guest", "valid choice"),
    ],
)
def test_a_bad_invitation_is_refused(signed_in, firm, email, role, cause):
    assert cause in invite(signed_in, firm, email, role).text
    assert not Invitation.objects.exists()


def test_a_guest_reads_one_project_until_it_is_revoked(signed_in, firm, house, joist, browser):
    other = store_project(firm, project_source(house) | {"name": "Another", "elements": []})
    share = f"/projects/{house.pk}/share/"
    page = signed_in.post(share, {"email": "guest@example.com", "role": "owner"}, follow=True)
    guest = browser()
    assert guest.post(link_in(page.text), ACCOUNT).url == house.get_absolute_url()

    listed = guest.get("/").text
    assert house.name in listed
    assert other.name not in listed
    assert guest.get(joist.get_absolute_url()).status_code == 200
    assert guest.get(other.get_absolute_url()).status_code == 404
    assert guest.post("/firms/new/", {"firm-name": "Mine"}).status_code == 403

    signed_in.post(f"{share}{house.shares.get().pk}/revoke/")
    assert guest.get(joist.get_absolute_url()).status_code == 404
    assert house.name not in guest.get("/").text


def test_a_name_stays_text_on_the_invitation(signed_in, firm, browser):
    firm.name = "<i>F</i>"
    firm.save()
    page = browser().get(link_in(invite(signed_in, firm).text)).text
    assert "join &lt;i&gt;F&lt;/i&gt;." in page
