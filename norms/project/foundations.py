"""A checked project as a whole: what carries what, and what rests on the ground."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from norms.elements.checking import broken_link
from norms.loads.combinations import MAY_BE_ABSENT, PATTERNED, enveloped, family, in_order
from norms.loads.links import Source, distinct_outputs, peaks
from norms.project.load_path import depths, reached, takers
from norms.project.reading import Element
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.items import Sheet, Table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, MOMENT, SPAN, Amount, Measure

_TITLES = {
    Component.MAIN: N_(
        "Vertical loads, unfactored: the largest of each case, and any uplift as negative"
    ),
    Component.SIDE: N_("Horizontal loads, unfactored: the largest of each case, in each sense"),
    Component.MOMENT: N_("Moments, unfactored: the largest of each case, in each sense"),
}


class Checked(NamedTuple):
    name: str
    description: str
    sources: Sequence[str]
    on_ground: Sequence[str]
    source: Source
    ratio: float | None
    is_open: bool
    broken: object  # why its loads are not known, if that is so

    @classmethod
    def of(cls, element: Element, sheet: Sheet, is_open: bool = False) -> "Checked":
        name, description = element.heading.name, element.heading.description
        verdict = sheet.governing.ratio, is_open, broken_link(sheet)
        return cls(
            name, description, element.sources, element.on_ground, Source.of(sheet), *verdict
        )


@dataclass(frozen=True)
class LoadPathFigure:
    """Elements that links join, in rows from the roof down."""

    rows: Sequence[Sequence[Checked]]
    sources: Mapping[str, Sequence[str]]


def load_paths(elements: Sequence[Checked]) -> Iterator[LoadPathFigure]:
    named = {element.name: element for element in elements}
    sources = {e.name: [s for s in e.sources if s in named] for e in elements}
    below, row_of = takers(sources), depths(sources)
    # Each element stands just over the first one that it loads.
    for name in reversed(row_of):
        if lower := [row_of[taker] for taker in below[name] if taker in row_of]:
            row_of[name] = min(lower) - 1
    neighbours = {n: [o for o in (*sources[n], *below[n]) if o in row_of] for n in row_of}
    places = {name: place for place, name in enumerate(named)}
    seen: set[str] = set()
    for name in (name for name in named if neighbours.get(name) and name not in seen):
        joined_to_it = set(reached(name, neighbours))
        seen |= joined_to_it
        rows = defaultdict(list)
        for each in sorted(joined_to_it, key=places.__getitem__):
            rows[row_of[each]].append(named[each])
        yield LoadPathFigure([rows[row] for row in sorted(rows)], sources)


def _on_the_ground(elements: Sequence[Checked]) -> Iterator[tuple[str, Output]]:
    for element in (element for element in elements if element.on_ground):
        for keys, output in distinct_outputs(element.source.outputs):
            if output.is_support and set(keys) & set(element.on_ground):
                yield element.name, output


def _range(forces: Sequence[CaseForce], measure: Measure) -> object:
    """The largest, then any of the other sign."""
    both_winds = len({force.value > 0 for force in forces if force.case == "W"}) == 2
    optional = MAY_BE_ABSENT if both_winds else PATTERNED
    always = sum(force.value for force in forces if force.case not in optional)
    maybe = [force.value for force in forces if force.case in optional]
    most, least = (always + sum(v for v in maybe if sense * v > 0) for sense in (1, -1))
    shown = [most] * (most > 0) + [least] * (least < 0)
    return joined(" / ", *(Amount(value, measure) for value in shown)) if shown else "—"


def foundation_tables(elements: Sequence[Checked]) -> list[Table]:
    """Makes the tables of loads on the foundations, one for each component that the supports on the
    ground bring to it.
    """
    supports = [(name, output, output.forces()) for name, output in _on_the_ground(elements)]
    tables = []
    for component, title in _TITLES.items():
        loaded = [
            (name, output, enveloped([force for force in forces if force.component is component]))
            for name, output, forces in supports
            if component in peaks(forces)
        ]
        if loaded:
            tables.append(_table(title, MOMENT if component is Component.MOMENT else FORCE, loaded))
    return tables


def _table(
    title: Text, measure: Measure, supports: Sequence[tuple[str, Output, Sequence[CaseForce]]]
) -> Table:
    cases = in_order(family(force.case) for *_, forces in supports for force in forces)
    rows = tuple(
        (
            joined(" · ", name, output.title),
            Amount(output.spacing, SPAN) if output.spacing else "—",
            *(_range([f for f in forces if family(f.case) == case], measure) for case in cases),
        )
        for name, output, forces in supports
    )
    return Table(title, (N_("Support"), N_("Spacing"), *cases), rows)
