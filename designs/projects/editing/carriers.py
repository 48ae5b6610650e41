"""Putting a member under an element, linked to it in the same step."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import Any

from designs.accounts.models import User
from designs.projects.chain import Chain
from designs.projects.history.changes import changing
from designs.projects.models import Element
from designs.projects.schedule import add_elements
from designs.projects.turns import holding
from norms.interface.catalogue import Kind, Preset, worded
from norms.interface.figures import BeamInputs, ColumnInputs
from norms.interface.forms import validated
from norms.interface.loads import distinct_outputs
from norms.interface.projects import reached
from norms.interface.sheets import Output
from norms.interface.studies import Candidate, best_design, lightest

PRESETS = ("beam", "lintel", "post", "stud", "pad", "strip")
_KINDS = ("beam", "column", "footing")
# One stud may take a whole reaction, so it counts on no help from its neighbours.
_STUD = {"spacing": "400 mm", "load_sharing": False, "self_weight": True}


@dataclass(frozen=True)
class Support:
    key: str
    output: Output
    carried_by: list[Element]
    is_on_ground: bool = False
    aliases: Sequence[str] = ()


class Carriers:
    """What carries `source`, and what could."""

    def __init__(self, source: Element) -> None:
        self._source = source
        self._name, self._project = source.name, source.project
        self._chain = Chain(source.project, source.project.live_elements())
        self._above = self._chain.upstream([source.name])

    def supports(self) -> list[Support]:
        takers: dict[str, list[Element]] = {}
        # A joint takes a reaction to check itself, and carries it nowhere.
        for element in (e for e in self._chain.elements.values() if e.verdict.get("gives", True)):
            for link in element.kind.model.links_in(element.inputs):
                if link.source == self._name:
                    takers.setdefault(link.support, []).append(element)
        given = self._above.get(self._name)
        return [
            Support(
                keys[0],
                output,
                list(dict.fromkeys(taker for key in keys for taker in takers.get(key, ()))),
                any(key in self._source.on_ground for key in keys),
                keys,
            )
            for keys, output in distinct_outputs(given.outputs if given else {})
            if output.is_support or output.hangs
        ]

    def set_on_ground(self, user: User, supports: Sequence[Support], is_on: bool) -> None:
        source = self._source
        named = {key for support in supports for key in support.aliases}
        added = [support.key for support in supports if is_on and support.output.is_support]
        with holding(self._project, source), changing(self._project, user, [source]):
            if not is_on or not all(support.is_on_ground for support in supports):
                source.on_ground = [*(key for key in source.on_ground if key not in named), *added]

    def existing(self) -> list[Element]:
        """The possible carriers that would close no circle, and whose form is not half typed."""
        barred = {self._name, *reached(self._name, self._chain.sources)}
        return [
            element
            for name, element in self._chain.elements.items()
            if element.kind_key in _KINDS and name not in barred and element.draft is None
        ]

    def add(self, user: User, preset_key: str, supports: Sequence[Support]) -> list[Element]:
        """One new member under each support, in one step of undo."""
        kind, preset = self._project.norm.presets[preset_key]
        presets = [self._under(support, kind, preset) for support in supports]
        with self._held():
            return add_elements(self._project, user, kind, presets)

    def rest_on(self, user: User, carrier: Element, supports: Sequence[Support]) -> None:
        """Raises `InputError` if the carrier cannot take the loads."""
        model, settings = carrier.kind.model, self._chain.settings
        member = validated(model, carrier.inputs, settings)
        links = [self._link(each, member) for each in supports if carrier not in each.carried_by]
        inputs = carrier.inputs | {"loads": [*carrier.inputs["loads"], *links]}
        validated(model, inputs, settings)
        with self._held(carrier), changing(self._project, user, [carrier]):
            carrier.inputs = inputs

    def _held(self, *others: Element) -> AbstractContextManager[bool]:
        """The source and all above it must be as they were read, or a link could close a circle."""
        elements = self._chain.elements
        names = {self._name, *reached(self._name, self._chain.sources)} & elements.keys()
        return holding(self._project, *(elements[name] for name in names), *others)

    def _under(self, support: Support, kind: Kind, preset: Preset) -> Preset:
        """The link replaces the floor that the preset carries. A stud keeps its wall's wind."""
        display = self._project.presentation.display(None, self._project.norm.region)
        stored = worded(preset.inputs, display)
        wind = [load for load in stored["loads"] if "wind" in load]
        stored.pop("spacing", None)
        stored |= {"loads": [{"from": self._name, "support": support.key}]}
        stored |= _STUD if preset.key == "stud" else {}
        member = Candidate(kind, stored, self._chain.settings, self._above)
        member = member.given(loads=[self._link(support, member.inputs), *wind])
        if member.inputs and not member.passes:
            member = (
                lightest(member, member.stock(self._project.norm.stock))
                or best_design(member)
                or member
            )
        return replace(preset, inputs=member.stored)

    def _link(self, support: Support, carrier: object) -> dict[str, Any]:
        link, repeats = {"from": self._name, "support": support.key}, support.output.spacing
        if isinstance(carrier, BeamInputs) and not repeats:
            middle = (
                carrier.layout.supports[0] * bool(carrier.spans) + carrier.layout.lengths[0] / 2
            )
            return link | {"at": f"{middle / 1000:g} m"}
        if isinstance(carrier, ColumnInputs) and repeats and (carrier.spacing or 0) > repeats:
            return link | {"width": f"{carrier.spacing:g} mm"}
        return link
