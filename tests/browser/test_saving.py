"""No edit is lost in silence. A joist's ratio is 0.72 at 3.2 m, and grows with the span's cube."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import open_members

expect.set_options(timeout=15_000)


def span(page):
    return page.get_by_role("textbox", name="Luz 1", exact=True)


def state(page, expected):
    expect(page.locator("#saving")).to_have_attribute("data-state", expected)


def stored(page, field, text):
    state(page, "saved")
    page.reload()
    expect(field).to_have_value(text)


def sign_in(page):
    page.get_by_label("Correo electrónico").fill("prueba@example.com")
    page.get_by_label("Contraseña").fill("madera-seca-22")
    page.keyboard.press("Enter")


@pytest.fixture
def joist(page):
    open_members(page)
    page.get_by_role("link", name="VG-1").first.click()
    expect(page.get_by_label("Nombre", exact=True)).to_have_value("VG-1")
    return page


def test_the_second_tab_chooses_field_by_field(joist):
    first, second = joist.context.new_page(), joist
    first.goto(second.url)
    span(first).fill("3.3")
    first.get_by_label("Peralte h").fill("24")
    state(first, "saved")

    span(second).fill("4.1")
    dialog = second.get_by_role("dialog")
    expect(dialog.get_by_role("radiogroup", name="Luz 1")).to_contain_text("cambió en ambas")
    second.keyboard.press("Enter")  # meant for the form
    expect(dialog.get_by_role("radio", name="24 cm")).to_be_checked()
    second.keyboard.press("Escape")
    state(second, "conflict")
    second.get_by_role("button", name="Ver ambas versiones").click()
    dialog.get_by_role("radio", name="4.1 m").check()
    dialog.get_by_role("button", name="Guardar esta elección").click()
    expect(second.get_by_role("textbox", name="Peralte h")).to_have_value("24")
    stored(second, span(second), "4.1")


def test_what_is_typed_outlasts_the_connection_the_server_and_the_session(joist):
    page = joist
    page.context.set_offline(True)
    span(page).fill("3.3")
    state(page, "failed")
    expect(page.locator("#saving")).to_contain_text("Sin guardar")
    page.context.set_offline(False)
    stored(page, span(page), "3.3")

    # The server fails, and the tab is reloaded before it recovers.
    page.route("**/edit/", lambda route: route.fulfill(status=500))
    span(page).fill("3.4")
    state(page, "failed")
    page.on("dialog", lambda warning: warning.accept())
    page.reload()
    page.unroute("**/edit/")
    expect(span(page)).to_have_value("3.3")
    page.get_by_role("button", name="Recuperarlo").click()
    stored(page, span(page), "3.4")
    expect(page.locator(".never-saved")).to_be_hidden()

    page.context.clear_cookies(name="sessionid")
    span(page).fill("4.1")
    state(page, "expired")
    with page.context.expect_page() as opened:
        page.locator("#expired").get_by_role("link").click()
    sign_in(opened.value)
    expect(page.locator("#verdict")).to_contain_text("1.52")
    state(page, "saved")
    # The page's other buttons carry the new sign-in's token.
    page.get_by_role("button", name="Deshacer").click()
    expect(span(page)).to_have_value("3.4")

    # A comment that is sent with no session is there again after signing in.
    page.locator("#comments summary").click()
    page.get_by_label("Nuevo comentario").fill("¿Entre ejes?")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Comentar").click()
    sign_in(page)
    expect(page.get_by_label("Nuevo comentario")).to_have_value("¿Entre ejes?")
    page.get_by_role("button", name="Comentar").click()
    expect(page.locator(".comment")).to_contain_text("¿Entre ejes?")
    expect(page.get_by_label("Nuevo comentario")).to_be_empty()
