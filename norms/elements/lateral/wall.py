"""The course of a shear wall's check, which every norm fills with its own rules."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil

from norms.elements.lateral.chords import chord_loads, compression, uplift
from norms.elements.lateral.construction import (
    Rating,
    engineers,
    rated,
    shear_ratio,
    unit_shear,
)
from norms.elements.lateral.figures import WallFigure
from norms.elements.lateral.layout import check_storeys, is_stocky
from norms.elements.lateral.loads_above import add_overhead, add_site_snow
from norms.elements.lateral.outputs import (
    ChordForce,
    ChordLoad,
    InSystem,
    SillShear,
    both_senses,
    either_way,
    sideways,
)
from norms.elements.lateral.plan import Extent
from norms.elements.lateral.rules import Rules
from norms.elements.lateral.wall_above import note_mismatches, take_shear_from_above
from norms.elements.lateral.wall_cases import Envelope, Gathered
from norms.elements.lateral.wall_inputs import SAMPLE_ANCHORS, SAMPLE_HOLD_DOWNS, WallInputs
from norms.elements.lateral.wall_loads import strip_load
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.loads.combinations import ENVELOPES, Combination, in_order
from norms.loads.weather import WeatherSettings
from norms.sheet.forces import CaseForce, Component, Output
from norms.sheet.formula import formula
from norms.sheet.items import Fact, Hardware, Lookup, Note, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import (
    OutsideNorm,
    Term,
    look_up,
    note,
    open_point,
    part,
    record,
    total,
    unrecorded,
)
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    AREA_LOAD,
    FORCE,
    RATIO,
    SPAN,
    Amount,
    Force,
    Measure,
    PerArea,
    PerLength,
    Ratio,
    Span,
)

_LONGER = N_("Lengthen the solid panels, or use a stronger construction.")
_CLOSER = N_("Bring the anchors closer, or use stronger ones.")
_PROPORTIONS = Rule("proportions", N_("Height to length"), _LONGER)
_LOADS = Rule("loads", N_("Loads"), N_("Link a wall of the lateral system, or type its shear."))
_SHEAR = Rule("shear", N_("Shear"), _LONGER)
HOLD_DOWN = Rule("hold_down", N_("Hold-down"), N_("Use a stronger hold-down, or a longer wall."))
ANCHORS = Rule("anchors", N_("Sill anchors"), _CLOSER)
_ACROSS = Rule("anchors_across", N_("Sill anchors, across the wall"), _CLOSER)
_ON_ANCHOR = N_("Force on one anchor")


@formula("Z", _ON_ANCHOR)
def anchor_force(v: PerLength, L: Span, n: Ratio) -> Force:
    return v * L / n


@formula("Z", _ON_ANCHOR)
def anchor_force_across(p: PerArea, h: Span, L: Span, n: Ratio) -> Force:
    return p * h / 2 * L / n


@formula("eta", UTILISATION)
def fixing_ratio(F: Force, R: Force) -> Ratio:
    return max(F / R, 0)


@dataclass(frozen=True)
class Wall:
    """`panels` are those that resist, with their anchors. Loads are by family, unfactored."""

    inputs: WallInputs
    rating: Rating
    panels: Mapping[Extent, int]
    shears: Mapping[str, float]
    pressures: Mapping[str, float]
    chords: Mapping[str, ChordLoad]
    combinations: Sequence[Combination]
    systems: Sequence[InSystem]

    @property
    def length(self) -> float:
        with unrecorded():
            return sum(self.rating.counted(self.inputs.height, each.length) for each in self.panels)

    def worst(self, effect: Callable[[Combination], float]) -> Combination:
        with unrecorded():
            return max(self.combinations, key=effect)

    def shear(self, combination: Combination) -> float:
        return _combined("V", N_("Design shear"), FORCE, self.shears, combination)

    def unit_shear(self, shear: float) -> float:
        return unit_shear.named("v", L="L_e")(shear, self.length)

    def on_anchor(self, shear: float) -> float:
        panel, count = max(self.panels.items(), key=lambda item: item[0].length / item[1])
        along = self.unit_shear(shear)
        row = N_("In the panel where they stand farthest apart")
        anchors = look_up(Lookup("n", N_("Anchors"), count, RATIO, "", row))
        return anchor_force(along, panel.length, anchors)

    def across_anchor(self, pressure: float) -> float:
        """The panels' anchors also take the pressure on the openings."""
        given = self.inputs
        return anchor_force_across(pressure, given.height, given.length, sum(self.panels.values()))


