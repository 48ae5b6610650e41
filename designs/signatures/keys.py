"""An engineer's PKCS#12 file, opened in memory."""

from collections.abc import Iterator
from datetime import UTC, datetime

from asn1crypto import algos, keys, pkcs12, x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    load_der_private_key,
)
from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates
from pyhanko.sign.signers import SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from designs.signatures import MOST_KEY_BYTES, refused
from designs.signatures.weaknesses import may_sign
from norms.interface.text import N_, Text

_MOST_KEYS = 8  # each is slow to unlock
_USUAL_PSS = {
    "hash_algorithm": {"algorithm": "sha256"},
    "mask_gen_algorithm": {"algorithm": "mgf1", "parameters": {"algorithm": "sha256"}},
    "salt_length": 32,
}


def open_key(content: bytes, password: str) -> SimpleSigner:
    """Opens a signing key. Raises `InputError` unless the file holds a key that may sign today."""
    if len(content) > MOST_KEY_BYTES or not _is_pkcs12(content):
        raise refused(N_("This file is not a key. Choose a PKCS#12 file, ending in .p12 or .pfx."))
    secret = password.encode(errors="replace") or None
    try:
        first, own, others = load_key_and_certificates(content, secret)
        held = [*filter(None, [first]), *_every_key(content, secret)]
        certificates = [*filter(None, [own]), *others]
        pairs = [(k, c) for k in held for c in certificates if c.public_key() == k.public_key()]
    except UnsupportedAlgorithm:
        raise refused(N_("This kind of key is not supported. Use an RSA or ECDSA key.")) from None
    except ValueError:
        raise refused(N_("The password is wrong, or the key file is damaged.")) from None
    if not pairs:
        raise refused(N_("The file must hold both the private key and its certificate."))
    read = {each: x509.Certificate.load(each.public_bytes(Encoding.DER)) for each in certificates}
    key, chosen = min(pairs, key=lambda pair: _rank(read[pair[1]]))
    if cause := _why_unusable(read[chosen]):
        raise refused(cause)
    holders = {certificate for _, certificate in pairs}
    plain = key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return SimpleSigner(
        signing_cert=read[chosen],
        signing_key=keys.PrivateKeyInfo.load(plain),
        cert_registry=SimpleCertificateStore.from_certs(read[c] for c in read if c not in holders),
        signature_mechanism=_pss_for(read[chosen].public_key),
    )


def _pss_for(key: keys.PublicKeyInfo) -> algos.SignedDigestAlgorithm | None:
    """An RSA-PSS key signs only with that padding, and its certificate may fix the details."""
    if key.algorithm != "rsassa_pss":
        return None
    details = key["algorithm"]["parameters"].native or _USUAL_PSS
    return algos.SignedDigestAlgorithm({"algorithm": "rsassa_pss", "parameters": details})


def _every_key(content: bytes, secret: bytes | None) -> Iterator[PrivateKeyTypes]:
    """A file may hold a key for encryption too, and the library gives only the first."""
    parts = pkcs12.Pfx.load(content).authenticated_safe
    plain = (part["content"].native for part in parts if part["content_type"].native == "data")
    bags = [bag for part in plain for bag in pkcs12.SafeContents.load(part)]
    found = [bag for bag in bags if bag["bag_id"].native in ("key_bag", "pkcs8_shrouded_key_bag")]
    for bag in found[:_MOST_KEYS] if len(found) > 1 else ():
        is_locked = bag["bag_id"].native != "key_bag"
        try:
            yield load_der_private_key(
                bag["bag_value"].untag().dump(), secret if is_locked else None
            )
        except TypeError:  # it is locked with an empty password
            continue


def _rank(certificate: x509.Certificate) -> tuple[bool, bool, bool]:
    """Best is one that is valid for signing, and then one meant for that rather than to log in."""
    usage = certificate.key_usage_value
    commits = usage is not None and "non_repudiation" in usage.native
    return not may_sign(certificate), bool(_why_unusable(certificate)), not commits


def _is_pkcs12(content: bytes) -> bool:
    try:
        return bool(pkcs12.Pfx.load(content)["version"].native == "v3")
    except (ValueError, TypeError):
        return False


def _why_unusable(certificate: x509.Certificate) -> Text | None:
    start, end, now = certificate.not_valid_before, certificate.not_valid_after, datetime.now(UTC)
    if now > end:
        return N_("The certificate expired on {date}.")(date=f"{end:%Y-%m-%d}")
    if now < start:
        return N_("The certificate is not valid until {date}.")(date=f"{start:%Y-%m-%d}")
    if not may_sign(certificate):
        return N_("The certificate is not meant for signing documents.")
    return None


def holder_of(key: SimpleSigner) -> str:
    assert key.signing_cert is not None  # noqa: S101 - `open_key` saw to it
    return short_name(key.signing_cert.subject)


def short_name(name: x509.Name) -> str:
    """Gives the common name, on one line. Whoever made the certificate wrote it."""
    parts = name.native
    found = parts.get("common_name") or parts.get("organization_name") or name.human_friendly
    text = " ".join(found) if isinstance(found, list) else str(found)
    return "".join(c if c.isprintable() else " " for c in text)[:160]
