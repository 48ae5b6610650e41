"""A joist in the live form, while four others edit the heaviest elements that are allowed."""

import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from bench import Measured
from bench.browsing import Browser, browsing
from bench.heaviest import HEAVIEST, MANY
from bench.live_form import edits_of, p95, padded
from norms.codes.registry import NORMS
from norms.examples.files import kind_example

_OTHERS = ("a rafter", "a truss", "a frame", "a joint")
_SECONDS = 60
_PAUSE = 0.05  # between the joist's changes


def _work(browser: Browser, edits: Iterator[tuple[float, str]], done: Event) -> int:
    """Edits as a browser does, with all that each answer then asks for. Returns how many times."""
    made = 0
    for _, answer in edits:
        for address in re.findall(r'hx-get="([^"]*)" hx-trigger="load', answer):
            browser.ask(address)
        made += 1
        if done.is_set():
            break
    return made


def _times(edits: Iterator[tuple[float, str]], seconds: float) -> list[float]:
    times, end = [], time.monotonic() + seconds
    while time.monotonic() < end:
        times.append(next(edits)[0])
        time.sleep(_PAUSE)
    return times


def measure() -> Iterator[Measured]:
    norm, done = NORMS["e010-2014"], Event()
    source = kind_example(norm, norm.kind("beam"), "es")
    heavy = [make(MANY) for name, make in HEAVIEST.items() if name.startswith(_OTHERS)]
    with browsing([padded(source), *heavy]) as browser, ThreadPoolExecutor(len(heavy)) as pool:
        tabs = [Browser(browser.port, browser.session, []) for _ in heavy]
        opened = [edits_of(tab, own["B"]) for tab, own in zip(tabs, browser.pages[1:], strict=True)]
        edits = edits_of(browser, browser.pages[0][source["elements"][0]["name"]])
        _times(edits, 1)  # loads what the form needs
        quiet = _times(edits, 10)
        others = [pool.submit(_work, *each, done) for each in zip(tabs, opened, strict=True)]
        try:
            busy = _times(edits, _SECONDS)  # any answer but 200 raises
        finally:
            done.set()
        theirs = sum(each.result() for each in others)
    ratio = p95(busy) / p95(quiet)
    yield Measured(
        "While four others edit the heaviest elements, a joist's p95 at most triples",
        f"{ratio:.2f} times: {p95(busy) * 1e3:.1f} ms against {p95(quiet) * 1e3:.1f} ms, and at "
        f"most {max(busy):.2f} s; none of {len(busy)} failed, beside {theirs} by the others",
        ratio <= 3,
    )
