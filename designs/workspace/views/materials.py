"""Every timber of every norm, with its values and their source."""

from functools import cache
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.projects.access import reader_display
from norms.interface.catalogue import NORMS, Listed, Norm
from norms.interface.projects import Presentation
from norms.interface.text import Display, folded

_PAGE = 30


@cache
def _index() -> list[tuple[Norm, Listed, str]]:
    """Each timber with the words that find it, in both languages."""
    displays = (Display("es"), Display("en"))
    return [
        (norm, timber, folded(" ".join([*names, timber.botanical, norm.name])))
        for norm in NORMS.values()
        for timber in norm.materials()
        for names in [[display.text(timber.name) for display in displays]]
    ]


def _card(norm: Norm, timber: Listed, language: str) -> dict[str, Any]:
    return {
        "norm": norm,
        "timber": timber,
        "display": Presentation.model_validate(norm.display).display(language, norm.region),
        "clauses": dict.fromkeys(value.clause for value in timber.values if value.clause),
    }


@require_safe
def materials(request: HttpRequest) -> HttpResponse:
    search, only = request.GET.get("q", "")[:200], request.GET.get("norm", "")
    words, display = folded(search).split(), reader_display()
    found = [
        (norm, timber)
        for norm, timber, text in _index()
        if only in ("", norm.key) and all(word in text for word in words)
    ]
    page = Paginator(found, _PAGE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "cards": [_card(norm, timber, display.language) for norm, timber in page],
        "search": search,
        "only": only,
        "norms": NORMS.values(),
        "display": display,
    }
    return render(request, "projects/materials.html", context)
