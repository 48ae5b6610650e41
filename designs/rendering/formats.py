"""Each document that is made from a checked project. Its writer is imported when first needed."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import NamedTuple

from designs.rendering.memoria.contents import Memoria

_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"


class Format(NamedTuple):
    writer: str
    content_type: str
    suffix: str

    def write(self, memoria: Memoria, report: Callable[[float], None] = lambda done: None) -> bytes:
        """Makes the document. `report` is told the share done."""
        content: bytes = resolve_name(f"designs.rendering.{self.writer}")(memoria, report)
        return content


FORMATS = {
    "word": Format("docx:memoria_docx", _WORD, ".docx"),
    "plans": Format("plans.pdf:plans_pdf", "application/pdf", ".pdf"),
    "dxf": Format("plans.dxf:plans_dxf", "image/vnd.dxf", ".dxf"),
    "ifc": Format("ifc:model_ifc", "application/x-step", ".ifc"),
}
