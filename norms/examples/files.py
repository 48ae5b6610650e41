"""Project files made from a norm's presets."""

from pkgutil import resolve_name
from typing import Any

from norms.codes.norm import Norm
from norms.elements.kind import Kind, Preset, worded
from norms.examples.house import example_house
from norms.project.headings import FORMAT
from norms.sheet.display import Display


def _file(norm: Norm, language: str, content: dict[str, Any]) -> dict[str, Any]:
    frame = {
        "format": FORMAT,
        "name": "",
        "norm": norm.key,
        "display": {"language": language} | norm.display,
    }
    mark = norm.display.get("decimal_mark", ".")
    return frame | dict(worded(content, Display(language, decimal_mark=mark, region=norm.region)))


def new_project(norm: Norm, name: str, language: str) -> dict[str, Any]:
    return _file(norm, language, {"name": name, "settings": norm.starter, "elements": []})


def preset_element(kind: Kind, preset: Preset, name: str) -> dict[str, Any]:
    """Makes an element of a project file from a preset. Its messages are not worded yet."""
    heading = {"name": name, "kind": kind.key, "description": preset.title, "group": preset.group}
    return heading | {"inputs": preset.inputs}


def kind_example(norm: Norm, kind: Kind, language: str) -> dict[str, Any]:
    elements = [preset_element(kind, p, f"{p.mark}-1") for p in kind.presets]
    settings = {**norm.starter, **kind.example}
    return _file(norm, language, {"name": kind.title, "settings": settings, "elements": elements})


def example_project(norm: Norm, language: str) -> dict[str, Any]:
    return _file(norm, language, example_house(norm))


# By name, the examples that are drawn. Each is imported when first needed.
DRAWN = {
    "building": "norms.examples.drawn:drawn_house",
    "classroom": "norms.examples.drawn:classroom",
}


def drawn_example(norm: Norm, name: str, language: str) -> dict[str, Any]:
    return _file(norm, language, resolve_name(DRAWN[name])(norm))
