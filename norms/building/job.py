"""What every step of a derivation shares, and the elements that it has made so far."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import radians
from typing import Any

from norms.building.pieces import Piece, Size
from norms.building.plan import Fault, Storey, WallType
from norms.building.reading import Drawn
from norms.building.trials import Judge, Trial
from norms.codes.norm import Norm
from norms.codes.practice import Timber
from norms.elements.sections import StockSection
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Stored
from norms.schema.problems import Refusal
from norms.schema.tree import fields_of
from norms.sheet.items import Note, NoteKind, Point, PointKind
from norms.sheet.recording import OutsideNorm, searching, unrecorded
from norms.sheet.text import Text


@dataclass(eq=False)
class Group:
    """Pieces that share a mark, with the inputs of the one that governs.

    `count` is for a group that has no pieces of its own.
    """

    mark: str
    role: str
    origin: str
    storey: Storey | None
    description: Text
    kind: str
    stored: Stored
    trial: Trial
    pieces: list[Piece] = field(default_factory=list)
    count: int = 1
    notes: list[Note] = field(default_factory=list)

    facts: dict[str, Any] = field(default_factory=dict)  # for the drawings and the schedules


def mark_of(prefix: str, storey: Storey, *names: object) -> str:
    """Makes a mark from names that the engineer gave, so that no other change alters it."""
    return "-".join((prefix + storey.name, *(str(name) for name in names if name)))


class Job:
    def __init__(self, drawn: Drawn, norm: Norm, settings: WeatherSettings, basis: str) -> None:
        self.drawn, self.norm, self.settings, self.practice = drawn, norm, settings, norm.practice
        self.judge, self.material = Judge(norm, settings, basis), drawn.stored["material"]
        self.groups: dict[str, Group] = {}
        self.faults: list[Fault] = []
        self.points: list[tuple[str, Note]] = []  # each with its origin
        self.kept: dict[object, Size] = {}  # the sizes that only grow, from one round to the next
        self.least: dict[
            str, tuple[Size, float]
        ] = {}  # by mark, a size too small for its fixings, and the area needed
        self.classed: dict[Piece, Size] = {}  # the size that gave an overridden piece its mark
        self.orthogonal = 0.0
        self.nailing = 0  # how many of the practice's closer spacings the walls have needed
        self._ratings: dict[tuple[WallType, int], Any] = {}
        self._timbers: dict[str, tuple[Timber, Sequence[StockSection]]] = {}

    def _of(self, material: Stored | None) -> tuple[Timber, Sequence[StockSection]]:
        key = json.dumps(material)
        if key not in self._timbers:
            choices: Any = fields_of(self.norm.kind("beam").model)["material"].shape
            try:
                read = choices.read(material or self.material, self.settings)
                with unrecorded():
                    self._timbers[key] = (
                        self.practice.timber(read, self.settings),
                        read.own_stock or self.norm.stock,
                    )
            except (OutsideNorm, ValueError):  # each sheet then says why
                self._timbers[key] = Timber(0.0, 7000.0), self.norm.stock
        return self._timbers[key]

    def timber(self, material: Stored | None = None) -> Timber:
        return self._of(material)[0]

    def stock(self, material: Stored | None = None) -> Sequence[StockSection]:
        return self._of(material)[1]

    def construction(self, of_type: WallType) -> Stored:
        """Gives a wall type's sheathing, with the nailing that was chosen for it."""
        stored: Stored = of_type.stored["construction"]
        given = getattr(of_type.drawn.construction, "nail_spacing", None)
        if not (self.nailing and given and of_type.drawn.closer_nails):
            return stored
        spacing = self.practice.nail_spacings[self.nailing - 1]
        return stored | (
            {"nail_spacing": spacing} if float(spacing.split()[0]) < float(given) else {}
        )

    def rating(self, of_type: WallType) -> Any:
        """Rates a wall type's sheathing. Outside the norm it gives None, and the sheet says why."""
        key = of_type, self.nailing
        if key not in self._ratings:
            choices: Any = fields_of(self.norm.kind("shear_wall").model)["construction"].shape
            try:
                with searching():
                    self._ratings[key] = choices.read(
                        self.construction(of_type), self.settings
                    ).rate(self.settings)
            except OutsideNorm:
                self._ratings[key] = None
        return self._ratings[key]

    def weight_of(self, size: Size) -> float:
        """Per length."""
        return size.area * self.timber(size.material).unit_weight

    def override(self, mark: str) -> Stored:
        return self.drawn.overrides.get(mark, {})

    def has_wind(self, shape: str) -> bool:
        try:
            self.settings.wind.require(shape)
        except Refusal:
            return False
        return True

    @cached_property
    def wall_pressure(self) -> float:
        """The strongest wind on a stretch of wall, with the pressure inside."""
        return max(map(abs, self.wind_extremes("wall", radians(90))))

    def wind_extremes(self, shape: str, pitch: float) -> tuple[float, float]:
        """The most that the site's wind presses on a surface, and the most that it pulls."""
        if not self.has_wind(shape):
            return 0.0, 0.0
        wind = self.settings.wind
        with unrecorded():
            reference = wind.reference(None)
            outside = [wind.pressure(reference, shape, face, pitch) for face in wind.faces]
            inside = (0.0, *wind.inside(reference))
        return max(max(outside) - min(inside), 0.0), min(min(outside) - max(inside), 0.0)

    def add(self, group: Group) -> Group:
        self.groups[group.mark] = group
        return group

    def ask(self, origin: str, text: Text, kind: PointKind = PointKind.UNCHECKED) -> None:
        """Opens a point on the house as a whole."""
        self.points.append(
            (origin, Note(NoteKind.UNCHECKED, text, "", Point(kind, "", (), (), ())))
        )

    def pick(
        self,
        mark: str,
        kind: str,
        cases: Sequence[Stored],
        options: Iterable[Stored],
        above: tuple[str, str, Stored] | None = None,
    ) -> tuple[Stored, Trial]:
        """Gives the first option with which every case passes, in the case that governs.

        If none does, it gives the one that comes nearest.
        """
        best, ordered = None, list(cases)
        for option in options:
            tried = []
            for case in list(ordered):
                stored = overridden(case | option, self.override(mark))
                tried.append((stored, self.judge.trial(kind, stored, above)))
                if not tried[-1][1].passed:
                    ordered.insert(0, ordered.pop(ordered.index(case)))
                    break
            worst = max(tried, key=lambda each: each[1].ratio)
            if worst[1].passed:
                return worst
            best = min(
                best or worst, worst, key=lambda each: (bool(each[1].refusal), each[1].ratio)
            )
        if best is None:
            raise LookupError(f"{mark} has no option")
        return best


def overridden(stored: Stored, override: Stored) -> Stored:
    """Lays the engineer's inputs over derived ones. One that is null is dropped."""
    return {key: value for key, value in (stored | override).items() if value is not None}


def requirement(text: Text) -> Note:
    return Note(NoteKind.REQUIREMENT, text)
