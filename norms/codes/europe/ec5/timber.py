"""Design strengths, and what every Eurocode 5 sheet starts with."""

from collections.abc import Sequence
from typing import Annotated

from norms.codes.europe import en1990
from norms.codes.europe.ec5.materials import FAMILIES, LVL, LaminatedVeneer, Material
from norms.codes.europe.en1990 import combinations
from norms.codes.europe.en1990.loads import Occupancy, design_duration
from norms.codes.europe.en1990.settings import DURATIONS, ActionSettings, OwnFactor, own_factor
from norms.elements.members.checks.loading import Cases, Loading
from norms.elements.members.forces.deflections import Stiffness
from norms.elements.sections import real_size
from norms.loads.combinations import Combination, families, in_order
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Model, Number
from norms.schema.tree import fields_of
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, MaterialCard, NoteKind, Sheet
from norms.sheet.recording import look_up, note, product, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import RATIO, STRESS, Ratio, Size, Span, Stress, in_base_units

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


_PARTIAL_FACTORS = {"sawn": 1.3, "glulam": 1.25, "lvl": 1.2, "connections": 1.3}
_FLAT_CROSSED_K_DEF = {"1": 0.8, "2": 1.0, "3": 2.5}
_LONGEST_LVL = 25_000.0  # mm, taken for a piece whose length is not known


class OwnMaterialFactors(Model):
    sawn: Annotated[OwnFactor, own_factor(N_("γM, sawn timber"), joined("", 1.3))] = None
    glulam: Annotated[OwnFactor, own_factor(N_("γM, glulam"), joined("", 1.25))] = None
    lvl: Annotated[OwnFactor, own_factor(N_("γM, LVL"), joined("", 1.2))] = None
    connections: Annotated[OwnFactor, own_factor(N_("γM, connections"), joined("", 1.3))] = None


class EurocodeSettings(ActionSettings):
    crack_factor: Annotated[
        float,
        Number(0.3, 1),
        Label(N_("Crack factor kcr"), N_("The share of the width that takes shear.")),
    ] = 0.67
    material_factors: Annotated[
        OwnMaterialFactors,
        Label(
            N_("Own partial factors of materials"),
            N_("For another national annex. Each sheet says that it is yours."),
            more=True,
        ),
    ] = OwnMaterialFactors()

    def partial_factor(self, material: str) -> float:
        """Writes γM of sawn, glulam, lvl or connections."""
        own, title = getattr(self.material_factors, material), N_("Partial factor")
        name = fields_of(OwnMaterialFactors)[material].label.title
        if own:
            note(
                NoteKind.OVERRIDE,
                N_("{factor} = {value} is the engineer's.")(factor=name, value=own),
            )
        value = own or _PARTIAL_FACTORS[material]
        return look_up(Lookup("gamma_M", title, value, RATIO, EC5, name, bool(own)))


@formula("f_d", N_("Design strength"), EC5)
def design_strength(k_mod: Ratio, f_k: Stress, gamma_M: Ratio) -> Stress:
    return k_mod * f_k / gamma_M


@formula("k_h", _DEPTH_FACTOR, EC5, units={"h": "mm"})
def sawn_depth_factor(h: Size) -> Ratio:
    return min((150 / h) ** 0.2, 1.3)


@formula("k_h", _DEPTH_FACTOR, EC5, units={"h": "mm"})
def glulam_depth_factor(h: Size) -> Ratio:
    return min((600 / h) ** 0.1, 1.1)


@formula("k_h", _DEPTH_FACTOR, f"{EC5} 3.4", units={"h": "mm"})
def lvl_depth_factor(h: Size) -> Ratio:
    return min((300 / h) ** 0.15, 1.1)


@formula("k_l", N_("Length factor"), f"{EC5} 3.4", units={"l": "mm"})
def lvl_length_factor(l: Span) -> Ratio:
    return min((3000 / l) ** 0.075, 1.1)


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
        self.family_name = FAMILIES.get(self.family, LVL)
        # Of LVL: whether it lies flat, whether shear may cross its veneers, and its length.
        self.flatwise, self.sheared_across, self.length = section.b > section.h, True, _LONGEST_LVL
        self.gains_by_depth = True
        self.uses = {load.category for load in loads if isinstance(load, Occupancy)}
        self.variables: tuple[combinations.Variable, ...] = ()

    @property
    def k_def(self) -> float:
        material = self.material
        is_crossed = isinstance(material, LaminatedVeneer) and material.lvl.endswith("C")
        table = _FLAT_CROSSED_K_DEF if is_crossed and self.flatwise else _K_DEF
        return material.k_def or table[material.service_class]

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
        gamma = settings.factors()
        if duration := design_duration(self.loads):
            note(
                NoteKind.OVERRIDE,
                N_("The design values are the engineer's, and are used as they are."),
            )
            return combinations.with_design_values(duration, gamma, "D" in names)
        use = settings.use_among(self.uses)
        acting = in_order(cases.names - {"D"})
        self.variables = tuple(
            combinations.variable(c, settings, use, cases.long_term) for c in acting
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
        return combinations.ultimate(self.variables, gamma)

    def value(self, key: str) -> Lookup:
        table, is_flat = self.values.table, self.flatwise or (key == "fv_k" and self.sheared_across)
        return table.get(f"{key}_flat" if is_flat else key, table[key])

    def tabulated(self, key: str) -> float:
        return look_up(self.value(key))

    def stiffness(self, side: str) -> Stiffness:
        factor("k_def", N_("Creep factor"), self.k_def, self._service_class)
        return Stiffness(self.tabulated("E0_mean"), self.tabulated("G_mean"))

    def strength(self, key: str, duration: str, symbol: str, side: str = "") -> float:
        """`side` is the dimension that earns a depth factor, in bending and in tension."""
        characteristic = self.tabulated(key)
        k_mod = modification_factor(self.material.service_class, duration)
        partial = self.settings.partial_factor(
            self.family if self.family in _PARTIAL_FACTORS else "sawn"
        )
        if self.family == "lvl":
            factors = self._veneer_factors(key, side)
        else:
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

    def _veneer_factors(self, key: str, side: str) -> dict[str, float]:
        if key == "fc0_k" and self.material.service_class != "1":
            return {"k_w": factor("k_w", N_("Moisture factor"), 0.83, self._service_class)}
        if key == "ft0_k":
            return {"k_l": lvl_length_factor(self.length)}
        depth = getattr(self.section, side or "h")
        if key == "fm_k" and not self.flatwise and side == "h":
            return {"k_h": lvl_depth_factor(depth)}
        if key == "fm_k" and self.flatwise and side == "b":
            return {"k_h": lvl_depth_factor.named("k_h", h="b")(depth)}
        return {}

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
