"""What a memoria that is no longer a draft says of itself."""

from dataclasses import dataclass

import segno
from django.utils.safestring import SafeString


@dataclass(frozen=True)
class Issue:
    """Its bytes are frozen before anyone signs, so all of this must hold signed or not.

    A memoria that the command signs has no record on a server, and leaves these empty.
    """

    number: int = 0
    code: str = ""
    url: str = ""  # of its public page
    issued_by: str = ""
    approval: str = ""  # who approved these inputs
    acknowledgement: str = ""  # why it is issued although an element fails

    @property
    def qr(self) -> SafeString:
        code = segno.make(self.url, error="m", micro=False)
        return SafeString(code.svg_inline(omitsize=True, svgclass="qr", border=0))
