"""Where the fasteners stand in each piece: as given, or at the norm's minimum."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import cos, inf, sin, sqrt
from typing import NamedTuple

import numpy as np

from norms.elements.joints import READINGS
from norms.elements.joints.grid import NOISE, RIGHT_ANGLE, Grid, angles_to_grain
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.pieces import Piece, piece_name
from norms.elements.joints.states import States
from norms.sheet.formula import formula
from norms.sheet.items import Check, Lookup, NoteKind, Table
from norms.sheet.recording import look_up, note, record, searching, with_steps
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SIZE, Amount, Angle, Size

# A distance that is printed to four digits and typed back must still pass.
_TOLERANCE = 0.051
_STRAY = 0.05  # of the largest force along the rows
ALONG, ACROSS = N_("Spacing along the grain"), N_("Spacing across the grain")
LOADED_END, UNLOADED_END = N_("Loaded end"), N_("Unloaded end")
LOADED_EDGE, UNLOADED_EDGE = N_("Loaded edge"), N_("Unloaded edge")
PITCH, GAUGE = N_("Spacing in a row"), N_("Spacing between rows")


@formula("p_min", PITCH, notes=(READINGS["oblique"],))
def oblique_pitch(a_1: Size, a_2: Size, theta: Angle) -> Size:
    return sqrt((a_1 * cos(theta)) ** 2 + (a_2 * sin(theta)) ** 2)


@formula("g_min", GAUGE)
def oblique_gauge(a_1: Size, a_2: Size, theta: Angle) -> Size:
    return sqrt((a_1 * sin(theta)) ** 2 + (a_2 * cos(theta)) ** 2)


class Bearing(NamedTuple):
    """How the fasteners press on a piece, over all the combinations.

    `low` and `high` are the least and the largest angle between their forces and its grain.
    """

    low: float
    high: float
    on_end: bool
    on_edges: tuple[bool, bool]

    @property
    def along(self) -> bool:
        return self.low < RIGHT_ANGLE - NOISE

    @property
    def across(self) -> bool:
        return self.high > NOISE


class Minima(NamedTuple):
    """A norm's least distances in one piece. `end` is for that end as it is loaded."""

    along: float
    across: float
    end: float
    loaded_edge: float
    unloaded_edge: float
    most_along: float = inf
    most_across: float = inf


def in_diameters(symbol: str, title: Text, times: float, d: float, clause: str) -> float:
    if not with_steps.get():
        return times * d
    return look_up(Lookup(symbol, title, times * d, SIZE, clause, joined(" ", times, "d")))


class Distance(NamedTuple):
    title: Text
    value: float
    least: float
    source: Text
    most: float = inf

    @property
    def is_short(self) -> bool:
        return self.value < self.least - _TOLERANCE

    @property
    def is_met(self) -> bool:
        return not self.is_short and self.value <= self.most + _TOLERANCE


_GIVEN, _LEAST, _BY_WIDTH = N_("given"), N_("the minimum"), N_("from the width")


def _distance(title: Text, given: float | None, least: float, most: float = inf) -> Distance:
    return Distance(title, given or least, least, _GIVEN if given else _LEAST, most)


class Margins(NamedTuple):
    """Around the group in one timber piece. The first edge is the one a positive shear loads."""

    edges: tuple[Distance, Distance]
    end: Distance | None
    width: float
    bearing: Bearing


@dataclass(frozen=True)
class Arrangement:
    """`margins` go by the piece's index, and only timber has them.

    It is `straight` if the forces count as running along the rows.
    """

    grid: Grid
    pitch: Distance
    gauge: Distance
    margins: dict[int, Margins]
    straight: bool = False

    def distances(self) -> Iterator[tuple[int | None, Distance]]:
        """Each with the index of its piece, unless it is the whole group's."""
        if self.grid.per_row > 1:
            yield None, self.pitch
        if self.grid.rows > 1:
            yield None, self.gauge
        for index, margins in self.margins.items():
            for distance in filter(None, (*margins.edges, margins.end)):
                yield index, distance


def bearing_on(piece: Piece, states: States, straight: bool) -> Bearing:
    """Lists the directions in which the fasteners bear.

    A moment turns the forces every way, whatever the spacing turns out to be.
    """
    if not straight and states.moment.any():
        return Bearing(0.0, RIGHT_ANGLE, True, (True, True))
    x, y = states.lateral.shear, states.lateral.axial
    if straight:
        x = x[x != 0] if x.any() else np.ones(1)
        y = np.zeros_like(x)
    angles, (c, s) = angles_to_grain(x, y, piece.angle), (cos(piece.angle), sin(piece.angle))
    along, across = x * c + y * s, x * s - y * c
    edges = bool(across.max() > NOISE), bool(across.min() < -NOISE)
    return Bearing(float(angles.min()), float(angles.max()), bool(along.max() > -NOISE), edges)


MinimaOf = Callable[[int, Bearing], Minima]


def arrange(joint: GroupInputs, states: States, minima_of: MinimaOf) -> Arrangement:
    """Lays out the fasteners, and checks their spacings.

    `minima_of` is the norm's, for a piece by its index. It writes its steps.
    """
    straight = not states.forces[:, 1:3].any()
    if not straight and _hardly_strays(joint, states, minima_of):
        record(READINGS["stray"])
        straight = True
    return _arranged(joint, states, minima_of, straight)


