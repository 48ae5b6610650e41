"""What the engineer draws, as the project file holds it."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Self

from pydantic import create_model, model_validator

from norms.codes.norm import Norm
from norms.elements.diaphragms.sheathing import Sheathing
from norms.elements.lateral.actions import Source
from norms.elements.lateral.construction import STIFFNESS, Construction, WallWeight
from norms.elements.lateral.drawn import SHAPES
from norms.elements.lateral.system_inputs import FLOORS, Axis, WallHeight
from norms.elements.sections import PliedRectangle, Rectangle
from norms.loads.sources import Surface, TypedSurface
from norms.schema.fields import Choice, Items, Label, Model, OneOf, Option, Prose, Quantity
from norms.schema.named import Named
from norms.schema.problems import Refusal
from norms.schema.tree import choices_of, fields_of
from norms.sheet.text import N_, Text
from norms.sheet.units import ANGLE, SIZE, SPAN, STRESS

MOST_STOREYS, MOST_WALLS, MOST_PIECES = 10, 500, 20_000
LONGEST_NAME = 12
_NAME = re.compile(r"[\w.']+(?:[ -][\w.']+)*")


@dataclass(frozen=True)
class Key(Prose):
    """A name on the plan. Marks and origins are made of it, so it holds no odd sign."""

    def read(self, value: object, settings: Any) -> str:
        name = super().read(value, settings)
        if name != value or not _NAME.fullmatch(name):
            raise Refusal(
                N_("a name holds only letters and digits, with spaces or hyphens between them")
            )
        return name


@dataclass(frozen=True)
class Reference(Prose):
    """An axis, an axis plus or minus a length, or a length. An axis may be a bare number."""

    def read(self, value: object, settings: Any) -> str:
        return super().read(
            str(value) if type(value) is int and abs(value) < 1e9 else value, settings
        )


Name = Annotated[
    str, Key(LONGEST_NAME, needed=True), Label(N_("Name"), N_("Its mark on the plan."))
]
_Point = Annotated[
    list[Annotated[str, Reference(60, needed=True)]],
    Items(2, 2, N_("Coordinate"), names=(N_("x"), N_("y"))),
]
_A_POINT = N_("Each is an x and a y: an axis, an axis plus or minus a length, or a length.")
_Ends = Annotated[list[_Point], Items(2, 2, N_("End")), Label(N_("Ends"), _A_POINT)]
_Outline = Annotated[list[_Point], Items(3, 200, N_("Corner")), Label(N_("Outline"), _A_POINT)]
_CHOSEN = N_("Chosen for you")
_Section = Annotated[
    PliedRectangle | None,
    Label(
        N_("Section"),
        N_("Give it to fix it. It is then checked, and never changed."),
        blank=_CHOSEN,
    ),
]
_Apart = Annotated[
    bool,
    Label(N_("Its own marks"), N_("Its pieces are sized apart from those like them."), more=True),
]
_Continuous = Annotated[
    bool, Label(N_("Continuous"), N_("In one piece over its inner supports."), more=True)
]
_Spacing = Annotated[float, Quantity(SIZE, "20 cm", "4 m", usual=("30 cm", "1.5 m"))]
_Height = Annotated[float, Quantity(SPAN, "0 m", "12 m")]
_DECK = Label(
    N_("Sheathing"), N_("It takes all the shear."), more=True, blank=N_("Nailed structural panels")
)
_LOADS = Label(N_("Loads"), N_("Without its framing, which is added from its real size."))
_LOAD_COUNT = Items(0, 20, N_("Load"))
_CONSTRUCTION = Label(
    N_("Construction"), N_("The frame and what covers it."), blank=N_("It takes no shear")
)
_EARTHQUAKE = Label(N_("Earthquake"), N_("Where its forces come from."), blank=N_("Not set"))
_WIND = Label(N_("Wind"), N_("Where its forces come from."), blank=N_("Not set"))
_TIMBER = Label(N_("Timber"), N_("Of every piece, unless you change one."))


def _named(
    noun: Text, title: Text, most: int = MOST_WALLS, columns: tuple[str, ...] = ()
) -> tuple[Named, Label]:
    return Named(0, most, noun, columns=columns), Label(title, N_("Each under its name."))


class GridAxis(Model):
    name: Name
    at: Annotated[
        float,
        Quantity(SPAN, "-500 m", "500 m"),
        Label(N_("At"), N_("From the origin of the plan.")),
    ]


class Axes(Model):
    x: Annotated[list[GridAxis], *_named(N_("Axis"), N_("Axes at an x"), 200, ("at",))] = []
    y: Annotated[list[GridAxis], *_named(N_("Axis"), N_("Axes at a y"), 200, ("at",))] = []


class WallType(Model):
    name: Name
    weight: WallWeight
    stud_spacing: Annotated[_Spacing, Label(N_("Studs every"), N_("Between centres."))] = 400.0
    construction: Annotated[Construction | None, _CONSTRUCTION] = None
    closer_nails: Annotated[
        bool,
        Label(
            N_("Closer nails if needed"),
            N_("Where the walls fail, their panels' nails are then set closer."),
        ),
    ] = False

    bearing: Annotated[
        bool, Label(N_("It bears"), N_("Untick for a partition, which carries nothing."))
    ] = True
    section: _Section = None


class Opening(Model):
    name: Name
    at: Annotated[
        float,
        Quantity(SPAN, "-500 m", "500 m"),
        Label(N_("Starts at"), N_("From the wall's first end to its near edge.")),
    ]
    width: Annotated[float, Quantity(SPAN, "20 cm", "20 m"), Label(N_("Width"), N_("Clear."))]
    sill: Annotated[_Height, Label(N_("Sill"), N_("Above the floor. A door has none."))] = 0.0
    head: Annotated[_Height, Label(N_("Head"), N_("Above the floor."))] = 2100.0
    section: _Section = None
    apart: _Apart = False


class Wall(Model):
    name: Name
    ends: _Ends
    type: Annotated[
        str,
        Prose(LONGEST_NAME),
        Label(N_("Type"), N_("The name of one of the wall types."), blank=N_("First")),
    ] = ""
    openings: Annotated[list[Opening], *_named(N_("Opening"), N_("Openings"), 40)] = []
    apart: _Apart = False


class Post(Model):
    name: Name
    at: Annotated[_Point, Label(N_("At"), _A_POINT)]
    section: _Section = None


class Beam(Model):
    name: Name
    ends: _Ends
    section: _Section = None
    continuous: _Continuous = False


class Brace(Model):
    name: Name
    ends: _Ends
    section: Annotated[
        Rectangle | None, Label(N_("Section"), N_("Of each diagonal."), blank=_CHOSEN)
    ] = None
    joint_stiffness: Annotated[
        Annotated[float, Quantity(STIFFNESS, "0.1 kN/mm", "500 kN/mm")] | None,
        Label(
            N_("Stiffness of each joint"),
            N_("Its force over its slip."),
            more=True,
            blank=N_("A sample"),
        ),
    ] = None


class Hole(Model):
    name: Name
    outline: _Outline


class Deck(Model):
    """What floors and roofs share. A norm gives `loads` and `deck` their own types."""

    name: Name
    outline: _Outline
    loads: Annotated[list[Annotated[Surface, OneOf(TypedSurface)]], _LOAD_COUNT, _LOADS] = []
    deck: Annotated[Sheathing | None, _DECK] = None
    section: _Section = None

    @model_validator(mode="after")
    def _holds_only_weights(self) -> Self:
        for index, load in enumerate(self.loads):
            if isinstance(load, TypedSurface) and (
                load.case not in ("D", "L", "Lr", "S") or load.area < 0
            ):
                raise Refusal(
                    N_("a floor takes only weights: D, L, Lr or S, and not negative"),
                    "loads",
                    index,
                )
        return self


class Floor(Deck):
    along: Annotated[Axis, Label(N_("Joists along"), N_("The direction in which they span."))]
    spacing: Annotated[_Spacing, Label(N_("Joists every"), N_("Between centres."))] = 400.0
    holes: Annotated[
        list[Hole], *_named(N_("Hole"), N_("Holes in the floor"), 40, ("outline",))
    ] = []
    continuous: _Continuous = False
    boards: Annotated[
        bool,
        Label(
            N_("Floorboards carry the load"),
            N_("Without them the panels span, by their maker's table."),
            more=True,
        ),
    ] = True


class Roof(Deck):
    shape: Annotated[
        str, SHAPES, Label(N_("Shape"), N_("A monopitch rises toward greater x or y."))
    ] = "gable"
    ridge: Annotated[
        Axis, Label(N_("Ridge along"), N_("Its trusses or rafters span across it."))
    ] = "x"
    reversed: Annotated[
        bool,
        Label(N_("It rises the other way"), N_("For a monopitch: toward lesser x or y.")),
    ] = False
    pitch: Annotated[
        float, Quantity(ANGLE, "0 deg", "60 deg"), Label(N_("Pitch"), N_("Of the roof."))
    ] = 0.0
    eaves: Annotated[
        float,
        Quantity(SPAN, "5 cm", "2 m", or_zero=True),
        Label(N_("Eaves"), N_("How far the roof reaches past the walls, all round.")),
    ] = 0.0
    framing: Annotated[
        str,
        Choice([Option("truss", N_("Trusses")), Option("rafter", N_("Rafters"))]),
        Label(N_("Framing"), N_("Trusses bear only on the outline.")),
    ] = "truss"
    spacing: Annotated[_Spacing, Label(N_("Spacing"), N_("Between centres."))] = 800.0
    purlin_spacing: Annotated[
        float,
        Quantity(SIZE, "20 cm", "3 m", or_zero=True),
        Label(
            N_("Purlins every"),
            N_("Along the slope. With 0 the panels span, by their maker's table."),
            more=True,
        ),
    ] = 600.0


_FLOORS, _ROOFS = _named(N_("Floor"), N_("Floors"), 100), _named(N_("Roof"), N_("Roofs"), 100)


class Storey(Model):
    name: Annotated[
        str,
        Choice([Option(str(n), str(n)) for n in range(100)]),
        Label(N_("Number"), N_("Storeys stand on each other in this order.")),
    ]
    height: Annotated[WallHeight, Label(N_("Height"), N_("From floor to floor."))]
    walls: Annotated[list[Wall], *_named(N_("Wall"), N_("Walls"))] = []
    posts: Annotated[list[Post], *_named(N_("Post"), N_("Posts"))] = []
    beams: Annotated[list[Beam], *_named(N_("Beam"), N_("Beams"))] = []
    braces: Annotated[list[Brace], *_named(N_("Brace"), N_("Braces"))] = []
    floors: Annotated[list[Floor], *_FLOORS] = []
    roofs: Annotated[list[Roof], *_ROOFS] = []


_TYPES, _STOREYS = (
    _named(N_("Wall type"), N_("Wall types"), 50),
    _named(N_("Storey"), N_("Storeys"), MOST_STOREYS),
)


class Building(Model):
    """A norm gives its timber, its loads and its walls their own types."""

    material: Annotated[Model, _TIMBER]
    earthquake: Annotated[Source | None, _EARTHQUAKE] = None
    wind: Annotated[Source | None, _WIND] = None
    diaphragms: Annotated[
        str,
        Choice(FLOORS),
        Label(N_("Floors and roof"), N_("How they share the force among the walls."), more=True),
    ] = "flexible"
    concrete: Annotated[
        float,
        Quantity(STRESS, "14 MPa", "60 MPa"),
        Label(N_("Strength of the concrete, f′c"), N_("Of the footings."), more=True),
    ] = 17.5
    axes: Annotated[Axes, Label(N_("Axes"), N_("Whatever refers to one follows it."))] = Axes()
    wall_types: Annotated[list[WallType], *_TYPES] = []
    storeys: Annotated[list[Storey], *_STOREYS] = []

    @model_validator(mode="after")
    def _is_within_the_limit(self) -> Self:
        if (count := sum(len(storey.walls) for storey in self.storeys)) > MOST_WALLS:
            raise Refusal(
                N_("has {count} walls, and the limit is {limit}")(count=count, limit=MOST_WALLS),
                "storeys",
            )
        return self


def _offered(norm: Norm, kind: str, field: str) -> Any:
    """The shape that one of the norm's own kinds gives this field."""
    return fields_of(norm.kind(kind).model)[field].shape


