"""Articles 4.5 and 4.6: the allowable stresses and the modulus that a member may use."""

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.materials import Material, table_readings
from norms.elements.members.forces.deflections import Stiffness
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, record
from norms.sheet.text import N_
from norms.sheet.units import RATIO, Ratio, Size, Stress

_SIZE_IN_TABLES = 290
_SHARED = Lookup(
    "K_s", N_("Load-sharing factor"), 1.1, RATIO, "E.010 4.5.2", N_("Members that work together")
)


@formula(
    "F_T", N_("Size factor"), "E.010 ch. 1, 11.4", units={"h": "mm"}, notes=(READINGS["size"],)
)
def size_factor(h: Size) -> Ratio:
    if h <= 290:
        return 1
    return (290 / h) ** (1 / 9)  # type: ignore[no-any-return]


@formula("f_s", N_("With load sharing"), "E.010 4.5.2", notes=(READINGS["sharing"],))
def shared_stress(K_s: Ratio, f: Stress) -> Stress:
    return K_s * f


@formula("f_m", N_("With the size factor"), "E.010 ch. 1, 11.4")
def sized_stress(F_T: Ratio, f: Stress) -> Stress:
    return F_T * f


class Timber:
    """Each method writes where its value comes from, and names it for the formulas that follow."""

    def __init__(self, material: Material, load_sharing: bool) -> None:
        self.material, self.load_sharing = material, load_sharing
        self.card = material.card()
        self._values = {lookup.symbol: lookup for lookup in self.card.values}

    def introduce(self, sheet: Sheet) -> None:
        sheet.material = self.card
        for remark in self.card.notes:
            if remark.kind is NoteKind.OVERRIDE:
                record(remark)
        if self.load_sharing:
            together = N_("Load sharing must be assured: each piece works with those beside it.")
            note(NoteKind.REQUIREMENT, together, "E.010 4.5.2, 4.6.2")

    def _tabulated(self, symbol: str, printed_as: str = "") -> float:
        value = look_up(self._values[symbol].renamed(printed_as or symbol))
        for reading in table_readings(self.material, symbol):
            record(reading)
        return value

    def _stress(self, symbol: str, printed_as: str = "") -> float:
        printed_as = printed_as or symbol
        if not self.load_sharing:
            return self._tabulated(symbol, printed_as)
        tabulated = self._tabulated(symbol, f"{symbol}_tab")
        return shared_stress.named(printed_as, f=f"{symbol}_tab")(look_up(_SHARED), tabulated)

    def bending(self, depth: float, symbol: str = "f_m", side: str = "h") -> float:
        if depth <= _SIZE_IN_TABLES:
            return self._stress("f_m", symbol)
        stress = self._stress("f_m", "f_m_290")
        factor = size_factor.named("F_T", h=side)(depth)
        return sized_stress.named(symbol, f="f_m_290")(factor, stress)

    def tension(self) -> float:
        return self._stress("f_t")

    def compression(self) -> float:
        return self._stress("f_c")

    def shear(self) -> float:
        return self._stress("f_v")

    def bearing(self) -> float:
        value = self._tabulated("f_c_perp")
        if self.load_sharing:
            record(READINGS["sharing"])
        return value

    def modulus(self) -> float:
        return self._tabulated("E_prom" if self.load_sharing else "E_min", "E")

    def stiffness(self, side: str) -> Stiffness:
        return Stiffness(self.modulus())

    def unit_weight(self) -> float:
        return self._tabulated("gamma")
