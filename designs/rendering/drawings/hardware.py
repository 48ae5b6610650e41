"""A connector with its forces, and each node of a truss with its gusset."""

from designs.rendering.drawings.canvas import WIDTH, Canvas, draws
from designs.rendering.drawings.scene import (
    Arrow,
    Caption,
    Circle,
    Dimension,
    Scene,
    fitting_scale,
    paint,
    scenes,
)
from norms.interface.figures import ConnectorFigure, NodesFigure
from norms.interface.text import FORCE, N_, SIZE, Display

_MOST_NODES, _IN_A_ROW, _ROW_HEIGHT = 24, 4, 150


def _connector(figure: ConnectorFigure, display: Display) -> Scene:
    """A sketch: the piece meets its support at the origin."""
    scene, h = Scene(), figure.piece.h
    is_upright, plate = figure.type in ("hold_down", "post_base", "splice"), min(0.35 * h, 45)
    if figure.embedment or figure.type in ("hold_down", "post_base"):
        scene.rectangle("concrete", -1.6 * h, -(figure.embedment or h) - 50, 1.6 * h, 0)
    elif figure.type == "hanger":
        scene.rectangle("timber_behind", -h / 2, 0, 0, 1.2 * h)
    else:
        half = h / 2 if is_upright else 1.6 * h
        scene.rectangle("timber_behind", -half, -h * (1 + is_upright), half, 0)
    top = 2.5 * h if is_upright else figure.piece.b if figure.type == "anchor" else h
    left, right = (
        (-h / 2, h / 2) if is_upright else (0 if figure.type == "hanger" else -2 * h, 2 * h)
    )
    scene.rectangle("timber", left, 0, right, top)
    if figure.type == "hanger":
        scene.rectangle("steel", -plate, 0.1 * h, 2 * plate, 0.9 * h)
    elif figure.type != "anchor":
        low = 0 if figure.type in ("hold_down", "post_base") else -0.8 * h
        scene.rectangle("panel" if figure.is_timber else "steel", -plate, low, plate, 0.8 * top)
    if figure.embedment:
        scene.rectangle(
            "fasteners", -6, -figure.embedment, 6, top + 15 if figure.type == "anchor" else 15
        )
        scene.rectangle("fasteners", -18, -figure.embedment - 8, 18, -figure.embedment)
        scene.add(
            Dimension(
                "dimensions",
                (1.6 * h, 0),
                (1.6 * h, -figure.embedment),
                0.4 * h,
                display.amount(figure.embedment, SIZE),
            )
        )
    arrows = {
        "down": ((h, top + 1.3 * h), (h, top + 0.3 * h)),
        "uplift": ((0, top + 0.3 * h), (0, top + 1.3 * h)),
        "side": ((left - 1.3 * h, top / 2), (left - 0.3 * h, top / 2)),
    }
    for name, force in figure.forces.items():
        tail, head = arrows.get(name, ((left - 1.1 * h, top + h), (left - 0.4 * h, top + 0.3 * h)))
        at = (
            max(tail, head, key=lambda point: point[1])
            if name != "side"
            else (tail[0], tail[1] + 0.1 * h)
        )
        anchor = {"down": "start", "uplift": "end"}.get(name, "middle")
        scene.add(
            Arrow("forces", tail, head),
            Caption("text", (at[0], at[1] + 0.25 * h), display.amount(force, FORCE), anchor),
        )
    return scene


@scenes(ConnectorFigure)
def connector_scenes(figure: ConnectorFigure, display: Display) -> list[Scene]:
    return [_connector(figure, display)]


@draws(ConnectorFigure, N_("A sketch of the connector, with its largest forces"))
def draw_connector(canvas: Canvas, figure: ConnectorFigure, display: Display) -> float:
    scene = _connector(figure, display)
    return paint(canvas, scene, WIDTH / 2, 14, fitting_scale(scene, WIDTH / 2, 170)) + 10


@scenes(NodesFigure)
def node_scenes(figure: NodesFigure, display: Display) -> list[Scene]:
    found = []
    for node in figure.nodes:
        scene = Scene(
            f"{node.name}: {' + '.join(map(str, node.counts))} Ø{display.number(figure.diameter)}"
        )
        for outline in node.pieces:
            scene.polygon("timber", outline)
        scene.polygon("steel" if figure.is_steel else "panel", node.gusset)
        scene.add(*(Circle("fasteners", point, figure.diameter / 2) for point in node.fasteners))
        found.append(scene)
    return found


@draws(NodesFigure, N_("Each node with its gusset and its fasteners"))
def draw_nodes(canvas: Canvas, figure: NodesFigure, display: Display) -> float:
    views, room = node_scenes(figure, display)[:_MOST_NODES], WIDTH / _IN_A_ROW
    scale, y = min(fitting_scale(view, room - 12, _ROW_HEIGHT - 30) for view in views), 0.0
    for first in range(0, len(views), _IN_A_ROW):
        row = views[first : first + _IN_A_ROW]
        middles = [WIDTH / 2 + room * (place - (len(row) - 1) / 2) for place in range(len(row))]
        for middle, view in zip(middles, row, strict=True):
            canvas.text(middle, y + 14, view.title, size=10)
        y = (
            max(
                paint(canvas, view, middle, y + 22, scale)
                for middle, view in zip(middles, row, strict=True)
            )
            + 8
        )
    return y
