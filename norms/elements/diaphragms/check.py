"""The course of the check of a floor or a roof as a diaphragm."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from math import ceil
from typing import Any, NamedTuple

from pydantic import create_model

from norms.elements.diaphragms import READINGS, forces, inputs
from norms.elements.diaphragms.loads import IN_PLANE, DiaphragmContext
from norms.elements.diaphragms.ratios import (
    FRAMING_NAIL,
    LINE,
    SIDE_WALLS,
    SOLID,
    TABLE_58,
    Candidate,
    Chords,
    Floor,
    size_of,
)
from norms.elements.diaphragms.sheathing import NailedPanels
from norms.elements.hardware.fixings import Fixings
from norms.elements.joints.pieces import SHANK
from norms.elements.kind import Kind, Preset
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
from norms.loads.weather import WeatherSettings
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Piece, PointKind, Sheet, Table
from norms.sheet.recording import Term, note, open_point, part, record, severest, total, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, LINE_LOAD, SPAN, Amount, Force, Ratio


class Clauses(NamedTuple):
    """Those of a norm that has rules for diaphragms."""

    members: str = ""
    shear: str = ""
    deflection: str = ""
    along: str = ""
    across: str = ""


_LONGEST_PIECE = 6000.0  # mm: a longer chord is seldom one piece of sawn timber
_STRONGER = N_("Use a stronger sheathing or more nails, or add a line of wall.")
_LARGER, _CLOSER = N_("Use a larger section."), N_("Use stronger anchors, or bring them closer.")
_DIVIDE = N_("Add a line of wall, or use a stiffer sheathing.")
_SHEAR = Rule("shear", N_("Shear in the sheathing"), _STRONGER)
_NAILING = Rule("nailing", N_("Nailing to an inner line"), N_("Double the nailing there."))
_PROPORTION = Rule("proportion", N_("Proportions"), _DIVIDE, TABLE_58)
_DEFLECTION = Rule("deflection", N_("Deflection"), _DIVIDE)
_SPLICE = Rule("splice", N_("Splices"), N_("Use a stronger splice."))
_ALONG = Rule("anchorage", N_("Anchorage along the walls"), _CLOSER)
_ACROSS = Rule("anchorage_across", N_("Anchorage across the walls"), _CLOSER)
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
    deck, chords = floor.deck, floor.chords
    pulled: list[Candidate] = []
    pushed: list[Candidate] = []
    slender: list[Candidate] = []
    for where, force, free in floor.bars(key):
        bar = Axial(chords.section, True, free, unbraced_b=0, net_area=deck.net_area)
        checks = chords.checks(bar)
        if chords.slenderness:
            slender.append((where, None, partial(chords.slenderness, bar)))
        for loads in floor.sums:
            state = Derived(loads.combination, (), force=partial(_under, force, loads))
            pulled.append((where, loads, partial(checks.tension, state)))
            pushed.append((where, loads, partial(checks.compression, state)))
    names = "tension", "compression", "slenderness"
    for name, title, clause, each in zip(
        names, _BARS[key], chords.clauses, (pulled, pushed, slender), strict=True
    ):
        _check_worst(sheet, Rule(f"{key}_{name}", title, _LARGER, clause), each)


def _under(force: Callable[[float], float], loads: Summed) -> float:
    return force(loads.total(IN_PLANE))


def _check_splices(sheet: Sheet, floor: Floor, clause: str) -> None:
    bars, allowed = floor.bars("chord") + floor.bars("collector"), floor.deck.splice
    if allowed is None and not floor.deck.splice_nails:
        with unrecorded():
            largest = Amount(max(force(floor.load()) for _, force, _ in bars), FORCE)
        spliced = N_("Every splice of a chord or a collector must take {force}.")
        note(NoteKind.REQUIREMENT, spliced(force=largest), clause)
        if floor.deck.lines[-1] > _LONGEST_PIECE:
            unknown = N_("The chords need splices, whose resistance is not given.")
            worst = max(floor.bays, key=lambda bay: bay.length * (2 if bay.open else 1))
            chord = [f"chord {worst.number}"]
            open_point(PointKind.UNCHECKED, unknown, clause, "splice", until_linked=chord)
        return

    def ratio(force: Callable[[float], float]) -> float:
        if allowed:
            return splice_ratio(
                force(floor.load()), engineers("N_adm", inputs.SPLICE, allowed, FORCE)
            )
        count = floor.deck.splice_nails or 0
        lapped = N_(
            "Splice each chord with a lapped piece and {count} nails of {diameter} on each side "
            "of the cut, 20 diameters apart."
        )
        note(NoteKind.REQUIREMENT, lapped(count=count, diameter=Amount(FRAMING_NAIL[0], SHANK)))
        # Two thirds is the least that any of the norms leaves to the nails of a long row.
        nails = total("N_adm", inputs.SPLICE, FORCE, [Term(2 * count // 3, "R", floor.nail_load())])
        return splice_ratio(force(floor.load()), nails)

    candidates = ((where, floor.heaviest, partial(ratio, force)) for where, force, _ in bars)
    _check_worst(sheet, _SPLICE.of(clause), candidates)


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


def _note_defaults(sheet: Sheet, deck: inputs.DiaphragmInputs) -> None:
    note_whole_section(sheet, deck.net_area, "net_area")
    held = N_("Studs or posts hold the chords vertically every {spacing}.")
    note(NoteKind.ASSUMPTION, held(spacing=Amount(deck.chord_restraint, SPAN)))
    if not deck.walls:
        note(NoteKind.ASSUMPTION, N_("Each line of wall is solid from edge to edge."))
    if not deck.openings:
        note(NoteKind.ASSUMPTION, N_("The diaphragm has no opening."))
    deck.sheathing.note_on_a_floor(sheet, deck.lines[-1] * deck.depth)


def _note_open_points(deck: inputs.DiaphragmInputs, clauses: Clauses) -> None:
    left = N_("The load in the other direction, and vertical load on the chords and collectors.")
    note(NoteKind.UNCHECKED, left)
    if deck.openings:
        framing = N_("The framing around the openings, and its ties.")
        open_point(PointKind.UNCHECKED, framing, field="openings")
    if deck.open_end:
        sides = N_("Solid walls must stand under both chords of the open span, all along it.")
        note(NoteKind.REQUIREMENT, sides, clauses.members)
    if deck.double_nailing and len(deck.spans) > 1:
        doubled = N_("On inner lines, each side's sheathing must have its own row of nails.")
        note(NoteKind.REQUIREMENT, doubled)
    if deck.sheathing.proportions.floor and not deck.deflection_limit:
        stiff = N_("Within the proportions of Table 58, the deflection need not be calculated.")
        note(NoteKind.REMARK, stiff, clauses.deflection)


def check_diaphragm(
    sheet: Sheet,
    deck: inputs.DiaphragmInputs,
    settings: WeatherSettings,
    fixings: Fixings,
    chords: Chords,
    clauses: Clauses,
) -> None:
    with part(sheet, "loads", N_("Loads")):
        plan = DiaphragmContext(deck.spans, deck.depth, settings)
        effects = [effect for load in deck.loads for effect in load.effects(plan)]
        sums = combined(sheet, effects, chords.combine)
    # Every force is in proportion to the load, so each duration needs only its heaviest.
    heaviest: dict[str, Summed] = {}
    for each in sorted(sums, key=size_of, reverse=True):
        heaviest.setdefault(each.combination.duration, each)
    floor = Floor(deck, chords, list(heaviest.values()), fixings, settings)
    _write_forces(sheet, floor)
    _check_worst(sheet, _SHEAR.of(clauses.shear), floor.shears())
    _check_worst(sheet, _NAILING.of(clauses.shear), floor.nailings())
    _check_worst(sheet, _PROPORTION, floor.proportions())
    _check_worst(sheet, _DEFLECTION.of(clauses.deflection), floor.deflections())
    for key in _BARS:
        _check_bars(sheet, floor, key)
    _check_splices(sheet, floor, clauses.members)
    _check_worst(sheet, _ALONG.of(clauses.along), floor.anchors())
    whole = N_("The whole load is taken by the anchors of one edge.")
    _check_worst(sheet, _ACROSS.of(clauses.across), [(whole, floor.heaviest, floor.anchors_across)])
    _hand_on(sheet, floor, effects)
    _list_and_draw(sheet, floor)
    _note_defaults(sheet, deck)
    _note_open_points(deck, clauses)


def diaphragm_kind(
    fixings: Fixings,
    open_chords: Callable[[Sheet, Any, Any], Chords],
    timber: Mapping[str, object],
    size: tuple[int, int],
) -> Kind:
    """Makes the kind of a norm that has no rules of its own for it. `size` is a chord's, in mm."""

    def check(sheet: Sheet, deck: inputs.DiaphragmInputs, settings: WeatherSettings) -> None:
        check_diaphragm(
            sheet, deck, settings, fixings, open_chords(sheet, deck, settings), Clauses()
        )

    floor = {
        "material": timber,
        "sheathing": NailedPanels.starter,
        "spans": ["5.4 m"],
        "depth": "4.8 m",
        "loads": [{"wall_height": "2.4 m"}, {"case": "E", "area": "0.3 kN/m2"}],
        "section": {"b": f"{size[0]} mm", "h": f"{size[1]} mm"},
        "anchor_spacing": "100 mm",
    }
    model = create_model("Diaphragm", __base__=inputs.DiaphragmInputs, material=fixings.material)
    return Kind(
        "diaphragm",
        N_("Diaphragm"),
        model,
        check,
        [Preset("diaphragm", N_("Diaphragm"), "DF", N_("Wind and earthquake"), floor)],
    )
