"""How the force from another element acts on a column or a tie."""

from typing import Annotated

from norms.inputs.axial import AxialContext, AxialLoad
from norms.inputs.fields import Label
from norms.inputs.geometry import Spacing
from norms.inputs.linked_loads import spacing_of
from norms.inputs.links import Link
from norms.mechanics.axial import AxialAction
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Force, Span


@formula("N", N_("Reactions within the width carried"))
def gathered_reaction(R: Force, b_t: Span, s: Span) -> Force:
    return R * b_t / s


class AxialLink(AxialLoad, Link):
    width: Annotated[
        Spacing | None,
        Label(
            N_("Tributary width"),
            N_("For a stud that does not stand under each joist or rafter: the studs' spacing."),
            more=True,
            blank=N_("One reaction"),
        ),
    ] = None

    def actions(self, member: AxialContext) -> list[AxialAction]:
        forces, actions = self.carried(), []
        # A reaction pushes a column and hangs from a tie. A bar's tension pulls either.
        sense = -1 if member.is_column and not self.output.is_support else 1
        for force in forces:
            value, case = self.write(force), force.case
            if self.width:
                gathered = gathered_reaction.named(f"N_{case}_i", R=f"R_{case}_i")
                value = gathered(value, self.width, spacing_of(self, "width"))
            actions.append(
                AxialAction(
                    case, sense * value, name=self.described, long_term=force.long_term, linked=True
                )
            )
        return actions
