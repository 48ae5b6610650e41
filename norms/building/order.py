"""What a group of a drawn house adds to the order: its real pieces, and all its hardware."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from math import ceil
from typing import Any

from norms.building.derivation import Derivation
from norms.building.job import Group
from norms.building.solid import Solid
from norms.building.walls import WallFrame
from norms.schema.validation import validated
from norms.sheet.items import Hardware, Piece, Sheet
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_

_SPLICED = ("plate", "purlin", "bracing", "decking", "collector")
_SPARE = 150.0  # mm of a stock length, for squaring its ends


def pieces_of(house: Derivation, solids: Iterable[Solid]) -> list[Piece]:
    """Lists like solids together. One that may be spliced is cut into lengths that yards sell."""
    counts: Counter[tuple[float, float, float]] = Counter()
    longest = max(house.job.norm.trade.lengths) - _SPARE
    for each in (each for each in solids if each.role != "footing"):
        parts = ceil(each.length / longest) if each.role in _SPLICED else 1
        counts[each.size.b, each.size.h, round(each.length / parts, 3)] += parts * each.size.plies
    return [Piece("", b, h, length, count) for (b, h, length), count in sorted(counts.items())]


def _sheathing(house: Derivation, group: Group) -> list[Hardware]:
    """Of whole walls, with the strips over and under their openings."""
    frames: list[WallFrame] = list(dict.fromkeys(each.of for each in group.facts["bracings"]))
    height, of_type = group.facts["bracings"][0].storey.height, frames[0].wall.type
    openings = sum(
        each.drawn.width * (each.drawn.head - each.drawn.sill)
        for frame in frames
        for each in frame.wall.openings
    )
    area, rating = (
        sum(frame.line.length for frame in frames) * height - openings,
        house.job.rating(of_type),
    )
    if rating is None:
        return []
    if rating.order:
        return list(rating.order(area))
    faces = 1 + bool(of_type.stored["construction"].get("other_face"))
    return [
        Hardware(
            N_("Square metres of covering: {wall}")(wall=rating.name),
            ceil(1.1 * faces * area / 1e6),
        )
    ]


def _deck(house: Derivation, group: Group) -> list[Hardware]:
    inputs: Any = validated(
        house.job.norm.kind("diaphragm").model, group.stored, house.job.settings
    )
    whole = Sheet()
    with unrecorded():
        inputs.sheathing.note_on_a_floor(whole, group.facts["area"])
    return whole.hardware


def hardware_of(house: Derivation, group: Group, sheet: Sheet) -> list[Hardware]:
    if group.role == "shear_wall":
        return _sheathing(house, group)
    if group.role == "diaphragm":
        return _deck(house, group)
    count = len(group.pieces) or group.count
    return [replace(each, count=each.count * count) for each in sheet.hardware]
