"""The forces that travel from a lateral system to a wall, and from a wall to what is below it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, Self

from norms.elements.lateral.actions import DriftRule
from norms.elements.lateral.construction import Rating
from norms.loads.combinations import ENVELOPES, family, in_order
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.text import Words

_STEADY = ("D", "T")


def both_senses(ranges: Mapping[str, tuple[float, float]]) -> Iterator[CaseForce]:
    """Gives, from the least and the most of each family, the forces that act only
    where they harm.
    """
    for name, (least, most) in ranges.items():
        senses = (min(least, 0.0), max(most, 0.0))
        yield from (CaseForce(ENVELOPES.get(name, name), value) for value in senses if value)


def either_way(
    sizes: Mapping[str, float], component: Component = Component.MAIN
) -> list[CaseForce]:
    """Gives in both senses the forces by family whose sense is not known.

    A case that cannot reverse is given once.
    """
    return [
        CaseForce(ENVELOPES.get(name, name), sense * size, component=component)
        for name, size in sizes.items()
        for sense in ((1,) if name in _STEADY else (1, -1))
        if size
    ]


def largest_by_family(forces: Sequence[CaseForce]) -> dict[str, float]:
    """Gives the size of each family in its worse sense.

    An imposed deformation counts as dead load.
    """
    sizes: dict[str, float] = defaultdict(float)
    for name in in_order(family(force.case) for force in forces):
        values = [force.value for force in forces if family(force.case) == name]
        senses = (sum(max(sense * value, 0.0) for value in values) for sense in (1, -1))
        sizes["D" if name in _STEADY else name] += abs(sum(values)) if name == "D" else max(senses)
    return {name: size for name, size in sizes.items() if size}


def sideways(title: Words, forces: Mapping[str, float]) -> Output:
    """Gives a horizontal force by family, as the main force of a fixing or of a bar."""
    return Output(title, partial(either_way, forces), is_support=False)


class Overhead(NamedTuple):
    """What a plan puts on a wall's chords besides the wall's own shear, by family.

    `turning` is from the `walls` that stand on it. `suction` lifts a strip of roof `roof_width`
    wide, of which `own_width` rests on this wall and not on those above.
    """

    walls: Sequence[str]
    turning: Mapping[str, float]
    suction: Mapping[str, float]
    roof_width: float
    own_width: float


class InSystem(NamedTuple):
    """What a lateral system knows of one of its walls. `drifts` are its limits, by family."""

    height: float
    storeys: int
    rating: Rating
    drifts: Mapping[str, DriftRule]
    service_share: float
    overhead: Callable[[], Overhead]


@dataclass(frozen=True)
class WallShear(Output):
    """The shear of one wall on the plan of a lateral system or of a diaphragm, with its length.

    It is `counted` when the base of a lateral system already holds it.
    """

    shears: Mapping[str, float] = field(default_factory=dict)
    length: float = 0.0
    system: InSystem | None = None

    @classmethod
    def of(
        cls,
        title: Words,
        shears: Mapping[str, float],
        length: float,
        counted: bool,
        system: InSystem | None = None,
        at: tuple[float, float] | None = None,
    ) -> Self:
        return cls(
            title,
            partial(either_way, shears),
            is_support=False,
            counted=counted,
            hangs=not counted,
            at=at,
            shears=shears,
            length=length,
            system=system,
        )


@dataclass(frozen=True)
class FloorForce(Output):
    """The force on a floor of a lateral system, which is spread over this `length` across it."""

    length: float = 0.0


@dataclass(frozen=True)
class SillShear(Output):
    """The shear at the foot of a wall, as a side force."""


class ChordLoad(NamedTuple):
    """One family's share in a chord, compression positive.

    `least` and `most` come from the vertical loads. `turning` comes from the shear, in both senses.
    """

    least: float = 0.0
    most: float = 0.0
    turning: float = 0.0


@dataclass(frozen=True)
class ChordForce(Output):
    """What a wall below needs in order to add this wall's chords to its own."""

    loads: Mapping[str, ChordLoad] = field(default_factory=dict)
    shears: Mapping[str, float] = field(default_factory=dict)
    panel_lengths: Sequence[float] = ()
    storeys: int = 1  # this wall and those that are linked above it
    is_counted: bool = False  # its shear is in the base of a lateral system
