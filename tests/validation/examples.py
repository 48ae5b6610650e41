"""What a published example is, and how its figures are read from the product."""

import csv
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.items import Lookup, Sheet, Step
from norms.sheet.units import UNITS


@dataclass(frozen=True)
class Figure:
    """`printed` keeps the source's digits. A difference beyond them needs a reason."""

    what: str
    printed: str
    unit: str
    compute: Callable[[], float]  # in N and mm, where the product knows the unit
    reason: str = ""
    tolerance: float = 0.0  # the share of the printed figure that the reason accounts for

    @cached_property
    def ours(self) -> float:
        return self.compute() / (UNITS[self.unit].factor if self.unit in UNITS else 1)

    @property
    def decimals(self) -> int:
        return len(self.printed.partition(".")[2])

    @property
    def difference(self) -> float:
        return self.ours / float(self.printed) - 1

    @property
    def agrees(self) -> bool:
        """Whether ours rounds to the printed figure."""
        return abs(self.ours - float(self.printed)) <= 0.5 * 10**-self.decimals + 1e-9


@dataclass(frozen=True)
class Example:
    title: str
    data: str
    figures: list[Figure]
    long_table: bool = False  # the page then lists only the figures that differ

    @property
    def is_a_table(self) -> bool:
        """A table tests one formula many times, where a worked example tests a whole check."""
        return self.long_table or self.title.startswith("Table")


@dataclass(frozen=True)
class Source:
    name: str
    citation: str  # says too whether the figures were read in the source itself
    examples: list[Example]


@dataclass(frozen=True)
class Member:
    """One element of a project file. Its methods give a `Figure` its `compute`."""

    norm: str
    kind: str
    inputs: dict
    settings: dict = field(default_factory=dict)

    @cached_property
    def sheet(self) -> Sheet:
        element = {"name": "X-1", "kind": self.kind, "inputs": self.inputs}
        frame = {"format": 1, "name": "Example", "norm": self.norm, "settings": self.settings}
        ((_, sheet),) = check_elements(read_project(frame | {"elements": [element]}))
        return sheet

    def value(self, check: str | None, symbol: str) -> Callable[[], float]:
        """The first value with this symbol in a check, or anywhere on the sheet."""

        def read() -> float:
            checks = {found.key: found.items for found in self.sheet.checks}
            for item in checks[check] if check else self.sheet.items():
                if isinstance(item, Step) and item.result.symbol == symbol:
                    return item.value
                if isinstance(item, Lookup) and item.symbol == symbol:
                    return item.value
            raise LookupError(f"the sheet has no {symbol}")

        return read

    def ratio(self, check: str) -> Callable[[], float]:
        return lambda: {found.key: found.ratio for found in self.sheet.checks}[check]


def table(name: str) -> list[dict[str, str]]:
    text = (Path(__file__).parent / "tables" / name).read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))
