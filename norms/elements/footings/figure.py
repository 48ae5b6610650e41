"""What the drawing of a footing shows."""

from typing import NamedTuple

from norms.elements.footings.body import Body


class FootingFigure(NamedTuple):
    """`pressed` is the width of the base that the soil presses, if the footing stands."""

    body: Body
    pressure: float | None = None
    pressed: float = 0.0
