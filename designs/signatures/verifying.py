"""Who signed a PDF, whether it is intact, and, apart from that, whether each signer is trusted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from io import BytesIO

from asn1crypto import parser, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    validate_pdf_signature,
    validate_pdf_timestamp,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import (
    PdfSignatureStatus,
    SignatureCoverageLevel,
    TimestampSignatureStatus,
)
from pyhanko_certvalidator import ValidationContext

from designs.signatures import MOST_PDF_BYTES, PDF_TOO_LARGE, refused
from designs.signatures.changes import CHANGED, change_between
from designs.signatures.container import is_seal_broken
from designs.signatures.keys import short_name
from designs.signatures.names import is_same_person, printed_names
from designs.signatures.places import annotations, pages, places
from designs.signatures.signers import Signer, clock
from designs.signatures.weaknesses import weakness_of
from norms.interface.text import N_, Text

_MOST_VERSIONS = 40  # each is compared with those before it
_ALTERED = N_("The file was altered after it was signed.")
_DAMAGED = N_("The file or its signature is damaged.")
_UNSIGNED = N_("The PDF has no digital signature.")


@dataclass(frozen=True)
class Verification:
    """`fault` says why the file is not both signed and intact."""

    signers: list[Signer]
    fault: Text | None


def verify(
    pdf: bytes, roots: list[x509.Certificate], received: datetime | None = None, base: bytes = b""
) -> Verification:
    """Verifies the signatures of a PDF.

    Raises `InputError` for what is no PDF. It asks nothing of the network. A certificate is judged
    at its trusted timestamp, or else at `received`, by default now. With `base`, the file must also
    be that document with nothing but signatures added.
    """
    if len(pdf) > MOST_PDF_BYTES:
        raise refused(PDF_TOO_LARGE)
    try:
        return _verify(pdf, roots, received or datetime.now(UTC), base)
    except Exception:  # a damaged file can break the parsers in any way
        if b"/ByteRange" in pdf or b"/SubFilter" in pdf:
            return Verification([], _DAMAGED)
        raise refused(N_("This file is not a readable PDF.")) from None


def could_be_a_copy(pdf: bytes, issued: bytes) -> bool:
    """Tells whether it may be a copy.

    That is told without parsing `pdf`: a program that rewrites a file keeps its pages' own bytes.
    """
    if pdf.startswith(issued):
        return True
    cover = pages(_read(issued))[0]["/Contents"]
    return len(pdf) <= MOST_PDF_BYTES and cover.encoded_data in pdf


def _read(pdf: bytes, strict: bool = False) -> PdfFileReader:
    return PdfFileReader(BytesIO(pdf), strict=strict)


def _verify(
    pdf: bytes, roots: list[x509.Certificate], received: datetime, base: bytes
) -> Verification:
    # In a file that was written anew, nothing may be left for a viewer to repair in its own way.
    reader = _read(pdf, strict=not pdf.startswith(base))
    if reader.xrefs.total_revisions > _MOST_VERSIONS:
        return Verification([], CHANGED)
    signatures = reader.embedded_regular_signatures
    if not signatures:
        return Verification([], _DAMAGED if b"/ByteRange" in pdf else _UNSIGNED)
    if base and (change := change_between(_read(base), reader)):
        return Verification([], change)
    context = ValidationContext(trust_roots=roots, moment=received, allow_fetching=False)
    stamps = [
        (stamp.signed_revision, validate_pdf_timestamp(stamp, context, skip_diff=True))
        for stamp in reader.embedded_timestamp_signatures
    ]
    signers, faults = [], []
    for signature in signatures:
        later = [stamp for version, stamp in stamps if version > signature.signed_revision]
        signer, fault = _check(signature, later, roots, received)
        signers.append(replace(signer, is_above_another_name=_is_misplaced(signature, signer)))
        faults.append(fault)
    if not all(stamp.intact and stamp.valid for _, stamp in stamps):
        faults.append(_ALTERED)
    return Verification(signers, next(filter(None, faults), None) or _later_fault(reader, pdf))


def _later_fault(reader: PdfFileReader, pdf: bytes) -> Text | None:
    signatures, last = reader.embedded_signatures, reader.embedded_regular_signatures[-1]
    for signature in signatures:
        # A hex digit that changes its case keeps its value, but no signer mixes the two.
        digits = pdf[signature.byte_range[1] : signature.byte_range[2]]
        if digits not in (digits.upper(), digits.lower()):
            return _ALTERED
        if signature.docmdp_level == MDPPerm.NO_CHANGES and signature is not last:
            return N_("A signature forbids any later one, and there is a later one.")
    if _has_unsigned_ending(reader, pdf):
        return CHANGED
    as_signed = (pdf[: _end_of(each)] for each in signatures if _end_of(each) < len(pdf))
    return next(filter(None, (change_between(_read(each), reader) for each in as_signed)), None)


def _end_of(signature: EmbeddedPdfSignature) -> int:
    return int(signature.byte_range[2] + signature.byte_range[3])


def _has_unsigned_ending(reader: PdfFileReader, pdf: bytes) -> bool:
    """Only validation data, which long-term signatures append, may follow the last signature."""
    last = reader.embedded_signatures[-1]
    if _end_of(last) == len(pdf):
        return False
    is_updated = last.signed_revision + 1 < reader.xrefs.total_revisions
    return not (is_updated and "/DSS" in reader.root and pdf.rstrip().endswith(b"%%EOF"))


def _is_misplaced(signature: EmbeddedPdfSignature, signer: Signer) -> bool:
    reader, field = signature.reader, signature.sig_field
    widgets = [field, *(kid.get_object() for kid in field.get("/Kids", ()))]
    marks = [
        box for mark, box in annotations(reader) if box.area and any(mark is w for w in widgets)
    ]
    taken = [role for role, place in places(reader).items() if any(map(place.overlaps, marks))]
    names = [name for role, name in printed_names(reader).items() if role in taken] if taken else []
    return bool(names) and not any(is_same_person(signer.name, name) for name in names)


def _status(
    signature: EmbeddedPdfSignature, roots: list[x509.Certificate], moment: datetime
) -> PdfSignatureStatus:
    """The later changes, and what the key may be used for, are judged apart."""
    return validate_pdf_signature(
        signature,
        ValidationContext(trust_roots=roots, moment=moment, allow_fetching=False),
        key_usage_settings=KeyUsageConstraints(key_usage=set()),
        skip_diff=True,
    )


def _is_trusted(stamp: TimestampSignatureStatus) -> bool:
    return stamp.trusted and stamp.signing_cert.self_signed == "no"


def _check(
    signature: EmbeddedPdfSignature,
    later_stamps: Sequence[TimestampSignatureStatus],
    roots: list[x509.Certificate],
    received: datetime,
) -> tuple[Signer, Text | None]:
    status = _status(signature, roots, received)
    certificate, fault = status.signing_cert, _fault(signature, status)
    stamps = [stamp for stamp in (status.timestamp_validity, *later_stamps) if stamp]
    stamp = max(stamps, key=_is_trusted, default=None)  # the earliest of the best
    moment = stamp.timestamp if stamp and stamp.trusted else received
    if moment != received:
        status = _status(signature, roots, moment)
    self_signed = certificate.self_signed != "no"
    weakness = weakness_of(certificate, signature.md_algorithm)
    when = stamp.timestamp if stamp else status.signer_reported_dt
    signer = Signer(
        name=short_name(certificate.subject),
        issuer=short_name(certificate.issuer),
        fingerprint=certificate.sha256.hex(),
        signed_at=clock(when.astimezone()) if when else "",
        in_date=certificate.not_valid_before <= moment <= certificate.not_valid_after,
        self_signed=self_signed,
        trusted=status.trusted and not (fault or self_signed or weakness),
        timestamped_by=short_name(stamp.signing_cert.subject) if stamp else "",
        timestamp_trusted=bool(stamp and _is_trusted(stamp)),
        weakness=weakness,
    )
    return signer, fault


def _fault(signature: EmbeddedPdfSignature, status: PdfSignatureStatus) -> Text | None:
    """pyHanko's `bottom_line` less its trust. No one flag will do: `valid` survives a flipped
    byte, and `intact` a page that a later update replaced."""
    stamps = filter(None, (status.timestamp_validity, status.content_timestamp_validity))
    if not all(part.intact and part.valid for part in (status, *stamps)):
        return _ALTERED
    # A signature does not cover its own padding, nor its list of digests.
    digests = [listed["algorithm"].native for listed in signature.signed_data["digest_algorithms"]]
    padding = signature.pkcs7_content[parser.peek(signature.pkcs7_content) :]
    if any(padding) or signature.md_algorithm not in digests or not status.seed_value_ok:
        return _ALTERED
    if is_seal_broken(signature):
        return _ALTERED
    whole = (SignatureCoverageLevel.ENTIRE_FILE, SignatureCoverageLevel.ENTIRE_REVISION)
    return None if status.coverage in whole else CHANGED
