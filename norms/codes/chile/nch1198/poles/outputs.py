"""What a pole hands to the elements that hold its ends."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import pi

import numpy as np

from norms.codes.chile.nch1198.poles.states import State
from norms.elements.members.forces.axial_outputs import BASE, HELD_TOP
from norms.elements.members.forces.supports import ask_to_anchor, gathered
from norms.loads.combinations import family
from norms.mechanics.solvers.shaft import Floats, ShaftForces, ShaftLoad
from norms.sheet.forces import CaseForce, Component, Output, Seat
from norms.sheet.items import Sheet, Table
from norms.sheet.recording import part, record
from norms.sheet.text import N_, Words
from norms.sheet.units import FORCE, MOMENT, Amount

ENDS = N_("Thick end"), N_("Thin end")
_NOISE = 1e-3
_TITLES = {
    Component.SIDE: N_("{support}, side force"),
    Component.MOMENT: N_("{support}, moment"),
}
# One value for each load.
Effect = Callable[[ShaftForces], Floats]


def along(forces: ShaftForces) -> Floats:
    return np.array([load.along for load in forces.loads])


def at_butt(forces: ShaftForces) -> Floats:
    whole = np.array([load.across(forces.shaft.exposed) for load in forces.loads])
    found: Floats = whole + forces.tip_force
    return found


def at_tip(forces: ShaftForces) -> Floats:
    return -forces.tip_force


def ground_moment(eccentricity: float, forces: ShaftForces) -> Floats:
    """Gives the moment, anticlockwise, at the ground line or the thick end.

    An axial force adds its own.
    """
    moments = -forces.moment_at(forces.ground)
    worse_side = np.sign(moments[np.abs(moments).argmax()]) or 1.0
    found: Floats = moments + worse_side * eccentricity * along(forces)
    return found


def _tip_moment(forces: ShaftForces) -> Floats:
    found: Floats = forces.moment[:, 0] - np.array([load.couple for load in forces.loads])
    return found


def by_case(
    loads: Sequence[ShaftLoad], values: Sequence[float], component: Component = Component.MAIN
) -> list[CaseForce]:
    return [
        CaseForce(load.case, value, load.long_term, component=component)
        for load, value in zip(loads, values, strict=True)
    ]


def output_of(
    title: Words, states: Sequence[State], effects: Mapping[Component, Effect], seat: Seat
) -> Output:
    """Gives what a pole's support hands on.

    A force with no place gives each support the most that it can.
    """
    placings = list(dict.fromkeys(state.forces for state in states))
    loads, forces = placings[0].loads, []
    shares = True
    for component, effect in effects.items():
        values = np.array([effect(placing) for placing in placings])
        worst = values[np.abs(values).argmax(axis=0), np.arange(len(loads))].tolist()
        forces += by_case(loads, worst, component)
        if component is Component.SIDE:
            shares = all(
                load.shares_building_load
                for load, value in zip(loads, worst, strict=True)
                if abs(value) > _NOISE and family(load.case) in ("W", "E")
            )
    return Output(title, partial(gathered, forces), seat=seat, shares_building_load=shares)


def hand_on(sheet: Sheet, states: Sequence[State], standing: bool, eccentricity: float) -> None:
    shaft = states[0].forces.shaft
    ends, length = shaft.ends, shaft.length
    main, side, moment = Component.MAIN, Component.SIDE, Component.MOMENT
    fixing = partial(ground_moment, 0.0 if ends.tip_held else eccentricity)
    butt: dict[Component, Effect] = {moment: fixing} if ends.butt_fixed else {}
    tip: dict[Component, Effect] = {moment: _tip_moment} if ends.tip_fixed else {}
    found: dict[str, tuple[Words, dict[Component, Effect]]] = {}
    if standing:
        found["1"] = BASE, {main: along, side: at_butt} | butt
        found["top"] = HELD_TOP, ({side: at_tip} if ends.tip_held else {}) | tip
        for key, name, effect in (("shear 1", ENDS[0], at_butt), ("shear 2", ENDS[1], at_tip)):
            if effect is at_butt or ends.tip_held:
                found[key] = N_("{end}, across")(end=name), {main: effect}
    else:
        # The thick end is on the left, and takes the force along the pole.
        found["1"] = ENDS[0], {main: at_butt, side: lambda forces: -along(forces)} | butt
        if ends.tip_held:
            found["2"] = ENDS[1], {main: at_tip} | tip
        else:
            found["top"] = ENDS[1], tip
        found["axial"] = N_("Tension"), {main: lambda forces: -along(forces)}

    for key, (title, effects) in found.items():
        x = length if key in ("1", "shear 1") else 0.0
        seat = Seat(shaft.diameter(x), shaft.diameter(x), slope=pi / 2 if standing else 0.0)
        output = replace(
            output_of(title, states, effects, seat),
            is_support=key.isdigit(),
            hangs=key == "top",
            at=(0.0, length - x) if standing else (length - x, 0.0),
        )
        if key != "top" or any(force.value for force in output.forces()):
            sheet.outputs[key] = output if key.isdigit() or key == "top" else _bare(output)
    _write_reactions(sheet, states, {k: v for k, v in found.items() if "shear" not in k})


def _bare(output: Output) -> Output:
    """One force, as a joint takes it. It is part of a support, and has no place of its own."""
    return Output(output.title, output.forces, is_support=False)


def _write_reactions(
    sheet: Sheet,
    states: Sequence[State],
    found: Mapping[str, tuple[Words, dict[Component, Effect]]],
) -> None:
    rows = []
    placings = dict.fromkeys(state.forces for state in states)
    with part(sheet, "reactions", N_("Reactions")):
        for key, (title, effects) in found.items():
            for component, effect in effects.items():
                values = {placing: effect(placing) for placing in placings}
                sums = [(float(s.factors @ values[s.forces]), s.combination) for s in states]
                extremes = [pick(force for force, _ in sums) for pick in (max, min)]
                if component is Component.MAIN:
                    rows.append((title, *(Amount(value, FORCE) for value in extremes)))
                    if key.isdigit():
                        ask_to_anchor(sheet, int(key), sums)
                elif max(map(abs, extremes)) > _NOISE:
                    measure = MOMENT if component is Component.MOMENT else FORCE
                    name = _TITLES[component](support=title)
                    rows.append((name, *(Amount(value, measure) for value in extremes)))
        headings = N_("Support"), N_("Largest"), N_("Smallest")
        record(Table(N_("The extremes of the combinations"), headings, tuple(rows)))


def base_in_the_ground(states: Sequence[State], eccentricity: float) -> Output:
    """Gives the output of the base, at the ground line."""
    shaft = states[0].forces.shaft
    effects: dict[Component, Effect] = {
        Component.MAIN: along,
        Component.SIDE: at_butt,
        Component.MOMENT: partial(ground_moment, eccentricity),
    }
    size = shaft.diameter(shaft.exposed)
    output = output_of(BASE, states, effects, Seat(size, size, slope=pi / 2))
    return replace(output, at=(0.0, 0.0), shares_building_load=False)
