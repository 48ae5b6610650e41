"""INFOR 3.2.5: a beam of parallel chords and nailed bars."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import cos, pi, sin
from typing import Annotated

from norms.codes.chile.nch1198 import axial, interaction
from norms.codes.chile.nch1198.builtup import READINGS, slip
from norms.codes.chile.nch1198.builtup.beam import of_rectangle
from norms.codes.chile.nch1198.builtup.beam_inputs import Depth, OfTimber, Spanning
from norms.codes.chile.nch1198.builtup.deflection import Rigidity
from norms.codes.chile.nch1198.builtup.girder import Girder
from norms.codes.chile.nch1198.builtup.governing import Place
from norms.codes.chile.nch1198.builtup.lattice_geometry import Trellis
from norms.codes.chile.nch1198.builtup.nailing import (
    AT_ANY_ANGLE,
    NAIL,
    NAILS,
    Seam,
    four_nails,
    group_ratio,
    nails_of,
)
from norms.codes.chile.nch1198.builtup.shapes import tabulated_slip
from norms.codes.chile.nch1198.builtup.slip import Joined, Limb
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.builtup.pieces import Board, Box, Condition, apart, counted
from norms.elements.builtup.views import View
from norms.elements.joints.spacing import Minima
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialState
from norms.mechanics.sections import Section, axial_stress, rectangle_area
from norms.mechanics.solvers.beam import Zone
from norms.schema.fields import Label, Number, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, Sheet
from norms.sheet.recording import look_up, note, record, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    ANGLE,
    LINE_LOAD,
    MOMENT,
    SIZE,
    SPAN,
    Amount,
    Angle,
    Area,
    Force,
    Inertia,
    Moment,
    PerLength,
    Ratio,
    Size,
    Span,
    Stress,
)

_CLAUSE, _EQUIVALENT = "INFOR 3.2.5.1", N_("Equivalent slip modulus")
CHORD, DIAGONAL, POST = N_("Chord"), N_("Diagonal"), N_("Post of the lattice")
BAR, WITH_POSTS = N_("Bar of the lattice"), N_("With posts")
LAID_OUT = N_("From the layout of the bars")
_LARGER_BARS = N_("Use larger bars or a deeper beam.")
BARS_PULLED = Rule("web_tension", N_("Tension in the bars"), _LARGER_BARS, "INFOR 3.6.1")
BARS_PUSHED = Rule("web_buckling", N_("Buckling of the bars"), _LARGER_BARS, "INFOR 3.3.2")
_BETWEEN_NODES = Rule(
    "combined",
    N_("Top chord between nodes"),
    N_("Bring the nodes closer, or use a deeper chord."),
    "INFOR 3.7",
)
_OUTER_NAILS = Rule("nails_outer", N_("Load on the outer bars' nails"), NAILS.advice, "INFOR 6.5.2")


class _Pieces(OfTimber):
    depth: Depth
    chord: Annotated[Board, Label(CHORD, N_("Each chord is two of these, upright."))]
    bar: Annotated[
        Board, Label(BAR, N_("Bars are in turn one board inside the chord, and two outside it."))
    ]
    node_spacing: Annotated[
        float,
        Quantity(SPAN, "20 cm", "10 m", usual=("0.3 m", "3 m")),
        Label(N_("Largest spacing of the nodes"), N_("Each span is divided into equal bays.")),
    ]
    posts: Annotated[bool, Label(WITH_POSTS, N_("Otherwise it has only diagonals."))] = False
    nail: Annotated[ChileanNail, NAIL]
    nails: Annotated[
        int,
        Number(1, 50, whole=True),
        Label(N_("Nails at each end of a board"), N_("The same in every bar.")),
    ]


class LatticeBeam(Spanning, _Pieces):
    pass


@formula("n_d", N_("Shear planes at each end of a bar"), _CLAUSE)
def _planes(n: Ratio) -> Ratio:
    return 2 * n


@formula("C_eq", _EQUIVALENT, _CLAUSE)
def _of_diagonals(
    alpha: Angle, a_1: Size, E_f: Stress, A_d: Area, n_d: Ratio, C: PerLength
) -> PerLength:
    return 2 * cos(alpha) ** 2 / (a_1 / (E_f * A_d * sin(alpha)) + 1 / (n_d * C))


@formula("C_eq", _EQUIVALENT, _CLAUSE)
def _with_posts(
    alpha: Angle, a_1: Size, E_f: Stress, A_d: Area, A_m: Area, n_d: Ratio, C: PerLength
) -> PerLength:
    return cos(alpha) ** 2 / (
        a_1 / (E_f * A_d * sin(alpha))
        + a_1 * sin(alpha) ** 2 / (E_f * A_m)
        + (1 + sin(alpha) ** 2) / (n_d * C)
    )


@formula("A_m", N_("Area of a post"), _CLAUSE)
def _of_post(A_d: Area) -> Area:
    return 2 * A_d


@formula("I_ef", slip.INERTIA_TITLE, _CLAUSE, notes=(READINGS["lattice"],))
def _of_chords(A_1: Area, a_1: Size, h_1: Size, gamma: Ratio) -> Inertia:
    return 2 * A_1 * a_1**2 * (h_1**2 / (12 * a_1**2) + gamma)


@formula("N", N_("Force in a diagonal"))
def in_diagonal(V: Force, alpha: Angle) -> Force:
    return abs(V) / sin(alpha)


@formula("l_p", N_("Length of a diagonal"))
def _diagonal_length(a_1: Size, alpha: Angle) -> Span:
    return 2 * a_1 / sin(alpha)


@formula("f_tp", N_("Axial stress at the nail holes"))
def at_holes(k_n: Ratio, N: Force, A_d: Area) -> Stress:
    return k_n * abs(N) / A_d


@formula("N", N_("Force in one piece of the chord"))
def _in_piece(k_n: Ratio, M_v: Moment, I_ef: Inertia, gamma: Ratio, a_1: Size, A_1: Area) -> Force:
    return k_n * abs(M_v) / I_ef * gamma * a_1 * A_1 / 2


@formula("M", N_("Moment in one piece of the chord"))
def _on_piece(
    w_1: PerLength, l_1: Span, M_P: Moment, k_n: Ratio, M_v: Moment, I_1: Inertia, I_ef: Inertia
) -> Moment:
    return (w_1 * l_1**2 / 8 + M_P + k_n * abs(M_v) * I_1 / I_ef) / 2


@dataclass(frozen=True)
class _Written(AxialState):
    """Forces that are on the sheet already."""

    force: float = 0.0
    bending: float = 0.0

    def axial(self) -> float:
        return self.force

    def moment(self) -> float:
        return self.bending


class Checks(Girder):
    clause = "INFOR 3.2.5"

    def __init__(self, sheet: Sheet, beam: LatticeBeam, settings: ChileanSettings) -> None:
        super().__init__(sheet, beam, settings, (beam.chord, beam.bar))
        self.beam, (self.chord, self.bar) = beam, self.timbers.sizes
        self.trellis = Trellis(
            self.layout, self.chord, self.bar, beam.depth, beam.node_spacing, beam.posts
        )
        self.inner = Seam(self.timbers, beam.nail, beam, (self.chord.b, self.bar.b, self.chord.b))
        self.outer = Seam(self.timbers, beam.nail, beam, (self.bar.b, self.chord.b))

    @cached_property
    def minima(self) -> Minima:
        with unrecorded():
            return self.inner.minima(AT_ANY_ANGLE)

    @cached_property
    def _softer(self) -> Seam:
        tabulated = tabulated_slip("faced", "x", 1)
        with unrecorded():
            return min((self.inner, self.outer), key=lambda seam: seam.slip(*tabulated, True))

    def bill(self) -> tuple[Text, list[Piece], Hardware]:
        beam, trellis = self.beam, self.trellis
        counts = {(POST, beam.depth): len(trellis.end_posts) * (2 if beam.posts else 1)}
        for zone in self.layout.zones:
            key, bays = (DIAGONAL, trellis.cut_length(trellis.run(zone))), trellis.bays(zone)
            counts[key] = counts.get(key, 0) + bays * (1 if beam.posts else 3)
            counts[POST, beam.depth] += 2 * bays * beam.posts
        path = self.timbers.thin_path("bar")
        bars = [
            beam.bar.piece(name, long, n, *path) for (name, long), n in reversed(counts.items())
        ]
        name = joined(", h = ", counted((4, beam.chord)), Amount(beam.depth, SIZE))
        nails = nails_of(beam.nail, 2 * beam.nails * sum(counts.values()))
        return name, [beam.chord.piece(CHORD, self.layout.length, 4, "chord"), *bars], nails

    def parts(self) -> list[Box]:
        return self.trellis.parts()

    def views(self) -> list[list[View]]:
        trellis, longest = self.trellis, max(self.layout.zones, key=lambda zone: zone.length)
        detail = trellis.detail(longest, self.minima, self.beam.nails)
        return [[trellis.whole()], [trellis.cut(self.beam.nail.length), detail]]

    def geometry(self) -> Iterator[Condition]:
        yield from apart(N_("The chords"), 2 * self.chord.h, self.beam.depth)
        for zone in self.layout.zones:
            along = self.bar.h / sin(self.trellis.angle(zone))
            yield from apart(N_("The diagonals"), along, self.trellis.bay(zone))

    def nailing(self) -> Iterator[Condition]:
        trellis, nails, minima = self.trellis, self.beam.nails, self.inner.minima(AT_ANY_ANGLE)
        yield from self.inner.sizes()
        yield from self.outer.sizes()
        groups = (
            group for zone in self.layout.zones for group in trellis.nails(zone, minima, nails)
        )
        room = min(map(len, groups))
        text = N_("A bar has {count} nails at each end, and there is room for {room}.")
        yield Condition(nails <= room, text(count=nails, room=room))
        yield four_nails(nails)
        self.inner.note_nailing_practice(sum(self.inner.thicknesses))

    def measure(self) -> None:
        chord = Limb.of(1, Section(2 * self.chord.b, self.chord.h), CHORD)
        arm = slip.arm_on_face.named("a_1", h_2="h")(self.beam.depth, chord.h)
        self.top = self.bottom = chord._replace(arm=arm)
        self.bar_area = rectangle_area.named("A_d", BAR, b="b_d", h="h_d")(self.bar.b, self.bar.h)

    def _angle(self, zone: Zone) -> float:
        title, angle = N_("Angle of the diagonals"), self.trellis.angle(zone)
        return look_up(Lookup("alpha", title, angle, ANGLE, "", LAID_OUT))

    def _bay(self, zone: Zone) -> float:
        title, bay = N_("Spacing of the nodes"), self.trellis.bay(zone)
        return look_up(Lookup("l_1", title, bay, SPAN, "", LAID_OUT))

    def slipped(self, zone: Zone, serving: bool = False) -> Joined:
        chord, area, symbol = self.top, self.bar_area, "C_s" if serving else "C"
        seam = self._softer if serving else self.inner
        stiffness = seam.slip(*tabulated_slip("faced", "x", seam.planes), serving)
        modulus, planes = self.timbers.tabulated_modulus(), _planes(self.beam.nails)
        shared = self._angle(zone), chord.arm, modulus, area
        if self.beam.posts:
            whole = _with_posts.named("C_eq", C=symbol)(*shared, _of_post(area), planes, stiffness)
        else:
            whole = _of_diagonals.named("C_eq", C=symbol)(*shared, planes, stiffness)
        flexibility = slip.flexibility.named("k_s", s_m="l_1", C="C_eq")
        span = self.effective_span(zone)
        gamma = slip.reduction(flexibility(modulus, chord.area, self._bay(zone), span, whole))
        return Joined(gamma, _of_chords(chord.area, chord.arm, chord.h, gamma))

    def piece(self, limb: Limb) -> Section:
        return self.chord

    def _holes(self, width: float, symbol: str) -> float:
        """At most one hole in each line that fits across that width."""
        fitting = max(int((width - 2 * self.minima.unloaded_edge) // self.minima.across) + 1, 1)
        holes = min(fitting, 2 * self.beam.nails)
        return slip.weakened.named("k_n", w_n=symbol)(width, holes, self.beam.nail.diameter)

    def weakened(self, limb: Limb) -> float:
        return self._holes(limb.h, "h_1")

    def may_buckle(self, place: Place) -> bool:
        return True

    def slenderness(self, limb: Limb, zone: Zone, free: float) -> tuple[float, float]:
        in_plane = of_rectangle.named("lambda_x", l_p="l_1", b="h_1")
        return in_plane(self._bay(zone), limb.h), of_rectangle(free, self.chord.b)

    def stability(self) -> Iterator[Condition]:
        yield self.ends_held()

    def rigidity(self, zone: Zone) -> Rigidity:
        inertia = self.slipped(zone, serving=True).inertia
        return Rigidity(self.modulus(self.chord.h), inertia, None)

    @property
    def seat_width(self) -> float:
        return 2 * self.chord.b

    def check_web(self, moments: Sequence[Place], shears: Sequence[Place]) -> None:
        self.check(_BETWEEN_NODES, moments, self._between_nodes, "M_v")
        self.check(BARS_PULLED, shears, self._pulled_ratio)
        self.check(BARS_PUSHED, shears, self._pushed_ratio)
        self.check(NAILS.of("INFOR 6.5.2"), shears, self._inner_ratio)
        self.check(_OUTER_NAILS, shears, self._outer_ratio)
        self.timbers.check_least_size(2)
        meet = N_("The bars' axes must meet on the chords' axes, and a post stand on each support.")
        note(NoteKind.REQUIREMENT, meet)
        note(NoteKind.UNCHECKED, N_("The posts on the supports, and the chords' shear."))

    def _local_loads(self, place: Place) -> tuple[float, float]:
        """The line load on the top chord, and the largest moment of point loads in one bay."""
        zone, acting = place.zone, []
        for action in self.demands.actions:
            if action.start < zone.end and action.end > zone.start:
                acting.append((action, place.combination.factor(action.case) * action.peak))
        lines = [value for action, value in acting if not action.is_point]
        line = max(sum(max(sense * value, 0) for value in lines) for sense in (1, -1))
        points = [(action.start, abs(value)) for action, value in acting if action.is_point]
        bays = pairwise(self.trellis.top_nodes(zone)) if points else ()
        moments = (
            sum(p * (x - start) * (end - x) / (end - start) for x, p in points if start < x < end)
            for start, end in bays
        )
        title, row = N_("Line load on the top chord"), N_("Each bay is taken as a simple span")
        look_up(Lookup("w_1", title, line, LINE_LOAD, "", row))
        title = N_("Moment of the point loads between two nodes")
        return line, look_up(Lookup("M_P", title, max(moments, default=0.0), MOMENT, "", row))

    def _between_nodes(self, place: Place, moment: float) -> float:
        (gamma, inertia), chord = self.joined(place.zone), self.top
        bay, holes = self._bay(place.zone), self.weakened(chord)
        line, points = self._local_loads(place)
        state = _Written(
            place.combination,
            (),
            force=_in_piece(holes, moment, inertia, gamma, chord.arm, chord.area),
            bending=_on_piece(line, bay, points, holes, moment, chord.inertia, inertia),
        )
        member = Axial(self.chord, True, bay, 1.0, self.free_length(place._replace(sense=1)))
        checks = axial.Checks(member, self.timbers.of(self.chord), "nails")
        return (checks.pushed_and_bent if place.sense > 0 else checks.pulled_and_bent)(state)

    def _pulled_ratio(self, place: Place, shear: float) -> float:
        force = in_diagonal(shear, self._angle(place.zone))
        record(READINGS["lattice_bars"])
        stress = at_holes(self._holes(self.bar.h, "h_d"), force, self.bar_area)
        return interaction.tension_ratio(stress, self.timbers.in_tension(self.bar, place.duration))

    def _pushed_ratio(self, place: Place, shear: float) -> float:
        angle = self._angle(place.zone)
        stress = axial_stress.named("f_cp", A="A_d")(in_diagonal(shear, angle), self.bar_area)
        length = _diagonal_length(self.top.arm, angle)
        slenderness = 0.0, of_rectangle.named("lambda_y", b="b_d")(length, self.bar.b)
        strength = self.timbers.against_buckling(self.bar, place.duration, slenderness)
        return interaction.compression_ratio(stress, strength)

    def _inner_ratio(self, place: Place, shear: float) -> float:
        force, ratio = in_diagonal(shear, self._angle(place.zone)), group_ratio.named("eta", F="N")
        return ratio(force, self.beam.nails, self.inner.load(place.duration))

    def _outer_ratio(self, place: Place, shear: float) -> float:
        upright = self.trellis.outer_angle(place.zone) == pi / 2
        force = shear if upright else in_diagonal(shear, self._angle(place.zone))
        ratio = group_ratio.named("eta", F="V" if upright else "N", n="n_d")
        return ratio(force, _planes(self.beam.nails), self.outer.load(place.duration))


def check_lattice_beam(sheet: Sheet, beam: LatticeBeam, settings: ChileanSettings) -> None:
    Checks.run(sheet, beam, settings)
