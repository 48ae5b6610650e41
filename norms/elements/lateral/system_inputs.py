"""The storeys and the walls of a building, as the engineer describes them."""

from typing import Annotated, Any, Self

from pydantic import create_model, model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.lateral.actions import Source, TypedForces, Unchecked
from norms.elements.lateral.construction import CONSTRUCTION, Construction, WallWeight
from norms.elements.lateral.drawn import Roofs, Weights
from norms.elements.lateral.plan import AXES, Extent, Outline, Panel
from norms.elements.lateral.posts import POSTS
from norms.loads.buildups import BuildupLoad
from norms.loads.roofs import NoSnow
from norms.loads.sources import Surface, TypedSurface
from norms.schema.fields import Choice, Items, Label, Model, Number, OneOf, Option, Prose, Quantity
from norms.schema.named import Tabled
from norms.schema.problems import Refusal, excerpt
from norms.schema.tree import Trait
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, FORCE, SPAN

MOST_STOREYS, MOST_WALLS = 10, 1500
SAMPLE_FOUNDATIONS = ("100 kN", "10000 kgf", "160 kN")
SAMPLE_FRICTION = 0.4
FLOORS = (
    Option("flexible", N_("Flexible: by tributary area")),
    Option("rigid", N_("Rigid: by stiffness, with torsion")),
    Option("both", N_("The worse of flexible and rigid")),
)
_WEIGHTS = ("D", "L", "Lr", "S")

PlanSide = Annotated[float, Quantity(SPAN, "1 m", "200 m", usual=("2 m", "60 m"))]
Coordinate = Annotated[float, Quantity(SPAN, "-500 m", "500 m")]
WallHeight = Annotated[float, Quantity(SPAN, "0.3 m", "12 m", usual=("0.6 m", "4 m"))]
WallLength = Annotated[float, Quantity(SPAN, "10 cm", "200 m", usual=("0.5 m", "30 m"))]
Weight = Annotated[float, Quantity(FORCE, "0 kN", "500000 kN")]
Axis = Annotated[str, Choice([Option(axis, axis) for axis in AXES])]
Mark = Annotated[str, Prose(20, needed=True)]
DriftLimit = Annotated[
    float | None,
    Number(50, 5000),
    Label(
        N_("Drift limit, h /"),
        N_("For the forces that the norm gives no limit for."),
        more=True,
        blank=N_("Not checked"),
    ),
]
_SETBACK, _WHOLE = N_("For a storey that is smaller than the plan."), N_("The plan's edge")
_MASS = N_("For rigid floors whose weight is not evenly spread.")
_STOREY_COUNT = Items(1, MOST_STOREYS, N_("Storey"))
_STOREYS = Label(N_("Storeys"), N_("From the ground up."))
_LOAD_COUNT = Items(0, 20, N_("Load"))
_LOADS = Label(N_("Floor or roof over it"), N_("Its dead and live loads, joists included."))
_TYPE_COUNT = Items(1, 100, N_("Wall type"))
_TYPES = Label(N_("Wall types"), N_("Each wall on the plan names one."))
_EARTHQUAKE = Label(N_("Earthquake"), N_("Where its forces come from."))
_WIND = Label(N_("Wind"), N_("Where its forces come from."))


class Storey(Model):
    starter = {
        "height": "2.4 m",
        "loads": [{"case": "D", "area": "50 kgf/m2"}],
        "walls": {"weight": "40 kgf/m2"},
    }

    height: Annotated[WallHeight, Label(N_("Height"), N_("From floor to floor."))]
    loads: Annotated[list[Annotated[Surface, OneOf(TypedSurface)]], _LOAD_COUNT, _LOADS]
    walls: WallWeight
    extra_weight: Annotated[
        Weight,
        Label(N_("Other dead load"), N_("Partitions that are not on the plan, or a tank."), True),
    ] = 0.0
    x_from: Annotated[Coordinate | None, Label(N_("From x"), _SETBACK, True, _WHOLE)] = None
    x_to: Annotated[Coordinate | None, Label(N_("To x"), _SETBACK, True, _WHOLE)] = None
    y_from: Annotated[Coordinate | None, Label(N_("From y"), _SETBACK, True, _WHOLE)] = None
    y_to: Annotated[Coordinate | None, Label(N_("To y"), _SETBACK, True, _WHOLE)] = None
    mass_x: Annotated[
        Coordinate | None, Label(N_("Centre of mass, x"), _MASS, True, N_("Calculated"))
    ] = None
    mass_y: Annotated[
        Coordinate | None, Label(N_("Centre of mass, y"), _MASS, True, N_("Calculated"))
    ] = None

    weights: Weights = []
    roofs: Roofs = []

    @model_validator(mode="after")
    def _holds_only_weights(self) -> Self:
        if bool(self.loads) == bool(self.weights):
            raise Refusal(
                N_("has {count} items, and needs at least {limit}")(count=0, limit=1)
                if not self.loads
                else N_("cannot stand beside the weights of a drawing"),
                "loads",
            )
        for index, load in enumerate(self.loads):
            if isinstance(load, TypedSurface) and (load.case not in _WEIGHTS or load.area < 0):
                cause = N_("a floor takes only weights: D, L, Lr or S, and not negative")
                raise Refusal(cause, "loads", index)
        return self

    def outline(self, plan: Outline) -> Outline:
        def extent(low: float | None, high: float | None, whole: Extent) -> Extent:
            return Extent(whole.low if low is None else low, whole.high if high is None else high)

        return Outline(
            extent(self.x_from, self.x_to, plan.x), extent(self.y_from, self.y_to, plan.y)
        )


