"""The room that a label takes, and whether it would cover another or a line."""

from collections.abc import Iterable
from functools import cache
from math import cos, radians, sin
from typing import Any

import numpy as np
import shapely
from PIL import ImageFont

from config.folders import STATIC

_MEASURED_AT = 100
_CLEAR = 0.15  # of a letter's size, round a label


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
    half = np.array([text_width(text, size) / 2 + _CLEAR * size, (0.5 + _CLEAR / 2) * size])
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


def shapes_of(points: Any) -> Any:
    """Makes lines of an array of [shape, 2, xy], and solid polygons of any other."""
    return shapely.linestrings(points) if points.shape[1] == 2 else shapely.polygons(points)
