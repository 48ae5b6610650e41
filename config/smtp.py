"""Django's mail backend, for senders and passwords as people write them."""

import re
import smtplib
from base64 import b64encode
from email.utils import quote

from django.core.mail.backends import smtp


def sender(setting: str) -> str:
    """Gives the sender of the mail.

    The name in `Name <address>` is quoted, or a comma in it would start a second address.
    """
    if found := re.fullmatch(r'\s*([^"<>\s][^<>]*?)\s*(<[^<>]+>)\s*', setting):
        return f'"{quote(found[1])}" {found[2]}'
    return setting.strip()


class _Smtp(smtplib.SMTP):
    def login(
        self, user: str, password: str, *, initial_response_ok: bool = True
    ) -> tuple[int, bytes]:
        """smtplib signs in only in ASCII, although the PLAIN method is UTF-8 (RFC 4616)."""
        if (user + password).isascii():
            return super().login(user, password, initial_response_ok=initial_response_ok)
        self.ehlo_or_helo_if_needed()
        secret = b64encode(f"\0{user}\0{password}".encode()).decode()
        code, reply = self.docmd("AUTH", f"PLAIN {secret}")
        if code != 235:
            raise smtplib.SMTPAuthenticationError(code, reply)
        return code, reply


class _SmtpOverTls(_Smtp, smtplib.SMTP_SSL):
    pass


class EmailBackend(smtp.EmailBackend):
    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _SmtpOverTls if self.use_ssl else _Smtp
