"""Cross-sections, at their real size."""

from dataclasses import dataclass
from typing import Annotated

from norms.mechanics.sections import Section
from norms.schema.fields import Label, Model, OneOf
from norms.schema.lengths import Side
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import SIZE, Amount


class Rectangle(Model):
    tag, title, starter = "b", N_("Rectangular"), {"b": "9 cm", "h": "14 cm"}

    b: Annotated[Side, Label(N_("Width b"), N_("The real size, not the nominal one."))]
    h: Annotated[Side, Label(N_("Depth h"), N_("The real size, in the plane of bending."))]
    locked: Annotated[
        bool, Label(N_("Lock this size"), N_("Sizing the project then leaves it as it is."))
    ] = False

    def shape(self) -> Section:
        return Section(self.b, self.h)


class Circle(Model):
    tag, title, starter = "diameter", N_("Round"), {"diameter": "15 cm"}

    diameter: Annotated[Side, Label(N_("Diameter"), N_("The smallest diameter of the piece."))]

    def shape(self) -> Section:
        return Section(self.diameter, self.diameter, round=True)


AnySection = Annotated[
    Rectangle | Circle,
    OneOf(Rectangle, Circle),
    Label(N_("Section"), N_("Pick a commercial size, or type the real one.")),
]


def real_size(section: Section) -> Text:
    if section.round:
        return joined(" ", "Ø", Amount(section.h, SIZE))
    return joined(" × ", Amount(section.b, SIZE), Amount(section.h, SIZE))


@dataclass(frozen=True)
class StockSection:
    """A size that yards sell, under the name that they sell it by."""

    name: Words
    b: float
    h: float
    inches: tuple[float, float] | None = None  # the nominal sides, where it is measured by them

    @property
    def area(self) -> float:
        return self.b * self.h

    def inputs(self) -> dict[str, str]:
        return {"b": f"{self.b:g} mm", "h": f"{self.h:g} mm"}
