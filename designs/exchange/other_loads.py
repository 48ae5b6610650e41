"""The loads that a member carries beside those in its cells: a build-up, a use, a link."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from designs.exchange.schedule import members
from designs.exchange.schedule.columns import COLUMN_OF
from designs.exchange.schedule.members import LOADS, Source
from norms.interface.catalogue import Kind, Norm
from norms.interface.forms import InputError
from norms.interface.loads import Exposure, Settings, Surface, family
from norms.interface.projects import read_element
from norms.interface.sheets import OutsideNorm, unrecorded
from norms.interface.text import AREA_LOAD, Display

# With any of these, a load per area does not lie where the cell's does.
_ELSEWHERE = ("start", "end", "width")


@dataclass
class Others:
    """Of one case. `per_area` is in N/mm², and `more` are loads that no one number sums up."""

    per_area: float = 0.0
    more: bool = False

    def beside_a_cell(self, display: Display) -> str:
        amount = display.number(self.per_area / AREA_LOAD.unit(display.units).factor)
        return " ".join([f"+ {amount}"] * bool(self.per_area) + ["+ …"] * self.more)


def other_loads(element: Source, kind: Kind, norm: Norm, settings: Settings) -> dict[str, Others]:
    """Gives the other loads by the slot that they add to, for each load's slot that does not tell
    the whole load.
    """
    held = {path[1] for key, path in members.places(element, kind) if key in LOADS}
    given = element["inputs"].get("loads", ()) if kind.key in members.MEMBERS else ()
    rest = {index: load for index, load in enumerate(given) if index not in held}
    found: dict[str, Others] = {}
    for case, per_area in _brought(element, rest, norm, settings):
        for key in members.slots_of(kind).intersection(LOADS):
            if case in (None, LOADS[key][0]):
                others = found.setdefault(key, Others())
                is_summed = per_area is not None and key == COLUMN_OF[key].slots[0].key
                others.per_area += (per_area or 0.0) * is_summed
                others.more |= not is_summed
    return found


def _brought(
    element: Source, loads: dict[int, Any], norm: Norm, settings: Settings
) -> Iterator[tuple[str | None, float | None]]:
    """Each load's case and its value per area. Either is None where it cannot be told."""
    if not loads:
        return
    try:
        member: Any = read_element(element, norm, settings).inputs
    except InputError:
        yield None, None
        return
    is_beam = element["kind"] == "beam"
    exposure = Exposure(member.slope or member.tilt if is_beam else 0.0, member.loads)
    for index, given in loads.items():
        load = member.loads[index]
        if not isinstance(load, Surface):
            yield given.get("case") and family(given["case"]), None
            continue
        is_whole = is_beam and not any(map(given.get, _ELSEWHERE))
        try:
            with unrecorded():
                parts = list(load.surface_loads(settings, exposure))
        except OutsideNorm:
            yield None, None
            continue
        for part in parts:
            # Alternatives, such as S1 and S2, never act together, and so have no sum.
            is_summed = is_whole and part.case == family(part.case)
            yield family(part.case), part.value if is_summed else None
