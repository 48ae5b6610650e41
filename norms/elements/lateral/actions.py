"""Wind or earthquake as forces on the levels of a building."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import Annotated, ClassVar, NamedTuple

from norms.elements.lateral.building import Building, Level
from norms.elements.lateral.plan import Extent, Point
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Items, Label, Model, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, Term, note, open_point, total
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, Force, Ratio, Span

ACTION_NAMES = {"E": N_("Earthquake"), "W": N_("Wind")}
FIELDS = {"E": "earthquake", "W": "wind"}
OF_CATEGORY = N_("The building is of category {category}.")


class Push(NamedTuple):
    """A force along an axis on a level, 0 being the ground.

    It is spread over `extent` and the `eaves` at both ends: evenly, or as a triangle if `peaked`.
    It has its resultant `at` a place across the axis, and overturns the building from `elevation`.
    """

    axis: int
    level: int
    force: float
    at: float
    extent: Extent
    elevation: float
    eaves: float = 0.0
    peaked: bool = False
    width: float | None = None  # of its whole floor, where it is one of several on it


class DriftRule(NamedTuple):
    """The elastic drift times `amplification` may not exceed the height over `divisor`."""

    divisor: float
    clause: str
    amplification: float = 1.0


class Redundancy(NamedTuple):
    """A line of walls that takes this `share` of a storey's shear is designed for more."""

    share: float
    factor: float
    clause: str
    reason: Text


class PeriodRule(NamedTuple):
    """`factor` multiplies Rayleigh's period. Past `longest`, in s, the forces would be others."""

    factor: float
    clause: str
    longest: float = inf


class Increase(NamedTuple):
    """What multiplies the shear of the top storey's walls, where the roof is not rigid."""

    factor: float
    clause: str
    reason: Text


@dataclass(frozen=True)
class Action:
    """`to_case` turns these forces into those that the norm's combinations expect.

    `orthogonal` is the part of the other direction's forces that acts with each direction's.
    `uplift` is the whole of a `suction` on the roofs, and acts at the worst of the places `lifts`.
    """

    method: Text
    pushes: Sequence[Push]
    centres: Sequence[Point] = ()
    uplift: float = 0.0
    suction: float = 0.0
    lifts: Sequence[Point] = ()
    to_case: float = 1.0
    orthogonal: float = 0.0
    drift: DriftRule | None = None
    redundancy: Redundancy | None = None
    flexible_top: Increase | None = None
    twist: DriftRule | None = None  # how much more a point may drift than the centre of mass
    weights: Sequence[float] = ()  # of each level, where they are known
    period: "PeriodRule | None" = None

    def on_level(self, axis: int, level: int) -> float:
        return sum(push.force for push in self.pushes if (push.axis, push.level) == (axis, level))

    def above(self, axis: int, storey: int) -> list[Push]:
        return [push for push in self.pushes if push.axis == axis and push.level >= storey]

    def shear(self, axis: int, storey: int) -> float:
        return sum(push.force for push in self.above(axis, storey))


class Source(Model):
    """A way to find the forces of the wind or of the earthquake."""

    clause: ClassVar[str] = ""

    @property
    def storey_count(self) -> int | None:
        """How many storeys its values are for, if it has one for each."""
        return None

    @abstractmethod
    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        """Writes its steps. Raises `OutsideNorm` where the method does not apply."""


def note_sample_site() -> None:
    sample = N_("The seismic zone and the soil are still those of a new element. Confirm them.")
    open_point(PointKind.SAMPLE, sample, field="earthquake.soil")


