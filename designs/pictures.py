"""Reads the pictures that people upload."""

import warnings
from collections.abc import Sequence
from io import BytesIO

from PIL import Image, ImageOps


class TooManyPixelsError(Exception):
    """The picture is past its limit, which is known before it is decoded."""


def upright_picture(content: bytes, formats: Sequence[str], most_pixels: int) -> Image.Image:
    """Gives it in RGBA, turned as it was taken, with its `format`.

    Raises `TooManyPixelsError`, or what Pillow raises for a file that it cannot read.
    """
    with warnings.catch_warnings(action="ignore"):
        image = Image.open(BytesIO(content), formats=list(formats))
    if image.width * image.height > most_pixels:
        raise TooManyPixelsError
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.format = image.format
    return upright


def on_white(picture: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
