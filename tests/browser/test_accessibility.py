"""axe-core on each kind of page, and the main course by keyboard alone."""

from urllib.parse import urljoin, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.pages import SIGNED_OUT, addresses

# Only the faults come back, since the whole answer takes longer to send than to find.
RUN = """async () => (await axe.run({resultTypes: ["violations"]})).violations
  .filter((rule) => ["serious", "critical"].includes(rule.impact))
  .map((rule) => `${location.pathname} ${rule.id} ${rule.nodes[0].html.slice(0, 160)}`)"""


def press_on(page, control):
    """Tabs to the control, so it fails for one that the keyboard cannot reach."""
    control.wait_for()
    for _ in range(90):
        if control.evaluate("(control) => control === document.activeElement"):
            return page.keyboard.press("Enter")
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {control}")


def test_no_page_has_a_serious_fault_and_the_keyboard_is_enough(page):
    page.add_init_script(Axe().axe_script)
    faults = []

    def examine(address=None):
        if address:
            page.goto(urljoin(page.url, address))
        page.wait_for_load_state()
        faults.extend(page.evaluate(RUN))

    expect(page.get_by_label("Nombre del proyecto")).to_be_focused()
    page.keyboard.type("Casa")
    press_on(page, page.get_by_role("button", name="Empezar en blanco"))
    page.wait_for_url("**/projects/*/")
    project = urlsplit(page.url).path
    examine()
    press_on(page, page.locator("main [value=joist]"))
    page.wait_for_url("**/elements/*/")
    joist = urlsplit(page.url).path
    press_on(page, page.locator(".carriers summary"))
    page.locator(".carriers form").wait_for()
    examine()
    press_on(page, page.locator(".carriers [value=stud]"))
    expect(page.locator("#schedule [href*=elements] .mark:not(.fail)")).to_have_count(3)

    page.goto(urljoin(page.url, f"{project}revisions/new/"))
    page.get_by_label("Resumen").check()
    page.get_by_label("Sé que estos puntos").check()
    page.get_by_label("Motivo").fill("Es una prueba")
    page.get_by_role("button", name="Emitir la revisión 1").press("Enter")
    page.wait_for_url("**/jobs/*/")
    public = page.get_by_role("link", name="Página pública").get_attribute("href", timeout=90_000)
    examine()
    examine(public)
    examine(f"{project}revisions/changes/?from=1")
    for address in addresses(1, project, joist):
        examine(address)

    # A form with tables, and then with a fault.
    page.locator(".add summary").click()
    examine()
    with page.expect_navigation():
        page.locator(".add [value=frame]").click()
    page.get_by_label("Nombre", exact=True).first.fill("")
    page.locator(".verdict.invalid").wait_for()
    examine()
    page.context.clear_cookies()
    for address in SIGNED_OUT:
        examine(f"/{address}")
    assert faults == []
