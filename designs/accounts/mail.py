"""Mail, where the installation has it, and the links that go in it."""

import logging
from smtplib import SMTPSenderRefused
from threading import Lock
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.core.mail import get_connection, send_mail
from django.core.mail.backends import smtp
from django.core.mail.message import sanitize_address
from django.http import HttpRequest
from django.template.loader import render_to_string

_log = logging.getLogger("tijeral.mail")
# smtplib's errors are OSErrors. A setting that cannot be encoded or parsed is a ValueError.
_FAILURES = (OSError, ValueError)
_WORKED, _WORKED_FOR = "mail-works", 60  # seconds
_trying = Lock()


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def full_link(request: HttpRequest, path: str) -> str:
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def _log_failure(error: Exception) -> None:
    _log.error("Cannot send mail through %s: %s", settings.EMAIL_HOST, error)


def send(to: str, template: str, context: dict[str, Any]) -> bool:
    """Sends a mail from a template.

    The template's first line is the subject. Says whether the mail server took it.
    """
    if not is_set_up():
        return False
    subject, body = render_to_string(template, context).split("\n", 1)
    try:
        send_mail(subject, body.strip() + "\n", None, [to])
    except _FAILURES as error:
        _log_failure(error)
        return False
    return True


def is_failing() -> bool:
    """Tries the server, the password and the sender, and sends nothing.

    Anyone can cause this, so it is tried by one request at a time, and seldom while it works.
    """
    if cache.get(_WORKED) or not _trying.acquire(blocking=False):
        return False
    try:
        _offer_sender()
    except _FAILURES as error:
        _log_failure(error)
        return True
    finally:
        _trying.release()
    cache.set(_WORKED, True, _WORKED_FOR)
    return False


def _offer_sender() -> None:
    sender = sanitize_address(settings.DEFAULT_FROM_EMAIL, "utf-8")
    with get_connection() as backend:
        if isinstance(backend, smtp.EmailBackend) and backend.connection:
            backend.connection.ehlo_or_helo_if_needed()
            code, reply = backend.connection.mail(sender)
            if code != 250:
                raise SMTPSenderRefused(code, reply, sender)