def surface_choices(norm: Norm) -> OneOf:
    """Gives the loads per area that a floor or a roof can take."""
    return choices_of(_offered(norm, "lateral_system", "storeys").item.model, "loads")


@cache
def building_model(norm: Norm) -> type[Building]:
    def optional(kind: str, field: str, label: Label) -> Any:
        return Annotated[Annotated[Model, _offered(norm, kind, field)] | None, label], None

    def rows(base: type[Model], named: tuple[Named, Label], **fields: Any) -> Any:
        model: Any = create_model(base.__name__, __base__=base, **fields)
        return Annotated[list[model], *named], []

    load: Any = Annotated[Surface, surface_choices(norm)]
    deck = {
        "loads": (Annotated[list[load], _LOAD_COUNT, _LOADS], []),
        "deck": optional("diaphragm", "sheathing", _DECK),
    }
    return create_model(
        "Building",
        __base__=Building,
        material=Annotated[Model, _offered(norm, "beam", "material"), _TIMBER],
        earthquake=optional("lateral_system", "earthquake", _EARTHQUAKE),
        wind=optional("lateral_system", "wind", _WIND),
        wall_types=rows(
            WallType, _TYPES, construction=optional("shear_wall", "construction", _CONSTRUCTION)
        ),
        storeys=rows(
            Storey, _STOREYS, floors=rows(Floor, _FLOORS, **deck), roofs=rows(Roof, _ROOFS, **deck)
        ),
    )