def inertia(
    building: Building,
    forces: Sequence[Sequence[float]],
    centres: Sequence[Point],
    weights: Sequence[float] = (),
) -> list[Push]:
    """Gives the action of inertia forces.

    `forces` are by axis and level. The roof's overturns from halfway up its slope.
    """
    if building.is_drawn and weights:
        return [
            push
            for axis, along in enumerate(forces)
            for level, force, weight in zip(building.levels, along, weights, strict=True)
            for push in _on_masses(level, axis, force, weight)
        ]
    top = building.levels[-1]
    return [
        Push(
            axis,
            level.number,
            force,
            centre[1 - axis],
            level.outline.across(axis),
            level.elevation + (building.roof.rise / 2 if level is top else 0),
            building.roof.eaves if level is top else 0,
        )
        for axis, along in enumerate(forces)
        for level, force, centre in zip(building.levels, along, centres, strict=True)
    ]


def _on_masses(level: Level, axis: int, force: float, weight: float) -> Iterator[Push]:
    """Each mass takes its share of the level's force."""
    by_reach: dict[Extent, float] = defaultdict(float)
    for mass in level.weighing(weight):
        by_reach[mass.outline.across(axis)] += mass.weight
    whole, width = sum(by_reach.values()), level.outline.across(axis).length
    for reach, own in by_reach.items():
        if own:
            yield Push(
                axis,
                level.number,
                force * own / whole,
                reach.middle,
                reach,
                level.elevation + level.rise / 2,
                width=width,
            )


def seismic_weights(
    building: Building, live: float, stored: float, roof: float, clause: str
) -> list[float]:
    """Gives the seismic weight of each level, with these shares of its live loads.

    Snow takes the share of a floor's.
    """

    def weigh(level: Level) -> float:
        n = level.number
        terms = [
            Term(live, f"L_{n}", level.live),
            Term(stored, f"L_p_{n}", level.stored),
            Term(roof, f"Lr_{n}", level.roof_live),
            Term(live, f"S_{n}", level.snow),
        ]
        acting = [Term(1, f"D_{n}", level.dead), *(term for term in terms if term.value)]
        return total(f"P_{n}", N_("Seismic weight of the level"), FORCE, acting, clause)

    return [weigh(level) for level in building.levels]


def whole_weight(weights: Sequence[float], clause: str) -> float:
    terms = [Term(1, f"P_{number}", weight) for number, weight in enumerate(weights, 1)]
    return total("P", N_("Seismic weight"), FORCE, terms, clause)


@formula("a", N_("Height factor"))
def height_factor(h_i: Span, H: Span, k: Ratio) -> Ratio:
    return (h_i / H) ** k  # type: ignore[no-any-return]


@formula("w", N_("Weighted level"))
def weighted(a_i: Ratio, P_i: Force) -> Force:
    return a_i * P_i


@formula("F", N_("Force on the level"))
def level_force(V: Force, w_i: Force, w: Force) -> Force:
    return V * w_i / w


def height_factors(building: Building, exponent: float) -> list[float]:
    top = building.levels[-1].elevation
    return [
        height_factor.named(f"a_{level.number}", h_i=f"h_{level.number}")(
            level.elevation, top, exponent
        )
        for level in building.levels
    ]


def spread_upwards(
    building: Building,
    shear: float,
    weights: Sequence[float],
    factors: Sequence[float],
    clause: str,
) -> tuple[list[Push], list[Point]]:
    """Gives the base shear shared by weight times factor, in both directions; and the centres of
    mass.
    """
    terms = [
        Term(1, f"w_{n}", weighted.named(f"w_{n}", a_i=f"a_{n}", P_i=f"P_{n}")(factor, weight))
        for n, (factor, weight) in enumerate(zip(factors, weights, strict=True), 1)
    ]
    whole = total("w", N_("Sum over the levels"), FORCE, terms, clause)
    if whole <= 0:
        raise OutsideNorm(N_("The building has no weight."))
    forces = [
        level_force.named(f"F_{n}", w_i=term.symbol)(shear, term.value, whole)
        for n, term in enumerate(terms, 1)
    ]
    centres = [level.centre(weight) for level, weight in zip(building.levels, weights, strict=True)]
    return inertia(building, (forces, forces), centres, weights), centres


