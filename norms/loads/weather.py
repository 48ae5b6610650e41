"""The wind and the snow of a project's site, which a kind asks for in one way under any norm."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cache
from math import radians
from typing import Annotated, ClassVar, NamedTuple, Self

from norms.loads.buildups import BuildupSettings
from norms.loads.soil import SOIL, Soil
from norms.schema.fields import Label, Model, Number, Option
from norms.schema.problems import Refusal
from norms.schema.tree import fields_of
from norms.sheet.formula import formula
from norms.sheet.items import Load, Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import look_up, note, open_point, part, record, unrecorded
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import AREA_LOAD, RATIO, Amount, Measure, PerArea, Ratio

WIND = Label(N_("Wind"), N_("Set once. Every load that asks for the site's wind follows it."))
SNOW = Label(N_("Snow"), N_("Set once. Every load that asks for the site's snow follows it."))
NOT_SET = N_("Not set")
SAMPLE = N_("A sample, not the site's")
Confirmed = Annotated[
    bool,
    Label(
        N_("It is this site's"),
        N_("A new project starts with a sample. Change it, or tick this if it is right here."),
    ),
]
SITE_NOT_SET = N_("the site is not set; give “{setting}” in the project's loads and site")
FACES = {
    "windward": N_("windward"),
    "lifted": N_("windward, in suction"),
    "leeward": N_("leeward"),
    "parallel": N_("parallel to the wind"),
}
FACE_SYMBOLS = {face: f"p_{number}" for number, face in enumerate(FACES, 1)}
SHAPES = (Option("roof", N_("Roof")), Option("wall", N_("Wall")))
# Each alternative, with the face that it makes of the left and of the right surface.
_WINDS = (
    (N_("Wind from the left"), "windward", "leeward"),
    (N_("Wind from the right"), "leeward", "windward"),
    (N_("Wind along the ridge"), "parallel", "parallel"),
    (N_("Wind from the left, windward suction"), "lifted", "leeward"),
    (N_("Wind from the right, windward suction"), "leeward", "lifted"),
)
_INSIDE = N_("internal pressure"), N_("internal suction")
_UNLIFTED = "lifted", "windward"  # a wall has no windward suction
_UNDER_THE_EAVES = N_(
    "Under an eave the wind is that of the wall below. It counts only where it makes the load "
    "larger."
)
_BALANCED = N_("Balanced snow")


class Sided(NamedTuple):
    """One alternative's load per area on the left and the right slope, or wall."""

    case: str
    name: Words
    left: float
    right: float


@formula("p", N_("Net pressure"))
def net_pressure(p_e: PerArea, p_i: PerArea) -> PerArea:
    return p_e - p_i


@formula("p", N_("Pressure on an eave"))
def eave_pressure(p_e: PerArea, p_w: PerArea) -> PerArea:
    if abs(p_e - p_w) > abs(p_e):
        return p_e - p_w
    return p_e


@formula("q_S", N_("Unbalanced snow"))
def unbalanced_snow(k: Ratio, q: PerArea) -> PerArea:
    return k * q


def net_on(face: str, outside: float, inside: float, sense: int, symbol: str) -> float:
    """Gives the net wind pressure on a face.

    `sense` is 0 for the internal pressure, and 1 for the suction.
    """
    symbols = {"p_e": FACE_SYMBOLS[face], "p_i": f"p_i_{sense + 1}"}
    title = joined(", ", net_pressure.title, FACES[face], _INSIDE[sense])
    return net_pressure.named(symbol, title, **symbols)(outside, inside)


class _OfTheSite(Model):
    clause: ClassVar[str] = ""
    label: ClassVar[Label]

    @property
    def is_sample(self) -> bool:
        """Whether it is still what a new project starts with, which nobody has confirmed."""
        return False

    def _require(self, *fields: str) -> None:
        for name in fields:
            if getattr(self, name) is None:
                setting = joined(" › ", self.label.title, fields_of(type(self))[name].label.title)
                raise Refusal(SITE_NOT_SET(setting=setting))

    def given(self, field: str, symbol: str, measure: Measure, row: Words = "") -> float:
        """Writes one of the site's own values."""
        title, value = fields_of(type(self))[field].label.title, getattr(self, field)
        row = SAMPLE if self.is_sample else row or N_("The site's")
        return look_up(Lookup(symbol, title, value, measure, self.clause, row))


