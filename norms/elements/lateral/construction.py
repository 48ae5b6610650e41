"""How a wall is built, and what a metre of it resists."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from math import ceil, isclose, isfinite, prod
from typing import Annotated, Any, ClassVar, NamedTuple

from norms.elements.lateral.figures import Sketch
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.buildups import BuildupLoad
from norms.loads.settings import Settings
from norms.loads.sources import Surface, SurfaceLoad
from norms.schema.fields import Label, Model, OneOf, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Item, Lookup, Note, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, part, record, writing_to
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import (
    AREA_LOAD,
    LINE_LOAD,
    Amount,
    Force,
    Measure,
    PerLength,
    Ratio,
    Size,
    Span,
    in_base_units,
)

STIFFNESS = Measure(N_("a stiffness"), "kgf/cm", "kN/mm")
Stiffness = Annotated[float, STIFFNESS]
METRE = 1000.0
GIVEN = N_("Given by the engineer")
STILL_THE_SAMPLE = N_(
    "{what}: {value}, still the sample of a new element. Confirm it or change it."
)
CAPACITY, UNIT_STIFFNESS = N_("Shear resisted per length"), N_("Stiffness of one metre of wall")
CONSTRUCTION = Label(N_("Construction"), N_("The frame and what covers it."))

Capacity = Annotated[
    float,
    Quantity(LINE_LOAD, "0.05 kN/m", "200 kN/m", usual=("0.3 kN/m", "25 kN/m")),
    Label(
        CAPACITY,
        N_("From tests or the maker: allowable, or a design value under Eurocode 5."),
    ),
]
GivenStiffness = Annotated[
    float | None,
    Quantity(STIFFNESS, "0.005 kN/mm", "200 kN/mm", usual=("0.05 kN/mm", "8 kN/mm")),
    Label(
        UNIT_STIFFNESS,
        N_("Force over drift, with the slip of nails and hold-downs. Drift needs it."),
        blank=N_("Not known"),
    ),
]


@formula("K_i", N_("Stiffness of the wall"))
def wall_stiffness(k_1: Stiffness, L: Span, L_1: Span) -> Stiffness:
    return k_1 * L / L_1


@formula("v", N_("Shear per length"))
def unit_shear(V: Force, L: Span) -> PerLength:
    return V / L


@formula("eta", UTILISATION)
def shear_ratio(v: PerLength, v_R: PerLength) -> Ratio:
    return v / v_R


@formula("eta", UTILISATION)
def drift_ratio(Delta: Size, h: Span, n: Ratio) -> Ratio:
    return Delta / (h / n)


class StoreyLimit(NamedTuple):
    storeys: int
    clause: str


class Rating(NamedTuple):
    """`stiffness` is that of one metre. `slenderness` is the largest height over length.

    `most_storeys` is the limit of the table that gives its resistance. `is_limited_by_drift` holds
    where the norm gives no proportion within which its deformation is sure to be small.
    """

    name: Words
    capacity: float
    stiffness: float | None
    slenderness: float
    sketch: Sketch
    most_storeys: StoreyLimit | None = None
    is_limited_by_drift: bool = True
    # Of a panel's height and length: the share of that length which counts, and its stiffness.
    share: Callable[[float, float], float] | None = None
    of_panel: Callable[[float, float], float] | None = None
    order: Callable[[float], list[Hardware]] | None = None  # what covers an area of it

    def counted(self, height: float, length: float) -> float:
        """The length of a panel that resists. Writes its steps, as the next does."""
        return length * self.share(height, length) if self.share else length

    def panel_stiffness(self, height: float, length: float) -> float:
        if self.of_panel:
            return self.of_panel(height, length)
        return wall_stiffness(self.stiffness or 0, self.counted(height, length), METRE)

    @property
    def is_a_wall(self) -> bool:
        """Braces and posts have no resistance here, as an element of their own checks them."""
        return isfinite(self.capacity)


HoldDownStiffness = Annotated[
    float,
    Quantity(STIFFNESS, "0.1 kN/mm", "500 kN/mm"),
    Label(
        N_("Stiffness of a hold-down"),
        N_("Its force over its stretch. The sheet asks for at least this."),
        more=True,
    ),
]
USUAL_HOLD_DOWN = 4000.0  # N/mm


def ask_for_stiff_hold_downs(stiffness: float) -> None:
    text = N_("Each hold-down must have a stiffness of at least {stiffness}.")
    note(NoteKind.REQUIREMENT, text(stiffness=Amount(stiffness, STIFFNESS)))


class Construction(Model):
    is_platform_frame: ClassVar[bool] = False  # as NCh 433:2026 means it

    @abstractmethod
    def rate(self, settings: Any) -> Rating:
        """Writes its steps on the open sheet."""

    def given(self, field: str, symbol: str, title: Text, measure: Measure) -> float:
        samples = [self.starter[field]] if field in self.starter else []
        return engineers(symbol, title, getattr(self, field), measure, samples, field)

    def given_stiffness(self) -> float | None:
        if self.typed_stiffness is None:
            return None
        return self.given("stiffness", "k_1", UNIT_STIFFNESS, STIFFNESS)

    @property
    def typed_stiffness(self) -> float | None:
        """The engineer's, on a construction that has the field for it."""
        return vars(self).get("stiffness")

    @property
    def lacks_stiffness(self) -> bool:
        """Whether its norm gives none, and the engineer has not either."""
        return "stiffness" in type(self).model_fields and self.typed_stiffness is None


