"""From a member's inputs to its forces, with the sheet's part on loads."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import cos
from typing import NamedTuple

from norms.elements.members.checks.plies import list_ply_nails
from norms.elements.members.checks.roofs import snow_on_beam, snow_on_deck
from norms.elements.members.forces.beam import BeamDemands, share_along_h
from norms.elements.members.forces.beam_outputs import support_outputs
from norms.elements.members.forces.load_tables import write_beam_loads
from norms.elements.members.forces.rafters import along_the_slope
from norms.elements.members.forces.supports import write_reactions
from norms.elements.members.inputs.beam import ASSUMED_BEARING, BeamInputs
from norms.elements.members.inputs.beam_loads import BeamContext, line_load, line_load_from_plan
from norms.elements.members.inputs.decking import DeckingInputs
from norms.elements.sections import Circle, Rectangle
from norms.loads.combinations import ENVELOPES, Combination, family, is_alternative
from norms.loads.sources import Exposure, SurfaceLoad
from norms.loads.weather import WeatherSettings
from norms.mechanics.sections import Section, own_weight
from norms.mechanics.solvers.beam import Action, Layout
from norms.sheet.items import Fact, NoteKind, Piece, PointKind, Sheet, Topic
from norms.sheet.recording import note, open_point, part, product
from norms.sheet.text import N_
from norms.sheet.units import LINE_LOAD

STRIP = 1000.0
_STABLE_ALONE = 3.0  # depth over width, up to which E.010 5.4.1 asks only that the ends be held
LOADS, OWN_WEIGHT = N_("Loads"), N_("Own weight")


class Cases(NamedTuple):
    """The cases that act on a member, and whether any of its live load is long-term."""

    names: frozenset[str]
    long_term: bool


@dataclass(frozen=True)
class Loading:
    """What a norm brings to the loads. Both functions write on the open sheet."""

    sheet: Sheet
    settings: WeatherSettings
    unit_weight: Callable[[], float]
    combinations: Callable[[Cases], Sequence[Combination]]

    def beam(
        self,
        beam: BeamInputs,
        section: Section,
        reduced: Callable[[SurfaceLoad, float], float] = lambda load, width: load.value,
        one_piece: bool = True,
    ) -> BeamDemands:
        layout, exposure = beam.layout, Exposure(beam.own_pitch, beam.loads)
        context = BeamContext(
            layout.length,
            beam.spacing,
            self.settings,
            reduced,
            layout,
            beam.slope,
            exposure,
            beam.tilt,
            section if one_piece else None,
            beam.seated,
            beam.corner,
        )
        with part(self.sheet, "loads", LOADS):
            loaded = [(load, load.actions(context)) for load in beam.loads]
            actions = [action for _, own in loaded for action in own]
            actions += snow_on_beam(beam, loaded, context)
            self.sheet.facts += _weight_carried(beam, actions)
            _doubt_the_deck(beam, section, actions)
            if beam.slope:
                layout, actions = along_the_slope(layout, actions, beam.slope)
            actions += self._own_weight(actions, beam.self_weight, layout, section)
            demands = self._demands(layout, section, actions, beam.tilt, beam.slope)
        write_reactions(self.sheet, demands)
        self.sheet.outputs = support_outputs(
            demands, beam.spacing, beam.counted_below, beam.bearing_length or ASSUMED_BEARING
        )
        self.sheet.facts += _facts_of(beam)
        if any(action.unreduced for action in actions):
            note(NoteKind.REMARK, N_("What carries it takes its live load with no reduction."))
        if beam.corner == "valley" and any(family(action.case) == "S" for action in actions):
            drift = N_("Snow gathers in a valley. Add that load, or accept the roof's own.")
            open_point(PointKind.UNCHECKED, drift, field="loads")
        if beam.counted_below:
            note(NoteKind.ASSUMPTION, N_("Its load is typed on the element that carries it."))
        self.list_piece(beam.section, layout.length)
        return demands

    def strip(self, deck: DeckingInputs, spans: int, thickness: float) -> BeamDemands:
        layout, section = Layout((deck.span,) * spans), Section(STRIP, thickness)
        exposure = Exposure(deck.slope, deck.loads)
        with part(self.sheet, "loads", LOADS):
            note(NoteKind.REMARK, N_("Spread loads are checked on a strip 1 m wide."))
            loads, actions = [], []
            for source in deck.loads:
                own = source.surface_loads(self.settings, exposure)
                loads += own
                actions += [_on_strip(load, layout, deck.slope) for load in own]
            snow = snow_on_deck(deck, loads, self.settings)
            actions += [_on_strip(load, layout, deck.slope) for load in snow]
            actions += self._own_weight(actions, deck.self_weight, layout, section)
            if deck.slope:
                actions = _normal_to_the_deck(actions, deck.slope)
            demands = self._demands(layout, section, actions)
        write_reactions(self.sheet, demands)
        self.sheet.pieces = [Piece("", deck.thickness, deck.board_width, layout.length)]
        self.sheet.facts.append(Fact(Topic.JOIST_SPACING, deck.span, "span"))
        if deck.slope:
            self.sheet.facts.append(Fact(Topic.ROOF_PITCH, deck.slope, "slope"))
        return demands

    def _own_weight(
        self, others: list[Action], weighs: bool, layout: Layout, section: Section
    ) -> list[Action]:
        warn_if_unloaded(others)
        if not weighs:
            return []
        weight = own_weight.named("w_D_i")(self.unit_weight(), section.area())
        return [Action("D", weight, 0.0, layout.length, name=OWN_WEIGHT)]

    def _demands(
        self,
        layout: Layout,
        section: Section,
        actions: list[Action],
        tilt: float = 0,
        slope: float = 0,
    ) -> BeamDemands:
        write_beam_loads(actions, layout)
        combinations = self.combine((a.case, a.value, a.long_term) for a in actions)
        return BeamDemands(layout, section, actions, combinations, tilt, slope)

    def list_piece(self, given: Rectangle | Circle, length: float) -> None:
        section = given.shape()
        list_ply_nails(self.sheet, given, length)
        path = () if section.round else ("section",)
        self.sheet.pieces = [
            Piece("", section.b, section.h, length, section.plies, path, round=section.round)
        ]

    def combine(self, loads: Iterable[tuple[str, float, bool]]) -> Sequence[Combination]:
        # An alternative of no load is still one: a plain load of its family then acts alone.
        acting = {
            (case, value > 0, long_term)
            for case, value, long_term in loads
            if value or is_alternative(case)
        }
        cases = Cases(frozenset(load[0] for load in acting), any(load[2] for load in acting))
        found = self.combinations(cases)
        self.sheet.combinations = tuple((each.label, each.clause) for each in found)
        if not acting:
            note(NoteKind.WARNING, N_("Every load is zero."))
        if not cases.names.isdisjoint(ENVELOPES.values()):
            worst = N_(
                "We, Se and Ee are the worst of a source's alternatives, in each sense. "
                "Each acts only where it does harm."
            )
            note(NoteKind.REMARK, worst)
        if {("W", True, False), ("W", False, False)} <= acting:
            apart = N_("Wind loads of both signs are given. Each acts only where it does harm.")
            note(NoteKind.ASSUMPTION, apart)
        return found


def _facts_of(beam: BeamInputs) -> Iterator[Fact]:
    """A rafter states the roof's pitch and spacing, and a purlin assumes them."""
    if beam.slope:
        yield Fact(Topic.ROOF_PITCH, beam.own_pitch)
    if beam.tilt:
        yield Fact(Topic.ROOF_PITCH, beam.tilt, "tilt")
    if beam.tilt and beam.spans:
        span = max(beam.spans)
        yield Fact(Topic.ROOF_FRAME_SPACING, span, f"spans.{beam.spans.index(span)}")
    if beam.spacing:
        yield Fact(Topic.JOIST_SPACING, beam.spacing)
        if beam.slope or beam.tilt:
            yield Fact(
                Topic.PURLIN_SPACING if beam.tilt else Topic.ROOF_FRAME_SPACING, beam.spacing
            )