class Wind(_OfTheSite):
    """A pressure is normal to its surface, and positive where it presses on it from outside."""

    label = WIND
    shapes: ClassVar[Sequence[Option]] = SHAPES

    @property
    def faces(self) -> tuple[str, ...]:
        return tuple(FACES)

    @property
    def least_pressure(self) -> float:
        """On the walls of a whole building."""
        return 0.0

    def on_cladding(self) -> Self:
        """The same wind on a small area, under a norm that tells the two apart."""
        return self

    @property
    def knows_only_gables(self) -> bool:
        """Whether its coefficients were obtained for no other shape of roof."""
        return False

    @property
    @abstractmethod
    def is_set(self) -> bool: ...

    @property
    def is_sample(self) -> bool:
        own = {*self.starter, "confirmed"}
        return self.model_dump(include=own) == as_new(type(self)).model_dump(include=own)

    @abstractmethod
    def require(self, shape: str) -> None:
        """Raises a `Refusal` that names the setting which such a surface needs and lacks."""

    @abstractmethod
    def reference(self, height: float | None) -> float:
        """The norm's own measure of the wind at a height, which is the building's if None."""

    @abstractmethod
    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        """From outside, written under the symbol of its face."""

    @abstractmethod
    def inside(self, reference: float) -> tuple[float, ...]:
        """The pressure and the suction behind cladding, if the norm gives them."""

    def at(self, shape: str, height: float | None) -> float:
        """The `reference` for such a surface, of a site that must be set."""
        self.require(shape)
        if self.is_sample:
            sample = N_(
                "The site's wind is still the sample of a new project. Set it for this site."
            )
            open_point(PointKind.SAMPLE, sample, field="settings.wind")
        return self.reference(height)

    def on(
        self, shape: str, pitch: float = 0.0, height: float | None = None, cladding: bool = False
    ) -> list[Sided]:
        """Every alternative on a pair of slopes or walls. Writes its steps on the open sheet."""
        reference, acting = self.at(shape, height), self.on_cladding() if cladding else self
        outside = {face: acting.pressure(reference, shape, face, pitch) for face in self.faces}
        states: list[tuple[tuple[Text, ...], dict[str, float]]] = [
            ((_INSIDE[n],), {f: net_on(f, p, within, n, "p") for f, p in outside.items()})
            for n, within in enumerate(self.inside(reference) if cladding else ())
        ]
        found: list[Sided] = []
        for said, on_face in states or [((), outside)]:
            for name, left, right in self._winds:
                case = f"W{len(found) + 1}"
                found.append(Sided(case, joined(", ", name, *said), on_face[left], on_face[right]))
        return _listed(found, self.clause)

    @property
    def _winds(self) -> list[tuple[Text, str, str]]:
        return [wind for wind in _WINDS if set(self.faces) >= set(wind[1:])]

    def on_eaves(self, pitch: float, places: Sequence[tuple[str, str]]) -> list[list[float]]:
        """For each place, the pressure of each wind. The wall's own acts under the eave.

        A place is the side that its slope faces, and the side of the building that it is on.
        """
        reference = self.at("wall", None)
        with unrecorded():
            above = {face: self.pressure(reference, "roof", face, pitch) for face in self.faces}
        note(NoteKind.ASSUMPTION, _UNDER_THE_EAVES)

        @cache
        def on_wall(face: str) -> float:
            return self.pressure(reference, "wall", face, radians(90))

        @cache
        def net(roof: str, wall: str) -> float:
            title = joined(", ", eave_pressure.title, FACES[roof])
            return eave_pressure.named("p", title)(above[roof], on_wall(wall.replace(*_UNLIFTED)))

        sided = [{"left": left, "right": right} for _, left, right in self._winds]
        return [[net(faces[slope], faces[wall]) for faces in sided] for slope, wall in places]

    def describe(self) -> None:
        """The steps of the site itself, for the settings page and the memoria."""
        reference = self.at("wall", None)
        for face in self.faces:
            if face != "lifted":  # on a wall it is the same as windward
                self.pressure(reference, "wall", face, radians(90))
        self.inside(reference)

    @property
    def building_height(self) -> float | None:
        """The height for which the site's wind is given, under a norm that asks for it."""
        return None


@cache
def as_new(wind: type[Wind]) -> Wind:
    return wind.model_validate(wind.starter)


