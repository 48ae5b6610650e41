"""Adds a PAdES signature to a memoria, as an update that leaves the earlier bytes as they are."""

from datetime import datetime
from io import BytesIO

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.sign.signers.pdf_cms import select_suitable_signing_md
from pyhanko.sign.timestamps import HTTPTimeStamper

from designs.signatures import refused
from designs.signatures.block import Line, block_style, is_printable
from designs.signatures.configuration import timestamp_url
from designs.signatures.container import seal
from designs.signatures.keys import holder_of
from designs.signatures.names import is_same_person, printed_names
from designs.signatures.places import free_places
from designs.signatures.signers import clock
from norms.interface.text import N_, Display

_ROOM, _ROOM_FOR_A_TIMESTAMP = 4096, 16384  # bytes, beside the certificates
_TIMESTAMP_SECONDS = 15
_NAMED_INSIDE = N_("the holder of the attached certificate")


def free_roles(pdf: bytes) -> dict[str, str]:
    """Lists each with the name that is printed under its place, if any."""
    reader = PdfFileReader(BytesIO(pdf), strict=False)
    names = printed_names(reader)
    return {role: names.get(role, "") for role in free_places(reader)}


def other_name_under(pdf: bytes, key: SimpleSigner, role: str) -> str:
    """Gives the name under that place, unless it is the holder's."""
    printed = free_roles(pdf).get(role, "")
    return "" if is_same_person(holder_of(key), printed) else printed


def sign(
    pdf: bytes, key: SimpleSigner, role: str, display: Display, now: datetime, credentials: str = ""
) -> bytes:
    """Signs a PDF.

    `credentials` stand under the name in the block: a profession and a registration number.
    """
    writer = IncrementalPdfFileWriter(BytesIO(pdf), strict=False)
    place = free_places(writer.prev).get(role)
    if place is None:
        raise refused(N_("That place already holds a signature. Choose another."))
    assert key.signing_cert is not None  # noqa: S101 - `open_key` saw to it
    name, url = holder_of(key), timestamp_url()
    lines: list[Line] = [
        (display.text(N_("Digitally signed by")), False),
        (name if is_printable(name) else display.text(_NAMED_INSIDE), True),
        (credentials, False),
        (clock(now), False),
    ]
    if other := other_name_under(pdf, key, role):
        lines.append((display.text(N_("in the place of {name}")(name=other)), False))
    corners = (round(place.left), round(place.bottom), round(place.right), round(place.top))
    fixed, public = key.signature_mechanism, key.signing_cert.public_key
    algorithm = fixed.hash_algo if fixed else select_suitable_signing_md(public)
    signer = PdfSigner(
        PdfSignatureMetadata(
            role,
            algorithm,
            name=name,
            subfilter=SigSeedSubFilter.PADES,
            app_build_props=seal(key, algorithm),
        ),
        key,
        timestamper=HTTPTimeStamper(url, timeout=_TIMESTAMP_SECONDS) if url else None,
        stamp_style=block_style(lines, place),
        new_field_spec=SigFieldSpec(role, on_page=place.page, box=corners),
    )
    # Left to measure the room itself, pyHanko would sign twice and ask for two timestamps.
    room = sum(len(certificate.dump()) for certificate in (key.signing_cert, *key.cert_registry))
    room += _ROOM + (_ROOM_FOR_A_TIMESTAMP if url else 0)
    output = BytesIO()
    try:
        signer.sign_pdf(writer, bytes_reserved=2 * room, output=output)
    except SigningError as error:
        raise refused(N_("The PDF cannot be signed: {reason}")(reason=error.msg)) from None
    except (OSError, ValueError):
        if not url:
            raise
        raise refused(
            N_("The timestamp authority gave no valid answer, so nothing was signed. Try again.")
        ) from None
    return output.getvalue()
