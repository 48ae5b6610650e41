"""What the memoria says, gathered from a checked project."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from designs.rendering.document.steps import step_blocks
from designs.rendering.document.tree import Block, Content, Heading, Picture, Styled
from designs.rendering.memoria import listings
from designs.rendering.memoria.families import family_of, loaded_check, place_of
from designs.rendering.memoria.inputs import default_lines, defaults_taken, input_rows, plain_inputs
from designs.rendering.memoria.issue import Issue
from norms.interface.figures import PlanFigure
from norms.interface.projects import (
    Element,
    Project,
    by_group,
    check_elements,
    derived_elements,
    points_of,
)
from norms.interface.sheets import NOTICES, Check, Note, NoteKind, Part, Sheet
from norms.interface.text import N_, Text

DEPTHS = ("permit", "summary", "standard", "full")
_MOST_NAMES, _FEW_NAMES = 12, 5
# Of a lateral system: the parts that its chapter prints, and the inputs that its tables give.
_IN_THE_CHAPTER = ("earthquake", "wind", "storeys", "periods")
_IN_TABLES = ("storeys", "wall_types", "walls", "ground")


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
    is_worked: bool = True  # it has a sheet of its own

    @property
    def role(self) -> str:
        return self.element.derived.role if self.element.derived else ""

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
    """A checked project, with all that its chapters share. Without `issue` it is a draft.

    `files` are those of its annexes, by their digests.
    """

    OF_THE_SITE = ("place", "site", "snow")  # among the parts that its settings write

    def __init__(
        self,
        project: Project,
        depth: str,
        language: str | None,
        today: date,
        logo: bytes = b"",
        issue: Issue | None = None,
        files: Mapping[str, bytes] | None = None,
    ) -> None:
        self.project, self.depth, self.today = project, depth, today
        self.logo, self.issue, self.files = Picture(logo) if logo else None, issue, files or {}
        self.display = replace(project.display(language), rewords_starters=True)
        self.is_brief = depth == "permit"
        self.say = self.display.text
        if project.house:  # its headings were worded in the project's language
            derived = derived_elements(project.house, project.settings, self.display)
            self.project = project = replace(project, elements=[*derived, *project.by_hand])
        groups = by_group(check_elements(project), lambda checked: checked[0].heading.group)
        self.checked = [checked for group in groups.values() for checked in group]
        self.points = points_of(project, self.checked)
        self.open_points = [point for point in self.points if not point.accepted]
        still_open = {name for point in self.open_points for name in point.elements}
        self.entries = [
            self._entry(number, element, sheet, element.heading.name in still_open)
            for number, (element, sheet) in enumerate(self.checked, 1)
        ]
        self.families = self._families()
        if depth != "full":
            _print_readings_once(self.entries)
        self.written: set[str] = set()  # the keys of the parts so far
        self.tools = [use.computed() for use in project.tools]
        self.shared = project.settings.sheet()
        # Each of these values is marked where it stands, and listed in the closing chapter.
        self.shared_said = set(self.shared.notes(NoteKind.OVERRIDE))
        self._say_notes_once()
        self.named = [(entry.name, entry.sheet) for entry in self.entries]
        self.loads = listings.loads(self.named)
        with_tools = [*self.named, *((tool.name, tool.sheet) for tool in self.tools)]
        self.remarks = listings.remarks(with_tools, self.shared, self.display, self.is_brief)

    @property
    def fails(self) -> bool:
        return not all(each.sheet.passed for each in self.entries) or any(
            each.failures for each in self.tools
        )

    def _families(self) -> dict[Text, list[Entry]]:
        found: dict[Text, list[Entry]] = {}
        for entry in sorted(self.entries, key=lambda each: place_of(family_of(each.element))):
            found.setdefault(family_of(entry.element), []).append(entry)
        for members in found.values():
            worst = max(members, key=lambda each: loaded_check(each.sheet).severity)
            for each in members:
                is_chosen = not self.is_brief or (each is worst and not each.plan)
                each.is_worked = is_chosen and each.role not in ("fault", "balance")
        return found

    def _say_notes_once(self) -> None:
        """The sources have a section of their own. In a short memoria, so has every other note."""
        kinds = [NoteKind.SOURCE] * (self.depth != "full")
        if self.is_brief:
            kinds = [kind for kind in NoteKind if kind is not NoteKind.REMARK]
        self.shared_said |= set(self.shared.notes(*kinds))
        for entry in self.entries:
            said = set(entry.sheet.notes(*kinds))
            self.shared_said |= said
            entry.said = self.shared_said if self.is_brief else entry.said | said

    def names(self, users: Iterable[str], most: int = _MOST_NAMES) -> str:
        """Words a list of elements. A long one names whole families, and is then cut short."""
        left = dict.fromkeys(users)
        if len(left) <= _FEW_NAMES:
            return ", ".join(left)
        if left.keys() >= {each.name for each in self.entries if each.role != "balance"}:
            return self.say(N_("all the elements"))
        said = []
        for title, members in self.families.items():
            if len(members) > 2 and all(each.name in left for each in members):
                said.append(self.say(title))
                left = {name: None for name in left if name not in {each.name for each in members}}
        said += left
        if len(said) > most:
            said[most - 2 :] = [self.say(N_("and {count} more")(count=len(said) - most + 2))]
        return "; ".join(said)

    def _entry(self, number: int, element: Element, sheet: Sheet, is_open: bool) -> Entry:
        inputs, settings = element.inputs, self.project.settings
        plain = plain_inputs(inputs, settings, _IN_TABLES, with_defaults=not self.is_brief)
        rows = input_rows(plain, self.display)
        defaults = default_lines(defaults_taken(inputs, settings), self.display)
        detailed = _detailed(sheet, self.depth)
        return Entry(number, element, sheet, rows, defaults, detailed, is_open=is_open)

    def part(self, part: Part, said: set[Note]) -> list[Block]:
        """Writes a part of a sheet under its title, without the notes in `said`."""
        self.written.add(part.key)
        steps = step_blocks(part.items, self.display, said)
        return [Heading(3, self.say(part.title)), *steps] if steps else []

    def used_by(self, names: listings.Names) -> Content:
        """Gives the elements that a remark concerns, to follow it."""
        return [" ", Styled(f"({self.names(names)})", "users")] if names else ""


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
    if depth == "permit":
        worst, governing = loaded_check(sheet), sheet.governing
        is_slight = worst.passed and (worst.ratio or 0) < 0.5
        return [governing] if worst is governing or is_slight else [worst, governing]
    loaded = [check for check in sheet.checks if check.combination] or sheet.checks
    keys = {sheet.governing.key, max(loaded, key=lambda check: check.severity).key}
    return [c for c in sheet.checks if depth == "full" or c.key in keys or not c.passed]
