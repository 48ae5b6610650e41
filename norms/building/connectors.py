"""A connector wherever a piece hangs, lifts or slides."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from math import ceil, inf
from typing import Any

from norms.building import studs
from norms.building.anchors import AlongWalls, anchors
from norms.building.forces import Envelope, Forces
from norms.building.framing import Framing
from norms.building.job import Group, Job
from norms.building.lateral import Lateral
from norms.building.lifts import Lift, worst_lift
from norms.building.lines import Point
from norms.building.pieces import Bearer, Member, Piece, Size, Upright
from norms.building.sizes import as_one_piece
from norms.building.statics import total_on
from norms.building.trials import Trial
from norms.building.walls import WallFrame
from norms.building.written import LEAST, by_case, kn, mm
from norms.elements.members.checks.loading import Cases
from norms.schema.fields import Stored
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_

_OF_THE_TIMBER = ("shear", "joint_shear", "splitting", "net_section")
_TITLES = {
    "hanger": ("CE", N_("Hangers of {mark}")),
    "tie": ("CA", N_("Ties against uplift of {mark}")),
    "splice": ("CF", N_("Straps at the ends of {mark}")),
    "hold_down": ("CT", N_("Hold-downs of {mark}")),
    "post_base": ("CB", N_("Base of {mark}")),
    "angle": ("CS", N_("Angles against sliding at the top of {mark}")),
}


class Connectors:
    def __init__(self, job: Job, framing: Framing, lateral: Lateral) -> None:
        self.job, self.framing, self.lateral = job, framing, lateral
        cases = Cases(frozenset(("D", "L", "W", "E")), False)
        with unrecorded():
            self._factors = {
                tuple(abs(each.factor(case)) for case in ("D", "W", "E", "L"))
                for each in job.practice.rules.combinations(cases, job.settings)
            }

    def net(self, lift: Lift) -> float:
        """The most that it lifts by, in the norm's combinations."""
        return max(
            -dead * lift.dead + wind * lift.wind + quake * lift.earthquake + live * lift.live
            for dead, wind, quake, live in self._factors
        )

    def _parts(self, sort: str, is_light: bool) -> Iterator[Stored]:
        """Nails before bolts, where the force is small."""
        if sort in ("hold_down", "post_base"):
            pairs = (
                {"part": {"designed": "bolts", "both_faces": True}} | each
                for each in anchors(self.job)
            )
            yield from chain(islice(anchors(self.job), 2), pairs)
            return
        for part in (*(("cleat",) * (sort in ("tie", "angle"))), "nails") if is_light else ():
            yield {"part": {"designed": part}}
        yield {"part": {"designed": "bolts"}}
        yield from (
            {"part": {"designed": "bolts", "diameter": mm(each)}}
            for each in self.job.practice.bolts[1:]
        )
        if sort == "splice":
            yield {"part": {"designed": "bolts", "both_faces": True}}

    def _best(self, mark: str, inputs: Stored, parts: Iterable[Stored]) -> tuple[Stored, Trial]:
        """The first part that passes with nothing open but its anchor, or else the nearest."""
        found = []
        for part in parts:
            stored, trial = self.job.pick(mark, "connector", [inputs], [part])
            left = sum(
                bool(each.point and not each.point.field.startswith(("anchor", "settings")))
                for each in trial.points
            )
            if trial.passed and not left:
                return stored, trial
            found.append(
                (
                    (0, left) if trial.passed else (1 + bool(trial.refusal), trial.ratio),
                    stored,
                    trial,
                )
            )
        return min(found, key=lambda each: each[0])[1:]

    def _add(
        self,
        sort: str,
        of: Group,
        size: Size,
        loads: Sequence[Stored],
        count: int,
        support: Size | None = None,
        holder: Piece | None = None,
    ) -> None:
        if not loads:  # what lifts is too small to write
            return
        prefix, title = _TITLES[sort]
        mark = f"{prefix}-{of.mark}"
        inputs = {
            "type": sort,
            "material": size.material or self.job.material,
            "piece": as_one_piece(size),
            "loads": list(loads),
        }
        if support and sort not in ("hold_down", "post_base"):
            # Where the two timbers differ, both are taken as the building's.
            inputs |= {
                "support": as_one_piece(support),
                "material": size.material
                if size.material and support.material
                else self.job.material,
            }
        is_light = (
            max(
                abs(float(load[key].split()[0]))
                for load in loads
                for key in ("down", "side")
                if key in load
            )
            <= 4
        )
        stored, trial = self._best(mark, inputs, self._parts(sort, is_light))
        self._make_room(trial, "piece_", of.pieces[0] if of.pieces else None)
        self._make_room(trial, "support_", holder)
        self.job.add(
            Group(
                mark,
                "connector",
                of.origin,
                of.storey,
                title(mark=of.mark),
                "connector",
                stored,
                trial,
                count=count,
                facts={"of": of.mark},
            )
        )

    def _make_room(self, trial: Trial, part: str, piece: Piece | None) -> None:
        """Asks for a larger beam or post where its own timber is what fails at a connector."""
        ratios = [
            each.ratio or inf
            for each in trial.failures
            if each.key in (f"{part}{check}" for check in _OF_THE_TIMBER)
        ]
        is_curable = 0 < max(ratios, default=0.0) < 2.5
        if is_curable and piece and piece.size and piece.family in ("beam", "post", "trimmer"):
            self.job.least[piece.mark] = piece.size, piece.size.area * max(ratios)

    def _holder(self, on: Piece | Bearer, at: Point) -> tuple[Size, Piece | None]:
        """What a connector is fixed to. In a wall it is a stud, or the plates."""
        if isinstance(on, WallFrame):
            plate = studs.plate_of(self.job, on)
            return Size(plate.b, plate.h * max(plate.plies, 2)), None
        piece = on.piece_at(at[on.line.axis], True) if isinstance(on, Bearer) else on
        return piece.size or Size(*self.job.practice.stud), piece

    def _lifts(self, reaction: Forces) -> bool:
        return (
            self.net(Lift.of(Envelope.of(reaction, self.job.orthogonal), self.job.practice.lifting))
            > 10 * LEAST
        )

    def _of_members(self, group: Group, members: Sequence[Member], size: Size) -> None:
        hung = [
            (each, s)
            for each in members
            for s in each.supports
            if s.hangs and s.reaction is not None
        ]
        lifted = [
            (each, index, Lift.on_a_support(forces))
            for each in members
            for index, forces in each.lifts.items()
        ]

        # A roof is always tied down, and for no less than what goes on down from it.
        lifted += [
            (
                each,
                index,
                Lift.of(Envelope.of(s.reaction, self.job.orthogonal), self.job.practice.lifting),
            )
            for each in members
            for index, s in enumerate(each.supports)
            if s.reaction is not None
            and (
                each.role in ("truss", "rafter", "hip")
                or index in each.lifts
                or self._lifts(s.reaction)
            )
        ]

        def hangs(member: Member, index: int) -> bool:
            return index < len(member.supports) and member.supports[index].hangs

        def weakest(supports: Iterable[tuple[Member, Any]]) -> tuple[Size, Piece | None]:
            return min(
                (self._holder(s.on, each.point(s.at)) for each, s in supports),
                key=lambda found: (found[0].width, found[0].h),
                default=(Size(*self.job.practice.stud), None),
            )

        if hung:
            forces = [Envelope.of(s.reaction, self.job.orthogonal) for _, s in hung]  # type: ignore[arg-type]
            most = Envelope.most(forces)
            lifts = [lift for each, index, lift in lifted if hangs(each, index)]
            # The hanger's sheet has the largest dead load, so what lifts gains what it lacks of it.
            wind = max(
                [
                    most.lifting_wind,
                    *(lift.wind + most.dead - lift.dead for lift in lifts if lift.wind),
                ]
            )
            loads = [
                keys | {"down": kn(value)}
                for keys, value in by_case(most._replace(lifting_wind=wind))
            ]
            for load in (each for each in loads if each["case"] == "W"):
                load["case"] = "W2" if load["down"].startswith("-") else "W1"
            self._add(
                "hanger",
                group,
                size,
                loads or [{"case": "D", "down": kn(LEAST)}],
                len(hung),
                *weakest(hung),
            )
        if seated := [
            (each, index, lift) for each, index, lift in lifted if not hangs(each, index)
        ]:
            supports = [
                (each, each.supports[index])
                for each, index, _ in seated
                if index < len(each.supports)
            ]
            crossings = (
                sum(ceil(each.length / each.thing.drawn.spacing) + 1 for each in members)
                if group.role == "purlin"
                else len({each[:2] for each in seated})
            )
            self._add(
                "tie",
                group,
                size,
                worst_lift([lift for *_, lift in seated]).loads,
                crossings,
                *weakest(supports),
            )

    def _of_uprights(self, group: Group, uprights: Sequence[Upright], size: Size) -> None:
        """One that lifts is held at its foot. A common stud is held at its head too."""
        by_sort: dict[str, list[tuple[Upright, Lift]]] = defaultdict(list)
        for each in uprights:
            lift = Lift.of(
                Envelope.of(total_on(each), self.job.orthogonal), self.job.practice.lifting
            )
            is_on_ground = each.storey.number == 1 and not each.lift
            if is_on_ground and each.family == "post":
                by_sort["post_base"].append((each, lift))
            elif self.net(lift) > 10 * LEAST:
                by_sort["hold_down" if is_on_ground and not each.is_common else "splice"].append(
                    (each, lift)
                )
        for sort, own in by_sort.items():
            pushes = [
                b.shear
                for b in self.lateral.bracings
                if sort == "post_base" and own[0][0] in b.ends and not isinstance(b.of, WallFrame)
            ]
            sides = [
                {
                    "case": case,
                    "side": kn(self.job.practice.sliding * max(each[case] for each in pushes)),
                }
                for case in (pushes[0] if pushes else ())
            ]
            count = sum(1 + each.is_common for each, _ in own)
            self._add(
                sort,
                group,
                size,
                [*worst_lift([lift for _, lift in own]).loads, *sides],
                count,
                size,
            )
            if added := self.job.groups.get(f"{_TITLES[sort][0]}-{group.mark}"):
                added.facts["holds"] = [each for each, _ in own]

    def _of_a_bar(self, group: Group) -> None:
        """The ends of a brace, or the splices of a collector."""
        facts, size = group.facts, group.facts["size"]
        bay = facts.get("bay")
        post = (
            min((each.size for each in bay.posts if each.size), key=lambda each: each.area)
            if bay
            else None
        )
        loads = [{"case": case, "down": kn(-pull)} for case, pull in facts["pulls"].items()]
        flat = size if size.h >= size.b else Size(size.h, size.b)
        self._add(
            "splice", group, flat, loads, facts.get("splices") or 4 * facts["crosses"], post or flat
        )
        if bay and post:
            shears = next(each.shear for each in self.lateral.bracings if each.of is bay)
            if sides := [{"case": case, "side": kn(force)} for case, force in shears.items()]:
                self._add("angle", group, post, sides, 2, post)

    def settle(self) -> None:
        for group in list(self.job.groups.values()):
            size = group.pieces[0].size if group.pieces else None
            if "pulls" in group.facts:
                self._of_a_bar(group)
            elif size and group.kind == "column":
                self._of_uprights(
                    group, [each for each in group.pieces if isinstance(each, Upright)], size
                )
            elif size and group.role != "plate":  # the straps of the studs hold a plate down
                self._of_members(
                    group, [each for each in group.pieces if isinstance(each, Member)], size
                )
        rows = AlongWalls(self.job, self.lateral, self.net)
        for level in self.framing.levels:
            frame = level.frame
            rows.settle(frame.storey, frame.walls, "angle")
            if frame.storey.number == 1:
                rows.settle(frame.storey, frame.walls, "anchor")
