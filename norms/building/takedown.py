"""One round from the roof down: each group takes its loads, is sized, and hands them on."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import cos
from typing import Any

from norms.building import decks, sizes, studs
from norms.building.choosing import Case, choose, settle, settle_by_size
from norms.building.covers import Cover
from norms.building.forces import SUCTION, D, Forces, forces, share_of
from norms.building.framing import Framing, Level
from norms.building.job import Job, mark_of
from norms.building.lines import Point, centroid
from norms.building.member_cases import member_case, width_needed
from norms.building.pieces import Load, Member, Piece, Run, Size, Upright, grouped
from norms.building.plan import Fault, Floor, Thing
from norms.building.roofs import RoofFrame
from norms.building.statics import hand_down, put, spread
from norms.building.trusses import settle_trusses
from norms.building.upright_cases import upright_case
from norms.building.upright_sizes import posts_for, settle_uprights
from norms.building.walls import WallFrame
from norms.building.weights import gable_weights, line_weight
from norms.schema.fields import Stored
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, SPAN, Amount

_OF_A_ROOF = {
    "valley": ("LH", N_("Valley frames of roof {name}")),
    "rafter": ("PA", N_("Rafters of roof {name}")),
    "hip": ("LT", N_("Hip rafters of roof {name}")),
    "ridge": ("CU", N_("Ridge beam of roof {name}")),
    "prop": ("PU", N_("Props of the ridge of roof {name}")),
    "gable": ("PH", N_("Gable studs of roof {name}")),
}
_JOISTS = N_("Joists of floor {name}")
_IN_A_CIRCLE = N_("The headers and trimmers of its holes rest on each other. Add a beam.")
_SLIM = 150.0  # mm


class Takedown:
    """`applied` lists every vertical load with its place, as the plan gives it."""

    def __init__(self, job: Job, framing: Framing) -> None:
        self.job, self.framing = job, framing
        self.covers: dict[Thing[Any], Cover] = {}
        self.applied: list[tuple[Point, Forces]] = []
        for level in framing.levels:
            self.covers |= {each.floor: Cover(job, each.floor) for each in level.floors}
            self.covers |= {each.roof: Cover(job, each.roof, each.shape) for each in level.roofs}
        job.judge.uses = frozenset(use for cover in self.covers.values() for use in cover.uses)

    def clear(self) -> None:
        self.applied = []
        for piece in self.framing.pieces:
            piece.loads, piece.couple = [], None

    def run(self, suction: float) -> None:
        """`suction` is that with which the wind lifts the whole building."""
        for level in reversed(self.framing.levels):
            self._lay_covers(level, suction)
            for roof in level.roofs:
                self._roof(roof)
            self._floors(level)
            for run in reversed(level.frame.beams):
                beam, storey = run.spans[0].thing, level.frame.storey
                self._members(
                    mark_of("V", storey, beam.name),
                    N_("Beam {name}")(name=beam.name),
                    run.spans,
                    beam.stored.get("section"),
                )
            self._wall_tops(level)
            settle_uprights(self.job, level)
            self._done(level.frame.uprights.all)

    def _done(self, pieces: Iterable[Piece]) -> None:
        for piece in pieces:
            if isinstance(piece, Member) and piece.family not in ("truss", "girder"):
                piece.weight = (
                    self.job.weight_of(piece.size) * piece.length / cos(piece.slope)
                    if piece.size and piece.is_counted
                    else 0.0
                )
            elif isinstance(piece, Upright) and piece.size:
                piece.weight = self.job.weight_of(piece.size) * piece.length
            if piece.family != "valley":
                self.applied.append((piece.middle, forces({D: piece.weight})))
                hand_down(piece)

    def _cases(self, members: Iterable[Member], on_a_post: bool = False) -> list[Case]:
        """One that does not stand has failed already, by name."""
        return [
            member_case(self.job, each, self.covers, on_a_post)
            for each in members
            if each.stands or each.family == "valley"
        ]

    def _members(
        self,
        mark: str,
        title: Text,
        members: Sequence[Member],
        fixed: Stored | None = None,
        prefer: Callable[[Size], bool] = lambda size: True,
    ) -> None:
        # What a lintel carries rests on the plates over it.
        width = width_needed([each for each in members if each.role != "lintel"])

        def ladder(timber: Stored | None) -> list[Size]:
            listed = sizes.in_bending(self.job, timber, prefer=prefer)
            return [size for size in listed if size.width >= width] or listed[-1:]

        if cases := self._cases(members):
            if members[0].role in ("beam", "trimmer", "hip"):
                # A post in the wall is better than a beam that is wide only for its seat.
                own = sizes.given(fixed) if fixed else None
                slim = (
                    [own]
                    if own
                    else [size for size in ladder(None) if size.width <= max(_SLIM, width)]
                    or ladder(None)
                )
                if not all(each.is_sound for each in choose(self.job, cases, slim, {})[1]):
                    cases = self._cases(members, on_a_post=True)
            size = settle(self.job, mark, title, cases, ladder, fixed)
            if size.width < width - 1:
                narrow = N_(
                    "It is narrower than the seats of what rests on it, which need {width}."
                )
                self.job.faults.append(
                    Fault(
                        members[0].thing.origin,
                        narrow(width=Amount(width, SIZE)),
                        members[0].middle,
                    )
                )
        self._done(members)

    def _lay_covers(self, level: Level, suction: float) -> None:
        job, frame = self.job, level.frame
        for each in level.floors:
            decks.settle_boards(job, each.floor, frame.storey, self.covers[each.floor])
        for roof in level.roofs:
            cover = self.covers[roof.roof]
            cover.framing, cover.framing_marks = 0.0, []
            decks.settle_purlins(job, roof, cover)
            decks.settle_bracing(job, roof, cover)
        loads = {each.floor: self.covers[each.floor].per_area for each in level.floors}
        self.applied += [
            (centroid(floor.region), floor.region.area * load) for floor, load in loads.items()
        ]
        per_area: dict[Thing[Any], Forces] = dict(loads.items())
        per_area |= {
            roof.roof: self.covers[roof.roof].per_area + forces({SUCTION: -suction})
            for roof in level.roofs
        }
        in_valleys: dict[Thing[Any], Forces] = {
            roof.roof: per_area[roof.roof] + self._valley_weight(roof) for roof in level.roofs
        }
        for roof in level.roofs:
            areas = [(roof.shape.region, per_area[roof.roof])]
            for end, valley in roof.shape.valleys.items():
                areas.append((valley, in_valleys[roof.roof] - per_area[roof.shape.joins[end]]))
            self.applied += [
                (centroid(area), area.area * load) for area, load in areas if area.area
            ]
        for strip in frame.strips:
            is_valley = (
                isinstance(strip.on, Piece)
                and strip.on.thing is not strip.cover
                and strip.cover in in_valleys
            )
            load = share_of(
                in_valleys[strip.cover] if is_valley else per_area[strip.cover], strip.area
            )
            spread(
                strip.on,
                strip.ends,
                strip.centre,
                Load(load, strip.cover.name, cover=strip.cover, area=strip.area, repeats=True),
            )

    def _valley_weight(self, roof: RoofFrame) -> Forces:
        """Sizes the valley's frames, and gives their weight for each area that they stand on."""
        frames = [each for each in roof.members if each.family == "valley"]
        self._of_a_roof(roof, "valley", frames)
        area = sum(each.area for each in roof.shape.valleys.values())
        return forces({D: sum(each.weight for each in frames) / area if area else 0.0})

    def _of_a_roof(self, roof: RoofFrame, family: str, members: Sequence[Member]) -> None:
        prefix, title = _OF_A_ROOF[family]
        fixed = (
            roof.roof.stored.get("section") if family == "rafter" and not roof.is_trussed else None
        )
        # What hangs from a hip needs its whole depth.
        deepest = max(
            (each.size.h for each in roof.members if each.size and each.family == "jack"),
            default=0.0,
        )
        prefer = (lambda size: size.h >= deepest) if family == "hip" else lambda size: True
        self._members(
            mark_of(prefix, roof.frame.storey, roof.roof.name),
            title(name=roof.roof.name),
            members,
            fixed,
            prefer,
        )

    def _roof(self, roof: RoofFrame) -> None:
        job, storey, families = (
            self.job,
            roof.frame.storey,
            grouped(roof.members, lambda each: each.family),
        )
        self._of_a_roof(roof, "rafter", [*families["jack"], *families["rafter"]])
        self._of_a_roof(roof, "hip", families["hip"])
        for trusses in filter(None, (families["truss"], families["girder"])):
            settle_trusses(job, roof, trusses, self.covers)
            self._done(trusses)
        self._of_a_roof(roof, "ridge", families["ridge"])
        for frame, weights in gable_weights(job, roof):
            for point, weight in weights:
                self.applied.append((point, forces({D: weight})))
                put(
                    frame,
                    point,
                    Load(forces({D: weight}), frame.wall.type.drawn.name, repeats=True),
                )
        for family, uprights in grouped(
            (each for each in roof.frame.on_top if each.thing is roof.roof),
            lambda each: each.family,
        ).items():
            prefix, title = _OF_A_ROOF[family]
            ladder = (
                partial(posts_for, self.job, uprights)
                if family == "prop"
                else partial(sizes.studs, job)
            )
            settle(
                job,
                mark_of(prefix, storey, roof.roof.name),
                title(name=roof.roof.name),
                [upright_case(job, each) for each in uprights],
                ladder,
            )
            self._done(uprights)

    def _floors(self, level: Level) -> None:
        job, storey = self.job, level.frame.storey
        soles = [each for each in level.frame.members if each.family == "sole"]
        if soles:
            b, h = job.practice.stud
            title = N_("Sole plates that span between joists")
            settle(
                job,
                mark_of("SI", storey),
                title,
                self._cases(soles),
                lambda timber: [Size(h, b, n, timber) for n in range(1, 5)],
            )
            self._done(soles)
        for each in level.floors:
            own = [member for member in level.frame.members if member.thing is each.floor]
            depth = self._joists(each.floor, [member for member in own if member.family == "joist"])
            self._trimmers(
                each.floor, [member for member in own if member.role == "trimmer"], depth
            )

    def _joists(self, floor: Floor, joists: Sequence[Member]) -> float:
        """The plain ones set the size. One that needs more keeps their depth, if it can."""
        job, cases, fixed = self.job, self._cases(joists), floor.stored.get("section")
        if not cases:
            self._done(joists)
            return 0.0
        mark, title = mark_of("VG", joists[0].storey, floor.name), _JOISTS(name=floor.name)
        plain = [
            case
            for case in cases
            if "overhangs" not in case.inputs and all(load.cover for load in case.piece.loads)
        ]
        is_one_group = fixed or job.override(mark) or not plain
        usual = settle(
            job,
            mark,
            title,
            cases if is_one_group else plain,
            partial(sizes.in_bending, job),
            fixed,
        )
        if not is_one_group and len(plain) < len(cases):
            stronger = sizes.by_weight(
                size for size in sizes.in_bending(job, None, usual.h) if size.area > usual.area
            )
            ladder = [
                usual,
                *sorted(
                    stronger, key=lambda size: (size.material != usual.material, size.h > usual.h)
                ),
            ]

            def named(size: Size) -> tuple[str, Text]:
                return (
                    (mark, title)
                    if size == usual
                    else (
                        f"{mark}-{size.label}",
                        N_("Stronger joists of floor {name}")(name=floor.name),
                    )
                )

            settle_by_size(
                job,
                cases,
                lambda case: (
                    lambda timber: ladder if timber is None else sizes.in_bending(job, timber)
                ),
                named,
            )
        self._done(joists)
        return usual.h

    def _trimmers(self, floor: Floor, members: Sequence[Member], depth: float) -> None:
        """Headers come before the trimmers that they hang from."""
        waiting, rounds = list(members), Counter[tuple[str, str]]()
        while waiting:
            loaded = {
                id(each)
                for member in waiting
                for s in member.supports
                for each in (s.on.spans if isinstance(s.on, Run) else [s.on])
            }
            if not (ready := [member for member in waiting if id(member) not in loaded]):
                self.job.faults.append(Fault(floor.origin, _IN_A_CIRCLE, waiting[0].middle))
                return
            for (origin, family), own in grouped(
                ready, lambda each: (each.origin, each.family)
            ).items():
                hole, count = origin.rpartition("/")[2], rounds[origin, family]
                prefix, title = (
                    ("BR", N_("Headers of hole {name}"))
                    if family == "header"
                    else ("VB", N_("Trimmers of hole {name}"))
                )
                mark = mark_of(prefix, own[0].storey, floor.name, hole, count and count + 1)
                self._members(mark, title(name=hole), own, prefer=lambda size: size.h == depth)
                rounds[origin, family] += 1
            waiting = [member for member in waiting if member not in ready]

    def _wall_tops(self, level: Level) -> None:
        job, storey = self.job, level.frame.storey
        frames: dict[Thing[Any], WallFrame] = {frame.wall: frame for frame in level.frame.walls}
        for frame in frames.values():
            for line, weight in line_weight(job, frame, storey):
                self.applied.append((line.middle, forces({D: weight})))
                spread(
                    frame,
                    line.ends,
                    line.middle,
                    Load(forces({D: weight}), frame.wall.type.drawn.name),
                )
        tops = grouped(
            (member for frame in frames.values() for member in frame.tops), lambda each: each.role
        )
        for key, plates in grouped(
            tops["plate"], lambda each: studs.wall_key(frames[each.thing])
        ).items():
            frame = frames[plates[0].thing]
            stud, least = studs.stud_of(job, frame), studs.plate_of(job, frame).plies
            ladder = [Size(stud.h, stud.b, count) for count in range(least, 7)]
            title = N_("Top plates of the walls of type {name}")(name=key[0])
            size = settle(
                job,
                mark_of("SO", storey, *key),
                title,
                self._cases(plates),
                partial(sizes.of_timber, ladder),
            )
            studs.keep(job, frame, "plate", size)
        self._done(tops["plate"])

        def names(lintel: Member) -> tuple[object, ...]:
            frame = frames[lintel.thing]
            opening, thickness = frame.lintels[lintel], studs.thickness_of(job, frame)
            if opening.drawn.apart or opening.drawn.section or frame.wall.drawn.apart:
                return frame.wall.name, opening.drawn.name
            return round(
                opening.drawn.width / 10
            ), f"{thickness:g}" if thickness != job.practice.stud[1] else ""

        for key_of, lintels in grouped(tops["lintel"], names).items():
            frame = frames[lintels[0].thing]
            opening, thickness = frame.lintels[lintels[0]], studs.thickness_of(job, frame)
            title = N_("Lintels over openings of {width}")(width=Amount(opening.drawn.width, SPAN))
            self._members(
                mark_of("D", storey, *key_of),
                title,
                lintels,
                opening.stored.get("section"),
                partial(_fits, thickness),
            )


def _fits(thickness: float, size: Size) -> bool:
    return size.width <= thickness + 1
