"""From an empty project to a signed memoria, with the mouse."""

from pathlib import Path

from playwright.sync_api import expect

from tests.keys import PASSWORD, identity
from tools.walk import Walk


def test_an_l_is_drawn_and_widened_and_signed(page):
    loaded = []
    page.on("request", lambda sent: loaded.append(sent.url))
    walk = Walk(page)
    walk.start()
    walk.walls()
    walk.floor_and_roofs()
    walk.move_an_axis("D", 10)
    assert "Todo cumple" in walk.checked()
    expect(page.locator("#canvas .dimension text").nth(2)).to_have_text("3,60")
    assert not any("three" in url for url in loaded)

    walk.open_the_documents()
    walk.issue()
    walk.sign(identity("Cuenta de prueba").p12(), PASSWORD)
    expect(page.get_by_text("Descargar el PDF firmado")).to_be_visible(timeout=60_000)
    assert walk.actions <= 120
    assert f"{walk.actions} clicks and typed values" in " ".join(
        Path("docs/building.md").read_text().split()
    )
