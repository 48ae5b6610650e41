"""One element under any norm, started from its preset."""

from functools import cached_property

from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.items import Lookup, Step

PERU, CHILE, EUROCODE = "e010-2014", "nch1198-2024", "ec5-2004"
KGF_CM2 = 0.0980665


class Alone:
    """A change to None drops that input. `others` are elements that it may link to."""

    def __init__(self, norm, preset, settings=None, others=(), **changes):
        kind, chosen = NORMS[norm].presets[preset]
        self.source = kind_example(NORMS[norm], kind, "en")
        given = self.source["elements"][kind.presets.index(chosen)]["inputs"] | changes
        inputs = {key: value for key, value in given.items() if value is not None}
        self.source["elements"] = [*others, {"name": "X", "kind": kind.key, "inputs": inputs}]
        self.source["settings"] |= settings or {}

    @cached_property
    def result(self):
        return check_project(self.source)["elements"]["X"]

    @cached_property
    def sheet(self):
        return list(check_elements(read_project(self.source)))[-1][1]

    @property
    def points(self):
        return " ".join(
            f"{each['kind']}: {each['text']}" for each in check_project(self.source)["open_points"]
        )

    def ratio(self, check):
        return self.result["checks"][check]["ratio"]

    def reason(self, check):
        assert self.result["status"] == "fail"
        return self.result["checks"][check]["reason"].replace("\u00a0", " ")

    def value(self, symbol, check=None):
        """The first with this symbol, in a check or anywhere on the sheet."""
        items = (
            next(c.items for c in self.sheet.checks if c.key == check)
            if check
            else self.sheet.items()
        )
        named = (
            (i.result.symbol if isinstance(i, Step) else i.symbol, i.value)
            for i in items
            if isinstance(i, Step | Lookup)
        )
        return next(value for name, value in named if name == symbol)


def mm(b, h, **more):
    return {"b": f"{b} mm", "h": f"{h} mm"} | more
