"""A whole house from a few answers, for the engineer to edit."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, product
from math import ceil, radians
from typing import Annotated

from norms.building.written import deg, metres
from norms.codes.norm import Norm
from norms.elements.lateral.drawn import SHAPES
from norms.schema.fields import Label, Model, Number, Quantity, Stored
from norms.sheet.text import N_
from norms.sheet.units import SPAN

HEIGHT, HEAD = 2700.0, 2100.0  # mm
_WIDEST_BAY, _PANEL, _RAISED = 3600.0, HEIGHT / 2, 1000.0
_Side = Annotated[float, Quantity(SPAN, "3 m", "40 m")]
Cell = tuple[int, int]


class Answers(Model):
    length: Annotated[_Side, Label(N_("Length"), N_("Along x, between the outer walls' axes."))]
    width: Annotated[
        Annotated[float, Quantity(SPAN, "3 m", "12 m")],
        Label(N_("Width"), N_("Along y. The roof spans it.")),
    ]
    wing: Annotated[
        Annotated[float, Quantity(SPAN, "2 m", "20 m")] | None,
        Label(
            N_("Wing of an L"), N_("How far it stands out from the first bay."), blank=N_("None")
        ),
    ] = None
    storeys: Annotated[
        int, Number(1, 5, whole=True), Label(N_("Storeys"), N_("From the ground up."))
    ] = 1
    roof: Annotated[str, SHAPES, Label(N_("Roof"), N_("Its ridge runs along x."))] = "gable"
    raised: Annotated[
        bool, Label(N_("On piles"), N_("A floor 1 m above the ground, on braced posts."))
    ] = False


def wall_types(norm: Norm) -> Stored:
    """Gives the types of a new plan, under names that read alike in both languages."""
    weight = {"weight": "0.35 kN/m2"}
    return {
        "A": {
            "weight": weight,
            "stud_spacing": "400 mm",
            "construction": norm.practice.construction,
        }
        | ({"closer_nails": True} if norm.practice.nail_spacings else {}),
        "B": {"weight": weight, "stud_spacing": "400 mm"},
        "T": {"weight": {"weight": "0.25 kN/m2"}, "stud_spacing": "600 mm", "bearing": False},
    }


def deck_loads(norm: Norm, settings: Stored, sort: str) -> list[Stored]:
    """Gives a new floor's or roof's loads: the project's build-up for it, if any, and its use."""
    keys = {each.get("key") or each.get("name") for each in settings.get("buildups", ())}
    dead = (
        {"buildup": sort}
        if sort in keys
        else {"case": "D", "area": "0.5 kN/m2" if sort == "floor" else "0.3 kN/m2"}
    )
    panels = {"case": "D", "area": "0.1 kN/m2", "name": N_("Structural panels")}
    return [dead, panels, norm.practice.floor_use if sort == "floor" else norm.practice.roof_use]


def empty_building(norm: Norm, settings: Stored) -> Stored:
    """Gives a plan with nothing drawn yet. Its messages are not worded."""
    practice = norm.practice
    zone = {"zone": "place"} if settings.get("place") and "zone" in practice.earthquake else {}
    return {
        "material": practice.material,
        **practice.house,
        "earthquake": practice.earthquake | zone,
        "wind": {"site": "closed"},
        "axes": {"x": {}, "y": {}},
        "wall_types": wall_types(norm),
        "storeys": {"1": {"height": metres(HEIGHT)}},
    }


