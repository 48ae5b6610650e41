"""Overturning and sliding of the whole building, which only dead load and anchors resist."""

from collections.abc import Callable, Mapping
from itertools import product

from norms.elements.lateral import drawn
from norms.elements.lateral.actions import Action
from norms.elements.lateral.building import Building, moment_about
from norms.elements.lateral.construction import STILL_THE_SAMPLE, engineers
from norms.elements.lateral.plan import AXES
from norms.elements.lateral.rules import Rules, Safety
from norms.elements.lateral.system_inputs import SAMPLE_FOUNDATIONS, SAMPLE_FRICTION, SystemInputs
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.sheet.formula import formula
from norms.sheet.items import Fact, Lookup, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import OutsideNorm, Term, look_up, note, open_point, searching, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, MOMENT, RATIO, SPAN, Force, Moment, Ratio, Span

OVERTURNING = Rule(
    "overturning", N_("Overturning"), N_("Count the foundation's weight, or add ground anchors.")
)
SLIDING = Rule("sliding", N_("Sliding"), OVERTURNING.advice)
_NOTHING_HOLDS = N_("No weight or anchor holds the building.")


@formula("M", N_("Moment of a level's force"))
def force_moment(F: Force, z: Span) -> Moment:
    return F * z


@formula("M_R", N_("Resisting moment"))
def resisting_moment(D: Force, d: Span, T_a: Force, L: Span) -> Moment:
    return D * d + T_a * L


@formula("eta", UTILISATION)
def overturning_ratio(FS: Ratio, M_V: Moment, U: Force, d_U: Span, M_R: Moment) -> Ratio:
    return FS * (M_V + U * d_U) / M_R


@formula("eta", UTILISATION)
def sliding_ratio(FS: Ratio, V: Force, mu: Ratio, U: Force, D: Force, V_a: Force) -> Ratio:
    return FS * (V + mu * U) / (mu * D + V_a)


def safety_factor(safety: Safety) -> float:
    title, row = N_("Factor of safety"), N_("The least allowed")
    return look_up(Lookup("FS", title, safety.factor, RATIO, safety.clause, row))


def check_stability(
    sheet: Sheet,
    system: SystemInputs,
    building: Building,
    actions: Mapping[str, Action],
    rules: Rules,
) -> None:
    base = building.storeys[0].outline
    if system.foundation_weight:
        counted = Fact(Topic.FOUNDATION_WEIGHT, system.foundation_weight, "foundation_weight")
        sheet.facts.append(counted)

    def dead_load() -> float:
        terms = [Term(1, f"D_{level.number}", level.dead) for level in building.levels]
        if system.ground:
            terms.append(Term(1, "D_0", drawn.dead_load(system.ground, 0)))
        else:
            terms.append(Term(0.5, "P_m1", 2 * building.ground_walls))
        if weight := system.foundation_weight:
            title = N_("Weight of the foundation")
            engineers("P_c", title, weight, FORCE, SAMPLE_FOUNDATIONS, "foundation_weight")
            terms.append(Term(1, "P_c", weight))
        return total("D", N_("Dead load of the building"), FORCE, terms)

    def overturning(action: Action, axis: int, edge: float) -> float:
        forces: dict[float, float] = {}
        for push in action.above(axis, 1):
            forces[push.elevation] = forces.get(push.elevation, 0.0) + push.force
        terms = [
            Term(1, f"M_{n}", force_moment.named(f"M_{n}")(force, elevation))
            for n, (elevation, force) in enumerate(sorted(forces.items()), 1)
        ]
        moment, dead = total("M_V", N_("Overturning moment"), MOMENT, terms), dead_load()
        middle = base[axis].middle
        offset = sum(
            each.dead * (each.centre(each.dead)[axis] - middle) for each in building.levels
        )
        offset += moment_about(building.ground, base.centre)[axis]
        inwards = 1 if edge < middle else -1
        arm = inwards * (middle - edge + (offset / dead if dead else 0))
        look_up(Lookup("d", N_("Arm of the dead load"), arm, SPAN, "", N_("To the nearer edge")))
        resisting = resisting_moment(dead, arm, system.anchor_uplift, base[axis].length)
        if resisting <= 0:
            raise OutsideNorm(_NOTHING_HOLDS)
        roof = max((inwards * (at[axis] - edge) for at in action.lifts), default=0.0)
        factor = safety_factor(rules.overturning)
        return overturning_ratio(factor, moment, action.uplift, max(roof, 0.0), resisting)

    def sliding(action: Action, axis: int, edge: float) -> float:
        friction = N_("The coefficient of friction at the base, {value}, is the engineer's.")
        if system.friction == SAMPLE_FRICTION:
            sample = STILL_THE_SAMPLE(what=N_("Friction at the base"), value=system.friction)
            open_point(PointKind.SAMPLE, sample, field="friction")
        else:
            note(NoteKind.OVERRIDE, friction(value=system.friction))
        factor, shear, dead = safety_factor(rules.sliding), action.shear(axis, 0), dead_load()
        if system.friction * dead + system.anchor_shear <= 0:
            raise OutsideNorm(_NOTHING_HOLDS)
        return sliding_ratio(
            factor, shear, system.friction, action.uplift, dead, system.anchor_shear
        )

    trials = [(case, axis, edge) for case, axis in product(actions, (0, 1)) for edge in base[axis]]

    def check(rule: Rule, ratio: Callable[[Action, int, float], float]) -> None:
        with rule.on(sheet) as verdict:
            with searching():
                case, axis, edge = max(trials, key=lambda t: ratio(actions[t[0]], t[1], t[2]))
            verdict.combination = f"D ± {case}{AXES[axis]}"
            verdict.rate(ratio(actions[case], axis, edge))

    check(OVERTURNING.of(rules.overturning.clause), overturning)
    check(SLIDING.of(rules.sliding.clause), sliding)
