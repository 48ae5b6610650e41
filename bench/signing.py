"""`tijeral report` with and without `--sign`, imports included, and the server's own signing."""

import os
import subprocess
import sys
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12

from bench import Measured
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.file import encode
from norms.sheet.display import Display

_PASSWORD, _PAGES, _RUNS = "bench", 20, 3


def _key() -> bytes:
    key, now = rsa.generate_private_key(65537, 3072), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Bench")])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now, now + timedelta(days=1))
    locked = BestAvailableEncryption(_PASSWORD.encode())
    certificate = builder.sign(key, hashes.SHA256())
    return pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked)


def _report(folder: Path, *options: str) -> float:
    command = [str(Path(sys.executable).with_name("tijeral")), "report", "a.json", "-o", "a.pdf"]
    environment = os.environ | {"TIJERAL_KEY_PASSWORD": _PASSWORD, "TIJERAL_TIMESTAMP_URL": ""}
    start = perf_counter()
    subprocess.run([*command, *options], cwd=folder, env=environment, check=True)
    return perf_counter() - start


def _pages(folder: Path, joists: int) -> int:
    """Writes a project of so many joists, and counts the pages of its memoria."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    from designs.signatures.places import pages

    norm = NORMS["e010-2014"]
    source = kind_example(norm, norm.kind("beam"), "es")
    source["elements"] = [source["elements"][0] | {"name": f"VG-{n + 1}"} for n in range(joists)]
    (folder / "a.json").write_bytes(encode(source))
    _report(folder)
    return len(pages(PdfFileReader(BytesIO((folder / "a.pdf").read_bytes()))))


def _as_the_server(folder: Path) -> float:
    """It also proves that the signed file is the issued one with only a signature added."""
    from designs.signatures.keys import open_key
    from designs.signatures.signing import free_roles, sign
    from designs.signatures.verifying import verify

    issued, start = (folder / "a.pdf").read_bytes(), perf_counter()
    key = open_key((folder / "key.p12").read_bytes(), _PASSWORD)
    signed = sign(issued, key, next(iter(free_roles(issued))), Display("es"), datetime.now(UTC), "")
    if verify(signed, [], base=issued).fault:
        raise RuntimeError("the signed file was refused")
    return perf_counter() - start


def measure() -> Iterator[Measured]:
    with TemporaryDirectory() as name:
        folder, joists = Path(name), 5
        (folder / "key.p12").write_bytes(_key())
        while (pages := _pages(folder, joists)) < _PAGES:
            joists += 1
        served = min(_as_the_server(folder) for _ in range(_RUNS))
        runs = [(_report(folder), _report(folder, "--sign", "key.p12")) for _ in range(_RUNS)]
    plain, signed = (min(times) for times in zip(*runs, strict=True))
    yield Measured(
        "Signing adds at most a quarter to the time of a 20-page report",
        f"{signed / plain - 1:.0%}: {signed:.1f} s against {plain:.1f} s, "
        f"for {pages} pages and an RSA-3072 key; {served / plain:.0%} in the server",
        max(signed - plain, served) <= 0.25 * plain,
    )
