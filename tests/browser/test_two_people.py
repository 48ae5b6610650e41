"""From a shared draft to a signature that a stranger can verify."""

import base64
import json
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.builders import project
from tests.keys import PASSWORD, identity
from tests.pdfs import blank_a_page, flipped, pdfsig, updated

expect.set_options(timeout=15_000)

TIJERAL = Path(sys.executable).with_name("tijeral")
DROP = """encoded => {
    const dataTransfer = new DataTransfer();
    const bytes = Uint8Array.from(atob(encoded), letter => letter.charCodeAt(0));
    dataTransfer.items.add(new File([bytes], "memoria.pdf"));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def another_browser(page):
    return page.context.browser.new_context(locale="es-PE").new_page()


def invited_engineer(owner):
    owner.goto(f"{owner.evaluate('location.origin')}/firms/1/people/")
    owner.get_by_label("Correo electrónico").fill("colega@example.com")
    owner.locator("#id_role").select_option("engineer")
    owner.get_by_label("Correo electrónico").press("Enter")
    mate = another_browser(owner)
    mate.goto(owner.locator("#invitation-link").inner_text())
    mate.get_by_label("Nombre completo").fill("Segunda cuenta")
    for field in mate.locator("[type=password]").all():
        field.fill("madera-verde-33")
    mate.locator("main button.primary").click()
    expect(mate.get_by_role("button", name="Salir")).to_be_visible()
    return mate


def sign(page, name, password=PASSWORD):
    key = {"name": "key.p12", "mimeType": "application/x-pkcs12", "buffer": identity(name).p12()}
    page.get_by_label("Su certificado").set_input_files(key)
    page.get_by_label("Su contraseña").fill(password)
    press(page, "Firmar")


def test_two_people_edit_conflict_review_issue_sign_and_verify(page, tmp_path):
    owner, home = page, page.url
    mate = invited_engineer(owner)
    owner.goto(home)
    source = json.dumps(project(spans=["3 m"])).encode()
    file = {"name": "a.json", "mimeType": "application/json", "buffer": source}
    owner.locator("[type=file]").first.set_input_files(file)
    owner.locator("form:has([type=file]) button").first.click()
    owner.get_by_role("link", name="X-1").first.click()
    expect(owner.get_by_label("Nombre", exact=True)).to_have_value("X-1")
    mate.goto(owner.url)

    owner.get_by_label("Luz 1", exact=True).fill("3.1")
    expect(owner.locator("#saving")).to_have_attribute("data-state", "saved")
    mate.get_by_label("Luz 1", exact=True).fill("2.9")
    mate.get_by_role("dialog").get_by_role("radio", name="2.9 m").check()
    press(mate, "Guardar esta elección")
    expect(mate.locator("#saving")).to_have_attribute("data-state", "saved")

    mate.locator("#review").click()
    press(mate, "Enviar a revisión")
    expect(mate.locator("#review")).to_have_attribute("data-state", "in_review")
    owner.locator("#review").click()
    press(owner, "Aprobar")
    owner.locator("main a[href$='/revisions/']").click()
    owner.get_by_role("link", name="Emitir una revisión").click()
    expect(owner.locator("main")).to_contain_text("Cuenta de prueba aprobó exactamente")
    owner.get_by_role("radio", name="Resumen").check()
    owner.get_by_role("button", name="Emitir la revisión 1").click(timeout=90_000)
    expect(owner.locator("#review")).to_have_attribute("data-state", "issued", timeout=90_000)
    revision = owner.url
    (joist,) = owner.request.get(f"{revision}file/").json()["elements"]
    assert joist["inputs"]["spans"] == ["2.9 m"]

    mate.goto(revision)
    sign(mate, "Segunda cuenta", "otra")
    expect(mate.get_by_role("alert")).to_contain_text("La contraseña es incorrecta")
    sign(mate, "Segunda cuenta")
    expect(mate.get_by_role("alert")).to_contain_text("lleva debajo el nombre de Cuenta de prueba")
    mate.locator("[name=role]").select_option("checked")
    mate.get_by_label("Firmo en lugar de otra persona").check()
    sign(mate, "Segunda cuenta")
    expect(mate.locator(".signer")).to_have_count(1)
    owner.reload()
    sign(owner, "Cuenta de prueba")
    expect(owner.locator(".signer")).to_have_count(2)
    path = tmp_path / "memoria.pdf"
    with owner.expect_download() as download:
        owner.get_by_role("link", name="Descargar el PDF firmado").click()
    download.value.save_as(path)
    pdf = path.read_bytes()
    assert pdfsig(path).count("Signature is Valid") == 2

    stranger = another_browser(owner)
    stranger.goto(f"{owner.evaluate('location.origin')}/verify/")
    stranger.get_by_label("Código de verificación").fill(owner.locator(".facts b").inner_text())
    press(stranger, "Verificar")
    expect(stranger.locator("main")).to_contain_text("Oficina de prueba")
    expect(stranger.get_by_text("Identidad no acreditada")).to_have_count(2)
    expect(stranger.get_by_text("nombre impreso de otra persona")).to_have_count(1)
    for content, answer, status in [
        (flipped(pdf, 2000), "✗ Este no es el archivo emitido", 1),
        (pdf, "✓ Este es el archivo emitido, con todas las firmas", 0),
        (updated(pdf, blank_a_page), "✗ Este no es el archivo emitido.", 1),
    ]:
        stranger.wait_for_load_state()
        stranger.evaluate(DROP, base64.b64encode(content).decode())
        expect(stranger.locator("#answer")).to_contain_text(answer)
        path.write_bytes(content)
        assert subprocess.run([TIJERAL, "verify", path], capture_output=True).returncode == status
