from playwright.sync_api import expect

expect.set_options(timeout=15_000)


def test_a_truss_becomes_a_frame_that_is_edited_in_tables(page):
    page.get_by_label("Nombre del proyecto").fill("Techo de prueba")
    page.get_by_role("button", name="Empezar en blanco").click()
    page.locator(".add summary").click()
    page.locator(".add").get_by_role("button", name="Tijeral", exact=True).click()
    verdict = page.locator("#verdict")
    expect(verdict).to_contain_text("Cumple, con pendientes")
    before = verdict.inner_text()

    page.get_by_text("Acciones ▾").click()
    page.get_by_role("button", name="Convertir en pórtico").click()
    ridge = page.get_by_label("Nudo 3: y", exact=True)
    expect(ridge).to_be_visible()
    assert verdict.inner_text() == before

    page.get_by_label("Barra 1: Final", exact=True).fill("Z9")
    expect(page.locator(".message.error")).to_contain_text("No hay un nudo «Z9»")
    page.get_by_label("Barra 1: Final", exact=True).fill("A1")
    expect(page.locator(".message.error")).to_have_count(0)
    page.get_by_label("Nudo 2: Nombre", exact=True).fill("Talón")
    page.keyboard.press("Tab")
    expect(page.get_by_label("Barra 1: Final", exact=True)).to_have_value("Talón")
    expect(page.locator(".message.error")).to_have_count(0)
    expect(verdict).to_contain_text("Cumple, con pendientes")
    page.get_by_role("button", name="+ Nudo").click()
    expect(page.locator(".message.error")).to_contain_text("Ninguna barra llega a estos nudos: N")
