"""`make screenshots`: the pictures of the README and of the docs, from the tutorial's walk."""

from io import BytesIO
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from bench.browsing import browsing
from tools.chromium import launch
from tools.walk import Walk

IMAGES = Path(__file__).parent.parent / "docs" / "images"
_WIDTH, _HEIGHT = 1366, 768


def _save(picture: Image.Image, name: str) -> None:
    """A palette keeps the file small."""
    small = picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    small.save(IMAGES / f"{name}.png", optimize=True)


def _keep(page: Page, name: str) -> None:
    page.mouse.move(0, _HEIGHT - 1)
    page.wait_for_timeout(500)
    _save(Image.open(BytesIO(page.screenshot())), name)


def _keep_a_page(page: Page, button: str, words: str, name: str) -> None:
    """Downloads a PDF, and keeps its first page that has these words."""
    documents = page.url
    with page.expect_download() as download:
        page.locator(button).click()
    with pypdfium2.PdfDocument(download.value.path()) as document:
        sheet = next(each for each in document if words in each.get_textpage().get_text_range())
        _save(sheet.render(scale=3000 / sheet.get_height()).to_pil().reduce(3), name)
    page.goto(documents)


def _the_house(page: Page) -> None:
    walk = Walk(page, lambda stage: _keep(page, f"tutorial-{stage}"))
    walk.start()
    walk.walls()
    walk.floor_and_roofs()
    walk.move_an_axis("D", 10)
    walk.checked()
    page.reload()
    page.locator("[data-view=framing]").click()
    page.locator("[data-storey='1']").click()
    walk.checked()
    _keep(page, "plan")
    walk.open_the_documents()
    _keep_a_page(page, ".ways .primary", "Flexión", "memoria")
    _keep_a_page(page, "[value=plans]", "Muro M1 del piso 1", "plan-sheet")


def _the_workspace(page: Page) -> None:
    page.select_option("[name=example]", "house")
    page.locator("button[name=norm][value=e010-2014]").click()
    page.locator("#schedule").get_by_role("link", name="VG-1").click()
    page.locator("#below a").first.wait_for()
    page.locator(".offers > .help:only-child").first.wait_for(state="detached")
    _keep(page, "workspace")


def main() -> None:
    with browsing([]) as site, sync_playwright() as playwright:
        address = f"http://127.0.0.1:{site.port}"
        browser = launch(playwright)
        context = browser.new_context(viewport={"width": _WIDTH, "height": _HEIGHT}, locale="es-PE")
        context.add_cookies([{"name": "sessionid", "value": site.session, "url": address}])
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.goto(f"{address}/firms/1/")
        page.locator("[name=name]").fill("Oficina de ejemplo")
        page.locator("main .primary").click()
        page.goto(f"{address}/profile/")
        page.locator("[name=name]").fill("Cuenta de ejemplo")
        page.locator("main .primary").first.click()
        for show in (_the_house, _the_workspace):
            page.goto(address)
            show(page)


if __name__ == "__main__":
    main()
