"""Tijeral installed away from the checkout: from a built wheel, and then from a git URL."""

import os
import subprocess
import sys
from importlib.metadata import distribution, requires
from pathlib import Path
from urllib.request import Request, urlopen

from packaging.requirements import Requirement
from pypdf import PdfReader

from tests.serving import serving

ROOT = Path(__file__).parents[2]


def run(*command, cwd):
    clean = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
    return subprocess.run(command, cwd=cwd, env=clean, check=True, stdout=subprocess.PIPE).stdout


def dependencies(name, extras=()):
    """The installed distributions that it declares, and theirs in turn."""
    for needed in map(Requirement, requires(name) or ()):
        if not needed.marker or any(needed.marker.evaluate({"extra": e}) for e in ("", *extras)):
            yield distribution(needed.name)
            yield from dependencies(needed.name, needed.extras)


def lend_dependencies(packages):
    """Installing them again would take a minute. One that is not declared is still missing."""
    for found in dependencies("tijeral"):
        for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
            if not (packages / top).exists():
                (packages / top).symlink_to(found.locate_file(top))


def assert_works(tijeral, folder):
    (folder / "tie.json").write_bytes(
        run(tijeral, "example", "tie", "--norm", "e010-2014", cwd=folder)
    )
    run(tijeral, "report", "tie.json", "-o", "tie.pdf", "--detail", "summary", cwd=folder)
    text = "".join(page.extract_text() for page in PdfReader(folder / "tie.pdf").pages)
    assert "Flexotracción" in text
    assert "Conclusión y firmas" in text

    with serving(tijeral, folder / "data") as address:
        page = urlopen(Request(address, headers={"Accept-Language": "es"})).read().decode()
        assert "Cree la primera cuenta" in page
        for static in ("screen.css", "fonts/inter-regular.otf", "django_htmx/htmx-2.min.js"):
            assert urlopen(f"{address}/static/{static}").status == 200
    assert len((folder / "data" / "secret_key").read_text()) > 50


def test_an_sdist_its_wheel_and_a_git_url(tmp_path):
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    # With no flag, the wheel is built from the sdist, which must therefore hold everything.
    run(sys.executable, "-m", "build", "--outdir", "dist", ROOT, cwd=tmp_path)
    if os.name != "nt":  # where a link needs special rights
        lend_dependencies(next(tmp_path.glob("env/lib/*/site-packages")))
    pip = (sys.executable, "-m", "pip", "--python", "env")
    install = (*pip, "install", "--quiet", "--no-compile")
    run(*install, next(tmp_path.glob("dist/*.whl")), cwd=tmp_path)
    assert_works(scripts / "tijeral", tmp_path)

    run(*install, "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", cwd=tmp_path)
    assert_works(scripts / "tijeral", tmp_path)
