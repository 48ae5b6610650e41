"""Footings in Peru: E.050 for the soil, E.020 and E.030 for stability, E.060 for the concrete."""

from norms.codes.peru.e010.column import Column
from norms.codes.peru.e020.combinations import combinations
from norms.elements.footings.check import FootingRules
from norms.elements.footings.concrete import factored
from norms.elements.footings.inputs import FootingInputs
from norms.elements.footings.kinds import footing_kind
from norms.elements.footings.soil import Margins
from norms.elements.footings.states import Loaded
from norms.elements.lateral.rules import Safety
from norms.loads.combinations import families
from norms.loads.soil import Soil
from norms.sheet.items import Fact, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import note, open_point, searching
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Amount

_TIES, _SOFT_BELOW, _TIE_SHARE = "E.030 art. 65.1", 0.10, 0.1


def _ask_for_ties(sheet: Sheet, footing: FootingInputs, loaded: Loaded, soil: Soil) -> None:
    if footing.is_strip:
        return
    if not footing.tied:
        sheet.facts.append(Fact(Topic.TIED_PADS, 0.0, "tied"))
    if footing.tied:
        with searching():
            most = max(state.axial() for state in loaded.states(factored(loaded.cases, 1.0)))
        takes = N_("Each of its ties takes {force}, pulling or pushing, besides any bending.")
        note(NoteKind.REQUIREMENT, takes(force=Amount(_TIE_SHARE * max(most, 0), FORCE)), _TIES)
        note(NoteKind.UNCHECKED, N_("The tie beams between the pads."), _TIES)
    elif (soil.allowable or 0) < _SOFT_BELOW * (1 - 1e-9):
        soft = N_("On a soil that allows less than 0.10 MPa, pads must be tied both ways.")
        open_point(PointKind.UNCHECKED, soft, _TIES, "tied")
    elif "E" in families(loaded.cases):
        zones = N_("On soils S3 and S4 in zones 3 and 4, pads must be tied both ways.")
        open_point(PointKind.UNCHECKED, zones, _TIES, "tied")


# 1.5 on 0.8 of an earthquake is also the 1.2 on the whole of it that E.030 art. 64 asks for.
_TIPPING = Safety(1.5, "E.020 art. 21")
_RULES = FootingRules(
    service=combinations,
    earthquake=0.8,
    factored_earthquake=1.0,
    margins=Margins(_TIPPING, Safety(1.25, "E.020 art. 22"), _TIPPING),
    least_depth=(800.0, "E.050 26.2"),
    more=_ask_for_ties,
)
KINDS = [footing_kind(_RULES, Column)]
