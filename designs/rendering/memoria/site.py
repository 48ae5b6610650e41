"""What a permit asks to see at once: the site, the soil and the seismic design, in short."""

from collections.abc import Callable, Iterator
from operator import truediv
from typing import Any

from django.utils.translation import gettext as _

from designs.rendering.document.tree import (
    Block,
    Cell,
    Heading,
    Paragraph,
    Row,
    Table,
    chapter,
    heading_cell,
)
from designs.rendering.document.words import lines
from designs.rendering.memoria.contents import Entry, Memoria
from designs.rendering.memoria.inputs import plain_inputs
from norms.interface.sheets import Lookup, Step
from norms.interface.text import FORCE, N_, RATIO, SIZE, Amount

Facts = list[tuple[str, str]]


def soil_facts(memoria: Memoria) -> Facts:
    """Gives the soil's values, as the engineer copied them from its report."""
    settings, say = memoria.project.settings, memoria.say
    soil = getattr(settings, "soil", None)
    if soil is None or not soil.allowable:
        return []
    given = [
        (say(label), say(value))
        for label, value in plain_inputs(soil, settings, ("report", "rock"))
    ]
    absent = _(
        "Not given here. See the soil report for the stratum, the safety factor, the settlement "
        "and the soil's aggressiveness."
    )
    return [*given, (_("Summary of the soil report"), soil.report or absent)]


def _parameters(memoria: Memoria, system: Entry) -> str:
    items = next((part.items for part in system.sheet.parts if part.key == "earthquake"), [])
    found = {}
    for item in items:
        if isinstance(item, Lookup) and item.measure is RATIO:
            found[item.symbol] = item.value
        elif (
            isinstance(item, Step)
            and item.result.measure is RATIO
            and item.value
            and not item.result.symbol[-1].isdigit()
        ):
            found[item.result.symbol] = item.value
    return "; ".join(
        f"{symbol.replace('_', '').replace('psi', 'ψ')} = {memoria.display.number(value)}"
        for symbol, value in found.items()
    )


def seismic_facts(memoria: Memoria, system: Entry) -> Facts:
    """Gives what E.030 art. 9 and NCh 433 5.11 ask the plans and the memoria to state."""
    results, say, settings = system.sheet.results, memoria.say, memoria.project.settings
    drifts = results.get("design_drifts", {}).get("E")
    if "earthquake" not in results or not drifts:
        return []

    def each_way(value: Callable[[str], object]) -> str:
        return "; ".join(f"{axis}: {say(value(axis))}" for axis in "xy")

    times = N_("the elastic one times {factor}")(factor=drifts["times_elastic"])
    how = f" ({say(times)})" * (drifts["times_elastic"] != 1)
    limit = f". {say(N_('Limit'))}: {say(drifts['limit'])}" if drifts["limit"] else ""
    inputs: Any = system.element.inputs
    heights = [each.height for each in inputs.storeys]
    given = "; ".join(
        f"{say(label)}: {say(value)}" for label, value in plain_inputs(inputs.earthquake, settings)
    )
    periods = results.get("periods", {})
    found = [
        (_("Seismic system"), system_words(system)),
        (_("Method"), ". ".join(filter(None, (say(inputs.earthquake.title), given)))),
        (_("Parameters"), _parameters(memoria, system)),
        (
            _("Fundamental period, in s"),
            each_way(lambda axis: round(periods[axis], 3)) if periods else "",
        ),
        (
            _("Base shear"),
            each_way(lambda axis: Amount(results["earthquake"][axis]["base_shear"], FORCE)),
        ),
        (
            _("Displacement of the top, as the sum of the storeys' largest"),
            each_way(lambda axis: Amount(sum(drifts[axis]), SIZE)) + how,
        ),
        (
            _("Largest drift, over the storey's height"),
            each_way(lambda axis: round(max(map(truediv, drifts[axis], heights)), 5)) + how + limit,
        ),
        (
            _("Partitions"),
            _(
                "Only the shear walls and the braces give stiffness and strength. Other walls "
                "count as weight alone."
            ),
        ),
    ]
    return [(label, value) for label, value in found if value]


def system_words(system: Entry) -> str:
    """Names what holds a building sideways."""
    types = system.element.stored.get("wall_types", ())
    if any("brace" in each.get("construction", {}) for each in types):
        return _("Timber shear walls and crossed braces, in two directions")
    return _("Timber shear walls, in two directions")


def _table(facts: Facts) -> Table:
    return Table(
        [Row((heading_cell(label), Cell(lines(value)))) for label, value in facts],
        "inputs",
        columns=(38.0, 62.0),
    )


def site(memoria: Memoria) -> Iterator[Block]:
    """Writes the chapter, unless the project says nothing of its site."""
    place, soil = memoria.project.heading.details.place, soil_facts(memoria)
    systems = [
        (each, facts)
        for each in memoria.entries
        if each.plan and (facts := seismic_facts(memoria, each))
    ]
    if not (soil or systems):
        return
    yield chapter(_("Site, soil and seismic design"), "site")
    if place:
        yield Paragraph(_("Place") + f": {place}")
    for part in memoria.shared.parts:
        if part.key in memoria.OF_THE_SITE:
            yield from memoria.part(part, memoria.shared_said)
    if soil:
        yield from (Heading(3, _("Soil")), _table(soil))
    for system, facts in systems:
        yield from (Heading(3, _("Seismic design") + f" · {system.name}"), _table(facts))
