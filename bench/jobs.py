"""The live form while a worker renders a long memoria, and that memoria asked for again."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

from pypdf import PdfReader

from bench import Measured
from bench.browsing import Browser, browsing
from bench.live_form import p95, padded, timed_edits
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tools.form_fields import live_fields

_PAGES, _BEAMS = 200, 54


def _edits(browser: Browser, page: str) -> list[float]:
    # A save from another tab lets the timed one count its changes from 1 again.
    fields = live_fields(browser.ask(page)[1])
    browser.ask(f"{page}edit/", fields | {"_tab": "other", "_sequence": "1"})
    return [seconds for seconds, _ in timed_edits(browser, page)]


def measure() -> Iterator[Measured]:
    norm = NORMS["e010-2014"]
    source = kind_example(norm, norm.kind("beam"), "es")
    beam = source["elements"][0]
    long = source | {"elements": [beam | {"name": f"V-{n}"} for n in range(_BEAMS)]}
    with browsing([padded(source), long]) as browser, ThreadPoolExecutor() as pool:
        page, other = browser.pages[0][beam["name"]], Browser(browser.port, browser.session, [])
        project = browser.pages[1]["V-0"].split("elements/")[0]
        memoria = f"{project}memoria/pdf/?detail=full"
        _edits(browser, page)  # loads what the form needs
        calm = [seconds for _ in range(3) for seconds in _edits(browser, page)]
        rendering, busy = pool.submit(other.fetch, memoria), list[float]()
        while not rendering.done():
            times = _edits(browser, page)
            busy += [] if rendering.done() else times
        first, pdf = rendering.result()
        again, same = other.fetch(memoria)

    pages, ratio = len(PdfReader(BytesIO(pdf)).pages), p95(busy) / p95(calm)
    yield Measured(
        f"While a memoria of {_PAGES} pages renders, the live form's p95 at most doubles",
        f"{ratio:.2f} times: {p95(busy) * 1e3:.1f} ms against {p95(calm) * 1e3:.1f} ms, in "
        f"{len(busy)} changes during {pages} pages",
        ratio <= 2 and pages >= _PAGES,
    )
    yield Measured(
        "An unchanged memoria is not rendered again",
        f"{again * 1e3:.0f} ms against {first:.1f} s the first time, for "
        f"{'the same' if same == pdf else 'other'} bytes",
        same == pdf and again < first / 20,
    )
