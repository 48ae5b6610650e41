"""A brace's inputs: its loads, and the roles that turn them into its axial force."""

from abc import abstractmethod
from collections.abc import Sequence
from math import sqrt
from typing import Annotated, ClassVar, NamedTuple, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.members.checks.bracing_figures import BraceSketch
from norms.elements.members.checks.single_forces import (
    Effect,
    Summed,
    Symbol,
)
from norms.elements.sections import Rectangle
from norms.loads.links import Link, peaks
from norms.loads.sources import AnyForce, TypedLoad
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Model, Number, Option, Quantity
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.forces import CaseForce, Component
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import Term, note, open_point, part, total, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import (
    AREA,
    FORCE,
    SIZE,
    SPAN,
    Amount,
    Force,
    Moment,
    Span,
)

SIDEWAYS = Symbol("Q", N_("Horizontal force"), FORCE)

BRACE_FORCE = N_("Force in the brace")

Diagonals = Annotated[
    str,
    Choice([Option("crossed", N_("Two, crossed")), Option("single", N_("One"))]),
    Label(N_("Diagonals"), N_("Of two, only the pulled one counts. A lone one is pushed too.")),
]

ROOF_SUPPORT = N_("Where the roof's bracing rests")


@formula("l", N_("Length of the brace"))
def diagonal_length(b_p: Span, h_p: Span) -> Span:
    return sqrt(b_p**2 + h_p**2)


@formula("N", BRACE_FORCE)
def knee_force(Q: Force, h_p: Span, a: Span) -> Force:
    return abs(Q) * h_p / (sqrt(2) * a)


@formula("M", N_("Moment in each post, at the brace"))
def post_moment(Q: Force, h_p: Span, a: Span) -> Moment:
    return abs(Q) / 2 * (h_p - a)


@formula("N", BRACE_FORCE)
def diagonal_force(Q: Force, l: Span, b_p: Span) -> Force:
    return abs(Q) * l / b_p


class BraceLoad(Model):
    @abstractmethod
    def effects(self, role: "Role") -> list[Effect]:
        """Writes its steps on the open sheet."""


class Horizontal(BraceLoad, TypedLoad):
    tag, title, starter = "horizontal", SIDEWAYS.title, {"case": "W", "horizontal": "3 kN"}

    horizontal: Annotated[
        AnyForce,
        Label(N_("Force"), N_("On the whole frame or bay, at its top. It acts both ways.")),
    ]

    def effects(self, role: "Role") -> list[Effect]:
        force = self.given("Q", SIDEWAYS.title, self.horizontal, FORCE)
        return [Effect(self.case, SIDEWAYS, force, self.long_term)]


class LinkedLoad(BraceLoad, Link):
    force: Annotated[
        str | None,
        Choice(
            [
                Option("side", N_("Its side force")),
                Option("main", N_("Its main reaction, as of a member that lies on its side")),
            ]
        ),
        Label(
            N_("Force taken"),
            N_("Which part of a support's force pushes the bay."),
            more=True,
            blank=N_("The side force, if it has one"),
        ),
    ] = None
    count: Annotated[
        int | None,
        Number(1, 500, whole=True),
        Label(
            N_("Reactions gathered"),
            N_("Of a member that repeats: how many of them push this bay."),
            more=True,
            blank=N_("One"),
        ),
    ] = None

    @property
    def is_whole(self) -> bool:
        return not self.row_spacing

    def effects(self, role: "Role") -> list[Effect]:
        if role.one_way:
            # It holds the member straight, and carries its force nowhere. A bar gives its tension.
            sense = 1 if self.output.is_support else -1
            forces = self.offered(Component.MAIN)
            return [Effect(f.case, role.driver, sense * self.write(f), f.long_term) for f in forces]
        if self.output.spacing and self.count is None:
            one = N_("A member that repeats pushes the bay, and only one is counted. Say how many.")
            open_point(PointKind.UNCHECKED, one, field="loads", others=[self.source])
        return [
            Effect(force.case, SIDEWAYS, self._gathered(force), force.long_term)
            for force in self.forces(pushing_component(self, self.force))
        ]

    def _gathered(self, force: CaseForce) -> float:
        letter = "H" if force.component is Component.SIDE else "R"
        terms = [Term(self.count or 1, f"{letter}_{force.case}_i", force.value)]
        return total(f"Q_{force.case}_i", SIDEWAYS.title, FORCE, terms)


