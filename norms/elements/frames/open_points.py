"""What a frame's check assumes or leaves out. What could govern is an open point."""

import numpy as np

from norms.elements.frames.analysis import Analysis
from norms.elements.frames.geometry import Group
from norms.elements.frames.links import crowding
from norms.elements.frames.strength import Strength
from norms.loads.combinations import family
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount

_SPREAD = N_(
    "The roof's load is spread along the bars. Purlins farther apart than half a bar "
    "must stand on the nodes, or be given as forces on nodes of their own."
)
_SHEARED = N_(
    "A reaction of a sparse row could shear a bar if it stands beside a node. Link each at a "
    "node of its own."
)
_UNNAMED = N_("A bar in tension could fail at the holes of its joints. Say what makes them.")
_SHORT_POST = 1000.0  # mm
_ON_A_NODE = 0.02  # of a bar's length


def note_open_points(strength: Strength) -> None:
    analysis, plan = strength.analysis, strength.plan
    for group, bars in plan.groups.items():
        if group.role in ("top_chord", "collar_rafter"):
            _note_sparse_purlins(strength, group, bars)
        if group.unbraced_b is None:
            held = N_("{group}: every node where bars meet or turn must be held out of the plane.")
        elif group.unbraced_b:
            held = N_("{group}: it must be held out of the plane at least every {length}.")
        else:
            held = N_("{group}: sheathing or a ceiling must be fixed to it over its whole length.")
        length = Amount(group.unbraced_b or 0.0, SPAN)
        note(NoteKind.REQUIREMENT, held(group=group.title, length=length))
    if any(strength.in_shear[bar] * more > 1 for bar, more in analysis.site.more_shear.items()):
        open_point(PointKind.UNCHECKED, _SHEARED, field="loads")
    _note_net_area(strength)
    if not plan.hinged.all() and not plan.is_truss:
        rigid = N_("Where a bar has no hinge, it must run on or be joined to take its moment.")
        note(NoteKind.REQUIREMENT, rigid)
    if posts := _bare_ends(analysis):
        bare = N_("Wind on the upright bars at its ends, which carry none.")
        if plan.lengths[posts].max() > _SHORT_POST:
            open_point(PointKind.UNUSED_LOAD, bare, field="loads")
        else:
            note(NoteKind.UNCHECKED, bare)
    if _is_a_bare_portal(analysis):
        bare = N_("It stands on its own posts, and no wind or earthquake pushes them sideways.")
        open_point(PointKind.UNUSED_LOAD, bare, field="loads")
    joints = N_("Its joints and splices, unless each is an element linked to its bar.")
    note(NoteKind.UNCHECKED, joints)
    note(NoteKind.UNCHECKED, N_("The forces in its bracing, and those of lifting and erection."))


def _note_sparse_purlins(strength: Strength, group: Group, bars: list[int]) -> None:
    """For its own loads. Linked purlins are placed at their worst."""
    plan, site, spacing = strength.plan, strength.analysis.site, group.unbraced_b
    if spacing == 0 or site.linked.issuperset(site.targets(bars)):
        return
    if spacing is None:
        note(NoteKind.REQUIREMENT, _SPREAD)
        return
    runs = {bar: plan.runs[plan.run_of[bar]] for bar in bars}
    lengths = {bar: run.length for bar, run in runs.items() if not plan.hangs_free(run)}
    with unrecorded():
        more = {length: crowding(spacing, length) for length in set(lengths.values())}
    between = [bar for bar, length in lengths.items() if abs(spacing / length - 1) > _ON_A_NODE]
    sparse = [bar for bar in between if more[lengths[bar]] > 1]
    if any(strength.worst[bar].ratio * more[lengths[bar]] > 1 for bar in sparse):
        open_point(PointKind.UNCHECKED, _SPREAD, field="loads")
    elif max(more.values(), default=1) > 1:
        note(NoteKind.REQUIREMENT, _SPREAD)


def _note_net_area(strength: Strength) -> None:
    frame, pulled = strength.analysis.frame, strength.analysis.tension > 0
    could_govern = (strength.when_halved[pulled] > 1).any()
    if frame.net_share < 1:
        note(NoteKind.ASSUMPTION, N_("The moment acts away from the holes, on the whole section."))
    elif frame.weakened_by in ("bolts", "rings"):
        whole = N_("There are holes, but the whole section is used. Give the net share of it.")
        if could_govern:
            open_point(PointKind.UNCHECKED, whole, field="net_share")
        else:
            note(NoteKind.WARNING, whole)
    else:
        note(NoteKind.ASSUMPTION, N_("The joints take nothing from the section of the bars."))
        if frame.weakened_by == "none" and could_govern:
            open_point(PointKind.UNCHECKED, _UNNAMED, field="holes")


def _bare_ends(analysis: Analysis) -> list[int]:
    """The posts at the ends of a truss that the wind on the rest of it misses."""
    plan, actions = analysis.plan, analysis.actions
    windy = [family(part.case) == "W" for part in actions.parts]
    if not any(windy) or not plan.is_truss:
        return []
    ends = plan.support_lines[0], plan.support_lines[-1]
    posts = np.isin(plan.points[plan.ends, 0], ends).all(axis=1) & (plan.vectors[:, 0] == 0)
    return [bar for bar in np.flatnonzero(posts).tolist() if not actions.on_bars[windy, bar].any()]


def _is_a_bare_portal(analysis: Analysis) -> bool:
    """Whether it carries a roof on posts that nothing pushes, either along them or at a node."""
    plan, actions, site = analysis.plan, analysis.actions, analysis.site
    posts = [bar for bar in range(len(plan.bars)) if site.is_wall(bar)]
    is_roof = any(family(case) in ("Lr", "S", "W") for case in actions.cases)
    if (
        plan.is_truss
        or not is_roof
        or plan.lengths[posts].sum() <= _SHORT_POST
        or plan.rests_on_its_chords
    ):
        return False
    pushing = [family(part.case) in ("W", "E") for part in actions.parts]
    return not (
        actions.on_bars[pushing][:, posts, 0].any() or actions.on_nodes[pushing, :, 0].any()
    )
