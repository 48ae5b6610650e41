"""The wind and the snow of a Eurocode project: those of a Spanish place, or the engineer's."""

from typing import Annotated, Self, TypeVar

from pydantic import PrivateAttr

from norms.codes.europe.en1990 import cte
from norms.loads.weather import (
    FACE_SYMBOLS,
    FACES,
    NOT_SET,
    Confirmed,
    SnowWithGivenDrift,
    Wind,
    as_new,
)
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point
from norms.sheet.text import N_, joined
from norms.sheet.units import AREA_LOAD, RATIO, SPAN, Amount

Signed = Annotated[float, Quantity(AREA_LOAD, "-20 kPa", "20 kPa", ("-3 kPa", "3 kPa"))] | None
Suction = Annotated[float, Quantity(AREA_LOAD, "-20 kPa", "0 kPa", ("-3 kPa", "0 kPa"))] | None
Push = Annotated[float, Quantity(AREA_LOAD, "0 kPa", "20 kPa", ("0 kPa", "3 kPa"))] | None
_SIGN = N_("A characteristic value. Positive presses on the surface; suction is negative.")
_CLADDING = N_("Acts on cladding from inside, with each outer pressure.")
_FROM_THE_MAP, _OF_THE_PROVINCE = N_("From the CTE's map."), N_("That of the province's capital")
_SECONDARY = N_(
    "The wind and the snow of the CTE are taken from a secondary source. Each face takes the "
    "coefficient of its worst zone."
)
_FIELDS = {
    "wall": {
        "windward": "wall_windward",
        "lifted": "wall_windward",
        "leeward": "wall_leeward",
        "parallel": "wall_parallel",
    },
    "roof": {
        "windward": "roof_windward",
        "lifted": "roof_windward_suction",
        "leeward": "roof_leeward",
        "parallel": "roof_parallel",
    },
}


