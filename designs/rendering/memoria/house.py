"""What the memoria says of a drawn house: its view, its balance and its plans."""

from collections import defaultdict
from collections.abc import Iterator
from math import hypot

from django.utils.translation import gettext as _

from designs.rendering.document.steps import step_blocks
from designs.rendering.document.tree import (
    Block,
    Drawing,
    Group,
    Heading,
    Paragraph,
    Picture,
    chapter,
)
from designs.rendering.document.words import verdict
from designs.rendering.drawings.house.framing import plan_views
from designs.rendering.drawings.house.view import view_png
from designs.rendering.drawings.labels import settled
from designs.rendering.drawings.paper import SCALES, extent, scene_svg
from designs.rendering.memoria.contents import Memoria
from norms.interface.building import House
from norms.interface.sheets import Table
from norms.interface.text import FORCE, N_, Amount

_WIDTH, _HEIGHT = 172.0, 215.0  # mm, of a page's text


def view(memoria: Memoria) -> Iterator[Block]:
    """Shows the whole structure."""
    if (house := memoria.project.house) and house.solids:
        yield Picture(view_png(house.solids), "view")


def on_the_footings(house: House) -> Table:
    found: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for each in house.derivation.ground:
        if each.case[0] in "WE":
            found[each.element][each.case[0]] = max(
                found[each.element][each.case[0]], hypot(*each.force[:2])
            )
        else:
            found[each.element][each.case] = each.force[2]
    cases = [
        case
        for case in ("D", "L", "Lr", "S", "W", "E")
        if any(each.get(case) for each in found.values())
    ]
    rows = tuple(
        (mark, *(Amount(round(own[case], -1), FORCE) for case in cases))
        for mark, own in found.items()
    )
    return Table(
        N_("On top of each footing: the weights, and the largest shear of wind and of earthquake"),
        (N_("Footing"), *cases),
        rows,
    )


def balance(memoria: Memoria) -> Iterator[Block]:
    """Sets what is applied to the house beside what reaches its footings."""
    house = memoria.project.house
    for entry in (each for each in memoria.entries if each.role == "balance" and house):
        check = entry.sheet.governing
        yield chapter(memoria.say(check.title), "balance")
        yield Paragraph([memoria.say(check.reason), " ", verdict(check.passed)])
        yield Paragraph(
            _(
                "The wind here exceeds the base shear of the walls by what blows on the lower "
                "half of the lowest storey, which goes straight to the footings."
            ),
            "caption",
        )
        tables = [item for part in entry.sheet.parts for item in part.items]
        yield from step_blocks(
            [*tables, *([on_the_footings(house)] if house and house.derivation.ground else ())],
            memoria.display,
        )


def plans(memoria: Memoria) -> Iterator[Block]:
    """Draws the footings and the framing of each storey, at the largest scale that fits."""
    house = memoria.project.house
    for number, scene in enumerate(
        plan_views(house, memoria.display, not memoria.is_brief) if house else ()
    ):
        left, low, right, high = scene.bounds()
        least = max((right - left) / (_WIDTH - 8), (high - low) / (_HEIGHT - 8))
        scale = next((each for each in SCALES if each >= least), least)
        placed = settled(scene, scale)
        opening = [] if number else [chapter(_("Framing plans"), "plans")]
        is_true = (box := extent(placed, scale))[2] - box[0] <= _WIDTH
        title = f"{scene.title} · 1:{scale:g}" if is_true else scene.title
        yield Group(
            [*opening, Heading(3, title), Drawing(scene_svg(placed, scale, _WIDTH))], "together"
        )
