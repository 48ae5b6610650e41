"""The two sheets that only a drawn house has: a fault of its drawing, and its balance of loads."""

from dataclasses import replace
from typing import Annotated

from norms.building.balance import Sum
from norms.building.derivation import Derivation
from norms.building.names import thing_name
from norms.building.plan import Fault
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind
from norms.elements.members.checks.rules import Rule
from norms.schema.fields import Label, Prose
from norms.sheet.items import Sheet, Table
from norms.sheet.recording import part, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import FORCE, MOMENT, Amount, Measure

_DRAWING = Rule("drawing", N_("Drawing"), N_("Mend it on the plan."))
_BALANCE = Rule(
    "balance",
    N_("Balance of loads"),
    N_("Mend the faults of the drawing: some load does not reach the ground."),
)
_CASES = {
    "D": N_("Dead load"),
    "L": N_("Live load"),
    "Lr": N_("Roof live load"),
    "S": N_("Snow"),
    "Wx": N_("Wind along x"),
    "Wy": N_("Wind along y"),
    "Ex": N_("Earthquake along x"),
    "Ey": N_("Earthquake along y"),
}


class OfTheDrawing(ElementInputs):
    origin: Annotated[str, Prose(80), Label(N_("Drawing"), N_("What it is."))] = ""


def fault_kind(fault: Fault) -> Kind:
    def check(sheet: Sheet, inputs: object, settings: object) -> None:
        with _DRAWING.on(sheet) as verdict:
            verdict.require(False, joined(": ", thing_name(fault.origin), fault.reason))

    return Kind("drawing", _DRAWING.title, OfTheDrawing, check, ())


def _pair(found: Sum, place: int, measure: Measure) -> tuple[object, ...]:
    least = 1e-5 * max(map(abs, found.applied[:3])) * (found.size if measure is MOMENT else 1)
    return tuple(
        Amount(value, measure) if abs(value) > least else "—"
        for value in (found.applied[place], found.ground[place])
    )


def balance_tables(house: Derivation) -> list[Table]:
    """Sets what is applied to the house beside what reaches its footings."""
    applied, ground = N_("applied"), N_("at the ground")

    def headings(*titles: Text) -> tuple[Words, ...]:
        return (
            N_("Case"),
            *(joined(", ", title, side) for title in titles for side in (applied, ground)),
        )

    forces = tuple(
        (
            _CASES[each.case],
            *_pair(each, 2, FORCE),
            *_pair(each, int(each.case.endswith("y")), FORCE),
        )
        for each in house.sums
    )
    moments = tuple(
        (_CASES[each.case], *(cell for place in (3, 4, 5) for cell in _pair(each, place, MOMENT)))
        for each in house.sums
    )
    return [
        Table(N_("Forces"), headings(N_("Vertical"), N_("Horizontal")), forces),
        Table(
            N_("Moments about the centre of the plan"),
            headings(*(joined("", name) for name in ("Mx", "My", "Mz"))),
            moments,
        ),
    ]


def balance_kind(house: Derivation) -> Kind:
    def check(sheet: Sheet, inputs: object, settings: object) -> None:
        with part(sheet, "balance", _BALANCE.title):
            for table in balance_tables(house):
                record(table)
        with _BALANCE.on(sheet) as verdict:
            off = tuple(_CASES[each.case] for each in house.sums if not each.balances)
            met = N_(
                "In every case, what reaches the footings equals what is applied, in force and "
                "in moment, within 0.1 %."
            )
            verdict.require(
                not off, N_("These cases do not balance: {cases}.")(cases=off) if off else met
            )
        for origin, each in house.job.points:
            if each.point:
                record(replace(each, point=each.point._replace(field=origin)))

    return Kind("balance", _BALANCE.title, OfTheDrawing, check, ())
