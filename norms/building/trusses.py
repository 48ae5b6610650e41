"""A roof's trusses: their type, the sections of their bars, and their joints."""

from collections.abc import Mapping, Sequence
from math import ceil, floor
from operator import itemgetter
from typing import Any

from norms.building import sizes
from norms.building.covers import Cover
from norms.building.forces import Envelope, forces
from norms.building.job import Group, Job, mark_of, overridden
from norms.building.member_cases import carried_width, excess_loads
from norms.building.pieces import Member, Size
from norms.building.plan import Thing
from norms.building.roofs import RoofFrame
from norms.building.studs import thickness_of
from norms.building.trials import Trial
from norms.building.walls import WallFrame
from norms.building.written import by_case, deg, kn, metres, mm, named
from norms.schema.fields import Stored
from norms.sheet.text import N_

_BARS = ("section", "bottom_section", "web_section")
_LONGEST_PANEL = 1900.0  # mm on plan
_SEAT_ON_A_BEAM = 80.0
_HOLE = 1.6  # mm wider than its bolt
_TITLES = {
    "truss": N_("Trusses of roof {name}"),
    "rafter": N_("Tied rafters of roof {name}"),
    "girder": N_("Trusses that carry the hips of roof {name}"),
}


def truss_form(roof: RoofFrame) -> Stored:
    """Gives the inputs that set the shape of a roof's trusses."""
    shape, drawn = roof.shape, roof.roof.drawn
    panels = max(ceil(shape.span / _LONGEST_PANEL), 2)
    even = max(panels + panels % 2, 4)
    if drawn.shape == "flat":
        sort, panels = "parallel_chord", 2 * even
    elif drawn.shape == "monopitch":
        sort = "monopitch"
    elif drawn.framing == "rafter":
        sort, panels = "king_post", 2 if even == 4 else 4
    else:
        sort, panels = "fink" if even == 4 else "howe", even
    form = {
        "type": sort,
        "span": metres(shape.span),
        "pitch": deg(shape.pitch),
        "panels": panels,
        "overhang": metres(drawn.eaves),
    }
    return form | ({"depth": metres(max(shape.span / 10, 400))} if sort == "parallel_chord" else {})


def _inputs(
    job: Job, roof: RoofFrame, trusses: Sequence[Member], covers: Mapping[Thing[Any], Cover]
) -> Stored:
    """One sheet covers them all: it has the widest strip, and the heaviest load on its apex."""
    form, spacing = truss_form(roof), roof.roof.drawn.spacing
    width = max(map(carried_width, trusses))
    loads = [
        load | ({"width": mm(width)} if width != spacing else {})
        for load in (*covers[roof.roof].loads(True), *excess_loads(trusses, covers))
    ]
    hung = [[load for load in each.loads if not (load.cover or load.is_hidden)] for each in trusses]
    totals = [Envelope.of(sum((load.forces for load in own), forces())) for own in hung]
    apex = f"A{form['panels'] // 2 + 1}"
    for keys, value in by_case(Envelope.most(totals)):
        loads.append(
            keys
            | {"node": apex, "fy": kn(-value)}
            | named(load.name for own in hung for load in own)
        )
    seats = (
        thickness_of(job, s.on) if isinstance(s.on, WallFrame) else _SEAT_ON_A_BEAM
        for each in trusses
        for s in each.supports
    )
    held = {
        "purlin_spacing": "0 m",
        "holes": "bolts",
        "bolted_web": True,
        "bearing_length": mm(min(seats, default=_SEAT_ON_A_BEAM)),
    }
    return {
        "material": job.material,
        **job.practice.truss,
        **form,
        "spacing": mm(spacing),
        **held,
        "loads": loads,
    }


def _with_bars(job: Job, inputs: Stored, bars: Sequence[Size], mark: str) -> Stored:
    left = 1 - (job.practice.bolts[0] + _HOLE) / min(bar.h for bar in bars)
    sections = {key: bar.section for key, bar in zip(_BARS, bars, strict=True)}
    return overridden(
        inputs | sections | {"net_share": floor(100 * left) / 100}, job.override(mark)
    )


