"""The static method: the seismic coefficient, the base shear and its share at each level."""

from itertools import pairwise
from math import sqrt
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator

from norms.codes.chile.nch433 import READINGS
from norms.elements.lateral.actions import (
    OF_CATEGORY,
    OF_THE_PLACE,
    Action,
    DriftRule,
    Increase,
    PeriodRule,
    Source,
    note_sample_site,
    require_a_place,
    seismic_weights,
    seismic_zone,
    spread_upwards,
    whole_weight,
)
from norms.elements.lateral.building import Building
from norms.elements.lateral.construction import engineers
from norms.schema.fields import Choice, Items, Label, Number, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, record
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import RATIO, SPAN, Amount, Force, Ratio, Span

_CLAUSE = "NCh 433"
_ZONES = {"3": 0.4, "2": 0.3, "1": 0.2}
_IMPORTANCE = {"I": 0.6, "II": 1.0, "III": 1.2, "IV": 1.2}
# S, T′ and n.
_SOILS = {
    "A": (0.90, 0.20, 1.00),
    "B": (1.00, 0.35, 1.33),
    "C": (1.05, 0.45, 1.40),
    "D": (1.20, 0.85, 1.80),
    "E": (1.30, 1.35, 1.80),
}
_CROWDED = ("III", "IV")
_MOST_STOREYS, _TALLEST = 5, 20_000
DRIFT, _TWIST = DriftRule(500, _CLAUSE), DriftRule(1000, "NCh 433 5.9.3")
_FLEXIBLE_TOP = Increase(
    1.2, "NCh 433 6.2.6", N_("The top storey of two or more has no rigid diaphragm")
)
_ZONE, _COEFFICIENT = N_("Zone {zone}"), N_("Seismic coefficient")
_PERIOD, _IMPORTANCE_FACTOR = N_("Period, in s"), N_("Importance factor")
_OF_THE_TABLE, _LIVE_SHARE = N_("The table's"), N_("Share of the live load")


@formula("C", _COEFFICIENT, _CLAUSE)
def largest_coefficient(c_R: Ratio, S: Ratio, A_0: Ratio) -> Ratio:
    return c_R * S * A_0


@formula("C_T", N_("Coefficient for the period"), _CLAUSE)
def period_coefficient(S: Ratio, A_0: Ratio, R: Ratio, T_s: Ratio, T: Ratio, n: Ratio) -> Ratio:
    return 2.75 * S * A_0 / R * (T_s / T) ** n  # type: ignore[no-any-return]


@formula("C", _COEFFICIENT, _CLAUSE)
def bounded_coefficient(C_T: Ratio, c_R: Ratio, S: Ratio, A_0: Ratio) -> Ratio:
    return min(max(C_T, S * A_0 / 6), c_R * S * A_0)


@formula("V", N_("Base shear"), _CLAUSE)
def base_shear(C: Ratio, I: Ratio, P: Force) -> Force:
    return C * I * P


@formula("a", N_("Height factor, Ak"), "NCh 433 6.2.5")
def height_factor(h_a: Span, h_i: Span, H: Span) -> Ratio:
    return sqrt(1 - h_a / H) - sqrt(1 - h_i / H)


def _read(symbol: str, title: Text, value: float, row: Words) -> float:
    return look_up(Lookup(symbol, title, value, RATIO, _CLAUSE, row))


