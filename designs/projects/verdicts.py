"""The verdicts that the schedule shows, cached by their inputs and the engine's version.

Two keys of a verdict depend on the rest of the project, and `survey` keeps them true: `open` says
that the element has an open point, and `waits_for` names the half-typed forms that it depends on.
"""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from designs.forms.typed import FormContext, to_typed
from designs.projects.access import reader_display
from designs.projects.chain import Chain
from designs.projects.houses import DerivedRow
from designs.projects.models import Element, Project
from norms.interface.building import House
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
_of_houses: WeakKeyDictionary[House, dict[str, dict[str, Any]]] = WeakKeyDictionary()


class Survey(NamedTuple):
    """A whole project as it stands. `changed` are the elements whose verdict was out of date."""

    chain: Chain
    points: list[OpenPoint]
    changed: list[Element]

    @property
    def elements(self) -> list[Element]:
        return list(self.chain.elements.values())

    @property
    def everything(self) -> list[Element | DerivedRow]:
        """Those of the drawn house, and then the stored ones."""
        return [*self.chain.derived.values(), *self.elements]

    def named(self, name: str) -> Element | DerivedRow:
        return self.chain.elements.get(name) or self.chain.derived[name]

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
    chain = Chain(project, project.live_elements(), whole=True)
    _judge_the_house(chain)
    before = {name: element.verdict for name, element in chain.elements.items()}
    for name, key in chain.keys.items():
        if (element := chain.elements.get(name)) and element.verdict.get("key") != key:
            element.verdict = verdict_of(key, chain.sheet(element, steps=False))
    points, awaited = _points(chain), _awaited(chain)
    still_open = {name for point in points if not point.accepted for name in point.elements}
    for row in Survey(chain, [], []).everything:
        around = {"open": row.name in still_open, "waits_for": awaited.get(row.name, [])}
        row.verdict = row.verdict | around
    changed = [e for name, e in chain.elements.items() if e.verdict != before[name]]
    if changed:
        Element.objects.bulk_update(changed, ["verdict"], batch_size=200)
    return Survey(chain, points, changed)


def _judge_the_house(chain: Chain) -> None:
    """Its verdicts are kept with the house. The balance shows that its supports are carried."""
    if not chain.house:
        return
    if chain.house not in _of_houses:
        verdicts = {
            name: verdict_of("", chain.evaluate(chain.entries[name], False))
            for name in chain.derived
        }
        for summary in filter(None, (verdict.get("summary") for verdict in verdicts.values())):
            summary["supports"] = []
        _of_houses[chain.house] = verdicts
    for name, row in chain.derived.items():
        row.verdict = _of_houses[chain.house][name]


def _points(chain: Chain) -> list[OpenPoint]:
    project = chain.project
    members = [
        Member(element.name, element.quantity, element.on_ground, element.inputs, summary)
        for element in Survey(chain, [], []).everything
        if (summary := element.verdict.get("summary"))
    ]
    site = Site(project.norm, chain.settings, project.settings, read_accepted(project.accepted))
    return open_points(members, site, is_linked=bool(chain.house) or any(chain.sources.values()))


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
        found = {name: [SETTINGS] for name in chain.entries}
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