def engineers(
    symbol: str,
    title: Text,
    value: float,
    measure: Measure,
    samples: Sequence[str] = (),
    field: str = "",
) -> float:
    """Gives a value that no table gave, which the memoria lists among the engineer's.

    `samples` are those that a new element starts with, as "12 kN". One of them opens a point on the
    `field`.
    """
    started = (in_base_units(float(number), unit) for number, unit in map(str.split, samples))
    # A form in other units rounds them.
    is_sample = any(isclose(value, sample, rel_tol=1e-4) for sample in started)
    row, amount = N_("Still the sample") if is_sample else GIVEN, Amount(value, measure)
    look_up(Lookup(symbol, title, value, measure, "", row, True))
    if is_sample:
        open_point(PointKind.SAMPLE, STILL_THE_SAMPLE(what=title, value=amount), field=field)
    else:
        said = N_("{what}: {value}, given by the engineer.")
        note(NoteKind.OVERRIDE, said(what=title, value=amount))
    return value


@contextmanager
def within_field(path: str) -> Iterator[None]:
    """Places open points under a field.

    The points opened meanwhile name fields of the model at this path.
    """
    items: list[Item] = []
    with writing_to(items):
        yield
    for item in items:
        if isinstance(item, Note) and item.point:
            field = f"{path}.{item.point.field}".rstrip(".")
            record(replace(item, point=item.point._replace(field=field)))
        else:
            record(item)


class TestedWall(Construction):
    tag, title = "capacity", N_("Wall of a given resistance")
    starter = {"capacity": "3 kN/m", "stiffness": "0.5 kN/mm"}

    capacity: Capacity
    stiffness: GivenStiffness = None

    def rate(self, settings: Any) -> Rating:
        capacity = self.given("capacity", "v_R", CAPACITY, LINE_LOAD)
        return Rating(self.title, capacity, self.given_stiffness(), 2, Sketch("panel"))


class GivenWallWeight(Surface):
    tag, title, starter = "weight", N_("Given weight"), {"weight": "40 kgf/m2"}

    weight: Annotated[
        float,
        Quantity(AREA_LOAD, "0 kPa", "50 kPa", usual=("0 kgf/m2", "400 kgf/m2")),
        Label(N_("Weight"), N_("Per area of wall, with its frame and both faces.")),
    ]

    def _read(self, settings: object) -> SurfaceLoad:
        name = N_("Weight of the walls")
        return SurfaceLoad("D", engineers("q_D", name, self.weight, AREA_LOAD), name)


WallWeight = Annotated[
    Surface,
    OneOf(BuildupLoad, GivenWallWeight, first="weight"),
    Label(N_("Weight of the walls"), N_("A build-up of the project, or a weight per area.")),
]


SHEET = 1220.0, 2440.0  # mm


def panels_to_order(
    area: float,
    name: Words,
    thickness: float,
    nail: tuple[float, float] | None = None,
    spacing: float = 150.0,
) -> list[Hardware]:
    """Lists the sheets that cover an area with a tenth of waste, and their nails."""
    sheets = ceil(1.1 * area / prod(SHEET))
    sizes = joined(" × ", thickness, *SHEET)
    found = [Hardware(joined(" ", name, sizes, "mm"), sheets, "sheet", (thickness,))]
    if nail:
        each = ceil(2 * sum(SHEET) / spacing + 2 * SHEET[1] / 300)
        named = N_("Nail Ø{d} × {length}")(d=nail[0], length=f"{nail[1]:g} mm")
        found.append(Hardware(named, sheets * each, "nail", nail))
    return found


def rated(
    sheet: Sheet, path: str, construction: Construction, settings: Settings, title: Words = ""
) -> Rating | None:
    """Rates a construction in a part of the sheet, which fails if the norm does not cover it."""
    try:
        with part(sheet, path.replace(".", "-"), title or CONSTRUCTION.title), within_field(path):
            return construction.rate(settings)
    except OutsideNorm as outside:
        with Rule("construction", CONSTRUCTION.title, N_("Use another construction.")).on(
            sheet
        ) as verdict:
            verdict.require(False, outside.reason)
    return None
