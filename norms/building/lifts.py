"""What lifts a piece against its dead load."""

from collections.abc import Sequence
from typing import NamedTuple

from norms.building.forces import Envelope
from norms.building.written import LEAST, kn
from norms.loads.combinations import family
from norms.schema.fields import Stored
from norms.sheet.forces import CaseForce


class Lift(NamedTuple):
    """The dead load that holds a piece down, and what lifts it."""

    dead: float
    wind: float = 0.0
    earthquake: float = 0.0
    live: float = 0.0

    @classmethod
    def of(cls, force: Envelope, margin: float) -> "Lift":
        return cls(
            force.dead,
            margin * force.lifting_wind,
            margin * force.earthquake,
            margin * force.lifting_live,
        )

    @classmethod
    def on_a_support(cls, forces: Sequence[CaseForce]) -> "Lift":
        def lifting(*families: str) -> float:
            return -sum(min(each.value, 0.0) for each in forces if family(each.case) in families)

        shaken = max(
            lifting("E"), sum(max(each.value, 0.0) for each in forces if family(each.case) == "E")
        )
        return cls(
            sum(each.value for each in forces if each.case == "D"),
            lifting("W"),
            shaken,
            lifting("L", "Lr", "S"),
        )

    @property
    def loads(self) -> list[Stored]:
        cases = (("D", self.dead), ("W", -self.wind), ("E", -self.earthquake), ("L", -self.live))
        return [{"case": case, "down": kn(value)} for case, value in cases if abs(value) >= LEAST]


def worst_lift(lifts: Sequence[Lift]) -> Lift:
    """One that lifts no less than any of these, in any combination.

    It has the dead load of the one that lifts most. Another's counts for it by 0.4 to 1 of itself.
    """
    dead = max(lifts, key=lambda each: max(each[1:3]) + each.live - 0.6 * each.dead).dead

    def most(place: int) -> float:
        return max(
            0.0,
            *(
                each[place] + max(share * (dead - each.dead) for share in (0.4, 1.0))
                for each in lifts
                if each[place]
            ),
            0.0,
        )

    return Lift(
        min(dead, *(each.dead for each in lifts if each.dead < 0), dead),
        most(1),
        most(2),
        max(each.live for each in lifts),
    )
