from playwright.sync_api import expect


def test_a_guest_is_invited_reads_and_is_shut_out(page):
    page.select_option("[name=example]", "house")
    page.get_by_role("button", name="E.010").click()
    page.locator(".top .menu summary").click()
    page.get_by_role("link", name="Compartir").click()
    page.get_by_label("Correo electrónico").fill("invitado@example.com")
    page.get_by_role("button", name="Crear el enlace").click()

    guest = page.context.browser.new_context(locale="es-PE").new_page()
    faults = []
    guest.on("pageerror", lambda error: faults.append(error))
    guest.goto(page.locator("#invitation-link").inner_text())
    guest.get_by_label("Nombre completo").fill("Cuenta invitada")
    for field in guest.locator("[type=password]").all():
        field.fill("madera-seca-33")
    guest.get_by_role("button", name="Crear la cuenta y aceptar").click()

    expect(guest.get_by_text("Solo lectura")).to_be_visible()
    guest.locator("#schedule").get_by_role("link", name="VG-1").click()
    expect(guest.locator("#verdict")).to_be_visible()
    joist = guest.url
    expect(guest.locator("main :is(input, select, textarea, button):enabled")).to_have_count(0)
    guest.keyboard.press("Control+z")
    assert (guest.url, faults) == (joist, [])

    page.reload()
    page.get_by_role("button", name="Retirar el acceso").click()
    expect(page.get_by_text("ya no puede ver")).to_be_visible()
    assert guest.reload().status == 404
