import json
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import SigFieldSpec, append_signature_field
from pyhanko.sign.signers import PdfTimeStamper
from pyhanko.sign.timestamps import HTTPTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore
from pypdf import PdfReader

from designs.cli.main import main
from designs.rendering.memoria.issue import Issue
from designs.rendering.pdf import memoria_pdf
from designs.signatures.keys import open_key
from designs.signatures.signing import free_roles, sign
from designs.signatures.verifying import verify
from norms import InputError
from norms.project.reading import read_project
from norms.sheet.display import Display
from tests.builders import line, project
from tests.keys import PASSWORD, authority, identity, timestamp_authority
from tests.pdfs import blank_a_page, flipped, pdfsig, signed_elsewhere, updated

ROOT = authority()
FIRST, SECOND = identity("Firmante Ñ (uno)", ROOT), identity("Second signer")


@pytest.fixture(scope="module")
def unsigned():
    return memoria_pdf(read_project(project()), "summary", "en", issue=Issue())


def signed_by(who, pdf, role="engineer"):
    return sign(pdf, open_key(who.p12(""), ""), role, Display(), datetime.now(UTC))


@pytest.fixture(scope="module")
def signed(unsigned):
    return signed_by(FIRST, unsigned)


@pytest.fixture
def verdict(tmp_path, capsys):
    def run(pdf):
        (tmp_path / "a.pdf").write_bytes(pdf)
        status = main(["verify", str(tmp_path / "a.pdf")])
        return status, "".join(capsys.readouterr())

    return run


@pytest.fixture
def report(tmp_path, monkeypatch):
    def run(key, password=PASSWORD):
        (tmp_path / "key.p12").write_bytes(key)
        (tmp_path / "a.json").write_text(json.dumps(project(loads=[line("L", 900)])))
        monkeypatch.setenv("TIJERAL_KEY_PASSWORD", password)
        monkeypatch.chdir(tmp_path)
        return main(["report", "a.json", "-o", "out.pdf", "--detail=summary", "--sign=key.p12"])

    return run


def test_the_command_signs_and_poppler_agrees(report, verdict, tmp_path, capsys):
    assert report(identity("RSA signer", bits=2048).p12()) == 0
    assert "these elements fail: X-1" in capsys.readouterr().err
    said = pdfsig(tmp_path / "out.pdf")
    for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached"):
        assert words in said
    pdf = PdfReader(tmp_path / "out.pdf")
    assert "BORRADOR" not in "".join(page.extract_text() for page in pdf.pages).replace(" ", "")
    assert json.loads(pdf.attachments["project.json"][0])["elements"][0]["name"] == "X-1"
    status, said = verdict((tmp_path / "out.pdf").read_bytes())
    assert (status, "Signed by RSA signer" in said, "Not trusted" in said) == (0, True, True)


