"""The wind and the snow of a Eurocode project, which the engineer gives as loads per area."""

from typing import Annotated

from norms.loads.weather import FACE_SYMBOLS, NOT_SET, Confirmed, SnowWithGivenDrift, Wind
from norms.schema.fields import Label, Quantity
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD

Signed = Annotated[float, Quantity(AREA_LOAD, "-20 kPa", "20 kPa", ("-3 kPa", "3 kPa"))] | None
Suction = Annotated[float, Quantity(AREA_LOAD, "-20 kPa", "0 kPa", ("-3 kPa", "0 kPa"))] | None
Push = Annotated[float, Quantity(AREA_LOAD, "0 kPa", "20 kPa", ("0 kPa", "3 kPa"))] | None
_SIGN = N_("A characteristic value. Positive presses on the surface; suction is negative.")
_CLADDING = N_("Acts on cladding from inside, with each outer pressure.")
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
        return any(isinstance(value, float) for _, value in self)

    def require(self, shape: str) -> None:
        self._require(*_FIELDS[shape].values())

    def reference(self, height: float | None) -> float:
        given = N_("The wind pressures are the engineer's, for this building's height and pitch.")
        note(NoteKind.ASSUMPTION, given)
        return 0.0

    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        return self.given(_FIELDS[shape][face], FACE_SYMBOLS[face], AREA_LOAD)

    def inside(self, reference: float) -> tuple[float, ...]:
        if self.internal_pressure is None and self.internal_suction is None:
            note(NoteKind.UNCHECKED, N_("Internal wind pressure: the site gives none."))
            return ()
        return tuple(
            0.0 if getattr(self, field) is None else self.given(field, f"p_i_{number}", AREA_LOAD)
            for number, field in enumerate(("internal_pressure", "internal_suction"), 1)
        )

    def describe(self) -> None:
        self.reference(None)
        for number, (field, value) in enumerate(self, 1):
            if value is not None:
                self.given(field, f"w_{number}", AREA_LOAD)


class GivenSnow(SnowWithGivenDrift):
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
        return self.roof is not None

    def require(self) -> None:
        self._require("roof")

    def balanced(self, pitch: float, shape: str) -> float:
        note(
            NoteKind.ASSUMPTION, N_("The snow is the engineer's, for this roof's pitch and shape.")
        )
        return self.given("roof", "q_b", AREA_LOAD)
