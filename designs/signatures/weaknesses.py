"""What keeps a signature from being trusted, whichever authority stands behind it."""

from asn1crypto import x509

from norms.interface.text import N_, Text

_SIGNING_USAGES = {"digital_signature", "non_repudiation"}
_BROKEN_DIGESTS = {"md2": "MD2", "md5": "MD5", "sha1": "SHA-1"}
_FEWEST_BITS = 2048  # of an RSA or DSA key


def may_sign(certificate: x509.Certificate) -> bool:
    """Tells whether a certificate may sign documents.

    A certificate that names no usage allows them all.
    """
    usage = certificate.key_usage_value
    return usage is None or bool(usage.native & _SIGNING_USAGES)


def key_bits(certificate: x509.Certificate) -> int:
    key = certificate.public_key
    if key.algorithm == "rsassa_pss":
        return int(key["public_key"].parsed["modulus"].native.bit_length())
    return int(key.bit_size)


def weakness_of(certificate: x509.Certificate, digest: str) -> Text | None:
    if digest in _BROKEN_DIGESTS:
        words = N_("Not trusted: it was made with {digest}, which is unsafe. Sign with SHA-256.")
        return words(digest=_BROKEN_DIGESTS[digest])
    if certificate.hash_algo in _BROKEN_DIGESTS:
        words = N_(
            "Not trusted: the certificate was issued with {digest}, which is unsafe. Renew it."
        )
        return words(digest=_BROKEN_DIGESTS[certificate.hash_algo])
    has_a_modulus = certificate.public_key.algorithm in ("rsa", "rsassa_pss", "dsa")
    if has_a_modulus and key_bits(certificate) < _FEWEST_BITS:
        words = N_("Not trusted: its key has {bits} bits, and {least} are needed. Renew it.")
        return words(bits=str(key_bits(certificate)), least=str(_FEWEST_BITS))
    if not may_sign(certificate):
        return N_("Not trusted: the certificate is not meant for signing documents.")
    return None
