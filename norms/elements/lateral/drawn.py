"""A building of any outline, given as the weights and the roofs of its drawing."""

from collections.abc import Sequence
from typing import Annotated

from norms.elements.lateral.building import Level, Mass, RoofShape, moment_about
from norms.elements.lateral.plan import AXES, Extent, Outline
from norms.schema.fields import Choice, Items, Label, Model, Option, Quantity
from norms.sheet.items import Lookup
from norms.sheet.recording import Term, look_up, total
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, FLOOR_AREA, FORCE, SPAN

_Place = Annotated[float, Quantity(SPAN, "-1000 m", "1000 m")]
_Reach = Annotated[list[_Place], Items(2, 2, N_("End"))]
_FROM_TO = N_("From where to where it reaches.")
SORTS = {
    "floor": N_("Floors, with their joists and beams"),
    "roof": N_("Roofs, with their framing"),
    "wall": N_("Half of the walls and posts below and above"),
    "footing": N_("Footings"),
}
LIVE = {
    "L": N_("Live load"),
    "L_p": N_("Long-term live load"),
    "Lr": N_("Roof live load"),
    "S": N_("Snow"),
}
SHAPES = Choice(
    [
        Option("gable", N_("Gable")),
        Option("hip", N_("Hip")),
        Option("monopitch", N_("Monopitch")),
        Option("flat", N_("Flat")),
    ]
)
_DRAWN = N_("From the drawing")


class _Placed(Model):
    x: Annotated[_Reach, Label(N_("Along x"), _FROM_TO)]
    y: Annotated[_Reach, Label(N_("Along y"), _FROM_TO)]

    @property
    def outline(self) -> Outline:
        return Outline(Extent(*sorted(self.x)), Extent(*sorted(self.y)))


class PlacedWeight(_Placed):
    """A weight that is spread evenly over a rectangle, or along a line."""

    of: Annotated[
        str,
        Choice([Option(key, name) for key, name in (SORTS | LIVE).items()]),
        Label(N_("Weight of"), N_("What it is.")),
    ]
    weight: Annotated[
        float, Quantity(FORCE, "0 kN", "500000 kN"), Label(N_("Weight"), N_("All of it."))
    ]

    @property
    def mass(self) -> Mass:
        return Mass(self.weight, self.outline, self.of in SORTS)


class PlacedRoof(_Placed):
    shape: Annotated[str, SHAPES, Label(N_("Shape"), N_("Of the roof."))]
    ridge: Annotated[
        str,
        Choice([Option(axis, axis) for axis in AXES]),
        Label(N_("Ridge along"), N_("The gables face this direction.")),
    ]
    pitch: Annotated[
        float, Quantity(ANGLE, "0 deg", "70 deg"), Label(N_("Pitch"), N_("Of the roof."))
    ]
    eaves: Annotated[
        float,
        Quantity(SPAN, "0 m", "5 m"),
        Label(N_("Eaves"), N_("How far the roof reaches past the walls, all round.")),
    ]
    area: Annotated[
        float,
        Quantity(FLOOR_AREA, "0 m2", "100000 m2"),
        Label(N_("Roofed area"), N_("On plan, with the eaves.")),
    ]
    centre: Annotated[_Reach, Label(N_("Centre"), N_("Of that area."))]

    @property
    def drawn(self) -> RoofShape:
        return RoofShape(self.outline, self.shape, AXES.index(self.ridge), self.pitch, self.eaves)


Weights = Annotated[
    list[PlacedWeight],
    Items(0, 5000, N_("Weight")),
    Label(
        N_("Weights of the drawing"),
        N_("Each in its place. They stand for the loads per area and the weight of the walls."),
        more=True,
    ),
]
Roofs = Annotated[
    list[PlacedRoof],
    Items(0, 100, N_("Roof")),
    Label(N_("Roofs of the drawing"), N_("They stand for the one gable."), more=True),
]


def dead_load(weights: Sequence[PlacedWeight], number: int) -> float:
    """Writes the dead load of a level, by what it is made of."""
    terms = [
        Term(1, symbol, look_up(Lookup(symbol, title, weight, FORCE, "", _DRAWN)))
        for (sort, title), symbol in zip(SORTS.items(), ("P_f", "P_r", "P_m", "P_c"), strict=True)
        if (weight := sum(each.weight for each in weights if each.of == sort))
    ]
    return total(f"D_{number}", N_("Dead load of the level"), FORCE, terms)


def drawn_level(
    weights: Sequence[PlacedWeight],
    roofs: Sequence[PlacedRoof],
    number: int,
    elevation: float,
    outline: Outline,
) -> Level:
    """Writes the weights of a level."""
    dead, masses = dead_load(weights, number), [each.mass for each in weights]
    live = {
        case: look_up(Lookup(f"{case}_{number}", title, weight, FORCE, "", _DRAWN))
        for case, title in LIVE.items()
        if (weight := sum(each.weight for each in weights if each.of == case))
    }
    open_area = sum(roof.area for roof in roofs)
    x, y = (
        sum(roof.area * roof.centre[axis] for roof in roofs) / open_area if open_area else middle
        for axis, middle in enumerate(outline.centre)
    )
    return Level(
        number,
        elevation,
        outline,
        outline.area,
        dead,
        live.get("L", 0.0),
        live.get("L_p", 0.0),
        live.get("Lr", 0.0),
        live.get("S", 0.0),
        open_area,
        (x, y),
        offset=moment_about([mass for mass in masses if mass.is_dead], outline.centre),
        given_centre=(None, None),
        without_walls=dead,
        masses=masses,
        roofs=[roof.drawn for roof in roofs],
    )
