"""A brace under any norm: its force by combination, and the bar's checks."""

from collections.abc import Callable, Sequence
from functools import partial
from math import dist, inf, isclose

from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.brace_inputs import BraceInputs, Foot, Role
from norms.elements.members.checks.bracing_figures import BraceFigure
from norms.elements.members.checks.rules import UTILISATION
from norms.elements.members.checks.single_forces import (
    Combine,
    Derived,
    Effect,
    Summed,
    combined,
    largest_by_case,
)
from norms.loads.combinations import ENVELOPES, combination, enveloped, family
from norms.mechanics.sections import Section
from norms.schema.fields import Items, Label
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Piece, PointKind, Sheet
from norms.sheet.recording import note, open_point, part, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import (
    FORCE,
    Amount,
    Area,
    Ratio,
    Size,
    Span,
)

ROLE = Label(N_("Type of brace"), N_("What it holds sets its force."))
LOAD_COUNT = Items(0, 50, N_("Load"))
MORE_BRACING = N_("Add more bracing.")
_LEFT_BY_USUAL_HOLES = 0.7
_OUTPUTS = (("1", N_("Tension"), 1), ("2", N_("Compression"), -1))
GROUP, TITLE = N_("Wind and earthquake"), N_("Brace")


@formula("A_n", N_("Net area"))
def area_at_holes(b: Size, h: Size, d: Size) -> Area:
    return b * (h - d)


@formula("eta", UTILISATION)
def spacing_ratio(s: Span, s_max: Span) -> Ratio:
    return s / s_max


def check_brace(
    sheet: Sheet,
    brace: BraceInputs,
    section: Section,
    combine: Combine,
    checks: Callable[[Axial], AxialChecks],
) -> float | None:
    """Returns the net area. `section` is the size in service, and `checks` are the norm's own."""
    role = brace.role
    with part(sheet, "loads", N_("Loads")):
        length, net = role.length(), _net_area(brace, section)
        effects = [effect for load in brace.loads for effect in load.effects(role)]
        sums = combined(sheet, effects, combine) if brace.loads else []
    # A net area belongs to one section, so sizing may not change that.
    size, path = brace.section, () if brace.net_area else ("section",)
    sheet.pieces = [Piece("", size.b, size.h, length, role.count, path)]
    force, label = 0.0, ""
    if sums:
        states = [Derived(each.combination, (), force=partial(role.force, each)) for each in sums]
        for pushed in (False, True) if role.is_compressed else (False,):
            bar = Axial(section, pushed, length, net_area=net)
            checks(bar).check(sheet, states)
        worst = max(states, key=lambda state: state.net_axial)
        force, label = worst.net_axial, worst.combination.label
        sheet.results["force"] = force
        sheet.outputs = {
            key: Output(title, partial(_carried, role, effects, sense), is_support=False)
            for key, title, sense in _OUTPUTS[: 1 + role.is_compressed]
        }
        sheet.outputs |= {foot.key: _foot(foot, effects) for foot in role.feet()}
        joints = N_("Each end's connection must take {force} ({combination}).")
        note(NoteKind.REQUIREMENT, joints(force=Amount(force, FORCE), combination=label))
        note_whole_section(sheet, net, "hole")
    role.check(sheet, section, sums)
    sheet.figures.append(BraceFigure(role.sketch(), section, force, label))
    return net


def _net_area(brace: BraceInputs, section: Section) -> float | None:
    """The least of the one given and of what the holes leave. Writes its steps."""
    given, hole, size = brace.net_area, brace.hole, (brace.section.b, brace.section.h)
    samples = [each for each in brace.sample_areas if isclose(given or 0, each[2], rel_tol=1e-4)]
    if hole is None and samples and not any(dist(size, each[:2]) < 0.1 for each in samples):
        b, h, area = samples[0]
        hole = h - area / b
        stale = N_("The net area is still the sample of another section. Give the holes instead.")
        open_point(PointKind.SAMPLE, stale, field="net_area")
    if hole is None:
        return given
    # The size in service may be a little less than the nominal one, which the hole fits in.
    return min(area_at_holes(section.b, section.h, min(hole, 0.99 * section.h)), given or inf)


def note_whole_section(sheet: Sheet, net_area: float | None, field: str) -> None:
    """Notes that the whole section was taken.

    With no net area, opens a point if usual holes would fail a check in tension.
    """
    if net_area is not None:
        return
    whole = N_("No net area is given, so tension takes the whole section.")
    pulled = (check.ratio or 0 for check in sheet.checks if check.key.endswith("tension"))
    if max(pulled, default=0) > _LEFT_BY_USUAL_HOLES:
        open_point(PointKind.UNCHECKED, whole, field=field)
    else:
        note(NoteKind.ASSUMPTION, whole)


def _foot(foot: Foot, effects: Sequence[Effect]) -> Output:
    def forces() -> list[CaseForce]:
        found = []
        for load in enveloped(largest_by_case(effects, foot.of, signed=False)):
            case = ENVELOPES.get(family(load.case), load.case)
            senses = () if load.value < 0 else (1,) if case in ("D", "T") else (1, -1)
            found += [
                CaseForce(case, sense * share * load.value, load.long_term, component=component)
                for component, share in ((Component.MAIN, foot.down), (Component.SIDE, foot.side))
                for sense in senses
                if share
            ]
        return found

    return Output(foot.title, forces, shares_building_load=foot.in_a_roof)


def _carried(role: Role, effects: Sequence[Effect], sense: int) -> list[CaseForce]:
    """The force of each case acting alone, as a tension."""
    found = []
    for symbol in dict.fromkeys(effect.of for effect in effects):
        for load in largest_by_case(effects, symbol, role.one_way and symbol == role.driver):
            alone = Summed(combination({load.case: 1}, ""), [Effect(load.case, symbol, load.value)])
            with unrecorded():
                found.append(load._replace(value=sense * role.force(alone)))
    return found or [CaseForce("D", 0.0)]
