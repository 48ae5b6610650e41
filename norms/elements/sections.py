"""Cross-sections, at their real size."""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from norms.mechanics.sections import Plies, Section
from norms.schema.fields import Label, Model, Number, OneOf, Quantity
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


class PliedRectangle(Rectangle):
    plies: Annotated[
        int,
        Number(1, 6, whole=True),
        Label(N_("Plies"), N_("Pieces of b × h, nailed side by side.")),
    ] = 1

    stacked: Annotated[
        bool,
        Label(
            N_("One on another"),
            N_("As in a double top plate. Each ply still bends by itself."),
            more=True,
        ),
    ] = False
    nail_spacing: Annotated[
        float,
        Quantity(SIZE, "7.5 cm", "30 cm"),
        Label(N_("Nails between the plies, every"), N_("In each row."), more=True),
    ] = 300.0

    def shape(self) -> Section:
        if self.plies == 1:
            return super().shape()
        return Plies(self.b, self.h, count=self.plies, stacked=self.stacked)


class Circle(Model):
    tag, title, starter = "diameter", N_("Round"), {"diameter": "15 cm"}

    diameter: Annotated[Side, Label(N_("Diameter"), N_("The smallest diameter of the piece."))]

    def shape(self) -> Section:
        return Section(self.diameter, self.diameter, round=True)


_SECTION = Label(N_("Section"), N_("Pick a commercial size, or type the real one."))
AnySection = Annotated[Rectangle | Circle, OneOf(Rectangle, Circle), _SECTION]
MemberSection = Annotated[Rectangle | Circle, OneOf(PliedRectangle, Circle), _SECTION]


def with_plies(section: Section, size: Text) -> Text:
    """Names a section of several plies, given the name of one."""
    return size if section.plies == 1 else joined("", section.plies, " × (", size, ")")


def real_size(section: Section) -> Text:
    if section.round:
        return joined(" ", "Ø", Amount(section.h, SIZE))
    return with_plies(section, joined(" × ", Amount(section.b, SIZE), Amount(section.h, SIZE)))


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


def stock_of(widths: Iterable[int], depths: Iterable[int], slenderest: float) -> list[StockSection]:
    """Pairs each width with each depth that is from 1 to `slenderest` times as large."""
    sizes = ((b, h) for b, h in itertools.product(widths, depths) if b <= h <= slenderest * b)
    return [StockSection(real_size(Section(b, h)), b, h) for b, h in sizes]


# No standard lists the sizes of glulam on sale, so these are only round ones to start from.
ROUND_GLULAM = stock_of(range(80, 201, 20), range(120, 801, 40), 5)