@pytest.mark.parametrize(
    ("key", "words"),
    [
        (FIRST.p12("another"), "password is wrong"),
        (identity("Old", days=(-9, -2)).p12(), "expired on"),
        (identity("Early", days=(2, 9)).p12(), "not valid until"),
        (identity("Cipher", usage="key_agreement").p12(), "not meant for signing"),
        (FIRST.pem, "not a key"),
        (FIRST.asn1.dump(), "not a key"),
        (b"", "not a key"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_key_writes_nothing(key, words, report, tmp_path, capsys):
    assert report(key) == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out.pdf").exists()


def test_a_certificate_without_its_key():
    alone = pkcs12.serialize_key_and_certificates(
        b"a", None, FIRST.certificate, None, NoEncryption()
    )
    with pytest.raises(InputError, match="both the private key and"):
        open_key(alone, "")


def test_a_second_signer_keeps_the_first_valid(signed, tmp_path):
    with pytest.raises(InputError, match="already holds"):
        signed_by(SECOND, signed)
    twice = signed_by(SECOND, signed, "checked")
    found = verify(twice, [ROOT.asn1])
    assert found.fault is None
    assert [(s.name, s.trusted) for s in found.signers] == [
        ("Firmante Ñ (uno)", True),
        ("Second signer", False),
    ]
    assert list(free_roles(twice)) == ["approved"]
    (tmp_path / "a.pdf").write_bytes(twice)
    assert pdfsig(tmp_path / "a.pdf").count("Signature is Valid") == 2
    marks = [mark.get_object() for mark in PdfReader(BytesIO(twice)).pages[-1]["/Annots"]]
    assert marks[0]["/Rect"][2] < marks[1]["/Rect"][0]


def test_a_flipped_byte_anywhere(signed, unsigned, verdict):
    _, start, end, _ = PdfFileReader(BytesIO(signed)).embedded_signatures[0].byte_range
    spread = range(0, len(unsigned), len(unsigned) // 8)
    for position in (*spread, len(unsigned) + 30, start - 3, end - 9, len(signed) - 12):
        assert verdict(flipped(signed, position))[0] == 1, position


def retitle(writer):
    writer.set_info(writer.trailer_view["/Info"])
    writer.trailer_view["/Info"]["/Title"] = TextStringObject("Another")


ALTERATIONS = {
    "page": lambda pdf: updated(pdf, blank_a_page),
    "page, then signed": lambda pdf: signed_elsewhere(updated(pdf, blank_a_page), SECOND),
    "title": lambda pdf: updated(pdf, retitle),
    "appended": lambda pdf: pdf + b"more",
    "cut": lambda pdf: pdf[:-300],
    "empty field": lambda pdf: updated(
        pdf, lambda writer: append_signature_field(writer, SigFieldSpec("e", 2, (0, 0, 99, 99)))
    ),
    "mark on a page": lambda pdf: signed_elsewhere(pdf, SECOND, 0, (0, 0, 595, 842)),
    "mark on a figure": lambda pdf: signed_elsewhere(pdf, SECOND, 2, (300, 400, 311, 411)),
}


@pytest.mark.parametrize("alter", ALTERATIONS.values(), ids=ALTERATIONS)
def test_a_change_after_signing(alter, signed, verdict, monkeypatch, tmp_path):
    (tmp_path / "root.pem").write_bytes(ROOT.pem)
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path / "root.pem"))
    status, said = verdict(alter(signed))
    assert (status, "intact" in said, "Trusted" in said) == (1, False, False)


def test_what_is_unsigned_or_no_pdf(unsigned, verdict):
    assert verdict(unsigned) == (1, "FAILED. The PDF has no digital signature.\n")
    assert verdict(b"{}") == verdict(b"") == (2, "This file is not a readable PDF.\n")


def test_trust_roots_are_a_setting(signed, unsigned, verdict, monkeypatch, tmp_path):
    assert "Not trusted: the certificate, from Test root" in verdict(signed)[1]
    (tmp_path / "root.crt").write_bytes(ROOT.asn1.dump())
    (tmp_path / "own.pem").write_bytes(SECOND.pem)
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path))
    assert "Trusted: the certificate, from Test root" in verdict(signed)[1]
    assert "Not trusted: the certificate is self-signed" in verdict(signed_by(SECOND, unsigned))[1]
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path / "a.pdf"))
    assert verdict(signed)[0] == 2


def test_a_root_of_the_same_name_vouches_for_nobody(signed):
    assert not verify(signed, [authority().asn1]).signers[0].trusted


@pytest.mark.parametrize(
    "how",
    [{}, {"box": (60, 700, 260, 760)}, {"page": 2, "box": (2, 300, 50, 500)}, {"certify": True}],
    ids=["invisible", "cover", "margin", "certifying"],
)
def test_signatures_from_elsewhere(how, unsigned):
    assert verify(signed_elsewhere(unsigned, SECOND, **how), [], base=unsigned).fault is None


