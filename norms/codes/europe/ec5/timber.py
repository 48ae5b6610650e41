"""Design strengths, and what every Eurocode 5 sheet starts with."""

from collections.abc import Sequence
from typing import Annotated

from norms.codes.europe import en1990
from norms.codes.europe.ec5.materials import FAMILIES, Material
from norms.codes.europe.en1990 import combinations
from norms.codes.europe.en1990.loads import Occupancy, design_duration
from norms.codes.europe.en1990.settings import DURATIONS, ActionSettings
from norms.elements.members.checks.loading import Cases, Loading
from norms.elements.members.forces.deflections import Stiffness
from norms.elements.sections import real_size
from norms.loads.combinations import Combination, families, in_order
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Model, Number
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, MaterialCard, NoteKind, Sheet
from norms.sheet.recording import look_up, note, product, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import RATIO, STRESS, Ratio, Size, Stress, in_base_units

EC5 = "EN 1995-1-1"
_DRY, _EXPOSED = (0.6, 0.7, 0.8, 0.9, 1.1), (0.5, 0.55, 0.65, 0.7, 0.9)
_K_MOD = {
    key: dict(zip(DURATIONS, row, strict=True))
    for key, row in zip("123", (_DRY, _DRY, _EXPOSED), strict=True)
}
_K_DEF = {"1": 0.6, "2": 0.8, "3": 2.0}
_DENSEST_FOR_KH = in_base_units(700, "kgf/m3")
_DEPTH_FACTOR = N_("Depth factor")
_SOURCE = N_(
    "This sheet follows EN 1995-1-1:2004 with A1. Its rules and class values are taken from "
    "handbooks and open tables, not from the text of the standards."
)


class EurocodeSettings(ActionSettings):
    crack_factor: Annotated[
        float,
        Number(0.3, 1),
        Label(N_("Crack factor kcr"), N_("The share of the width that takes shear.")),
    ] = 0.67


@formula("f_d", N_("Design strength"), EC5)
def design_strength(k_mod: Ratio, f_k: Stress, gamma_M: Ratio) -> Stress:
    return k_mod * f_k / gamma_M


@formula("k_h", _DEPTH_FACTOR, EC5, units={"h": "mm"})
def sawn_depth_factor(h: Size) -> Ratio:
    return min((150 / h) ** 0.2, 1.3)


@formula("k_h", _DEPTH_FACTOR, EC5, units={"h": "mm"})
def glulam_depth_factor(h: Size) -> Ratio:
    return min((600 / h) ** 0.1, 1.1)


def factor(symbol: str, title: Text, value: float, reason: Words) -> float:
    return look_up(Lookup(symbol, title, value, RATIO, EC5, reason))


def modification_factor(service_class: str, duration: str) -> float:
    row = joined(", ", DURATIONS[duration], N_("service class {number}")(number=service_class))
    return factor("k_mod", N_("Modification factor"), _K_MOD[service_class][duration], row)


