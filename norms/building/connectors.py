"""A connector wherever a piece hangs, lifts or slides."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from math import ceil, inf, isfinite
from typing import Any, NamedTuple

from norms.building import studs
from norms.building.forces import Envelope, Forces
from norms.building.framing import Framing
from norms.building.job import Group, Job, mark_of
from norms.building.lateral import Lateral
from norms.building.lines import Point
from norms.building.pieces import Bearer, Member, Piece, Size, Upright
from norms.building.plan import Storey
from norms.building.statics import total_on
from norms.building.trials import Trial
from norms.building.walls import WallFrame
from norms.building.written import LEAST, by_case, kn, mm
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import family
from norms.schema.fields import Stored
from norms.sheet.forces import CaseForce
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount

_SPACINGS = (1200, 1000, 800, 600, 400, 300, 200)  # mm
_EMBEDMENTS = (250, 400, 600)
_EDGE = 200.0  # mm: half of the narrowest footing
_OF_THE_TIMBER = ("shear", "joint_shear", "splitting", "net_section")
_TITLES = {
    "hanger": ("CE", N_("Hangers of {mark}")),
    "tie": ("CA", N_("Ties against uplift of {mark}")),
    "splice": ("CF", N_("Straps at the ends of {mark}")),
    "hold_down": ("CT", N_("Hold-downs of {mark}")),
    "post_base": ("CB", N_("Base of {mark}")),
    "angle": ("CS", N_("Angles against sliding at the top of {mark}")),
}


class Lift(NamedTuple):
    """The dead load that holds a piece down, and what lifts it."""

    dead: float
    wind: float = 0.0
    earthquake: float = 0.0
    live: float = 0.0

    @classmethod
    def of(cls, force: Envelope, margin: float) -> "Lift":
        return cls(
            force.dead,
            margin * force.lifting_wind,
            margin * force.earthquake,
            margin * force.lifting_live,
        )

    @classmethod
    def on_a_support(cls, forces: Sequence[CaseForce]) -> "Lift":
        def lifting(*families: str) -> float:
            return -sum(min(each.value, 0.0) for each in forces if family(each.case) in families)

        shaken = max(
            lifting("E"), sum(max(each.value, 0.0) for each in forces if family(each.case) == "E")
        )
        return cls(
            sum(each.value for each in forces if each.case == "D"),
            lifting("W"),
            shaken,
            lifting("L", "Lr", "S"),
        )

    @property
    def loads(self) -> list[Stored]:
        cases = (("D", self.dead), ("W", -self.wind), ("E", -self.earthquake), ("L", -self.live))
        return [{"case": case, "down": kn(value)} for case, value in cases if abs(value) >= LEAST]


def _worst(lifts: Sequence[Lift]) -> Lift:
    """One that lifts no less than any of these, in any combination.

    It has the dead load of the one that lifts most. Another's counts for it by 0.4 to 1 of itself.
    """
    dead = max(lifts, key=lambda each: max(each[1:3]) + each.live - 0.6 * each.dead).dead

    def most(place: int) -> float:
        return max(
            0.0,
            *(
                each[place] + max(share * (dead - each.dead) for share in (0.4, 1.0))
                for each in lifts
                if each[place]
            ),
            0.0,
        )

    return Lift(
        min(dead, *(each.dead for each in lifts if each.dead < 0), dead),
        most(1),
        most(2),
        max(each.live for each in lifts),
    )


def _solid(size: Size) -> Stored:
    return {"b": mm(size.width), "h": mm(size.h)}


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

    def _anchors(self, room: float = 1200.0) -> Iterator[Stored]:
        depth = (self.job.settings.soil.depth or 800.0) - 100
        for diameter, embedment in zip(
            (*self.job.practice.bolts[1:], 20, 24), (*_EMBEDMENTS, _EMBEDMENTS[-1]), strict=True
        ):
            sizes = {
                "diameter": mm(diameter),
                "embedment": mm(max(min(embedment, depth), 100)),
                "edge": mm(_EDGE),
                "spacing": mm(room),
            }
            yield {"anchor": sizes | {"concrete": f"{self.job.drawn.model.concrete:g} MPa"}}

    def _parts(self, sort: str, is_light: bool) -> Iterator[Stored]:
        """Nails before bolts, where the force is small."""
        if sort in ("hold_down", "post_base"):
            pairs = (
                {"part": {"designed": "bolts", "both_faces": True}} | each
                for each in self._anchors()
            )
            yield from chain(islice(self._anchors(), 2), pairs)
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
            "piece": _solid(size),
            "loads": list(loads),
        }
        if support and sort not in ("hold_down", "post_base"):
            # Where the two timbers differ, both are taken as the building's.
            inputs |= {
                "support": _solid(support),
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
            most = Envelope(*map(max, zip(*forces, strict=True)))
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
                _worst([lift for *_, lift in seated]).loads,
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
                sort, group, size, [*_worst([lift for _, lift in own]).loads, *sides], count, size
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

    def _along_walls(self, storey: Storey, frames: Sequence[WallFrame], sort: str) -> None:
        """Anchors in the sill, or angles at the plates.

        Walls that need one spacing share a mark.
        """
        job, needs = self.job, {}
        for frame in frames:
            own = [each for each in self.lateral.bracings if each.of is frame]
            along = {
                case: job.practice.sliding
                * max((each.shear.get(case, 0.0) / each.line.length for each in own), default=0.0)
                for case in ("W", "E")
            }
            across = job.wall_pressure * storey.height / 2 * frame.is_outer
            lifts = (
                Lift.of(Envelope.of(total_on(each), job.orthogonal), job.practice.lifting)
                for each in frame.uprights
                if each.is_common
            )
            lift = max(0.0, *map(self.net, lifts), 0.0) / frame.wall.type.drawn.stud_spacing
            if sort == "anchor" or any(along.values()):
                needs[frame] = (
                    along["W"],
                    along["E"],
                    *((across, lift) if sort == "anchor" else (0.0, 0.0)),
                )
        if not needs:
            return
        b, h = job.practice.stud

        def inputs(own: Iterable[WallFrame], spacing: float) -> Stored:
            wind, quake, across, lift = (
                spacing * max(values)
                for values in zip(*(needs[frame] for frame in own), strict=True)
            )
            cases = (
                ("W1", {"side": max(wind, LEAST), "down": -lift}),
                ("W2", {"across": across, "down": -lift}),
                ("E", {"side": quake}),
            )
            loads = [
                {"case": case} | given
                for case, forces in cases
                if (
                    given := {
                        key: kn(value) for key, value in forces.items() if abs(value) >= LEAST
                    }
                )
            ]
            part = (
                next(self._anchors(spacing))
                if sort == "anchor"
                else {"part": {"designed": "bolts"}}
            )
            return {
                "type": sort,
                "material": job.material,
                "piece": _solid(Size(b, h)),
                "loads": loads,
            } | part

        def fewest(frame: WallFrame) -> float:
            """From the ratio of a bolt under the walls' largest forces, which grows with them."""
            share = max(
                (
                    own / most
                    for own, most in zip(
                        needs[frame], map(max, zip(*needs.values(), strict=True)), strict=True
                    )
                    if most
                ),
                default=0.0,
            )
            return next((each for each in _SPACINGS if ratio * share * each <= 400), _SPACINGS[-1])

        ratio = job.judge.trial("connector", inputs(needs, 400)).ratio if sort == "anchor" else 0.0
        alike: dict[float, list[WallFrame]] = defaultdict(list)
        for frame in needs:
            alike[fewest(frame) if isfinite(ratio) else _SPACINGS[0]].append(frame)
        for widest, own_frames in alike.items():
            self._space_out(storey, sort, own_frames, widest, inputs)

    def _space_out(
        self,
        storey: Storey,
        sort: str,
        frames: Sequence[WallFrame],
        widest: float,
        inputs: Callable[[Sequence[WallFrame], float], Stored],
    ) -> None:
        job, mark = (
            self.job,
            mark_of("AN", storey, round(widest / 10))
            if sort == "anchor"
            else mark_of("CS", storey),
        )
        for spacing in (each for each in _SPACINGS if each <= widest):
            stored, trial = job.pick(mark, "connector", [inputs(frames, spacing)], [{}])
            if trial.passed:
                break
        if sort == "anchor":
            title = N_("Anchors of the sills, every {spacing}")
            count = sum(
                max(ceil(panel.line.length / spacing) + 1, 2)
                for frame in frames
                for panel in frame.panels
                if panel.line.length > 200
            )
        else:
            title = N_("Angles between the shear walls and the floors, every {spacing}")
            count = (1 + (storey.number > 1)) * sum(
                max(ceil(each.line.length / spacing), 2)
                for each in self.lateral.bracings
                if each.of in frames
            )
        facts = {"spacing": spacing, "walls": [frame.wall.name for frame in frames]}
        job.add(
            Group(
                mark,
                "connector",
                frames[0].wall.origin,
                storey,
                title(spacing=Amount(spacing, SPAN)),
                "connector",
                stored,
                trial,
                count=count,
                facts=facts,
            )
        )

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
        for level in self.framing.levels:
            frame = level.frame
            self._along_walls(frame.storey, frame.walls, "angle")
            if frame.storey.number == 1:
                self._along_walls(frame.storey, frame.walls, "anchor")
