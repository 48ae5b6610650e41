import json

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import open_members

expect.set_options(timeout=15_000)


def verdict(page):
    return page.locator("#verdict")


def saved(page):
    expect(page.locator("#saving")).to_have_attribute("data-state", "saved")


def add(page, preset, name):
    page.locator(".add summary").click()
    page.locator(".add").get_by_role("button", name=preset, exact=True).click()
    expect(page.get_by_label("Nombre", exact=True)).to_have_value(name)


@pytest.fixture
def span(page):
    """The span of the example's joist. Its ratio is 0.72 at 3.2 m, and grows with its cube."""
    open_members(page)
    page.locator("#schedule").get_by_role("link", name="VG-1").click()
    expect(verdict(page)).to_contain_text("0.72")
    return page.get_by_label("Luz 1", exact=True)


def test_from_the_first_account_to_the_memoria(page):
    page.get_by_label("Nombre del proyecto").fill("Casa de prueba")
    page.get_by_role("button", name="Empezar en blanco").click()
    for preset, name in (("Columna", "C-1"), ("Viga", "V-1"), ("Vigueta", "VG-1")):
        add(page, preset, name)
        expect(verdict(page)).to_contain_text("✓ Cumple")

    span = page.get_by_label("Luz 1", exact=True)
    span.fill("")
    span.press_sequentially("4,")
    expect(page.locator(".message.error")).to_contain_text("incompleto")
    expect(page.locator(".sheet")).to_have_css("filter", "grayscale(1)")
    span.press_sequentially("1")
    expect(verdict(page)).to_contain_text("✗ No cumple 1.52")
    expect(page.get_by_role("link", name="VG-1")).to_contain_text("✗ 1.52")

    page.get_by_role("button", name="2″×10″").click()
    expect(verdict(page)).to_contain_text("✓ Cumple")
    expect(page.get_by_label("Peralte h")).to_have_value("24")

    page.get_by_role("link", name="Documentos").click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name="Descargar el PDF").click(no_wait_after=True)
    pdf = PdfReader(download.value.path())
    text = " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    assert "Todos los elementos del cuadro cumplen" in text
    elements = json.loads(pdf.attachments["project.json"][0])["elements"]
    assert [element["name"] for element in elements] == ["C-1", "V-1", "VG-1"]
    assert elements[2]["inputs"]["spans"] == ["4.1 m"]


def test_focus_scroll_and_open_checks_survive_a_recompute(page, span):
    page.locator("#check-bending summary").click()
    page.locator("#result").evaluate("pane => pane.scrollTop = 300")
    span.focus()
    span.press("Home")
    span.press("Delete")
    span.press("2")
    expect(page.locator("#check-bending")).to_contain_text("(2.2 m)")
    expect(span).to_be_focused()
    assert span.evaluate("field => field.selectionStart") == 1
    expect(page.locator("#check-bending")).to_have_attribute("open", "")
    assert page.locator("#result").evaluate("pane => pane.scrollTop") == 300

    # A choice redraws the form, and keeps the focus and what was typed in the earlier choice.
    shape = page.get_by_role("combobox", name="Sección")
    shape.focus()
    shape.press("ArrowDown")
    expect(page.get_by_label("Diámetro")).to_be_visible()
    expect(shape).to_be_focused()
    shape.press("ArrowUp")
    expect(page.get_by_label("Peralte h")).to_have_value("19")
    expect(verdict(page)).to_contain_text("✓ Cumple")


def type_and_hold(page, span, text):
    """Returns the request that this text sends, which has not reached the server."""
    held = []
    page.route("**/edit/", lambda route: held.append(route), times=1)
    span.fill(text)
    while not held:
        page.wait_for_timeout(20)
    expect(page.locator(".sheet")).to_have_css("filter", "grayscale(1)")
    return held[0]


def test_a_late_reply_never_wins(page, span):
    # It comes after the newer reply.
    late = type_and_hold(page, span, "2")
    reply = late.fetch()
    span.fill("4.1")
    expect(verdict(page)).to_contain_text("1.52")
    late.fulfill(response=reply)
    page.wait_for_timeout(200)
    expect(verdict(page)).to_contain_text("1.52")

    # It comes after a newer key, and before that key is sent.
    late = type_and_hold(page, span, "2")
    page.clock.install(time=0)
    page.clock.pause_at(60)
    span.fill("3.2")
    with page.expect_request_finished(lambda request: request.url.endswith("/edit/")):
        late.fulfill(response=late.fetch())
    page.wait_for_timeout(200)
    expect(verdict(page)).to_contain_text("1.52")
    page.clock.resume()
    expect(verdict(page)).to_contain_text("0.72")


def test_a_late_request_is_not_stored(page, span):
    late = type_and_hold(page, span, "2")
    span.fill("4.1")
    expect(verdict(page)).to_contain_text("1.52")
    assert late.fetch().status == 204
    page.reload()
    expect(span).to_have_value("4.1")


def test_nothing_typed_is_lost(page, span):
    held = []
    page.route("**/saving.js", lambda route: held.append(route), times=1)
    page.reload(wait_until="commit")
    span.fill("9")
    while not held:
        page.wait_for_timeout(50)
    held[0].continue_()
    expect(verdict(page)).to_contain_text("No cumple")

    page.route("**/edit/", lambda route: route.abort())
    span.fill("3.5")
    expect(page.locator("#failed")).to_be_visible()
    expect(page.locator(".sheet")).to_have_css("filter", "grayscale(1)")
    page.unroute("**/edit/")
    saved(page)

    # Leaving at once waits for the save.
    span.fill("4.1")
    page.get_by_role("link", name="VG-2").click()
    expect(page.get_by_label("Nombre", exact=True)).to_have_value("VG-2")
    expect(page.get_by_role("link", name="VG-1")).to_contain_text("1.52")
    page.get_by_role("button", name="Deshacer").click()
    expect(page.get_by_label("Nombre", exact=True)).to_have_value("VG-1")
    expect(span).not_to_have_value("4.1")
