"""Footings under the Eurocodes, with the factors of safety of Spain's CTE."""

from functools import partial

from norms.codes.europe.ec5.axial import Column
from norms.elements.footings.check import FootingRules
from norms.elements.footings.kinds import footing_kind
from norms.elements.footings.soil import Margins
from norms.elements.footings.states import unfactored
from norms.elements.lateral.rules import Safety
from norms.sheet.text import N_

_RULES = FootingRules(
    service=partial(unfactored, clause="", earthquake=1.0),
    earthquake=1.0,
    factored_earthquake=1.0,
    margins=Margins(
        uplift=Safety(1.5 / 0.9, "EN 1990 Table A1.2(A)"),
        sliding=Safety(1.5, "CTE DB SE-C"),
        overturning=Safety(1.8 / 0.9, "CTE DB SE-C Table 2.1"),
    ),
    least_depth=(800.0, "E.050 26.2"),
    borrowed=N_(
        "No European rule is at hand for a footing's depth, for the pressure under an eccentric "
        "load or for plain concrete. Footings take Peru's E.050 and E.060, with E.060's load "
        "factors. The soil takes every load at its whole characteristic value."
    ),
)
KINDS = [footing_kind(_RULES, Column)]
