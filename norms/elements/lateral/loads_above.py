"""The walls and the roof over a wall, where the wall's own loads lack them."""

from norms.elements.lateral.construction import engineers
from norms.elements.lateral.layout import named
from norms.elements.lateral.outputs import Overhead
from norms.elements.lateral.wall_cases import Gathered
from norms.elements.lateral.wall_loads import strip_load
from norms.loads.roofs import ask_for_roof_wind, lacks_site_snow
from norms.sheet.formula import formula
from norms.sheet.items import Load, Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point, record
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, FORCE, SPAN, Amount, PerArea, PerLength, Span

_WIDTH, _OF_THE_PLAN = N_("Width of roof that lifts it"), N_("From the plan")


@formula("w", N_("Uplift that the wall's own loads lack"))
def lacking_uplift(q: PerArea, b_r: Span, w_u: PerLength) -> PerLength:
    return min(q * b_r + w_u, 0)


def add_site_snow(wall: Gathered, no_snow: str) -> None:
    """Adds the site's snow on each strip of roof that has a live load. Writes its steps."""
    if "Lr" not in wall.own_cases or not lacks_site_snow(wall.settings, wall.own_cases, no_snow):
        return
    if not wall.roofs:
        typed = N_("The site's snow needs the width of roof. Add it to the loads, with that width.")
        open_point(PointKind.UNUSED_LOAD, typed, field="loads")
    snow = wall.settings.snow
    for width, pitch in wall.roofs:
        heaviest = max(snow.on_slope(pitch, None, "gable"))
        record(Load("S", snow.label.title, Amount(heaviest, AREA_LOAD), snow.clause))
        wall.lines.add("S", strip_load.named("w_S_i", q="q_S")(heaviest, width))


def add_overhead(wall: Gathered, roof_width: float | None) -> None:
    """Writes its steps. A linked wall above brings all but its own storey's roof in its chords."""
    overheads = [each.overhead() for each in wall.systems]
    if overheads and not wall.above:
        _add_walls(wall, overheads)
    if overheads:
        _add_roof(wall, overheads, roof_width)
    if roof_width and not any(each.suction for each in overheads):
        idle = N_("The width of roof is not used: no linked lateral system gives an uplift.")
        open_point(PointKind.UNUSED_LOAD, idle, field="roof_width")
    elif roof_width is None and not _is_lifted(wall, "W"):
        if "Lr" in wall.own_cases:
            ask_for_roof_wind(wall.own_cases)
        elif "W" in wall.shears.families and not (overheads or wall.above):
            left = N_("The wind's uplift on the roof. If it reaches this wall, add it as a load.")
            open_point(PointKind.UNCHECKED, left, field="loads")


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
    open_point(PointKind.UNUSED_LOAD, unlinked(walls=names), field="loads")


def _add_roof(wall: Gathered, overheads: list[Overhead], given: float | None) -> None:
    planned = max(each.own_width if wall.above else each.roof_width for each in overheads)
    if given is None and not planned:
        return
    for case, suction in overheads[0].suction.items():
        if given is not None:
            width = engineers("b_r", _WIDTH, given, SPAN)
        else:
            width = look_up(Lookup("b_r", _WIDTH, planned, SPAN, "", _OF_THE_PLAN))
            lifts = N_(
                "The lateral system's uplift acts on the strip of roof over this wall. The roof's "
                "weight holds it down only if it is among the wall's loads."
            )
            note(NoteKind.ASSUMPTION, lifts)
        title, symbol = N_("Uplift on the roof"), f"q_{case}"
        pressure = look_up(Lookup(symbol, title, -suction, AREA_LOAD, "", _OF_THE_PLAN))
        if given is None and (own := wall.spread_uplift(case)):
            lift = lacking_uplift.named(f"w_{case}_i", q=symbol)(pressure, width, own)
        else:
            lift = strip_load.named(f"w_{case}_i", q=symbol, b="b_r")(pressure, width)
        wall.lines.add(case, lift)
