"""The fundamental period in each direction, by Rayleigh's method."""

from itertools import accumulate
from math import pi, sqrt

from norms.elements.lateral.actions import Action, PeriodRule
from norms.elements.lateral.building import Building
from norms.elements.lateral.plan import AXES
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import Term, note, open_point, part, total
from norms.sheet.text import N_
from norms.sheet.units import MOMENT, SIZE, Force, Moment, Ratio, Size


@formula("u", N_("Share of a level"))
def level_share(P: Force, d: Size, W: Moment) -> Size:
    return P * d**2 / W


@formula("W", N_("Work of a level's force"))
def level_work(F: Force, d: Size) -> Moment:
    return F * d


@formula("T", N_("Fundamental period, in s"), units={"u": "m"})
def rayleigh_period(c: Ratio, u: Size) -> Ratio:
    return c * 2 * pi * sqrt(u / 9.80665)


def _period(building: Building, action: Action, axis: int, rule: PeriodRule) -> float:
    """Each storey drifts by its shear over its stiffness, with no twist."""
    drifts = (
        action.shear(axis, plan.number) / sum(plan.lines[axis].values())
        for plan in building.storeys
    )
    moved = list(enumerate(accumulate(drifts), 1))
    works = [
        Term(
            1,
            f"W_{n}",
            level_work.named(f"W_{n}", F=f"F_{n}", d=f"d_{n}")(action.on_level(axis, n), d),
        )
        for n, d in moved
    ]
    work = total("W", N_("Sum over the levels"), MOMENT, works)
    shares = [
        Term(1, f"u_{n}", level_share.named(f"u_{n}", P=f"P_{n}", d=f"d_{n}")(weight, d, work))
        for (n, d), weight in zip(moved, action.weights, strict=True)
    ]
    whole = total("u", N_("Sum over the levels"), SIZE, shares, rule.clause)
    return rayleigh_period.named(f"T_{AXES[axis]}")(rule.factor, whole)


def write_periods(sheet: Sheet, building: Building, action: Action) -> None:
    if not (rule := action.period):
        return
    with part(sheet, "periods", N_("Fundamental periods")):
        note(
            NoteKind.REMARK,
            N_("d is the elastic displacement of a level under the forces F, with no twist."),
            rule.clause,
        )
        periods = {name: _period(building, action, axis, rule) for axis, name in enumerate(AXES)}
        if max(periods.values()) > rule.longest:
            longer = N_("The period is longer than that for which the forces were found. Give it.")
            open_point(PointKind.MISMATCH, longer, rule.clause, "earthquake.period")
    sheet.results["periods"] = periods
