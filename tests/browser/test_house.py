"""The example house, from its roof to its ground floor."""

from playwright.sync_api import expect


def ratio_of(page, name):
    called = page.get_by_text(name, exact=True)
    return page.locator("#schedule .entry").filter(has=called).locator(".mark")


def test_a_change_on_the_roof_reaches_a_post_on_the_ground_floor(page):
    page.select_option("[name=example]", "house")
    page.get_by_role("button", name="Abrir el ejemplo E.010").click()
    light = ratio_of(page, "C-2").inner_text()

    page.locator("#schedule").get_by_role("link", name="Cargas y emplazamiento").click()
    page.locator("[name='settings.buildups.1.layers.0.thickness']").fill("20 mm")
    expect(ratio_of(page, "C-2")).not_to_have_text(light)
    heavy = ratio_of(page, "C-2").inner_text()
    assert float(heavy.split()[1]) > float(light.split()[1])
    expect(ratio_of(page, "TJ-1")).to_contain_text("✗")

    # A change to one member reaches the rows below it too, with no reload.
    page.locator("#schedule").get_by_role("link", name="VG-1").click()
    page.get_by_label("Luz 1", exact=True).fill("4")
    expect(ratio_of(page, "C-2")).not_to_have_text(heavy)
    expect(page.locator("#below")).to_contain_text("C-2")

    # An answer leaves out the steps of a closed check, which come when it opens.
    page.locator("#check-shear-summary").click()
    expect(page.locator("#check-shear .steps").first).to_be_visible()