LevelForce = Annotated[float, Quantity(FORCE, "0 kN", "50000 kN", usual=("0 kN", "2000 kN"))]
_UNFACTORED = N_("On the floor or roof over the storey, unfactored.")


class StoreyForce(Model):
    starter = {"x": "10 kN", "y": "10 kN"}

    x: Annotated[LevelForce, Label(N_("Along x"), _UNFACTORED)]
    y: Annotated[LevelForce, Label(N_("Along y"), _UNFACTORED)]


class TypedForces(Source):
    tag, title = "forces", N_("Storey forces given by the engineer")
    starter = {"forces": [StoreyForce.starter, StoreyForce.starter]}

    forces: Annotated[
        list[StoreyForce],
        Items(1, 10, N_("Storey")),
        Label(N_("Storey forces"), N_("From the ground up. Each acts in both senses.")),
    ]
    uplift: Annotated[
        LevelForce,
        Label(N_("Uplift"), N_("The whole upward force that acts with them, as on a roof."), True),
    ] = 0.0

    @property
    def storey_count(self) -> int:
        return len(self.forces)

    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        given = N_("{action}: the storey forces are the engineer's.")
        note(NoteKind.OVERRIDE, given(action=ACTION_NAMES[case]))
        centres = [
            level.centre(level.dead) if case == "E" else level.outline.centre
            for level in building.levels
        ]
        forces = [force.x for force in self.forces], [force.y for force in self.forces]
        masses = [level.dead for level in building.levels] if case == "E" else ()
        pushes = inertia(building, forces, centres, masses)
        if case == "W":  # most of it is on the walls
            pushes = [push._replace(eaves=0.0) for push in pushes]
        # The place of the uplift is not given, so any one roof may take all of it.
        top = building.levels[-1]
        drawn = sum(roof.open_area for roof in building.roofs) if building.is_drawn else 0.0
        suction = self.uplift / (drawn or top.area)
        lifts = [roof.open_centre for roof in building.roofs]
        return Action(self.title, pushes, uplift=self.uplift, suction=suction, lifts=lifts)


class Unchecked(Source):
    tag, title = "omitted", N_("Not checked")
    starter = {"omitted": N_("It is checked elsewhere.")}

    omitted: Annotated[
        str, Prose(200, needed=True), Label(N_("Reason"), N_("The memoria prints it."))
    ]

    def action(self, building: Building, case: str, settings: WeatherSettings) -> Action:
        said = N_("{action} on the building. {reason}")
        note(NoteKind.UNCHECKED, said(action=ACTION_NAMES[case], reason=self.omitted))
        kind = PointKind.UNUSED_LOAD if case == "E" or settings.wind.is_set else PointKind.UNCHECKED
        left = N_("{action} does not act on the lateral system.")
        open_point(kind, left(action=ACTION_NAMES[case]), field=FIELDS[case])
        return Action(self.title, ())


OF_THE_PLACE = Option("place", N_("That of the project's place"))


def require_a_place(zone: str, settings: WeatherSettings | None) -> None:
    if zone == OF_THE_PLACE.key and settings is not None and not settings.seismic_zone:
        raise Refusal(
            N_("the project has no place; give it in the loads and site, or choose the zone"),
            "zone",
        )


def seismic_zone(given: str, settings: WeatherSettings, clause: str) -> str:
    """Gives the zone to design for, and says where it came from."""
    listed = settings.seismic_zone
    if listed and given in (listed, OF_THE_PLACE.key):
        note(
            NoteKind.ASSUMPTION,
            N_("{place} is in seismic zone {zone}.")(place=settings.place, zone=listed),
            clause,
        )
        return listed
    if listed:
        own = N_("The seismic zone is the engineer's. The table puts {place} in zone {zone}.")(
            place=settings.place, zone=listed
        )
        if given < listed:
            open_point(PointKind.MISMATCH, own, clause, "earthquake.zone")
        else:
            note(NoteKind.OVERRIDE, own, clause)
    return given
