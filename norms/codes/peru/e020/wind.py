"""Article 12: wind."""

from math import degrees
from typing import Annotated

from norms.codes.peru.e020 import READINGS
from norms.loads.weather import FACE_SYMBOLS, FACES, NOT_SET, SHAPES, Confirmed, Wind
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, record
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import RATIO, SPAN, PerArea, Ratio, Span

_SHAPE_FACTOR, _PRESSURE = N_("Shape factor"), N_("Wind pressure")
_SPEED = N_("Design speed at the height h, in km/h")
# Table 4: windward with each of its signs, leeward, and parallel to the wind. A body that stands
# free has one factor for the whole of it, so wind from behind reverses it.
_ROWS = {
    "wall": (N_("Vertical surface of a building"), (0.8, 0.8, -0.6, -0.7)),
    "sign": (N_("Sign, free-standing wall or thin element"), (1.5, 1.5, -1.5, -0.7)),
    "round": (N_("Tank or chimney, round or elliptical"), (0.7, 0.7, -0.7, -0.7)),
    "square": (N_("Tank or chimney, square or rectangular"), (2.0, 2.0, -2.0, -0.7)),
    "arch": (N_("Arch or cylindrical roof, up to 45°"), (0.8, -0.8, -0.5, -0.7)),
}
_GENTLE = N_("Slope of 15° or less"), (0.3, -0.7, -0.6, -0.7)
_PITCHED = N_("Slope of 15° to 60°"), (0.7, -0.3, -0.6, -0.7)
_AT_THE_LIMIT = N_("Slope of 60°, the worse of two rows"), (0.8, -0.3, -0.6, -0.7)
_STEEP = N_("Slope of 60° or more"), (0.8, 0.8, -0.6, -0.7)
_TYPES = {
    "1": N_("Type 1: little affected by gusts"),
    "2": N_("Type 2: slender, sensitive to gusts"),
    "3": N_("Type 3: with special aerodynamic problems"),
}
# Table 5. The wind may come from any side, so main openings are both windward and leeward.
_OPENINGS = {
    "uniform": (N_("Spread evenly over the walls"), (0.3, -0.3)),
    "dominant": (N_("Mainly on one side"), (0.8, -0.6)),
}


@formula("V_h", _SPEED, "E.020 12.3", notes=(READINGS["speed"],))
def speed_near_the_ground(V: Ratio) -> Ratio:
    return max(V, 75)


@formula("V_h", _SPEED, "E.020 12.3", units={"h": "m"}, notes=(READINGS["speed"],))
def speed_above_10_m(V: Ratio, h: Span) -> Ratio:
    return max(V, 75) * (h / 10) ** 0.22  # type: ignore[no-any-return]


@formula("p", _PRESSURE, "E.020 12.4", units={"return": "kgf/m2"})
def wind_pressure(C: Ratio, V_h: Ratio) -> PerArea:
    return 0.005 * C * V_h**2


@formula("p", _PRESSURE, "E.020 12.2, 12.4", units={"return": "kgf/m2"})
def gust_pressure(C: Ratio, V_h: Ratio) -> PerArea:
    return 1.2 * 0.005 * C * V_h**2


def _row(shape: str, pitch: float) -> tuple[Text, tuple[float, ...]]:
    if shape != "roof":
        return _ROWS[shape]
    angle = round(degrees(pitch), 9)
    if angle < 60:
        return _GENTLE if angle <= 15 else _PITCHED
    return _AT_THE_LIMIT if angle == 60 else _STEEP


class PeruvianWind(Wind):
    clause = "E.020 art. 12"
    starter = {"speed": 75, "height": "7 m"}
    shapes = (*SHAPES, *(Option(key, name) for key, (name, _) in _ROWS.items() if key != "wall"))

    speed: Annotated[
        Annotated[float, Number(10, 400)] | None,
        Label(
            N_("Speed at 10 m, in km/h"),
            N_("From the map of annex 2. Less than 75 is taken as 75."),
            blank=NOT_SET,
        ),
    ] = None
    height: Annotated[
        Annotated[float, Quantity(SPAN, "0.5 m", "300 m", usual=("2 m", "40 m"))] | None,
        Label(N_("Height of the building"), N_("From the ground to its top."), blank=NOT_SET),
    ] = None
    building_type: Annotated[
        str,
        Choice([Option(key, name) for key, name in _TYPES.items()]),
        Label(N_("Type of building"), N_("Type 2 takes 1.2 times the pressure from outside.")),
    ] = "1"
    openings: Annotated[
        str,
        Choice([Option(key, name) for key, (name, _) in _OPENINGS.items()]),
        Label(N_("Openings"), N_("They set the internal pressure on cladding.")),
    ] = "uniform"
    confirmed: Confirmed = False

    @property
    def is_set(self) -> bool:
        return self.speed is not None and self.height is not None

    def require(self, shape: str) -> None:
        self._require("speed", "height")

    def reference(self, height: float | None) -> float:
        speed = self.given("speed", "V", RATIO)
        if speed <= 75:
            least = N_("The wind is the norm's least, 75 km/h. The map of annex 2 gives no more.")
            note(NoteKind.ASSUMPTION, least, "E.020 12.3")
        if self.building_type == "3":
            study = N_("Type 3 needs its own wind study. These pressures are only its least.")
            note(NoteKind.WARNING, study, "E.020 12.2")
        height = self.given("height", "h", SPAN) if height is None else height
        return speed_above_10_m(speed, height) if height > 10_000 else speed_near_the_ground(speed)

    def pressure(self, reference: float, shape: str, face: str, pitch: float) -> float:
        name, factors = _row(shape, pitch)
        value, row = factors[self.faces.index(face)], joined(", ", name, FACES[face])
        factor = look_up(Lookup("C", _SHAPE_FACTOR, value, RATIO, "E.020 Table 4", row))
        if factors[0] != factors[1]:
            record(READINGS["both_signs"])
        # Article 12.2 names signs and thin elements as Type 2, whatever the building is.
        rule = gust_pressure if self.building_type == "2" or shape == "sign" else wind_pressure
        return rule.named(FACE_SYMBOLS[face], joined(", ", _PRESSURE, FACES[face]))(
            factor, reference
        )

    def inside(self, reference: float) -> tuple[float, ...]:
        row, factors = _OPENINGS[self.openings]
        found = tuple(
            wind_pressure.named(f"p_i_{number}", N_("Internal pressure"))(
                look_up(Lookup("C", _SHAPE_FACTOR, factor, RATIO, "E.020 Table 5", row)), reference
            )
            for number, factor in enumerate(factors, 1)
        )
        record(READINGS["inside"])
        return found

    @property
    def building_height(self) -> float | None:
        return self.height
