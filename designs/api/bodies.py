"""What a request sends. The project file's own reader reads it, so the causes are the same."""

from typing import Any

from django.http import HttpRequest

from designs.api.refusals import RefusedError
from norms.interface.forms import NOT_AN_OBJECT, InputError, Problem
from norms.interface.projects import Schema, closed_object, element_outline, file, project_outline

LAST_VERSION = 2**31 - 1
FIXED_IN_A_PROJECT = (
    "format",
    "norm",
    "elements",
    "tools",
    "specifications",
    "accepted",
    "building",
    "annexes",
)
FIXED_IN_AN_ELEMENT = ("kind", "on_ground")

_JOIST = {
    "name": "VG-1",
    "kind": "beam",
    "inputs": {
        "material": {"species": "tornillo"},
        "section": {"b": "4 cm", "h": "19 cm"},
        "spans": ["3.2 m"],
        "spacing": "40 cm",
        "load_sharing": True,
        "bearing_length": "5 cm",
        "loads": [{"case": "D", "area": "45 kgf/m2"}, {"case": "L", "area": "200 kgf/m2"}],
    },
}
_HOUSE = {"format": 1, "name": "Casa", "norm": "e010-2014", "elements": [_JOIST]}


def body_of(request: HttpRequest) -> dict[str, Any]:
    try:
        body = file.decode(request.body)
    except InputError as error:
        raise RefusedError(400, error.problems) from None
    if not isinstance(body, dict):
        raise InputError([Problem(NOT_AN_OBJECT)])
    return body


def _documented(schema: Schema, example: dict[str, Any]) -> dict[str, Any]:
    content = {"application/json": {"schema": schema, "example": example}}
    return {"requestBody": {"required": True, "content": content}}


def _change(whole: Schema, *fixed: str) -> Schema:
    version = {"type": "integer", "minimum": 1, "maximum": LAST_VERSION}
    free = {key: schema for key, schema in whole["properties"].items() if key not in fixed}
    return closed_object({"version": version} | free, ["version"])


PROJECT = _documented(project_outline(), _HOUSE)
PROJECT_CHANGE = _documented(
    _change(project_outline(), *FIXED_IN_A_PROJECT), {"version": 1, "name": "Casa B"}
)
ELEMENT = _documented(element_outline(), _JOIST | {"name": "VG-2"})
ELEMENT_CHANGE = _documented(
    _change(element_outline(), *FIXED_IN_AN_ELEMENT), {"version": 1, "inputs": _JOIST["inputs"]}
)
