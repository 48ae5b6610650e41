"""What the memoria says, gathered from a checked project."""

from dataclasses import dataclass, field
from datetime import date
from importlib.metadata import version

from django.template.loader import render_to_string
from django.utils import translation

from designs.rendering.memoria import listings
from designs.rendering.memoria.inputs import default_lines, defaults_taken, input_rows, plain_inputs
from designs.rendering.memoria.issue import Issue
from norms.codes.registry import engine_version
from norms.elements.lateral.figures import PlanFigure
from norms.project.evaluator import check_elements
from norms.project.foundations import Checked, foundation_tables, load_paths
from norms.project.headings import by_group
from norms.project.reading import Element, Project
from norms.project.result import points_of
from norms.sheet.display import Display
from norms.sheet.items import NOTICES, Check, Note, NoteKind, Part, Sheet
from norms.studies.specifications import specifications
from norms.studies.takeoff import tables
from norms.studies.takeoff.counting import take_off

DEPTHS = ("summary", "standard", "full")
# Of a lateral system: the parts that its chapter prints, and the inputs that its tables give.
_IN_THE_CHAPTER = ("earthquake", "wind", "storeys")
_IN_TABLES = ("storeys", "wall_types", "walls")


@dataclass
class Entry:
    """One element's share of the memoria. `said` collects the notes that its sheet has printed."""

    number: int
    element: Element
    sheet: Sheet
    input_rows: list[list[tuple[str, str]]]
    defaults: list[str]
    detailed: list[Check]
    said: set[Note] = field(default_factory=set)
    is_open: bool = False

    @property
    def name(self) -> str:
        return self.element.heading.name

    @property
    def notices(self) -> list[Note]:
        """What a reader must see, even where the step that it belongs to is not printed."""
        return [note for kind in NOTICES for note in self.sheet.notes(kind)]

    @property
    def plan(self) -> PlanFigure | None:
        """Only a lateral system has one."""
        return next((f for f in self.sheet.figures if isinstance(f, PlanFigure)), None)

    @property
    def chapter_parts(self) -> list[Part]:
        return [part for part in self.sheet.parts if self.plan and part.key in _IN_THE_CHAPTER]

    @property
    def own_parts(self) -> list[Part]:
        return [
            part for part in self.sheet.parts if not (self.plan and part.key in _IN_THE_CHAPTER)
        ]


def memoria_html(
    project: Project,
    depth: str,
    language: str | None,
    today: date,
    logo: str,
    issue: Issue | None = None,
) -> str:
    """`logo` is its URL, or empty. Without `issue` it is a draft."""
    display = project.display(language)
    groups = by_group(check_elements(project), lambda checked: checked[0].heading.group)
    ordered = (checked for group in groups.values() for checked in group)
    entries = [
        Entry(
            number,
            element,
            sheet,
            input_rows(plain_inputs(element.inputs, project.settings, _IN_TABLES), display),
            default_lines(defaults_taken(element.inputs, project.settings), display),
            _detailed(sheet, depth),
        )
        for number, (element, sheet) in enumerate(ordered, 1)
    ]
    shared, tools = project.settings.sheet(), [use.computed() for use in project.tools]
    points = points_of(project, ((entry.element, entry.sheet) for entry in entries))
    still_open = {name for point in points if not point.accepted for name in point.elements}
    for entry in entries:
        entry.is_open = entry.name in still_open
    linked = [Checked.of(entry.element, entry.sheet, entry.is_open) for entry in entries]
    named = [(entry.name, entry.sheet) for entry in entries]
    lent = ((entry.element.kind.lender, entry.name) for entry in entries)
    if depth != "full":
        _print_readings_once(entries)
    context = {
        "display": display,
        "project": project.heading,
        "details": project.heading.details,
        "norm": project.norm,
        "depth": depth,
        "today": today,
        "logo": logo,
        "issue": issue,
        "version": version("tijeral"),
        "engine": engine_version(),
        "entries": entries,
        "groups": by_group(entries, lambda entry: entry.element.heading.group).items(),
        "failing": [entry for entry in entries if not entry.sheet.passed],
        "open_points": [point for point in points if not point.accepted],
        "accepted_points": [point for point in points if point.accepted],
        "broken_links": [element for element in linked if element.broken],
        "load_paths": list(load_paths(linked)),
        "foundations": foundation_tables(linked),
        "take_off": _take_off(project, entries, display),
        "tools": tools,
        "failing_tools": [tool for tool in tools if tool.failures],
        "specifications": specifications(project, [(e.element, e.sheet) for e in entries]),
        "shared": shared,
        # Each of these values is marked where it stands, and listed in the closing chapter.
        "shared_said": set(shared.notes(NoteKind.OVERRIDE)),
        "buildings": [entry for entry in entries if entry.plan],
        "lenders": listings.with_users((lender, name) for lender, name in lent if lender),
        "remarks": listings.remarks([*named, *((t.name, t.sheet) for t in tools)], shared, display),
    }
    context |= listings.materials(named) | listings.loads(named)
    with translation.override(display.language):
        return render_to_string("reports/memoria.html", context)


def _take_off(project: Project, entries: list[Entry], display: Display) -> dict[str, object]:
    options = project.heading.display.take_off
    if not options.in_memoria:
        return {}
    checked = ((entry.element, entry.sheet) for entry in entries)
    return tables.worded(take_off(checked, project.norm, project.settings, options), display)


def _print_readings_once(entries: list[Entry]) -> None:
    """At the first step that each affects. The closing chapter lists every element it touches."""
    earlier: set[Note] = set()
    for entry in entries:
        entry.said |= earlier
        printed = [item for part in entry.sheet.parts for item in part.items]
        printed += [item for check in entry.detailed for item in check.items]
        earlier |= {i for i in printed if isinstance(i, Note) and i.kind is NoteKind.READING}


def _detailed(sheet: Sheet, depth: str) -> list[Check]:
    """Where a proportion governs, such as slenderness, the worst check under load is added."""
    loaded = [check for check in sheet.checks if check.combination] or sheet.checks
    governing = {sheet.governing.key, max(loaded, key=lambda check: check.severity).key}
    return [c for c in sheet.checks if depth == "full" or c.key in governing or not c.passed]
