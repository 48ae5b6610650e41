"""One line for each request that is slow or fails, or for all of them at the level `debug`."""

import logging
from collections.abc import Callable
from time import perf_counter

from django.http import HttpRequest, HttpResponse

from designs.outages import outage

log = logging.getLogger("tijeral.requests")
Handler = Callable[[HttpRequest], HttpResponse]
_SLOW = 5  # seconds


def _without_traceback(record: logging.LogRecord) -> bool:
    """In an outage every open form retries, and the cause says all that a traceback would."""
    if record.exc_info and outage(error := record.exc_info[1]):
        record.msg, record.args, record.exc_info = "%s", (" ".join(str(error).split()),), None
    return True


def _without_path(record: logging.LogRecord) -> bool:
    """Django's line for a fault has the path, which may hold a token."""
    if isinstance(request := getattr(record, "request", None), HttpRequest):
        path = request.path.encode("unicode_escape").decode()  # as Django writes it
        record.msg, record.args = record.getMessage().replace(path, _page(request)), ()
    return True


def log_requests(respond: Handler) -> Handler:
    for each in (_without_path, _without_traceback):
        logging.getLogger("django.request").addFilter(each)

    def logged(request: HttpRequest) -> HttpResponse:
        start = perf_counter()
        response = respond(request)
        seconds, status = perf_counter() - start, response.status_code
        level = logging.WARNING if status >= 500 or seconds > _SLOW else logging.DEBUG
        if log.isEnabledFor(level):
            log.log(
                level, "%s %s %d %.0f ms", request.method, _page(request), status, seconds * 1e3
            )
        return response

    return logged


def _page(request: HttpRequest) -> str:
    """Its name and ids. The path itself may hold an invitation's or a password's token."""
    if not (match := request.resolver_match):
        return "(no page)"
    ids = (f"{name}={value}" for name, value in match.kwargs.items() if isinstance(value, int))
    return " ".join((match.view_name, *ids))
