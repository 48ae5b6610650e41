"""The result of a project, as programs read it."""

from collections.abc import Iterable
from typing import Any

from norms.codes.tools import with_tools
from norms.project.evaluator import check_elements
from norms.project.headings import FORMAT
from norms.project.points.listing import OpenPoint, Site, open_points
from norms.project.points.summary import Member, summary_of
from norms.project.reading import Element, Project
from norms.schema.problems import InputError
from norms.sheet.display import Display
from norms.sheet.items import NOTICES, Check, Note, Sheet

Checked = Iterable[tuple[Element, Sheet]]


def result_of(project: Project, display: Display, checked: Checked | None = None) -> dict[str, Any]:
    """Gives a project's result.

    `checked` are its elements with their sheets, if the caller already has them.
    """
    elements, members = {}, []
    is_linked = _is_linked(project)
    for element, sheet in checked or check_elements(project, steps=False):
        elements[element.heading.name] = element_result(sheet, display)
        if derived := element.derived:
            own = {
                "role": derived.role,
                "origin": derived.origin,
                "count": derived.count,
                "chosen": derived.chosen,
            }
            elements[element.heading.name] |= own
        members.append(_member(element, sheet, is_linked))
    result = {
        "format": FORMAT,
        "status": _status(all(element["status"] == "pass" for element in elements.values())),
        "elements": elements,
        "open_points": [point.result(display) for point in _points(project, members)],
    }
    if project.house:
        result["building"] = project.house.result()
    return with_tools(result, project.tools, display)


def points_of(project: Project, checked: Checked) -> list[OpenPoint]:
    is_linked = _is_linked(project)
    return _points(project, [_member(element, sheet, is_linked) for element, sheet in checked])


def _is_linked(project: Project) -> bool:
    return bool(project.house) or any(element.sources for element in project.elements)


def _member(element: Element, sheet: Sheet, is_linked: bool) -> Member:
    """The balance of a drawn house shows that its own supports are carried."""
    heading, summary = element.heading, summary_of(sheet, is_linked and not element.derived)
    return Member(heading.name, heading.quantity, element.on_ground, element.stored, summary)


def _points(project: Project, members: list[Member]) -> list[OpenPoint]:
    site = Site(
        project.norm, project.settings, project.source.get("settings", {}), project.accepted
    )
    return open_points(members, site, _is_linked(project))


def invalid_result(error: InputError, display: Display) -> dict[str, Any]:
    errors = [
        {"element": problem.element, "field": problem.field, "cause": display.text(problem.cause)}
        for problem in error.problems
    ]
    return {"format": FORMAT, "status": "invalid", "elements": {}, "errors": errors}


def _status(passed: bool) -> str:
    return "pass" if passed else "fail"


def element_result(sheet: Sheet, display: Display) -> dict[str, Any]:
    def worded(notes: list[Note]) -> list[dict[str, str]]:
        return [
            {"kind": n.kind.value, "text": display.text(n.text), "clause": n.clause} for n in notes
        ]

    return {
        "status": _status(sheet.passed),
        "ratio": sheet.governing.ratio,
        "governing": sheet.governing.key,
        "checks": {check.key: _check_result(check, display) for check in sheet.checks},
        "reactions": sheet.reactions,
        **sheet.results,
        "notes": worded(sheet.notes(*NOTICES)),
    }


def _check_result(check: Check, display: Display) -> dict[str, Any]:
    result = {
        "status": _status(check.passed),
        "ratio": check.ratio,
        "combination": check.combination,
        "clause": check.clause,
    }
    return result | ({"reason": display.text(check.reason)} if check.reason else {})
