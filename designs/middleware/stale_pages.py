"""Guards for a page that has outlived its sign-in, or that is opened again from its address."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import is_valid_path
from django.utils.translation import gettext as _

_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
Responder = Callable[[HttpRequest], HttpResponse]


class StalePages:
    def __init__(self, get_response: Responder) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        # Signing in returns to the address that was asked for, which may be a button's.
        is_page = request.method == "GET" and "text/html" in request.headers.get("Accept", "")
        if response.status_code == 405 and is_page and not _is_api(request):
            messages.warning(request, _("That button took no effect. Press it again."))
            return redirect(_page_above(request.path))
        return response

    def process_view(self, request: HttpRequest, *view: object) -> HttpResponse | None:
        """A form names the person that it was opened by, and is saved under no other."""
        if request.method != "POST" or request.content_type not in _FORMS or _is_api(request):
            return None
        opened_by = request.POST.get("_person")
        if not opened_by or not request.user.is_authenticated or opened_by == str(request.user.pk):
            return None
        response = render(request, "teamwork/another_person.html", status=403)
        response["Tijeral-Fault"] = "other"
        return response


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _page_above(path: str) -> str:
    """The nearest address above this one that leads anywhere."""
    steps = path.strip("/").split("/")
    above = ("/" + "/".join(steps[:count]) + "/" for count in range(len(steps) - 1, 0, -1))
    return next((page for page in above if is_valid_path(page)), "/")
