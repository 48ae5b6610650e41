"""Keys and trust roots as authorities hand them out, and why a signature is not trusted."""

import subprocess
from codecs import BOM_UTF8
from datetime import UTC, datetime

import pytest
from asn1crypto import pkcs12
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7

from designs.rendering.memoria.issue import Issue
from designs.rendering.pdf import memoria_pdf
from designs.signatures.configuration import trust_roots
from designs.signatures.keys import holder_of, open_key
from designs.signatures.names import is_same_person
from designs.signatures.signing import sign
from designs.signatures.verifying import verify
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.builders import project
from tests.keys import PASSWORD, authority, identity
from tests.pdfs import one_page, signed_elsewhere

ROOT, OTHER_ROOT = authority(), authority("Other root")


@pytest.fixture(scope="module")
def unsigned():
    source = project() | {"details": {"engineer": "Ing. Firmante Núñez"}}
    return memoria_pdf(read_project(source), "summary", "en", issue=Issue())


def signed_with(key, pdf):
    return verify(sign(pdf, key, "engineer", Display(), datetime.now(UTC)), [ROOT.asn1], base=pdf)


@pytest.mark.parametrize(
    "bound", [[], ["rsa_pss_keygen_md:sha384", "rsa_pss_keygen_mgf1_md:sha384"]]
)
def test_an_rsa_pss_key_signs(bound, unsigned, tmp_path):
    options = [word for each in ("rsa_keygen_bits:2048", *bound) for word in ("-pkeyopt", each)]
    for command in (
        ["genpkey", "-algorithm", "rsa-pss", "-out", "key", *options],
        ["req", "-x509", "-key", "key", "-subj", "/CN=PSS", "-out", "crt"],
        ["pkcs12", "-export", "-inkey", "key", "-in", "crt", "-out", "p12", "-passout", "pass:a"],
    ):  # fmt: skip
        subprocess.run(["openssl", *command], cwd=tmp_path, check=True, capture_output=True)
    found = signed_with(open_key((tmp_path / "p12").read_bytes(), "a"), unsigned)
    assert (found.fault, found.signers[0].name) == (None, "PSS")


def in_one_file(*identities):
    parts = [part for who in identities for part in pkcs12.Pfx.load(who.p12()).authenticated_safe]
    safe = {"content_type": "data", "content": pkcs12.AuthenticatedSafe(parts).dump()}
    return pkcs12.Pfx({"version": "v3", "auth_safe": safe}).dump()


def test_the_signing_key_is_found_beside_others(unsigned):
    cipher, login = (
        identity("Cipher", usage="key_agreement"),
        identity("Login", usage="digital_signature"),
    )
    signing, old = identity("Signing", ROOT), identity("Old", days=(-9, -2))
    for held in ((cipher, signing), (signing, cipher), (old, login, cipher, signing)):
        key = open_key(in_one_file(*held), PASSWORD)
        assert holder_of(key) == "Signing"
    assert signed_with(key, unsigned).signers[0].trusted


@pytest.mark.parametrize(
    ("made", "how", "words"),
    [
        ({"bits": 2048}, {"md_algorithm": "sha1"}, "made with SHA-1"),
        ({"bits": 1024}, {}, "its key has 1024 bits"),
        ({"usage": "key_agreement"}, {}, "not meant for signing"),
        ({"days": (-9, -2)}, {}, "is out of date"),
        ({"issuer": OTHER_ROOT}, {}, "leads to no trust root"),
        ({"usage": None}, {}, "Trusted: the certificate"),
        ({"usage": "digital_signature"}, {}, "Trusted: the certificate"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_true_reason_is_given(made, how, words):
    who = identity("Signer", **{"issuer": ROOT} | made)
    found = verify(signed_elsewhere(one_page(), who, **how), [ROOT.asn1])
    assert found.fault is None
    assert words in Display("en").text(found.signers[0].identity)


BOTH = [ROOT.certificate, OTHER_ROOT.certificate]
BUNDLE = pkcs7.serialize_certificates(BOTH, Encoding.PEM)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.p7b", pkcs7.serialize_certificates(BOTH, Encoding.DER)),
        ("b.p7b", BUNDLE),
        ("c.p7b", BUNDLE.replace(b"PKCS7", b"CERTIFICATE")),
        ("d.pem", BOM_UTF8 + (ROOT.pem + OTHER_ROOT.pem).replace(b"\n", b"\r\n")),
        ("e.crt", b"subject=CN = Test root\n" + ROOT.pem + b"\nand\n" + OTHER_ROOT.pem),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_trust_roots_as_they_are_handed_out(name, content, tmp_path, monkeypatch):
    (tmp_path / name).write_bytes(content)
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path))
    assert {root.sha256 for root in trust_roots()} == {ROOT.asn1.sha256, OTHER_ROOT.asn1.sha256}


@pytest.mark.parametrize(
    ("holder", "is_same"),
    [
        ("NUNEZ SEGUNDO FIRMANTE - 00000000T", True),
        ("Firmante Núñez", True),
        ("Otro Núñez", False),
        ("Núñez", False),
        ("12345", False),
    ],
)
def test_a_signature_above_the_name_of_another(holder, is_same, unsigned):
    assert is_same_person(holder, "Ing. Firmante Núñez") == is_same
    signer = signed_with(open_key(identity(holder).p12(""), ""), unsigned).signers[0]
    assert (signer.warning is None) == is_same
