"""The sources of NCh 1198 have no rule for fire, so a required time cannot pass."""

from typing import Annotated

from norms.elements.inputs import ElementInputs
from norms.elements.members.checks.rules import Rule
from norms.elements.members.inputs.fire import Minutes
from norms.schema.fields import Label
from norms.schema.tree import Trait
from norms.sheet.items import Sheet
from norms.sheet.text import N_

_FIRE = Rule(
    "fire",
    N_("Fire"),
    N_("Show its resistance by other means, and leave the required time blank."),
)


class NeverInFire(ElementInputs):
    fire_time: Annotated[
        Minutes | None,
        Label(
            N_("Fire: required time, in min"),
            N_("NCh 1198 has no rule for it here, so a member with a required time fails."),
            more=True,
            blank=N_("Not checked"),
        ),
        Trait.WEAKENS,
    ] = None

    @property
    def fire_minutes(self) -> int | None:
        return self.fire_time


def refuse_fire(sheet: Sheet, member: NeverInFire) -> None:
    if member.fire_time:
        reason = N_(
            "{time} min of fire are required, and the sources of NCh 1198 give no charring rate "
            "and no rule to check them."
        )
        with _FIRE.on(sheet) as verdict:
            verdict.require(False, reason(time=member.fire_time))
