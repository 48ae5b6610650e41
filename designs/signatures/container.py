"""A signature does not cover the container that it travels in, with its attached certificates.

So one made here writes a digest of that container in the bytes that it does cover, where the
format keeps the name and version of the signing program.
"""

import asyncio
import hashlib

from asn1crypto import cms
from pyhanko.sign.signers import SimpleSigner
from pyhanko.sign.signers.pdf_byterange import BuildProps
from pyhanko.sign.validation import EmbeddedPdfSignature

_PROGRAM = "Tijeral"
_OF_THE_CONTAINER = ("version", "digest_algorithms", "encap_content_info", "certificates", "crls")
_OF_THE_SIGNER = ("version", "sid", "digest_algorithm", "signature_algorithm")


def _digest(signed: cms.SignedData) -> str:
    parts = [signed[name] for name in _OF_THE_CONTAINER]
    parts += [signed["signer_infos"][0][name] for name in _OF_THE_SIGNER]
    return hashlib.sha256(b"".join(part.dump() for part in parts)).hexdigest()


def seal(key: SimpleSigner, algorithm: str) -> BuildProps:
    """Gives a signature's seal from a rehearsal, which does not use the private key."""
    rehearsal = asyncio.run(key.async_sign(b"", algorithm, dry_run=True, use_pades=True))
    return BuildProps(_PROGRAM, _digest(cms.ContentInfo.load(rehearsal.dump())["content"]))


def is_seal_broken(signature: EmbeddedPdfSignature) -> bool:
    try:
        program = signature.sig_object["/Prop_Build"]["/App"]
    except KeyError:
        return False
    is_ours = program.get("/Name") == f"/{_PROGRAM}"
    return bool(is_ours and program.get("/REx") != _digest(signature.signed_data))
