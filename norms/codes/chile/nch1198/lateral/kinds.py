"""The lateral system and the shear wall under both editions of NCh 1198, and NCh 433."""

from collections.abc import Sequence

from pydantic import create_model

from norms.codes.chile import nch433
from norms.codes.chile.nch433.static import DRIFT, Static
from norms.codes.chile.nch1198.lateral import READINGS
from norms.codes.chile.nch1198.lateral.platform import Osb
from norms.codes.chile.nch1198.lateral.sheathing import (
    DiagonalBoards,
    Plywood,
    TransverseBoards,
)
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1537.loads import Occupancy, RoofLive
from norms.codes.chile.nch3171.combinations import combinations
from norms.elements.lateral import kinds
from norms.elements.lateral.construction import TestedWall
from norms.elements.lateral.rules import Eccentricity, Rules, Safety
from norms.elements.lateral.system import check_system
from norms.elements.lateral.system_inputs import SystemInputs, system_fields
from norms.elements.lateral.wall import check_wall
from norms.elements.lateral.wall_drift import check_drift
from norms.elements.lateral.wall_inputs import DriftingWall, wall_fields
from norms.elements.lateral.wind import SiteWind
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import Combination, in_order
from norms.schema.fields import OneOf
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_

_CONSTRUCTIONS = OneOf(Osb, Plywood, DiagonalBoards, TransverseBoards, TestedWall)

_USES = (Occupancy, RoofLive)
_STABILITY = Safety(1 / 0.6, "NCh 3171 9.2.1")
_OF_THE_MANUAL = N_("The rules for walls are those of the 1989 manual: INFOR 5.3.")


def _combinations(cases: Cases, settings: ChileanSettings) -> Sequence[Combination]:
    """No wall's resistance depends on the duration, so the order of the cases does not matter."""
    return combinations(tuple(in_order(cases.names)))


RULES = Rules(
    _combinations,
    strength_clause="INFOR 5.3.5.1",
    slenderness_clause="INFOR Table 58",
    distribution_clause="INFOR 5.3.2.2",
    chord_clause="INFOR 5.3.2.2 b",
    anchor_clause="INFOR 5.3.3",
    eccentricity=Eccentricity(0.1, "NCh 433 6.2.8", (nch433.READINGS["eccentricity"],)),
    overturning=_STABILITY,
    sliding=_STABILITY,
    drifts={"E": DRIFT},
    notes=(READINGS["stability"],),
)
LateralSystem = create_model(
    "LateralSystem",
    __base__=SystemInputs,
    **system_fields(_USES, _CONSTRUCTIONS, (Static,), (SiteWind,)),
)
ShearWall = create_model("ShearWall", __base__=DriftingWall, **wall_fields(_USES, _CONSTRUCTIONS))


def check_lateral_system(sheet: Sheet, system: SystemInputs, settings: ChileanSettings) -> None:
    note(NoteKind.SOURCE, _OF_THE_MANUAL)
    check_system(sheet, system, settings, RULES)
    if isinstance(system.earthquake, Static) and system.floors != "rigid":
        left = N_("That the top of a wall moves at most 0.002 h out of its plane.")
        note(NoteKind.UNCHECKED, left, "NCh 433 5.9.4")


def check_shear_wall(sheet: Sheet, wall: DriftingWall, settings: ChileanSettings) -> None:
    note(NoteKind.SOURCE, _OF_THE_MANUAL)
    if checked := check_wall(sheet, wall, settings, RULES):
        check_drift(sheet, checked, wall.drift_limit, RULES)


_FLOOR, _WEIGHT = {"occupancy": "dwelling"}, {"weight": "0.35 kN/m2"}
KINDS = kinds.lateral_kinds(
    (LateralSystem, check_lateral_system),
    (ShearWall, check_shear_wall),
    kinds.house(
        Osb.starter,
        _WEIGHT,
        _FLOOR,
        {"roof_slope": "20 deg"},
        earthquake=Static.starter,
        wind=SiteWind.starter,
        drift_limit=500,
    ),
    kinds.wall(Osb.starter, _WEIGHT, _FLOOR, E="10 kN", W="9 kN") | {"drift_limit": 500},
)
