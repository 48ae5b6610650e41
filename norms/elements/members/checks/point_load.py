"""The point load that goes with a use, which acts alone in place of its spread load."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import inf

from norms.elements.members.checks.rules import BENDING, POINT_BENDING, POINT_SHEAR, SHEAR
from norms.elements.members.checks.worst_place import JUST_PAST, WORST, on_trial
from norms.elements.members.forces.beam import BeamDemands
from norms.mechanics.solvers.beam import Action, Layout, snapped
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import note, unrecorded, with_steps
from norms.sheet.text import N_, Words
from norms.sheet.units import SPAN

_RULES = {BENDING.key: POINT_BENDING, SHEAR.key: POINT_SHEAR}
_PLACE = N_("Place of the point load")


def check_lone_load(
    sheet: Sheet,
    beam: BeamDemands,
    load: Lookup,
    in_place_of: Words,
    check_strength: Callable[[Sheet, BeamDemands], None],
) -> None:
    """Checks bending and shear again, with `load` in place of the loads of that name."""
    spread = [a for a in beam.actions if a.name == in_place_of and not (a.linked or a.is_point)]
    if not spread:
        return
    ratio = max(check.ratio or 0.0 for check in sheet.checks if check.key in _RULES)
    if (
        times := _times_the_spread_load(load.value, spread[0], beam.layout)
    ) <= 1 or times * ratio <= 1:
        safe = N_("The point load of {load} that goes with this use cannot make it fail.")
        note(NoteKind.REMARK, safe(load=load.amount), load.clause)
        return
    others = [action for action in beam.actions if action not in spread]

    def placed(x: float, trial: Sheet) -> None:
        actions = [*others, Action(spread[0].case, load.value, x, x, name=load.row)]
        with unrecorded():
            forces = BeamDemands(
                beam.layout, beam.section, actions, beam.combinations, beam.tilt, beam.slope
            )
        check_strength(trial, forces)

    places = list(_places(beam))
    tried = [
        {c.key: c.severity for c in on_trial(sheet, partial(placed, x)).checks} for x in places
    ]
    for key, rule in _RULES.items():
        x = places[max(range(len(places)), key=lambda index: tried[index][key])]
        trial = on_trial(sheet, partial(placed, x), with_steps.get())
        found = next(check for check in trial.checks if check.key == key)
        items = [load, Lookup("x", _PLACE, x, SPAN, "", WORST), *found.items]
        sheet.checks.append(replace(found, key=rule.key, title=rule.title, items=items))


def _times_the_spread_load(point: float, spread: Action, layout: Layout) -> float:
    """How many times a spread load's moment and shear those of a point load can be."""
    if (spread.start, spread.end) != (0, layout.length) or spread.value <= 0:
        return inf
    return 2 * point / (spread.value * min(zone.length for zone in layout.zones))


def _places(beam: BeamDemands) -> Iterator[float]:
    """Along the member: each tip, and near the middle and the ends of each span."""
    zones = beam.layout.zones
    for zone in zones:
        if zone.overhang:
            yield zone.start if zone is zones[0] else zone.end
            continue
        yield from (
            snapped(zone.start + share * zone.length)
            for share in ((0.5,) if len(zones) == 1 else (0.42, 0.5, 0.58))
        )
        for gap in (JUST_PAST, min(beam.section.h + JUST_PAST, zone.length / 2)):
            yield from (snapped(zone.start + gap), snapped(zone.end - gap))
