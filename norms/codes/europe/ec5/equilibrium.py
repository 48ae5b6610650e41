"""EN 1990 Table A1.2(A): the static equilibrium of a beam."""

from norms.codes.europe import en1990
from norms.elements.members.checks.anchorage import Equilibrium, check_anchorage
from norms.elements.members.forces.beam import BeamDemands
from norms.loads.combinations import Combination, combination
from norms.sheet.items import Sheet
from norms.sheet.recording import record
from norms.sheet.text import Numeric

_CLAUSE = "EN 1990 Table A1.2(A)"
_DESTABILISING, _STABILISING = 1.1, 0.9


def _lifting(ultimate: Combination) -> Combination:
    """The variable actions keep the factors that they have for strength."""
    factors = ultimate.factors | {"D": _DESTABILISING}
    both = f"{_STABILISING}/{_DESTABILISING} D"
    label = combination(factors, _CLAUSE).label.replace(f"{_DESTABILISING} D", both, 1)
    return Combination(Numeric(label), factors, _CLAUSE, ultimate.duration)


_EQUILIBRIUM = Equilibrium(_CLAUSE, _lifting, lambda _: _STABILISING)


def check_equilibrium(sheet: Sheet, beam: BeamDemands, resistance: float | None) -> None:
    """Checks the static equilibrium.

    Design values do not say which part of them is permanent, so they are used as they are.
    """
    is_factored = any(action.case == "design" for action in beam.actions)
    check_anchorage(sheet, beam, resistance, None if is_factored else _EQUILIBRIUM)
    if "anchorage" in sheet.results and not is_factored:
        record(en1990.READINGS["equilibrium"])
