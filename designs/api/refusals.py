"""Every refusal has one shape: a list of errors, each with its element, field and cause."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI, Schema
from ninja.errors import AuthenticationError, ValidationError

from designs.projects.access import reader_display
from norms.interface.forms import REQUIRED, InputError, Problem
from norms.interface.projects import file, invalid_result
from norms.interface.text import N_, Text

NOT_FOUND = N_("there is nothing at this address, or you have no part in it")
_NO_TOKEN = N_("a valid token is needed, in the header “Authorization: Bearer TOKEN”")
_NOT_ALLOWED = N_("your role lets you read this, but not change it")
_UNREADABLE = N_("the request cannot be read")
_BY_TYPE = {
    "missing": REQUIRED,
    "int_parsing": N_("must be a whole number"),
    "bool_parsing": N_("must be true or false"),
}


class Error(Schema):
    element: str | None
    field: str
    cause: str


class Errors(Schema):
    errors: list[Error]


class RefusedError(InputError):
    """With a status other than the 422 of bad input."""

    def __init__(self, status: int, problems: Sequence[Problem]) -> None:
        super().__init__(problems)
        self.status = status


def refusals(*statuses: int) -> dict[int, Any]:
    """Lists the refusals for a route's `response`: these, and the ones that any route may give."""
    return dict.fromkeys((401, 422, *statuses), Errors)


def refusal(status: int, problems: Sequence[Problem]) -> HttpResponse:
    errors = invalid_result(InputError(problems), reader_display())["errors"]
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    return JsonResponse({"errors": errors}, status=status, headers=headers)


def _cause_in_query(detail: dict[str, Any]) -> Text:
    limits = detail.get("ctx", {})
    if "ge" in limits:
        return N_("must be at least {limit}")(limit=str(limits["ge"]))
    if "le" in limits:
        return N_("must be at most {limit}")(limit=str(limits["le"]))
    if "expected" in limits:
        options = tuple(limits["expected"].split("'")[1::2])
        return N_("must be one of {options}")(options=options)
    return _BY_TYPE.get(detail["type"], N_("is not valid here"))


def _answer(request: HttpRequest, error: Any) -> HttpResponse:
    match error:
        case RefusedError():
            return refusal(error.status, error.problems)
        case InputError():
            return refusal(422, error.problems)
        case ValidationError():
            return refusal(422, [Problem(_cause_in_query(e), e["loc"][-1:]) for e in error.errors])
        case RequestDataTooBig():
            return refusal(413, file.too_large().problems)
        case AuthenticationError():
            return refusal(401, [Problem(_NO_TOKEN)])
        case PermissionDenied():
            return refusal(403, [Problem(_NOT_ALLOWED)])
        case Http404():
            return refusal(404, [Problem(NOT_FOUND)])
    return refusal(400, [Problem(_UNREADABLE)])


def answer_refusals(api: NinjaAPI) -> None:
    for kind in (
        InputError,
        ValidationError,
        SuspiciousOperation,
        AuthenticationError,
        PermissionDenied,
        Http404,
    ):
        api.add_exception_handler(kind, _answer)