def pushing_component(link: Link, chosen: str | None = None) -> Component:
    """Gives the part of a linked force that acts horizontally on a bay or on a floor."""
    output = link.output
    if chosen:
        return Component(chosen)
    if (output.is_support or output.hangs) and Component.SIDE in peaks(output.forces()):
        return Component.SIDE
    if output.is_support:
        lying = N_("The reaction of {name} is taken as horizontal.")
        note(NoteKind.ASSUMPTION, lying(name=link.source))
    return Component.MAIN


class Foot(NamedTuple):
    """Where a braced bay stands, with the parts of the load `of` that push and press on it."""

    key: str
    title: Text
    side: float
    down: float = 0.0
    of: Symbol = SIDEWAYS
    in_a_roof: bool = False


def two_feet(side: float, lever: float) -> list[Foot]:
    """Gives the reactions at two feet, under a force towards the right.

    `lever` is the height over the distance between them.
    """
    return [
        Foot("left foot", N_("Left foot"), side, -lever),
        Foot("right foot", N_("Right foot"), side, lever),
    ]


class Role(Model):
    """`driver` is what loads it, and is `one_way` if only its positive sense does."""

    driver: ClassVar[Symbol] = SIDEWAYS
    one_way: ClassVar[bool] = False
    takes: ClassVar[tuple[str, ...]] = ("horizontal", "from")

    @abstractmethod
    def length(self) -> float: ...

    @abstractmethod
    def force(self, loads: Summed) -> float:
        """Its size. Writes its steps on the open sheet, as the others do."""

    @abstractmethod
    def sketch(self) -> BraceSketch: ...

    @abstractmethod
    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        """Its rules beyond the strength of the bar."""

    def feet(self) -> list[Foot]:
        return []

    @property
    def is_compressed(self) -> bool:
        return True

    @property
    def count(self) -> int:
        return 1

    @property
    def needs_loads(self) -> bool:
        return True


class Knee(Role):
    tag, title, starter = (
        "knee",
        N_("Knee brace"),
        {"knee": "0.8 m", "height": "2.6 m", "span": "4 m"},
    )

    knee: Annotated[
        float,
        Quantity(SPAN, "10 cm", "10 m", usual=("0.3 m", "2 m")),
        Label(N_("Reach"), N_("At 45°: down the post and along the beam, between axes.")),
    ]
    height: Annotated[Length, Label(N_("Height"), N_("Of the two posts, pinned at their feet."))]
    span: Annotated[
        Length | None,
        Label(
            N_("Between the posts"), N_("It gives the uplift at their feet."), True, N_("Not known")
        ),
    ] = None

    @model_validator(mode="after")
    def _is_on_the_post(self) -> Self:
        if self.knee > self.height:
            raise Refusal(N_("must be at most {limit}")(limit=Amount(self.height, SPAN)), "knee")
        return self

    @property
    def count(self) -> int:
        return 2

    def length(self) -> float:
        return diagonal_length.named("l", b_p="a", h_p="a")(self.knee, self.knee)

    def force(self, loads: Summed) -> float:
        return knee_force(loads.total(SIDEWAYS), self.height, self.knee)

    def feet(self) -> list[Foot]:
        return two_feet(0.5, self.height / self.span if self.span else 0.0)

    def sketch(self) -> BraceSketch:
        return BraceSketch("knee", self.knee, self.height)

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        with unrecorded():
            worst = max(sums, key=self.force)
        with part(sheet, "posts", N_("What the posts must resist")):
            moment = post_moment(worst.total(SIDEWAYS), self.height, self.knee)
        sheet.results["post_moment"] = moment
        left = N_("The posts and the beam, which the braces bend, and vertical load in the braces.")
        open_point(PointKind.UNCHECKED, left)
        if self.span is None:
            lifted = N_("The uplift at the posts' feet needs the distance between them.")
            open_point(PointKind.UNCHECKED, lifted, field="role.span")


