"""From an element to its sheet, alone or with the elements that load it."""

from collections.abc import Iterator
from typing import Any

from norms.elements.kind import Kind
from norms.elements.timber import TimberInService, timbers_in
from norms.loads.links import NO_SOURCES, BrokenLink, Source, Upstream, takings, upstream
from norms.loads.settings import Settings
from norms.project.load_path import circle_above, depths, in_a_circle, links_in
from norms.project.reading import Element, Project
from norms.schema.fields import Model
from norms.schema.problems import InputError, Problem
from norms.schema.validation import doubts
from norms.sheet.forces import Taking
from norms.sheet.items import MaterialCard, NoteKind, PointKind, Sheet
from norms.sheet.recording import check, note, open_point, with_steps, writing_to
from norms.sheet.text import N_, Text, Words, joined

_LOAD_PATH = N_("Load path")
_MEND_THE_LINK = N_("Mend the link, or the element that it names.")


def check_inputs(
    kind: Kind,
    inputs: Model,
    settings: Settings,
    steps: bool = True,
    sources: Upstream = NO_SOURCES,
) -> Sheet:
    """Without `steps` the verdicts and the notices are the same, and come sooner.

    `sources` holds the elements that it links to. A link that brings no force fails it.
    """
    try:
        return linked_sheet(kind, inputs, settings, steps, sources)
    except BrokenLink as broken:
        return unloaded_sheet(broken.reason)


def linked_sheet(
    kind: Kind, inputs: Model, settings: Settings, steps: bool, sources: Upstream
) -> Sheet:
    """Raises `BrokenLink`."""
    sheet = Sheet(uses={use for source in sources.values() for use in source.uses})
    sheet.timbers = timbers_in(inputs)
    taken: dict[int, Taking] = {}
    mode, linked, taking = with_steps.set(steps), upstream.set(sources), takings.set(taken)
    try:
        with writing_to(sheet.general):
            for doubt in doubts(inputs):
                note(NoteKind.WARNING, joined(": ", joined(" › ", *doubt.labels), doubt.cause))
            kind.check(sheet, inputs, settings)
            for name in dict.fromkeys(each.source for each in taken.values() if not each.carries):
                _compare_timbers(sheet, name, sources[name])
    finally:
        with_steps.reset(mode)
        upstream.reset(linked)
        takings.reset(taking)
    sheet.taken = list(taken.values())
    return sheet


def _compare_timbers(joint: Sheet, name: str, source: Source) -> None:
    """One piece of a joint must be its source's timber, in the same conditions of service."""
    if not (source.timbers and joint.timbers) or any(t in source.timbers for t in joint.timbers):
        return
    # A species and its group are two names for one set of values.
    if source.card and not any(isinstance(timber, TimberInService) for timber in source.timbers):
        cards = filter(None, (joint.material, *joint.other_materials))
        if _values(source.card) in map(_values, cards):
            return
    text = N_("No piece of the joint has the timber of its source, with its moisture and grade.")
    field = "pieces.0.material" if len(joint.timbers) > 1 else "material"
    open_point(PointKind.MISMATCH, text, field=field, others=[name])


def _values(card: MaterialCard) -> dict[str, float]:
    return {each.symbol: each.value for each in card.values}


def unloaded_sheet(reason: Text) -> Sheet:
    """The failure of an element whose loads are not known."""
    sheet = Sheet()
    with check(sheet, "load_path", _LOAD_PATH, "", _MEND_THE_LINK) as verdict:
        verdict.require(False, N_("Its loads are not known: {reason}.")(reason=reason))
    return sheet


def broken_link(sheet: Sheet) -> Words | None:
    """Why its loads are not known, if that is so."""
    return next((check.reason for check in sheet.checks if check.title is _LOAD_PATH), None)


def link_problem(broken: BrokenLink, stored: dict[str, Any], element: str | None = None) -> Problem:
    links = [link for link in links_in(stored) if link[1:] == (broken.source, broken.support)]
    return Problem(
        broken.reason, (*links[0].path, broken.field), (N_("From another element"),), element
    )


def check_element(element: Element, settings: Settings, steps: bool, known: Upstream) -> Sheet:
    """`known` holds its sources, at least. A link that is wrong is bad input."""
    sources = {name: known[name] for name in element.sources}
    try:
        return linked_sheet(element.kind, element.inputs, settings, steps, sources)
    except BrokenLink as broken:
        if broken.field:
            raise InputError([link_problem(broken, element.stored, element.heading.name)]) from None
        return unloaded_sheet(broken.reason)


def check_elements(project: Project, steps: bool = True) -> Iterator[tuple[Element, Sheet]]:
    """In the file's order. Only the sheets that others depend on are made ahead of their turn."""
    if not project.elements:
        raise InputError([Problem(N_("there is nothing to check"), ("elements",))])
    linked = {source for element in project.elements for source in element.sources}
    ahead: dict[str, Sheet] = {}
    known: dict[str, Source] = {}
    sources = {element.heading.name: element.sources for element in project.elements}
    ordered = depths(sources) if linked else sources

    def sheet_of(element: Element) -> Sheet:
        if element.heading.name not in ordered:
            return unloaded_sheet(in_a_circle(circle_above(element.heading.name, sources)))
        if not project.broken_links_fail:
            return check_element(element, project.settings, steps, known)
        above = {name: known[name] for name in element.sources if name in known}
        return check_inputs(element.kind, element.inputs, project.settings, steps, above)

    for element in project.from_the_roof_down() if linked else ():
        if (name := element.heading.name) in linked:
            ahead[name] = sheet_of(element)
            known[name] = Source.of(ahead[name])
    for element in project.elements:
        sheet = ahead.pop(element.heading.name, None)
        yield element, sheet or sheet_of(element)
