"""The course of a frame's check, which every norm fills with its clauses."""

from math import inf

import numpy as np

from norms.frames import results
from norms.frames.analysis import Analysis
from norms.frames.buckling import Buckling
from norms.frames.deflection import check_deflections
from norms.frames.design import FrameDesign
from norms.frames.figure import FrameDiagrams, FrameFigure, FrameLoads
from norms.frames.loads import say_if_sparse
from norms.frames.outputs import give_outputs
from norms.frames.plan import size_of
from norms.frames.strength import Strength
from norms.inputs.weather import WeatherSettings
from norms.mechanics.combinations import family
from norms.members.rules import Rule
from norms.sheet.items import NoteKind
from norms.sheet.recording import OutsideNorm, note
from norms.sheet.text import N_, joined
from norms.sheet.units import SPAN, Amount

_ANALYSIS = Rule("analysis", N_("Analysis"), N_("Change the frame, its timber or its loads."))
_SECTIONS_NAMED = 3


def check_frame(design: FrameDesign, settings: WeatherSettings) -> None:
    sheet, plan = design.sheet, design.plan
    sizes = list(dict.fromkeys(bar.section for bar in plan.bars))
    more = ["…"] if len(sizes) > _SECTIONS_NAMED else []
    sheet.section = joined("; ", *map(size_of, sizes[:_SECTIONS_NAMED]), *more)
    if sheet.material is None:
        return
    try:
        _check(Analysis(design, settings))
    except OutsideNorm as outside:
        with _ANALYSIS.on(sheet) as verdict:
            verdict.require(False, outside.reason)


def _check(analysis: Analysis) -> None:
    sheet, plan = analysis.design.sheet, analysis.plan
    results.write_forces(analysis)
    give_outputs(analysis)
    buckling = Buckling(analysis)
    strength = Strength(analysis, buckling)
    strength.check()
    buckling.check()
    results.write_bars(strength)
    results.list_pieces(strength)
    results.write_geometry(analysis)
    movements = check_deflections(analysis)
    analysis.design.finish(analysis, buckling.members)
    _say_what_is_left(analysis)

    bars = range(len(plan.bars))
    ratios = [results.governing(strength, bar)[0] for bar in bars]
    sheet.figures += [
        FrameFigure(plan, ratios, [strength.passes(bar) for bar in bars]),
        FrameLoads(analysis.actions),
        FrameDiagrams(plan, analysis.forces, movements.solution, movements.shown),
    ]


def _has_a_bare_end(analysis: Analysis) -> bool:
    """Whether wind acts on a truss, but not on the post at its end."""
    plan = analysis.plan
    windy = [action for action in analysis.actions.listed if family(action.case) == "W"]
    if not windy or not plan.is_truss:
        return False
    ends = plan.support_lines[0], plan.support_lines[-1]
    posts = np.flatnonzero(np.isin(plan.points[plan.ends, 0], ends).all(axis=1))
    upright = {bar for bar in posts.tolist() if not plan.vectors[bar, 0]}
    return bool(upright - {action.target for action in windy if action.on_bar})


def _say_what_is_left(analysis: Analysis) -> None:
    frame = analysis.frame
    for group, bars in analysis.plan.groups.items():
        if group.role in ("top_chord", "collar_rafter"):
            say_if_sparse(
                analysis.plan, bars, inf if group.unbraced_b is None else group.unbraced_b
            )
        if group.unbraced_b is None:
            held = N_("{group}: every node where bars meet or turn must be held out of the plane.")
        elif group.unbraced_b:
            held = N_("{group}: it must be held out of the plane at least every {length}.")
        else:
            held = N_("{group}: sheathing or a ceiling must be fixed to it over its whole length.")
        length = Amount(group.unbraced_b or 0.0, SPAN)
        note(NoteKind.REQUIREMENT, held(group=group.title, length=length))
    if frame.net_share == 1 and frame.holes in ("bolts", "rings"):
        whole = N_("There are holes, but the whole section is used. Give the net share of it.")
        note(NoteKind.WARNING, whole)
    elif frame.net_share == 1:
        note(NoteKind.ASSUMPTION, N_("The joints take nothing from the section of the bars."))
    else:
        note(NoteKind.ASSUMPTION, N_("The moment acts away from the holes, on the whole section."))
    if not analysis.plan.hinged.all() and not analysis.plan.is_truss:
        rigid = N_("Where a bar has no hinge, it must run on or be joined to take its moment.")
        note(NoteKind.REQUIREMENT, rigid)
    if _has_a_bare_end(analysis):
        note(NoteKind.UNCHECKED, N_("Wind on the upright bars at its ends, which carry none."))
    joints = N_("Its joints and splices, unless each is an element linked to its bar.")
    note(NoteKind.UNCHECKED, joints)
    note(NoteKind.UNCHECKED, N_("The forces in its bracing, and those of lifting and erection."))
