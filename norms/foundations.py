"""A checked project as a whole: what carries what, and what is left for the ground."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from norms.inputs.links import Source
from norms.load_path import depths, links_in, reached, sources_in, takers
from norms.mechanics.combinations import PATTERNED, enveloped, family, in_order
from norms.project import Element
from norms.sheet.items import Carried, Component, Output, Sheet, Table
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, SPAN, Amount


class Checked(NamedTuple):
    name: str
    description: str
    stored: dict[str, Any]
    source: Source
    ratio: float | None

    @classmethod
    def of(cls, element: Element, sheet: Sheet) -> "Checked":
        name, description = element.heading.name, element.heading.description
        return cls(name, description, element.stored, Source.of(sheet), sheet.governing.ratio)


@dataclass(frozen=True)
class LoadPathFigure:
    """Elements that links join, in rows from the roof down."""

    rows: Sequence[Sequence[Checked]]
    sources: Mapping[str, Sequence[str]]


def load_paths(elements: Sequence[Checked]) -> Iterator[LoadPathFigure]:
    named = {element.name: element for element in elements}
    sources = {e.name: [s for s in sources_in(e.stored) if s in named] for e in elements}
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


def _uncarried(elements: Sequence[Checked]) -> Iterator[tuple[str, Output]]:
    outputs = {element.name: element.source.outputs for element in elements}
    # A joint takes a reaction to check itself, and carries it nowhere.
    carriers = (e for e in elements if any(o.is_support for o in e.source.outputs.values()))
    taken = {
        id(outputs.get(link.source, {}).get(link.support))
        for carrier in carriers
        for link in links_in(carrier.stored)
    }
    for name, own in outputs.items():
        distinct = {
            id(output): output
            for output in own.values()
            if output.is_support and not output.counted
        }
        yield from ((name, output) for key, output in distinct.items() if key not in taken)


def _range(forces: Sequence[Carried]) -> object:
    """The largest, then any uplift."""
    both_winds = len({force.value > 0 for force in forces if force.case == "W"}) == 2
    optional = (*PATTERNED, "W") if both_winds else PATTERNED
    always = sum(force.value for force in forces if force.case not in optional)
    maybe = [force.value for force in forces if force.case in optional]
    most, least = (always + sum(v for v in maybe if sense * v > 0) for sense in (1, -1))
    shown = [most] * (most > 0) + [least] * (least < 0)
    return joined(" / ", *(Amount(value, FORCE) for value in shown)) if shown else "—"


def foundation_tables(elements: Sequence[Checked]) -> list[Table]:
    """One, or none if nothing has a support."""
    supports = [
        (name, out, enveloped([f for f in out.forces() if f.component is Component.MAIN]))
        for name, out in _uncarried(elements)
    ]
    cases = in_order(family(force.case) for *_, forces in supports for force in forces)
    rows = tuple(
        (
            joined(" · ", name, output.title),
            Amount(output.spacing, SPAN) if output.spacing else "—",
            *(_range([force for force in forces if family(force.case) == case]) for case in cases),
        )
        for name, output, forces in supports
    )
    title = N_("Vertical loads, unfactored: the largest of each case, and any uplift as negative")
    return [Table(title, (N_("Support"), N_("Spacing"), *cases), rows)] if rows else []
