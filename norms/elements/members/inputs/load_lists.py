"""The loads that each kind of member takes, given a norm's own sources of load per area."""

from collections.abc import Sequence
from typing import NamedTuple

from norms.elements.members.inputs.axial import EndForces, SideForce, Tributary, WallPressure
from norms.elements.members.inputs.axial_links import AxialLink, ColumnLink
from norms.elements.members.inputs.axial_wind import RoofWind, WallWind
from norms.elements.members.inputs.beam_links import BeamLink
from norms.elements.members.inputs.beam_loads import LineLoad, PointLoad, PointMoment, Strip
from norms.elements.members.inputs.earth import EarthPressure
from norms.elements.members.inputs.partitions import FixedPartition
from norms.loads.buildups import BuildupLoad
from norms.loads.site_loads import SiteSnow, SiteWind
from norms.loads.sources import TypedSurface, placed
from norms.schema.fields import Model, OneOf


class MemberLoads(NamedTuple):
    beam: OneOf
    column: OneOf
    tie: OneOf
    decking: OneOf


def member_loads(
    *sources: type[Model],
    typed_with: type[Model] | None = None,
    on_beams: Sequence[type[Model]] = (),
    on_columns: Sequence[type[Model]] = (),
) -> MemberLoads:
    """Lists a member's kinds of load.

    `typed_with` adds its fields to each load that the engineer types.
    """
    typed: list[type[Model]] = [TypedSurface, LineLoad, PointLoad]
    typed += [EndForces, SideForce, WallPressure]
    area, line, point, forces, side, wall = placed(typed_with, *typed) if typed_with else typed
    surfaces: list[type[Model]] = [BuildupLoad, *sources, SiteSnow]
    return MemberLoads(
        OneOf(
            *placed(Strip, *surfaces, SiteWind, area),
            line,
            point,
            *(placed(typed_with, PointMoment) if typed_with else [PointMoment]),
            FixedPartition,
            BeamLink,
            *on_beams,
            first="line",
        ),
        OneOf(
            *placed(Tributary, *surfaces, area),
            WallWind,
            RoofWind,
            forces,
            side,
            wall,
            EarthPressure,
            ColumnLink,
            *on_columns,
            first="axial",
        ),
        OneOf(forces, AxialLink),
        OneOf(*surfaces, SiteWind, area, first="area"),
    )