class WallType(Model):
    name: Annotated[Mark, Label(N_("Name"), N_("A letter is enough."))]
    construction: Annotated[Construction, CONSTRUCTION]


class Wall(Model):
    starter = {"name": "M", "along": "x", "x": "0 m", "y": "0 m", "length": "2.4 m"}

    name: Annotated[Mark, Label(N_("Name"), N_("Its mark on the plan."))]
    storey: Annotated[
        int | None,
        Number(1, MOST_STOREYS, whole=True),
        Label(N_("Storey"), N_("Leave it empty for a wall in every storey."), blank=N_("All")),
    ] = None
    along: Annotated[Axis, Label(N_("Along"), N_("The direction in which it runs and resists."))]
    x: Annotated[Coordinate, Label(N_("x"), N_("Of its first end, from the lower left corner."))]
    y: Annotated[Coordinate, Label(N_("y"), N_("Of its first end, from the lower left corner."))]
    length: Annotated[WallLength, Label(N_("Length"), N_("Solid wall, between openings."))]
    type: Annotated[
        str,
        Prose(20),
        Label(N_("Type"), N_("The name of one of the wall types."), blank=N_("First")),
    ] = ""

    def panel(self, first_type: str) -> Panel:
        axis = AXES.index(self.along)
        start, line = (self.y, self.x) if axis else (self.x, self.y)
        # Walls are on one line whatever the units that placed them.
        return Panel(self.name, axis, round(line, 3), start, self.length, self.type or first_type)


