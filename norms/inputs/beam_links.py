"""Where the force from another element acts on a beam."""

from collections.abc import Sequence
from math import cos
from typing import Annotated, Self

from pydantic import model_validator

from norms.inputs.beam import BeamContext, SpreadLoad, require_on_beam
from norms.inputs.fields import Label
from norms.inputs.geometry import Contact, Position
from norms.inputs.linked_loads import spacing_of, spread_reaction
from norms.inputs.links import BrokenLink, Link
from norms.inputs.problems import Refusal
from norms.mechanics.beam import Action, snapped
from norms.sheet.formula import formula
from norms.sheet.items import Carried, NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount, Angle, Force

_FEWEST_IN_A_SPAN = 3


@formula("R", N_("The whole reaction, normal to the slope"))
def normal_reaction(R_v: Force, alpha: Angle) -> Force:
    return R_v / cos(alpha)


def _say_thrust(link: Link, forces: Sequence[Carried]) -> None:
    if any(force.square_to for force in forces):
        thrust = N_("The horizontal part of the reaction of {name}.")
        note(NoteKind.UNCHECKED, thrust(name=link.source))


class BeamLink(SpreadLoad, Link):
    at: Annotated[
        Position | None,
        Label(
            N_("At"),
            N_("From the left end. Left empty, the reaction repeats at its source's spacing."),
            blank=N_("All along"),
        ),
    ] = None
    contact_length: Annotated[
        Contact | None,
        Label(
            N_("Contact length"),
            N_("Along the beam, over its whole width. Give it to check bearing under the load."),
            more=True,
            blank=N_("Not checked"),
        ),
    ] = None

    @model_validator(mode="after")
    def _is_a_point_or_a_line(self) -> Self:
        if self.at is not None and (self.start is not None or self.end is not None):
            raise Refusal(N_("give where it acts, or where it starts and ends, not both"), "at")
        if self.at is None and self.contact_length:
            raise Refusal(N_("applies only to a load at one point"), "contact_length")
        return self

    def require_fit(self, length: float, spacing: float | None) -> None:
        super().require_fit(length, spacing)
        require_on_beam(self.at or 0.0, length, "at")

    def actions(self, beam: BeamContext) -> list[Action]:
        if not self.output.is_support:
            cause = N_("a beam takes a support's reaction, and this is not one")
            raise BrokenLink(self, cause, "support")
        forces, actions = self.carried(), []
        # A rafter takes its purlins' wind whole, and not only the vertical part.
        takes_normal = bool(beam.slope) and self.direction is None
        if not takes_normal:
            _say_thrust(self, forces)
        if self.at is None:
            spacing, (start, end) = spacing_of(self, "at"), self.extent(beam.length)
            self._warn_if_sparse(spacing, min(min(beam.layout.spans), end - start))
        else:
            start = end = snapped(self.at)
        for force in forces:
            value, case = self.write(force), force.case
            symbol = f"R_{case}_i"
            direction = self.direction_for(case) if self.direction else "vertical"
            if takes_normal and force.square_to:
                value = normal_reaction.named(f"R_{case}_n", R_v=symbol)(value, force.square_to)
                symbol, direction = f"R_{case}_n", "normal"
            if self.at is None:
                spread = spread_reaction.named(f"w_{case}_i", R=symbol)(value, spacing)
                value = self.along_member(case, spread, beam)
            how = direction, force.long_term, self.described, self.contact_length
            actions.append(Action(case, value, start, end, *how, linked=True))
        return actions

    def _warn_if_sparse(self, spacing: float, stretch: float) -> None:
        if _FEWEST_IN_A_SPAN * spacing > stretch * (1 + 1e-9):
            sparse = N_(
                "{name} stands every {spacing}, which is too far apart to act as a line load "
                "here. Link each reaction at its own point."
            )
            note(NoteKind.WARNING, sparse(name=self.source, spacing=Amount(spacing, SPAN)))
