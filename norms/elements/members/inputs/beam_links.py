"""Where the force from another element acts on a beam."""

from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import replace
from math import ceil, cos, floor, inf, radians, sin
from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.members.inputs.beam_loads import BeamContext, SpreadLoad, require_on_beam
from norms.loads.combinations import family
from norms.loads.line_loads import spread_reaction
from norms.loads.links import BrokenLink, Link
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Action, Layout, snapped
from norms.schema.fields import Choice, Label, Option
from norms.schema.lengths import Contact, Position
from norms.schema.problems import Refusal
from norms.sheet.forces import CaseForce, Component
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount, Angle, Force

_FEWEST_IN_A_SPAN = 3
_MOST_REACTIONS = 300  # that the links of one beam may place, which bounds its analysis
_SAME_PITCH = radians(1)
_PLAY = 1.0  # mm, by which two sizes may differ and still agree
# Where a reaction that has no place of its own is being tried, on plan.
tried_at: ContextVar[float | None] = ContextVar("tried_at", default=None)

SideForce = Annotated[
    Annotated[
        str,
        Choice(
            [
                Option("across", N_("Across the beam, along b")),
                Option("along", N_("Along the beam, with its moment")),
                Option("mirrored", N_("Along the beam, mirrored")),
                Option("elsewhere", N_("On another element")),
            ]
        ),
    ]
    | None,
    Label(
        N_("Its side force acts"),
        N_("A source that crosses the beam pushes it along b. A beam takes no torsion."),
        more=True,
        blank=N_("Across; a purlin's, along its rafter"),
    ),
]


@formula("R", N_("The whole reaction, normal to the slope"))
def normal_reaction(R_v: Force, alpha: Angle) -> Force:
    return R_v / cos(alpha)


@formula("H_b", N_("Its part along b"))
def side_force_along_b(H: Force, alpha: Angle) -> Force:
    return H * cos(alpha)


@formula("H_h", N_("Its part along h"))
def side_force_along_h(H: Force, alpha: Angle) -> Force:
    return -H * sin(alpha)


def is_sparse(step: float, stretch: float) -> bool:
    """Tells whether too few reactions fall in a stretch for them to act as a line load on it."""
    return _FEWEST_IN_A_SPAN * step > stretch * (1 + 1e-9)