def _combined(
    symbol: str, title: Text, measure: Measure, by_case: Mapping[str, float], of: Combination
) -> float:
    terms = [Term(abs(of.factor(case)), f"{symbol}_{case}", v) for case, v in by_case.items()]
    return total(symbol, title, measure, [term for term in terms if term.factor], of.clause)


def _largest(loads: Envelope) -> dict[str, float]:
    return {name: loads.range(name)[1] for name in in_order(loads.families)}


def check_wall(
    sheet: Sheet, inputs: WallInputs, settings: WeatherSettings, rules: Rules
) -> Wall | None:
    """Checks a shear wall. None if no panel resists or no shear acts. The sheet then fails."""
    sheet.section = joined(" × ", Amount(inputs.length, SPAN), Amount(inputs.height, SPAN))
    rating = rated(sheet, "construction", inputs.construction, settings)
    if rating is None:
        return None
    panels = {
        panel: max(2, ceil(round(panel.length / inputs.anchor_spacing, 9)))
        for panel in _check_proportions(sheet, inputs, rating, rules.slenderness_clause)
    }
    wall, forces = None, (0.0, 0.0, 0.0)
    try:
        with part(sheet, "loads", N_("Loads")):
            loads = _gather(inputs, settings)
    except OutsideNorm as outside:
        with _LOADS.on(sheet) as verdict:
            verdict.require(False, outside.reason)
    else:
        if panels:
            wall = _analyse(sheet, inputs, rating, panels, loads, rules)
            forces = _check_strength(sheet, wall, rules)
            check_storeys(sheet, [rating], loads.storeys)
            if not inputs.sheathing_only:
                _give_forces(sheet, wall, loads)
    sheet.facts.append(Fact(Topic.STOREY_HEIGHT, inputs.height, "height"))
    sheet.figures.append(
        WallFigure(inputs.length, inputs.height, rating.sketch, inputs.gaps, panels, *forces)
    )
    return wall


def _check_proportions(
    sheet: Sheet, inputs: WallInputs, rating: Rating, clause: str
) -> list[Extent]:
    panels = [each for each in inputs.solid if is_stocky(inputs.height, each.length, rating)]
    shortest = Amount(inputs.height / rating.slenderness, SPAN)
    if panels and len(panels) < len(inputs.solid):
        ignored = N_("The panels shorter than {length} are not counted.")
        note(NoteKind.ASSUMPTION, ignored(length=shortest), clause)
    with _PROPORTIONS.of(clause).on(sheet) as verdict:
        need = N_(
            "A panel resists only if its height is at most {ratio} times its length: {length}."
        )
        verdict.require(bool(panels), need(ratio=rating.slenderness, length=shortest))
    return panels


def _gather(inputs: WallInputs, settings: WeatherSettings) -> Gathered:
    loads = Gathered(settings, inputs.length)
    if not inputs.sheathing_only:
        weight = inputs.own_weight.surface_load(settings).value
        own = strip_load.named("w_D_i", N_("Own weight"), q="q_D", b="h")(weight, inputs.height)
        loads.lines.add("D", own)
    for load in inputs.loads:
        load.apply(loads)
    if not loads.shears.families:
        raise OutsideNorm(N_("No shear acts on the wall."))
    if inputs.sheathing_only:
        return loads
    take_shear_from_above(loads)
    add_site_snow(loads, inputs.no_snow)
    add_overhead(loads, inputs.roof_width)
    return loads


