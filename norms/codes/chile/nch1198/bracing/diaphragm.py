"""5.3: a floor or a roof as a diaphragm."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import ceil

from norms.codes.chile.nch1198.axial import Checks
from norms.codes.chile.nch1198.bracing import READINGS
from norms.codes.chile.nch1198.bracing import diaphragm_forces as forces
from norms.codes.chile.nch1198.bracing import diaphragm_inputs as inputs
from norms.codes.chile.nch1198.bracing.brace import OF_THE_MANUAL, note_holes
from norms.codes.chile.nch1198.bracing.diaphragm_loads import IN_PLANE, DiaphragmContext
from norms.codes.chile.nch1198.bracing.diaphragm_ratios import (
    ANCHORAGE,
    LINE,
    SIDE_WALLS,
    SOLID,
    TABLE_58,
    Candidate,
    Floor,
    size_of,
)
from norms.codes.chile.nch1198.lateral.sheathing import Osb, TransverseBoards
from norms.codes.chile.nch1198.member import check_least_size, open_sheet
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.tie import check_net_area
from norms.elements.lateral.construction import engineers
from norms.elements.lateral.outputs import WallShear, sideways
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.brace import note_whole_section
from norms.elements.members.checks.bracing_figures import Box, DiaphragmFigure
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.members.checks.single_forces import (
    Derived,
    Effect,
    Summed,
    combined,
    largest_by_case,
)
from norms.loads.combinations import enveloped, family
from norms.sheet.formula import formula
from norms.sheet.items import Fact, Hardware, NoteKind, Piece, PointKind, Sheet, Table, Topic
from norms.sheet.recording import note, open_point, part, record, severest, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, LINE_LOAD, SPAN, Amount, Force, Ratio

_MEMBERS = "INFOR 5.3.2.2 a"
_LONGEST_PIECE = 6000.0  # mm: a longer chord is seldom one piece of sawn timber
_STRONGER = N_("Use a stronger sheathing or more nails, or add a line of wall.")
_LARGER, _CLOSER = N_("Use a larger section."), N_("Use stronger anchors, or bring them closer.")
_DIVIDE = N_("Add a line of wall, or use a stiffer sheathing.")
_SHEAR = Rule("shear", N_("Shear in the sheathing"), _STRONGER, "INFOR 5.3.5.1")
_NAILING = Rule(
    "nailing", N_("Nailing to an inner line"), N_("Double the nailing there."), _SHEAR.clause
)
_PROPORTION = Rule("proportion", N_("Proportions"), _DIVIDE, TABLE_58)
_DEFLECTION = Rule("deflection", N_("Deflection"), _DIVIDE, "INFOR 5.3.4")
_SPLICE = Rule("splice", N_("Splices"), N_("Use a stronger splice."), _MEMBERS)
_ALONG = Rule("anchorage", N_("Anchorage along the walls"), _CLOSER, f"{ANCHORAGE} b")
_ACROSS = Rule("anchorage_across", N_("Anchorage across the walls"), _CLOSER, f"{ANCHORAGE} c")
_BARS = {
    "chord": (N_("Chord in tension"), N_("Chord in compression"), N_("Slenderness of a chord")),
    "collector": (
        N_("Collector in tension"),
        N_("Collector in compression"),
        N_("Slenderness of a collector"),
    ),
}


@formula("eta", UTILISATION)
def splice_ratio(N: Force, N_adm: Force) -> Ratio:
    return N / N_adm


def _check_worst(sheet: Sheet, rule: Rule, candidates: Iterable[Candidate]) -> None:
    if listed := list(candidates):
        where, loads, ratio = severest(listed, lambda candidate: candidate[2]())
        with rule.on(sheet) as verdict:
            verdict.combination = loads.combination.label if loads else None
            note(NoteKind.REMARK, joined(" · ", rule.title, where))
            verdict.rate(ratio())


def _check_bars(sheet: Sheet, floor: Floor, key: str) -> None:
    deck, timber = floor.deck, floor.timber
    pulled: list[Candidate] = []
    pushed: list[Candidate] = []
    slender: list[Candidate] = []
    for where, force, free in floor.bars(key):
        bar = Axial(timber.section, True, free, unbraced_b=0, net_area=deck.net_area)
        checks = Checks(bar, timber, deck.holes)
        slender.append((where, None, partial(checks.slenderness_ratio, 200, N_("Brace"))))
        for loads in floor.sums:
            state = Derived(loads.combination, (), force=partial(_under, force, loads))
            pulled.append((where, loads, partial(checks.tension, state)))
            pushed.append((where, loads, partial(checks.compression, state)))
    clauses = timber.cited("3.6.1"), timber.cited("3.3.2"), "INFOR 3.3.1 b"
    names = "tension", "compression", "slenderness"
    for name, title, clause, each in zip(
        names, _BARS[key], clauses, (pulled, pushed, slender), strict=True
    ):
        _check_worst(sheet, Rule(f"{key}_{name}", title, _LARGER, clause), each)


def _under(force: Callable[[float], float], loads: Summed) -> float:
    return force(loads.total(IN_PLANE))


def _check_splices(sheet: Sheet, floor: Floor) -> None:
    bars, allowed = floor.bars("chord") + floor.bars("collector"), floor.deck.splice
    if allowed is None:
        with unrecorded():
            largest = Amount(max(force(floor.load()) for _, force, _ in bars), FORCE)
        spliced = N_("Every splice of a chord or a collector must take {force}.")
        note(NoteKind.REQUIREMENT, spliced(force=largest), _MEMBERS)
        if floor.deck.lines[-1] > _LONGEST_PIECE:
            unknown = N_("The chords need splices, whose resistance is not given.")
            worst = max(floor.bays, key=lambda bay: bay.length * (2 if bay.open else 1))
            chord = [f"chord {worst.number}"]
            open_point(PointKind.UNCHECKED, unknown, _MEMBERS, "splice", until_linked=chord)
        return

    def ratio(force: Callable[[float], float]) -> float:
        return splice_ratio(force(floor.load()), engineers("N_adm", inputs.SPLICE, allowed, FORCE))

    candidates = ((where, floor.heaviest, partial(ratio, force)) for where, force, _ in bars)
    _check_worst(sheet, _SPLICE, candidates)


def _write_forces(sheet: Sheet, floor: Floor) -> None:
    depth = floor.deck.depth
    with unrecorded():
        q = floor.load()
        spans = tuple(
            (
                bay.number,
                Amount(bay.shear(q, 0), FORCE),
                Amount(bay.shear(q, 0) / depth, LINE_LOAD),
                Amount(floor.chord(bay, q), FORCE),
            )
            for bay in floor.bays
        )
        lines = tuple(
            (
                line.number,
                joined(
                    "; ", *(joined(" – ", Amount(a, SPAN), Amount(b, SPAN)) for a, b in line.walls)
                ),
                Amount(line.reaction(q), FORCE),
                Amount(line.collector(q), FORCE),
            )
            for line in floor.lines
        )
    with part(sheet, "forces", N_("Forces in the diaphragm")):
        floor.load()
        if len(floor.bays) > 1:
            record(READINGS["spans"])
        headings = (
            N_("Span no."),
            N_("Shear force"),
            N_("Shear per length"),
            forces.chord_force.title,
        )
        record(Table(N_("Each span"), headings, spans))
        titles = (
            N_("Line"),
            N_("Walls"),
            N_("Force on the line of wall"),
            forces.collector_force.title,
        )
        record(Table(N_("Lines of wall"), titles, lines))


def _hand_on(sheet: Sheet, floor: Floor, effects: Sequence[Effect]) -> None:
    loads: dict[str, float] = {}
    for load in enveloped(largest_by_case(effects, IN_PLANE, signed=False)):
        loads[family(load.case)] = loads.get(family(load.case), 0.0) + max(load.value, 0.0)

    counted = all(load.is_in_a_system for load in floor.deck.loads)

    def by_case(force: Callable[[float], float]) -> dict[str, float]:
        with unrecorded():
            return {case: force(q) for case, q in loads.items()}

    for line in floor.lines:
        title, shears = LINE(number=line.number), by_case(line.reaction)
        sheet.outputs[f"line {line.number}"] = WallShear.of(
            title, shears, line.wall_length, counted
        )
        if line.longest_gap >= SOLID:
            title = N_("Collector of line {number}")(number=line.number)
            sheet.outputs[f"collector {line.number}"] = sideways(title, by_case(line.collector))
    for bay in floor.bays:
        title, chord = N_("Chord of span {number}")(number=bay.number), partial(floor.chord, bay)
        sheet.outputs[f"chord {bay.number}"] = sideways(title, by_case(chord))
        if bay.open:
            sheet.outputs["side"] = WallShear.of(SIDE_WALLS, by_case(chord), bay.length, counted)


def _list_and_draw(sheet: Sheet, floor: Floor) -> None:
    deck, length = floor.deck, floor.deck.lines[-1]
    # A net area belongs to one section, so sizing may not change that.
    size, path = (deck.section.b, deck.section.h), () if deck.net_area else ("section",)
    sheet.pieces = [Piece(N_("Chords"), *size, length, 2, path)]
    if count := len(floor.bars("collector")):
        sheet.pieces.append(Piece(N_("Collectors"), *size, deck.depth, count, path))
    walls = [length, length, *(line.wall_length for line in floor.lines)]
    anchors = sum(ceil(each / deck.anchor_spacing) + 1 for each in walls)
    sheet.hardware = [Hardware(N_("Anchors of the diaphragm"), anchors, "diaphragm_anchor")]
    figure = DiaphragmFigure(
        deck.lines,
        deck.depth,
        [deck.walls_on(index) for index in range(len(deck.lines))],
        [Box(each.x, each.y, each.x + each.length, each.y + each.width) for each in deck.openings],
        deck.sheathing.drawn().covering,
        size_of(floor.heaviest),
        floor.heaviest.combination.label,
    )
    sheet.figures.append(figure)


def _note_defaults(sheet: Sheet, deck: inputs.Diaphragm) -> None:
    note_whole_section(sheet, deck.net_area, "net_area")
    note_holes(deck.holes)
    held = N_("Studs or posts hold the chords vertically every {spacing}.")
    note(NoteKind.ASSUMPTION, held(spacing=Amount(deck.chord_restraint, SPAN)))
    if not deck.walls:
        note(NoteKind.ASSUMPTION, N_("Each line of wall is solid from edge to edge."))
    if not deck.openings:
        note(NoteKind.ASSUMPTION, N_("The diaphragm has no opening."))
    if isinstance(deck.sheathing, TransverseBoards):
        spacing = deck.sheathing.stud_spacing
        sheet.facts.append(Fact(Topic.JOIST_SPACING, spacing, "sheathing.stud_spacing"))


def _note_open_points(deck: inputs.Diaphragm) -> None:
    left = N_("The load in the other direction, and vertical load on the chords and collectors.")
    note(NoteKind.UNCHECKED, left)
    if deck.openings:
        framing = N_("The framing around the openings, and its ties.")
        open_point(PointKind.UNCHECKED, framing, field="openings")
    if deck.open_end:
        sides = N_("Solid walls must stand under both chords of the open span, all along it.")
        note(NoteKind.REQUIREMENT, sides, _MEMBERS)
    if deck.double_nailing and len(deck.spans) > 1:
        doubled = N_("On inner lines, each side's sheathing must have its own row of nails.")
        note(NoteKind.REQUIREMENT, doubled)
    if deck.sheathing.proportions.floor and not deck.deflection_limit:
        stiff = N_("Within the proportions of Table 58, the deflection need not be calculated.")
        note(NoteKind.REMARK, stiff, "INFOR 5.3.4")
    if isinstance(deck.sheathing, Osb):
        walls = N_("The OSB values are for walls. Confirm that they hold for a floor or a roof.")
        open_point(PointKind.UNCHECKED, walls, field="sheathing")


def check_diaphragm(sheet: Sheet, deck: inputs.Diaphragm, settings: ChileanSettings) -> None:
    nominal = deck.section.shape()
    timber, loading = open_sheet(sheet, settings, deck.material, nominal, False)
    note(NoteKind.SOURCE, OF_THE_MANUAL, "INFOR 5.3")
    if sheet.material is None:
        return
    with part(sheet, "loads", N_("Loads")):
        plan = DiaphragmContext(deck.spans, deck.depth, settings)
        effects = [effect for load in deck.loads for effect in load.effects(plan)]
        sums = combined(sheet, effects, loading.combinations)
    # Every force is in proportion to the load, so each duration needs only its heaviest.
    heaviest: dict[str, Summed] = {}
    for each in sorted(sums, key=size_of, reverse=True):
        heaviest.setdefault(each.combination.duration, each)
    floor = Floor(deck, timber, list(heaviest.values()))
    _write_forces(sheet, floor)
    _check_worst(sheet, _SHEAR, floor.shears())
    _check_worst(sheet, _NAILING, floor.nailings())
    _check_worst(sheet, _PROPORTION, floor.proportions())
    _check_worst(sheet, _DEFLECTION, floor.deflections())
    for key in _BARS:
        _check_bars(sheet, floor, key)
    _check_splices(sheet, floor)
    _check_worst(sheet, _ALONG, floor.anchors())
    whole = N_("The whole load is taken by the anchors of one edge.")
    _check_worst(sheet, _ACROSS, [(whole, floor.heaviest, floor.anchors_across)])
    if deck.net_area:
        check_net_area(sheet, deck.net_area, timber.section)
    check_least_size(sheet, nominal)
    _hand_on(sheet, floor, effects)
    _list_and_draw(sheet, floor)
    _note_defaults(sheet, deck)
    _note_open_points(deck)
