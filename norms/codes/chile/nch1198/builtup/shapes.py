"""INFOR Figure 15 and Table 41: the four sections whose pieces are joined all along."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from norms.codes.chile.nch1198.builtup.nailing import NailOptions, Seam
from norms.codes.chile.nch1198.builtup.slip import Joined, Limb, Slipping, mean_spacing
from norms.codes.chile.nch1198.builtup.timbers import Timbers
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.elements.builtup.pieces import Box, Condition, apart, at_least, at_most
from norms.elements.builtup.views import CUT, ELEVATION, Measured, View, spread
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Option
from norms.sheet.text import N_, Text, joined

FLANGE, WEB = N_("Flange"), N_("Web of the section")
SHAPES = {
    "i": N_("I, flanges on the edges (type 1)"),
    "box": N_("Box (type 2)"),
    "faced": N_("I, flanges on the faces (type 3)"),
    "t": N_("T (type 4)"),
}
ShapeChoice = Annotated[
    str,
    Choice([Option(key, title) for key, title in SHAPES.items()]),
    Label(N_("Type of section"), N_("Flanges lie flat, except on the faces of the web.")),
]
_MOST_DRAWN = 40


@dataclass(frozen=True)
class Shape:
    """`flange` and `web` are one piece each: b is its thickness and h its width."""

    kind: str
    flange: Section
    web: Section

    @property
    def faced(self) -> bool:
        return self.kind == "faced"

    @property
    def counts(self) -> tuple[int, int]:
        """Of flange pieces and of webs."""
        return {"i": (2, 1), "box": (2, 2), "faced": (4, 1), "t": (1, 1)}[self.kind]

    @property
    def contacts(self) -> int:
        """Between one flange and the web."""
        return 2 if self.kind in ("box", "faced") else 1

    @property
    def contact_width(self) -> float:
        return self.flange.h if self.faced else self.web.b

    @property
    def laid_flange(self) -> Section:
        """One piece, with h upright."""
        return self.flange if self.faced else Section(self.flange.h, self.flange.b)

    @property
    def web_axes(self) -> list[float]:
        offset = (self.flange.h - self.web.b) / 2
        return [-offset, offset] if self.kind == "box" else [0.0]

    @property
    def flange_levels(self) -> list[float]:
        level = (self.web.h + (-self.flange.h if self.faced else self.flange.b)) / 2
        return [level] if self.kind == "t" else [level, -level]

    def parts(self) -> list[Box]:
        """The webs first, then the flanges from the top."""
        piece, beside = self.laid_flange, (self.web.b + self.flange.b) / 2
        return [Box.around(x, 0, self.web.b, self.web.h) for x in self.web_axes] + [
            Box.around(x, y, piece.b, piece.h)
            for y in self.flange_levels
            for x in ((-beside, beside) if self.faced else (0.0,))
        ]

    def conditions(self) -> Iterator[Condition]:
        flange, web = self.flange, self.web
        if self.faced:
            yield from apart(N_("The flanges"), 2 * flange.h, web.h)
        elif self.kind == "box":
            yield from apart(N_("The webs"), 2 * web.b, flange.h)
        else:
            yield at_most(N_("Thickness of the web"), web.b, flange.h)
        if not self.faced:
            yield at_least(N_("Depth of the web"), web.h, flange.b)

    def about_x(self) -> Slipping:
        piece, (_, webs) = self.laid_flange, self.counts
        flange = Limb.of(1, Section(piece.b * (2 if self.faced else 1), piece.h), FLANGE)
        web = Limb.of(2, Section(webs * self.web.b, self.web.h), WEB)
        return Slipping.of(flange, web, self.faced, self.kind == "t")

    def about_y(self) -> Slipping:
        """Only for a box or faced flanges, as the others do not slip about y."""
        flange, web = self.flange, Section(self.web.h, self.web.b)
        if self.faced:
            outer = Limb.of(1, Section(2 * flange.h, flange.b), N_("The flanges of one face"))
            return Slipping.of(outer, Limb.of(2, web, WEB), on_face=False)
        outer = Limb.of(1, web, WEB)
        core = Limb.of(2, Section(2 * flange.b, flange.h), N_("The flanges"))
        return Slipping.of(outer, core, on_face=True)

    def seam(self, timbers: Timbers, nail: ChileanNail, options: NailOptions) -> Seam:
        """On the faces, nails that are long enough work in double shear."""
        first = self.flange.b
        if not self.faced:
            return Seam(timbers, nail, options, (first, self.web.h))
        double = nail.length - first - self.web.b >= 4 * nail.diameter
        return Seam(timbers, nail, options, (first, self.web.b, first)[: 3 if double else 2])


def tabulated_slip(kind: str, axis: str, planes: int) -> tuple[float, Text]:
    """Gives Table 41. Types 1, 2 and 4 are nailed in single shear here."""
    if axis == "x":
        value = 900 if kind == "faced" else 600
    else:
        value = 900 if kind == "box" else 700 if planes > 1 else 600
    shear = N_("double shear") if planes > 1 else N_("single shear")
    return value, joined(", ", SHAPES[kind], f"{axis}-{axis}", shear)


@dataclass(frozen=True)
class Nailed:
    """A shape with `rows` of nails in each contact."""

    shape: Shape
    seam: Seam
    rows: int
    pitch: float

    @property
    def nails(self) -> int:
        """In one flange, at each pitch."""
        return self.rows * self.shape.contacts // self.seam.planes

    def count(self, length: float) -> int:
        return len(self.shape.flange_levels) * self.nails * max(int(length / self.pitch), 1)

    def joined(self, section: Slipping, axis: str, length: float, serving: bool = False) -> Joined:
        return section.joined(self.gamma(section, axis, length, serving))

    def gamma(
        self,
        section: Slipping,
        axis: str,
        length: float,
        serving: bool = False,
        symbol: str = "L_ef",
    ) -> float:
        """`symbol` is that of the length."""
        seam = self.seam
        slip = seam.slip(*tabulated_slip(self.shape.kind, axis, seam.planes), serving)
        spacing = mean_spacing(self.pitch, self.rows * self.shape.contacts)
        modulus = seam.timbers.tabulated_modulus()
        return section.gamma(
            modulus, spacing, length, slip, C="C_s" if serving else "C", L_ef=symbol
        )

    def conditions(self, confined: bool = False) -> Iterator[Condition]:
        shape, seam = self.shape, self.seam
        yield from seam.sizes(confined)
        opposed = shape.faced and seam.planes == 1
        yield from seam.in_rows(self.rows, shape.contact_width, self.pitch, opposed)
        seam.note_nailing_practice(sum(seam.thicknesses) + (shape.flange.b if opposed else 0))

    def cut(self) -> View:
        shape, view, length = self.shape, bare_cut(self.shape), self.seam.nail.length
        offsets = spread(self.rows, shape.contact_width)
        for level in shape.flange_levels:
            if shape.faced:
                face = shape.web.b / 2 + shape.flange.b
                for row, y in enumerate(offsets):
                    for side in (1, -1) if self.seam.planes == 1 else ((-1) ** row,):
                        start, end = side * face, side * (face - length)
                        view.shanks.append(((start, level + y), (end, level + y)))
                continue
            sense = 1 if level > 0 else -1
            head = level + sense * shape.flange.b / 2
            view.shanks += [
                ((axis + x, head), (axis + x, head - sense * length))
                for axis in shape.web_axes
                for x in offsets
            ]
        return view

    def add_nails(self, view: View, length: float) -> None:
        """To an elevation of this `length`."""
        shape, top = self.shape, Box.holding(self.shape.parts()).top
        count = min(int(length / self.pitch - 0.5), _MOST_DRAWN)
        places = [(index + 1) * self.pitch for index in range(count)]
        for level in shape.flange_levels:
            if shape.faced:
                rows = spread(self.rows, shape.flange.h)
                view.heads += [(x, level + y) for x in places for y in rows]
                continue
            sense = 1 if level > 0 else -1
            head = level + sense * shape.flange.b / 2
            view.shanks += [((x, head), (x, head - sense * self.seam.nail.length)) for x in places]
        if count > 1:
            view.sizes.append(Measured((places[0], top), (places[1], top)))

    def views(self) -> list[list[View]]:
        elevation, length = bare_elevation(self.shape)
        self.add_nails(elevation, length)
        return [[self.cut(), elevation]]


def bare_cut(shape: Shape) -> View:
    view, parts, webs = View(CUT), shape.parts(), shape.counts[1]
    for index, part in enumerate(parts):
        view.box(part, dark=index < webs)
    left, bottom, _, top = parts[webs]
    view.sizes.append(Measured((left, bottom), (left, top)))
    thin = parts[webs if shape.faced else 0]
    view.sizes.append(Measured((thin.left, top), (thin.right, top)))
    view.measure_outside(Box.holding(parts))
    return view


def bare_elevation(shape: Shape) -> tuple[View, float]:
    """Gives a stretch of it, with its length."""
    view, length = View(ELEVATION), 2 * Box.holding(shape.parts()).height
    view.box(Box.around(length / 2, 0, length, shape.web.h), dark=True)
    for level in shape.flange_levels:
        view.box(Box.around(length / 2, level, length, shape.laid_flange.h))
    return view, length


def solid_inertias(parts: list[Box]) -> tuple[float, float]:
    """Gives the inertias about x and y, with no slip. The parts are symmetric about y."""
    area = sum(part.area for part in parts)
    level = sum(part.area * (part.top + part.bottom) / 2 for part in parts) / area
    about_x = sum(p.width * ((p.top - level) ** 3 - (p.bottom - level) ** 3) for p in parts)
    return about_x / 3, sum(p.height * (p.right**3 - p.left**3) for p in parts) / 3
