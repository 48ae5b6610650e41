"""What one click would put in a member's form."""

import json
from dataclasses import dataclass
from typing import Any

from designs.projects.chain import upstream_of
from designs.projects.models import Element
from norms.interface.catalogue import StockSection
from norms.interface.figures import BeamInputs
from norms.interface.forms import Quantity, quantities_in
from norms.interface.studies import Candidate, Reach, grows_with_spacing
from norms.interface.text import N_, SIZE, SPAN, Amount, Display, Words, joined

_REACHES = {
    "spans": (N_("Largest span"), SPAN),
    "length": (N_("Largest length"), SPAN),
    "spacing": (N_("Largest spacing"), SIZE),
}


@dataclass(frozen=True)
class Offer:
    """`fill` maps controls to their new text, as JSON for the page's script."""

    name: Words
    fill: str
    candidate: Candidate


def candidate_of(element: Element) -> Candidate:
    settings = element.project.read_settings()
    return Candidate(element.kind, element.inputs, settings, upstream_of(element, settings))


def has_span_table(member: Candidate) -> bool:
    return isinstance(member.inputs, BeamInputs) and grows_with_spacing(member)


def _fill(candidate: Candidate, fields: set[Any], display: Display) -> str:
    def typed(field: Quantity, amount: float) -> str:
        return display.decimals(f"{amount / field.measure.unit(display.units).factor:.6g}")

    quantities = quantities_in(candidate.inputs) if candidate.inputs else ()
    return json.dumps(
        {
            ".".join(map(str, ("inputs", *path))): typed(field, amount)
            for path, field, amount in quantities
            if path[0] in fields
        }
    )


def of_section(
    member: Candidate,
    section: StockSection,
    sized: Candidate,
    display: Display,
    key: str = "section",
) -> Offer:
    """Makes the offer of a section. `key` is the input that holds the section."""
    changed = {key for key, value in sized.stored.items() if value != member.stored[key]}
    return Offer(section.name, _fill(sized, changed | {key}, display), sized)


def of_reach(reach: Reach, display: Display) -> Offer:
    title, measure = _REACHES[reach.field]
    name = joined(": ", title, Amount(reach.length, measure))
    return Offer(name, _fill(reach.candidate, {reach.field}, display), reach.candidate)
