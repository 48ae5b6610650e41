"""The live form of a two-storey house with 40 walls."""

from collections.abc import Iterator
from typing import Any

from bench import Measured
from bench.live_form import Edit, measure_edits
from norms.codes.registry import NORMS
from norms.examples.files import kind_example


def house(norm_key: str) -> dict[str, Any]:
    """Twenty walls a storey, each in a row of its own, under the worse of both kinds of floor."""
    norm = NORMS[norm_key]
    source = kind_example(norm, norm.kind("lateral_system"), "es")
    del source["elements"][1:]
    along_x = [("x", x, y) for y in (0, 3, 6, 9) for x in (0, 3.5, 7)]
    along_y = [("y", x, y) for x in (0, 3, 6, 9) for y in (0.5, 6.5)]
    walls = {
        f"{storey}M{n}": {
            "storey": storey,
            "along": along,
            "x": f"{x} m",
            "y": f"{y} m",
            "length": "2 m",
        }
        for storey in (1, 2)
        for n, (along, x, y) in enumerate([*along_x, *along_y], 1)
    }
    plan = {"length_x": "9 m", "length_y": "9 m", "floors": "both", "walls": walls}
    source["elements"][0]["inputs"] |= plan
    return source


def measure() -> Iterator[Measured]:
    return measure_edits(
        [
            Edit(f"a house of 40 walls under {key}", house(key), "SL-1", times=2)
            for key in ("e010-2014", "nch1198-2024")
        ]
    )