def test_a_change_before_signing_shows_only_against_the_issued_bytes(unsigned):
    altered = signed_elsewhere(updated(unsigned, blank_a_page), SECOND)
    assert verify(altered, []).fault is None
    assert verify(altered, [], base=unsigned).fault is not None


def test_a_timestamp_keeps_trust_after_the_certificate_expires(unsigned, signed, monkeypatch):
    with timestamp_authority(ROOT) as url:
        monkeypatch.setenv("TIJERAL_TIMESTAMP_URL", url)
        stamped = signed_by(FIRST, unsigned)
        archived = PdfTimeStamper(HTTPTimeStamper(url)).timestamp_pdf(
            IncrementalPdfFileWriter(BytesIO(stamped)), "sha256"
        )
    later = datetime.now(UTC) + timedelta(days=100)
    signer = verify(stamped, [ROOT.asn1], later).signers[0]
    assert (signer.trusted, signer.timestamp_trusted) == (True, True)
    assert signer.timestamped_by == "Test clock"
    assert not verify(signed, [ROOT.asn1], later).signers[0].trusted
    assert not verify(stamped, []).signers[0].timestamp_trusted
    assert verify(archived.getvalue(), []).fault is None


def test_a_document_timestamp_dates_the_signatures_before_it(signed):
    with timestamp_authority(ROOT) as url:
        writer = IncrementalPdfFileWriter(BytesIO(signed))
        archived = PdfTimeStamper(HTTPTimeStamper(url)).timestamp_pdf(writer, "sha256").getvalue()
    pdf = signed_by(identity("Later", ROOT), archived, "checked")
    before, after = verify(pdf, [ROOT.asn1], datetime.now(UTC) + timedelta(days=100)).signers
    assert (before.timestamped_by, before.trusted) == ("Test clock", True)
    assert (after.timestamped_by, after.trusted) == ("", False)
    assert "is out of date" in Display("en").text(after.identity)


def test_validation_data_may_follow_a_signature(signed):
    stream = BytesIO(signed)
    DocumentSecurityStore.add_dss(stream, None, certs=[ROOT.asn1])
    assert len(stream.getvalue()) > len(signed)
    assert verify(stream.getvalue(), []).fault is None


def test_a_timestamp_authority_that_fails_signs_nothing(unsigned, monkeypatch):
    with timestamp_authority(ROOT, answer=b"no timestamp") as url:
        monkeypatch.setenv("TIJERAL_TIMESTAMP_URL", url)
        with pytest.raises(InputError, match="nothing was signed"):
            signed_by(FIRST, unsigned)


def test_a_change_in_the_container_of_a_signature_is_found(unsigned):
    chained = pkcs12.serialize_key_and_certificates(
        b"key", FIRST.key, FIRST.certificate, [ROOT.certificate], NoEncryption()
    )
    pdf = sign(unsigned, open_key(chained, ""), "engineer", Display(), datetime.now(UTC))
    assert verify(pdf, []).fault is None
    attached = ROOT.asn1.dump().hex().upper().encode()
    last_digit = pdf.index(attached) + len(attached) - 1
    version = pdf.index(b"020101", pdf.rindex(b"/Contents <")) + 5
    for place in (last_digit, version):
        other = b"2" if pdf[place : place + 1] == b"3" else b"3"
        assert verify(pdf[:place] + other + pdf[place + 1 :], []).fault
    assert verify(pdf.replace(attached, attached.lower()), []).fault


@pytest.mark.parametrize(
    ("name", "shown"), [("Michał Işık Núñez", "Michal Isik Núñez"), ("Иванов", "the holder of")]
)
def test_the_block_shows_no_question_marks(unsigned, name, shown):
    pdf = sign(
        unsigned, open_key(identity(name).p12(""), ""), "engineer", Display("en"), datetime.now(UTC)
    )
    field = PdfFileReader(BytesIO(pdf)).embedded_signatures[0].sig_field
    assert shown.encode("cp1252").hex().encode() in field["/AP"]["/N"].data
    assert verify(pdf, []).signers[0].name == name
