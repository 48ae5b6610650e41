from playwright.sync_api import expect

SHEET = (
    "Viga\tMadera\tb (cm)\th (cm)\tLuz (m)\tSep. (cm)\tCM (kg/m2)\tOficina\tPrecio\n"
    "V-1\ttornillo\t4\t19\t3,2\t40\t45\t250\t12"
)


def test_a_column_is_mapped_back_shows_the_preview_and_a_typed_price_outlives_the_page(page):
    page.get_by_label("Nombre del proyecto").fill("Cobertizo")
    page.get_by_role("button", name="Empezar en blanco").click()
    page.get_by_role("main").get_by_role("link", name="Importar una hoja de cálculo").click()
    page.get_by_label("O pegue las celdas").fill(SHEET)
    page.get_by_role("button", name="Vista previa").click()
    page.get_by_label("H, Oficina: Leerla como").select_option("live")
    page.locator('[name="unit:oficina"]').select_option("kgf/m2")
    page.get_by_label("I, Precio: Leerla como").select_option("ignore")
    page.get_by_role("button", name="Leer de nuevo").first.click()
    page.get_by_role("button", name="Importar estas filas").click()
    expect(page.get_by_label("V-1: carga viva (kgf/m²)")).to_have_value("250")
    take_off = page.url.replace("table/", "take-off/")
    page.go_back()
    expect(page.get_by_role("heading", name="Importar una hoja de cálculo")).to_be_visible()

    page.goto(take_off)
    page.locator(".prices summary").click()
    page.get_by_label("Moneda").fill("S/")
    price = page.get_by_label("Tornillo", exact=True)
    price.fill("3.500")
    price.press("Enter")
    expect(page.locator("#prices-state")).to_have_attribute("data-state", "refused")
    price.fill("5,5")
    page.get_by_role("link", name="Cambiar las cantidades").click()
    expect(page.locator("#table")).to_be_visible()
    page.goto(take_off)
    # 3.3 m comes from 12 ft: 2 × 8 × 12 / 12 = 16 board feet, at 5.50.
    expect(page.locator("#cost")).to_contain_text("S/ 88.00")
