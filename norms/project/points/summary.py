"""What the open points of a project need of one element's sheet.

A summary is plain JSON, so that the web application can store it beside the verdict. Its words
are packed, and its forces are in N and mm.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypedDict

from norms.loads.combinations import families, family
from norms.loads.links import distinct_outputs, peaks
from norms.sheet.forces import Output
from norms.sheet.items import Note, NoteKind, Sheet
from norms.sheet.packed import packed

_LATERAL = ("W", "E")


class SheetPoint(TypedDict):
    kind: str
    text: str
    clause: str
    field: str
    others: list[str]
    until_linked: list[str]
    until_joined: list[str]


class Support(TypedDict):
    """An output that something must carry. `forces` holds the peak of each component."""

    keys: list[str]
    title: str
    hangs: bool
    repeats: bool
    forces: dict[str, float]
    # Where the side force is only a share of the building's: "W", "E" or both.
    shares: list[str]


class Taken(TypedDict):
    """One link. `left` holds the peak of each component that it was offered and did not take."""

    source: str
    support: str
    title: str
    carries: bool
    whole: bool
    components: list[str]
    left: dict[str, float]


class Stated(TypedDict):
    topic: str
    value: float
    field: str


class Summary(TypedDict):
    points: list[SheetPoint]
    supports: list[Support]
    taken: list[Taken]
    facts: list[Stated]
    cases: list[str]  # the families of load that act on it
    ratios: list[str]  # rounded, so that they are the same on every machine


class Member(NamedTuple):
    """An element as the open points see it. `stored` are its inputs as the file holds them."""

    name: str
    quantity: int
    on_ground: Sequence[str]
    stored: dict[str, Any]
    summary: Summary


def summary_of(sheet: Sheet, with_supports: bool = True) -> Summary:
    """Supports cost time, and a project with no link needs none."""
    outputs = distinct_outputs(sheet.outputs) if with_supports else []
    combined = (word.strip("()") for label, _ in sheet.combinations for word in label.split())
    return {
        "points": sheet_points(sheet.notes(*NoteKind)),
        "supports": [
            _support(keys, output)
            for keys, output in outputs
            if (output.is_support or output.hangs) and not output.counted
        ],
        "taken": [
            {
                "source": taking.source,
                "support": taking.support,
                "title": packed(taking.output.title),
                "carries": taking.carries,
                "whole": taking.whole,
                "components": sorted(taking.components),
                "left": {
                    component: peak
                    for component, peak in peaks(taking.output.forces()).items()
                    if component not in taking.components
                },
            }
            for taking in sheet.taken
        ],
        "facts": [{"topic": t, "value": value, "field": field} for t, value, field in sheet.facts],
        "cases": sorted(families([*(load.case for load in sheet.loads), *combined])),
        "ratios": [f"{check.ratio:.3f}" for check in sheet.checks if check.ratio is not None],
    }


def sheet_points(notes: Iterable[Note]) -> list[SheetPoint]:
    return [
        {
            "kind": note.point.kind,
            "text": packed(note.text),
            "clause": note.clause,
            "field": note.point.field,
            "others": list(note.point.others),
            "until_linked": list(note.point.until_linked),
            "until_joined": list(note.point.until_joined),
        }
        for note in notes
        if note.point
    ]


def _support(keys: list[str], output: Output) -> Support:
    forces = output.forces()
    shares = families(f.case for f in forces if f.component == "side")
    steady = [force for force in forces if family(force.case) not in _LATERAL]
    is_shared = output.shares_building_load and "side" not in peaks(steady)
    return {
        "keys": keys,
        "title": packed(output.title),
        "hangs": not output.is_support,
        "repeats": bool(output.spacing),
        "forces": peaks(forces),
        "shares": [name for name in _LATERAL if name in shares] if is_shared else [],
    }
