"""How a wall must agree with the plan that it is on, and with the walls above it."""

from collections.abc import Sequence

from norms.elements.lateral.construction import Rating
from norms.elements.lateral.plan import Extent
from norms.elements.lateral.wall_cases import Gathered
from norms.sheet.forces import Component, Taking
from norms.sheet.items import Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SPAN, Amount


def take_shear_from_above(wall: Gathered) -> None:
    """Adds the shear that a wall lacks from those above.

    A wall never takes less shear than the linked walls that stand on it. A lateral system has
    shared the shear of its own walls already.
    """
    upper = {name: each for name, each in wall.above.items() if not each.is_counted}
    for case in dict.fromkeys(case for each in upper.values() for case in each.shears):
        handed = sum(each.shears.get(case, 0.0) for each in upper.values())
        if (lacking := handed - wall.shears.range(case)[1]) > 1e-6:
            title, names = N_("Shear that this wall's own lacks"), tuple(upper)
            row = N_("From {walls}, above")(walls=names)
            wall.shears.add(case, look_up(Lookup(f"V_{case}_i", title, lacking, FORCE, "", row)))
            less = N_("This wall has less shear than the one above it, and takes that one's.")
            open_point(PointKind.MISMATCH, less, field="loads", others=names)
    wall.is_counted &= not upper
    for name in upper:
        sources, taken = wall.supplies[name]
        sill = sources[name].outputs["sill"]
        taken[name, "sill"] = Taking(name, "sill", sill, True, False, {Component.SIDE})


def _differ(own: Rating, planned: Rating) -> bool:
    return own.capacity != planned.capacity or own.stiffness not in (None, planned.stiffness)


def note_mismatches(wall: Gathered, rating: Rating, panels: Sequence[Extent], h: float) -> None:
    plans = list(dict.fromkeys(wall.plans))
    planned, length = sum(each.length for each in wall.on_plan), sum(p.length for p in panels)
    height = max((each.height for each in wall.systems), default=h)
    if wall.on_plan and max(abs(planned - length), abs(height - h)) > 1:
        differs = N_("On the plan this wall is {length} long and {height} high. Make them agree.")
        text = differs(length=Amount(planned, SPAN), height=Amount(height, SPAN))
        field = "length" if abs(planned - length) > 1 else "height"
        open_point(PointKind.MISMATCH, text, field=field, others=plans)
    if any(_differ(rating, each.rating) for each in wall.systems):
        other = N_("On the plan this wall has another resistance or stiffness. Make them agree.")
        open_point(PointKind.MISMATCH, other, field="construction", others=plans)
    for name, above in wall.above.items():
        aligned = N_("The chords of {name} must stand over this wall's, and be tied to them.")
        note(NoteKind.REQUIREMENT, aligned(name=name))
        if [round(panel.length) for panel in panels] != [*map(round, above.panel_lengths)]:
            off = N_("Its panels are not those of the wall above, whose chords may find no chord.")
            open_point(PointKind.MISMATCH, off, field="openings", others=[name])
