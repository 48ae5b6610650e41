"""A piece that bears on another with its end."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ButtFigure:
    """`angle` lies between the force and the other piece's grain."""

    b: float
    h: float
    angle: float
    plate: bool
    force: float
    passes: bool
