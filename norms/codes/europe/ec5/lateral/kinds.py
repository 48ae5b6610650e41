"""The lateral system and the shear wall under Eurocode 5."""

from collections.abc import Sequence

from pydantic import create_model

from norms.codes.europe import en1990
from norms.codes.europe.ec5.lateral import READINGS
from norms.codes.europe.ec5.lateral.racking import Racking
from norms.codes.europe.en1990.combinations import ultimate, variable
from norms.codes.europe.en1990.loads import Occupancy
from norms.codes.europe.en1990.settings import ActionSettings
from norms.elements.lateral import kinds
from norms.elements.lateral.construction import TestedWall
from norms.elements.lateral.rules import Eccentricity, Rules, Safety
from norms.elements.lateral.system import check_system
from norms.elements.lateral.system_inputs import SAMPLE_FOUNDATIONS, SystemInputs, system_fields
from norms.elements.lateral.wall import check_wall
from norms.elements.lateral.wall_drift import check_drift
from norms.elements.lateral.wall_inputs import DriftingWall, wall_fields
from norms.elements.lateral.wind import SiteWind
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import Combination, in_order
from norms.schema.fields import OneOf
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, record
from norms.sheet.text import N_


class _Panels(TestedWall):
    starter = {"capacity": "6 kN/m", "stiffness": "0.8 kN/mm"}


_CONSTRUCTIONS = OneOf(Racking, _Panels)
_STABILITY = Safety(1.5 / 0.8, "EN 1990")
_GIVEN = N_(
    "Racking follows method A of EN 1995-1-1, from secondary sources. A resistance that the "
    "engineer gives is a design value, and its panels count only up to a height of twice their "
    "length."
)


def _combinations(cases: Cases, settings: ActionSettings) -> Sequence[Combination]:
    if cases.names & {"E", "T"}:
        record(en1990.READINGS["other_actions"])
    acting = (case for case in in_order(cases.names) if case != "D")
    # The use of the floor changes only ψ2, beside an earthquake. The larger one is safe.
    variables = tuple(
        variable(case, settings, settings.use_among(["public"]), cases.long_term) for case in acting
    )
    return ultimate(variables, settings.factors())


RULES = Rules(
    _combinations,
    strength_clause="EN 1990 6.10",
    slenderness_clause="",
    distribution_clause="",
    chord_clause="EN 1990 6.10",
    anchor_clause="EN 1990 6.10",
    eccentricity=Eccentricity(0.05, "EN 1998-1 4.3.2", (READINGS["eccentricity"],)),
    overturning=_STABILITY,
    sliding=_STABILITY,
    notes=(READINGS["stability"],),
)
LateralSystem = create_model(
    "LateralSystem",
    __base__=SystemInputs,
    **system_fields((Occupancy,), _CONSTRUCTIONS, (), (SiteWind,)),
)
ShearWall = create_model(
    "ShearWall", __base__=DriftingWall, **wall_fields((Occupancy,), _CONSTRUCTIONS)
)


def check_lateral_system(sheet: Sheet, system: SystemInputs, settings: ActionSettings) -> None:
    note(NoteKind.SOURCE, _GIVEN)
    check_system(sheet, system, settings, RULES)


def check_shear_wall(sheet: Sheet, wall: DriftingWall, settings: ActionSettings) -> None:
    note(NoteKind.SOURCE, _GIVEN)
    if checked := check_wall(sheet, wall, settings, RULES):
        check_drift(sheet, checked, wall.drift_limit, RULES)
        if isinstance(wall.construction, Racking) and checked.shears.keys() - {"W", "E"}:
            lasting = N_("A lasting load pushes the wall, and its nails are rated for wind.")
            open_point(PointKind.UNCHECKED, lasting, field="loads")


_FLOOR, _WEIGHT = {"occupancy": "A1"}, {"weight": "0.35 kN/m2"}
KINDS = kinds.lateral_kinds(
    (LateralSystem, check_lateral_system),
    (ShearWall, check_shear_wall),
    kinds.house(
        Racking.starter,
        _WEIGHT,
        _FLOOR,
        {"case": "Lr", "area": "0.4 kN/m2"},
        earthquake={"forces": [{"x": "6 kN", "y": "6 kN"}, {"x": "5 kN", "y": "5 kN"}]},
        wind=SiteWind.starter,
        drift_limit=500,
        foundation_weight=SAMPLE_FOUNDATIONS[2],
    ),
    kinds.wall(Racking.starter, _WEIGHT, _FLOOR, W="8 kN") | {"drift_limit": 500},
)
