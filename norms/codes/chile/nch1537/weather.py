"""The wind of NCh 432 and the snow of NCh 431, from values that the engineer gives."""

from math import sin
from typing import Annotated

from norms.loads.weather import FACE_SYMBOLS, FACES, NOT_SET, Confirmed, SnowWithGivenDrift, Wind
from norms.schema.fields import Label, Number, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_, joined
from norms.sheet.units import AREA_LOAD, RATIO, Angle, PerArea, Ratio

_WIND, _SNOW = "NCh 432", "NCh 431"
_SHAPE_FACTOR, _PRESSURE = N_("Shape factor"), N_("Wind pressure")
_OF_1971 = N_("That of NCh 432.Of71")
_OVERRIDES = N_("Positive presses on the surface.")
_FROM_THE_NORM = N_("From NCh 431.")
Factor = Annotated[float, Number(-3, 3)]
SnowFactor = Annotated[float, Number(0.1, 2)]


@formula("C", _SHAPE_FACTOR, _WIND)
def windward_roof_factor(alpha: Angle) -> Ratio:
    return 1.2 * sin(alpha) - 0.4


@formula("p", _PRESSURE, _WIND)
def wind_pressure(C: Ratio, q: PerArea) -> PerArea:
    return C * q


@formula("p_f", N_("Snow on a flat roof"), _SNOW)
def flat_roof_snow(C_e: Ratio, C_t: Ratio, I_s: Ratio, p_g: PerArea) -> PerArea:
    return 0.7 * C_e * C_t * I_s * p_g


@formula("q_b", N_("Snow on the roof, on plan"), _SNOW)
def sloped_roof_snow(C_s: Ratio, p_f: PerArea) -> PerArea:
    return C_s * p_f


class ChileanWind(Wind):
    clause = _WIND
    starter = {"basic_pressure": "0.7 kN/m2"}
    faces = ("windward", "leeward", "parallel")

    basic_pressure: Annotated[
        Annotated[float, Quantity(AREA_LOAD, "0.01 kPa", "20 kPa", ("0.4 kPa", "3 kPa"))] | None,
        Label(
            N_("Basic pressure"),
            N_("At the top of the building, from the edition of NCh 432 that applies."),
            blank=NOT_SET,
        ),
    ] = None
    internal: Annotated[
        Annotated[float, Number(0, 2)] | None,
        Label(N_("Internal factor, ±"), N_("For cladding, with each sign."), True, NOT_SET),
    ] = None
    wall_windward: Annotated[
        Factor | None, Label(N_("Factor of a windward wall"), _OVERRIDES, True, _OF_1971)
    ] = None
    roof_windward: Annotated[
        Factor | None, Label(N_("Factor of a windward slope"), _OVERRIDES, True, _OF_1971)
    ] = None
    leeward: Annotated[
        Factor | None, Label(N_("Factor to leeward"), _OVERRIDES, True, _OF_1971)
    ] = None
    parallel: Annotated[
        Factor | None, Label(N_("Factor parallel to the wind"), _OVERRIDES, True, _OF_1971)
    ] = None
    confirmed: Confirmed = False

    @property
    def is_set(self) -> bool:
        return self.basic_pressure is not None

    def require(self, shape: str) -> None:
        self._require("basic_pressure")

    def reference(self, height: float | None) -> float:
        source = N_(
            "The basic wind pressure is the engineer's. The shape factors of NCh 432.Of71 are "
            "taken from a secondary source, and a surface parallel to the wind takes the "
            "leeward one."
        )
        note(NoteKind.SOURCE, source, _WIND)
        return self.given("basic_pressure", "q", AREA_LOAD)

    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        field = f"{shape}_windward" if face == "windward" else face
        if getattr(self, field) is not None:
            factor = self.given(field, "C", RATIO, N_("Given by the engineer"))
            own = N_("The wind's shape factor, {face}, is the engineer's: {factor}.")
            note(NoteKind.OVERRIDE, own(face=FACES[face], factor=factor), _WIND)
        elif field == "roof_windward":
            factor = windward_roof_factor(pitch)
        else:
            usual = 0.8 if face == "windward" else -0.4
            factor = look_up(Lookup("C", _SHAPE_FACTOR, usual, RATIO, _WIND, FACES[face]))
        title = joined(", ", _PRESSURE, FACES[face])
        return wind_pressure.named(FACE_SYMBOLS[face], title)(factor, reference)

    def inside(self, reference: float) -> tuple[float, ...]:
        if self.internal is None:
            note(NoteKind.UNCHECKED, N_("Internal wind pressure: the site gives no factor for it."))
            return ()
        return tuple(
            wind_pressure.named(f"p_i_{number}", N_("Internal pressure"))(
                look_up(Lookup("C", _SHAPE_FACTOR, factor, RATIO, "", N_("The site's"))), reference
            )
            for number, factor in enumerate((self.internal, -self.internal), 1)
        )


class ChileanSnow(SnowWithGivenDrift):
    clause = _SNOW

    ground: Annotated[
        Annotated[float, Quantity(AREA_LOAD, "0.01 kPa", "50 kPa", ("0.2 kPa", "8 kPa"))] | None,
        Label(N_("Snow on the ground"), _FROM_THE_NORM, blank=NOT_SET),
    ] = None
    exposure: Annotated[
        SnowFactor | None, Label(N_("Exposure factor Ce"), _FROM_THE_NORM, blank=NOT_SET)
    ] = None
    thermal: Annotated[
        SnowFactor | None, Label(N_("Thermal factor Ct"), _FROM_THE_NORM, blank=NOT_SET)
    ] = None
    importance: Annotated[
        SnowFactor | None, Label(N_("Importance factor I"), _FROM_THE_NORM, blank=NOT_SET)
    ] = None
    slope_factor: Annotated[
        float,
        Number(0, 1),
        Label(N_("Slope factor Cs"), N_("For the project's flattest roof. 1 takes no reduction.")),
    ] = 1.0

    @property
    def is_set(self) -> bool:
        return None not in (self.ground, self.exposure, self.thermal, self.importance)

    def require(self) -> None:
        self._require("ground", "exposure", "thermal", "importance")

    def balanced(self, pitch: float, shape: str) -> float:
        source = N_(
            "The snow formulas of NCh 431:2010 are taken from a secondary source, and their "
            "values are the engineer's."
        )
        note(NoteKind.SOURCE, source, _SNOW)
        note(NoteKind.UNCHECKED, N_("A least snow load on low slopes, and local drifts."), _SNOW)
        flat = flat_roof_snow(
            self.given("exposure", "C_e", RATIO),
            self.given("thermal", "C_t", RATIO),
            self.given("importance", "I_s", RATIO),
            self.given("ground", "p_g", AREA_LOAD),
        )
        return sloped_roof_snow(self.given("slope_factor", "C_s", RATIO), flat)
