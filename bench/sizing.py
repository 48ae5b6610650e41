"""Sizing a house of 200 members, against one check of it."""

from collections.abc import Iterator
from functools import partial
from statistics import mean
from timeit import repeat
from typing import Any

from bench import Measured
from norms import check_project
from norms.codes.registry import NORMS
from norms.elements.inputs import StoredLink
from norms.examples.files import example_project
from norms.project.reading import read_project
from norms.studies.sizing.project import size_project

_MEMBERS, _ROUNDS = 200, 3


def _marked(mark: str, link: StoredLink) -> tuple[str, str]:
    return link.source + mark, link.support


def repeated(source: dict[str, Any], count: int) -> dict[str, Any]:
    """The project over and over, each copy linked within itself, to `count` elements or more."""
    elements: list[dict[str, Any]] = []
    while len(elements) < count:
        mark = f".{len(elements)}"
        for each in source["elements"]:
            model = NORMS[source["norm"]].kind(each["kind"]).model
            inputs = model.relinked(each["inputs"], partial(_marked, mark))
            elements.append(each | {"name": each["name"] + mark, "inputs": inputs})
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
