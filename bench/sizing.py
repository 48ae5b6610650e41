"""Sizing a house of 200 members, against one check of it."""

from collections.abc import Iterator
from statistics import mean
from timeit import repeat
from typing import Any

from bench import Measured
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from norms.project.load_path import with_source_renamed
from norms.project.reading import read_project
from norms.studies.sizing.project import size_project

_MEMBERS, _ROUNDS = 200, 3


def repeated(source: dict[str, Any], count: int) -> dict[str, Any]:
    """The project over and over, each copy linked within itself, to `count` elements or more."""
    elements: list[dict[str, Any]] = []
    while len(elements) < count:
        copy, mark = source["elements"], f".{len(elements)}"
        for name in [element["name"] for element in copy]:
            copy = with_source_renamed(copy, name, name + mark)
        elements += [element | {"name": element["name"] + mark} for element in copy]
    return source | {"elements": elements}


def _measure(key: str) -> Measured:
    house = repeated(example_project(NORMS[key], "en"), _MEMBERS)
    checks, sizings = [], []
    for _ in range(_ROUNDS):  # in turns, so that both meet the same noise
        checks += repeat(lambda: check_project(house), "gc.enable()", number=1, repeat=5)
        sizings += repeat(
            lambda: size_project(read_project(house)), "gc.enable()", number=1, repeat=1
        )
    check, size = mean(checks), mean(sizings)
    return Measured(
        f"Sizing {len(house['elements'])} elements of {key} takes at most 20 checks of them",
        f"{size / check:.1f} times: {size:.2f} s against {check:.3f} s",
        size / check <= 20,
    )


def measure() -> Iterator[Measured]:
    return map(_measure, NORMS)
