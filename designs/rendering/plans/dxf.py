"""The plan set as DXF: each view at full size in the model, and each sheet as a layout."""

from collections.abc import Callable
from dataclasses import replace

from django.utils import translation
from ezdxf import zoom
from ezdxf.math import Vec2

from designs.rendering.drawings.scene import Caption
from designs.rendering.dxf import Board, new_document, written
from designs.rendering.memoria.contents import Memoria
from designs.rendering.memoria.front import warning_of
from designs.rendering.plans.contents import plan_set
from designs.rendering.plans.sheets import HEADING, HEADING_SIZE, PAPERS, Placed
from designs.rendering.plans.title_block import sheet_name

_APART = 3000.0  # mm between the views of the model


def plans_dxf(memoria: Memoria, report: Callable[[float], None] = lambda done: None) -> bytes:
    """Writes every sheet. The first view keeps the plan's own coordinates."""
    (paper, sheets), display = plan_set(memoria), replace(memoria.display, units="kN")
    document = new_document(50, display)
    model, edge = document.modelspace(), None
    for number, (sheet, block) in enumerate(sheets, 1):
        report(number / (len(sheets) + 1))
        layout = document.layouts.new(sheet_name(number))
        layout.page_setup(size=PAPERS[paper], margins=(0, 0, 0, 0), units="mm")
        on_paper = Board(layout, 1, display)
        on_paper.draw_all(block.shapes, Vec2())
        for view, corner in sheet.views:
            if view.scale is None:
                on_paper.draw_all(view.scene.shapes, Vec2(Placed(view, corner).origin))
                continue
            left, low, right, high = (each * view.scale for each in view.box)
            edge = left if edge is None else edge
            shift, board = Vec2(edge - left, 0), Board(model, view.scale, display)
            title = Caption(
                "text",
                (left, high + HEADING * view.scale / 2),
                view.heading,
                "start",
                size=HEADING_SIZE,
            )
            board.draw_all([*view.scene.shapes, title], shift)
            size = Vec2(right - left, high - low) / view.scale
            centre = Vec2(corner) + Vec2(size.x / 2, -HEADING - size.y / 2)
            layout.add_viewport(
                centre,
                size + Vec2(1, 1),
                shift + Vec2(left + right, low + high) / 2,
                high - low + view.scale,
                dxfattribs={"layer": "Defpoints"},
            )
            edge += right - left + _APART
    document.layouts.delete("Layout1")
    with translation.override(display.language):
        heading = " · ".join(filter(None, (memoria.project.heading.name, warning_of(memoria))))
    Board(model, 100, display).draw_all(
        [Caption("text", (0, -6000), heading, "start", size=4)], Vec2()
    )
    zoom.window(model, (-6000, -8000), (40_000, 18_000))
    return written(document)
