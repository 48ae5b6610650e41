"""The static method: the site, the base shear and its share at each level."""

from math import inf
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator

from norms.codes.peru.e030 import READINGS
from norms.elements.lateral.actions import (
    OF_CATEGORY,
    OF_THE_PLACE,
    Action,
    DriftRule,
    PeriodRule,
    Redundancy,
    Source,
    height_factors,
    note_sample_site,
    require_a_place,
    seismic_weights,
    seismic_zone,
    spread_upwards,
    whole_weight,
)
from norms.elements.lateral.building import Building
from norms.elements.lateral.construction import engineers
from norms.schema.fields import Choice, Label, Number, Option
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import RATIO, SPAN, Amount, Force, Ratio

_SOILS = {row["soil"]: row for row in read_table(__file__, "soils.csv")}
_ZONES = {"4": 0.45, "3": 0.35, "2": 0.25, "1": 0.10}
# Its name, U, and the share of the live load that counts as weight.
_CATEGORIES = {
    "C": (N_("C: common, as houses and offices"), 1.0, 0.25),
    "B": (N_("B: important"), 1.3, 0.5),
    "A2": (N_("A2: essential"), 1.5, 0.5),
}
_TALLEST = 30_000
_ZONE, _SOIL = N_("Zone {zone}"), N_("Soil factor")
_PLATEAU, _LONG = N_("End of the plateau, in s"), N_("Start of constant displacement, in s")
_PERIOD, _STUDY = N_("Period, in s"), N_("From a site study, or from an earlier edition.")
_OF_THE_TABLE = N_("The table's")
_REDUNDANCY = Redundancy(
    0.3, 1.25, "E.030 art. 53", N_("Its line takes 30 % or more of the storey's shear")
)


@formula("y", N_("Interpolated"), "E.030 art. 17")
def by_velocity(y_1: Ratio, y_2: Ratio, V_s: Ratio, V_1: Ratio, V_2: Ratio) -> Ratio:
    return y_1 + (y_2 - y_1) * (V_1 - V_s) / (V_1 - V_2)


@formula("C", N_("Amplification factor"), "E.030 art. 18")
def amplification(T: Ratio, T_P: Ratio, T_L: Ratio) -> Ratio:
    if T <= T_P:
        return 2.5
    if T <= T_L:
        return 2.5 * T_P / T
    return 2.5 * T_P * T_L / T**2


@formula("R", N_("Reduction factor"), "E.030 art. 26")
def reduction(R_0: Ratio, I_a: Ratio, I_p: Ratio) -> Ratio:
    return R_0 * I_a * I_p


@formula("V", N_("Base shear"), "E.030 art. 34")
def base_shear(Z: Ratio, U: Ratio, S: Ratio, C: Ratio, R: Ratio, P: Force) -> Force:
    return Z * U * S * max(C / R, 0.11) * P


@formula("k", N_("Exponent of the height"), "E.030 art. 35")
def exponent(T: Ratio) -> Ratio:
    if T <= 0.5:
        return 1
    return min(0.75 + 0.5 * T, 2)


@formula("c", N_("From elastic to real drift"), "E.030 art. 50")
def drift_factor(R: Ratio, I_a: Ratio, I_p: Ratio) -> Ratio:
    if I_a * I_p < 1:
        return 0.85 * R
    return 0.75 * R


def _read(symbol: str, title: Text, value: float, article: int, row: Words) -> float:
    return look_up(Lookup(symbol, title, value, RATIO, f"E.030 art. {article}", row))


