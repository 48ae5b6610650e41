"""Each floor and roof as a diaphragm, bay by bay between the lines of walls, and its collectors."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import cos
from typing import Any, NamedTuple

import shapely

from norms.building import sizes
from norms.building.framing import Level
from norms.building.job import Group, Job, mark_of, requirement
from norms.building.lateral import Bracing, Lateral
from norms.building.lines import NEAR, ON, Line, Stretch, centroid, section_of, without
from norms.building.pieces import Size
from norms.building.plan import Fault, Thing
from norms.building.slopes import band
from norms.building.walls import WallFrame
from norms.building.written import kn, kn_m, metres, mm
from norms.elements.lateral.floors import strips_of
from norms.sheet.text import N_

_PANELS = {"panels": "15 mm", "nail_diameter": "2.9 mm", "nail_length": "63 mm"}
_NAILS, _ANCHORS = (150, 100, 75, 50), (200, 150, 100, 75, 50, 40)  # mm apart
_SPLICES = (6, 8, 12, 16, 24, 32, 48, 64)
_SHORTEST_BAY = 500.0
Forces = list[tuple[float, float]]  # each with its place


class Bay(NamedTuple):
    """`loads` are by family: the even load that shears it and bends it no less than its own."""

    span: float
    depth: float
    loads: dict[str, float]


def _as_even(loads: Forces, low: float, high: float) -> float:
    span, inside = (
        high - low,
        [(at - low, force) for at, force in loads if low + ON < at < high - ON],
    )
    shear = max(sum(force * abs(x - end) / span for x, force in inside) for end in (0.0, span))
    moments = (
        sum(force * min(x, s) * (span - max(x, s)) / span for x, force in inside)
        for s in (span * n / 8 for n in range(1, 8))
    )
    return max(2 * shear / span, 8 * max(moments) / span**2)


class _Direction:
    """A level under the forces along one axis."""

    def __init__(self, lateral: Lateral, level: Level, region: Any, axis: int) -> None:
        number, self.axis, self.region = level.frame.storey.number, axis, region
        self.lines: dict[float, list[Bracing]] = defaultdict(list)
        for each in sorted(lateral.bracings, key=lambda each: each.line.at):
            if each.storey.number == number and each.line.axis == axis:
                self.lines[each.line.at].append(each)
        self.above = [
            each
            for each in lateral.bracings
            if each.storey.number == number + 1 and each.line.axis == axis
        ]
        shift, self.loads = lateral.origin[1 - axis], dict[str, Forces]()
        cuts = sorted(at - shift + side for at in self.lines for side in (-ON, ON))
        cuts = sorted({*cuts, *(a + (b - a) * n / 4 for a, b in pairwise(cuts) for n in (1, 2, 3))})
        for case, action in lateral.actions.items():
            is_top = number == len(lateral.levels) and action.flexible_top
            times = action.to_case * (
                action.flexible_top.factor if action.flexible_top and is_top else 1
            )
            pushes = (push for push in action.pushes if (push.axis, push.level) == (axis, number))
            self.loads[case] = [
                (at + shift, times * force)
                for push in pushes
                for at, force in strips_of(push, cuts)
            ]
            self.loads[case] += [(each.line.at, each.shear.get(case, 0.0)) for each in self.above]

    def _depth(self, low: float, high: float) -> float:
        """The least, without what holes take. A stretch with no deck at all has none."""
        corners = shapely.get_coordinates(self.region)[:, 1 - self.axis].tolist()
        cuts = sorted({low, high, *(at for at in corners if low < at < high)})
        return min(
            sum(b - a for a, b in section_of(self.region, self.axis, (a + b) / 2))
            for a, b in pairwise(cuts)
            if b - a > 2 * ON or len(cuts) == 2 or b - a > (high - low) / len(cuts) - 1
        )

    def bays(self) -> Iterator[tuple[Stretch, Bay]]:
        """A deck past the last line is as a bay twice as long, loaded alike."""
        places, edges = list(self.lines), self.region.bounds[1 - self.axis :: 2]
        for low, high in pairwise(places):
            if high - low >= _SHORTEST_BAY:
                yield (
                    (low, high),
                    Bay(
                        high - low,
                        self._depth(low, high),
                        {case: _as_even(own, low, high) for case, own in self.loads.items()},
                    ),
                )
        for line, edge in (
            (places[0], min(edges[0], places[0])),
            (places[-1], max(edges[1], places[-1])),
        ):
            if (reach := abs(edge - line)) >= _SHORTEST_BAY:
                beyond = {
                    case: [
                        (abs(at - line), force)
                        for at, force in own
                        if (at - line) * (edge - line) > ON * reach
                    ]
                    for case, own in self.loads.items()
                }
                loads = {
                    case: max(
                        sum(f for _, f in own) / reach, 2 * sum(f * x for x, f in own) / reach**2
                    )
                    for case, own in beyond.items()
                }
                low, high = sorted((line, edge))
                yield (low, high), Bay(2 * reach, self._depth(low, high), loads)

    def collected(self, at: float) -> tuple[list[Stretch], dict[str, float]]:
        """The deck along a line, and the most that its collector drags to the walls."""
        deck = max(
            (section_of(self.region, self.axis, at + side) for side in (0, -ON, ON)),
            key=lambda own: sum(b - a for a, b in own),
        )
        length, most = sum(b - a for a, b in deck), {}
        for case in self.loads if deck else ():
            # What the walls take comes from the walls over them, and the rest evenly from the deck.
            parts = [
                (each.line.start, each.line.end, each.shear.get(case, 0.0))
                for each in self.lines[at]
            ]
            parts += [
                (each.line.start, each.line.end, -each.shear.get(case, 0.0))
                for each in self.above
                if abs(each.line.at - at) <= ON
            ]
            rest = sum(force for *_, force in parts)
            parts += [(a, b, -rest * (b - a) / length) for a, b in deck]
            most[case] = max(
                abs(sum(force * min(max((x - a) / (b - a), 0), 1) for a, b, force in parts))
                for each in parts
                for x in each[:2]
            )
        return deck, most


def _uncovered(bays: Iterable[Bay]) -> list[Bay]:
    kept: list[Bay] = []
    for bay in sorted(bays, key=lambda bay: (-bay.span, bay.depth, -sum(bay.loads.values()))):
        if not any(
            o.depth <= bay.depth and all(o.loads[case] >= load for case, load in bay.loads.items())
            for o in kept
        ):
            kept.append(bay)
    return kept


def _settle_deck(
    job: Job, level: Level, deck: Thing[Any], bays: Sequence[Bay], chord: Size, area: float
) -> None:
    """The nailing, the anchors and the splices each close up until they pass in every bay."""
    storey = level.frame.storey
    mark, given = mark_of("DF", storey, deck.name), deck.stored.get("deck")
    cases = [
        {
            "material": job.material,
            "spans": [metres(bay.span)],
            "depth": metres(max(bay.depth, _SHORTEST_BAY)),
        }
        | {
            "loads": [
                {"case": case, "line": kn_m(load), "name": "SL"} for case, load in bay.loads.items()
            ]
        }
        for bay in _uncovered(bays)
    ]
    ladders = {
        ("shear", "nailing"): _NAILS,
        ("anchorage",): _ANCHORS,
        ("splice",): _SPLICES,
        ("chord",): (1, 2, 3),
    }
    steps = dict.fromkeys(ladders, 0)
    while True:
        nails, anchors, splice, plies = (ladders[key][step] for key, step in steps.items())
        option = {
            "sheathing": given or _PANELS | {"nail_spacing": mm(nails)},
            "anchor_spacing": mm(anchors),
            "splice_nails": splice,
        }
        option |= {
            "section": Size(chord.b, plies * chord.h).section,
            "net_area": f"{0.8 * chord.b * plies * chord.h:g} mm2",
        }
        stored, trial = job.pick(mark, "diaphragm", cases, [option])
        weak = [
            keys
            for keys in ladders
            if any(each.key.startswith(keys) for each in trial.failures)
            and steps[keys] + 1 < len(ladders[keys])
        ]
        if not weak:
            break
        steps |= {keys: steps[keys] + 1 for keys in weak}
    title = N_("{name} as a diaphragm")(name=deck.name)
    chords = N_(
        "Its chords are the top plates and the beams along its edges, which must run on through "
        "their splices."
    )
    job.add(
        Group(
            mark,
            "diaphragm",
            deck.origin,
            storey,
            title,
            "diaphragm",
            stored,
            trial,
            notes=[requirement(chords)],
            facts={"area": area},
        )
    )


def _settle_collectors(
    job: Job, level: Level, directions: Sequence[_Direction], chord: Size
) -> None:
    frame, most, gaps = level.frame, defaultdict[str, float](float), list[Line]()
    for each in directions:
        for at, own in each.lines.items():
            deck, dragged = each.collected(at)
            for loose in (
                b for b in own if not each.region.dwithin(shapely.LineString(b.line.ends), ON)
            ):
                untied = N_("No floor or roof lies over it, so it can take no shear.")
                job.faults.append(
                    Fault(
                        loose.of.wall.origin
                        if isinstance(loose.of, WallFrame)
                        else loose.of.brace.origin,
                        untied,
                        loose.line.middle,
                    )
                )
            along = [
                bearer.line
                for bearer in (*frame.walls, *frame.beams)
                if bearer.line.axis == each.axis and abs(bearer.line.at - at) <= ON
            ]
            gaps += [
                Line(each.axis, at, *gap)
                for gap in without(deck, [(line.start, line.end) for line in along], NEAR)
            ]
            most |= {case: max(force, most[case]) for case, force in dragged.items()}
    if max(most.values(), default=0.0) < 50:
        return
    mark, title = mark_of("CL", frame.storey), N_("Collectors, which drag the shear to the walls")
    loads = [
        {"case": case, "axial": kn(sense * force), "name": "SL"}
        for case, force in most.items()
        for sense in ((1, -1) if case == "W" else (1,))
    ]
    inputs = {
        "material": job.material,
        "holes": "bolts",
        "length": "0.6 m",
        "unbraced_b": "0 m",
        "loads": loads,
    }
    hole = job.practice.bolts[1] + 2
    options = (
        {
            "section": Size(chord.b, n * chord.h).section,
            "net_area": f"{(chord.b - hole) * n * chord.h:g} mm2",
        }
        for n in (1, 2, 3, 4)
    )
    stored, trial = job.pick(mark, "tie", [inputs], options)
    runs = N_(
        "Along each line of shear walls, the top plate or a beam runs from edge to edge of the "
        "deck. Where there is neither, add this piece, and nail the deck to it."
    )
    size = sizes.given(stored["section"]) or chord
    facts = {
        "size": size,
        "pulls": dict(most),
        "gaps": gaps,
        "splices": sum(len(each.lines) for each in directions) + 2 * len(gaps),
    }
    job.add(
        Group(
            mark,
            "collector",
            frame.storey.name,
            frame.storey,
            title,
            "tie",
            stored,
            trial,
            notes=[requirement(runs)],
            facts=facts,
        )
    )


def settle_diaphragms(job: Job, lateral: Lateral, level: Level) -> None:
    decks: list[tuple[Any, float]] = [(each.floor, each.floor.region.area) for each in level.floors]
    decks += [(each.roof, each.shape.region.area / cos(each.shape.pitch)) for each in level.roofs]
    region = shapely.union_all([deck.region for deck, _ in decks])
    if not (decks and lateral.actions):
        return
    directions = [_Direction(lateral, level, region, axis) for axis in (0, 1)]
    b, h = job.practice.stud
    bays = [
        (band(1 - each.axis, *ends), bay)
        for each in directions
        if each.lines
        for ends, bay in each.bays()
    ]
    for strip, bay in bays:
        if bay.depth < _SHORTEST_BAY and any(bay.loads.values()):
            cut = N_("The floors and roofs over the storey do not join all its lines of walls.")
            job.faults.append(
                Fault(
                    level.frame.storey.name,
                    cut,
                    centroid(strip.intersection(region.envelope))
                    if strip.intersects(region.envelope)
                    else None,
                )
            )
    for deck, area in decks:
        if own := [
            bay
            for strip, bay in bays
            if bay.depth >= _SHORTEST_BAY and strip.intersection(deck.region).area > 1e4
        ]:
            _settle_deck(job, level, deck, own, Size(h, b), area)
    _settle_collectors(job, level, directions, Size(h, b))
    for each in (each.floor for each in level.floors if each.floor.holes):
        job.ask(
            each.origin,
            N_(
                "The ties at the corners of a hole in a diaphragm. The deck beside it is checked "
                "on its net width."
            ),
        )
    floors = shapely.union_all([each.floor.region for each in level.floors])
    for wall in lateral.bracings:
        if (
            wall.storey is level.frame.storey
            and isinstance(wall.of, WallFrame)
            and not wall.of.is_outer
            and not floors.dwithin(shapely.Point(wall.line.middle), ON)
        ):
            reach = N_(
                "An inner shear wall stops under the roof's framing. Carry its sheathing up to "
                "the deck, or brace it to the deck, and detail that."
            )
            job.ask(wall.of.wall.origin, reach)
