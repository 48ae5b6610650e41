"""From an open point on the overview to its field, and to its acceptance."""

from playwright.sync_api import expect

expect.set_options(timeout=15_000)


def test_a_point_is_followed_to_its_field_and_another_is_accepted(page):
    page.select_option("[name=example]", "house")
    page.get_by_role("button", name="Abrir el ejemplo E.010").click()
    overview, points = page.url, page.locator("main .point:not(.accepted)")
    expect(points).to_have_count(2)

    points.get_by_role("link", name="Cargas y emplazamiento").click()
    page.locator("[name='settings.wind.speed']").fill("80")
    expect(page.locator("#schedule [href*=elements] .mark.open")).to_have_count(1)

    page.goto(overview)
    points.get_by_text("Aceptar con un motivo").click()
    points.get_by_label("Motivo").fill("Zona y suelo del estudio")
    points.get_by_role("button", name="Aceptar", exact=True).click()
    expect(page.locator(".headline.pass")).to_be_visible()
    expect(page.locator(".point.accepted")).to_contain_text("Zona y suelo del estudio")