def _weight_carried(beam: BeamInputs, actions: Sequence[Action]) -> Iterator[Fact]:
    """Of the roof or the floor that it is one of the repeated members of."""
    cases = {action.case for action in actions}
    is_roof = "L" not in cases and bool(beam.slope or beam.tilt or "Lr" in cases)
    if beam.spacing and (is_roof or "L" in cases):
        dead = sum(a.value * (a.end - a.start) for a in actions if a.case == "D")
        area = beam.spacing * cos(beam.tilt) * beam.layout.length * cos(beam.slope)
        yield Fact(Topic.ROOF_WEIGHT if is_roof else Topic.FLOOR_WEIGHT, dead / area)


def _doubt_the_deck(beam: BeamInputs, section: Section, actions: Sequence[Action]) -> None:
    """A deck that holds a beam's edge also loads it all along."""
    only_at_points = bool(actions) and all(action.is_point for action in actions)
    is_deep = section.h > _STABLE_ALONE * section.b
    if beam.lateral_restraint == "continuous" and only_at_points and is_deep:
        text = N_(
            "It counts on a deck to hold its edge, but is loaded only at points. Say what holds it."
        )
        open_point(PointKind.MISMATCH, text, field="lateral_restraint")


def _on_strip(load: SurfaceLoad, layout: Layout, slope: float) -> Action:
    symbol, symbols = f"w_{load.case}_i", {"q": f"q_{load.case}", "s": "b"}
    if slope and load.on_plan:
        w = line_load_from_plan.named(symbol, "", **symbols)(load.value, STRIP, slope)
    else:
        w = line_load.named(symbol, "", **symbols)(load.value, STRIP)
    direction = "normal" if family(load.case) == "W" else "vertical"
    return Action(load.case, w, 0, layout.length, direction, load.long_term, load.name)


def _normal_to_the_deck(actions: list[Action], slope: float) -> list[Action]:
    share, title = {"c_h": share_along_h(slope)}, N_("Its share normal to the deck")
    note(NoteKind.UNCHECKED, N_("The share of the load that acts in the plane of the deck."))

    def normal(action: Action) -> Action:
        vertical = f"w_{action.case}_i", action.value
        value = product(f"w_{action.case}_n", title, LINE_LOAD, vertical, share)
        return replace(action, value=value, direction="normal")

    return [action if action.direction == "normal" else normal(action) for action in actions]


def warn_if_unloaded(actions: Sequence[object]) -> None:
    if not actions:
        note(NoteKind.WARNING, N_("This member carries nothing but its own weight."))
