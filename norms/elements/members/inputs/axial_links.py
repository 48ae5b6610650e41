"""How the force from another element acts on a column or a tie."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from pydantic import model_validator

from norms.elements.members.forces.axial import AxialAction
from norms.elements.members.forces.axial_outputs import HangerTop
from norms.elements.members.inputs.axial import SIDES, AxialContext, AxialLoad
from norms.loads.line_loads import spacing_of
from norms.loads.links import Link
from norms.schema.fields import Label, Number
from norms.schema.lengths import Length, Spacing
from norms.schema.problems import Refusal
from norms.sheet.forces import CaseForce, Component
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import Force, Moment, Ratio, Span

_LETTERS = {Component.MAIN: "R", Component.SIDE: "H", Component.MOMENT: "M"}
_GATHERED, _SHARED = N_("Reactions within the width carried"), N_("The share of one post")


@formula("N", _GATHERED)
def gathered_reaction(R: Force, b_t: Span, s: Span) -> Force:
    return R * b_t / s


@formula("M", _GATHERED)
def gathered_moment(R: Moment, b_t: Span, s: Span) -> Moment:
    return R * b_t / s


@formula("N", _SHARED)
def shared_force(R: Force, n: Ratio) -> Force:
    return R / n


@formula("N", N_("Axial force of an outer post, from overturning"))
def overturning_force(M: Moment, r: Ratio, n: Ratio, B: Span) -> Force:
    return 6 * M * (r - 1) / (n * B * (r + 1))


class AxialLink(AxialLoad, Link):
    """A tie takes the main force, and all the forces of a bar that it stands for."""

    width: Annotated[
        Spacing | None,
        Label(
            N_("Tributary width"),
            N_("For a stud that does not stand under each joist or rafter: the studs' spacing."),
            more=True,
            blank=N_("One reaction"),
        ),
    ] = None

    @property
    def is_whole(self) -> bool:
        return self.width is None

    @property
    def bears(self) -> bool:
        """Whether its main force presses down, and is not a tension."""
        return self.output.is_support or isinstance(self.output, HangerTop)

    @property
    def is_a_bar(self) -> bool:
        output = self.output
        return not (output.is_support or output.hangs) and output.seat.b is not None

    def actions(self, member: AxialContext) -> list[AxialAction]:
        return [*self.along(member), *(self._of_a_bar(member) if self.is_a_bar else ())]

    def along(self, member: AxialContext) -> list[AxialAction]:
        # A reaction pushes a column and hangs from a tie. A bar's tension pulls either.
        sense = -1 if member.is_column and not self.bears else 1
        return [
            self._action(force, axial=sense * value)
            for force, value, _ in self.shares(Component.MAIN, member)
        ]

    def shares(
        self, component: Component, member: AxialContext
    ) -> Iterator[tuple[CaseForce, float, str]]:
        """Each force, what this member takes of it, and the symbol of that. Writes its steps."""
        forces, width = self.carried(component), self._width(member)
        spacing = spacing_of(self, "width") if width else 0.0
        if width < spacing:
            whole = N_("{name} stands farther apart than the studs, so one takes a whole reaction.")
            note(NoteKind.REMARK, whole(name=self.source))
        rule = gathered_moment if component is Component.MOMENT else gathered_reaction
        for force in forces:
            value, symbol = self.write(force), f"{_LETTERS[component]}_{force.case}_i"
            if width > spacing:
                own = own_symbol(force)
                value, symbol = rule.named(own, R=symbol)(value, width, spacing), own
            yield force, value, symbol

    def _width(self, member: AxialContext) -> float:
        """Studs that stand wider apart than their source gather its reactions, unasked."""
        repeats = self.output.spacing
        return max(
            self.width or 0.0, member.spacing if repeats and member.spacing > repeats else 0.0
        )

    def _action(self, force: CaseForce, axial: float = 0.0) -> AxialAction:
        return AxialAction(
            force.case, axial, name=self.described, long_term=force.long_term, linked=True
        )

    def _of_a_bar(self, member: AxialContext) -> Iterator[AxialAction]:
        for force, value, _ in self.shares(Component.MOMENT, member):
            yield replace(self._action(force), moment=value)
        for force, value, _ in self.shares(Component.SIDE, member):
            yield replace(self._action(force), shear=value)


def own_symbol(force: CaseForce) -> str:
    if force.component is Component.MAIN:
        return f"N_{force.case}_i"
    return f"{_LETTERS[force.component]}_{force.case}_t"


class ColumnLink(AxialLink):
    """A column also takes a side force and a moment, on its top."""

    direction: Annotated[
        Annotated[str, SIDES] | None,
        Label(
            N_("Side force acts along"),
            N_("The side of the section that lies in the plane of the source."),
            more=True,
            blank=N_("The weaker side"),
        ),
    ] = None
    shared_by: Annotated[
        int,
        Number(1, 500, whole=True),
        Label(
            N_("Posts that share it"),
            N_("Equal posts under one stiff floor, as under the base of a building."),
            more=True,
        ),
    ] = 1
    base_width: Annotated[
        Length | None,
        Label(
            N_("Width between the outer posts"),
            N_("In the narrower direction. A shared moment pushes and pulls the outer posts."),
            more=True,
            blank=N_("The moment is not shared"),
        ),
    ] = None
    rows: Annotated[
        Annotated[int, Number(2, 100, whole=True)] | None,
        Label(
            N_("Rows of posts"),
            N_("Evenly spaced across that width."),
            more=True,
            blank=N_("One for each post"),
        ),
    ] = None

    @model_validator(mode="after")
    def _is_shared_in_one_way(self) -> Self:
        if self.shared_by > 1 and self.width:
            raise Refusal(N_("does not apply to a force that several posts share"), "width")
        if self.base_width and self.shared_by == 1:
            raise Refusal(N_("applies only to a force that several posts share"), "base_width")
        if (self.rows or 0) > self.shared_by:
            raise Refusal(N_("cannot exceed the posts that share the force"), "rows")
        return self

    @property
    def is_whole(self) -> bool:
        return self.width is None and self.shared_by == 1

    def _width(self, member: AxialContext) -> float:
        return super()._width(member) if self.shared_by == 1 else 0.0

    def shares(
        self, component: Component, member: AxialContext
    ) -> Iterator[tuple[CaseForce, float, str]]:
        for force, value, symbol in super().shares(component, member):
            if self.shared_by == 1:
                yield force, value, symbol
            else:
                own = own_symbol(force)
                yield force, shared_force.named(own, R=symbol)(value, self.shared_by), own

    def actions(self, member: AxialContext) -> list[AxialAction]:
        if self.is_a_bar:
            return super().actions(member)
        if self.shared_by > 1:
            alike = N_("A stiff floor shares the force alike among {count} posts, with no torsion.")
            note(NoteKind.ASSUMPTION, alike(count=self.shared_by))
        return [*self.along(member), *self._overturning(), *self._across(member)]

    def _overturning(self) -> Iterator[AxialAction]:
        for force in self.forces(Component.MOMENT) if self.base_width else ():
            rule = overturning_force.named(f"N_{force.case}_i", M=f"M_{force.case}_i")
            rows = self.rows or self.shared_by
            push = rule(force.value, rows, self.shared_by, self.base_width or 0.0)
            yield replace(self._action(force, push), either_sense=f"overturning {id(self)}")

    def _across(self, member: AxialContext) -> list[AxialAction]:
        """Which way the source faces is not known, so its forces are tried in both senses."""
        upright = member.upright
        found = [
            (force, upright.force(force.case, value, member.length, symbol))
            for force, value, symbol in self.shares(Component.SIDE, member)
        ]
        if self.shared_by == 1:
            found += [
                (force, upright.couple(force.case, value, symbol))
                for force, value, symbol in self.shares(Component.MOMENT, member)
            ]
        along_b = (self.direction or member.weak_side) == "b"
        if self.direction is None and any(effects.moment for _, effects in found):
            taken = N_("A linked side force or moment bends it in the direction of {side}.")
            note(NoteKind.ASSUMPTION, taken(side=member.weak_side))
        return [
            replace(
                effects.action(force.case, self.described, along_b=along_b),
                long_term=force.long_term,
                either_sense=f"{force.component} {id(self)}",
                linked=True,
                shares_building_load=self.output.shares_building_load
                and force.component is Component.SIDE,
            )
            for force, effects in found
        ]
