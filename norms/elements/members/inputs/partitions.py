"""A fixed partition as a load on a beam."""

from typing import Annotated

from norms.elements.members.inputs.beam_loads import BeamContext, SpreadLoad, require_on_beam
from norms.loads.buildups import _DEFINED
from norms.mechanics.solvers.beam import Action, snapped
from norms.schema.fields import Label
from norms.schema.lengths import Length, Position
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.recording import look_up
from norms.sheet.text import N_
from norms.sheet.units import (
    Force,
    PerArea,
    PerLength,
    Span,
)


@formula("w_D_i", N_("Partition along the member"))
def partition_along(q_t: PerArea, H: Span) -> PerLength:
    return q_t * H


@formula("P_D_i", N_("Partition across the member"))
def partition_across(q_t: PerArea, H: Span, s: Span) -> Force:
    return q_t * H * s


class FixedPartition(SpreadLoad):
    tag, title = "partition", N_("Fixed partition")
    starter = {"partition": "wall", "height": "2.4 m"}

    partition: Annotated[str, _DEFINED, Label(N_("Build-up"), N_("What the wall is made of."))]
    height: Annotated[Length, Label(N_("Height"), N_("Of the wall."))]
    at: Annotated[
        Position | None,
        Label(
            N_("Crosses at"),
            N_("From the left end of the beam."),
            blank=N_("Runs along it"),
        ),
    ] = None

    def require_fit(self, length: float, spacing: float | None) -> None:
        super().require_fit(length, spacing)
        if self.at is None:
            return
        require_on_beam(self.at, length, "at")
        if spacing is None:
            raise Refusal(N_("a partition across the beam needs the beam's spacing"), "at")
        if self.start is not None or self.end is not None:
            raise Refusal(N_("a partition across the beam has no start or end on it"), "at")

    def actions(self, beam: BeamContext) -> list[Action]:
        wall = beam.settings.buildup_weight(self.partition, "q_t")
        weight, direction = look_up(wall), self.direction_for("D")
        if self.at is None:
            value, (start, end) = partition_along(weight, self.height), self.extent(beam.length)
        else:
            value = partition_across(weight, self.height, beam.spacing or 0.0)
            start = end = snapped(self.at)
        return [Action("D", value, start, end, direction, name=wall.row)]
