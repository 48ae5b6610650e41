"""Anchors in the concrete, and the rows of anchors and angles along each wall."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil, isfinite

from norms.building.forces import Envelope
from norms.building.job import Group, Job, mark_of
from norms.building.lateral import Lateral
from norms.building.lifts import Lift
from norms.building.pieces import Size
from norms.building.plan import Storey
from norms.building.sizes import as_one_piece
from norms.building.statics import total_on
from norms.building.walls import WallFrame
from norms.building.written import LEAST, kn, mm
from norms.schema.fields import Stored
from norms.sheet.text import N_
from norms.sheet.units import SPAN, Amount

_SPACINGS = (1200, 1000, 800, 600, 400, 300, 200)  # mm
_EMBEDMENTS = (250, 400, 600)
_EDGE = 200.0  # mm: half of the narrowest footing


def anchors(job: Job, room: float = 1200.0) -> Iterator[Stored]:
    depth = (job.settings.soil.depth or 800.0) - 100
    for diameter, embedment in zip(
        (*job.practice.bolts[1:], 20, 24), (*_EMBEDMENTS, _EMBEDMENTS[-1]), strict=True
    ):
        sizes = {
            "diameter": mm(diameter),
            "embedment": mm(max(min(embedment, depth), 100)),
            "edge": mm(_EDGE),
            "spacing": mm(room),
        }
        yield {"anchor": sizes | {"concrete": f"{job.drawn.model.concrete:g} MPa"}}


class AlongWalls:
    """`net` gives the most that something lifts by, in the norm's combinations."""

    def __init__(self, job: Job, lateral: Lateral, net: Callable[[Lift], float]) -> None:
        self.job, self.lateral, self.net = job, lateral, net

    def settle(self, storey: Storey, frames: Sequence[WallFrame], sort: str) -> None:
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
                next(anchors(self.job, spacing))
                if sort == "anchor"
                else {"part": {"designed": "bolts"}}
            )
            return {
                "type": sort,
                "material": job.material,
                "piece": as_one_piece(Size(b, h)),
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
