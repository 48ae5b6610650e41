"""The drawn house: its file, its framing, its derivation and its starting points."""

from norms.building.editing import enclosures, framing_of, model_at, under_another_norm
from norms.building.elements import OF_THE_SYSTEM, ROLES, Derived
from norms.building.footings import Footing
from norms.building.forces import whole_case
from norms.building.framing import Framing, Level
from norms.building.house import House, forget_houses, house_key, house_of
from norms.building.inputs import building_model
from norms.building.job import Group
from norms.building.names import SORTS, thing_name
from norms.building.pieces import Member, Size, Upright
from norms.building.plan import Fault, Storey, plan_of
from norms.building.reading import OVERRIDES, read_building
from norms.building.solid import Solid
from norms.building.solids import truss_bars
from norms.building.starting import Answers, deck_loads, empty_building, started_building
from norms.building.statics import total_on
from norms.building.walls import WallFrame

__all__ = [
    "OF_THE_SYSTEM",
    "OVERRIDES",
    "ROLES",
    "SORTS",
    "Answers",
    "Derived",
    "Fault",
    "Footing",
    "Framing",
    "Group",
    "House",
    "Level",
    "Member",
    "Size",
    "Solid",
    "Storey",
    "Upright",
    "WallFrame",
    "building_model",
    "deck_loads",
    "empty_building",
    "enclosures",
    "forget_houses",
    "framing_of",
    "house_key",
    "house_of",
    "model_at",
    "plan_of",
    "read_building",
    "started_building",
    "thing_name",
    "total_on",
    "truss_bars",
    "under_another_norm",
    "whole_case",
]
