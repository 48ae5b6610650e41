"""The wind and the snow of the site, as loads on a single member.

A member lies on one surface, so of all the alternatives it needs only the two extremes.
"""

from abc import abstractmethod
from math import radians
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator

from norms.loads.sources import Exposure, Surface, SurfaceLoad, site_family
from norms.loads.weather import FACE_SYMBOLS, FACES, WeatherSettings, net_on
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.schema.lengths import Length
from norms.sheet.items import Load, NoteKind, PointKind
from norms.sheet.recording import Term, note, open_point, record, total, unrecorded
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import ANGLE, AREA_LOAD, SPAN, Amount

Pitch = Annotated[
    Annotated[float, Quantity(ANGLE, "0 deg", "89 deg")] | None,
    Label(N_("Pitch"), N_("Of the roof."), blank=N_("The member's own")),
]
_SAME_PITCH = radians(1)
_SITE_WIND, _SITE_SNOW = N_("Wind of the site"), N_("Snow of the site")


class FromSite(Surface):
    @abstractmethod
    def _extremes(self, settings: WeatherSettings, exposure: Exposure) -> list[SurfaceLoad]:
        """Writes its steps on the open sheet."""

    def _read(self, settings: Any) -> SurfaceLoad:
        return self._extremes(settings, Exposure(0.0, [self]))[0]

    def surface_loads(self, settings: Any, exposure: Exposure) -> list[SurfaceLoad]:
        loads = self._extremes(settings, exposure)
        for load in loads:
            record(Load(load.case, load.name, Amount(load.value, AREA_LOAD), load.clause))
        return loads

    def _cases(self, exposure: Exposure) -> tuple[list[str], list[str]]:
        """The alternatives that take the greatest value, and those that take the least.

        Several loads from the site share them out, so that every pairing of extremes is tried.
        """
        alike = [load for load in exposure.loads if site_family(load) == self.site]
        place = next(index for index, load in enumerate(alike) if load is self)
        cases: tuple[list[str], list[str]] = [], []
        for number in range(2 ** len(alike)):
            cases[number >> place & 1].append(f"{self.site}{number + 1}")
        return cases


def _pitch_of(given: float | None, exposure: Exposure) -> float:
    if given is None and not exposure.pitch:
        note(NoteKind.ASSUMPTION, N_("No pitch is given, so the roof is taken as flat."))
    if given is not None and exposure.pitch and abs(given - exposure.pitch) > _SAME_PITCH:
        other = N_("The wind or the snow is for a pitch of {given}, but the member's is {own}.")
        pitches = {"given": Amount(given, ANGLE), "own": Amount(exposure.pitch, ANGLE)}
        open_point(PointKind.MISMATCH, other(**pitches), field="loads")
    return exposure.pitch if given is None else given


class WindOnSurface(FromSite):
    site = "W"

    height: Annotated[
        Annotated[float, Quantity(SPAN, "0.5 m", "300 m")] | None,
        Label(N_("Height"), N_("Above the ground."), True, N_("The building's")),
    ] = None
    cladding: Annotated[
        bool,
        Label(
            N_("Adds internal pressure"),
            N_("For cladding and what holds it. Untick for the main structure."),
            more=True,
        ),
    ] = True

    @property
    def shape(self) -> str:
        return str(getattr(self, self.tag))

    @model_validator(mode="after")
    def _has_a_site(self, info: ValidationInfo) -> Self:
        settings: Any = info.context
        settings.wind.require(self.shape)
        return self

    def _extremes(self, settings: WeatherSettings, exposure: Exposure) -> list[SurfaceLoad]:
        wind, shape = settings.wind.on_cladding() if self.cladding else settings.wind, self.shape
        pitch = _pitch_of(self.typed_pitch, exposure) if shape == "roof" else 0.0
        reference = wind.at(shape, self.height)
        with unrecorded():
            pressures = {face: wind.pressure(reference, shape, face, pitch) for face in wind.faces}
        faces = [pick(pressures, key=pressures.__getitem__) for pick in (max, min)]
        outside = [wind.pressure(reference, shape, face, pitch) for face in faces]
        inside = (
            wind.inside(reference) if self.cladding and shape in ("roof", "wall", "arch") else ()
        )
        note(
            NoteKind.REMARK,
            N_(
                "Of every wind, the greatest and the least pressure are taken. Suction is negative."
            ),
        )
        loads = []
        # Suction inside adds to pressure outside, and the reverse.
        for face, pressure, sense, cases in zip(
            faces, outside, (1, 0), self._cases(exposure), strict=True
        ):
            name = joined(", ", _SITE_WIND, FACES[face])
            for case in cases:
                if inside:
                    value = net_on(face, pressure, inside[sense], sense, f"q_{case}")
                else:
                    value = _restated(case, name, FACE_SYMBOLS[face], pressure)
                loads.append(SurfaceLoad(case, value, name, wind.clause))
        return loads

    @property
    def typed_pitch(self) -> float | None:
        """Only the loads that may lie on a roof have the field."""
        return vars(self).get("pitch")


def _restated(case: str, name: Words, symbol: str, value: float) -> float:
    return total(f"q_{case}", name, AREA_LOAD, [Term(1, symbol, value)])


def surface_choice(*only: str) -> Choice:
    return Choice(lambda settings: [s for s in settings.wind.shapes if not only or s.key in only])


SURFACE = Label(N_("Surface"), N_("It sets the shape factors."))


class SiteWind(WindOnSurface):
    tag, title, starter = "wind", _SITE_WIND, {"wind": "roof"}

    wind: Annotated[str, surface_choice(), SURFACE]
    pitch: Pitch = None


class SiteSnow(FromSite):
    tag, title, starter = "snow", _SITE_SNOW, {"snow": "gable"}
    site = "S"

    snow: Annotated[
        str,
        Choice(
            [
                Option("gable", N_("Gable")),
                Option("monopitch", N_("One slope, or flat")),
                Option("curved", N_("Curved roof")),
            ]
        ),
        Label(N_("Roof"), N_("A gable also takes unbalanced snow.")),
    ]
    pitch: Pitch = None
    half_span: Annotated[
        Length | None,
        Label(N_("Half-span"), N_("From the eave to the ridge, on plan."), True, N_("Unknown")),
    ] = None

    @model_validator(mode="after")
    def _has_a_site(self, info: ValidationInfo) -> Self:
        settings: Any = info.context
        settings.snow.require()
        return self

    def _extremes(self, settings: WeatherSettings, exposure: Exposure) -> list[SurfaceLoad]:
        pitch = _pitch_of(self.pitch, exposure)
        balanced, *drifted = settings.snow.on_slope(pitch, self.half_span, self.snow)
        values = {"q_b": balanced} | {f"q_{n}": value for n, value in enumerate(drifted, 1)}
        heavy, light = self._cases(exposure)
        # Alone, its least value lies between its greatest and no snow, which are both checked.
        extremes = ((max, ["S"]),) if len(heavy) == 1 else ((max, heavy), (min, light))
        loads = []
        for pick, cases in extremes:
            symbol = pick(values, key=values.__getitem__)
            name = _SITE_SNOW if symbol == "q_b" else N_("Unbalanced snow")
            for case in cases:
                value = _restated(case, name, symbol, values[symbol])
                loads.append(SurfaceLoad(case, value, name, settings.snow.clause, on_plan=True))
        return loads
