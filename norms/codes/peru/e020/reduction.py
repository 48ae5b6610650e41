"""Article 10: less live load on a member that carries a large area."""

from math import sqrt

from norms.codes.peru.e020 import READINGS
from norms.elements.members.inputs.axial import ColumnInputs, Tributary
from norms.loads.settings import Settings
from norms.loads.sources import SurfaceLoad
from norms.mechanics.solvers.beam import Layout
from norms.schema.fields import Choice, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import Term, look_up, note, record, total, unrecorded
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_
from norms.sheet.units import FLOOR_AREA, RATIO, FloorArea, PerArea, Ratio, Span

_FACTORS = {
    row["key"]: Lookup(
        "k", N_("Live load element factor"), float(row["k"]), RATIO, "E.020 Table 3", row_text(row)
    )
    for row in read_table(__file__, "influence_factors.csv")
}
BEAM_ROLES = Choice([Option(key, k.row) for key, k in _FACTORS.items() if key != "column"])
_UNITS = {"L_o": "kgf/m2", "A_i": "m2", "return": "kgf/m2"}


@formula("A_t", N_("Tributary area"), "E.020 art. 10")
def tributary_area(s: Span, L: Span) -> FloorArea:
    return s * L


@formula("A_i", N_("Area of influence"), "E.020 art. 10")
def influence_area(k: Ratio, A_t: FloorArea) -> FloorArea:
    return k * A_t


@formula("q_L", N_("Reduced live load"), "E.020 art. 10 a, b, g", units=_UNITS)
def reduced_load(L_o: PerArea, A_i: FloorArea) -> PerArea:
    if A_i <= 40:
        return L_o
    return L_o * max(0.25 + 4.6 / sqrt(A_i), 0.5)


@formula("q_L", N_("Reduced live load"), "E.020 art. 10 e, f", units=_UNITS)
def reduced_heavy_load(L_o: PerArea, A_i: FloorArea) -> PerArea:
    if A_i <= 40:
        return L_o
    return L_o * max(0.25 + 4.6 / sqrt(A_i), 0.8)


def _may_be_reduced(load: SurfaceLoad, floors: int) -> bool:
    if load.reduction == "limited" and floors < 2:
        kept = N_("This use is reduced only on a column or wall under two floors or more.")
        note(NoteKind.REMARK, kept, "E.020 art. 10 e, f")
        return False
    if load.reduction is None and load.case in ("L", "Lr"):
        kept = N_("Not reduced: only the loads of Table 1 and article 7 are.")
        note(NoteKind.REMARK, kept, "E.020 art. 10")
    return load.reduction is not None


def _reduced(load: SurfaceLoad, role: str, area: float) -> float:
    rule = reduced_heavy_load if load.reduction == "limited" else reduced_load
    return rule.named(f"q_{load.case}")(load.value, influence_area(look_up(_FACTORS[role]), area))


def reduced_on_beam(load: SurfaceLoad, width: float, role: str, layout: Layout) -> float:
    if not _may_be_reduced(load, floors=1):
        return load.value
    span_role = role if len(layout.spans) > 1 else "simply_supported"
    least_role, length = min(
        (("cantilever" if zone.overhang else span_role, zone.length) for zone in layout.zones),
        key=lambda zone: _FACTORS[zone[0]].value * zone[1],
    )
    value = _reduced(load, least_role, tributary_area(width, length))
    record(READINGS["tributary"])
    return value


def reduced_on_column(load: SurfaceLoad, column: ColumnInputs, settings: Settings) -> float:
    with unrecorded():
        carried = [(t.surface_load(settings), t) for t in column.loads if isinstance(t, Tributary)]
    alike = [
        (placement.tributary_area, placement.floors)
        for other, placement in carried
        if (other.case, other.reduction) == (load.case, load.reduction)
    ]
    # Two loads may lie on one floor, so only a load's own count proves a second floor.
    if not _may_be_reduced(load, max(floors for _, floors in alike)):
        return load.value
    terms = [Term(floors, f"A_{number}", area) for number, (area, floors) in enumerate(alike, 1)]
    area = total("A_t", N_("Tributary area of all floors"), FLOOR_AREA, terms, "E.020 art. 10 c")
    return _reduced(load, "column", area)
