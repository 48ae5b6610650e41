"""The walls and the roof that a plan puts on a linked wall, where its own loads lack them."""

from norms.lateral.construction import engineers
from norms.lateral.layout import named
from norms.lateral.outputs import Overhead
from norms.lateral.wall_loads import Gathered, strip_load
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, FORCE, SPAN

_WIDTH, _OF_THE_PLAN = N_("Width of roof that lifts it"), N_("From the plan")


def add_overhead(wall: Gathered, roof_width: float | None) -> None:
    """Writes its steps. A linked wall above brings all of this with its own chords."""
    overheads = [each.system.overhead() for each in wall.on_plan if each.system]
    if overheads and not wall.above:
        _add_walls(wall, overheads)
    if overheads and (roof_width or not wall.above):
        _add_roof(wall, overheads, roof_width)
    if roof_width and not any(each.suction for each in overheads):
        idle = N_("The width of roof is not used: no linked lateral system gives an uplift.")
        note(NoteKind.WARNING, idle)
    elif roof_width is None and "W" in wall.shears.families and not _is_lifted(wall, "W"):
        left = N_("The wind's uplift on the roof. If it reaches this wall, add it as a load.")
        note(NoteKind.UNCHECKED, left)


def _is_lifted(wall: Gathered, case: str) -> bool:
    above = (each.loads[case].least for each in wall.above.values() if case in each.loads)
    return min(wall.lines.range(case)[0], wall.points.range(case)[0], *above) < 0


def _add_walls(wall: Gathered, overheads: list[Overhead]) -> None:
    names = named([name for each in overheads for name in each.walls])
    if not names:
        return
    for case in dict.fromkeys(case for each in overheads for case in each.turning):
        force = max(each.turning.get(case, 0.0) for each in overheads)
        title = N_("Chord force from the walls above")
        wall.turning[case] = look_up(Lookup(f"N_a_{case}", title, force, FORCE, "", _OF_THE_PLAN))
    unlinked = N_(
        "On the plan, {walls} of the storey above stands on this wall. Its overturning is added to "
        "the chords, but not its weight or what it carries: link its chord, or give those loads."
    )
    note(NoteKind.ASSUMPTION, unlinked(walls=names))


def _add_roof(wall: Gathered, overheads: list[Overhead], given: float | None) -> None:
    planned = max(overheads, key=lambda each: each.roof_width)
    for case, suction in planned.suction.items():
        if given is not None:
            width = engineers("b_r", _WIDTH, given, SPAN)
        elif not planned.roof_width:
            continue
        elif wall.lines.range(case)[0] < 0:
            own = N_("The uplift among this wall's loads stands for that of the lateral system.")
            note(NoteKind.ASSUMPTION, own)
            continue
        else:
            width = look_up(Lookup("b_r", _WIDTH, planned.roof_width, SPAN, "", _OF_THE_PLAN))
            lifts = N_(
                "The lateral system's uplift acts on the strip of roof over this wall. The roof's "
                "weight holds it down only if it is among the wall's loads."
            )
            note(NoteKind.ASSUMPTION, lifts)
        title, symbol = N_("Uplift on the roof"), f"q_{case}"
        pressure = look_up(Lookup(symbol, title, -suction, AREA_LOAD, "", _OF_THE_PLAN))
        wall.lines.add(case, strip_load.named(f"w_{case}_i", q=symbol, b="b_r")(pressure, width))
