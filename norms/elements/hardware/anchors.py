"""A headed bolt in concrete, by EN 1992-4 and EN 1993-1-8: the only rules that are at hand."""

from math import pi, sqrt

import numpy as np

from norms.elements.hardware.connector_inputs import Anchor
from norms.elements.joints.group import check_worst
from norms.elements.joints.pieces import SHANK
from norms.elements.joints.plates import (
    STEEL,
    bolt_strength,
    bolt_tension,
    load_factor,
    sheared_and_pulled,
    steel_force,
    steel_ratio,
    thread_area,
)
from norms.elements.joints.states import JointState, States
from norms.elements.members.checks.rules import Rule
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_
from norms.sheet.units import Amount, Area, Force, Ratio, Size, Stress

_CLAUSE = "EN 1992-4"
_DEEPER = N_("Embed it deeper, or farther from the edge, or use a stronger concrete.")
_STEEL = Rule("anchor_steel", N_("Steel of the anchor"), N_("Use a thicker anchor."), STEEL)
_CONE = Rule("anchor_cone", N_("Cone of concrete"), _DEEPER, f"{_CLAUSE} 7.2.1.4")
_PULL_OUT = Rule(
    "anchor_pull_out", N_("Pull-out of the anchor"), N_("Use a thicker anchor."), _CLAUSE
)
_BREAKOUT = N_(
    "The breakout of the concrete's edge under an anchor's shear, its pry-out and its splitting: "
    "no rule is at hand."
)


@formula(
    "F_Rd",
    N_("Shear resistance of an anchor"),
    STEEL,
    units={"f_yb": "MPa", "f_ub": "MPa", "A_s": "mm2", "return": "N"},
)
def anchor_shear(f_yb: Stress, f_ub: Stress, A_s: Area) -> Force:
    return (0.44 - 0.0003 * f_yb) * f_ub * A_s / 1.25


@formula(
    "N_0",
    N_("Cone of a lone anchor in cracked concrete"),
    _CLAUSE,
    units={"f_ck": "MPa", "h_ef": "mm", "return": "N"},
)
def lone_cone(f_ck: Stress, h_ef: Size) -> Force:
    return 7.7 * sqrt(f_ck) * h_ef**1.5  # type: ignore[no-any-return]


@formula("psi_A", N_("Share of the cone that there is room for"), _CLAUSE)
def cone_share(c: Size, s: Size, h_ef: Size) -> Ratio:
    return min(2 * c, 3 * h_ef) * min(s, 3 * h_ef) / (3 * h_ef) ** 2


@formula(
    "psi",
    N_("Factors for the edge and for a shallow anchor"),
    _CLAUSE,
    units={"c": "mm", "h_ef": "mm"},
)
def cone_factors(c: Size, h_ef: Size) -> Ratio:
    return min(0.7 + 0.3 * c / (1.5 * h_ef), 1) * min(0.5 + h_ef / 200, 1)


@formula("F_Rd", N_("Resistance of the cone"), _CLAUSE)
def cone_resistance(N_0: Force, psi_A: Ratio, psi: Ratio) -> Force:
    return N_0 * psi_A * psi / 1.5


@formula("F_Rd", N_("Resistance to pull-out, under a washer three diameters wide"), _CLAUSE)
def pull_out(d: Size, f_ck: Stress) -> Force:
    return 7.5 * (pi * ((3 * d) ** 2 - d**2) / 4) * f_ck / 1.5


@formula("U", N_("Uplift"))
def uplift(V: Force) -> Force:
    return max(-V, 0)


def check_anchor(sheet: Sheet, anchor: Anchor, states: States, is_factored: bool) -> None:
    """Checks one anchor under a connector's forces, whose negative `shear` lifts it."""
    d, depth = anchor.diameter, anchor.embedment

    def pull(state: JointState, symbol: str = "F_Ed") -> float:
        lift = uplift(state.written("shear"))
        return steel_force.named(symbol, F="U")(load_factor(is_factored), 1, lift)

    def in_steel(state: JointState) -> float:
        strength, area = bolt_strength(None), thread_area(d)
        sliding = resultant_force(state.written("axial"), state.written("withdrawal"))
        sheared = steel_force(load_factor(is_factored), 1, sliding)
        return sheared_and_pulled(
            sheared,
            anchor_shear(240, strength, area),
            pull(state, "T_Ed"),
            bolt_tension(strength, area),
        )

    def in_cone(state: JointState) -> float:
        room = anchor.spacing or 2 * anchor.edge
        factors = (
            cone_share(anchor.edge, room, depth),
            cone_factors(min(anchor.edge, room / 2), depth),
        )
        return steel_ratio(
            pull(state), cone_resistance(lone_cone(anchor.concrete, depth), *factors)
        )

    sliding = np.hypot(states.axial, states.withdrawal)
    check_worst(sheet, _STEEL, states.extreme(np.maximum(-states.shear, 0), sliding), in_steel)
    if states.shear.min() < 0:
        lifted = [states[states.shear.argmin()]]
        check_worst(sheet, _CONE, lifted, in_cone)
        check_worst(
            sheet,
            _PULL_OUT,
            lifted,
            lambda state: steel_ratio(pull(state), pull_out(d, anchor.concrete)),
        )
    cast = N_(
        "Cast each anchor in, of class 4.6 or better, with a nut and a washer three diameters "
        "wide on its end."
    )
    note(NoteKind.REQUIREMENT, cast, _CLAUSE)
    open_point(PointKind.UNCHECKED, _BREAKOUT, _CLAUSE, "anchor")
    name = N_("Anchor bolt Ø{d}, embedded {depth}")(d=Amount(d, SHANK), depth=Amount(depth, SHANK))
    sheet.hardware.append(Hardware(name, 1, "anchor_bolt", (d, depth)))


@formula("F", N_("Resultant side force"))
def resultant_force(N: Force, T: Force) -> Force:
    return sqrt(N**2 + T**2)
