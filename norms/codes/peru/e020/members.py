"""The loads that each kind of member can take under E.020."""

from typing import Annotated

from norms.codes.peru.e020.live import Occupancy, RoofLive
from norms.codes.peru.e020.machines import Crane, Hoist, Motor
from norms.codes.peru.e020.partitions import MovablePartitions
from norms.codes.peru.e020.railings import CarImpact, Pavement, Rail, RailingPost
from norms.elements.members.inputs.axial import AxialLoad
from norms.elements.members.inputs.beam_loads import BeamLoad
from norms.elements.members.inputs.load_lists import member_loads
from norms.loads.sources import LOAD_COUNT, LOADS, Surface

_ON = member_loads(
    Occupancy,
    RoofLive,
    MovablePartitions,
    Pavement,
    on_beams=(Rail, Hoist, Crane, Motor),
    on_columns=(RailingPost, CarImpact),
)

BeamLoads = Annotated[list[Annotated[BeamLoad, _ON.beam]], LOAD_COUNT, LOADS]
ColumnLoads = Annotated[list[Annotated[AxialLoad, _ON.column]], LOAD_COUNT, LOADS]
TieLoads = Annotated[list[Annotated[AxialLoad, _ON.tie]], LOAD_COUNT, LOADS]
DeckingLoads = Annotated[list[Annotated[Surface, _ON.decking]], LOAD_COUNT, LOADS]
