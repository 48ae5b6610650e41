"""Certificates made for the tests, and a timestamp authority that runs on this machine."""

from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

from asn1crypto import keys, tsp
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from pyhanko.sign.timestamps import DummyTimeStamper

PASSWORD = "clave-de-prueba-ñ"
_USAGES = [
    "digital_signature",
    "content_commitment",
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
]


@dataclass
class Identity:
    key: object
    certificate: x509.Certificate

    def p12(self, password=PASSWORD):
        locked = serialization.NoEncryption()
        if password:
            locked = serialization.BestAvailableEncryption(password.encode())
        return pkcs12.serialize_key_and_certificates(
            b"key", self.key, self.certificate, None, locked
        )

    @property
    def pem(self):
        return self.certificate.public_bytes(Encoding.PEM)

    @property
    def asn1(self):
        return Certificate.load(self.certificate.public_bytes(Encoding.DER))


def identity(name, issuer=None, days=(-1, 30), usage="content_commitment", bits=0, extension=None):
    """Self-signed without `issuer`. `days` bound its validity. With `bits` the key is RSA."""
    key = rsa.generate_private_key(65537, bits) if bits else ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.now(UTC) + timedelta(days=count) for count in days)
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        start,
        end,
    ).add_extension(x509.BasicConstraints(usage == "key_cert_sign", None), critical=True)
    if usage:
        builder = builder.add_extension(x509.KeyUsage(**{u: u == usage for u in _USAGES}), True)
    if extension:
        builder = builder.add_extension(extension, critical=True)
    return Identity(key, builder.sign(issuer.key if issuer else key, hashes.SHA256()))


def authority(name="Test root"):
    return identity(name, days=(-10, 3650), usage="key_cert_sign")


@contextmanager
def timestamp_authority(root, answer=None):
    """Yields its address. `answer` replaces the timestamp."""
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    own = identity("Test clock", root, (-1, 3000), "digital_signature", 2048, purpose)
    form = (Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    stamper = DummyTimeStamper(own.asn1, keys.PrivateKeyInfo.load(own.key.private_bytes(*form)))

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(answer or stamper.request_tsa_response(asked).dump())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
