"""What django-axes counts failed sign-ins by, how it refuses, and the like limit on sign-up."""

import re
from contextlib import suppress
from ipaddress import ip_address
from typing import Any
from unicodedata import normalize

from axes.utils import reset
from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from designs.accounts.models import User

_MOST_SIGN_UPS = 10


def account(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """Names the account that a failed sign-in counts against.

    Every spelling that reaches one account shares its count.
    """
    typed = (credentials or request.POST).get("username") or ""
    return normalize("NFKC", str(typed)[:255]).strip().lower()


def address(request: HttpRequest) -> str | None:
    """Gives the address that a failed sign-in counts against.

    Only the last forwarded address is the proxy's word; the client may write the others.
    """
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_HTTPS else ""
    for given in (forwarded.split(",")[-1].strip(), request.META.get("REMOTE_ADDR", "")):
        with suppress(ValueError):
            return str(ip_address(_without_port(given).partition("%")[0]))
    return None


def _without_port(given: str) -> str:
    """Some proxies write 192.0.2.1:5000, or [2001:db8::1]:5000."""
    found = re.fullmatch(r"\[(.+)\](?::[0-9]+)?|([^:]+):[0-9]+", given)
    return (found[1] or found[2]) if found else given


def unlock(user: User) -> None:
    reset(username=user.email)


def _seconds() -> int:
    return int(settings.AXES_COOLOFF_TIME.total_seconds())


def is_one_sign_up_too_many(request: HttpRequest) -> bool:
    """Counts this attempt. Not with django-axes, which would store the passwords of this form."""
    key = f"sign-ups:{address(request)}"
    try:
        return not cache.add(key, 1, _seconds()) and cache.incr(key) > _MOST_SIGN_UPS
    except ValueError:  # the count has just expired
        return False


def refusal(request: HttpRequest, *_unused: Any, signing_up: bool = False) -> HttpResponse:
    seconds = _seconds()
    context = {"minutes": seconds // 60, "signing_up": signing_up}
    response = render(request, "accounts/locked.html", context, status=429)
    response["Retry-After"] = seconds
    return response
