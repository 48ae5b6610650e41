"""Articles 25 and 26: the deflection limits that a timber norm may leave aside, and ponding."""

from collections.abc import Callable, Sequence
from functools import partial
from math import radians
from typing import Annotated

from norms.codes.peru.e020 import READINGS
from norms.loads.combinations import family
from norms.mechanics.solvers.beam import Action
from norms.schema.fields import Choice, Label, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Ratio, Size, Span

Limit = Callable[[float], float]

_ALLOWABLE = N_("Allowable deflection")
_NEARLY_FLAT = radians(3)  # what 7.1 takes as a flat roof
# The N of L/N under live load, and under live load with the deferred deflection.
TABLE_6: dict[str, tuple[int, int | None]] = {"floor": (360, 240), "roof": (180, None)}
GeneralLimits = Annotated[
    Annotated[str, Choice([Option("floor", N_("Floor")), Option("roof", N_("Roof"))])] | None,
    Label(
        N_("Limits of E.020 too"),
        N_("Table 6 of article 25, which yields to the limits of E.010."),
        more=True,
        blank=N_("Only those of E.010"),
    ),
]
Glazing = Annotated[
    bool,
    Label(N_("Carries glass panels"), N_("Article 25.2 of E.020 then allows 20 mm."), more=True),
]


@formula("delta_adm", _ALLOWABLE, "E.020 Table 6", notes=(READINGS["deferred"],))
def span_limit(L: Span, n: Ratio) -> Size:
    return L / n


@formula("delta_adm", _ALLOWABLE, "E.020 Table 6", notes=(READINGS["deferred"],))
def overhang_limit(L: Span, n: Ratio) -> Size:
    return 2 * L / n


def limits_of(n: int) -> tuple[Limit, Limit]:
    """Gives the limits for a span and for an overhang."""
    return partial(span_limit, n=n), partial(overhang_limit, n=n)


def glass_limit(length: float) -> float:
    return look_up(Lookup("delta_adm", _ALLOWABLE, 20, SIZE, "E.020 25.2", N_("Glass panels")))


def ask_for_drainage(actions: Sequence[Action], pitch: float) -> None:
    is_roof = any(family(a.case) in ("Lr", "S") and not a.linked for a in actions)
    if is_roof and pitch <= _NEARLY_FLAT:
        drains = N_(
            "The roof must drain after creep, by its pitch or a camber; otherwise add the water "
            "that ponds as a load. The deflection limits do not rule ponding out."
        )
        note(NoteKind.REQUIREMENT, drains, "E.020 art. 26")
