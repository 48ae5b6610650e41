"""Template tags that word a sheet for the `display` of the template's context."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from designs.rendering.drawings.figures import figure_svg, has_scene
from designs.rendering.drawings.load_path import load_path_svgs
from designs.rendering.rows import items_html, note_html
from norms.elements.sections import real_size
from norms.mechanics.sections import Section
from norms.project.foundations import LoadPathFigure
from norms.sheet.items import Check, Item, Note, NoteKind, Part, Piece, Sheet
from norms.sheet.packed import unpacked
from norms.sheet.text import N_, Words
from norms.sheet.typeset import symbol_html

_MOST_SEARCHES = 6  # each is a request of its own, after every change
register = template.Library()
_FULL_BAR = 1.25  # the ratio at the bar's right end, so that the mark of 1 stands inside it


@register.simple_tag(takes_context=True)
def say(context: Context, words: object) -> str:
    return str(context["display"].text(words))


@register.simple_tag(takes_context=True)
def prose(context: Context, words: object) -> SafeString:
    """Running text, in which a line must not break inside a norm's name."""
    text = escape(context["display"].text(words))
    return SafeString(re.sub(r"\bE\.[0-9]{3}", r'<span class="unbroken">\g<0></span>', text))


@register.simple_tag(takes_context=True)
def clause(context: Context, cited: str) -> str:
    return str(context["display"].clause(cited))


@register.simple_tag(takes_context=True)
def combination(context: Context, label: str | None) -> str:
    display = context["display"]
    return str(display.decimals(label or "").replace("design", display.text(N_("design"))))


@register.simple_tag(takes_context=True)
def ratio(context: Context, value: float | None) -> str:
    return "—" if value is None else str(context["display"].ratio(value))


@register.simple_tag(takes_context=True)
def steps(context: Context, items: Iterable[Item], said: set[Note] | None = None) -> SafeString:
    return items_html(items, context["display"], said)


@register.simple_tag(takes_context=True)
def steps_if_open(context: Context, sort: str, block: Check | Part) -> SafeString:
    """With `open_steps` in the context, those of any other block are fetched when it opens."""
    wanted = context.get("open_steps")
    if wanted is None or not block.items or f"{sort}-{block.key}" in wanted:
        return items_html(block.items, context["display"])
    if "steps_url" not in context.render_context:
        element = context["element"]
        url = reverse("steps", args=[element.project_id, element.pk])
        context.render_context["steps_url"] = f"{url}?of={element.verdict['key']}"
    return format_html(
        '<div hx-get="{}&amp;sort={}&amp;key={}" '
        'hx-trigger="toggle once from:closest details">…</div>',
        context.render_context["steps_url"],
        sort,
        quote(block.key),
    )


@register.simple_tag(takes_context=True)
def note(context: Context, item: Note) -> SafeString:
    return note_html(item, context["display"])


@register.simple_tag(takes_context=True)
def drawings(context: Context, sheet: Sheet) -> SafeString:
    return SafeString(
        "".join(figure_svg(f, sheet.section, context["display"]) for f in sheet.figures)
    )


@register.filter
def has_scenes(sheet: Sheet) -> bool:
    return any(map(has_scene, sheet.figures))


@register.simple_tag(takes_context=True)
def load_path(context: Context, figure: LoadPathFigure) -> SafeString:
    return SafeString("".join(load_path_svgs(figure, context["display"])))


@register.simple_tag(takes_context=True)
def sides(context: Context, piece: Piece) -> str:
    return say(context, real_size(Section(piece.b, piece.h, piece.round)))


@register.simple_tag(takes_context=True)
def volume(context: Context, cubic_millimetres: float) -> str:
    return str(context["display"].decimals(f"{cubic_millimetres / 1e9:.3f} m³".replace("-", "−")))


@register.simple_tag
def symbol(name: str) -> SafeString:
    return SafeString(symbol_html(name))


@register.simple_tag
def bar(value: float | None) -> SafeString:
    if value is None:
        return SafeString("")
    filled, mark = 100 * min(value, _FULL_BAR) / _FULL_BAR, 100 / _FULL_BAR
    colour = "#b3261e" if value > 1 else "#2e7d4f"
    return SafeString(
        '<svg class="bar" viewBox="0 0 100 10" aria-hidden="true">'
        '<rect y="2" width="100" height="6" fill="#e4e2dc"/>'
        f'<rect y="2" width="{filled:.1f}" height="6" fill="{colour}"/>'
        f'<rect x="{mark}" width="1" height="10" fill="#333"/></svg>'
    )


@register.filter
def notes_of(sheet: Sheet, kinds: str) -> list[Note]:
    """Without the open points, which are listed apart."""
    notes = (note for kind in kinds.split() for note in sheet.notes(NoteKind(kind)))
    return [note for note in notes if not note.point]


@register.filter
def unpack(words: str) -> object:
    return unpacked(words) if words else ""


@register.filter
def other_sections(sheet: Sheet) -> list[tuple[object, Words]]:
    """The inputs and the groups of bars, besides `section`, that hold one stock section."""
    named: dict[object, Words] = {}
    for piece in sheet.pieces:
        if piece.path and piece.path[0] not in ("section", "bars"):
            named.setdefault(".".join(map(str, piece.path)), piece.label)
    return list(named.items())[:_MOST_SEARCHES]


@register.filter
def own_section(sheet: Sheet) -> Words:
    """The name of the pieces that take `section`."""
    return next((piece.label for piece in sheet.pieces if piece.path == ("section",)), "")