def _analyse(
    sheet: Sheet,
    inputs: WallInputs,
    rating: Rating,
    panels: Mapping[Extent, int],
    loads: Gathered,
    rules: Rules,
) -> Wall:
    shears = _largest(loads.shears)
    title = N_("Length that resists") if inputs.sheathing_only else N_("Forces in the chords")
    with part(sheet, "chords", title):
        shares = (rating.counted(inputs.height, each.length) / each.length for each in panels)
        terms = [
            Term(round(share, 9), f"L_{n}", panel.length)
            for n, (panel, share) in enumerate(zip(panels, shares, strict=True), 1)
        ]
        resisting = total("L_e", N_("Length that resists"), SPAN, terms, rules.strength_clause)
        if loads.above:
            upper = N_("Ga and Na are the chord forces of {walls}, above.")
            note(NoteKind.REMARK, upper(walls=tuple(loads.above)))
        chords = dict.fromkeys(("D", *shears), ChordLoad())
        if not inputs.sheathing_only:
            chords = chord_loads(
                loads, shears, list(panels), inputs.length, inputs.height, resisting
            )
    pressures = _largest(loads.pressures)
    cases = Cases(frozenset({*chords, *pressures}), loads.long_term)
    combinations = rules.combinations(cases, loads.settings)
    sheet.combinations = tuple((each.label, each.clause) for each in combinations)
    wall = Wall(inputs, rating, panels, shears, pressures, chords, combinations, loads.systems)
    note_mismatches(loads, rating, list(panels), inputs.height)
    return wall


def _check_strength(sheet: Sheet, wall: Wall, rules: Rules) -> tuple[float, float, float]:
    """Returns the largest shear, uplift and compression."""
    inputs, clause = wall.inputs, rules.chord_clause
    with _SHEAR.of(rules.strength_clause).on(sheet) as verdict:
        sheared = wall.worst(wall.shear)
        shear, verdict.combination = wall.shear(sheared), sheared.label
        verdict.rate(shear_ratio(wall.unit_shear(shear), wall.rating.capacity))

    if inputs.sheathing_only:
        rest = N_(
            "The chords, hold-downs and anchors of a wall that is checked only for its sheathing."
        )
        open_point(PointKind.UNCHECKED, rest, until_linked=("chord",))
        sheet.results["forces"] = {"shear": shear}
        return shear, 0.0, 0.0

    def lifts(combination: Combination) -> float:
        return uplift(wall.chords, combination, clause)

    def presses(combination: Combination) -> float:
        return compression(wall.chords, combination, clause)

    def along(combination: Combination) -> float:
        return wall.on_anchor(wall.shear(combination))

    def across(combination: Combination) -> float:
        return wall.across_anchor(
            _combined("p", N_("Pressure"), AREA_LOAD, wall.pressures, combination)
        )

    lifted = check_fixing(sheet, HOLD_DOWN.of(clause), wall, lifts, "T", "hold_down")
    anchored = check_fixing(sheet, ANCHORS.of(rules.anchor_clause), wall, along, "Z", "anchor")
    if wall.pressures:
        rule = _ACROSS.of(rules.anchor_clause)
        check_fixing(sheet, rule, wall, across, "Z", "anchor_across")
    pressed = wall.worst(presses)
    with part(sheet, "compression", joined(", ", N_("Compression of a chord"), pressed.label)):
        pushed = presses(pressed)
    chords = N_("The chords as members. Link a column to them.")
    open_point(PointKind.UNCHECKED, chords, until_linked=("chord",))
    note(NoteKind.UNCHECKED, N_("The studs under vertical load and under pressure on the face."))
    apart = N_("The sill's anchors must stand at most {spacing} apart.")
    note(NoteKind.REQUIREMENT, apart(spacing=Amount(inputs.anchor_spacing, SPAN)))
    note(
        NoteKind.REQUIREMENT,
        N_("Each wall must be tied to the floor or roof over it, and anchored below."),
    )
    lifted = max(lifted, 0.0)
    sheet.results["forces"] = {
        "shear": shear,
        "uplift": lifted,
        "compression": pushed,
        "anchor": anchored,
    }
    sheet.hardware.append(Hardware(N_("Sill anchor"), sum(wall.panels.values()), "sill_anchor"))
    if wall.rating.order:
        sheet.hardware += wall.rating.order(inputs.length * inputs.height)
    if lifted or inputs.hold_down:
        sheet.hardware.append(Hardware(HOLD_DOWN.title, 2 * len(wall.panels), "hold_down"))
    return shear, lifted, pushed


