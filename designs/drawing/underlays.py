"""Turns the architect's DXF, PDF or picture into a plain picture.

Nothing in it runs or is fetched.
"""

import io
import struct
from collections.abc import Iterable, Iterator
from itertools import islice
from math import inf, isfinite
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from PIL import Image, ImageDraw, UnidentifiedImageError

from designs.pictures import TooManyPixelsError, on_white, upright_picture
from designs.projects.history.changes import Refused
from designs.rendering.annex_files import is_pdf, pdfium_lock

MOST_MEGABYTES = 8
_MOST_PIXELS, _LONGEST_SIDE, _MOST_LINES = 50_000_000, 3000, 100_000
_USUAL_WIDTH = 15_000.0  # mm, until a known length sets the scale


class Picture(NamedTuple):
    """`width` and `height` are in mm."""

    png: bytes
    width: float
    height: float


def _no_drawing() -> Refused:
    return Refused(_("The file is no drawing. Use a DXF, a PDF, a PNG or a JPEG."))


def _too_large() -> Refused:
    return Refused(
        _(
            "The drawing is too large. The limits are %(size)s MB, 50 million pixels and 100 000 "
            "lines."
        )
        % {"size": MOST_MEGABYTES}
    )


def _of_pdf(content: bytes) -> Image.Image:
    import pypdfium2

    try:
        with pdfium_lock, pypdfium2.PdfDocument(content) as document:
            page = document[0]
            painted = page.render(scale=_LONGEST_SIDE / max(page.get_size()), may_draw_forms=False)
            found: Image.Image = painted.to_pil().copy()
    except (pypdfium2.PdfiumError, IndexError) as error:
        if getattr(error, "err_code", None) == pypdfium2.raw.FPDF_ERR_PASSWORD:
            raise Refused(_("The PDF is encrypted. Save a copy with no password.")) from None
        raise _no_drawing() from None
    return found


def _of_dxf(content: bytes) -> tuple[Image.Image, float]:
    """Also gives its width in mm, by the file's own unit."""
    from ezdxf import disassemble, recover, units
    from ezdxf.document import Drawing
    from ezdxf.enums import InsertUnits
    from ezdxf.lldxf.const import DXFError
    from ezdxf.lldxf.tagger import binary_tags_loader

    try:
        document = (
            Drawing.load(binary_tags_loader(content))
            if content.startswith(b"AutoCAD Binary DXF")
            else recover.read(io.BytesIO(content))[0]
        )
        hidden = {
            each.dxf.name.lower() for each in document.layers if each.is_frozen() or each.is_off()
        }

        def shown(listed: Iterable[Any]) -> Iterator[Any]:
            return (each for each in listed if each.dxf.get("layer", "0").lower() not in hidden)

        parts = disassemble.recursive_decompose(shown(document.modelspace()))
        entities = list(islice(parts, _MOST_LINES + 1))
        if len(entities) > _MOST_LINES:
            raise _too_large()
        outlines = disassemble.to_paths(
            disassemble.to_primitives(
                each
                for each in shown(entities)
                if each.dxftype() not in ("TEXT", "MTEXT", "ATTRIB", "IMAGE")
            )
        )
        lines = [
            [(v.x, v.y) for v in part.flattening(inf, segments=8)]
            for path in outlines
            for part in path.sub_paths()
        ]
        unit = (
            units.conversion_factor(InsertUnits(document.units), InsertUnits.Millimeters)
            if document.units
            else 0.0
        )
    except (DXFError, RecursionError, ValueError, TypeError, IndexError, struct.error):
        raise _no_drawing() from None
    points = [point for line in lines for point in line]
    if not points or not all(isfinite(value) for point in points for value in point):
        raise _no_drawing()
    (left, right), (bottom, top) = (
        (min(values), max(values)) for values in zip(*points, strict=True)
    )
    scale = (_LONGEST_SIDE - 1) / (max(right - left, top - bottom) or 1)
    image = Image.new(
        "L", (round((right - left) * scale) + 1, round((top - bottom) * scale) + 1), 255
    )
    pen = ImageDraw.Draw(image)
    for line in lines:
        pen.line([((x - left) * scale, (top - y) * scale) for x, y in line], 0, 3)
    width = (right - left) * unit
    return image, width if 1000 <= width <= 500_000 else _USUAL_WIDTH


def _of_picture(content: bytes) -> Image.Image | None:
    try:
        upright = upright_picture(content, ("PNG", "JPEG", "WEBP", "GIF", "BMP"), _MOST_PIXELS)
    except UnidentifiedImageError:
        return None
    except (TooManyPixelsError, Image.DecompressionBombError):
        raise _too_large() from None
    except (OSError, SyntaxError, ValueError):
        raise _no_drawing() from None
    return on_white(upright)


def picture_of(content: bytes) -> Picture:
    """Raises `Refused`, with the reason."""
    if len(content) > MOST_MEGABYTES * 2**20:
        raise _too_large()
    width, image = (
        _USUAL_WIDTH,
        _of_pdf(content) if is_pdf(content) else _of_picture(content),
    )
    if image is None:
        if b"SECTION" not in content[:4096]:
            raise _no_drawing()
        image, width = _of_dxf(content)
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    png = io.BytesIO()
    image.convert("L").save(png, "PNG")
    return Picture(png.getvalue(), width, width * image.height / image.width)
