"""What a frame's sheet hands over to be drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from norms.elements.frames.actions import Actions, States
from norms.elements.frames.forces import Forces, Solution
from norms.elements.frames.geometry import Geometry
from norms.mechanics.solvers.stiffness import Floats


@dataclass(frozen=True)
class FrameFigure:
    """The elevation. A ratio is infinite where its bar is outside the norm."""

    plan: Geometry
    ratios: Sequence[float]
    passed: Sequence[bool]


@dataclass(frozen=True)
class FrameLoads:
    actions: Actions


@dataclass(frozen=True)
class FrameDiagrams:
    """`forces` has a row for each part. `deflected` is a combination and its factors by part."""

    plan: Geometry
    forces: Forces
    states: States
    solution: Solution
    deflected: tuple[str, Floats] | None

    def in_batches(self) -> Iterator[Forces]:
        """The forces in every state, of a few bars at a time."""
        for bars in self.states.batches(range(len(self.plan.bars))):
            yield self.forces.of_bars(bars).combined(self.states.factors)