def _hardly_strays(joint: GroupInputs, states: States, minima_of: MinimaOf) -> bool:
    """Whether the force across the rows and the moment are slight, as a bar's own weight is."""
    allowed = _STRAY * np.abs(states.shear).max()
    if np.abs(states.axial).max() > allowed:
        return False
    if not states.moment.any():
        return True
    if joint.pitch and joint.gauge:
        grid = joint.grid(joint.rows, joint.per_row, joint.pitch, joint.gauge)
    else:
        with searching():
            grid = _arranged(joint, states, minima_of, True).grid
    stray = states.forces * (0, 1, 1, 0)
    return bool(grid.polar and grid.count * grid.largest_forces(stray).max() <= allowed)


def _arranged(
    joint: GroupInputs, states: States, minima_of: MinimaOf, straight: bool
) -> Arrangement:
    found: dict[int, tuple[Bearing, Minima]] = {}
    pitch = gauge = 0.0
    most_pitch = most_gauge = inf
    for index, piece in enumerate(joint.pieces):
        if not piece.is_timber:
            continue
        if index > 1 and index - 2 in found and piece == joint.pieces[index - 2]:
            found[index] = found[index - 2]
            continue
        note(NoteKind.REMARK, N_("Least distances in piece {number}:")(number=index + 1))
        bearing = bearing_on(piece, states, straight)
        minima = minima_of(index, bearing)
        found[index] = bearing, minima
        in_row, between = _on_the_grid(minima, piece.angle)
        pitch, gauge = max(pitch, in_row), max(gauge, between)
        most = (minima.most_along, minima.most_across)
        in_row, between = most if piece.angle <= RIGHT_ANGLE / 2 else most[::-1]
        most_pitch, most_gauge = min(most_pitch, in_row), min(most_gauge, between)

    spaced = _distance(PITCH, joint.pitch, pitch, most_pitch)
    apart = _distance(GAUGE, joint.gauge, gauge, most_gauge)
    grid = joint.grid(joint.rows, joint.per_row, spaced.value, apart.value)
    margins = {index: _margins(joint.pieces[index], grid, *each) for index, each in found.items()}
    return Arrangement(grid, spaced, apart, margins, straight)


def _on_the_grid(minima: Minima, angle: float) -> tuple[float, float]:
    if angle < NOISE:
        return minima.along, minima.across
    if angle > RIGHT_ANGLE - NOISE:
        return minima.across, minima.along
    spacings = minima.along, minima.across, angle
    return oblique_pitch(*spacings), oblique_gauge(*spacings)


def _margins(piece: Piece, grid: Grid, bearing: Bearing, minima: Minima) -> Margins:
    (first_title, first), (second_title, second) = (
        (LOADED_EDGE, minima.loaded_edge) if loaded else (UNLOADED_EDGE, minima.unloaded_edge)
        for loaded in bearing.on_edges
    )
    near, far = _distance(first_title, piece.edge, first), _distance(second_title, None, second)
    group = grid.extent(piece.angle)[1]
    if piece.width:
        room = piece.width - group
        if not piece.edge:
            # Centred where that will do, and otherwise shared as the two edges need.
            share = 0.5 if room >= 2 * max(first, second) else first / (first + second)
            near = Distance(first_title, share * room, first, _BY_WIDTH)
        far = Distance(second_title, room - near.value, second, _BY_WIDTH)
    end = _distance(LOADED_END if bearing.on_end else UNLOADED_END, piece.end, minima.end)
    width = group + near.value + far.value
    return Margins((near, far), None if piece.continuous else end, width, bearing)


def judge_spacing(verdict: Check, arrangement: Arrangement) -> None:
    """Writes every distance beside its minimum, and says what each that fails needs."""
    distances = list(arrangement.distances())
    if with_steps.get():
        _write_distances(distances)
    _note_assumptions(distances)
    faults = [_fault(where, each) for where, each in distances if not each.is_met]
    faults += _widths_needed(arrangement)
    met = N_("Every spacing and distance meets the norm.")
    verdict.require(not faults, joined(" ", *dict.fromkeys(faults)) if faults else met)


def _write_distances(distances: Sequence[tuple[int | None, Distance]]) -> None:
    headings = (N_("Piece"), N_("Distance"), N_("Minimum"), N_("Adopted"), N_("Origin"), "")
    rows = tuple(
        (
            "—" if where is None else where + 1,
            each.title,
            Amount(each.least, SIZE),
            Amount(each.value, SIZE),
            each.source,
            "✓" if each.is_met else "✗",
        )
        for where, each in distances
    )
    record(Table(N_("Spacings and distances, from the fasteners' axes"), headings, rows))


def _named(where: int | None, distance: Distance) -> Text:
    return distance.title if where is None else joined(", ", piece_name(where), distance.title)


def _fault(where: int | None, distance: Distance) -> Text:
    if distance.is_short:
        text, limit = N_("{what}: {value}, and it needs {limit}."), distance.least
    else:
        text, limit = N_("{what}: {value}, and the most is {limit}."), distance.most
    value = Amount(distance.value, SIZE)
    return text(what=_named(where, distance), value=value, limit=Amount(limit, SIZE))


def _widths_needed(arrangement: Arrangement) -> Iterator[Text]:
    for index, margins in arrangement.margins.items():
        lacking = sum(edge.least - edge.value for edge in margins.edges)
        if lacking > _TOLERANCE and margins.edges[1].source is _BY_WIDTH:
            needed = Amount(margins.width + lacking, SIZE)
            yield N_("Piece {number} must be {width} wide.")(number=index + 1, width=needed)


def _note_assumptions(distances: Sequence[tuple[int | None, Distance]]) -> None:
    taken = [
        joined(" ", _named(where, each), Amount(each.value, SIZE))
        for where, each in distances
        if each.source is _LEAST
    ]
    if taken:
        text = N_("Not given, and taken at their minimum: {distances}.")
        note(NoteKind.REQUIREMENT, text(distances=joined("; ", *dict.fromkeys(taken))))
