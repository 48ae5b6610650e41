"""The room that a label takes, and whether it would cover another or a line."""

from collections.abc import Iterable
from functools import cache
from math import cos, radians, sin
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import ImageFont

from config.folders import STATIC

_MEASURED_AT = 100
_CLEAR = 0.15  # of a letter's size, round a label
Bounds = tuple[float, float, float, float]


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(STATIC / "fonts" / "inter-regular.otf", _MEASURED_AT)


@cache
def _letter_width(letter: str) -> float:
    return max(_font().getlength(letter) / _MEASURED_AT, 0.9 * (ord(letter) > 0x2500))


def text_width(text: str, size: float) -> float:
    return size * sum(map(_letter_width, text))


def boxes(centres: Any, text: str, size: float, angle: float = 0.0) -> Any:
    """Gives the room that a label takes at each of some centres."""
    half = np.array(bounds_of(0, 0, text_width(text, size), size)[2:])
    turn = np.array(
        [[cos(radians(angle)), sin(radians(angle))], [-sin(radians(angle)), cos(radians(angle))]]
    )
    corners = (np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * half) @ turn
    return shapely.polygons(np.asarray(centres, float)[:, None] + corners)


class Room:
    """What is drawn, and the labels that have been set among it."""

    def __init__(self, drawn: Iterable[Any]) -> None:
        self._drawn, self.labels, self.leaders = (
            shapely.STRtree(list(drawn)),
            list[Any](),
            list[Any](),
        )

    def free(self, wanted: Any) -> list[int]:
        """Tells which of these boxes cover nothing."""
        covers = set(self._drawn.query(wanted, "intersects")[0].tolist())
        covers |= set(
            shapely.STRtree(self.labels + self.leaders).query(wanted, "intersects")[0].tolist()
        )
        return [index for index in range(len(wanted)) if index not in covers]


class LevelRoom:
    """A room whose labels are all level. It is the faster one, for what is drawn at each key."""

    def __init__(self, drawn: Iterable[Any], labels: Iterable[Bounds] = ()) -> None:
        self._drawn, self.labels = shapely.STRtree(list(drawn)), list(labels)

    def first_free(self, wanted: Bounds, shifts: NDArray[np.float64]) -> int | None:
        """Tells by which of some shifts, as [shift, xy], a label first covers nothing."""
        low, high = shifts + wanted[:2], shifts + wanted[2:]
        (left, top), (right, bottom) = low.min(axis=0).tolist(), high.max(axis=0).tolist()
        is_free = np.ones(len(shifts), bool)
        for l, t, r, b in self.labels:
            if l <= right and left <= r and t <= bottom and top <= b:
                is_free &= (low[:, 0] > r) | (high[:, 0] < l) | (low[:, 1] > b) | (high[:, 1] < t)
        # The first few are the likeliest, so the rest are seldom asked for.
        for some in np.split(np.flatnonzero(is_free), [4]):
            if some.size:
                covering = self._drawn.query(shapely.box(*low[some].T, *high[some].T), "intersects")
                is_free[some[covering[0]]] = False
                if is_free[some].any():
                    return int(is_free.argmax())
        return None


def bounds_of(x: float, y: float, width: float, size: float) -> Bounds:
    """Gives the room that a level label of this width takes about its centre."""
    across, up = width / 2 + _CLEAR * size, (0.5 + _CLEAR / 2) * size
    return x - across, y - up, x + across, y + up


def shapes_of(points: Any) -> Any:
    """Makes lines of an array of [shape, 2, xy], and solid polygons of any other."""
    return shapely.linestrings(points) if points.shape[1] == 2 else shapely.polygons(points)
