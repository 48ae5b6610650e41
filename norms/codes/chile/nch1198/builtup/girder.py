"""The course of a built-up beam's check, which each kind fills with its web."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import radians
from typing import ClassVar

from norms.codes.chile.nch1198 import bearing, interaction
from norms.codes.chile.nch1198.beam import LEAST_FREQUENCY
from norms.codes.chile.nch1198.bending import bending_ratio
from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.beam_inputs import RESTRAINTS, Spanning
from norms.codes.chile.nch1198.builtup.deflection import Rigidity, sags_under
from norms.codes.chile.nch1198.builtup.governing import (
    Place,
    Ratio,
    check_worst_place,
    distinct,
    peaks,
)
from norms.codes.chile.nch1198.builtup.nailing import NAILING
from norms.codes.chile.nch1198.builtup.shapes import solid_inertias
from norms.codes.chile.nch1198.builtup.slip import Joined, Limb
from norms.codes.chile.nch1198.builtup.timbers import Timbers
from norms.codes.chile.nch1198.deflection import check_deflections
from norms.codes.chile.nch1198.overturning import check_overturning
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.codes.chile.nch1198.timber_2024 import Timber2024
from norms.elements.builtup.pieces import GEOMETRY, Board, Box, Composite, Condition, require
from norms.elements.builtup.views import Assembly, View
from norms.elements.members.checks import beam as beam_checks
from norms.elements.members.checks.rules import BEARING, STABILITY, Rule
from norms.elements.members.checks.worst_place import check_at_worst_places
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections
from norms.elements.members.forces.load_tables import zone_name
from norms.elements.members.forces.vibration import note_unchecked_vibration
from norms.elements.sections import Rectangle
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Zone
from norms.sheet import units
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, Sheet
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_items,
    part,
    product,
    record,
    unrecorded,
)
from norms.sheet.text import N_, Text
from norms.sheet.units import INERTIA, SPAN, Amount, Area, Inertia, Moment, Size, Stress

_STIFFER = N_("Use larger flanges, a deeper beam or closer nails.")
_EDGE = Rule("bending", N_("Bending at the edge of a flange"), _STIFFER)
_TENSION = Rule("tension", N_("Tension at the centroid"), _STIFFER)
_COMPRESSION = Rule("compression", N_("Compression at the centroid"), _STIFFER)
_BUCKLING = Rule(
    "buckling",
    N_("Buckling of the compressed flange"),
    N_("Hold that edge sideways at closer intervals, or use a wider flange."),
)
_DEFLECTION = Rule("deflection_total", N_("Total deflection"), _STIFFER, "INFOR 3.2.3.7")
_CLOSE_SPACING, _HELD_AT_SUPPORTS = 610.0, RESTRAINTS["supports"][0]
TABLE_42, ONE_PIECE = "INFOR Table 42", N_("Each flange and chord must be one piece, unspliced.")


@formula("r", N_("Proportion of the section"), TABLE_42)
def proportion(I_x: Inertia, I_y: Inertia) -> units.Ratio:
    return I_x / I_y


@formula("f_cp", N_("Stress in the flange as a column"), notes=(READINGS["flange_column"],))
def as_column(k_n: units.Ratio, M: Moment, z: Size, A_1: Area) -> Stress:
    return k_n * abs(M) / (z * A_1)


@formula("z", N_("Lever arm"))
def lever_arm(a_1: Size, a_2: Size) -> Size:
    return a_1 + a_2


class Girder(ABC):
    """`top` and `bottom` are the limbs that the moment pushes and pulls, once they are measured."""

    clause: ClassVar[str]
    top: Limb
    bottom: Limb
    demands: BeamDemands

    def __init__(
        self, sheet: Sheet, beam: Spanning, settings: ChileanSettings, boards: Sequence[Board]
    ) -> None:
        self.sheet, self.given, self.plain = sheet, beam, beam.plain(boards[0])
        self.layout = beam.layout
        self._slips: dict[Zone, Joined] = {}
        self.sharing = beam.load_sharing and (beam.spacing or 0) <= _CLOSE_SPACING
        self.timbers = Timbers(
            sheet,
            settings,
            beam.material,
            beam.like,
            boards,
            self.sharing,
            beam.moisture_when_built,
        )

    @abstractmethod
    def bill(self) -> tuple[Text, list[Piece], Hardware]:
        """The name of its section, its pieces and its nails."""

    @abstractmethod
    def parts(self) -> list[Box]: ...

    @abstractmethod
    def views(self) -> list[list[View]]: ...

    @abstractmethod
    def geometry(self) -> Iterator[Condition]: ...

    @abstractmethod
    def nailing(self) -> Iterator[Condition]: ...

    @abstractmethod
    def measure(self) -> None:
        """Writes the section's properties, and sets `top` and `bottom`."""

    @abstractmethod
    def slipped(self, zone: Zone, serving: bool = False) -> Joined:
        """Writes the slip of one zone: for its stresses, or if `serving` for its deflection."""

    @abstractmethod
    def piece(self, limb: Limb) -> Section:
        """One piece of it, with h upright."""

    @abstractmethod
    def weakened(self, limb: Limb) -> float: ...

    @abstractmethod
    def slenderness(self, limb: Limb, zone: Zone, free: float) -> tuple[float, float]:
        """Of a compressed limb, along h and along b."""

    @abstractmethod
    def rigidity(self, zone: Zone) -> Rigidity: ...

    @abstractmethod
    def check_web(self, moments: Sequence[Place], shears: Sequence[Place]) -> None: ...

    @abstractmethod
    def stability(self) -> Iterator[Condition]: ...

    @property
    @abstractmethod
    def seat_width(self) -> float: ...

    def may_buckle(self, place: Place) -> bool:
        return self.free_length(place) > 0

    @classmethod
    def run(cls, sheet: Sheet, beam: Spanning, settings: ChileanSettings) -> None:
        """The whole check of a kind, whose class takes these same arguments."""
        make: Callable[..., Girder] = cls
        # Shear is taken at the supports, so no depth is left out beside them.
        plain = beam.plain(Rectangle.model_construct(b=0.0, h=0.0))
        check_at_worst_places(sheet, plain, lambda trial: make(trial, beam, settings).write())

    def write(self) -> None:
        sheet, timbers = self.sheet, self.timbers
        sheet.section, pieces, nails = self.bill()
        outline = Composite.of(self.parts(), pieces, self.layout.length)
        self.demands = timbers.loading.beam(self.plain, outline, one_piece=False)
        sheet.pieces, sheet.hardware = pieces, [nails]
        total = None
        if sheet.material and require(sheet, GEOMETRY.of(self.clause), self._within_the_method()):
            with part(sheet, "section", N_("The built-up section")):
                self.measure()
                self._write_slips()
            total = self._check()
        sheet.figures.append(self.demands.figure(total.envelopes[0] if total else None))
        sheet.figures.append(Assembly(self.views, sheet.hardware))

    def _write_slips(self) -> None:
        zones = self.layout.zones
        alike: dict[tuple[float, bool], list[Zone]] = {}
        for zone in zones:
            alike.setdefault((zone.length, zone.overhang), []).append(zone)
        for group in alike.values():
            if len(zones) > 1:
                names = tuple(zone_name(zone) for zone in group)
                note(NoteKind.REMARK, N_("The slip in {zones}:")(zones=names))
            self._slips |= dict.fromkeys(group, self.slipped(group[0]))

    def joined(self, zone: Zone) -> Joined:
        """Recalls the slip that was written with the section."""
        found, clause = self._slips[zone], "INFOR 3.2.3.3"
        if open_items.get() is not None:
            row = N_("From the built-up section, {zone}")(zone=zone_name(zone))
            record(Lookup("gamma", slip.REDUCTION, found.gamma, units.RATIO, clause, row))
            record(Lookup("I_ef", slip.INERTIA_TITLE, found.inertia, INERTIA, clause, row))
        return found

    def _within_the_method(self) -> Iterator[Condition]:
        yield from self.geometry()
        if self.demands.biaxial:
            yield Condition(False, N_("The method covers no load along b."))
        if self.demands.is_strut:
            yield Condition(False, N_("The method covers no load along the beam."))

    def _check(self) -> Deflections | None:
        moments, shears = peaks(self.demands, 1, -1), distinct(peaks(self.demands, 0))
        worst = distinct(moments)
        self.check(_EDGE.of(self.clause), worst, partial(self.edge_ratio, self.top))
        self.check(_TENSION.of(self.clause), worst, self._tension_ratio)
        self.check(_COMPRESSION.of(self.clause), worst, self._compression_ratio)
        if free := [place for place in worst if self.may_buckle(place)]:
            self.check(_BUCKLING.of(self.clause), free, self._buckling_ratio)
        self.check_web(moments, shears)
        self._check_bearing()
        total = self._check_deflection()
        require(self.sheet, NAILING, self.nailing())
        require(self.sheet, STABILITY.of(TABLE_42), self.stability())
        check_overturning(self.sheet, self.demands, self.given.anchor_resistance)
        self._note_open_points(total)
        return total

    def check(self, rule: Rule, places: Sequence[Place], ratio: Ratio, symbol: str = "") -> None:
        symbol = symbol or ("M" if places[0].sense else "V")
        check_worst_place(self.sheet, self.demands, rule, places, ratio, symbol)

    def effective_span(self, zone: Zone) -> float:
        if zone.overhang:
            times, reason = 2.0, N_("An overhang")
        elif len(self.layout.spans) > 1:
            times, reason = 0.8, N_("A continuous beam")
        else:
            times, reason = 1.0, N_("A single span")
        clause = "INFOR 3.2.3.3"
        share = {"k_L": factor("k_L", N_("Factor of the span"), times, clause, reason)}
        return product("L_ef", N_("Span for the slip"), SPAN, ("L", zone.length), share, clause)

    def edge_ratio(self, limb: Limb, place: Place, moment: float) -> float:
        gamma, inertia = self.joined(place.zone)
        at_edge = slip.at_edge.named("f_f", a_1=f"a_{limb.number}", h_1=f"h_{limb.number}")
        stress = at_edge(self.weakened(limb), moment, inertia, gamma, limb.arm, limb.h)
        return bending_ratio(stress, self.timbers.in_bending(self.piece(limb), place.duration))

    def _at_centroid(self, limb: Limb, place: Place, moment: float, symbol: str) -> float:
        gamma, inertia = self.joined(place.zone)
        at_centroid = slip.at_centroid.named(symbol, a_1=f"a_{limb.number}")
        return at_centroid(self.weakened(limb), moment, inertia, gamma, limb.arm)

    def _tension_ratio(self, place: Place, moment: float) -> float:
        limb = self.bottom if place.sense > 0 else self.top
        stress = self._at_centroid(limb, place, moment, "f_tp")
        strength = self.timbers.in_tension(self.piece(limb), place.duration)
        return interaction.tension_ratio(stress, strength)

    def _compression_ratio(self, place: Place, moment: float) -> float:
        limb = self.top if place.sense > 0 else self.bottom
        stress = self._at_centroid(limb, place, moment, "f_cp")
        ratio = interaction.compression_ratio.named("eta", F_cp_lambda="F_cp_dis")
        return ratio(stress, self.timbers.timber.design("cp", place.duration))

    def free_length(self, place: Place) -> float:
        """Between the restraints of the compressed edge. An overhang's tip is taken as free."""
        given, zone = self.given, place.zone
        held = given.underside_spacing
        if place.sense > 0:
            held = 0.0 if given.lateral_restraint == "continuous" else given.restraint_spacing
        if held is not None and held < zone.length:
            return held
        if not zone.overhang:
            return zone.length
        return 2.5 * zone.length

    def written_free_length(self, place: Place) -> float:
        edge = N_("Top edge") if place.sense > 0 else N_("Bottom edge")
        title = N_("Buckling length between lateral restraints")
        return look_up(Lookup("l_p", title, self.free_length(place), SPAN, "INFOR 3.2.3.8", edge))

    def _buckling_ratio(self, place: Place, moment: float) -> float:
        top, bottom = self.top, self.bottom
        limb = top if place.sense > 0 else bottom
        arm = lever_arm.named("z", a_2=f"a_{bottom.number}")(top.arm, bottom.arm)
        pushed = as_column.named("f_cp", A_1=f"A_{limb.number}")
        stress = pushed(self.weakened(limb), moment, arm, limb.area)
        slenderness = self.slenderness(limb, place.zone, self.written_free_length(place))
        strength = self.timbers.against_buckling(self.piece(limb), place.duration, slenderness)
        return interaction.compression_ratio(stress, strength)

    def proportion(self) -> float:
        title, row = N_("Moment of inertia"), N_("Of the whole section, with no slip")
        about_x, about_y = (
            look_up(Lookup(symbol, title, value, INERTIA, TABLE_42, row))
            for symbol, value in zip(("I_x", "I_y"), solid_inertias(self.parts()), strict=True)
        )
        return proportion(about_x, about_y)

    def by_table(self, sense: int = 1) -> Condition:
        """Whether Table 42 rules out tipping under a moment of this sense."""
        ratio, (most, _) = self.proportion(), RESTRAINTS[self.given.lateral_restraint]
        if sense < 0:
            most = min(most, _HELD_AT_SUPPORTS)
        needed = next(name for limit, name in reversed(RESTRAINTS.values()) if ratio <= limit)
        text = N_("Ix/Iy is {ratio}, for which the least restraint is: {restraint}.")
        return Condition(ratio <= most, text(ratio=round(ratio, 1), restraint=needed))

    def ends_held(self) -> Condition:
        held = RESTRAINTS[self.given.lateral_restraint][0] >= _HELD_AT_SUPPORTS
        return Condition(held, N_("The ends must be held against moving sideways and turning."))

    def modulus(self, depth: float) -> float:
        """For deflection, by the `depth` of the shallowest piece."""
        return self.timbers.of(Section(depth, depth)).modulus_for_deflection("h")

    def _check_bearing(self) -> None:
        timber, length = self.timbers.timber, beam_checks.bearing_length(self.plain)
        clause = timber.cited("3.2.2.4")

        def on_seat(under: Combination, force: float, contact: float) -> float:
            seat = self.seat_width, contact
            return bearing.ratio_on_seat(timber, under.duration, force, seat, False, radians(90))

        seats = [length] * len(self.layout.supports)
        beam_checks.check_supports(self.sheet, self.demands, BEARING.of(clause), seats, on_seat)
        beam_checks.check_under_point_loads(self.sheet, self.demands, clause, on_seat)

    def _check_deflection(self) -> Deflections | None:
        limits = self.given.deflection_limit, self.given.live_deflection_limit
        solve = partial(sags_under, self.demands, self.rigidity)
        try:
            return check_deflections(self.sheet, self.demands, self.timbers.timber, *limits, solve)
        except OutsideNorm as outside:  # the nails have no load to find their slip from
            with _DEFLECTION.on(self.sheet) as verdict:
                verdict.require(False, outside.reason)
            return None

    def _note_open_points(self, total: Deflections | None) -> None:
        given = self.given
        note(NoteKind.REQUIREMENT, ONE_PIECE)
        if given.lateral_restraint != "none":
            provided = N_("The lateral restraint must be built: {restraint}.")
            restraint = RESTRAINTS[given.lateral_restraint][1]
            note(NoteKind.REQUIREMENT, provided(restraint=restraint), TABLE_42)
        if given.restraint_spacing:
            held = N_("The top edge must be held sideways, at no more than {spacing}.")
            note(NoteKind.REQUIREMENT, held(spacing=Amount(given.restraint_spacing, SPAN)))
        if given.load_sharing and not self.sharing:
            unshared = N_("The spacing is above 610 mm, so no load is taken as shared.")
            note(NoteKind.WARNING, unshared)
        if total and isinstance(self.timbers.timber, Timber2024):
            with unrecorded():
                modulus, inertia, _ = self.rigidity(max(self.layout.zones, key=lambda z: z.length))
            note_unchecked_vibration(self.demands, modulus * inertia, LEAST_FREQUENCY, "spans")
        elif any(action.case == "L" for action in self.demands.actions):
            note(NoteKind.UNCHECKED, N_("The vibration of the floor that it carries."))
        held_below = self.plain.model_copy(update={"underside_spacing": given.underside_spacing})
        beam_checks.note_unchecked_in_beam(held_below, self.demands, total, self.sharing)