class CrossedBay(Role):
    """Two crossed diagonals, of which only the pulled one counts."""

    width: Annotated[Length, Label(N_("Width of the bay"), N_("Along the force, between axes."))]
    height: Annotated[Length, Label(N_("Height of the bay"), N_("Between axes."))]

    @property
    def is_compressed(self) -> bool:
        return False

    @property
    def count(self) -> int:
        return 1 if self.is_compressed else 2

    def length(self) -> float:
        return diagonal_length(self.width, self.height)

    def force(self, loads: Summed) -> float:
        return diagonal_force(loads.total(SIDEWAYS), self.length(), self.width)

    def feet(self) -> list[Foot]:
        return [Foot("support", ROOF_SUPPORT, 1.0, in_a_roof=True)]

    def sketch(self) -> BraceSketch:
        return BraceSketch("diagonal" if self.is_compressed else "cross", self.width, self.height)


class Cross(CrossedBay):
    tag, title = "diagonals", N_("X brace, or one diagonal")
    starter = {"diagonals": "crossed", "width": "3 m", "height": "2.4 m"}

    diagonals: Diagonals

    @property
    def is_compressed(self) -> bool:
        return self.diagonals == "single"

    def feet(self) -> list[Foot]:
        """Either may take all of the side force."""
        return two_feet(1.0, self.height / self.width)

    def check(self, sheet: Sheet, section: Section, sums: Sequence[Summed]) -> None:
        note(NoteKind.UNCHECKED, N_("The members around the bay, and their anchorage."))


class BraceInputs(ElementInputs):
    """A norm gives `role`, `material` and `loads` their own types."""

    # The sections that new braces of release 0.1.0 had, each with its net area.
    sample_areas: ClassVar[tuple[tuple[float, float, float], ...]] = ()

    role: Role
    material: Model
    section: Annotated[
        Rectangle, Label(N_("Section"), N_("Pick a commercial size, or type the real one."))
    ]
    hole: Annotated[
        Annotated[float, Quantity(SIZE, "0 mm", "50 cm")] | None,
        Label(
            N_("Width of the holes"),
            N_("The diameters of those in one cross-section, added. They go through b."),
            blank=N_("None"),
        ),
    ] = None
    net_area: Annotated[
        Annotated[float, Quantity(AREA, "0.1 cm2", "9 m2")] | None,
        Label(N_("Net area"), N_("What is left at the holes."), True, N_("What the holes leave")),
        Trait.WEAKENS,
    ] = None
    loads: list[BraceLoad]

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.net_area or 0) > self.section.b * self.section.h:
            raise Refusal(N_("cannot exceed the whole section"), "net_area")
        if (self.hole or 0) >= self.section.h:
            raise Refusal(N_("must be less than the depth of the section"), "hole")
        if self.role.needs_loads and not self.loads:
            raise Refusal(N_("this type of brace needs a load"), "loads")
        for index, load in enumerate(self.loads):
            if load.tag not in self.role.takes:
                names = tuple(LOAD_NAMES[tag] for tag in self.role.takes)
                cause = N_("this type of brace takes only: {loads}")
                raise Refusal(cause(loads=names), "loads", index)
        return self


LOAD_NAMES = {
    "horizontal": SIDEWAYS.title,
    "from": Link.title,
    "axial": N_("Compression of one braced member"),
    "moment": N_("Largest moment of one beam"),
    "line": N_("Wind on the bracing girder"),
}
