"""The norms with their kinds, presets, tools, stock and examples."""

from norms.codes.norm import BORROWED_FROM, Listed, Norm
from norms.codes.registry import NORMS, engine_version
from norms.codes.specification import SECTIONS, OwnText
from norms.codes.tool import MOST_TOOLS, Tool, ToolHeading
from norms.codes.tools import TOOLS, Computed, ToolUse, tool_named
from norms.codes.trade import BOARD_FOOT, PINE_INCH
from norms.elements.inputs import ElementInputs, StoredLink
from norms.elements.kind import Kind, Preset, worded
from norms.elements.sections import Rectangle, StockSection, real_size
from norms.examples.files import example_project, kind_example, new_project, preset_element

__all__ = [
    "BOARD_FOOT",
    "BORROWED_FROM",
    "MOST_TOOLS",
    "NORMS",
    "PINE_INCH",
    "SECTIONS",
    "TOOLS",
    "Computed",
    "ElementInputs",
    "Kind",
    "Listed",
    "Norm",
    "OwnText",
    "Preset",
    "Rectangle",
    "StockSection",
    "StoredLink",
    "Tool",
    "ToolHeading",
    "ToolUse",
    "engine_version",
    "example_project",
    "kind_example",
    "new_project",
    "preset_element",
    "real_size",
    "tool_named",
    "worded",
]