def _fixings(wall: WallInputs) -> dict[str, tuple[float | None, str, Sequence[str]]]:
    """By field: the resistance, the output that a joint would take, and the samples."""
    return {
        "hold_down": (wall.hold_down, "hold-down", SAMPLE_HOLD_DOWNS),
        "anchor": (wall.anchor, "anchor", SAMPLE_ANCHORS),
        "anchor_across": (wall.anchor_across, "anchor across", SAMPLE_ANCHORS),
    }


def check_fixing(
    sheet: Sheet,
    rule: Rule,
    wall: Wall,
    effect: Callable[[Combination], float],
    symbol: str,
    field: str,
    again: tuple[Text, Note] | None = None,
) -> float:
    """Checks a wall's fixing.

    With no resistance given, the force is found and the fixing is an open point. `field` is the
    input that holds the resistance. `again` names a fixing that another rule has checked already,
    and says why this one does too.
    """
    fixing, notes = (again[0], again[1:]) if again else (rule.title, ())
    combination = wall.worst(effect)
    resistance, output, samples = _fixings(wall.inputs)[field]
    if resistance is None:
        with part(sheet, rule.key, joined(", ", rule.title, combination.label)):
            force = effect(combination)
            for each in notes:
                record(each)
        if force > 0:
            left = N_("{fixing}: each must resist {force}. Give its resistance, or link a joint.")
            note(
                NoteKind.UNCHECKED,
                left(
                    fixing=joined(", ", fixing, rule.title) if again else fixing,
                    force=Amount(force, FORCE),
                ),
            )
            unknown = N_("{fixing}: its resistance is not given, and no joint checks it.")
            open_point(
                PointKind.UNCHECKED, unknown(fixing=fixing), field=field, until_linked=(output,)
            )
        return force
    with rule.on(sheet) as verdict:
        force, verdict.combination = effect(combination), combination.label
        title = N_("{fixing}, resistance")(fixing=fixing)
        given = engineers("R", title, resistance, FORCE, samples, field)
        verdict.rate(fixing_ratio.named("eta", F=symbol)(force, given))
        for each in notes:
            record(each)
    return force


def _give_forces(sheet: Sheet, wall: Wall, loads: Gathered) -> None:
    chords, long_term = wall.chords, loads.long_term
    ranges = {name: (c.least - c.turning, c.most + c.turning) for name, c in chords.items()}
    dead = ranges.pop("D")
    variable = [f._replace(long_term=long_term and f.case == "L") for f in both_senses(ranges)]

    def chord(title: Text, forces: list[CaseForce], is_support: bool) -> ChordForce:
        lengths = [panel.length for panel in wall.panels]
        return ChordForce(
            title,
            lambda: forces,
            is_support=is_support,
            loads=chords,
            shears=wall.shears,
            panel_lengths=lengths,
            storeys=1 + max((each.storeys for each in loads.above.values()), default=0),
            is_counted=loads.is_counted,
        )

    def anchor(title: Text, loads: Mapping[str, float], on: Callable[[float], float]) -> Output:
        with unrecorded():
            return sideways(title, {case: on(value) for case, value in loads.items()})

    pulls = [force._replace(value=-force.value) for force in [CaseForce("D", dead[0]), *variable]]
    # The chord hands on its largest dead load. What lifts it also lifts the part that is not sure.
    lifted = [
        force._replace(value=force.value - (dead[1] - dead[0]))
        if force.value < 0 and force.case in (ENVELOPES["W"], ENVELOPES["E"])
        else force
        for force in variable
    ]
    sheet.outputs |= {
        "chord": chord(N_("Chord, pushing down"), [CaseForce("D", dead[1]), *lifted], True),
        "hold-down": chord(N_("Hold-down, pulling up"), pulls, False),
        "anchor": anchor(N_("Sill anchor"), wall.shears, wall.on_anchor),
        "sill": SillShear(
            N_("Sill, along the wall"),
            partial(either_way, wall.shears, Component.SIDE),
            counted=loads.is_counted,
        ),
    }
    if wall.pressures:
        sheet.outputs["anchor across"] = anchor(_ACROSS.title, wall.pressures, wall.across_anchor)
