"""Small pieces of text that the sheets and the memoria share."""

import re

from django.utils.translation import gettext as _

from designs.rendering.document.tree import Break, Content, Paragraph, Styled
from norms.interface.text import N_, NO_BREAK, Display


def prose(words: object, display: Display) -> Content:
    """Words running text, in which a line must not break inside a norm's name."""
    parts = re.split(r"(\bE\.[0-9]{3})", display.text(words))
    return [Styled(part, "unbroken") if index % 2 else part for index, part in enumerate(parts)]


def cited(clause: str, display: Display, style: str = "cited unbroken") -> Content:
    """Gives a clause to follow a sentence, or nothing if there is none."""
    return [" ", Styled(display.clause(clause), style)] if clause else ""


def ratio(value: float | None, display: Display) -> str:
    """Words a utilisation, or a dash for a check that has none."""
    return "—" if value is None else display.ratio(value)


def combination(label: str | None, display: Display) -> str:
    """Words a combination of loads, with the reader's decimal mark."""
    return display.decimals(label or "").replace("design", display.text(N_("design")))


def verdict(passed: bool, is_open: bool = False) -> Content:
    """Gives the mark and the word of a verdict."""
    if not passed:
        return Styled("✗" + NO_BREAK + _("Fails"), "fail")
    if is_open:
        return Styled("△" + NO_BREAK + _("Open point"), "open")
    return Styled("✓" + NO_BREAK + _("Passes"), "pass")


def lines(text: str) -> Content:
    """Keeps the line breaks that a person typed."""
    parts: list[Content] = [part for line in text.split("\n") for part in (Break(), line)]
    return parts[1:]


def paragraphs(text: str) -> list[Paragraph]:
    """Splits a person's text at its blank lines."""
    return [Paragraph(lines(each)) for each in re.split("\n{2,}", text)]
