"""Every member and truss of a project at its lightest, from the roof down."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import Any, Literal

from norms.project.evaluator import Evaluator, check_elements
from norms.project.reading import Element, Project
from norms.sheet.items import Piece
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.proposing import best_design
from norms.studies.sizing.sections import lightest
from norms.studies.takeoff.counting import take_off


@dataclass(frozen=True)
class Sized:
    """With the outcome "none", no stock section passes and the element is as it was.

    An "unsized" one fails and has no section to choose: it is round, a deck or a joint, or its
    forces are not known.
    """

    name: str
    outcome: Literal["changed", "kept", "locked", "none", "unsized"]
    inputs: dict[str, Any]
    before: list[Piece]
    after: list[Piece]
    ratio: float | None
    passes: bool
    quantity: int

    @property
    def saved(self) -> float:
        """The timber in place, in all that are built."""
        return self.quantity * (
            sum(p.volume for p in self.before) - sum(p.volume for p in self.after)
        )

    @property
    def sections(self) -> list[tuple[Piece, Piece]]:
        """One piece of each section, as it was and as it is."""
        pairs = {old.path: (old, new) for old, new in zip(self.before, self.after, strict=True)}
        return [pair for path, pair in pairs.items() if path]


def size_project(
    project: Project,
    deepest: float | None = None,
    report: Callable[[int, int], None] = lambda done, count: None,
) -> list[Sized]:
    """Lists those elements that have a section to choose or that fail, in the project's order."""
    sized = {}
    for done, each in enumerate(_from_the_roof_down(project, deepest), 1):
        report(done, len(project.by_hand))
        if each:
            sized[each.name] = each
    names = (element.heading.name for element in project.by_hand)
    return [sized[name] for name in names if name in sized]


def sized_source(project: Project, sized: list[Sized]) -> dict[str, Any]:
    inputs = {each.name: each.inputs for each in sized}
    elements = [
        given | {"inputs": inputs.get(element.heading.name, element.stored)}
        for given, element in zip(project.source.get("elements", ()), project.by_hand, strict=True)
    ]
    return project.source | {"elements": elements} if elements else project.source


def timber_bought(project: Project) -> float:
    """Gives the volume that its take-off orders."""
    checked, options = check_elements(project, steps=False), project.heading.display.take_off
    return sum(
        lot.bought_volume for lot in take_off(checked, project.norm, project.settings, options).lots
    )


def _from_the_roof_down(project: Project, deepest: float | None) -> Iterator[Sized | None]:
    evaluator = Evaluator.of(project)
    named = {element.heading.name: element for element in project.by_hand}
    for element in (named[name] for name in evaluator.depths if name in named):
        entry, sources = (
            evaluator.entries[element.heading.name],
            evaluator.upstream(element.sources),
        )
        given = Candidate(element.kind, element.stored, project.settings, sources)
        if given.sheet is None or given.sheet.governing.key == "load_path":
            evaluator.evaluate(entry, steps=False, strict=True)  # refuses a wrong link
        locked = all(map(given.is_locked, given.sections))
        stock = [s for s in given.stock(project.norm.stock) if s.h <= (deepest or inf) + 1e-6]
        found = lightest(given, stock) if stock and not locked else None
        if given.sheet and given.sheet.concrete and (designed := best_design(given)):
            # A footing has no section, so it takes the smallest size that its kind proposes.
            is_smaller = designed.concrete < given.concrete
            found = designed if is_smaller or not given.passes else given
        elif found and _sides(found) == _sides(given):
            found = given
        final = found or given
        evaluator.replace(entry._replace(stored=final.stored, inputs=final.inputs), final.sheet)
        if given.sections or found:
            yield _sized(element, given, found, locked)
        elif not given.passes:
            yield replace(_sized(element, given, None, False), outcome="unsized")
        else:
            yield None


def _sides(trial: Candidate) -> list[tuple[float, float]]:
    return [(piece.b, piece.h) for piece in trial.pieces]


def _sized(element: Element, given: Candidate, found: Candidate | None, locked: bool) -> Sized:
    final = found or given
    rest = (
        final.stored,
        given.pieces,
        final.pieces,
        final.ratio,
        final.passes,
        element.heading.quantity,
    )
    if found is None:
        return Sized(element.heading.name, "locked" if locked else "none", *rest)
    return Sized(element.heading.name, "kept" if found is given else "changed", *rest)