class Timber:
    """Each method writes its steps."""

    def __init__(
        self,
        material: Material,
        section: Section,
        sharing: bool,
        settings: EurocodeSettings,
        loads: Sequence[Model],
    ) -> None:
        self.material, self.section, self.load_sharing = material, section, sharing
        self.settings, self.loads, self.values = settings, loads, material.values()
        self.family, self.glulam = self.values.family, self.values.family == "glulam"
        self.k_def = material.k_def or _K_DEF[material.service_class]
        self.gains_by_depth = True
        self.uses = {load.category for load in loads if isinstance(load, Occupancy)}
        self.variables: tuple[combinations.Variable, ...] = ()

    def open_sheet(self, sheet: Sheet) -> Loading:
        name = joined(", ", self.values.name, self._service_class)
        sheet.material = MaterialCard(name, tuple(self.values.table.values()), self.values.notes)
        sheet.section = real_size(self.section)
        sheet.uses = self.uses = self.uses | sheet.uses
        note(NoteKind.SOURCE, _SOURCE)
        for remark in self.values.notes:
            record(remark)
        if self.load_sharing:
            note(
                NoteKind.REQUIREMENT,
                N_("Load sharing must be assured: each piece works with those beside it."),
            )
        if self.material.k_def:
            note(NoteKind.OVERRIDE, N_("kdef = {value} is the engineer's.")(value=self.k_def))
        self._warn_if_graded_wet()
        return Loading(sheet, self.settings, lambda: self.tabulated("rho_mean"), self._combinations)

    @property
    def _service_class(self) -> Text:
        return N_("service class {number}")(number=self.material.service_class)

    def _warn_if_graded_wet(self) -> None:
        large = self.section.b * self.section.h > 20_000 and not self.section.round
        if (self.material.graded_moisture or 0) > (25 if large else 20):
            wet = N_(
                "This timber is graded wet (WET GRADED), so its fissures and "
                "warp were not graded and "
                "may appear as it dries. Give a larger kdef if it dries under load."
            )
            note(NoteKind.WARNING, wet, "AITIM 4.4.3.2")

    def _combinations(self, cases: Cases) -> Sequence[Combination]:
        settings, names = self.settings, families(cases.names)
        favourable = 0.8 if settings.annex == "spain" else 1.0
        if duration := design_duration(self.loads):
            note(
                NoteKind.OVERRIDE,
                N_("The design values are the engineer's, and are used as they are."),
            )
            return combinations.with_design_values(duration, favourable, "D" in names)
        public = "public" in (settings.category, *self.uses)
        acting = in_order(cases.names - {"D"})
        self.variables = tuple(
            combinations.variable(c, settings, public, cases.long_term) for c in acting
        )
        applies = {
            "other_actions": names & {"E", "T"},
            "maintenance": "Lr" in names,
            "long_term": cases.long_term,
        }
        for key in (key for key, it_applies in applies.items() if it_applies):
            record(en1990.READINGS[key])
        for case, given in settings.durations:
            if given and case in names:
                text = N_("The duration of {case}, {duration}, is the engineer's.")
                note(NoteKind.OVERRIDE, text(case=case, duration=DURATIONS[given]))
        return combinations.ultimate(self.variables, favourable)

    def tabulated(self, key: str) -> float:
        return look_up(self.values.table[key])

    def stiffness(self, side: str) -> Stiffness:
        factor("k_def", N_("Creep factor"), self.k_def, self._service_class)
        return Stiffness(self.tabulated("E0_mean"), self.tabulated("G_mean"))

    def strength(self, key: str, duration: str, symbol: str, side: str = "") -> float:
        """`side` is the dimension that earns a depth factor, in bending and in tension."""
        characteristic = self.tabulated(key)
        k_mod = modification_factor(self.material.service_class, duration)
        partial = factor(
            "gamma_M", N_("Partial factor"), 1.25 if self.glulam else 1.3, FAMILIES[self.family]
        )
        factors = self._depth_factor(side) if side and self.gains_by_depth else {}
        if self.load_sharing:
            factors["k_sys"] = factor(
                "k_sys", N_("Load-sharing factor"), 1.1, N_("Members that work together")
            )
        formula = design_strength.named(
            "f_d" if factors else symbol, f_k=self.values.table[key].symbol
        )
        value = formula(k_mod, characteristic, partial)
        return (
            product(symbol, N_("With its other factors"), STRESS, ("f_d", value), factors, EC5)
            if factors
            else value
        )

    def _depth_factor(self, side: str) -> dict[str, float]:
        depth, light = (
            getattr(self.section, side),
            self.values.table["rho_k"].value <= _DENSEST_FOR_KH,
        )
        if (
            self.section.round
            or depth >= (600 if self.glulam else 150)
            or not (light or self.glulam)
        ):
            return {}
        return {
            "k_h": (glulam_depth_factor if self.glulam else sawn_depth_factor).named("k_h", h=side)(
                depth
            )
        }