def axis_name(axis: int, index: int) -> str:
    """Names the axes at an x by letters, and those at a y by numbers."""
    if axis:
        return str(index + 1)
    return (axis_name(0, index // 26 - 1) if index > 25 else "") + chr(ord("A") + index % 26)


def _divided(length: float) -> list[float]:
    count = ceil(length / _WIDEST_BAY - 1e-9)
    return [50 * round(length * n / count / 50) for n in range(count)] + [length]


class _Start:
    """The house is a grid of bays. `cells` are those that it covers."""

    def __init__(self, answers: Answers, norm: Norm, settings: Stored) -> None:
        self.answers, self.norm, self.settings = answers, norm, settings
        self.places = [_divided(answers.length), _divided(answers.width)]
        self.columns, self.rows = (len(each) - 1 for each in self.places)
        self.cells = set(product(range(self.columns), range(self.rows)))
        if answers.wing:
            self.places[1] += [answers.width + at for at in _divided(answers.wing)[1:]]
            self.cells |= {(0, row) for row in range(self.rows, len(self.places[1]) - 1)}

    def _point(self, x: int, y: int) -> list[str]:
        return [axis_name(0, x), axis_name(1, y)]

    def _lines(self) -> Iterator[tuple[int, int, list[int], bool]]:
        """Each straight run of the grid: its axis, its line, its bays, and whether it is outer."""
        for axis in (0, 1):
            for line in range(len(self.places[1 - axis])):
                sides = [
                    sum(
                        ((bay, at) if not axis else (at, bay)) in self.cells
                        for at in (line - 1, line)
                    )
                    for bay in range(len(self.places[axis]) - 1)
                ]
                for count, bays in groupby(range(len(sides)), sides.__getitem__):
                    if count:
                        yield axis, line, list(bays), count == 1

    def _ends(self, axis: int, line: int, first: int, last: int) -> list[list[str]]:
        return [self._point(*((line, at) if axis else (at, line))) for at in (first, last)]

    def _openings(self, axis: int, bays: Sequence[int], is_outer: bool, has_door: bool) -> Stored:
        """One in each bay, which leaves a stretch long enough to take shear."""
        found, places = {}, self.places[axis]
        for number, bay in enumerate(bays, 1):
            length, is_door = (
                places[bay + 1] - places[bay],
                not is_outer or (has_door and number == 1),
            )
            width = 900.0 if is_door else 1200.0 if length >= 3000 else 800.0
            at = (
                (length - width) / 2
                if length - width >= 2 * _PANEL
                else 300.0
                if number == 1 or number < len(bays)
                else length - width - 300
            )
            if length - width - 300 >= _PANEL:
                sizes = {
                    "at": metres(places[bay] - places[bays[0]] + at),
                    "width": metres(width),
                    "sill": "0 m" if is_door else "0.9 m",
                    "head": metres(HEAD),
                }
                found[f"{'P' if is_door else 'V'}{number}"] = sizes
        return found

    def _outline(self) -> list[list[str]]:
        top = len(self.places[1]) - 1
        wing = [(1, self.rows), (1, top)] * bool(self.answers.wing)
        corners = dict.fromkeys(
            [(0, 0), (self.columns, 0), (self.columns, self.rows), *wing, (0, top)]
        )
        return [self._point(*each) for each in corners]

    def _floor(self, has_stair: bool) -> Stored:
        floor = {
            "outline": self._outline(),
            "along": "y",
            "spacing": "400 mm",
            "loads": deck_loads(self.norm, self.settings, "floor"),
        }
        right, (low, high) = axis_name(0, self.columns), (axis_name(1, n) for n in (0, 1))
        stair = [
            [f"{right} - 1.3 m", f"{low} + 0.6 m"],
            [f"{right} - 0.3 m", f"{low} + 0.6 m"],
            [f"{right} - 0.3 m", high],
            [f"{right} - 1.3 m", high],
        ]
        return {"floors": {"F1": floor | ({"holes": {"H1": stair}} if has_stair else {})}}

    def _roofs(self) -> Stored:
        shape, top = self.answers.roof, len(self.places[1]) - 1
        pitch = {"flat": 2, "monopitch": 10}.get(shape, 25)
        common: Stored = {
            "shape": shape,
            "pitch": deg(radians(pitch)),
            "eaves": "0.4 m",
            "framing": "rafter" if shape == "flat" else "truss",
        }
        common |= {
            "spacing": "400 mm" if shape == "flat" else "800 mm",
            "loads": deck_loads(self.norm, self.settings, "roof"),
        }

        def roof(x: int, low: int, high: int, ridge: str) -> Stored:
            is_turned = (
                shape == "hip"
                and (self.places[0][x] < self.places[1][high] - self.places[1][low])
                == (ridge == "x")
                and self.places[0][x] != self.places[1][high] - self.places[1][low]
            )
            own = {
                "outline": [
                    self._point(*each) for each in ((0, low), (x, low), (x, high), (0, high))
                ],
                "ridge": ridge,
            }
            return own | common | ({"shape": "gable"} if is_turned else {})

        return {
            "roofs": {"T1": roof(self.columns, 0, self.rows, "x")}
            | ({"T2": roof(1, self.rows, top, "y")} if self.answers.wing else {})
        }

    def _storey(self, number: int) -> Stored:
        walls, is_top = {}, number == self.answers.storeys
        for index, (axis, line, bays, is_outer) in enumerate(self._lines(), 1):
            # Under a roof the inner walls take no shear, where the norm lets its deck span so far.
            is_plain = (
                is_top
                and not is_outer
                and self.places[1 - axis][-1] < self.norm.practice.widest_deck
            )
            wall = {
                "ends": self._ends(axis, line, bays[0], bays[-1] + 1),
                "type": "B" if is_plain else "A",
            }
            walls[f"M{index}"] = wall | {
                "openings": self._openings(axis, bays, is_outer, number == 1 and index == 1)
            }
        return {"height": metres(HEIGHT), "walls": walls} | (
            self._roofs() if is_top else self._floor(True)
        )

    def _piles(self) -> Stored:
        lines, posts, bays = list(self._lines()), list[list[str]](), list[list[list[str]]]()
        for axis, line, own, _ in lines:
            points = [self._ends(axis, line, at, at)[0] for at in (*own, own[-1] + 1)]
            if not axis:  # these beams carry the joists, and take a post in each bay
                for index, bay in reversed(list(enumerate(own))):
                    half = 50 * round((self.places[0][bay + 1] - self.places[0][bay]) / 100)
                    points.insert(
                        index + 1, [f"{points[index][0]} + {metres(half)}", points[index][1]]
                    )
            posts += [each for each in points if each not in posts]
            bays += map(list, pairwise(points))
        return {
            "height": metres(_RAISED),
            "posts": {f"P{n}": {"at": each} for n, each in enumerate(posts, 1)},
            "beams": {
                f"V{n}": {"ends": self._ends(axis, line, own[0], own[-1] + 1)}
                for n, (axis, line, own, _) in enumerate(lines, 1)
            },
            "braces": {
                f"X{n}": {"ends": ends, "joint_stiffness": "20 kN/mm"}
                for n, ends in enumerate(bays, 1)
            },
        } | self._floor(False)

    def building(self) -> Stored:
        axes = {
            name: {axis_name(axis, n): metres(at) for n, at in enumerate(self.places[axis])}
            for axis, name in enumerate("xy")
        }
        storeys = {"0": self._piles()} if self.answers.raised else {}
        storeys |= {str(n): self._storey(n) for n in range(1, self.answers.storeys + 1)}
        return empty_building(self.norm, self.settings) | {"axes": axes, "storeys": storeys}


def started_building(answers: Answers, norm: Norm, settings: Stored) -> Stored:
    """Draws a house with a wall on every axis. Its messages are not worded."""
    return _Start(answers, norm, settings).building()
