"""What a Eurocode project sets once for its actions: the annex, the use and the durations."""

from typing import Annotated, Any

from norms.codes.europe.en1990.weather import GivenSnow, GivenWind
from norms.loads.combinations import family
from norms.loads.weather import SNOW, WIND, WeatherSettings
from norms.schema.durations import DAY, YEAR, seconds_in
from norms.schema.fields import Choice, Label, Model, Option
from norms.sheet.text import N_

# From the longest to the shortest.
DURATIONS = {
    "permanent": N_("Permanent"),
    "long": N_("Long"),
    "medium": N_("Medium"),
    "short": N_("Short"),
    "instantaneous": N_("Instantaneous"),
}


class _ClassOrTime(Choice):
    """A time falls in its class of EN 1995-1-1 2.3.1.2. None makes a load instantaneous."""

    def read(self, value: object, settings: Any) -> str:
        if not isinstance(value, str) or not value[:1].isdigit():
            return super().read(value, settings)
        seconds = seconds_in(value[:30])
        if seconds > 10 * YEAR:
            return "permanent"
        if seconds >= 180 * DAY:
            return "long"
        return "medium" if seconds >= 7 * DAY else "short"


Duration = Annotated[str, _ClassOrTime([Option(key, name) for key, name in DURATIONS.items()])]
_CLASS, _USUAL = N_("Its class of duration, for kmod."), N_("The usual one")


class Durations(Model):
    L: Annotated[Duration | None, Label(N_("Live load"), _CLASS, blank=_USUAL)] = None
    Lr: Annotated[Duration | None, Label(N_("Roof live load"), _CLASS, blank=_USUAL)] = None
    S: Annotated[Duration | None, Label(N_("Snow"), _CLASS, blank=_USUAL)] = None
    W: Annotated[Duration | None, Label(N_("Wind"), _CLASS, blank=_USUAL)] = None
    E: Annotated[Duration | None, Label(N_("Earthquake"), _CLASS, blank=_USUAL)] = None


class ActionSettings(WeatherSettings):
    wind: Annotated[GivenWind, WIND] = GivenWind()
    snow: Annotated[GivenSnow, SNOW] = GivenSnow()
    annex: Annotated[
        str,
        Choice(
            [
                Option("recommended", N_("Recommended values")),
                Option("spain", N_("Spain, CTE actions")),
            ]
        ),
        Label(
            N_("National values"),
            N_("The Spanish ones also bring the three CTE deflection limits."),
        ),
    ] = "recommended"
    category: Annotated[
        str,
        Choice(
            [
                Option("housing", N_("Housing and offices")),
                Option("public", N_("Public use and shops")),
            ]
        ),
        Label(N_("Use of the building"), N_("Sets ψ for live loads that are typed.")),
    ] = "housing"
    above_1000_m: Annotated[
        bool, Label(N_("Above 1000 m"), N_("Snow then stays longer, and counts for more."))
    ] = False
    durations: Annotated[
        Durations,
        Label(N_("Durations of the loads"), N_("A shorter load meets a stronger timber.")),
    ] = Durations()

    def duration_of(self, case: str) -> str:
        case = family(case)
        if given := vars(self.durations).get(case):
            return str(given)
        lasting_snow = case == "S" and self.above_1000_m
        if case in ("D", "T"):
            return "permanent"
        if case == "E":
            return "instantaneous"
        return "medium" if case == "L" or lasting_snow else "short"
