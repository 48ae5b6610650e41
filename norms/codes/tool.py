"""A tool: a small calculation with a sheet of its own, which approves no member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from norms.schema.fields import Label, Model, Prose
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import RATIO, Measure

MOST_TOOLS = 100
GIVEN = N_("Given by the engineer")


@dataclass(frozen=True, eq=False)
class Tool:
    """`compute` writes the sheet and returns its answer, or None if a check leaves it with none.

    A timber that it finds is `sheet.results["material"]`, as a member of `norm` takes it.
    """

    title: Text
    summary: Text
    norm: str
    model: type[Model]
    compute: Callable[..., Words | None]
    example: dict[str, Any]


class ToolHeading(Model):
    name: Annotated[
        str, Prose(80, needed=True), Label(N_("Name"), N_("Its heading in the memoria."))
    ]


def given(symbol: str, title: Text, value: float, measure: Measure = RATIO) -> float:
    return look_up(Lookup(symbol, title, value, measure, "", GIVEN))
