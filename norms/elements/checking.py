"""From an element to its sheet, alone or with the elements that load it."""

from collections.abc import Collection, Iterable

from norms.elements.inputs import ElementInputs, StoredLink
from norms.elements.kind import Kind
from norms.elements.timber import AnyTimber
from norms.loads.links import NO_SOURCES, BrokenLink, Source, Supply, Upstream
from norms.loads.settings import Settings
from norms.schema.problems import Problem
from norms.schema.validation import doubts
from norms.sheet.items import MaterialCard, NoteKind, PointKind, Sheet
from norms.sheet.recording import check, note, open_point, with_steps, writing_to
from norms.sheet.text import N_, Text, Words, joined

_LOAD_PATH = N_("Load path")
_MEND_THE_LINK = N_("Mend the link, or the element that it names.")


def check_inputs(
    kind: Kind,
    inputs: ElementInputs,
    settings: Settings,
    steps: bool = True,
    sources: Upstream = NO_SOURCES,
    uses: Collection[str] = (),
) -> Sheet:
    """Checks an element's inputs, and gives its sheet.

    Without `steps` the verdicts and the notices are the same, and come sooner. `sources` holds the
    elements that it links to. A link that brings no force fails it.
    """
    try:
        return linked_sheet(kind, inputs, settings, steps, sources, uses)
    except BrokenLink as broken:
        return unloaded_sheet(broken.reason)


def linked_sheet(
    kind: Kind,
    inputs: ElementInputs,
    settings: Settings,
    steps: bool,
    sources: Upstream,
    uses: Collection[str] = (),
) -> Sheet:
    """Checks an element with the forces of its sources. Raises `BrokenLink`.

    `uses` are the categories of use behind its typed live loads.
    """
    sheet = Sheet(uses={*uses, *(use for source in sources.values() for use in source.uses)})
    sheet.timbers = list(inputs.materials)
    supply, mode = Supply(sources, {}), with_steps.set(steps)
    taken = supply.taken
    try:
        with writing_to(sheet.general):
            for doubt in doubts(inputs):
                note(NoteKind.WARNING, joined(": ", joined(" › ", *doubt.labels), doubt.cause))
            kind.check(sheet, inputs.supplied_by(supply), settings)
            for name in dict.fromkeys(each.source for each in taken.values() if not each.carries):
                _compare_timbers(sheet, name, sources[name])
    finally:
        with_steps.reset(mode)
    sheet.taken = list(taken.values())
    return sheet


def _compare_timbers(joint: Sheet, name: str, source: Source) -> None:
    """One piece of a joint must be its source's timber, in the same conditions of service."""
    if not (source.timbers and joint.timbers) or any(t in source.timbers for t in joint.timbers):
        return
    # A species and its group are two names for one set of values.
    has_conditions = any(isinstance(t, AnyTimber) and t.conditions for t in source.timbers)
    if source.card and not has_conditions:
        cards = filter(None, (joint.material, *joint.other_materials))
        if _values(source.card) in map(_values, cards):
            return
    text = N_("No piece of the joint has the timber of its source, with its moisture and grade.")
    field = "pieces.0.material" if len(joint.timbers) > 1 else "material"
    open_point(PointKind.MISMATCH, text, field=field, others=[name])


def _values(card: MaterialCard) -> dict[str, float]:
    return {each.symbol: each.value for each in card.values}


def unloaded_sheet(reason: Text) -> Sheet:
    """Gives the failure of an element whose loads are not known."""
    sheet = Sheet()
    with check(sheet, "load_path", _LOAD_PATH, "", _MEND_THE_LINK) as verdict:
        verdict.require(False, N_("Its loads are not known: {reason}.")(reason=reason))
    return sheet


def broken_link(sheet: Sheet) -> Words | None:
    """Tells why its loads are not known, if that is so."""
    return next((check.reason for check in sheet.checks if check.title is _LOAD_PATH), None)


def link_problem(broken: BrokenLink, links: Iterable[StoredLink], element: str | None) -> Problem:
    """Words a wrong link as bad input, at the first of `links` that it matches."""
    link = next(link for link in links if link[1:] == (broken.source, broken.support))
    labels = (N_("From another element"),)
    return Problem(broken.reason, (*link.path, broken.field), labels, element)
