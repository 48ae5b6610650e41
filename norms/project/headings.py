"""The parts of a project file that are the same under every norm."""

from collections.abc import Callable, Iterable
from typing import Annotated, TypeVar

from norms.schema.fields import Choice, Items, Label, Model, Number, Option, Prose, Quantity
from norms.sheet.display import Display
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN

FORMAT = 1
MOST_ELEMENTS = 5000
MOST_ON_GROUND = 2000
MOST_ANNEXES = 30
MOST_BYTES = 10 * 1024 * 1024

Line = Annotated[str, Prose(160)]
Initials = Annotated[str, Prose(40)]
ProjectName = Annotated[
    str, Prose(160, needed=True), Label(N_("Project name"), N_("As on the cover."))
]


class Details(Model):
    """The cover and the title block."""

    owner: Annotated[Line, Label(N_("Owner"), N_("Who commissions the work."))] = ""
    place: Annotated[Line, Label(N_("Place"), N_("Address, district and province."))] = ""
    firm: Annotated[Line, Label(N_("Firm"), N_("Who issues the memoria."))] = ""
    letterhead: Annotated[
        str,
        Prose(300, multiline=True),
        Label(N_("Address and contact"), N_("Printed under the firm's name."), more=True),
    ] = ""
    engineer: Annotated[Line, Label(N_("Engineer"), N_("Who signs it."))] = ""
    profession: Annotated[
        str, Prose(60), Label(N_("Profession"), N_("Printed beside the engineer's name."))
    ] = ""
    registration: Annotated[
        Initials, Label(N_("Registration number"), N_("Such as the CIP number."))
    ] = ""
    revision: Annotated[str, Prose(12), Label(N_("Revision"), N_("A letter or a number."))] = "A"
    description: Annotated[
        str,
        Prose(20000, multiline=True),
        Label(N_("Description"), N_("The structure in your own words. It opens the memoria.")),
    ] = ""
    prepared_by: Annotated[Initials, Label(N_("Prepared by"), N_("For the title block."))] = ""
    checked_by: Annotated[Initials, Label(N_("Checked by"), N_("For the title block."))] = ""
    approved_by: Annotated[Initials, Label(N_("Approved by"), N_("For the title block."))] = ""


class TakeOffOptions(Model):
    in_memoria: Annotated[
        bool, Label(N_("Add it to the memoria"), N_("As a chapter, without prices."))
    ] = False
    stock_lengths: Annotated[
        list[Annotated[float, Quantity(SPAN, "0.5 m", "50 m")]],
        Items(0, 20, N_("Stock length")),
        Label(N_("Stock lengths"), N_("What your yard sells. With none, usual ones are assumed.")),
    ] = []
    allowance: Annotated[
        float,
        Quantity(SIZE, "0 mm", "2 m"),
        Label(N_("Added to each piece"), N_("For its seats, and for squaring its ends.")),
    ] = 100.0
    saw_cut: Annotated[
        float,
        Quantity(SIZE, "0 mm", "5 cm"),
        Label(N_("Saw cut"), N_("What is lost between two pieces.")),
    ] = 3.0


class Presentation(Model):
    """How the project reads. None of it changes a result."""

    language: Annotated[
        str,
        Choice([Option("es", "Español"), Option("en", "English")]),
        Label(N_("Language of the memoria"), N_("The pages follow each person's own choice.")),
    ] = "es"
    units: Annotated[
        str,
        Choice([Option("kgf", N_("kgf and cm")), Option("kN", N_("kN and mm"))]),
        Label(N_("Units"), N_("Switching changes no stored value.")),
    ] = "kgf"
    decimal_mark: Annotated[
        str,
        Choice([Option(".", N_("Point: 3.2")), Option(",", N_("Comma: 3,2"))]),
        Label(N_("Decimal mark"), N_("Fields accept both.")),
    ] = "."
    paper: Annotated[
        str,
        Choice([Option("A4", "A4"), Option("letter", N_("Letter"))]),
        Label(N_("Paper"), N_("For the memoria.")),
    ] = "A4"
    take_off: Annotated[
        TakeOffOptions, Label(N_("Take-off"), N_("How the timber is bought and cut."))
    ] = TakeOffOptions()

    def display(self, language: str | None, region: str) -> Display:
        return Display(language or self.language, self.units, self.decimal_mark, region)


class ProjectHeading(Model):
    name: ProjectName
    details: Annotated[Details, Label(N_("Cover"), N_("Printed on the memoria."))] = Details()
    display: Annotated[
        Presentation, Label(N_("Presentation"), N_("None of this changes a result."))
    ] = Presentation()


class Annex(Model):
    """The engineer's own text, with a picture or a PDF that the project knows by its digest."""

    name: Annotated[
        str, Prose(160, needed=True), Label(N_("Title"), N_("Its heading in the memoria."))
    ]
    text: Annotated[
        str, Prose(20000, multiline=True), Label(N_("Text"), N_("A blank line starts a paragraph."))
    ] = ""
    file: Annotated[Line, Label(N_("File"), N_("The name of its picture or PDF."))] = ""
    sha256: Annotated[str, Prose(64), Label(N_("Digest"), N_("The SHA-256 of that file."))] = ""


class ElementHeading(Model):
    name: Annotated[str, Prose(60, needed=True), Label(N_("Name"), N_("Its mark on the drawings."))]
    description: Annotated[Line, Label(N_("Description"), N_("What it is, and where."))] = ""
    group: Annotated[
        str, Prose(60), Label(N_("Level or zone"), N_("Its heading in the schedule."))
    ] = ""
    quantity: Annotated[
        int,
        Number(1, 9999, whole=True),
        Label(N_("Quantity"), N_("How many like it are built. Only the take-off uses it."), True),
    ] = 1


T = TypeVar("T")


def by_group(elements: Iterable[T], group_of: Callable[[T], str]) -> dict[str, list[T]]:
    """Groups elements in the order of the schedule: each group stands where its
    first element does.
    """
    groups: dict[str, list[T]] = {}
    for element in elements:
        groups.setdefault(group_of(element), []).append(element)
    return groups
