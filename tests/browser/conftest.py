import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.serving import serving
from tools.chromium import launch

TIJERAL = Path(sys.executable).with_name("tijeral")


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """The data of a new installation. A copy starts in a third of the time."""
    with serving(TIJERAL, folder := tmp_path_factory.mktemp("migrated") / "data"):
        return folder


@pytest.fixture
def page(migrated, tmp_path):
    """Chromium on a new installation, with its first account just made."""
    shutil.copytree(migrated, tmp_path / "data")
    with serving(TIJERAL, tmp_path / "data") as address, sync_playwright() as playwright:
        browser = launch(playwright)
        viewport = {"width": 1366, "height": 768}
        page = browser.new_context(viewport=viewport, locale="es-PE").new_page()
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))

        page.goto(address)
        page.get_by_label("Nombre completo").fill("Cuenta de prueba")
        page.get_by_label("Empresa").fill("Oficina de prueba")
        page.get_by_label("Correo electrónico").fill("prueba@example.com")
        for field in page.locator("[type=password]").all():
            field.fill("madera-seca-22")
        page.get_by_role("button", name="Crear la cuenta").click()
        yield page
        assert faults == []
