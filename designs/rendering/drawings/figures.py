"""A sheet's figure as SVG, by the drawing that is registered for its type."""

from collections.abc import Hashable, Sequence
from functools import cache
from importlib import import_module
from pkgutil import walk_packages

from designs.rendering import drawings
from designs.rendering.drawings.canvas import DRAWINGS, PICTURE, Canvas
from designs.rendering.drawings.scene import SCENES, Scene
from norms.interface.text import Display, Words, joined


@cache
def _register_every_drawing() -> None:
    for module in walk_packages(drawings.__path__, f"{drawings.__name__}."):
        import_module(module.name)


@cache
def picture_svg(figure: Hashable, display: Display) -> str:
    """Gives the small drawing by which an option is picked."""
    _register_every_drawing()
    canvas, (draw, title) = Canvas(), DRAWINGS[type(figure)]
    return canvas.svg(draw(canvas, figure, display), display.text(title), PICTURE)


def figure_svg(figure: object, section: Words, display: Display) -> str:
    _register_every_drawing()
    canvas, (draw, title) = Canvas(), DRAWINGS[type(figure)]
    height = draw(canvas, figure, display)
    return canvas.svg(height, display.text(joined(", ", title, section) if section else title))


def scenes_of(figure: object, display: Display) -> Sequence[Scene]:
    """Gives its views at real size, or none if it is only a diagram."""
    _register_every_drawing()
    build = SCENES.get(type(figure))
    return build(figure, display) if build else ()


def has_scene(figure: object) -> bool:
    _register_every_drawing()
    return type(figure) in SCENES
