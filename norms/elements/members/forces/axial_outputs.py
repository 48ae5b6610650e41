"""What a column or a tie hands to the elements that hold its ends."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import copysign, pi

from norms.elements.members.forces.axial import AxialAction, EndReactions
from norms.elements.members.forces.supports import gathered
from norms.loads.combinations import family
from norms.mechanics.sections import Section
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.text import N_

BASE, HELD_TOP = N_("Base"), N_("What holds its top")


@dataclass(frozen=True)
class HangerTop(Output):
    """The tension of a tie that a reaction hangs from. It presses down on what carries it."""


def column_outputs(
    actions: Sequence[AxialAction],
    section: Section,
    length: float,
    spacing: float | None,
    eccentricity: float,
) -> dict[str, Output]:
    """Gives what a column hands on.

    `eccentricity` is that of the axial force about a fixed foot.
    """
    across = [(action, ends) for action, ends in _aligned(actions) if any(ends)]
    seat = Seat(section.width, section.h, slope=pi / 2)

    def shares(end: str) -> bool:
        pushing = (a for a, ends in across if getattr(ends, end) and family(a.case) in ("W", "E"))
        return all(action.shares_building_load for action in pushing)

    def at_foot() -> Iterator[CaseForce]:
        for action in actions:
            yield _carried(action, action.whole_axial)
        for action, ends in across:
            yield _carried(action, ends.foot, Component.SIDE)
            yield _carried(action, ends.moment, Component.MOMENT)
        for action in actions if eccentricity else ():
            # The side to which the force is off centre is not known, so it is the worse one.
            arm = copysign(eccentricity, _largest([ends.moment for _, ends in across]))
            yield _carried(action, action.whole_axial * arm, Component.MOMENT)

    outputs = {
        "1": Output(
            BASE,
            lambda: gathered(at_foot()),
            spacing,
            seat=seat,
            at=(0.0, 0.0),
            shares_building_load=shares("foot"),
        )
    }
    if at_top := [_carried(a, ends.top, Component.SIDE) for a, ends in across if ends.top]:
        outputs["top"] = Output(
            HELD_TOP,
            partial(gathered, at_top),
            spacing,
            is_support=False,
            seat=seat,
            at=(0.0, length),
            hangs=True,
            shares_building_load=shares("top"),
        )
    return outputs


def tie_output(actions: Sequence[AxialAction], section: Section, hangs: bool) -> Output:
    forces = [_carried(action, action.axial) for action in actions]
    return (HangerTop if hangs else Output)(
        N_("Tension"),
        partial(gathered, forces),
        is_support=False,
        seat=Seat(section.width, section.h),
        hangs=hangs,
    )


def _carried(action: AxialAction, value: float, component: Component = Component.MAIN) -> CaseForce:
    return CaseForce(action.case, value, action.long_term, component=component)


def _largest(values: Sequence[float]) -> float:
    return max(values, key=abs, default=0.0)


def _aligned(actions: Sequence[AxialAction]) -> Iterator[tuple[AxialAction, EndReactions]]:
    """The ends of each action. Links whose sense is not known are turned so that they add."""
    pushes: dict[str, list[float]] = defaultdict(list)
    for action in actions:
        if push := action.ends.foot + action.ends.top:
            pushes[action.either_sense if action.linked else ""].append(push)
    largest = {group: _largest(values) for group, values in pushes.items()}
    leading = largest.get("") or next(iter(largest.values()), 0.0)
    for action in actions:
        is_opposed = action.linked and largest.get(action.either_sense, 0.0) * leading < 0
        yield action, EndReactions(*(-end for end in action.ends)) if is_opposed else action.ends