class SystemInputs(ElementInputs):
    length_x: Annotated[PlanSide, Label(N_("Plan, along x"), N_("Between the outer walls' axes."))]
    length_y: Annotated[PlanSide, Label(N_("Plan, along y"), N_("Between the outer walls' axes."))]
    floors: Annotated[
        str,
        Choice(FLOORS),
        Label(N_("Floors and roof"), N_("How they share the force among the walls.")),
    ] = "flexible"
    roof_pitch: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "70 deg"),
        Label(N_("Roof pitch"), N_("Of a gable roof over the top storey.")),
    ] = 0.0
    ridge: Annotated[Axis, Label(N_("Ridge along"), N_("The gables face this direction."))] = "x"
    earthquake: Annotated[Source, OneOf(TypedForces, Unchecked), _EARTHQUAKE]
    wind: Annotated[Source, OneOf(TypedForces, Unchecked), _WIND]
    storeys: Annotated[list[Storey], _STOREY_COUNT, _STOREYS]
    wall_types: Annotated[list[WallType], _TYPE_COUNT, _TYPES]
    walls: Annotated[
        list[Wall],
        Tabled(0, MOST_WALLS, N_("Wall")),
        Label(
            N_("Walls"),
            N_(
                "One row for each solid stretch that resists. With no storey it is in all of them, "
                "and with no type it is of the first."
            ),
        ),
    ]
    friction: Annotated[
        float,
        Number(0, 1),
        Label(N_("Friction at the base"), N_("The coefficient against sliding. You set it.")),
    ]
    eaves: Annotated[
        float,
        Quantity(SPAN, "0 m", "5 m"),
        Label(N_("Eaves"), N_("How far the roof reaches past the walls, all round."), True),
    ] = 0.0
    eccentricity: Annotated[
        float | None,
        Number(0.05, 0.5),
        Label(
            N_("Accidental eccentricity"),
            N_("As a fraction of the plan's width, for rigid floors."),
            more=True,
            blank=N_("The usual one"),
        ),
    ] = None
    drift_limit: DriftLimit = None
    foundation_weight: Annotated[
        Weight,
        Label(
            N_("Weight of the foundation"),
            N_("With the ground floor and the earth on it, if the walls are anchored to it."),
            more=True,
        ),
    ] = 0.0
    anchor_uplift: Annotated[
        Weight,
        Label(
            N_("Ground anchors, uplift"),
            N_("What permanent anchors hold down along each edge of the plan."),
            more=True,
        ),
    ] = 0.0
    anchor_shear: Annotated[
        Weight,
        Label(
            N_("Ground anchors, shear"),
            N_("What all permanent anchors resist against sliding."),
            more=True,
        ),
    ] = 0.0
    no_snow: NoSnow = ""
    ground: Weights = []

    @property
    def plan(self) -> Outline:
        return Outline(Extent(0, self.length_x), Extent(0, self.length_y))

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        self._require_forces()
        if len({bool(storey.weights) for storey in self.storeys}) > 1:
            raise Refusal(
                N_("give the weights of a drawing for every storey, or for none"), "storeys"
            )
        self._require_storeys_on_the_plan()
        self._require_known_walls(self._type_names())
        return self

    def _require_forces(self) -> None:
        sources = {"earthquake": self.earthquake, "wind": self.wind}
        if all(isinstance(source, Unchecked) for source in sources.values()):
            raise Refusal(N_("with neither wind nor earthquake there is nothing to check"), "wind")
        for name, source in sources.items():
            if (given := source.storey_count) not in (None, len(self.storeys)):
                cause = N_("needs one value for each storey: there are {count}, and it has {given}")
                raise Refusal(cause(count=len(self.storeys), given=given), name)

    def _require_storeys_on_the_plan(self) -> None:
        for index, storey in enumerate(self.storeys):
            outline = storey.outline(self.plan)
            for axis, extent, whole in zip(AXES, outline, self.plan, strict=True):
                if not whole.holds(*extent) or extent.length < 1000:
                    cause = N_("a storey must lie within the plan, and be at least 1 m wide")
                    raise Refusal(cause, "storeys", index, f"{axis}_to")
                if (centre := getattr(storey, f"mass_{axis}")) is None:
                    continue
                if not whole.holds(centre, centre):
                    raise Refusal(N_("lies outside the plan"), "storeys", index, f"mass_{axis}")
                if self.floors == "flexible":
                    cause = N_("flexible floors share the force by area, not by the centre of mass")
                    raise Refusal(cause, "storeys", index, f"mass_{axis}")

    def _type_names(self) -> tuple[str, ...]:
        names = tuple(each.name for each in self.wall_types)
        for index, each in enumerate(self.wall_types):
            if each.name in names[:index]:
                raise Refusal(N_("another wall type has this name"), "wall_types", index, "name")
            if each.construction.lacks_stiffness:
                cause = N_("the distribution and the drift need it, and the norm gives none")
                raise Refusal(cause, "wall_types", index, "construction", "stiffness")
        return names

    def _require_known_walls(self, types: tuple[str, ...]) -> None:
        count = len(self.storeys)
        for index, wall in enumerate(self.walls):
            if wall.type and wall.type not in types:
                cause = N_("there is no “{value}”; try {options}")
                raise Refusal(
                    cause(value=excerpt(wall.type), options=types), "walls", index, "type"
                )
            if (wall.storey or 1) > count:
                cause = N_("must be at most {limit}")(limit=count)
                raise Refusal(cause, "walls", index, "storey")


def system_fields(
    loads: tuple[type[Model], ...],
    constructions: OneOf,
    earthquake: tuple[type[Model], ...],
    wind: tuple[type[Model], ...],
) -> dict[str, Any]:
    """Gives the fields of `SystemInputs` in which a norm offers its own tables and methods."""
    surfaces: Any = Annotated[Surface, OneOf(BuildupLoad, *loads, TypedSurface)]
    storey: Any = create_model(
        "Storey", __base__=Storey, loads=Annotated[list[surfaces], _LOAD_COUNT, _LOADS]
    )
    wall_type: Any = create_model(
        "WallType",
        __base__=WallType,
        construction=Annotated[
            Construction,
            OneOf(*constructions.variants.values(), *POSTS, first=constructions.first.tag),
            CONSTRUCTION,
        ],
    )
    first = constructions.first
    wall_type.starter = {"name": "B", "construction": first.starter}
    return {
        "earthquake": Annotated[
            Source, OneOf(*earthquake, TypedForces, Unchecked), _EARTHQUAKE, Trait.OWN_METHOD
        ],
        "wind": Annotated[Source, OneOf(*wind, TypedForces, Unchecked), _WIND],
        "storeys": Annotated[list[storey], _STOREY_COUNT, _STOREYS],
        "wall_types": Annotated[list[wall_type], _TYPE_COUNT, _TYPES],
    }
