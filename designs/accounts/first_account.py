"""Who may create the first account."""

from ipaddress import ip_address

from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.crypto import constant_time_compare, salted_hmac

from designs.accounts.models import User

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via")


def is_open() -> bool:
    return not User.objects.exists()


def token() -> str:
    """Gives the token that opens the page for the first account.

    It serves once, because the page closes with the first account.
    """
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:32]


def is_allowed(request: HttpRequest) -> bool:
    return _is_same_machine(request) or constant_time_compare(request.GET.get("token", ""), token())


def _is_same_machine(request: HttpRequest) -> bool:
    # A proxy on this machine also connects from the loopback address, on behalf of anyone.
    if any(header in request.headers for header in _PROXY_HEADERS):
        return False
    if split_domain_port(request.get_host())[0] not in ("localhost", "127.0.0.1", "[::1]"):
        return False
    try:
        return ip_address(request.META.get("REMOTE_ADDR", "")).is_loopback
    except ValueError:
        return False
