"""A strip under each wall of the lowest storey, and a pad under each of its free posts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from math import ceil, floor, hypot

import numpy as np
import shapely

from norms.building.forces import Envelope, forces
from norms.building.framing import Bay, Level
from norms.building.job import Group, Job, mark_of
from norms.building.lateral import Bracing, Lateral
from norms.building.lines import NEAR, ON, Line, point_on
from norms.building.pieces import Upright
from norms.building.statics import total_on
from norms.building.studs import thickness_of
from norms.building.trials import Trial
from norms.building.walls import WallFrame
from norms.building.weights import Weight
from norms.building.written import LEAST, by_case, kn, kn_m, metres, mm
from norms.elements.lateral.system_inputs import SAMPLE_FRICTION
from norms.schema.fields import Quantity, Stored
from norms.sheet.items import PointKind
from norms.sheet.text import N_, Text
from norms.sheet.units import SPAN

_WIDTHS = (400, 500, 600, 700, 800, 1000, 1200, 1500)  # mm
_SIDES = (*range(400, 1500, 100), *range(1600, 3001, 200))
_SPREADS = (2.0, 1.5, 1.0)  # times the length under a load that spreads at 45°
_CONCRETE = "23 kN/m3"
_LENGTH = Quantity(SPAN, "0 m", "500 m")
_ALIKE = 0.05  # stretches whose loads differ by less than this share are checked as one
Stretch = tuple[Envelope, Envelope]  # a load per length, and a point load


@dataclass(eq=False)
class Footing:
    """A pad's `line` has no length. `uprights` are those whose load it answers for."""

    mark: str
    line: Line
    uprights: list[Upright]
    bracings: list[Bracing]
    sides: tuple[float, float] = (0.0, 0.0)  # along its line, and across it
    thickness: float = 0.0
    depth: float = 0.0
    weight: float = 0.0

    @property
    def reach(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Along x and along y."""
        sides = point_on(self.line.axis, *self.sides)
        x, y = (
            (at - side / 2, at + side / 2) for at, side in zip(self.line.middle, sides, strict=True)
        )
        return x, y


def _lifting(line: Envelope, point: Envelope) -> tuple[float, ...]:
    """Each of these is the worse for being larger."""
    return tuple(
        value
        for each in (line, point)
        for value in (-each.dead, each.lifting_wind, each.earthquake)
    )


def _most_lifted_first(stretch: Stretch) -> list[int]:
    """Ties are settled by the loads, so that either end of a wall may come first."""
    line, point = stretch
    lift = point.lifting_wind + point.earthquake
    return [-round(each) for each in (lift, *_lifting(line, point), *line, *point)]


def _lightest(loads: Sequence[Envelope]) -> Envelope:
    """The least dead load of them all, with the most of every other case."""
    return Envelope.most(loads)._replace(dead=min(each.dead for each in loads))


def governing_stretches(samples: Sequence[Stretch]) -> Iterator[Stretch]:
    """Gives a few stretches of a strip that cover all of these.

    The first has the most of every case. Each other one stands for some that lift about alike,
    and the last for all that cannot lift, of which the lightest may still slide.
    """
    lines, points = zip(*samples, strict=True)
    yield Envelope.most(lines), Envelope.most(points)
    alike: dict[tuple[float, ...], list[Stretch]] = {}
    for line, point in sorted(samples, key=_most_lifted_first):
        if line.may_lift or point.may_lift:
            own = _lifting(line, point)
            covers = (
                each
                for each in alike
                if all(a >= b - _ALIKE * abs(b) for a, b in zip(each, own, strict=True))
            )
            alike.setdefault(next(covers, own), []).append((line, point))
    held = [each for each in samples if not any(load.may_lift for load in each)]
    for group in filter(None, (*alike.values(), held)):
        lines, points = zip(*group, strict=True)
        yield _lightest(lines), _lightest(points)


def _narrowest(
    trial: Callable[[float, float], tuple[Stored, Trial]], has_soil: bool
) -> tuple[Stored, Trial]:
    """A point load is spread as far as the concrete allows, and then the strip is widened."""
    best = trial(_WIDTHS[0], _SPREADS[-1])
    if best[1].passed or best[1].is_hopeless or not has_soil:
        return best
    for times in _SPREADS:
        least = 0.0
        for width in _WIDTHS:
            if width < least and width != _WIDTHS[-1]:
                continue
            found = trial(width, times)
            if found[1].passed:
                return found
            best = min(best, found, key=lambda each: each[1].ratio)
            if times != _SPREADS[-1] and found[1].ratio_in("bending", "shear") > 1:
                break
            least = width * min(found[1].ratio, 1.25)
    return best


class Foundation:
    def __init__(self, job: Job, level: Level, lateral: Lateral) -> None:
        self.job, self.frame, self.lateral = job, level.frame, lateral
        self.depth = job.settings.soil.depth or 800.0
        self.footings: list[Footing] = []
        self._loads = {each: total_on(each) for each in level.frame.uprights.all}
        self._heavy = [each for each in self._loads if each.walls and not each.is_common]
        self._places = np.array([each.at for each in self._heavy]).reshape(-1, 2)
        for frame in level.frame.walls:
            self._strip(frame)
        for post in (each for each in level.frame.posts if not each.walls):
            self._pad(post)
        self._doubt_overlaps()

    def _common(self) -> Stored:
        job = self.job
        sample = {} if job.settings.soil.friction else {"sample_friction": SAMPLE_FRICTION}
        return {"concrete": f"{job.drawn.model.concrete:g} MPa", "unit_weight": _CONCRETE} | sample

    def _share_at_the_ground(self, case: str) -> float:
        """What the wind puts straight on the footings, shared alike."""
        action = self.lateral.actions.get(case)
        count = len(self.frame.walls) + sum(not each.walls for each in self.frame.posts)
        return (
            max(action.on_level(axis, 0) for axis in (0, 1)) * action.to_case / count
            if action
            else 0.0
        )

    def _stretches(self, frame: WallFrame, reach: float) -> list[Stretch]:
        """The loads within each length of `reach`, with those round a corner."""
        line, axis, orthogonal = frame.line, frame.line.axis, self.job.orthogonal
        common = [(each.at[axis], self._loads[each]) for each in frame.uprights if each.is_common]
        heavy = [each.at[axis] for each in frame.uprights if not each.is_common]
        free = [
            end
            for end, upright in ((line.start, frame.uprights[0]), (line.end, frame.uprights[-1]))
            if len(upright.walls) == 1
        ]
        places = {
            min(max(at + side * (reach / 2 - 1), line.start), line.end)
            for at in heavy
            for side in (-1, 0, 1)
        }
        found = []
        for at in sorted(places | {at for at, _ in common}):
            low, high = max(at - reach / 2, line.start), min(at + reach / 2, line.end)
            along = sum((load for x, load in common if low <= x <= high), forces()) / (high - low)
            point = forces()
            for index in np.flatnonzero(
                np.abs(self._places - line.point(at)).sum(axis=1) <= reach / 2
            ):
                each = self._heavy[index]
                if frame in each.walls or any(
                    other in corner.walls for other in each.walls for corner in frame.uprights
                ):
                    # Near a free end there is less strip to take it.
                    room = min(
                        (abs(each.at[axis] - end) for end in free if frame in each.walls),
                        default=reach,
                    )
                    point += self._loads[each] * reach / (reach / 2 + min(room, reach / 2))
            found.append((Envelope.of(along * 1000, orthogonal), Envelope.of(point, orthogonal)))
        return found

    def _strip(self, frame: WallFrame) -> None:
        job, line, storey, thickness = (
            self.job,
            frame.line,
            self.frame.storey,
            thickness_of(self.job, frame),
        )
        own = [
            each
            for each in self.lateral.bracings
            if each.storey is storey
            and (
                each.of is frame or (isinstance(each.of, Bay) and each.ends[0].walls[:1] == [frame])
            )
        ]
        footing = Footing(
            mark_of("CC", storey, frame.wall.name),
            line,
            [each for each in frame.uprights if each.walls[0] is frame],
            own,
        )
        natural = thickness + 2 * self.depth
        shears = {
            case: sum(each.shear.get(case, 0.0) for each in own) + self._share_at_the_ground(case)
            for case in ("W", "E")
        }
        sides = [
            {"case": case, "horizontal": kn(force), "direction": "b", "name": "SL"}
            for case, force in shears.items()
            if force >= LEAST
        ]
        across = max(
            job.wall_pressure * storey.height / 2 * natural * frame.is_outer,
            self._share_at_the_ground("W") * min(natural / line.length, 1),
        )

        @cache
        def cases(reach: float) -> list[Stored]:
            found = []
            for along, point in governing_stretches(self._stretches(frame, reach)):
                loads = [
                    keys | {"line": kn_m(value / 1000), "name": frame.wall.name}
                    for keys, value in by_case(along)
                ]
                loads += [keys | {"axial": kn(value), "place": 1} for keys, value in by_case(point)]
                found.append(
                    {
                        "loads": [
                            *loads,
                            *sides,
                            *(
                                [{"case": "W", "horizontal": kn(across), "place": 1}]
                                if across
                                else ()
                            ),
                        ]
                    }
                )
            return found

        free_ends = sum(len(each.walls) == 1 for each in (frame.uprights[0], frame.uprights[-1]))

        def trial(width: float, times: float) -> tuple[Stored, Trial]:
            length = max(line.length + width * free_ends / 2, 4 * width)
            reach = min(100 * round(times * natural / 100), 100 * floor(length / 100))
            option = {
                "width": metres(width),
                "thickness": self._thickness(width - thickness),
                "length": metres(length),
                "spread": metres(reach),
            }
            found = job.pick(footing.mark, "footing", cases(reach), [self._common() | option])
            # The case that governs is the likeliest to fail the next width too.
            cases(reach).sort(key=lambda case: case["loads"] != found[0].get("loads"))
            return found

        title = N_("Strip footing under wall {name}")(name=frame.wall.name)
        self._record(
            footing, frame.wall.origin, title, *_narrowest(trial, bool(job.settings.soil.allowable))
        )

    def _thickness(self, needed: float) -> str:
        """It fills its trench, and grows from there in steps of 5 cm."""
        return metres(max(self.depth, 50 * ceil(needed / 50)))

    def _pad(self, post: Upright) -> None:
        job, storey = self.job, self.frame.storey
        own = [each for each in self.lateral.bracings if post in each.ends]
        footing = Footing(
            mark_of("Z", storey, post.thing.name),
            Line(0, post.at[1], post.at[0], post.at[0]),
            [post],
            [each for each in own if each.ends[0] is post],
        )
        loads = [
            keys | {"axial": kn(value), "name": post.mark}
            for keys, value in by_case(Envelope.of(self._loads[post], job.orthogonal))
        ]
        for case in self.lateral.actions:
            along = [
                sum(each.shear.get(case, 0.0) for each in own if each.line.axis == axis)
                for axis in (0, 1)
            ]
            force = hypot(
                max(along), min(along) * job.orthogonal * (case == "E")
            ) + self._share_at_the_ground(case)
            loads += [{"case": case, "horizontal": kn(force), "name": "SL"}] * (force >= LEAST)
        width = max(min(post.size.width, post.size.h) if post.size else 100.0, 30.0)
        options = (
            {
                "size": [metres(side)] * 2,
                "thickness": self._thickness(deep * (side - width)),
            }
            for side in _SIDES
            for deep in (0, 1)
            if not deep or side - width > self.depth
        )
        case_of = self._common() | {"loads": loads, "loaded_width": mm(width)}
        found = job.pick(
            footing.mark,
            "footing",
            [case_of],
            options if job.settings.soil.allowable else islice(options, 1),
        )
        self._record(
            footing, post.origin, N_("Pad under post {name}")(name=post.thing.name), *found
        )

    def _record(
        self, footing: Footing, origin: str, title: Text, stored: Stored, trial: Trial
    ) -> None:
        if not trial.refusal:
            sides = stored.get("size") or [
                stored.get("length", metres(footing.line.length)),
                stored["width"],
            ]
            footing.sides = _LENGTH.read(sides[0], None), _LENGTH.read(sides[1], None)
            footing.thickness, footing.depth = _LENGTH.read(stored["thickness"], None), self.depth
            footing.weight = trial.results["footing"]["weight"]
        self.footings.append(footing)
        self.job.add(
            Group(
                footing.mark,
                "footing",
                origin,
                None,
                title,
                "footing",
                stored,
                trial,
                facts={"footing": footing},
            )
        )

    def _doubt_overlaps(self) -> None:
        """Strips may meet.

        Two that run side by side, or a pad and anything, count one soil twice.
        """
        boxes = [
            shapely.box(x[0], y[0], x[1], y[1]).buffer(-1)
            for x, y in (each.reach for each in self.footings)
        ]
        for one, other in shapely.STRtree(boxes).query(boxes, "intersects").T.tolist():
            a, b = self.footings[one].line, self.footings[other].line
            is_beside = (
                a.axis == b.axis
                and abs(a.at - b.at) > ON
                and min(a.end, b.end) - max(a.start, b.start) > NEAR
            )
            if one < other and (is_beside or not (a.length and b.length)):
                shared = N_(
                    "Two footings overlap, and each counts on the same soil. Check them as one."
                )
                self.job.ask(
                    self.job.groups[self.footings[other].mark].origin, shared, PointKind.MISMATCH
                )

    @property
    def weights(self) -> list[Weight]:
        return [Weight("footing", 0.99 * each.weight, *each.reach) for each in self.footings]
