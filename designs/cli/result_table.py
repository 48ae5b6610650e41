"""A result as a table for the terminal."""

from collections.abc import Iterator
from typing import Any

from norms.interface.projects import TITLES
from norms.interface.text import N_, Display

_HEADINGS = (N_("Element"), N_("Verdict"), N_("Ratio"), N_("Governs"), N_("Combination"))
_VERDICTS = {"pass": N_("passes"), "fail": N_("FAILS"), "computed": N_("computed")}
_SAID_ALOUD = {
    "warning": N_("Warning"),
    "requirement": N_("Requirement"),
    "unchecked": N_("Not checked"),
}


def summary_lines(result: dict[str, Any], display: Display) -> Iterator[str]:
    rows = [[display.text(heading) for heading in _HEADINGS]]
    remarks, points = [], {point["text"] for point in result["open_points"]}
    unaccepted = (point for point in result["open_points"] if not point["accepted"])
    still_open = {name for point in unaccepted for name in point["elements"]}
    for name, element in result["elements"].items():
        governing = element["checks"][element["governing"]]
        ratio = "—" if element["ratio"] is None else display.ratio(element["ratio"])
        verdict = display.text(_VERDICTS[element["status"]])
        if element["status"] == "pass" and name in still_open:
            verdict = display.text(N_("passes, with open points"))
        rows.append([name, verdict, ratio, element["governing"], governing["combination"] or ""])
        remarks += [
            f"{name}: {key}: {check['reason']}"
            for key, check in element["checks"].items()
            if check["status"] == "fail" and "reason" in check
        ]
        notes = [note for note in element["notes"] if note["text"] not in points]
        remarks += _said_aloud(name, notes, display)
    for name, tool in result.get("tools", {}).items():
        verdict = display.text(_VERDICTS[tool["status"]])
        remarks.append(": ".join(filter(None, (name, verdict, tool["answer"]))))
        remarks += [f"{name}: {key}: {reason}" for key, reason in tool["failures"].items()]
        remarks += _said_aloud(name, tool["notes"], display)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
    if remarks:
        yield from ["", *remarks]
    if result["open_points"]:
        yield from ["", display.text(N_("Open points"))]
    for point in result["open_points"]:
        yield from _point_lines(point, display)


def _point_lines(point: dict[str, Any], display: Display) -> Iterator[str]:
    names = f" ({', '.join(point['elements'])})" if point["elements"] else ""
    yield f"- {display.text(TITLES[point['kind']])}: {point['text']}{names}"
    for place in (place for place in point["places"] if place["detail"]):
        yield "    " + ": ".join(filter(None, (place["element"], place["detail"])))
    if point["accepted"]:
        yield "    " + display.text(N_("Accepted: {reason}")(reason=point["accepted"]))


def _said_aloud(name: str, notes: list[dict[str, str]], display: Display) -> list[str]:
    return [
        f"{name}: {display.text(_SAID_ALOUD[note['kind']])}: {note['text']}"
        for note in notes
        if note["kind"] in _SAID_ALOUD
    ]
