"""Finds the labels of an SVG drawing that cover another label or a line, from the SVG alone."""

import re
from functools import cache
from xml.etree import ElementTree

import shapely
from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from shapely import affinity

from config.folders import STATIC


@cache
def _widths():
    font = TTFont(STATIC / "fonts" / "inter-regular.otf")
    return {
        chr(code): font["hmtx"][name][0] / font["head"].unitsPerEm
        for code, name in font.getBestCmap().items()
    }


def _moved(shape, element):
    for name, given in re.findall(r"(\w+)\(([^)]*)\)", element.get("transform", "")):
        numbers = [float(each) for each in given.split()]
        shape = (
            affinity.translate(shape, *numbers)
            if name == "translate"
            else affinity.rotate(shape, numbers[0], tuple(numbers[1:]))
        )
    return shape


def _label(text):
    """From its baseline to the top of its capitals, and a little under for a comma."""
    x, y, size = (float(text.get(key)) for key in ("x", "y", "font-size"))
    width = size * sum(_widths().get(letter, 0.8) for letter in text.text)
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
    return _moved(shapely.box(left, y - 0.73 * size, left + width, y + 0.1 * size), text)


def _lines(path):
    pen, run = RecordingPen(), []
    parse_path(path.get("d"), pen)
    for action, points in pen.value:
        run += run[:1] if action == "closePath" else points[-1:]
        if action in ("closePath", "endPath"):
            yield from [_moved(shapely.LineString(run), path)] if len(run) > 1 else ()
            run = []


def covered(svg):
    """Lists the labels that are at fault, and gives the number of all."""
    root = ElementTree.fromstring(svg)
    texts = [each for each in root.iterfind(".//{*}text") if each.text]
    labels = [_label(each) for each in texts]
    lines = [line for path in root.iterfind(".//{*}path") for line in _lines(path)]
    on_lines = shapely.STRtree(lines).query(labels, "intersects")[0] if labels else ()
    pairs = zip(*shapely.STRtree(labels).query(labels, "intersects"), strict=True) if labels else ()
    return sorted(
        {texts[index].text for index in (*on_lines, *(a for a, b in pairs if a != b))}
    ), len(labels)
