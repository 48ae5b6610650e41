"""What the memoria says, gathered from a checked project."""

from dataclasses import dataclass, field
from datetime import date

from designs.rendering.document.steps import step_blocks
from designs.rendering.document.tree import Block, Content, Heading, Styled
from designs.rendering.memoria import listings
from designs.rendering.memoria.inputs import default_lines, defaults_taken, input_rows, plain_inputs
from designs.rendering.memoria.issue import Issue
from norms.interface.figures import PlanFigure
from norms.interface.projects import Element, Project, by_group, check_elements, points_of
from norms.interface.sheets import NOTICES, Check, Note, NoteKind, Part, Sheet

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


class Memoria:
    """A checked project, with all that its chapters share. Without `issue` it is a draft."""

    def __init__(
        self,
        project: Project,
        depth: str,
        language: str | None,
        today: date,
        logo: str = "",
        issue: Issue | None = None,
    ) -> None:
        self.project, self.depth, self.today = project, depth, today
        self.logo, self.issue, self.display = logo, issue, project.display(language)
        self.say = self.display.text
        groups = by_group(check_elements(project), lambda checked: checked[0].heading.group)
        self.checked = [checked for group in groups.values() for checked in group]
        self.points = points_of(project, self.checked)
        self.open_points = [point for point in self.points if not point.accepted]
        still_open = {name for point in self.open_points for name in point.elements}
        self.entries = [
            self._entry(number, element, sheet, element.heading.name in still_open)
            for number, (element, sheet) in enumerate(self.checked, 1)
        ]
        if depth != "full":
            _print_readings_once(self.entries)
        self.tools = [use.computed() for use in project.tools]
        self.shared = project.settings.sheet()
        # Each of these values is marked where it stands, and listed in the closing chapter.
        self.shared_said = set(self.shared.notes(NoteKind.OVERRIDE))
        self.named = [(entry.name, entry.sheet) for entry in self.entries]
        self.loads = listings.loads(self.named)
        with_tools = [*self.named, *((tool.name, tool.sheet) for tool in self.tools)]
        self.remarks = listings.remarks(with_tools, self.shared, self.display)

    def _entry(self, number: int, element: Element, sheet: Sheet, is_open: bool) -> Entry:
        inputs, settings = element.inputs, self.project.settings
        rows = input_rows(plain_inputs(inputs, settings, _IN_TABLES), self.display)
        defaults = default_lines(defaults_taken(inputs, settings), self.display)
        detailed = _detailed(sheet, self.depth)
        return Entry(number, element, sheet, rows, defaults, detailed, is_open=is_open)

    def part(self, part: Part, said: set[Note]) -> list[Block]:
        """Writes a part of a sheet under its title, without the notes in `said`."""
        return [Heading(3, self.say(part.title)), *step_blocks(part.items, self.display, said)]

    def used_by(self, names: listings.Names) -> Content:
        """Gives the elements that a remark concerns, to follow it."""
        return [" ", Styled(f"({self.say(names)})", "users")] if names else ""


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
