"""What a Eurocode project sets once for its actions: the annex, the use and the durations."""

from collections.abc import Collection
from typing import Annotated, Any, NamedTuple, Self

from pydantic import model_validator

from norms.codes.europe.en1990.cte import PROVINCES, Place
from norms.codes.europe.en1990.weather import GivenSnow, GivenWind, at_place
from norms.loads.combinations import family
from norms.loads.weather import NOT_SET, SNOW, WIND, WeatherSettings
from norms.schema.durations import DAY, YEAR, seconds_in
from norms.schema.fields import Choice, Label, Model, Number, Option, Quantity
from norms.schema.suggested import Suggested
from norms.schema.tree import fields_of
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SPAN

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


class ActionFactors(NamedTuple):
    dead: float
    favourable: float
    variable: float


_OTHER_ANNEX = N_("For another national annex. Each sheet says that it is yours.")
OwnFactor = Annotated[float, Number(1, 2.5)] | None


def own_factor(title: Text, usual: Text) -> Label:
    return Label(title, _OTHER_ANNEX, blank=usual)


class OwnActionFactors(Model):
    gamma_G: Annotated[OwnFactor, own_factor(N_("γG, unfavourable"), joined("", 1.35))] = None
    gamma_G_inf: Annotated[
        Annotated[float, Number(0.5, 1)] | None, own_factor(N_("γG, favourable"), _USUAL)
    ] = None
    gamma_Q: Annotated[OwnFactor, own_factor(N_("γQ"), joined("", 1.5))] = None


class ActionSettings(WeatherSettings):
    place: Annotated[
        str,
        Suggested(60, names=lambda: list(PROVINCES)),
        Label(
            N_("Province"), N_("In Spain. It gives the zones of wind and of snow."), blank=NOT_SET
        ),
    ] = ""
    altitude: Annotated[
        Annotated[float, Quantity(SPAN, "0 m", "4000 m")] | None,
        Label(
            N_("Altitude"),
            N_("Of the site, for the snow."),
            blank=N_("That of the province's capital"),
        ),
    ] = None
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
                Option("storage", N_("Storage")),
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

    action_factors: Annotated[
        OwnActionFactors, Label(N_("Own partial factors of actions"), _OTHER_ANNEX, more=True)
    ] = OwnActionFactors()

    @model_validator(mode="after")
    def _weather_knows_its_place(self) -> Self:
        place = Place(self.place, self.altitude)
        vars(self).update(wind=at_place(self.wind, place), snow=at_place(self.snow, place))
        return self

    @property
    def is_high(self) -> bool:
        return self.above_1000_m or (Place(self.place, self.altitude).height or 0) > 1000e3

    def describe_place(self) -> None:
        row = PROVINCES[self.place]
        text = N_(
            "Its capital, {capital}, stands at {altitude} m, in wind zone {wind} and winter zone "
            "{winter}."
        )
        note(
            NoteKind.REMARK,
            text(
                capital=row["capital"],
                altitude=row["altitude_m"],
                wind=row["wind"] or "—",
                winter=row["winter"],
            ),
            "CTE DB SE-AE",
        )

    def factors(self) -> ActionFactors:
        """Notes on the open sheet each one that is the engineer's."""
        own, favourable = self.action_factors, 0.8 if self.annex == "spain" else 1.0
        for name, value in own:
            if value:
                given = N_("{factor} = {value} is the engineer's.")
                note(
                    NoteKind.OVERRIDE,
                    given(factor=fields_of(type(own))[name].label.title, value=value),
                )
        return ActionFactors(own.gamma_G or 1.35, own.gamma_G_inf or favourable, own.gamma_Q or 1.5)

    def use_among(self, others: Collection[str]) -> str:
        """The category with the largest ψ, of the project's and these."""
        uses = {self.category, *others}
        return next((use for use in ("storage", "public") if use in uses), "housing")

    def duration_of(self, case: str) -> str:
        case = family(case)
        if given := vars(self.durations).get(case):
            return str(given)
        lasting_snow = case == "S" and self.is_high
        if case in ("D", "T"):
            return "permanent"
        if case == "L" and self.category == "storage":
            return "long"
        if case == "E":
            return "instantaneous"
        return "medium" if case == "L" or lasting_snow else "short"
