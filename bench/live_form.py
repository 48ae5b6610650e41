"""A change in the form, over HTTP to the real server, against a signed-in page of one line."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, islice
from statistics import median, quantiles
from typing import Any, NamedTuple

from bench import Measured
from bench.browsing import Browser, browsing
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tools.form_fields import live_fields

TARGET = 10
_ELEMENTS, _ROUNDS = 200, 100
# These have targets of their own.
_APART = ("truss", "frame", "lateral_system")


class Edit(NamedTuple):
    """An element of a project file, to be typed in. `times` is its share of the usual target."""

    title: str
    source: dict[str, Any]
    name: str
    times: int = 1


def p95(times: Sequence[float]) -> float:
    return quantiles(times, n=20)[-1]


def padded(source: dict[str, Any]) -> dict[str, Any]:
    """The project with posts added, up to the size that the target names."""
    norm = NORMS[source["norm"]]
    post = kind_example(norm, norm.kind("column"), "es")["elements"][0]
    post["inputs"]["loads"] = [{"case": "D", "axial": "1 kN"}]
    extra = [post | {"name": f"POST-{n}"} for n in range(_ELEMENTS - len(source["elements"]))]
    return source | {"elements": source["elements"] + extra}


def edits_of(browser: Browser, page: str) -> Iterator[tuple[float, str]]:
    """Opens the page, to make small changes to its first length. Each gives seconds and answer."""
    return _changes(browser, page, live_fields(browser.ask(page)[1]))


def _changes(browser: Browser, page: str, fields: dict[str, str]) -> Iterator[tuple[float, str]]:
    lengths = (name[:-2] for name in fields if re.fullmatch(r"inputs.*\.@", name))
    field = next(name for name in lengths if re.fullmatch(r"[0-9.,]*[1-9][0-9.,]*", fields[name]))
    first, unit = fields[f"{field}.@"].replace(",", ".").split()
    fields |= {"_tab": "bench", "_burst": field, "_open": ""}
    for number in count(1):
        value = f"{float(first) * (1 + number % 50 / 1e4):.5f} {unit}"
        seconds, answer = browser.ask(
            f"{page}edit/", fields | {field: value, "_sequence": str(number)}
        )
        if "data-draft" in answer:
            raise RuntimeError(f"{value} in {field} was refused at {page}")
        yield seconds, answer


def timed_edits(browser: Browser, page: str, rounds: int = _ROUNDS) -> list[tuple[float, float]]:
    """Each round's seconds: for a change, and for the one-line page."""
    edits = islice(edits_of(browser, page), rounds)
    return [(seconds, browser.ask("/one-line/")[0]) for seconds, _ in edits]


def measure_edits(edits: Sequence[Edit]) -> Iterator[Measured]:
    projects = {id(edit.source): padded(edit.source) for edit in edits}
    with browsing(list(projects.values())) as browser:
        pages = dict(zip(projects, browser.pages, strict=True))
        for edit in edits:
            rounds = timed_edits(browser, pages[id(edit.source)][edit.name])
            changes, lines = zip(*rounds, strict=True)
            ratio, target = p95(changes) / p95(lines), TARGET * edit.times
            yield Measured(
                f"A change to {edit.title} takes at p95 at most {target} one-line pages",
                f"{ratio:.1f} times: p95 {p95(changes) * 1e3:.1f} ms against "
                f"{p95(lines) * 1e3:.2f} ms (medians {median(changes) * 1e3:.1f} and "
                f"{median(lines) * 1e3:.2f})",
                ratio <= target,
            )


def measure() -> Iterator[Measured]:
    edits = []
    for norm in NORMS.values():
        for kind in (kind for kind in norm.kinds if kind.key not in _APART):
            source = kind_example(norm, kind, "es")
            edits.append(Edit(f"a {kind.key} of {norm.key}", source, source["elements"][0]["name"]))
    return measure_edits(edits)
