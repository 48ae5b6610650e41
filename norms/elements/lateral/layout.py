"""The walls of each storey, and whether they can hold the building at all."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from norms.elements.lateral.construction import Rating
from norms.elements.lateral.plan import AXES, TOLERANCE, Panel, StoreyPlan
from norms.elements.lateral.system_inputs import SystemInputs
from norms.elements.members.checks.rules import Rule
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_, Text, joined

_LAYOUT = Rule(
    "layout",
    N_("Layout of the walls"),
    N_("Give each storey two lines of walls in each direction, within its plan."),
)
_STOREYS = Rule("storeys", N_("Number of storeys"), N_("Use another construction."))
_MOST_NAMED = 12


def named(names: Sequence[str]) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(names))
    return distinct if len(distinct) <= _MOST_NAMED else (*distinct[:_MOST_NAMED], "…")


def is_stocky(height: float, length: float, rating: Rating) -> bool:
    with unrecorded():
        return height <= rating.slenderness * length + 1e-6 and rating.counted(height, length) > 0


def storey_plans(system: SystemInputs, ratings: Mapping[str, Rating]) -> list[StoreyPlan]:
    placed = [(wall.storey, wall.panel(system.wall_types[0].name)) for wall in system.walls]
    plans = []
    for number, storey in enumerate(system.storeys, 1):
        panels = [panel for given, panel in placed if given in (None, number)]
        with unrecorded():
            stiffness = {
                panel: ratings[panel.type].panel_stiffness(storey.height, panel.length)
                for panel in panels
                if is_stocky(storey.height, panel.length, ratings[panel.type])
            }
        outline = storey.outline(system.plan)
        plans.append(StoreyPlan(number, storey.height, outline, panels, stiffness))
    return plans


def check_layout(sheet: Sheet, plans: Sequence[StoreyPlan], floors: str, clause: str) -> bool:
    """Checks the layout of the walls. `clause` is that of the limit on height over length."""
    if slender := [p.name for plan in plans for p in plan.panels if p not in plan.stiffness]:
        ignored = N_("Too tall for their length, and not counted: {walls}.")
        note(NoteKind.WARNING, ignored(walls=named(slender)), clause)
    if hanging := [p.name for below, plan in pairwise(plans) for p in _unsupported(plan, below)]:
        carried = N_(
            "The beams under these walls, whose ends stand on no wall below, and the floor that "
            "carries their shear across: {walls}."
        )
        open_point(PointKind.UNSUPPORTED, carried(walls=named(hanging)), field="walls")
    faults = [fault for plan in plans for fault in _faults(plan, floors)]
    with _LAYOUT.on(sheet) as verdict:
        sound = N_("Every storey has walls in both directions, and they resist torsion.")
        verdict.require(not faults, joined(" ", *faults[:5]) if faults else sound)
    return not faults


def check_storeys(sheet: Sheet, ratings: Iterable[Rating], count: int) -> None:
    """Checks the number of storeys for the constructions whose table holds only up
    to some storeys.
    """
    limited = [(each.most_storeys, each.name) for each in ratings if each.most_storeys]
    if not limited:
        return
    limit, name = min(limited, key=lambda each: each[0].storeys)
    with _STOREYS.of(limit.clause).on(sheet) as verdict:
        need = N_("{wall}: its table is for buildings of at most {limit} storeys.")
        verdict.require(count <= limit.storeys, need(wall=name, limit=limit.storeys))
        note(NoteKind.REQUIREMENT, need(wall=name, limit=limit.storeys), limit.clause)


def _unsupported(plan: StoreyPlan, below: StoreyPlan) -> Iterator[Panel]:
    lines: dict[tuple[int, float], list[Panel]] = {}
    for panel in below.panels:
        lines.setdefault((panel.axis, panel.line), []).append(panel)
    for panel in plan.stiffness:
        under = lines.get((panel.axis, panel.line), [])
        if not all(
            any(p.start - TOLERANCE <= end <= p.end + TOLERANCE for p in under)
            for end in (panel.start, panel.end)
        ):
            yield panel


def _faults(plan: StoreyPlan, floors: str) -> Iterator[Text]:
    number = plan.number
    if outside := [panel.name for panel in plan.panels if not panel.lies_in(plan.outline)]:
        fault = N_("In storey {number}, these walls lie outside the plan: {walls}.")
        yield fault(number=number, walls=named(outside))
    ordered = sorted(plan.panels, key=lambda panel: (panel.axis, panel.line, panel.start))
    for one, other in pairwise(ordered):
        if (one.axis, one.line) == (other.axis, other.line) and other.start < one.end - TOLERANCE:
            fault = N_("In storey {number}, walls {one} and {other} overlap.")
            yield fault(number=number, one=one.name, other=other.name)

    counts = dict(zip(AXES, map(len, plan.lines), strict=True))
    for axis in (axis for axis, count in counts.items() if not count):
        yield N_("Storey {number} has no wall that resists along {axis}.")(number=number, axis=axis)
    if set(counts.values()) == {1}:
        fault = N_("The walls of storey {number} cannot resist torsion: they lie on two lines.")
        yield fault(number=number)
    elif floors != "rigid":
        for axis in (axis for axis, count in counts.items() if count == 1):
            fault = N_(
                "The walls of storey {number} along {axis} lie on one line, and under a flexible "
                "floor they cannot resist torsion."
            )
            yield fault(number=number, axis=axis)
