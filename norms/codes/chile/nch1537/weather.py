"""The wind of NCh 432, in its two editions, and the snow of NCh 431."""

from math import cos, degrees, sin, sqrt
from typing import Annotated

from norms.codes.chile.nch1537 import wind_2025
from norms.loads.weather import FACE_SYMBOLS, FACES, NOT_SET, Confirmed, SnowWithGivenDrift, Wind
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import AREA_LOAD, RATIO, SPAN, Angle, PerArea, PerVolume, Ratio, Span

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


@formula(
    "gamma",
    N_("Unit weight of the snow"),
    f"{_SNOW} 8.2",
    units={"p_g": "kN/m2", "return": "kN/m3"},
)
def snow_weight(p_g: PerArea) -> PerVolume:
    return min(0.426 * p_g + 2.2, 4.7)


@formula("k_1", N_("Factor on the heavy slope"), f"{_SNOW} 8.2")
def drift_peak(h_d: Span, gamma: PerVolume, theta: Angle, q_b: PerArea) -> Ratio:
    return 1 + h_d * gamma * sqrt(sin(theta) / cos(theta)) / q_b


class ChileanWind(Wind):
    clause = _WIND
    starter = {"basic_pressure": "0.7 kN/m2"}
    zone: Annotated[
        str | None,
        Choice(
            [
                Option(
                    key, joined(" · ", key, name) if key[0] in "IV" else name, detail=f"{speed} m/s"
                )
                for key, (name, speed) in wind_2025.ZONES.items()
            ]
        ),
        Label(
            N_("Zone of NCh 432:2025"),
            N_("With a zone, that edition applies, and the basic pressure is not used."),
            blank=N_("None: NCh 432.Of71"),
        ),
    ] = None
    exposure: Annotated[
        str | None,
        Choice([Option(key, key) for key in wind_2025.EXPOSURES]),
        Label(
            N_("Exposure"),
            N_("Of the terrain, in the 2025 edition. D is the most exposed."),
            blank=NOT_SET,
        ),
    ] = None
    height: Annotated[
        Annotated[float, Quantity(SPAN, "0.5 m", "300 m", usual=("2 m", "40 m"))] | None,
        Label(N_("Height of the building"), N_("From the ground to its top."), blank=NOT_SET),
    ] = None
    width: Annotated[
        Annotated[float, Quantity(SPAN, "1 m", "300 m")] | None,
        Label(
            N_("Least side of the plan"),
            N_("A low, wide building takes less suction."),
            True,
            N_("The worst"),
        ),
    ] = None
    category: Annotated[
        str,
        Choice([Option(key, key, detail=factor) for key, factor in wind_2025.IMPORTANCE.items()]),
        Label(N_("Category"), N_("By the use of the building."), more=True),
    ] = "II"
    altitude: Annotated[
        float,
        Quantity(SPAN, "0 m", "6000 m"),
        Label(N_("Altitude"), N_("Thinner air presses less."), more=True),
    ] = 0.0
    topography: Annotated[
        float,
        Number(1, 4),
        Label(N_("Topographic factor Kzt"), N_("Above 1 on a hill or an escarpment."), more=True),
    ] = 1.0
    enclosure: Annotated[
        str,
        Choice([Option(key, name) for key, (name, _) in wind_2025.ENCLOSURES.items()]),
        Label(N_("Openings"), N_("They set the internal pressure on cladding."), more=True),
    ] = "enclosed"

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
        return None not in ((self.exposure, self.height) if self.zone else (self.basic_pressure,))

    @property
    def is_sample(self) -> bool:
        return not self.zone and super().is_sample

    @property
    def faces(self) -> tuple[str, ...]:
        return tuple(FACES) if self.zone else ("windward", "leeward", "parallel")

    @property
    def knows_only_gables(self) -> bool:
        return bool(self.zone) and None in (self.roof_windward, self.leeward, self.parallel)

    @property
    def building_height(self) -> float | None:
        return self.height if self.zone else None

    @property
    def least_pressure(self) -> float:
        return 0.25e-3 if self.zone else 0.0

    def require(self, shape: str) -> None:
        self._require(*(("exposure", "height") if self.zone else ("basic_pressure",)))

    def _velocity_pressure(self, zone: str, height: float | None) -> float:
        clause, (name, speed) = wind_2025.CLAUSE, wind_2025.ZONES[zone]
        source = N_(
            "NCh 432:2025 is taken from secondary sources. The whole building takes the pressure "
            "at its top, and each face its worst coefficient. Those for cladding were not "
            "obtained."
        )
        note(NoteKind.SOURCE, source, clause)
        if self.topography == 1:
            note(NoteKind.ASSUMPTION, N_("No hill or escarpment speeds up the wind."), clause)
        power, gradient, least = wind_2025.EXPOSURES[self.exposure or "D"]
        return wind_2025.velocity_pressure(
            look_up(
                Lookup(
                    "I",
                    N_("Importance factor"),
                    wind_2025.IMPORTANCE[self.category],
                    RATIO,
                    f"{clause} Table 2",
                    self.category,
                )
            ),
            wind_2025.exposure_coefficient(
                height or self.given("height", "z", SPAN), least, gradient, power
            ),
            self.topography,
            wind_2025.altitude_factor(self.altitude),
            look_up(
                Lookup("V", N_("Basic speed, in m/s"), speed, RATIO, f"{clause} Table 1", name)
            ),
        )

    def reference(self, height: float | None) -> float:
        if self.zone:
            return self._velocity_pressure(self.zone, height)
        source = N_(
            "The basic wind pressure is the engineer's. The shape factors of NCh 432.Of71 are "
            "taken from a secondary source, and a surface parallel to the wind takes the "
            "leeward one."
        )
        note(NoteKind.SOURCE, source, _WIND)
        return self.given("basic_pressure", "q", AREA_LOAD)

    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        field = f"{shape}_windward" if face in ("windward", "lifted") else face
        if getattr(self, field) is not None:
            factor = self.given(field, "C", RATIO, N_("Given by the engineer"))
            own = N_("The wind's shape factor, {face}, is the engineer's: {factor}.")
            note(NoteKind.OVERRIDE, own(face=FACES[face], factor=factor), _WIND)
        elif self.zone:
            proportion = self.width and (self.height or 0) / self.width
            factor = look_up(
                Lookup(
                    "C",
                    _SHAPE_FACTOR,
                    wind_2025.coefficient(shape, face, pitch, proportion),
                    RATIO,
                    wind_2025.CLAUSE,
                    FACES[face],
                )
            )
        elif field == "roof_windward":
            factor = windward_roof_factor(pitch)
        else:
            usual = 0.8 if face == "windward" else -0.4
            factor = look_up(Lookup("C", _SHAPE_FACTOR, usual, RATIO, _WIND, FACES[face]))
        title = joined(", ", _PRESSURE, FACES[face])
        rule = wind_2025.outer_pressure if self.zone else wind_pressure
        return rule.named(FACE_SYMBOLS[face], title)(factor, reference)

    def inside(self, reference: float) -> tuple[float, ...]:
        if self.zone:
            row, factor = wind_2025.ENCLOSURES[self.enclosure]
            factor = max(factor, self.internal or 0.0)
            return tuple(
                wind_2025.inner_pressure.named(f"p_i_{n}")(
                    look_up(
                        Lookup("C", _SHAPE_FACTOR, each, RATIO, f"{wind_2025.CLAUSE} Table 7", row)
                    ),
                    reference,
                )
                for n, each in enumerate((factor, -factor), 1)
            )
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
    drift_height: Annotated[
        Annotated[float, Quantity(SPAN, "0 m", "5 m")] | None,
        Label(
            N_("Height of the drift hd"),
            N_("From the curves of figure 4 of NCh 431, and not from the formula under them."),
            blank=NOT_SET,
        ),
    ] = None
    slope_factor: Annotated[
        float,
        Number(0, 1),
        Label(N_("Slope factor Cs"), N_("For the project's flattest roof. 1 takes no reduction.")),
    ] = 1.0

    @property
    def is_set(self) -> bool:
        return None not in (self.ground, self.exposure, self.thermal, self.importance)

    def drift(self, pitch: float, half_span: float | None) -> tuple[float, float] | None:
        """The drift's peak is taken over the whole leeward slope."""
        if self.heavy_slope is not None or self.light_slope is not None:
            return super().drift(pitch, half_span)
        flattest = max(2.38, 21.3e3 / half_span + 0.5) if half_span else 2.38
        if not flattest <= degrees(pitch) <= 70:
            return None
        if self.drift_height is None:
            unknown = N_("Unbalanced snow on a gable roof. Give the height of the drift.")
            open_point(PointKind.UNCHECKED, unknown, f"{_SNOW} 8.2", "settings.snow.drift_height")
            return None
        with unrecorded():
            balanced = self.balanced(pitch, "gable")
        if not balanced:
            return None
        heavy = drift_peak(
            self.given("drift_height", "h_d", SPAN),
            snow_weight(self.ground or 0.0),
            pitch,
            balanced,
        )
        return heavy, look_up(
            Lookup(
                "k_2",
                N_("Factor on the light slope"),
                0.3,
                RATIO,
                f"{_SNOW} 8.2",
                FACES["windward"],
            )
        )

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
