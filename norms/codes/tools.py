"""The one list of tools, and their results."""

from collections.abc import Sequence
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from norms.codes.tool import Tool
from norms.schema.fields import Model
from norms.schema.validation import doubts
from norms.sheet.display import Display
from norms.sheet.items import NOTICES, Check, Note, NoteKind, Sheet
from norms.sheet.recording import note, writing_to
from norms.sheet.text import Words, joined

# Each is imported when first needed.
TOOLS = {
    "moisture": "norms.codes.chile.nch1198.tools.moisture",
    "density": "norms.codes.chile.nch1198.tools.density",
    "shrinkage": "norms.codes.chile.nch1198.tools.shrinkage",
    "thermal": "norms.codes.chile.nch1198.tools.thermal",
    "species_group_nch": "norms.codes.chile.nch1198.tools.grouping",
    "species_group_e010": "norms.codes.peru.e010.tools.grouping",
    "fire_lining": "norms.codes.peru.e010.tools.linings",
    "fire_distance": "norms.codes.peru.e010.tools.distance",
}


def tool_named(key: str) -> Tool:
    tool: Tool = resolve_name(f"{TOOLS[key]}:TOOL")
    return tool


@dataclass(frozen=True)
class Computed:
    name: str
    key: str
    sheet: Sheet
    answer: Words | None

    @property
    def tool(self) -> Tool:
        return tool_named(self.key)

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.sheet.checks if not check.passed]

    @property
    def notices(self) -> list[Note]:
        return [each for kind in NOTICES for each in self.sheet.notes(kind)]


@dataclass(frozen=True)
class ToolUse:
    """A tool with its inputs, as a project holds it."""

    name: str
    key: str
    inputs: Model

    def computed(self) -> Computed:
        sheet = Sheet()
        with writing_to(sheet.general):
            for doubt in doubts(self.inputs):
                note(NoteKind.WARNING, joined(": ", joined(" › ", *doubt.labels), doubt.cause))
            answer = tool_named(self.key).compute(sheet, self.inputs)
        return Computed(self.name, self.key, sheet, answer)


def with_tools(
    result: dict[str, Any], tools: Sequence[ToolUse], display: Display
) -> dict[str, Any]:
    """Adds the tools to a project's result.

    A tool never passes: it is `computed`, or it fails, and the project with it.
    """
    if not tools:
        return result
    found = {use.name: _result(use.computed(), display) for use in tools}
    fails = any(each["status"] == "fail" for each in found.values())
    return result | {"tools": found} | ({"status": "fail"} if fails else {})


def _result(computed: Computed, display: Display) -> dict[str, Any]:
    say = display.text
    return {
        "tool": computed.key,
        "status": "fail" if computed.failures else "computed",
        "answer": computed.answer and say(computed.answer),
        "values": computed.sheet.results,
        "failures": {c.key: say(c.reason or c.advice) for c in computed.failures},
        "notes": [
            {"kind": n.kind.value, "text": say(n.text), "clause": n.clause}
            for n in computed.notices
        ],
    }
