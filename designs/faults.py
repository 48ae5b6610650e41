"""The page for a fault of the server, and the page that monitors ask."""

import errno
import shutil
import sys
from tempfile import TemporaryFile

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DataError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from designs.jobs.models import Job
from designs.outages import outage

_LEAST_ROOM = 16 * 1024 * 1024  # bytes, for an issued PDF and the database's journal


def server_error(request: HttpRequest) -> HttpResponse:
    """Answers a request that failed.

    Django's last resort, which also sees what fails in a middleware. It reads no table.
    """
    error = sys.exception()
    if cause := outage(error):
        status, headers = 503, {"Retry-After": "3"}
    elif isinstance(error, DataError):  # such as a NUL character, which only SQLite takes
        cause, status, headers = _("This holds a value that the database cannot store."), 400, {}
    else:
        cause, status, headers = (
            _("Tijeral has a fault. The server's log has the details."),
            500,
            {},
        )
    if "text/html" not in request.headers.get("Accept", ""):
        return JsonResponse({"detail": cause}, status=status, headers=headers)
    page = render_to_string("fault.html", {"cause": cause, "posted": request.method == "POST"})
    return HttpResponse(page, status=status, headers=headers)


def _disk_has_room() -> bool:
    """It writes too, since free space says nothing of a quota or of a disk that is read-only."""
    try:
        with TemporaryFile(dir=settings.DATA_FOLDER) as trial:
            trial.write(bytes(4096))
        return shutil.disk_usage(settings.DATA_FOLDER).free >= _LEAST_ROOM
    except OSError:
        return False


@login_not_required
@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    """Answers a check of the server's health.

    If the database cannot be read, `server_error` answers 503.
    """
    waiting = Job.objects.filter(state=Job.State.WAITING).count()
    if connection.vendor == "sqlite" and not _disk_has_room():
        cause = outage(OSError(errno.ENOSPC, "no room"))
        answer = {"status": "disk_full", "detail": cause, "waiting_jobs": waiting}
        return JsonResponse(answer, status=503)
    return JsonResponse({"status": "ok", "waiting_jobs": waiting})
