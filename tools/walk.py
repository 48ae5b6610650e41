"""The tutorial's walk: an L of two storeys, drawn with the mouse from an empty project.

The browser test and the tutorial's pictures both follow it.
"""

from collections.abc import Callable

from playwright.sync_api import Page

Point = tuple[float, float]  # m
_ON_SCREEN = """async ([x, y]) => {
    const main = document.querySelector("script[src*='plan/main']").src;
    const { canvas, toScreen } = await import(main.replace(/main[^/]*$/, "canvas.js"));
    const [box, spot] = [canvas.getBoundingClientRect(), toScreen([1000 * x, 1000 * y])];
    return [box.left + spot[0], box.top + spot[1]];
}"""
_OUTLINE = [(0, 0), (9.6, 0), (9.6, 6.4), (3.2, 6.4), (3.2, 9.4), (0, 9.4), (0, 0)]
_INNER = [
    ((0, 3.2), (9.6, 3.2)),
    ((3.2, 0), (3.2, 6.4)),
    ((6.4, 0), (6.4, 6.4)),
    ((0, 6.4), (3.2, 6.4)),
]
_DOORS = [(0.8, 0), (0.8, 3.2), (4, 3.2), (7.2, 3.2), (0.8, 6.4), (3.2, 0.8), (6.4, 0.8)]
_WINDOWS = [(5.6, 0), (8.8, 0), (9.6, 5.6), (4, 6.4), (0.8, 9.4), (0, 4)]


class Walk:
    """`actions` counts the clicks, the drags and the typed values. `seen` is told each stage."""

    def __init__(self, page: Page, seen: Callable[[str], None] = lambda stage: None) -> None:
        self.page, self.seen, self.actions = page, seen, 0

    def click(self, selector: str) -> None:
        self.actions += 1
        self.page.locator(selector).first.click()

    def type(self, name: str, value: str) -> None:
        self.actions += 1
        field = self.page.locator(f"[name='{name}']")
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)

    def _on_screen(self, point: Point) -> list[float]:
        spot: list[float] = self.page.evaluate(_ON_SCREEN, point)
        return spot

    def at(self, *points: Point) -> None:
        for point in points:
            self.actions += 1
            x, y = self._on_screen(point)
            self.page.mouse.click(x, y)

    def _saved(self) -> None:
        self.page.locator("#saving:not([data-state=pending])").wait_for(state="attached")

    def draw(self, tool: str, *points: Point) -> None:
        self._saved()
        self.click(f"#tools [data-tool={tool}]")
        self.at(*points)

    def checked(self) -> str:
        """Waits for the verdict of the whole house, and gives it."""
        verdict = self.page.locator("#standing-of-all:is(.pass, .open, .fail)")
        return verdict.inner_text(timeout=120_000)

    def start(self) -> None:
        self.type("name", "Casa en Temuco")
        self.actions += 1
        self.page.select_option("form:has([name=draw]) select", "nch1198-2024")
        self.click("[name=draw]")
        site = {
            "place": "Temuco",
            "site.locality": "Temuco",
            "soil.allowable": "150",
            "soil.depth": "0,8",
            "soil.friction": "0,45",
            "earthquake.soil": "C",
        }
        for name, value in site.items():
            self.type(name, value)
        self.click("[name='wind.confirmed']")
        self.seen("inicio")
        self.click("[name=_apply][value=empty]")
        self.page.locator("#canvas .grid").first.wait_for(state="attached")

    def walls(self) -> None:
        self.at(*_OUTLINE)
        for start, end in _INNER:
            self.at(start, end, end)  # the second click on a point ends the line
        self.draw("door", *_DOORS)
        self.draw("window", *_WINDOWS)

    def floor_and_roofs(self) -> None:
        self.draw("floor", (1.5, 1.5))
        self.draw("hole", (8.3, 0.6), (9.3, 3.2))
        self.seen("muros")
        self.click("#actions summary")
        self.click("[data-do=copy]")
        self.draw("roof", (0, 0), (9.6, 6.4), (0, 6.4), (3.2, 9.4))
        self.click("#tools [data-tool=select]")

    def move_an_axis(self, name: str, x: float) -> None:
        self.actions += 1
        self._saved()
        # Found and measured in one call, since each answer of the server draws the bubble anew.
        box = self.page.evaluate(
            "selector => document.querySelector(selector).getBoundingClientRect().toJSON()",
            f"[data-origin='axes/x/{name}'] circle",
        )
        mouse, y = self.page.mouse, box["y"] + box["height"] / 2
        mouse.move(box["x"] + box["width"] / 2, y)
        mouse.down()
        mouse.move(self._on_screen((x, 0))[0], y, steps=5)
        mouse.up()

    def open_the_documents(self) -> None:
        self.click("a.primary[href$='/memoria/']")
        self.page.locator("main.documents").wait_for()
        self.seen("documentos")

    def issue(self) -> None:
        self.click("a[href$='/revisions/new/']")
        self.click("[name=acknowledged]")
        self.type("reason", "Los puntos pendientes se resuelven en los detalles de los planos.")
        self.click("main .primary")
        self.page.locator("[name=key]").wait_for(timeout=240_000)

    def sign(self, key: bytes, password: str) -> None:
        self.actions += 1
        self.page.locator("[name=key]").set_input_files(
            {"name": "firma.p12", "mimeType": "application/x-pkcs12", "buffer": key}
        )
        self.type("password", password)
        self.click("form[action$='/sign/'] .primary")
