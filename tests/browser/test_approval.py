from playwright.sync_api import expect

from tests.browser.steps import open_members

expect.set_options(timeout=15_000)


def test_an_approval_outlives_the_units_switch_and_a_slip_of_the_finger(page):
    open_members(page)
    page.locator("#schedule").get_by_role("link", name="VG-1").click()
    joist, state = page.url, page.locator("#review")
    state.click()
    for step in ("submitted", "approved"):
        page.locator(f"[name=step][value={step}]").click()
    expect(state).to_have_attribute("data-state", "approved")

    page.goto(joist)
    page.get_by_role("button", name="kN", exact=True).click()
    spacing = page.locator("[name='inputs.spacing']")
    expect(spacing).to_have_value("400")
    expect(state).to_have_attribute("data-state", "approved")
    spacing.press("End")
    spacing.press("0")
    expect(state).to_have_attribute("data-state", "draft")
    spacing.press("Backspace")
    expect(state).to_have_attribute("data-state", "approved")

    spacing.fill("450")
    expect(state).to_have_attribute("data-state", "draft")
    expect(page.locator("#saving")).to_have_attribute("data-state", "saved")
    state.click()
    page.locator("main a[href*='history/?entry=']").click()
    expect(page.locator(".logged:target")).to_contain_text("Retiró la aprobación")
    expect(page.locator(".logged:target .after").first).to_contain_text("450")
