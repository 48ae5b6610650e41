"""The course of a frame's check, which every norm fills with its clauses."""

from norms.elements.frames import results
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.buckling import Buckling
from norms.elements.frames.deflection import check_deflections
from norms.elements.frames.design import FrameDesign
from norms.elements.frames.figure import FrameDiagrams, FrameFigure, FrameLoads
from norms.elements.frames.geometry import size_of
from norms.elements.frames.open_points import note_open_points
from norms.elements.frames.outputs import give_outputs
from norms.elements.frames.strength import Strength
from norms.elements.members.checks.anchorage import check_anchors
from norms.elements.members.checks.rules import Rule
from norms.loads.weather import WeatherSettings
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_, joined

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
        _check(Analysis(design, settings), design)
    except OutsideNorm as outside:
        with _ANALYSIS.on(sheet) as verdict:
            verdict.require(False, outside.reason)


def _check(analysis: Analysis, design: FrameDesign) -> None:
    sheet, plan = analysis.design.sheet, analysis.plan
    results.write_forces(analysis)
    give_outputs(analysis)
    buckling = Buckling(analysis, design)
    strength = Strength(analysis, buckling)
    strength.check()
    buckling.check()
    results.write_bars(strength)
    results.list_pieces(strength)
    results.write_geometry(analysis)
    movements = check_deflections(analysis, design.limits)
    design.finish(analysis, buckling.members)
    check_anchors(sheet, list(results.lifts_of(analysis)), analysis.frame.anchor_resistance)
    note_open_points(strength)

    bars = range(len(plan.bars))
    ratios = [results.governing(strength, bar)[0] for bar in bars]
    sheet.figures += [
        FrameFigure(plan, ratios, [strength.passes(bar) for bar in bars]),
        FrameLoads(analysis.actions),
        FrameDiagrams(
            plan, analysis.solution.forces, analysis.states, movements.solution, movements.shown
        ),
    ]
