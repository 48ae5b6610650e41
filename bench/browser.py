"""In Chromium: from a key press to the new verdict, and the weight of the script and style."""

from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Response, sync_playwright

from bench import Measured
from bench.browsing import browsing
from bench.live_form import p95
from norms.codes.registry import NORMS
from norms.examples.files import example_project
from tools.chromium import launch

_AIM, _MOST_BYTES = 200, 150_000
_ROUNDS = 30
# The page's own clock, from the key to the frame after the verdict is replaced.
_STOPWATCH = """() => {
  window.took = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const old = document.getElementById("verdict");
    new MutationObserver((_, observer) => {
      if (old.isConnected) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
    }).observe(document.getElementById("result"), { childList: true });
  }, { once: true }));
}"""


def measure() -> Iterator[Measured]:
    house = example_project(NORMS["e010-2014"], "es")
    with browsing([house]) as site, sync_playwright() as playwright:
        address = f"http://127.0.0.1:{site.port}"
        context = launch(playwright).new_context(viewport={"width": 1366, "height": 768})
        context.add_cookies([{"name": "sessionid", "value": site.session, "url": address}])
        page, responses = context.new_page(), list[Response]()
        page.on("response", lambda response: responses.append(response))
        page.goto(address + site.pages[0]["VG-1"], wait_until="networkidle")
        files = [r for r in responses if r.request.resource_type in ("script", "stylesheet")]
        sent = sum(file.request.sizes()["responseBodySize"] for file in files)
        plain = sum(file.headers.get("content-encoding") != "gzip" for file in files)
        yield Measured(
            f"The workspace loads at most {_MOST_BYTES // 1000} kB of compressed script and style",
            f"{sent / 1000:.0f} kB in {len(files)} files, {plain} of them not compressed",
            sent <= _MOST_BYTES and not plain,
        )

        page.locator("[name='inputs.spans.0']").fill("3.0")
        times = []
        for number in range(_ROUNDS):
            page.wait_for_timeout(700)  # for the offers that follow an answer
            page.keyboard.press("Shift+ArrowLeft")
            page.evaluate(_STOPWATCH)
            page.keyboard.press(str(1 + number % 4))
            times.append(page.evaluate("window.took"))
        yield Measured(
            f"From a key press to the new verdict in {_AIM} ms, with the pause for more keys",
            f"median {median(times):.0f} ms, p95 {p95(times):.0f} ms, on a joist of the house",
            median(times) <= _AIM,
        )
