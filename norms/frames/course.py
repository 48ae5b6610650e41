"""The course of a frame's check, which every norm fills with its clauses."""

from norms.frames import results
from norms.frames.analysis import Analysis
from norms.frames.buckling import Buckling
from norms.frames.deflection import check_deflections
from norms.frames.design import FrameDesign
from norms.frames.figure import FrameDiagrams, FrameFigure, FrameLoads
from norms.frames.leftovers import say_what_is_left
from norms.frames.outputs import give_outputs
from norms.frames.plan import size_of
from norms.frames.strength import Strength
from norms.inputs.weather import WeatherSettings
from norms.members.anchorage import check_anchors
from norms.members.rules import Rule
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
    check_anchors(sheet, list(results.lifts_of(analysis)), analysis.frame.anchor_resistance)
    say_what_is_left(strength)

    bars = range(len(plan.bars))
    ratios = [results.governing(strength, bar)[0] for bar in bars]
    sheet.figures += [
        FrameFigure(plan, ratios, [strength.passes(bar) for bar in bars]),
        FrameLoads(analysis.actions),
        FrameDiagrams(
            plan, analysis.solution.forces, analysis.states, movements.solution, movements.shown
        ),
    ]
