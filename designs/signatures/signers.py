"""What is known of one signature, and how the command and the pages word it."""

from dataclasses import dataclass
from datetime import datetime

from norms.interface.text import N_, Text


def clock(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M} UTC{moment.isoformat()[-6:]}"


@dataclass(frozen=True)
class Signer:
    name: str
    issuer: str
    fingerprint: str  # SHA-256 of the certificate
    signed_at: str
    in_date: bool  # the certificate, at a trusted timestamp or else when the file was received
    self_signed: bool
    trusted: bool
    timestamped_by: str
    timestamp_trusted: bool
    weakness: Text | None = None  # what keeps it from being trusted, under any root
    is_above_another_name: bool = False

    @property
    def identity(self) -> Text:
        if self.trusted:
            return N_(
                "Trusted: the certificate, from {issuer}, leads to a trust root. "
                "Revocation was not checked."
            )(issuer=self.issuer)
        if self.self_signed:
            return N_("Not trusted: the certificate is self-signed, so anyone could have made it.")
        if self.weakness:
            return self.weakness
        if not self.in_date:
            words = N_("Not trusted: the certificate, from {issuer}, is out of date.")
        else:
            words = N_("Not trusted: the certificate, from {issuer}, leads to no trust root.")
        return words(issuer=self.issuer)

    @property
    def warning(self) -> Text | None:
        if not self.is_above_another_name:
            return None
        return N_("This signature stands above the printed name of another person.")

    @property
    def time(self) -> Text:
        if not self.timestamped_by:
            return N_("{time}, by the signer's own clock.")(time=self.signed_at or "—")
        if self.timestamp_trusted:
            words = N_("{time}, timestamped by {authority}.")
        else:
            words = N_("{time}, timestamped by {authority}, which leads to no trust root.")
        return words(time=self.signed_at, authority=self.timestamped_by)
