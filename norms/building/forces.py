"""A vertical force in all its cases at once, as one array. Down is positive.

The first values are whole cases, which balance. The rest size the pieces, and are never less.
A load that may be absent keeps what presses apart from what lifts.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Forces = NDArray[np.float64]
(D, SNOW, SUCTION, WX, WY, EX, EY, SIZING_WX, SIZING_WY, SIZING_EX, SIZING_EY) = range(11)
# Each is the place of what presses. What lifts comes next.
LIVE, STORED, ROOF_LIVE, DRIFTED, ROOF_WIND = range(11, 21, 2)
_COUNT = 21
_TURNED_OVER = np.array(
    [*range(LIVE), *(place + 1 - 2 * ((place - LIVE) % 2) for place in range(LIVE, _COUNT))]
)
WHOLE = {
    "D": (D,),
    "L": (LIVE, LIVE + 1, STORED, STORED + 1),
    "Lr": (ROOF_LIVE, ROOF_LIVE + 1),
    "S": (SNOW,),
    "Wx": (WX, SUCTION),
    "Wy": (WY, SUCTION),
    "Ex": (EX,),
    "Ey": (EY,),
}
SIDEWAYS = {"W": (WX, WY), "E": (EX, EY)}
SIZING = {"W": (SIZING_WX, SIZING_WY), "E": (SIZING_EX, SIZING_EY)}


def forces(values: Mapping[int, float] | None = None) -> Forces:
    found = np.zeros(_COUNT)
    for place, value in (values or {}).items():
        found[place] = value
    return found


def share_of(whole: Forces, share: float) -> Forces:
    """Gives a part of a force. With a negative share, what pressed lifts."""
    return share * (whole if share >= 0 else whole[_TURNED_OVER])


def whole_case(of: Forces, case: str) -> float:
    return float(sum(of[place] for place in WHOLE[case]))


class Envelope(NamedTuple):
    """The most that each family of loads presses and lifts with. An earthquake does both."""

    dead: float
    live: float
    stored: float
    roof_live: float
    snow: float
    wind: float
    earthquake: float
    lifting_wind: float
    lifting_live: float

    @classmethod
    def of(cls, force: Forces, orthogonal: float = 0.0) -> "Envelope":
        """`orthogonal` is the part of one direction's earthquake that acts with the other's."""
        f = force.tolist()
        wind = max(abs(f[place]) for place in (*SIDEWAYS["W"], *SIZING["W"]))
        x, y = (max(abs(f[a]), abs(f[b])) for a, b in zip(SIDEWAYS["E"], SIZING["E"], strict=True))
        return cls(
            f[D],
            f[LIVE],
            f[STORED],
            f[ROOF_LIVE],
            max(f[DRIFTED], f[SNOW]),
            f[ROOF_WIND] + wind,
            max(x, y) + orthogonal * min(x, y),
            wind - min(f[ROOF_WIND + 1], f[SUCTION]),
            -(f[LIVE + 1] + f[STORED + 1] + f[ROOF_LIVE + 1] + f[DRIFTED + 1]),
        )

    @classmethod
    def most(cls, envelopes: Iterable["Envelope"]) -> "Envelope":
        """The greatest of each case among some."""
        return cls(*(max(values) for values in zip(*envelopes, strict=True)))

    @property
    def may_lift(self) -> bool:
        """No combination takes more than 1.5 of a load, or less than 0.6 of the dead one."""
        return 1.5 * (max(self.lifting_wind, self.earthquake) + self.lifting_live) > 0.6 * self.dead