class Static(Source):
    tag, title = "zone", N_("NCh 433, static method")
    starter = {"zone": "3", "soil": "D"}
    clause = _CLAUSE

    zone: Annotated[
        str,
        Choice(
            [*(Option(key, _ZONE(zone=key), detail=a) for key, a in _ZONES.items()), OF_THE_PLACE]
        ),
        Label(N_("Seismic zone"), N_("From the norm's map.")),
    ]
    soil: Annotated[
        str,
        Choice(
            [
                *(Option(key, key) for key in _SOILS),
                Option("other", N_("None of these"), aliases=("F",)),
            ]
        ),
        Label(N_("Soil"), N_("From the soil study.")),
    ]
    category: Annotated[
        str,
        Choice([Option(key, key, detail=factor) for key, factor in _IMPORTANCE.items()]),
        Label(N_("Category"), N_("By the use of the building.")),
    ] = "II"
    edition: Annotated[
        str,
        Choice([Option("1996", N_("Of96, with DS 61")), Option("2026", "2026")]),
        Label(
            N_("Edition"),
            N_("That of 2026 applies from February 2027, and moves some comunas to another zone."),
        ),
    ] = "1996"
    live_share: Annotated[
        float | None,
        Number(0.25, 1),
        Label(
            _LIVE_SHARE,
            N_("That counts as seismic weight: 0.25, or 0.5 where crowds are usual."),
            more=True,
            blank=N_("By the category"),
        ),
    ] = None
    height_factors: Annotated[
        list[Annotated[float, Number(0.001, 1)]],
        Items(0, _MOST_STOREYS, N_("Height factor")),
        Label(
            N_("Height factors"),
            N_("One for each level from the lowest, in place of the norm's Ak."),
            more=True,
        ),
    ] = []
    period: Annotated[
        float | None,
        Number(0.01, 5),
        Label(_PERIOD, N_("From your own analysis, for both directions."), True, N_("Not known")),
    ] = None
    coefficient: Annotated[
        float | None,
        Number(0.02, 2),
        Label(_COEFFICIENT, N_("From a site study, or from another edition."), True, _OF_THE_TABLE),
    ] = None
    importance: Annotated[
        float | None,
        Number(0.6, 2),
        Label(_IMPORTANCE_FACTOR, N_("In place of the category's."), True, _OF_THE_TABLE),
    ] = None

    @model_validator(mode="after")
    def _has_a_zone(self, info: ValidationInfo) -> Self:
        require_a_place(self.zone, info.context)
        return self

    @property
    def storey_count(self) -> int | None:
        return len(self.height_factors) or None

    def _require_scope(self, building: Building) -> None:
        if self.soil not in _SOILS and self.coefficient is None:
            raise OutsideNorm(N_("This soil needs a site study. Give the coefficient from it."))
        if len(building.storeys) > _MOST_STOREYS or building.height > _TALLEST:
            cause = N_(
                "The building is too tall for the static method: it has {count} storeys and "
                "{height}, and the limits are 5 and 20 m."
            )
            height = Amount(building.height, SPAN)
            raise OutsideNorm(cause(count=len(building.storeys), height=height))

    def action(self, building: Building, case: str, settings: Any) -> Action:
        if self.edition == "1996":
            source = N_(
                "NCh 433 is taken from secondary sources. Its 2026 edition, with other values "
                "for timber, applies from February 2027."
            )
        else:
            source = N_(
                "NCh 433:2026 is taken from secondary sources, which give its R, its largest "
                "coefficient and its drift. The rest follows the earlier edition."
            )
        note(NoteKind.SOURCE, source)
        if self.edition == "2026" and self.zone == OF_THE_PLACE.key:
            moved = N_(
                "The 2026 edition moves some comunas, and its table is not at hand. Choose the "
                "zone."
            )
            open_point(PointKind.SAMPLE, moved, field="earthquake.zone")
        self._require_scope(building)
        is_platform = self.edition == "2026" and building.is_platform_frame
        c = self._coefficient(seismic_zone(self.zone, settings, "NCh 433 Table 4.1"), is_platform)
        if self.importance is None:
            row = N_("Category {category}")(category=self.category)
            note(NoteKind.ASSUMPTION, OF_CATEGORY(category=self.category), _CLAUSE)
            importance = _read("I", _IMPORTANCE_FACTOR, _IMPORTANCE[self.category], row)
        else:
            importance = engineers("I", _IMPORTANCE_FACTOR, self.importance, RATIO)
        share = self._live_share()
        weights = seismic_weights(building, share, 1.0, share, _CLAUSE)
        shear = base_shear(c, importance, whole_weight(weights, _CLAUSE))
        pushes, centres = spread_upwards(building, shear, weights, self._factors(building), _CLAUSE)
        record(READINGS["drift"])
        if self == type(self).model_validate(self.starter):
            note_sample_site()
        top = _FLEXIBLE_TOP if len(building.storeys) > 1 else None
        drift = DriftRule(400, "NCh 433:2026 Table 5") if is_platform else DRIFT
        period = PeriodRule(1.0, "NCh 433 6.2.4")
        return Action(
            self.title,
            pushes,
            centres,
            drift=drift,
            flexible_top=top,
            twist=_TWIST,
            weights=weights,
            period=period,
        )

    def _coefficient(self, zone: str, is_platform: bool) -> float:
        if self.coefficient is not None:
            return engineers("C", _COEFFICIENT, self.coefficient, RATIO)
        soil, (factor, soil_period, power) = N_("Soil {soil}")(soil=self.soil), _SOILS[self.soil]
        a = _read("A_0", N_("Ground acceleration, over g"), _ZONES[zone], _ZONE(zone=zone))
        s = _read("S", N_("Soil factor"), factor, soil)
        system = N_("Platform frame") if is_platform else N_("Timber")
        r = _read("R", N_("Reduction factor"), 6.5 if is_platform else 5.5, system)
        most = _read(
            "c_R", N_("Factor of the largest coefficient"), 0.35 if is_platform else 0.4, system
        )
        if self.period is None:
            return largest_coefficient(most, s, a)
        of_soil = _read("T_s", N_("Period of the soil, T′, in s"), soil_period, soil)
        n = _read("n", N_("Exponent of the soil"), power, soil)
        period = engineers("T", _PERIOD, self.period, RATIO)
        return bounded_coefficient(period_coefficient(s, a, r, of_soil, period, n), most, s, a)

    def _live_share(self) -> float:
        if self.live_share is not None:
            return engineers("psi", _LIVE_SHARE, self.live_share, RATIO)
        crowded = self.category in _CROWDED
        row = N_("Crowds are usual") if crowded else N_("Crowds are not usual")
        share = look_up(
            Lookup("psi", _LIVE_SHARE, 0.5 if crowded else 0.25, RATIO, "NCh 433 5.5.1", row)
        )
        record(READINGS["live_share"])
        return share

    def _factors(self, building: Building) -> list[float]:
        if self.height_factors:
            given = enumerate(self.height_factors, 1)
            return [engineers(f"a_{n}", N_("Height factor"), factor, RATIO) for n, factor in given]
        heights = [0.0, *(level.elevation for level in building.levels)]
        return [
            height_factor.named(f"a_{n}", h_a=f"h_{n - 1}", h_i=f"h_{n}")(*ends, heights[-1])
            for n, ends in enumerate(pairwise(heights), 1)
        ]
