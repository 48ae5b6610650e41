"""The two settings of signatures, which the command and the server both read."""

import os
from codecs import BOM_UTF8
from collections.abc import Iterator
from pathlib import Path

from asn1crypto import cms, pem, x509

from designs.signatures import refused
from norms.interface.text import N_

_CERTIFICATE_SUFFIXES = (".pem", ".crt", ".cer", ".der", ".p7b", ".p7c")


def timestamp_url() -> str:
    return os.environ.get("TIJERAL_TIMESTAMP_URL", "").strip()


def trust_roots() -> list[x509.Certificate]:
    """Gives the certificates that signatures are trusted through.

    Only what the setting names: a system's roots vouch for web sites, not for people.
    """
    named = os.environ.get("TIJERAL_TRUST_ROOTS", "").split(os.pathsep)
    roots = []
    for path in (Path(name).expanduser() for name in named if name):
        files = [path]
        if path.is_dir():
            files = sorted(f for f in path.iterdir() if f.suffix.lower() in _CERTIFICATE_SUFFIXES)
        for file in files:
            roots += _certificates_in(file)
    return roots


def _certificates_in(file: Path) -> list[x509.Certificate]:
    try:
        found = [c for c in _read(file.read_bytes().removeprefix(BOM_UTF8)) if c.subject.native]
    except (OSError, ValueError, TypeError):
        found = []
    if not found:
        cause = N_(
            "TIJERAL_TRUST_ROOTS names {path}, which holds no readable certificate. Give a file "
            "in PEM, DER or PKCS#7 (.p7b) form."
        )
        raise refused(cause(path=str(file)))
    return found


def _read(content: bytes) -> Iterator[x509.Certificate]:
    """Windows labels a PKCS#7 bundle as a certificate, so the labels of PEM tell nothing."""
    blocks = pem.unarmor(content, multiple=True) if pem.detect(content) else [("", {}, content)]
    for label, _, der in blocks:
        if "KEY" in label:
            continue
        try:
            bundle = cms.ContentInfo.load(der)["content"]["certificates"]
        except (ValueError, TypeError):
            yield x509.Certificate.load(der)
        else:
            yield from (each.chosen for each in bundle if each.name == "certificate")
