"""The options of a picker as drawings, each a button that chooses it."""

import json
from collections.abc import Sequence
from itertools import groupby

from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from designs.rendering.drawings.figures import picture_svg
from norms.interface.forms import Option, Pictured
from norms.interface.text import Display


def gallery_html(name: str, options: Sequence[Option], display: Display) -> SafeString:
    """Writes the gallery of a field's options. Empty if no option has a drawing."""

    def button(option: Pictured) -> tuple[str, ...]:
        drawing = SafeString(picture_svg(option.figure, display))
        words = display.text(option.detail or ""), display.text(option.title)
        return json.dumps({name: option.key}), drawing, *words

    pictured = (option for option in options if isinstance(option, Pictured))
    card = '<button type="button" data-fill="{}">{}<span><b>{}</b> {}</span></button>'
    groups = (
        (display.text(group), format_html_join("", card, map(button, members)))
        for group, members in groupby(pictured, key=lambda option: option.group)
    )
    return format_html_join("", "<h3>{}</h3>{}", groups)
