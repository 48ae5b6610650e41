"""The forces at the ends of a wall's panels, from its own loads and from the wall above."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from norms.elements.lateral.outputs import ChordLoad
from norms.elements.lateral.plan import Extent
from norms.elements.lateral.repeated_reactions import neighbours
from norms.elements.lateral.wall_cases import Gathered
from norms.loads.combinations import Combination, in_order
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import Term, look_up, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SPAN, Force, Moment, PerLength, Ratio, Span

_LEAST, _MOST = N_("Least vertical load on a chord"), N_("Most vertical load on a chord")
_TURNING = N_("Chord force from overturning")


@formula("N", _TURNING)
def turning_force(V: Force, h: Span, L_e: Span, N_a: Force) -> Force:
    return V * h / L_e + N_a


@formula("N", _TURNING)
def turning_with_moment(V: Force, h: Span, M: Moment, L_e: Span, N_a: Force) -> Force:
    return (V * h + M) / L_e + N_a


@formula("P_n", N_("Load from the further reactions"))
def of_neighbours(n: Ratio, R: Force) -> Force:
    return n * R


@formula("G", _LEAST)
def vertical_force(w: PerLength, b: Span, P: Force, G_a: Force) -> Force:
    return w * b + P + G_a


def chord_loads(
    wall: Gathered,
    shears: Mapping[str, float],
    panels: Sequence[Extent],
    length: float,
    h: float,
    resisting: float,
) -> dict[str, ChordLoad]:
    """Gives the loads on the chords by family.

    One pair of values stands for every chord: the worst of each.
    """
    gaps = [(far.low - near.high) / 2 for near, far in pairwise(panels)]
    before, after = [panels[0].low, *gaps], [*gaps, length - panels[-1].high]
    reaches = (p.length / 2 + max(sides) for p, *sides in zip(panels, before, after, strict=True))
    title = N_("Length of wall that a chord carries")
    least, most = N_("Half of the shortest panel"), N_("Half a panel, and its share of an opening")
    narrow = look_up(Lookup("b_min", title, min(p.length for p in panels) / 2, SPAN, "", least))
    wide = look_up(Lookup("b_max", title, max(reaches), SPAN, "", most))

    above = [output.loads for output in wall.above.values()]
    names = {*shears, *wall.lines.families, *wall.points.families, *wall.moments.families}.union(
        *above
    )
    found = {}
    for name in in_order(names):
        # The walls above may stand over different panels, so only the least of them relieves.
        upper = [loads.get(name, ChordLoad()) for loads in above] or [ChordLoad()]
        lifts = [min(each.least, 0.0) for each in upper]
        upper_least = sum(lifts) or min(each.least for each in upper)
        (w_least, w_most), (p_least, p_most) = wall.lines.range(name), wall.points.range(name)
        p_least = min(p_least, 0.0) + _of_rows(wall, name, 0, narrow, wide)
        p_most = max(p_most, 0.0) + _of_rows(wall, name, 1, narrow, wide)
        ends = (
            ("min", _LEAST, w_least, w_least < 0, p_least, upper_least),
            ("max", _MOST, w_most, w_most > 0, p_most, sum(u.most for u in upper)),
        )
        vertical = [
            vertical_force.named(f"G_{name}_{end}", title, b="b_max" if is_wide else "b_min")(
                line, wide if is_wide else narrow, point, from_above
            )
            if line or point or from_above
            else 0.0
            for end, title, line, is_wide, point, from_above in ends
        ]
        shear = shears.get(name, 0.0)
        turning = sum(each.turning for each in upper) + wall.turning.get(name, 0.0)
        symbols = {"V": f"V_{name}"}
        if moment := wall.moments.range(name)[1]:
            force = turning_with_moment.named(f"N_{name}", "", M=f"M_{name}", **symbols)
            turning = force(shear, h, moment, resisting, turning)
        elif shear or turning:
            turning = turning_force.named(f"N_{name}", "", **symbols)(shear, h, resisting, turning)
        found[name] = ChordLoad(vertical[0], vertical[1], turning)
    return found


def _of_rows(wall: Gathered, name: str, end: int, narrow: float, wide: float) -> float:
    """What the rows add to their one reaction over the chord. `end` is 0 for least, 1 for most."""
    added = 0.0
    for spacing, row in wall.rows.items():
        if reaction := row.range(name)[end]:
            harms = (reaction > 0) == bool(end)
            reach, symbol = (wide, "b_max") if harms else (narrow, "b_min")
            if share := neighbours(spacing, reach, symbol):
                added += of_neighbours.named(f"P_n_{name}", R=f"R_{name}")(share, reaction)
    return added


def uplift_terms(loads: Mapping[str, ChordLoad], combination: Combination) -> list[Term]:
    terms = []
    for name, load in loads.items():
        factor = abs(combination.factor(name))
        terms += [
            Term(factor, f"N_{name}", load.turning),
            Term(-factor, f"G_{name}_min", load.least),
        ]
    return sorted((t for t in terms if t.factor and t.value), key=lambda term: term.factor < 0)


def uplift(loads: Mapping[str, ChordLoad], combination: Combination, clause: str) -> float:
    return total("T", N_("Uplift of a chord"), FORCE, uplift_terms(loads, combination), clause)


def compression(loads: Mapping[str, ChordLoad], combination: Combination, clause: str) -> float:
    terms = []
    for name, load in loads.items():
        factor = abs(combination.factor(name))
        terms += [Term(factor, f"G_{name}_max", load.most), Term(factor, f"N_{name}", load.turning)]
    acting = [term for term in terms if term.factor and term.value]
    return total("C", N_("Compression of a chord"), FORCE, acting, clause)
