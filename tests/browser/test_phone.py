"""A phone serves to read results, comment and approve."""

from playwright.sync_api import expect

from tests.browser.steps import open_members

expect.set_options(timeout=15_000)
WIDTH = 390


def test_a_result_is_read_commented_on_and_approved(page):
    def fits():
        page.wait_for_load_state()
        return page.evaluate("document.documentElement.scrollWidth") <= WIDTH

    page.set_viewport_size({"width": WIDTH, "height": 800})
    open_members(page)
    page.locator(".headline").wait_for()
    assert fits()
    page.locator("#schedule").get_by_role("link", name="VG-1").click()
    expect(page.locator("#verdict")).to_be_in_viewport()
    page.locator("#check-bending-summary").click()
    assert page.locator("#result").bounding_box()["width"] == WIDTH
    assert fits()

    page.locator(".thread summary").click()
    page.locator(".say textarea").fill("Revisado en obra")
    page.locator(".say button").click()
    expect(page.locator(".comment")).to_contain_text("Revisado en obra")
    page.locator(".comment button").click()
    expect(page.locator(".comment.resolved")).to_have_count(1)

    page.locator("#review").click()
    for step in ("submitted", "approved"):
        assert fits()
        page.locator(f"[name=step][value={step}]").click()
    expect(page.locator("#review")).to_have_attribute("data-state", "approved")
    page.get_by_role("link", name="Tijeral").click()
    page.locator(".projects").wait_for()
    assert fits()
