"""The wind and the earthquake of the whole house, and what they put on each wall and brace."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from norms.building.braces import settle_cross
from norms.building.forces import SIDEWAYS, SIZING, D, Forces, forces
from norms.building.framing import Bay, Framing, Level
from norms.building.job import Group, Job, mark_of, overridden
from norms.building.lines import Line, Point
from norms.building.pieces import Load, Size, Upright
from norms.building.plan import Fault, Storey
from norms.building.statics import put
from norms.building.studs import wall_key
from norms.building.trials import Trial, refusal_of
from norms.building.walls import WallFrame
from norms.building.weights import Weight, brace_weight
from norms.building.written import deg, kn, metres
from norms.elements.lateral.actions import Action
from norms.elements.lateral.base import Base
from norms.elements.lateral.layout import is_stocky
from norms.elements.lateral.system_inputs import SAMPLE_FRICTION
from norms.loads.links import Source
from norms.schema.fields import Stored
from norms.schema.problems import InputError
from norms.sheet.items import PointKind, Sheet
from norms.sheet.text import N_, Text

SYSTEM = "SL"
_SAMPLE_JOINT = "5 kN/mm"


@dataclass(eq=False)
class Bracing:
    """A solid stretch of sheathed wall, or a braced bay. Its forces are by family.

    `whole` are its signed shares under each direction, and `shear` is what it is designed for.
    """

    name: str
    storey: Storey
    line: Line
    ends: tuple[Upright, Upright]
    of: WallFrame | Bay
    whole: dict[str, tuple[float, float]] = field(default_factory=dict)
    shear: dict[str, float] = field(default_factory=dict)
    ratio: float | None = None
    mark: str = ""

    @property
    def key(self) -> str:
        return f"{self.name}/{self.storey.number}"

    @property
    def type_name(self) -> str:
        return (
            self.of.wall.type.drawn.name
            if isinstance(self.of, WallFrame)
            else f"X{self.storey.name}-{self.of.brace.name}"
        )


def _bracings(job: Job, level: Level) -> Iterator[Bracing]:
    """A stretch that is too slender to count is left out."""
    storey = level.frame.storey
    for frame in level.frame.walls:
        if not frame.wall.type.drawn.construction:
            continue
        rating = job.rating(frame.wall.type)
        for number, panel in enumerate(frame.panels, 1):
            is_long = panel.line.length >= 300 and panel.chords[0] is not panel.chords[1]
            if is_long and (rating is None or is_stocky(storey.height, panel.line.length, rating)):
                yield Bracing(
                    f"{storey.name}-{frame.wall.name}.{number}",
                    storey,
                    panel.line,
                    panel.chords,
                    frame,
                )
    yield from (
        Bracing(f"{storey.name}-{bay.brace.name}.x", storey, bay.brace.line, bay.posts, bay)
        for bay in level.bays
    )


def _bounds(points: Iterable[Point]) -> list[tuple[float, float]]:
    return [(min(values), max(values)) for values in zip(*points, strict=True)]


class Lateral:
    """`origin` is the corner of the plan from which the lateral system measures."""

    def __init__(self, job: Job, framing: Framing) -> None:
        self.job, self.levels = job, framing.levels
        self.bracings = [each for level in self.levels for each in _bracings(job, level)]
        self._reach = _bounds(point for level in self.levels for point in level.frame.storey.points)
        self.origin: Point = self._reach[0][0], self._reach[1][0]
        self.actions: Mapping[str, Action] = {}
        self.stored: Stored = {}
        self.refusal: Text | None = None
        self.sheet: Sheet | None = None

    def _placed(self, x: Sequence[float], y: Sequence[float]) -> Stored:
        return {
            "x": [metres(at - self.origin[0]) for at in x],
            "y": [metres(at - self.origin[1]) for at in y],
        }

    def weights(self, listed: Iterable[Weight]) -> list[Stored]:
        return [
            {"of": each.of, "weight": kn(each.weight)} | self._placed(each.x, each.y)
            for each in listed
            if each.weight > 0
        ]

    def _storey(self, level: Level, weights: Sequence[Weight]) -> Stored:
        reach = self._placed(*_bounds(level.frame.storey.points))
        roofs = [
            self._placed(*map(roof.roof.reach, (0, 1)))
            | {
                "shape": roof.roof.drawn.shape,
                "ridge": roof.roof.drawn.ridge,
                "pitch": deg(roof.roof.drawn.pitch),
                "eaves": metres(roof.roof.drawn.eaves),
            }
            | {
                "area": f"{roof.shape.region.area / 1e6:.8g} m2",
                "centre": [
                    metres(at - low)
                    for at, low in zip(
                        roof.shape.region.centroid.coords[0], self.origin, strict=True
                    )
                ],
            }
            for roof in level.roofs
        ]
        edges = {
            f"{axis}_{end}": at
            for axis in "xy"
            for end, at in zip(("from", "to"), reach[axis], strict=True)
        }
        return {
            "height": metres(level.frame.storey.height),
            "loads": [],
            "walls": {"weight": "0 kN/m2"},
            **edges,
            "weights": self.weights(weights),
            "roofs": roofs,
        }

    def _construction(self, each: Bracing) -> Stored:
        if isinstance(each.of, WallFrame):
            return self.job.construction(each.of.wall.type)
        size = self.job.kept.get(
            mark_of("RX", each.storey, each.of.brace.name), Size(*self.job.practice.stud)
        )
        joint = each.of.brace.stored.get("joint_stiffness") or _SAMPLE_JOINT
        return {
            "brace": size.section,
            "modulus": f"{self.job.timber(size.material).modulus:.6g} MPa",
            "joint_stiffness": joint,
        }

    def inputs(self, weights: Sequence[Sequence[Weight]]) -> Stored:
        job, drawn = self.job, self.job.drawn.stored
        roofs = [roof for level in self.levels for roof in level.roofs]
        top = (
            max(
                roofs, key=lambda roof: (roof.frame.storey.number, roof.shape.region.area)
            ).roof.drawn
            if roofs
            else None
        )
        walls = {
            each.name: {
                "storey": each.storey.number,
                "along": "xy"[each.line.axis],
                "length": metres(each.line.length),
                "type": each.type_name,
            }
            | {
                axis: metres(at - low)
                for axis, at, low in zip("xy", each.line.ends[0], self.origin, strict=True)
            }
            for each in self.bracings
        }
        types = {each.type_name: self._construction(each) for each in self.bracings} or {
            "A": job.practice.construction
        }
        stored = {
            "length_x": metres(self._reach[0][1] - self.origin[0]),
            "length_y": metres(self._reach[1][1] - self.origin[1]),
            "floors": job.drawn.model.diaphragms,
            "earthquake": drawn.get("earthquake") or {"omitted": "—"},
            "wind": drawn.get("wind") or {"omitted": "—"},
            "storeys": [
                self._storey(level, own)
                for level, own in zip(self.levels, weights[1:], strict=True)
            ],
            "ground": self.weights(weights[0]),
            "wall_types": [{"name": name, "construction": each} for name, each in types.items()],
            "walls": walls,
            "friction": job.settings.soil.friction or SAMPLE_FRICTION,
        }
        stored |= (
            {"roof_pitch": deg(top.pitch), "ridge": top.ridge, "eaves": metres(top.eaves)}
            if top
            else {}
        )
        return overridden(stored | job.practice.system, job.override(SYSTEM))

    def analyse(self, stored: Stored) -> None:
        self.stored, self.actions, self.refusal, self.sheet = stored, {}, None, None
        try:
            self.sheet = sheet = self.job.judge.sheet("lateral_system", stored)
        except InputError as error:
            self.refusal = refusal_of(error)
        base, walls = (
            (sheet.outputs.get("base"), sheet.results.get("walls", {}))
            if self.sheet
            else (None, {})
        )
        if isinstance(base, Base):
            self.actions = base.actions
        self.job.orthogonal = max((each.orthogonal for each in self.actions.values()), default=0.0)
        for each in self.bracings:
            found = walls.get(each.key, {"forces": {}, "shares": {}, "ratio": None})
            times = {case: action.to_case for case, action in self.actions.items()}
            each.shear = {case: times[case] * force for case, force in found["forces"].items()}
            each.whole = {
                case: (times[case] * own["x"], times[case] * own["y"])
                for case, own in found["shares"].items()
            }
            each.ratio = found["ratio"]

    def nail_closer(self) -> bool:
        """Takes the next spacing of nails if the walls fail, and tells whether there was one."""
        job, checks = self.job, self.sheet.checks if self.sheet else ()
        may = any(
            isinstance(each.of, WallFrame) and each.of.wall.type.drawn.closer_nails
            for each in self.bracings
        )
        fails = any(not each.passed and each.key.startswith(("walls_", "drift")) for each in checks)
        if not (may and fails) or job.nailing == len(job.practice.nail_spacings):
            return False
        job.nailing += 1
        return True

    @property
    def suction(self) -> float:
        wind = self.actions.get("W")
        return wind.suction * wind.to_case if wind else 0.0

    def overturn(self, applied: list[tuple[Point, Forces]]) -> None:
        """Puts on the chords what turns each wall over, and on a roof's feet what turns it."""
        for each in self.bracings:
            axis, turning = each.line.axis, forces()
            for case, shear in each.shear.items():
                turning[list(SIDEWAYS[case])], turning[SIZING[case][axis]] = each.whole[case], shear
            lever = each.ends[1].at[axis] - each.ends[0].at[axis]
            for sense, end in zip((-1, 1), each.ends, strict=True):
                put(
                    end,
                    each.line.point(end.at[axis]),
                    Load(sense * turning * each.storey.height / lever, SYSTEM),
                )
            if isinstance(each.of, Bay):
                self._settle_bay(each, each.of, applied)
        for level in self.levels:
            self._turn_the_roofs(level)

    def _settle_bay(self, each: Bracing, bay: Bay, applied: list[tuple[Point, Forces]]) -> None:
        brace, storey = bay.brace, each.storey
        each.mark, title = mark_of("RX", storey, brace.name), N_("Brace {name}")(name=brace.name)
        group, _ = settle_cross(
            self.job,
            each.mark,
            title,
            brace,
            storey,
            (brace.line.length, storey.height),
            each.shear or {"W": 100.0},
            fixed=brace.stored.get("section"),
        )
        group.facts["bay"], each.ratio = bay, group.trial.ratio
        if not brace.drawn.joint_stiffness:
            sample = N_(
                "The joints of the braces are taken to slip 1 mm under 5 kN. Give their stiffness."
            )
            self.job.ask(brace.origin, sample, PointKind.SAMPLE)
        for post in bay.posts:
            half = forces({D: brace_weight(self.job, self.levels[storey.number - 1], bay) / 2})
            put(post, post.at, Load(half, each.mark))
            applied.append((post.at, half))

    def _turn_the_roofs(self, level: Level) -> None:
        """A roof's own force acts above its level, and its feet share that moment."""
        storey, feet = level.frame.storey, [foot for roof in level.roofs for foot in roof.feet]
        moments = np.zeros((3, len(forces())))
        for case, action in self.actions.items():
            for push in (each for each in action.pushes if each.level == storey.number):
                moments[1 + push.axis, [SIDEWAYS[case][push.axis], SIZING[case][push.axis]]] += (
                    action.to_case * push.force * (push.elevation - storey.top)
                )
        if feet and moments.any():
            places = np.array([point for _, point in feet])
            arms = np.vstack([np.ones(len(feet)), (places - places.mean(axis=0)).T])
            for (piece, point), force in zip(
                feet, np.linalg.lstsq(arms, moments, rcond=None)[0], strict=True
            ):
                put(piece, point, Load(force, SYSTEM, is_hidden=True))

    def finish(self, footings: Iterable[Weight]) -> None:
        """Adds the system with its footings, and the shear wall that governs each type."""
        job, stored = (
            self.job,
            self.stored | {"ground": [*self.stored["ground"], *self.weights(footings)]},
        )
        stored = overridden(stored, job.override(SYSTEM))
        title = N_("Wind and earthquake on the whole house")
        trial = (
            Trial(refusal=self.refusal)
            if self.refusal
            else job.judge.trial("lateral_system", stored)
        )
        job.add(Group(SYSTEM, "lateral_system", "", None, title, "lateral_system", stored, trial))
        alike: dict[str, list[Bracing]] = defaultdict(list)
        for each in self.bracings:
            if isinstance(each.of, WallFrame) and each.shear:
                each.mark = mark_of("MC", each.storey, *wall_key(each.of))
                alike[each.mark].append(each)
        for mark, own in alike.items():
            self._shear_wall(mark, own)
        for level in self.levels:
            self._require_both_ways(level.frame.storey)

    def _shear_wall(self, mark: str, own: Sequence[Bracing]) -> None:
        """The system checks every stretch. The sheet is of the one that is sheared most."""
        worst: Any = max(own, key=lambda each: each.ratio or 0.0)
        wall, job = worst.of.wall, self.job
        inputs: Stored = {
            "construction": job.construction(wall.type),
            "length": metres(worst.line.length),
            "height": metres(worst.storey.height),
        }
        inputs |= {
            "own_weight": wall.type.stored["weight"],
            "loads": [{"from": SYSTEM, "support": worst.key}],
            "sheathing_only": True,
        }
        stored = overridden(inputs, job.override(mark))
        try:
            trial = Trial.of(
                job.judge.sheet("shear_wall", stored, {SYSTEM: Source.of(self.sheet or Sheet())})
            )
        except InputError as error:
            trial = Trial(refusal=refusal_of(error))
        title = N_("Shear walls of type {name}")(name=worst.type_name)
        job.add(
            Group(
                mark,
                "shear_wall",
                wall.origin,
                worst.storey,
                title,
                "shear_wall",
                stored,
                trial,
                count=len(own),
                facts={"bracings": own},
            )
        )

    def _require_both_ways(self, storey: Storey) -> None:
        held = {each.line.axis for each in self.bracings if each.storey is storey}
        for axis in {0, 1} - held:
            loose = N_(
                "Nothing holds the storey along {axis}. Add a brace, or a sheathed wall that is "
                "long enough."
            )
            (x, y) = (sum(ends) / 2 for ends in _bounds(storey.points))
            self.job.faults.append(Fault(storey.name, loose(axis="xy"[axis]), (x, y)))
