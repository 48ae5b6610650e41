from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, re_path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI, Swagger
from ninja.operation import Operation

from designs.api import views
from designs.api.refusals import NOT_FOUND, answer_refusals, refusal
from designs.api.routes import checking, elements, projects, reports
from designs.api.tokens import PersonalToken
from norms.interface.forms import Problem
from norms.interface.text import N_

_WRONG_METHOD = N_("this address takes only {methods}")


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods by it, so it leaves out the module."""
        return operation.view_func.__name__


api = _Api(
    title="Tijeral",
    version="1",
    description=(
        "Check timber designs, keep projects and fetch their reports. Make a token in "
        "[your profile](/profile/tokens/), and give it under *Authorize*. The inputs of each kind "
        "are in the [JSON Schema of the project file](/api/v1/schema)."
    ),
    urls_namespace="api",
    auth=PersonalToken(),
    docs_decorator=require_safe,
    docs=Swagger(settings={"validatorUrl": None}),
)
answer_refusals(api)
for subject in (checking, projects, elements, reports):
    api.add_router("", subject.router)


def _with_no_session(view: Callable[..., Any]) -> Callable[..., Any]:
    """Each route asks for its token itself, and a wrong method is refused like all else."""

    def answer(request: HttpRequest, **values: Any) -> Any:
        response = view(request, **values)
        if response.status_code != 405:
            return response
        refused = refusal(405, [Problem(_WRONG_METHOD(methods=response["Allow"]))])
        refused["Allow"] = response["Allow"]
        return refused

    return login_not_required(csrf_exempt(never_cache(answer)))


def _missing(request: HttpRequest, rest: str) -> HttpResponse:
    return refusal(404, [Problem(NOT_FOUND)])


def _to_the_reference(request: HttpRequest) -> HttpResponse:
    return redirect("api:openapi-view")


def _routes() -> list[URLPattern]:
    routes = [route for route in api.urls[0] if isinstance(route, URLPattern)]
    routes.append(re_path(r"^(?P<rest>.*)$", _missing, name="missing"))
    for route in routes:
        view = require_safe(_to_the_reference) if route.name == "api-root" else route.callback
        route.callback = _with_no_session(view)
    return routes


urlpatterns = [
    path("profile/tokens/", views.tokens, name="tokens"),
    path("profile/tokens/<int:token_id>/revoke/", views.revoke, name="revoke_token"),
    path("api/v1/", (_routes(), "api", "api")),
]