class Static(Source):
    tag, title = "zone", N_("E.030, static method")
    starter = {"zone": "4", "soil": "S2"}
    clause = "E.030 art. 17, 33"

    zone: Annotated[
        str,
        Choice(
            [*(Option(key, _ZONE(zone=key), detail=z) for key, z in _ZONES.items()), OF_THE_PLACE]
        ),
        Label(N_("Seismic zone"), N_("From the norm's map.")),
    ]
    soil: Annotated[
        str,
        Choice([*(Option(key, key) for key in _SOILS), Option("other", N_("None of these"))]),
        Label(N_("Soil"), N_("From the soil study.")),
    ]
    category: Annotated[
        str,
        Choice([Option(key, name) for key, (name, *_) in _CATEGORIES.items()]),
        Label(N_("Category"), N_("By the use of the building.")),
    ] = "C"
    vs30: Annotated[
        float | None,
        Number(20, 5000),
        Label(
            N_("Vs30, in m/s"),
            N_("The mean speed of shear waves in the soil."),
            more=True,
            blank=N_("The soft end of its class"),
        ),
    ] = None
    period: Annotated[
        float | None,
        Number(0.01, 5),
        Label(_PERIOD, N_("From your own analysis, for both directions."), True, N_("Not known")),
    ] = None
    Ia: Annotated[
        float, Number(0.3, 1), Label(N_("Irregularity in height, Ia"), N_("1 if regular."), True)
    ] = 1.0
    Ip: Annotated[
        float, Number(0.3, 1), Label(N_("Irregularity in plan, Ip"), N_("1 if regular."), True)
    ] = 1.0
    S: Annotated[float | None, Number(0.5, 4), Label(_SOIL, _STUDY, True, _OF_THE_TABLE)] = None
    Tp: Annotated[float | None, Number(0.1, 3), Label(_PLATEAU, _STUDY, True, _OF_THE_TABLE)] = None
    TL: Annotated[float | None, Number(1, 10), Label(_LONG, _STUDY, True, _OF_THE_TABLE)] = None

    @model_validator(mode="after")
    def _suits_the_site(self, info: ValidationInfo) -> Self:
        require_a_place(self.zone, info.context)
        if self.vs30 is not None and self.soil in _SOILS:
            high, low = self._ends("vs30")
            if not low <= self.vs30 <= high:
                cause = N_("soil {soil} has from {low} to {high} m/s")
                raise Refusal(cause(soil=self.soil, low=low, high=high), "vs30")
        return self

    def _ends(self, column: str) -> tuple[float, float]:
        row = _SOILS[self.soil]
        return float(row[f"{column}_stiff"]), float(row[f"{column}_soft"])

    def _of_the_site(self, symbol: str, title: Text, column: str, given: float | None) -> float:
        if given is not None:
            return engineers(symbol, title, given, RATIO)
        stiff, soft = self._ends(column)
        if self.vs30 is None or stiff == soft:
            row = N_("Soil {soil}, zone {zone}")(soil=self.soil, zone=self.zone)
            return _read(symbol, title, soft, 17, row)
        between = by_velocity.named(symbol, title)
        return between(stiff, soft, self.vs30, *self._ends("vs30"))

    def _require_scope(self, building: Building) -> None:
        is_tabulated = self.soil in _SOILS and _SOILS[self.soil][f"zone{self.zone}_soft"]
        if not is_tabulated and None in (self.S, self.Tp, self.TL):
            raise OutsideNorm(N_("This soil needs a site study. Give S, Tp and TL from it."))
        if self.zone == "1":
            return
        if building.height > _TALLEST:
            cause = N_("The building is too tall for the static method: {height}, over {limit}.")
            raise OutsideNorm(
                cause(height=Amount(building.height, SPAN), limit=Amount(_TALLEST, SPAN))
            )
        if self.Ia * self.Ip < 1:
            raise OutsideNorm(
                N_("Outside zone 1, an irregular timber building needs a dynamic analysis.")
            )

    def action(self, building: Building, case: str, settings: Any) -> Action:
        if self == type(self).model_validate(self.starter):
            note_sample_site()
        return self.model_copy(
            update={"zone": seismic_zone(self.zone, settings, "E.030 Annex II")}
        )._action(building)

    def _action(self, building: Building) -> Action:
        source = N_("E.030 (RM 183-2026-VIVIENDA) is taken from secondary sources.")
        note(NoteKind.SOURCE, source)
        self._require_scope(building)
        if self.Ia * self.Ip == 1:
            regular = N_("The building is regular in plan and in height. That is not checked here.")
            note(NoteKind.ASSUMPTION, regular, "E.030 art. 26")
            if building.has_offsets:
                doubt = N_(
                    "The building is taken as regular, but its storeys differ in plan. Check its "
                    "irregularities, and give Ia and Ip."
                )
                open_point(PointKind.UNCHECKED, doubt, "E.030 art. 26", "earthquake.Ia")
        note(NoteKind.ASSUMPTION, OF_CATEGORY(category=self.category), "E.030 art. 19")
        category, importance, live = _CATEGORIES[self.category]
        z = _read("Z", N_("Zone factor"), _ZONES[self.zone], 11, _ZONE(zone=self.zone))
        u = _read("U", N_("Use factor"), importance, 19, category)
        s = self._of_the_site("S", _SOIL, f"zone{self.zone}", self.S)
        c, k = self._spectrum()
        r = reduction(_read("R_0", N_("Basic reduction"), 7, 22, N_("Timber")), self.Ia, self.Ip)
        weights = seismic_weights(building, live, 0.8, 0.25, "E.030 art. 31")
        shear = base_shear(z, u, s, c, r, whole_weight(weights, "E.030 art. 31"))
        factors = height_factors(building, k)
        pushes, centres = spread_upwards(building, shear, weights, factors, "E.030 art. 35")
        drift = DriftRule(100, "E.030 art. 50, 51", drift_factor(r, self.Ia, self.Ip))
        together = N_("All of one direction's forces act with 30 % of the other's.")
        note(NoteKind.REMARK, together, "E.030 art. 33.3")
        record(READINGS["redundancy"])
        # Past 0.5 s, the forces gather higher up the building.
        is_spread = self.period is None and len(weights) > 1
        period = PeriodRule(0.85, "E.030 art. 36.2, 36.3", 0.5 if is_spread else inf)
        return Action(
            self.title,
            pushes,
            centres,
            orthogonal=0.3,
            drift=drift,
            redundancy=_REDUNDANCY,
            weights=weights,
            period=period,
        )

    def _spectrum(self) -> tuple[float, float]:
        """C and k."""
        plateau = self._of_the_site("T_P", _PLATEAU, "Tp", self.Tp)
        long = self._of_the_site("T_L", _LONG, "TL", self.TL)
        if self.period is None:
            c = _read("C", N_("Amplification factor"), 2.5, 18, N_("Its largest value"))
            record(READINGS["period"])
            return c, 1.0
        period = engineers("T", _PERIOD, self.period, RATIO)
        return amplification(period, plateau, max(long, plateau)), exponent(period)
