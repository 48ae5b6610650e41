"""What a Chilean project sets once: how long each load lasts, and the moisture of its site."""

from abc import abstractmethod
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch433.comunas import COMUNAS, Comuna, describe_comuna
from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1537.dead import TabledBuildup
from norms.codes.chile.nch1537.weather import ChileanSnow, ChileanWind
from norms.loads.buildups import BUILDUP_COUNT, BUILDUPS
from norms.loads.weather import SNOW, WIND, Confirmed, WeatherSettings
from norms.schema.durations import seconds_in
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Prose
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import look_up, part, record
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Words, folded
from norms.sheet.units import RATIO, Ratio

_FORMULA = "INFOR 2.1.2.3 b"
_EQUILIBRIUM = N_("Equilibrium moisture, in %")
_LOCALITIES = {row["name"]: row for row in read_table(__file__, "localities.csv")}
_ZONES = {row["key"]: row for row in read_table(__file__, "zones.csv")}
_INDOORS = {
    "closed": (N_("Closed, unheated or heated at times"), 12),
    "heated": (N_("Heated all the time"), 9),
}


_Duration = Annotated[str, Prose(30)]
_EXAMPLE, _USUAL = N_("Such as 7 days or 10 years."), N_("The usual one")


class Durations(Model):
    D: Annotated[_Duration, Label(N_("Dead load"), _EXAMPLE, blank=_USUAL)] = ""
    L: Annotated[_Duration, Label(N_("Live load"), _EXAMPLE, blank=_USUAL)] = ""
    Lr: Annotated[_Duration, Label(N_("Roof live load"), _EXAMPLE, blank=_USUAL)] = ""
    S: Annotated[_Duration, Label(N_("Snow"), _EXAMPLE, blank=_USUAL)] = ""
    W: Annotated[_Duration, Label(N_("Wind"), _EXAMPLE, blank=_USUAL)] = ""
    E: Annotated[_Duration, Label(N_("Earthquake"), _EXAMPLE, blank=_USUAL)] = ""

    @model_validator(mode="after")
    def _are_durations(self) -> Self:
        for case, duration in self:
            try:
                if duration:
                    seconds_in(duration)
            except Refusal as refusal:
                raise Refusal(refusal.cause, case) from None
        return self


@formula("K_1", N_("Constant of the hydrate"), _FORMULA)
def hydrate_constant(t: Ratio) -> Ratio:
    return 3.73 + 0.065556 * t - 0.000501228 * t**2


@formula("K_2", N_("Constant of dissolved water"), _FORMULA)
def solution_constant(t: Ratio) -> Ratio:
    return 0.674 + 0.0018954 * t - 0.0000055534 * t**2


@formula("W", N_("Molecular weight of the polymer"), _FORMULA, notes=(READINGS["equilibrium"],))
def polymer_weight(t: Ratio) -> Ratio:
    return 216.9 + 0.035298 * t - 0.0185328 * t**2


@formula("H", _EQUILIBRIUM, _FORMULA)
def equilibrium_moisture(K_1: Ratio, K_2: Ratio, W: Ratio, h: Ratio) -> Ratio:
    return (K_1 * K_2 * h / (1 + K_1 * K_2 * h) + K_2 * h / (1 - K_2 * h)) * (1800 / W)


def _from_climate(temperature: float, humidity: float, clause: str, row: Words) -> float:
    t = look_up(Lookup("t", N_("Mean temperature, in °C"), temperature, RATIO, clause, row))
    h = look_up(Lookup("h", N_("Relative humidity"), humidity / 100, RATIO, clause, row))
    return equilibrium_moisture(hydrate_constant(t), solution_constant(t), polymer_weight(t), h)


class Site(Model):
    @abstractmethod
    def moisture(self) -> float:
        """In %. Writes its steps on the open sheet."""

    @property
    def is_sample(self) -> bool:
        return False


class Indoors(Site):
    tag, title = "indoors", N_("Indoors")

    indoors: Annotated[
        str,
        Choice([Option(key, name) for key, (name, _) in _INDOORS.items()]),
        Label(N_("Room"), N_("An open shed takes the moisture of its locality instead.")),
    ]

    def moisture(self) -> float:
        row, value = _INDOORS[self.indoors]
        return look_up(Lookup("H", _EQUILIBRIUM, value, RATIO, "INFOR Table 1", row))


class Locality(Site):
    tag, title, starter = "locality", N_("Open air, by locality"), {"locality": "Santiago"}

    locality: Annotated[
        str,
        Choice([Option(name, name) for name in sorted(_LOCALITIES, key=folded)]),
        Label(N_("Locality"), N_("Measured there, or calculated from its weather station.")),
    ]
    confirmed: Confirmed = False

    @property
    def is_sample(self) -> bool:
        return self.locality == self.starter["locality"] and not self.confirmed

    def moisture(self) -> float:
        row, name = _LOCALITIES[self.locality], self.locality
        if row["measured"]:
            return look_up(
                Lookup("H", _EQUILIBRIUM, int(row["measured"]), RATIO, "INFOR Table 3", name)
            )
        return _from_climate(
            float(row["temperature"]), float(row["humidity"]), "INFOR Table 4", name
        )


class ClimaticZone(Site):
    tag, title = "zone", N_("Open air, by climatic zone")

    zone: Annotated[
        str,
        Choice([Option(key, row_text(row)) for key, row in _ZONES.items()]),
        Label(N_("Zone"), N_("As in NCh 1079.")),
    ]

    def moisture(self) -> float:
        row = _ZONES[self.zone]
        value = int(row["moisture"])
        look_up(Lookup("H", _EQUILIBRIUM, value, RATIO, "INFOR Table 7", row_text(row)))
        record(READINGS["zone"])
        return value


class Climate(Site):
    tag, title, starter = "humidity", N_("By climate"), {"temperature": 14, "humidity": 72}

    temperature: Annotated[
        float, Number(0, 40), Label(N_("Mean temperature, in °C"), N_("Over the year."))
    ]
    humidity: Annotated[
        float, Number(5, 100), Label(N_("Relative humidity, in %"), N_("Over the year."))
    ]

    def moisture(self) -> float:
        return _from_climate(self.temperature, self.humidity, "", N_("Given by the engineer"))


class ChileanSettings(WeatherSettings):
    buildups: Annotated[list[TabledBuildup], BUILDUP_COUNT, BUILDUPS] = []  # type: ignore[assignment]
    place: Comuna = ""
    wind: Annotated[ChileanWind, WIND] = ChileanWind()
    snow: Annotated[ChileanSnow, SNOW] = ChileanSnow()
    site: Annotated[
        Site,
        OneOf(Indoors, Locality, ClimaticZone, Climate),
        Label(N_("Moisture of the site"), N_("For each timber that has no moisture of its own.")),
    ] = Indoors(indoors="closed")
    durations: Annotated[
        Durations,
        Label(N_("Durations of the loads"), N_("A shorter load meets a stronger timber.")),
    ] = Durations()

    @property
    def has_samples(self) -> bool:
        return super().has_samples or self.site.is_sample

    @property
    def seismic_zone(self) -> str | None:
        return COMUNAS[self.place]["zone"] if self.place else None

    def describe_place(self) -> None:
        describe_comuna(self.place)

    def sheet(self) -> Sheet:
        sheet = super().sheet()
        with part(sheet, "site", N_("Moisture of the site")):
            self.site.moisture()
        return sheet
