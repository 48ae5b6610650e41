import io
import re
from datetime import datetime, timedelta
from unittest.mock import patch

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.utils import timezone

from designs.accounts.models import User
from designs.cli.main import main
from tests.pages import flat

OLD, NEW = "dry-timber-22", "wet-timber-33"
CHOSEN = {"new_password1": NEW, "new_password2": NEW}


@pytest.fixture
def owner(owner):
    owner.set_password(OLD)
    owner.save()
    return owner


@pytest.fixture
def sign_in(browser):
    def attempt(password, email="owner@example.com", **origin):
        typed = {"username": email, "password": password}
        return browser().post("/sign-in/", typed, **origin).status_code

    return attempt


def lock_out(sign_in, **origin):
    spellings = ["owner@example.com", "OWNER@example.com", " Owner@example.com"] * 2
    assert [sign_in("wrong", email, **origin) for email in spellings] == [200] * 4 + [429] * 2


def test_five_wrong_passwords_lock_that_address_for_a_while(sign_in):
    lock_out(sign_in)
    assert sign_in(OLD) == 429
    assert sign_in(OLD, HTTP_X_FORWARDED_FOR="192.0.2.1") == 429
    assert "wrong" not in str(AccessAttempt.objects.values())
    assert sign_in(OLD, REMOTE_ADDR="192.0.2.1") == 302
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in(OLD) == 302


def test_behind_a_proxy_only_its_own_word_gives_the_address(sign_in, settings):
    settings.BEHIND_HTTPS = True
    lock_out(sign_in, HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert sign_in(OLD, HTTP_X_FORWARDED_FOR="192.0.2.9, 192.0.2.1") == 429
    assert sign_in(OLD, HTTP_X_FORWARDED_FOR="192.0.2.2") == 302


def test_a_change_needs_the_old_password_and_ends_other_sessions(
    signed_in, owner, browser, sign_in
):
    elsewhere = browser(owner)
    assert "incorrectly" in signed_in.post("/password/", CHOSEN | {"old_password": "x"}).text
    signed_in.post("/password/", CHOSEN | {"old_password": OLD})
    assert (signed_in.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)
    assert (sign_in(OLD), sign_in(NEW)) == (200, 302)


def test_a_new_address_needs_the_password(signed_in, colleague):
    moved = {"name": "Owner", "email": "Moved@example.com"}
    assert "Give your password" in signed_in.post("/profile/", moved).text
    taken = {"email": colleague("viewer").user.email.upper(), "current_password": OLD}
    assert "already exists" in signed_in.post("/profile/", moved | taken).text
    signed_in.post("/profile/", moved | {"current_password": OLD})
    assert User.objects.get(name="Owner").email == "moved@example.com"


def test_a_mailed_link_resets_once_and_unlocks(browser, sign_in, with_mail, mailoutbox):
    lock_out(sign_in)
    hers = browser()
    for email in ("unknown@example.com", "OWNER@example.com", "owner@example.com"):
        assert "will try to mail it a link" in hers.post("/password/reset/", {"email": email}).text
    (mail,) = mailoutbox
    link = re.search(r"/password/reset/\S+", mail.body)[0]

    later = datetime.now() + timedelta(hours=2, minutes=1)
    with patch.object(PasswordResetTokenGenerator, "_now", return_value=later):
        assert "has expired" in hers.get(link).text
    hers.post(hers.get(link).url, CHOSEN)
    assert sign_in(NEW) == 302
    assert "has expired" in browser().get(link).text


def test_with_no_mail_the_page_names_the_command(browser, mailoutbox):
    page = browser().post("/password/reset/", {"email": "owner@example.com"})
    assert "tijeral reset-password" in page.text
    assert mailoutbox == []


def test_the_command_resets_and_unlocks(signed_in, sign_in, monkeypatch, capsys):
    def reset(email, password):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{password}\n"))
        return main(["reset-password", email]), capsys.readouterr().err

    lock_out(sign_in)
    assert reset("x@example.com", NEW) == (2, "No account has the address x@example.com.\n")
    status, said = reset("owner@example.com", "123")
    assert (status, "too short" in said) == (2, True)
    assert reset("Owner@example.com", NEW) == (0, "")
    assert (sign_in(NEW), signed_in.get("/").status_code) == (302, 302)


def test_sign_up_is_closed_until_it_is_opened(browser, settings):
    form = {"name": "N", "firm": "F", "email": "n@example.com", "password1": NEW, "password2": NEW}
    assert browser().post("/sign-up/", form).status_code == 404
    assert "/sign-up/" not in browser().get("/sign-in/").text

    settings.OPEN_SIGN_UP = True
    assert "/sign-up/" in browser().get("/sign-in/").text
    taken = form | {"email": "OWNER@example.com"}
    assert "already exists" in browser().post("/sign-up/", taken).text
    assert "Projects · F" in flat(browser().post("/sign-up/", form, follow=True).text)
