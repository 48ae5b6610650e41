"""The verdicts that the schedule shows, cached by their inputs and the engine's version.

Two keys of a verdict depend on the rest of the project, and `survey` keeps them true: `open` says
that the element has an open point, and `waits_for` names the half-typed forms that it depends on.
"""

from typing import Any, NamedTuple

from designs.forms.typed import FormContext, to_typed
from designs.projects.access import reader_display
from designs.projects.chain import Chain
from designs.projects.models import Element, Project
from norms.interface.forms import Group
from norms.interface.loads import Settings
from norms.interface.projects import (
    Member,
    OpenPoint,
    Site,
    broken_link,
    open_points,
    reached,
    read_accepted,
    summary_of,
    takers,
)
from norms.interface.sheets import Sheet
from norms.interface.text import packed

SETTINGS = ""  # among the names that a verdict waits for
_MOST_AWAITED = 5


class Survey(NamedTuple):
    """A whole project as it stands. `changed` are the elements whose verdict was out of date."""

    chain: Chain
    points: list[OpenPoint]
    changed: list[Element]

    @property
    def elements(self) -> list[Element]:
        return list(self.chain.elements.values())

    @property
    def unaccepted(self) -> list[OpenPoint]:
        return [point for point in self.points if not point.accepted]


def verdict_of(
    key: str, sheet: Sheet | None, earlier: dict[str, Any] | None = None
) -> dict[str, Any]:
    """Gives the verdict that the schedule keeps for a sheet.

    `gives` says whether other elements can take load from it. Its words are packed. What depends on
    the rest of the project is carried over from the `earlier` verdict.
    """
    if sheet is None:
        return {"key": key, "status": "invalid", "ratio": None}
    governing, summary, earlier = sheet.governing, summary_of(sheet), earlier or {}
    return {
        "key": key,
        "status": "pass" if sheet.passed else "fail",
        "ratio": governing.ratio,
        "gives": bool(sheet.outputs) or any(each.carries for each in sheet.taken),
        "check": governing.key,
        "governs": packed(governing.title),
        "reason": "" if sheet.passed else packed(governing.reason or governing.advice),
        "broken": broken_link(sheet) is not None,
        "summary": summary,
        "open": bool(summary["points"]) or earlier.get("open", False),
        "waits_for": earlier.get("waits_for", []),
    }


def stored_sheet(element: Element, settings: Settings, steps: bool = True) -> Sheet | None:
    """Gives the sheet of the last good input, or None if this engine refuses that input."""
    return Chain.above(element.project, element.sources, settings).sheet(element, steps)


def survey(project: Project) -> Survey:
    """Brings every verdict of a project up to date.

    Only an element that changed, or lies below one, is checked again.
    """
    chain = Chain(project, project.live_elements())
    before = {name: element.verdict for name, element in chain.elements.items()}
    for name, key in chain.keys.items():
        if (element := chain.elements[name]).verdict.get("key") != key:
            element.verdict = verdict_of(key, chain.sheet(element, steps=False))
    points, awaited = _points(chain), _awaited(chain)
    still_open = {name for point in points if not point.accepted for name in point.elements}
    for name, element in chain.elements.items():
        around = {"open": name in still_open, "waits_for": awaited.get(name, [])}
        element.verdict = element.verdict | around
    changed = [e for name, e in chain.elements.items() if e.verdict != before[name]]
    if changed:
        Element.objects.bulk_update(changed, ["verdict"], batch_size=200)
    return Survey(chain, points, changed)


def _points(chain: Chain) -> list[OpenPoint]:
    project = chain.project
    members = [
        Member(name, element.quantity, element.on_ground, element.inputs, summary)
        for name, element in chain.elements.items()
        if (summary := element.verdict.get("summary"))
    ]
    site = Site(project.norm, chain.settings, project.settings, read_accepted(project.accepted))
    return open_points(members, site, is_linked=any(chain.sources.values()))


def settings_are_half_typed(project: Project) -> bool:
    """Tells whether the settings are half typed.

    A draft that differs only in the cover changes no result.
    """
    if project.draft is None:
        return False
    context = FormContext(reader_display(project), project.read_settings())
    stored = to_typed(Group(project.norm.settings), project.settings, context)
    return bool(project.draft.get("settings") != stored)


def _awaited(chain: Chain) -> dict[str, list[str]]:
    """For each element, the half-typed forms above it."""
    found: dict[str, list[str]] = {}
    if settings_are_half_typed(chain.project):
        found = {name: [SETTINGS] for name in chain.elements}
    below = takers(chain.sources)
    for source in (name for name, e in chain.elements.items() if e.draft is not None):
        for name in reached(source, below):
            if len(names := found.setdefault(name, [])) < _MOST_AWAITED:
                names.append(source)
    return found


def is_out_of_date(element: Element) -> bool:
    """Tells whether its own form, the settings or any element above it is half typed."""
    chain = Chain.above(element.project, element.sources)
    if any(each.draft is not None for each in (element, *chain.elements.values())):
        return True
    return settings_are_half_typed(element.project)


def checked_chain(project: Project) -> Chain:
    return survey(project).chain


def with_verdicts(project: Project) -> list[Element]:
    """Lists the project's elements, each with a current verdict."""
    return survey(project).elements