class Snow(_OfTheSite):
    """A load is vertical, per area on plan."""

    label = SNOW

    @property
    @abstractmethod
    def is_set(self) -> bool: ...

    @property
    def is_begun(self) -> bool:
        """Whether any of its values is given, even if too few are to find a load."""
        return self.model_dump() != type(self)().model_dump()

    @abstractmethod
    def require(self) -> None:
        """Raises a `Refusal` that names the setting which is lacking."""

    @abstractmethod
    def balanced(self, pitch: float, shape: str) -> float:
        """Written as q_b."""

    @abstractmethod
    def drift(self, pitch: float, half_span: float | None) -> tuple[float, float] | None:
        """What multiplies it on the heavy and the light slope of a gable. None for no such case."""

    def on_slope(self, pitch: float, half_span: float | None, shape: str) -> list[float]:
        """The balanced snow and, where it drifts, that of the heavy and the light slope."""
        self.require()
        loads = [self.balanced(pitch, shape)]
        if shape == "curved":
            typed = N_("Unbalanced snow on a curved roof, unless it is typed as its own case.")
            note(NoteKind.UNCHECKED, typed, self.clause)
        elif shape == "gable" and (factors := self.drift(pitch, half_span)):
            loads += [
                unbalanced_snow.named(f"q_{n}", k=f"k_{n}", q="q_b")(factor, loads[0])
                for n, factor in enumerate(factors, 1)
            ]
        return loads

    def on_roof(self, pitch: float, half_span: float | None, shape: str = "gable") -> list[Sided]:
        """`shape` is gable, monopitch or curved. Writes its steps on the open sheet."""
        load, *drifted = self.on_slope(pitch, half_span, shape)
        found = [Sided("S1", _BALANCED, load, load)]
        if drifted:
            heavy, light = drifted
            found.append(Sided("S2", N_("Unbalanced snow, heavy on the left"), heavy, light))
            found.append(Sided("S3", N_("Unbalanced snow, heavy on the right"), light, heavy))
        return _listed(found, self.clause)

    def describe(self) -> None:
        self.balanced(0.0, "gable")


def _listed(alternatives: list[Sided], clause: str) -> list[Sided]:
    for each in alternatives:
        amount = Amount(max(each.left, each.right, key=abs), AREA_LOAD)
        record(Load(each.case, each.name, amount, clause))
    return alternatives


def drift_factors(heavy: float, light: float, clause: str, row: Words) -> tuple[float, float]:
    return (
        look_up(Lookup("k_1", N_("Factor on the heavy slope"), heavy, RATIO, clause, row)),
        look_up(Lookup("k_2", N_("Factor on the light slope"), light, RATIO, clause, row)),
    )


_DRIFT = N_("Multiplies the balanced snow. With either factor, a gable takes it both ways round.")


class SnowWithGivenDrift(Snow):
    heavy_slope: Annotated[
        Annotated[float, Number(0, 5)] | None,
        Label(N_("Factor on the heavy slope"), _DRIFT, more=True, blank=NOT_SET),
    ] = None
    light_slope: Annotated[
        Annotated[float, Number(0, 5)] | None,
        Label(N_("Factor on the light slope"), _DRIFT, more=True, blank=NOT_SET),
    ] = None

    def drift(self, pitch: float, half_span: float | None) -> tuple[float, float] | None:
        if self.heavy_slope is None and self.light_slope is None:
            note(NoteKind.UNCHECKED, N_("Unbalanced snow: the site gives no factors for it."))
            return None
        heavy = 1.0 if self.heavy_slope is None else self.heavy_slope
        return drift_factors(heavy, self.light_slope or 0.0, "", N_("The site's"))


class WeatherSettings(BuildupSettings):
    """A norm gives `place`, `wind` and `snow` their own types."""

    place: str = ""

    wind: Wind
    snow: Snow
    soil: Annotated[Soil, SOIL] = Soil()

    @property
    def has_samples(self) -> bool:
        return self.wind.is_sample

    def describe_place(self) -> None:
        """Writes what the norm's tables give for the place."""

    @property
    def seismic_zone(self) -> str | None:
        """That of the place, where a table gives one."""
        return None

    def sheet(self) -> Sheet:
        sheet = super().sheet()
        if self.place:
            with part(sheet, "place", self.place):
                self.describe_place()
        for key, action in (("wind", self.wind), ("snow", self.snow)):
            if action.is_set:
                with part(sheet, key, action.label.title):
                    action.describe()
        return sheet
