"""The whole structure in one picture, seen from above a corner."""

from collections.abc import Sequence
from io import BytesIO
from math import cos, radians, sin

import numpy as np
from PIL import Image, ImageDraw

from norms.interface.building import Solid

_WIDTH, _HEIGHT = 2800, 1900  # pixels, which are halved at the end to smooth the edges
_TURN, _TILT = radians(32), radians(24)
# To the right, up, and toward the eye.
_CAMERA = np.array(
    [
        (cos(_TURN), sin(_TURN), 0),
        (-sin(_TURN) * sin(_TILT), cos(_TURN) * sin(_TILT), cos(_TILT)),
        (sin(_TURN) * cos(_TILT), -cos(_TURN) * cos(_TILT), sin(_TILT)),
    ]
)
_FACES = np.array(
    [(0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
)
_LIGHT = np.array([-0.35, 0.8, 0.49])
_TIMBER, _CONCRETE, _FAILING, _EDGE = (232, 196, 138), (205, 205, 200), (224, 96, 84), (112, 84, 48)


def view_png(solids: Sequence[Solid]) -> bytes:
    """Paints each face where it is nearest to the eye. The floorboards would hide the joists."""
    shown = [each for each in solids if each.role != "decking"]
    corners = np.array([each.corners for each in shown]) @ _CAMERA.T
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    scale = min((_WIDTH - 8) / (high[0] - low[0]), (_HEIGHT - 8) / (high[1] - low[1]))
    corners = (corners - low) * scale + 3
    width, height = (corners.max(axis=(0, 1))[:2] + 4).astype(int)
    depths, owners = (
        np.full((height, width), -np.inf, np.float32),
        np.zeros((height, width), np.int32),
    )
    colours = [np.full(3, 255.0)]
    for solid, own in zip(shown, corners, strict=True):
        colour = (
            _FAILING
            if (solid.ratio or 0) > 1
            else _CONCRETE
            if solid.role == "footing"
            else _TIMBER
        )
        for face in own[_FACES]:
            normal = face.mean(axis=0) - own.mean(axis=0)
            normal /= np.linalg.norm(normal) or 1
            if normal[2] < 0.02:
                continue
            (left, top), (right, bottom) = (
                face[:, :2].min(axis=0).astype(int),
                face[:, :2].max(axis=0).astype(int) + 1,
            )
            mask = Image.new("1", (right - left, bottom - top))
            ImageDraw.Draw(mask).polygon((face[:, :2] - (left, top)).ravel().tolist(), 1)
            rows, columns = np.nonzero(np.asarray(mask))
            rows, columns = rows + top, columns + left
            depth = (
                face[0, 2]
                - (normal[0] * (columns - face[0, 0]) + normal[1] * (rows - face[0, 1])) / normal[2]
            )
            nearer = depth > depths[rows, columns]
            depths[rows[nearer], columns[nearer]], owners[rows[nearer], columns[nearer]] = (
                depth[nearer],
                len(colours),
            )
            colours.append(np.multiply(colour, 0.82 + 0.18 * float(normal @ _LIGHT)))
    pixels = np.array(colours, np.uint8)[owners]
    pixels[(owners != np.roll(owners, 1, 0)) | (owners != np.roll(owners, 1, 1))] = _EDGE
    picture, png = Image.fromarray(pixels[::-1]).reduce(2), BytesIO()
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(png, "PNG")
    return png.getvalue()