class GivenWind(Wind):
    starter = {
        "wall_windward": "0.6 kN/m2",
        "wall_leeward": "-0.35 kN/m2",
        "wall_parallel": "-0.6 kN/m2",
        "roof_windward": "0.25 kN/m2",
        "roof_windward_suction": "-0.4 kN/m2",
        "roof_leeward": "-0.4 kN/m2",
        "roof_parallel": "-0.5 kN/m2",
    }

    _place: cte.Place = PrivateAttr(cte.Place())
    _is_small: bool = PrivateAttr(False)
    terrain: Annotated[
        str | None,
        Choice([Option(key, name) for key, (name, *_) in cte.TERRAINS.items()]),
        Label(
            N_("Terrain"),
            N_("With it, the CTE gives the pressures, but for those that you change below."),
            blank=N_("None: give the pressures"),
        ),
    ] = None
    zone: Annotated[
        str | None,
        Choice(
            [
                Option(key, key, detail=Amount(q, AREA_LOAD))
                for key, q in cte.BASIC_PRESSURES.items()
            ]
        ),
        Label(N_("Wind zone"), _FROM_THE_MAP, blank=_OF_THE_PROVINCE),
    ] = None
    height: Annotated[
        Annotated[float, Quantity(SPAN, "0.5 m", "200 m", usual=("2 m", "40 m"))] | None,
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
    wall_windward: Annotated[Push, Label(N_("Wall, windward"), _SIGN, blank=NOT_SET)] = None
    wall_leeward: Annotated[Suction, Label(N_("Wall, leeward"), _SIGN, blank=NOT_SET)] = None
    wall_parallel: Annotated[
        Suction, Label(N_("Wall, parallel to the wind"), _SIGN, blank=NOT_SET)
    ] = None
    roof_windward: Annotated[
        Signed, Label(N_("Roof, windward, greatest"), _SIGN, blank=NOT_SET)
    ] = None
    roof_windward_suction: Annotated[
        Signed, Label(N_("Roof, windward, least"), _SIGN, blank=NOT_SET)
    ] = None
    roof_leeward: Annotated[Signed, Label(N_("Roof, leeward"), _SIGN, blank=NOT_SET)] = None
    roof_parallel: Annotated[
        Suction, Label(N_("Roof, wind along the ridge"), _SIGN, blank=NOT_SET)
    ] = None
    internal_pressure: Annotated[Push, Label(N_("Internal pressure"), _CLADDING, True, NOT_SET)] = (
        None
    )
    internal_suction: Annotated[
        Suction, Label(N_("Internal suction"), _CLADDING, True, NOT_SET)
    ] = None
    confirmed: Confirmed = False

    @property
    def is_set(self) -> bool:
        if self.terrain:
            return bool(self.height and self._place.zone("wind", self.zone))
        return any(getattr(self, field) is not None for field in self.starter)

    @property
    def is_sample(self) -> bool:
        return not self.terrain and super().is_sample

    @property
    def building_height(self) -> float | None:
        return self.height if self.terrain else None

    @property
    def knows_only_gables(self) -> bool:
        return bool(self.terrain) and not all(map(self._is_own, _FIELDS["roof"].values()))

    def _is_own(self, field: str) -> bool:
        return getattr(self, field) not in (None, getattr(as_new(type(self)), field))

    def on_cladding(self) -> Self:
        small = self.model_copy()
        small._is_small = True
        return small

    def require(self, shape: str) -> None:
        if not self.terrain:
            self._require(*_FIELDS[shape].values())
        else:
            self._require("height", *(() if self._place.zone("wind", self.zone) else ("zone",)))

    def _peak_pressure(self, terrain: str, height: float | None) -> float:
        note(NoteKind.SOURCE, _SECONDARY, cte.CLAUSE)
        self._place.ask_for_zone("wind", self.zone, "settings.wind.zone")
        if (self._place.height or 0) > cte.HIGHEST_SITE:
            open_point(
                PointKind.UNCHECKED,
                N_("The CTE's wind holds only up to an altitude of 2000 m."),
                cte.CLAUSE,
                "settings.wind",
            )
        zone, (name, k, length, least) = self._place.zone("wind", self.zone), cte.TERRAINS[terrain]
        basic = look_up(
            Lookup(
                "q_b",
                N_("Basic pressure"),
                cte.BASIC_PRESSURES[zone],
                AREA_LOAD,
                f"{cte.CLAUSE} D.1",
                N_("Zone {zone}")(zone=zone),
            )
        )
        look_up(Lookup("k", N_("Terrain"), k, RATIO, f"{cte.CLAUSE} Table D.2", name))
        return cte.peak_pressure(
            basic, cte.roughness(k, height or self.given("height", "z", SPAN), least, length), k
        )

    def reference(self, height: float | None) -> float:
        if self.terrain:
            return self._peak_pressure(self.terrain, height)
        given = N_("The wind pressures are the engineer's, for this building's height and pitch.")
        note(NoteKind.ASSUMPTION, given)
        return 0.0

    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        field = _FIELDS[shape][face]
        if not self.terrain or self._is_own(field):
            return self.given(field, FACE_SYMBOLS[face], AREA_LOAD)
        if shape == "roof" and pitch < cte.FLATTEST - 1e-9:
            flat = N_(
                "The wind's coefficients for a flat roof were not obtained, and those of 5° are "
                "taken. Give the roof's pressures."
            )
            open_point(PointKind.UNCHECKED, flat, cte.CLAUSE, "settings.wind.roof_parallel")
        factor = cte.coefficient(
            shape, face, pitch, self._is_small, self.width and (self.height or 0) / self.width
        )
        table, row = (
            f"{cte.CLAUSE} Table D.{3 if shape == 'wall' else 6}",
            joined(", ", FACES[face], "1 m²" if self._is_small else "10 m²"),
        )
        title = joined(", ", cte.face_pressure.title, FACES[face])
        return cte.face_pressure.named(FACE_SYMBOLS[face], title)(
            look_up(Lookup("c_p", N_("Shape factor"), factor, RATIO, table, row)), reference
        )

    def inside(self, reference: float) -> tuple[float, ...]:
        if self.internal_pressure is None and self.internal_suction is None:
            note(NoteKind.UNCHECKED, N_("Internal wind pressure: the site gives none."))
            return ()
        return tuple(
            0.0 if getattr(self, field) is None else self.given(field, f"p_i_{number}", AREA_LOAD)
            for number, field in enumerate(("internal_pressure", "internal_suction"), 1)
        )

    def describe(self) -> None:
        if self.terrain:
            super().describe()
            return
        self.reference(None)
        for number, field in enumerate((*self.starter, "internal_pressure", "internal_suction"), 1):
            if getattr(self, field) is not None:
                self.given(field, f"w_{number}", AREA_LOAD)


class GivenSnow(SnowWithGivenDrift):
    _place: cte.Place = PrivateAttr(cte.Place())
    zone: Annotated[
        str | None,
        Choice([Option(key, key) for key in "1234567"]),
        Label(N_("Winter zone"), _FROM_THE_MAP, blank=_OF_THE_PROVINCE),
    ] = None
    shelter: Annotated[
        str,
        Choice([Option(key, name) for key, (name, _) in cte.SHELTERS.items()]),
        Label(N_("Exposure"), N_("It changes the CTE's snow by 20 %."), more=True),
    ] = "usual"
    slides: Annotated[
        bool, Label(N_("Snow can slide off"), N_("A slope over 30° then holds less."), more=True)
    ] = False
    roof: Annotated[
        Annotated[float, Quantity(AREA_LOAD, "0.01 kPa", "50 kPa", ("0.1 kPa", "8 kPa"))] | None,
        Label(
            N_("Snow on the roof, on plan"),
            N_("A characteristic value, with its shape coefficient."),
            blank=NOT_SET,
        ),
    ] = None

    @property
    def is_set(self) -> bool:
        return self.roof is not None or self._on_the_ground is not None

    @property
    def is_begun(self) -> bool:
        return bool(self._place.province) or super().is_begun

    @property
    def _on_the_ground(self) -> float | None:
        zone, altitude = self._place.zone("winter", self.zone), self._place.height
        return cte.ground_snow(zone, altitude) if zone and altitude is not None else None

    def require(self) -> None:
        if not self.is_set:
            self._require("roof")

    def _of_the_place(self, ground: float, pitch: float) -> float:
        note(NoteKind.SOURCE, _SECONDARY, cte.CLAUSE)
        place = self._place
        place.ask_for_zone("winter", self.zone, "settings.snow.zone")
        if place.altitude is None:
            open_point(
                PointKind.SAMPLE,
                N_("The altitude is that of the province's capital. Give the site's."),
                cte.CLAUSE,
                "settings.altitude",
            )
        elif place.altitude > 1000e3:
            note(
                NoteKind.UNCHECKED, N_("The ice on the edge of an overhang."), f"{cte.CLAUSE} 3.5.1"
            )
        row = N_("Zone {zone}, at {altitude}")(
            zone=place.zone("winter", self.zone), altitude=Amount(place.height or 0, SPAN)
        )
        look_up(
            Lookup(
                "s_k", N_("Snow on the ground"), ground, AREA_LOAD, f"{cte.CLAUSE} Table E.2", row
            )
        )
        return cte.roof_snow(
            cte.SHELTERS[self.shelter][1], cte.snow_shape(pitch) if self.slides else 1, ground
        )

    def balanced(self, pitch: float, shape: str) -> float:
        if self.roof is None and self._on_the_ground:
            return self._of_the_place(self._on_the_ground, pitch)
        note(
            NoteKind.ASSUMPTION, N_("The snow is the engineer's, for this roof's pitch and shape.")
        )
        return self.given("roof", "q_b", AREA_LOAD)


Weather = TypeVar("Weather", GivenWind, GivenSnow)


def at_place(weather: Weather, place: cte.Place) -> Weather:
    """Copies the wind or the snow, so that it reads the CTE's tables for this place."""
    placed = weather.model_copy()
    placed._place = place
    return placed