def _joints(mark: str, truss: Stored) -> Stored:
    return {"material": truss["material"], "loads": [{"from": mark, "support": "joints"}]}


def _search(
    job: Job, mark: str, joints_mark: str, inputs: Stored, fixed: Size | None
) -> tuple[Stored, Trial, Stored, Trial]:
    """Bars of one width, so that a gusset lies on all. Each sort of bar grows until it passes."""
    stock = [fixed] if fixed else sizes.tiers(job, job.override(mark).get("material"), 65.0)[0]
    nearest: tuple[float, Stored] | None = None
    passing: tuple[Stored, Trial, Stored, Trial] | None = None
    for width in sorted({size.b for size in stock}):
        depths = sorted((size for size in stock if size.b == width), key=lambda size: size.h)
        steps, tries = [0, 0, 0], 0
        while max(steps) < len(depths) and tries < 3:
            stored = _with_bars(job, inputs, [depths[step] for step in steps], mark)
            trial = job.judge.trial("truss", stored)
            nearest = min(
                nearest or (trial.ratio, stored), (max(trial.ratio, 1.0), stored), key=itemgetter(0)
            )
            weak = {piece.path[0] for piece in trial.pieces if piece.passes is False and piece.path}
            if trial.passed:
                found = job.pick(
                    joints_mark,
                    "truss_joints",
                    [_joints(mark, stored)],
                    [{}],
                    (mark, "truss", stored),
                )
                if found[1].passed and not found[1].points:
                    return stored, trial, *found
                passing = passing or ((stored, trial, *found) if found[1].passed else None)
                # A deeper bar has room for more bolts.
                weak, tries = (
                    {key for key, step in zip(_BARS, steps, strict=True) if step == min(steps)},
                    tries + 1,
                )
            elif trial.is_hopeless or (
                not weak and [each.key for each in trial.failures] == ["bearing"]
            ):
                break
            steps = [
                step + (key in (weak or _BARS[:2])) for key, step in zip(_BARS, steps, strict=True)
            ]
        if trial.is_hopeless:
            break
    if passing:  # with a point left open, which no deeper bar removed
        return passing
    stored = nearest[1] if nearest else inputs
    return (
        stored,
        job.judge.trial("truss", stored),
        *job.pick(
            joints_mark, "truss_joints", [_joints(mark, stored)], [{}], (mark, "truss", stored)
        ),
    )


def settle_trusses(
    job: Job, roof: RoofFrame, trusses: Sequence[Member], covers: Mapping[Thing[Any], Cover]
) -> None:
    first, name = trusses[0], roof.roof.name
    suffix = "M" if first.family == "girder" else ""
    mark, joints_mark = (mark_of(prefix, first.storey, name, suffix) for prefix in ("TJ", "U"))
    fixed = roof.roof.stored.get("section")
    stored, trial, joints, of_joints = _search(
        job,
        mark,
        joints_mark,
        _inputs(job, roof, trusses, covers),
        sizes.given(fixed) if fixed else None,
    )
    title = _TITLES["girder" if suffix else first.role](name=name)
    job.add(
        Group(
            mark,
            first.role,
            first.origin,
            first.storey,
            title,
            "truss",
            stored,
            trial,
            list(trusses),
        )
    )
    if not trial.refusal:
        title = N_("Joints of {mark}")(mark=mark)
        job.add(
            Group(
                joints_mark,
                "joint",
                first.origin,
                first.storey,
                title,
                "truss_joints",
                joints,
                of_joints,
                count=len(trusses),
            )
        )
    material = job.override(mark).get("material")
    for each in trusses:
        each.mark, each.ratio, each.passed, each.lifts = (
            mark,
            trial.ratio,
            trial.passed,
            trial.lifts,
        )
        each.size = sizes.given(stored["section"], material) or Size(*job.practice.stud)
        each.bearing = _SEAT_ON_A_BEAM
        each.weight = sum(piece.volume for piece in trial.pieces) * job.timber(material).unit_weight
