"""Every form keeps what is typed in it. One server serves all the examples, one after another."""

from playwright.sync_api import expect

from tests.browser.steps import open_members
from tests.browser.test_saving import sign_in, span, state
from tests.browser.test_two_people import invited_engineer, press

expect.set_options(timeout=15_000)


def unsaved(page, text=""):
    return page.locator(".never-saved", has_text=text)


def recover(page, text):
    unsaved(page, text).get_by_role("button", name="Recuperarlo").click()


def two_offline_tabs(page):
    other = page.context.new_page()
    other.goto(page.url)
    page.context.route("**/edit/", lambda route: route.abort())
    for tab, text in ((other, "3.3"), (page, "3.4")):
        span(tab).fill(text)
        state(tab, "failed")
    other.close()
    page.reload()
    span(page).fill("3.5")  # a third failure, while the two wait
    state(page, "failed")
    page.reload()
    page.context.unroute("**/edit/")
    expect(unsaved(page)).to_have_count(3)
    recover(page, "Luz 1: 3.3")
    state(page, "saved")
    unsaved(page, "Luz 1: 3.5").get_by_role("button", name="Descartarlo").click()
    recover(page, "Luz 1: 3.4")
    press(page, "Conservar la mía")
    state(page, "saved")
    page.reload()
    expect(span(page)).to_have_value("3.4")
    expect(unsaved(page)).to_have_count(0)


def backspacing_a_value_away(page):
    span(page).focus()
    page.keyboard.press("End")
    for expected in ("draft", "saved", "draft"):
        page.keyboard.press("Backspace")
        state(page, expected)
    press(page, "Deshacer")
    expect(span(page)).to_have_value("3.4")


def a_double_click(page):
    entries = page.locator("#schedule a.entry")
    before, sent = entries.count(), []
    page.on("request", lambda request: request.url.endswith("/copy/") and sent.append(request))
    page.get_by_text("Acciones ▾").click()
    # The second click comes while the first is on its way.
    page.get_by_role("button", name="Copiar").evaluate(
        "button => { button.click(); setTimeout(() => button.click(), 10); }"
    )
    expect(entries).to_have_count(before + 1)
    assert len(sent) == 1


def the_specifications(page, project):
    def write(section, text):
        page.locator(f"#{section} details").evaluate("details => details.open = true")
        page.locator(f"#{section} textarea").fill(text)

    page.goto(f"{project}specifications/")
    write("timber", "Solo duramen.")
    write("other", "Sin nudos.")
    page.get_by_role("link", name="VG-1").first.click()  # it waits for the last keys
    expect(span(page)).to_be_visible()
    page.goto(f"{project}specifications/")
    expect(page.locator("#other .printed")).to_contain_text("Sin nudos.")

    page.context.clear_cookies(name="sessionid")
    write("timber", "Solo duramen seco.")
    state(page, "expired")
    page.reload()
    sign_in(page)
    expect(page.locator("#timber .printed")).to_contain_text("Solo duramen.")
    recover(page, "duramen seco")
    expect(page.locator("#timber .printed")).to_contain_text("Solo duramen seco.")


def a_tool_and_the_units(page, project):
    page.goto(f"{project}tools/shrinkage/")
    size = page.locator("#size")
    size.fill("25")
    press(page, "kN")
    expect(size).to_have_value("250")
    page.locator("[value=memoria]").click()
    page.locator("table.projects a").click()
    expect(size).to_have_value("250")
    expect(unsaved(page)).to_have_count(0)


def a_plain_form(page, home):
    page.goto(f"{home}profile/")
    name = page.get_by_label("Nombre completo")
    name.fill("Otro nombre")
    page.context.clear_cookies(name="sessionid")
    name.press("Enter")
    sign_in(page)
    recover(page, "Otro nombre")
    with page.expect_navigation():
        name.press("Enter")
    expect(name).to_have_value("Otro nombre")
    assert page.evaluate("localStorage.length") == 0


def back_to_the_answer_of_a_form(page, home):
    page.goto(home)
    file = {"name": "a.json", "mimeType": "application/json", "buffer": b"{}"}
    page.locator("[type=file]").first.set_input_files(file)
    with page.expect_navigation():
        press(page, "Importar el archivo")
    page.goto(f"{home}profile/")
    page.go_back()
    expect(page.get_by_role("button", name="Importar el archivo")).to_be_visible()


def another_person_signs_in(page, joist):
    mate = invited_engineer(page)
    page.goto(joist)
    page.context.add_cookies(mate.context.cookies())
    span(page).fill("3.6")
    state(page, "other")
    expect(page.locator("#other")).to_contain_text("Otro nombre")
    mate.goto(joist)
    expect(span(mate)).to_have_value("3.4")


def test_nothing_typed_is_lost(page):
    home = page.url
    page.context.on("dialog", lambda warning: warning.accept())
    open_members(page)
    page.get_by_role("link", name="VG-1").first.click()
    expect(page.get_by_label("Nombre", exact=True)).to_have_value("VG-1")
    joist, project = page.url, page.url.partition("elements/")[0]
    two_offline_tabs(page)
    backspacing_a_value_away(page)
    a_double_click(page)
    the_specifications(page, project)
    a_tool_and_the_units(page, project)
    a_plain_form(page, home)
    back_to_the_answer_of_a_form(page, home)
    another_person_signs_in(page, joist)