class BeamLink(SpreadLoad, Link):
    at: Annotated[
        Position | None,
        Label(
            N_("At"),
            N_(
                "From the left end. Left empty, the reaction repeats at its source's spacing, "
                "or stands at its worst place."
            ),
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
    side_force: SideForce = None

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

    @property
    def is_whole(self) -> bool:
        # `output` asks for this, so it cannot be used here.
        spacing = self.row_spacing
        return self.at is not None or not spacing

    def roaming_step(self, layout: Layout, slope: float) -> float | None:
        """If its place is not known, how far apart its reactions stand on plan.

        That is infinite for a single one. None is for a link that has a place, or whose reactions
        are close enough to be a line load on every span and overhang that they reach.
        """
        if self.at is not None:
            return None
        if not (spacing := self.output.spacing):
            return inf
        step = spacing if self.direction == "plan" else spacing * cos(slope)
        start, end = self.extent(layout.length)
        reached = (zone.length for zone in layout.zones if start < zone.end and zone.start < end)
        return step if is_sparse(step, min(end - start, *reached)) else None

    def actions(self, beam: BeamContext) -> list[Action]:
        if not (self.output.is_support or self.output.hangs):
            cause = N_(
                "a beam takes a support's reaction; choose one, or hang this force from a tie"
            )
            raise BrokenLink(self, cause, "support")
        if beam.seated and self.output.is_support:
            self._compare_seats(beam.section)
        places, actions = self._places(beam), []
        for one, symbol in self._one_reaction(beam):
            if places:
                actions += [replace(one, start=x, end=x) for x in places]
                continue
            spacing, (start, end) = self.output.spacing or inf, self.extent(beam.length)
            spread = spread_reaction.named(f"w_{one.case}_i", R=symbol)(one.value, spacing)
            value = self.along_member(one.case, spread, beam)
            each = spacing * spread / value if value else spacing
            actions.append(replace(one, value=value, start=start, end=end, spacing=each))
        return actions

    def _places(self, beam: BeamContext) -> list[float]:
        """Empty for a line load."""
        if self.at is not None:
            return [snapped(self.at)]
        if (step := self.roaming_step(beam.layout, beam.slope)) is None:
            return []
        (start, end), tried = self.extent(beam.length), tried_at.get()
        x = (start + end) / 2 if tried is None else min(max(tried, start), end)
        if step == inf:
            alone = N_("{name} is given no place, so each check has it where it does most harm.")
            note(NoteKind.ASSUMPTION, alone(name=self.source))
            return [snapped(x)]
        links = sum(isinstance(load, BeamLink) and load.at is None for load in beam.exposure.loads)
        if links * (end - start) / step > _MOST_REACTIONS:
            many = N_(
                "Its reactions are too many to place one by one, and too few on a short span or "
                "overhang for the line load that is used. Link those at their own points."
            )
            open_point(PointKind.UNCHECKED, many, field="loads", others=[self.source])
            return []
        sparse = N_(
            "{name} stands every {spacing}, which is too far apart for a line load. Each check "
            "has its reactions where they do most harm. Give their places to do better."
        )
        spacing = Amount(self.output.spacing or 0.0, SPAN)
        note(NoteKind.ASSUMPTION, sparse(name=self.source, spacing=spacing))
        steps = range(ceil((start - x) / step - 1e-6), floor((end - x) / step + 1e-6) + 1)
        return [min(max(snapped(x + count * step), start), end) for count in steps]

    def _one_reaction(self, beam: BeamContext) -> list[tuple[Action, str]]:
        """Each force that the beam takes, not yet placed, with the symbol that it is written as."""
        found, footprint = [], self._footprint(beam.section)

        def add(force: CaseForce, value: float, direction: str, symbol: str) -> None:
            action = Action(
                force.case,
                value,
                0.0,
                0.0,
                direction,
                force.long_term,
                self.described,
                self.contact_length,
                linked=True,
                couple=force.component is Component.MOMENT,
                footprint=footprint,
            )
            found.append((action, symbol))

        for force in self.carried():
            value, symbol = self.write(force), f"R_{force.case}_i"
            if self._is_normal(force, beam):
                whole = normal_reaction.named(f"R_{force.case}_n", R_v=symbol)
                add(force, whole(value, force.square_to), "normal", f"R_{force.case}_n")
            else:
                direction = self.direction_for(force.case) if self.direction else "vertical"
                add(force, value, direction, symbol)
        if (way := self._way_of_the_side_force(beam)) is None:
            return found

        sides = [side for side in self.carried(Component.SIDE) if not self._is_normal(side, beam)]
        sense = -1 if way == "mirrored" else 1
        if way == "across" and sides and self.side_force is None:
            # Which way each source faces is not known, so none is counted on to offset another.
            sense = 1 if max((side.value for side in sides), key=abs) > 0 else -1
        for side in sides:
            value, symbol = sense * self.write(side), f"H_{side.case}_i"
            if way != "across":
                add(side, value, "horizontal", symbol)
            elif not beam.tilt:
                add(side, value, "lateral", symbol)
            else:
                for part, axis, direction in _ON_A_TILTED_BEAM:
                    own = f"H_{side.case}_{axis}"
                    add(side, part.named(own, H=symbol)(value, beam.tilt), direction, own)
        # A row of moments is no line load, and a moment across the beam would twist it.
        if self.side_force in ("along", "mirrored") and self.is_whole:
            for moment in self.carried(Component.MOMENT):
                add(moment, sense * self.write(moment), "normal", f"M_{moment.case}_i")
        return found

    def _is_normal(self, force: CaseForce, beam: BeamContext) -> bool:
        """A rafter takes its purlins' wind as one force, and not as two parts that may differ."""
        is_square = bool(force.square_to) and abs(force.square_to - beam.slope) <= _SAME_PITCH
        is_left_alone = self.direction in (None, "normal") and self.side_force in (None, "along")
        return is_square and is_left_alone and bool(beam.slope)

    def _way_of_the_side_force(self, beam: BeamContext) -> str | None:
        """None where the beam leaves it to another element."""
        if self.side_force == "elsewhere" or self.direction in ("lateral", "horizontal"):
            return None
        if self.side_force:
            return self.side_force
        if beam.slope and self.output.seat.tilt:
            return "along"
        sides = self.offered(Component.SIDE)
        if beam.section is None or (self.output.shares_building_load and _is_weather(sides)):
            return None
        return "across"

    def _footprint(self, section: Section | None) -> float | None:
        """The length over the beam's whole width that has the area of the source's seat."""
        seat = self.output.seat
        if not (seat.b and section):
            return None
        if seat.bearing_length:
            return seat.b * min(seat.bearing_length / section.width, 1.0)
        narrow, wide = sorted((seat.b, seat.h or seat.b))
        return narrow * min(wide / section.width, 1.0)

    def _compare_seats(self, section: Section | None) -> None:
        seat, others = self.output.seat, [self.source]
        crosses = self.side_force not in ("along", "mirrored")
        if section and crosses and (seat.bearing_length or 0) > section.width + _PLAY:
            longer = N_(
                "What rests on it counts on a bearing length longer than this beam's width."
            )
            open_point(PointKind.MISMATCH, longer, field="section", others=others)
        if seat.b and self.contact_length:
            covered = max(seat.b, seat.h or 0)  # a post may stand either way round
            if seat.bearing_length:
                covered = seat.b if crosses else seat.bearing_length
            if self.contact_length > covered + _PLAY:
                wider = N_("A contact length is longer than the piece that rests there.")
                open_point(PointKind.MISMATCH, wider, field="loads", others=others)


_ON_A_TILTED_BEAM = (side_force_along_b, "b", "lateral"), (side_force_along_h, "h", "normal")


def _is_weather(forces: Sequence[CaseForce]) -> bool:
    return all(family(force.case) in ("W", "E") for force in forces)
