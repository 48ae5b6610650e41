"""Template tags that word a sheet for the `display` of the template's context."""

from collections.abc import Iterable
from urllib.parse import quote

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from designs.rendering.document import words
from designs.rendering.document.html import blocks_html, content_html, maths_html
from designs.rendering.document.steps import step_blocks, worded_note
from designs.rendering.document.tree import Bar, Block
from designs.rendering.drawings.figures import figure_svg, has_scene
from designs.rendering.memoria.annexes import specification_blocks, tool_blocks
from norms.interface.catalogue import Computed, real_size
from norms.interface.figures import Section
from norms.interface.sheets import Check, Item, Note, NoteKind, Part, Piece, Sheet, symbol_of
from norms.interface.studies import Specification
from norms.interface.text import Words, unpacked

_MOST_SEARCHES = 6  # each is a request of its own, after every change
register = template.Library()


@register.simple_tag(takes_context=True)
def say(context: Context, message: object) -> str:
    return str(context["display"].text(message))


@register.simple_tag(takes_context=True)
def clause(context: Context, cited: str) -> str:
    return str(context["display"].clause(cited))


@register.simple_tag(takes_context=True)
def combination(context: Context, label: str | None) -> str:
    return words.combination(label, context["display"])


@register.simple_tag(takes_context=True)
def ratio(context: Context, value: float | None) -> str:
    return words.ratio(value, context["display"])


@register.simple_tag(takes_context=True)
def steps(context: Context, items: Iterable[Item], said: set[Note] | None = None) -> SafeString:
    return blocks_html(step_blocks(items, context["display"], said))


@register.simple_tag(takes_context=True)
def steps_if_open(context: Context, sort: str, block: Check | Part) -> SafeString:
    """Writes a block's steps, or the link that fetches them.

    With `open_steps` in the context, those of any other block are fetched when it opens.
    """
    wanted = context.get("open_steps")
    if wanted is None or not block.items or f"{sort}-{block.key}" in wanted:
        return steps(context, block.items)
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
    return SafeString(content_html(worded_note(item, context["display"])))


@register.simple_tag(takes_context=True)
def drawings(context: Context, sheet: Sheet) -> SafeString:
    return SafeString(
        "".join(figure_svg(f, sheet.section, context["display"]) for f in sheet.figures)
    )


@register.filter
def has_scenes(sheet: Sheet) -> bool:
    return any(map(has_scene, sheet.figures))


@register.simple_tag(takes_context=True)
def tool_steps(context: Context, computed: Computed) -> SafeString:
    return blocks_html(tool_blocks(computed, context["display"]))


@register.simple_tag(takes_context=True)
def specification(context: Context, section: Specification) -> SafeString:
    return blocks_html(specification_blocks(section, context["display"]))


@register.filter
def written(blocks: Iterable[Block]) -> SafeString:
    """Writes blocks of a document, which a page shares with the memoria."""
    return blocks_html(blocks)


@register.simple_tag(takes_context=True)
def sides(context: Context, piece: Piece) -> str:
    return say(context, real_size(Section(piece.b, piece.h, piece.round)))


@register.simple_tag(takes_context=True)
def volume(context: Context, cubic_millimetres: float) -> str:
    return str(context["display"].decimals(f"{cubic_millimetres / 1e9:.3f} m³".replace("-", "−")))


@register.simple_tag
def symbol(name: str) -> SafeString:
    return SafeString(maths_html(symbol_of(name)))


@register.simple_tag
def bar(value: float | None) -> SafeString:
    return SafeString(content_html(Bar(value)))


@register.filter
def notes_of(sheet: Sheet, kinds: str) -> list[Note]:
    """Lists notes of these kinds, without the open points, which are listed apart."""
    notes = (note for kind in kinds.split() for note in sheet.notes(NoteKind(kind)))
    return [note for note in notes if not note.point]


@register.filter
def unpack(packed: str) -> object:
    return unpacked(packed) if packed else ""


@register.filter
def other_sections(sheet: Sheet) -> list[tuple[object, Words]]:
    """Lists the inputs and the groups of bars, besides `section`, that hold one stock section."""
    named: dict[object, Words] = {}
    for piece in sheet.pieces:
        if piece.path and piece.path[0] not in ("section", "bars"):
            named.setdefault(".".join(map(str, piece.path)), piece.label)
    return list(named.items())[:_MOST_SEARCHES]


@register.filter
def own_section(sheet: Sheet) -> Words:
    """Gives the name of the pieces that take `section`."""
    return next((piece.label for piece in sheet.pieces if piece.path == ("section",)), "")
