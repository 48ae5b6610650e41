"""EN 1995-1-2: the reduced cross-section."""

from collections.abc import Sequence
from functools import partial

from norms.codes.europe.ec5 import READINGS
from norms.codes.europe.ec5.timber import Timber
from norms.codes.europe.en1990.combinations import in_fire
from norms.codes.europe.en1990.loads import design_duration
from norms.elements.members.checks.fire import Charring
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, record
from norms.sheet.text import N_
from norms.sheet.units import RATIO, PerVolume, Ratio, Size, Stress, in_base_units

FIRE = "EN 1995-1-2"
_RATE = N_("Charring rate, in mm/min")
_RATES = {"softwood": 0.8, "glulam": 0.7, "lvl": 0.7}
_FACTORS = {"softwood": 1.25, "hardwood": 1.25, "glulam": 1.15, "lvl": 1.1}
_LIGHTEST = in_base_units(290, "kgf/m3")
_SOURCE = N_(
    "Fire follows the reduced cross-section of EN 1995-1-2, as handbooks give it, "
    "for timber with no protection on its exposed faces."
)


@formula("beta_n", _RATE, FIRE, units={"gamma_k": "kgf/m3"}, notes=(READINGS["fire_hardwood"],))
def hardwood_rate(gamma_k: PerVolume) -> Ratio:
    if gamma_k >= 450:
        return 0.55
    return 0.7 - 0.15 * (gamma_k - 290) / (450 - 290)


@formula("k_0", N_("Share of the layer with no strength"), FIRE)
def heated_share(t: Ratio) -> Ratio:
    return min(t / 20, 1)


@formula("d_ef", N_("Effective charring depth"), FIRE, units={"return": "mm"})
def effective_depth(beta_n: Ratio, t: Ratio, k_0: Ratio) -> Size:
    return beta_n * t + 7 * k_0


@formula("f_d", N_("Design strength in fire"), FIRE)
def strength_in_fire(k_fi: Ratio, f_k: Stress) -> Stress:
    return k_fi * f_k


def _depth(timber: Timber, minutes: float) -> float:
    if timber.values.table["rho_k"].value < _LIGHTEST:
        raise OutsideNorm(N_("There is no charring rate for timber lighter than 290 kg/m³."))
    if timber.family == "hardwood":
        rate = hardwood_rate(timber.tabulated("rho_k"))
    else:
        family = timber.family
        rate = look_up(Lookup("beta_n", _RATE, _RATES[family], RATIO, FIRE, timber.family_name))
    return effective_depth(rate, minutes, heated_share(minutes))


def open_fire(sheet: Sheet, timber: Timber) -> tuple[Charring, Sequence[Combination]]:
    """Writes how the timber chars, and the combinations in fire."""
    note(NoteKind.SOURCE, _SOURCE)
    record(READINGS["fire_actions"])
    use = timber.settings.use_among(timber.uses)
    given = design_duration(timber.loads) is not None
    if given:
        record(READINGS["fire_design_values"])
    combinations = in_fire(timber.variables, timber.settings, use, given)
    sheet.combinations += tuple((each.label, each.clause) for each in combinations)
    return Charring(FIRE, partial(_depth, timber)), combinations


class TimberInFire(Timber):
    """kmod and γM are 1, and neither depth nor load sharing adds strength."""

    def __init__(self, whole: Timber, left: Section) -> None:
        self.__dict__ |= whole.__dict__
        self.section = left

    def strength(self, key: str, duration: str, symbol: str, side: str = "") -> float:
        characteristic, value = self.tabulated(key), _FACTORS[self.family]
        title = N_("Factor for fire, with kmod = γM = 1")
        k_fi = look_up(Lookup("k_fi", title, value, RATIO, FIRE, self.family_name))
        named = strength_in_fire.named(symbol, f_k=self.value(key).symbol)
        return named(k_fi, characteristic)
