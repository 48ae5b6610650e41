"""The inputs with which a stud, a jamb, a chord or a post is checked."""

from math import ceil

from norms.building.choosing import Case
from norms.building.forces import Envelope
from norms.building.job import Job
from norms.building.pieces import Load, Upright
from norms.building.statics import total_on
from norms.building.studs import has_noggings
from norms.building.written import by_case, kn, metres, mm, named
from norms.schema.fields import Stored


def _sources(load: Load) -> list[str]:
    """A plate only passes on what rests on it."""
    through = load.source and load.source.role == "plate"
    return [each.name for each in load.source.loads] if load.source and through else [load.name]


def upright_case(job: Job, upright: Upright) -> Case:
    force = Envelope.of(total_on(upright), job.orthogonal)
    names = named(name for load in upright.loads if not load.is_hidden for name in _sources(load))
    loads = [
        keys | {"axial": kn(value)} | (names if keys["case"] == "D" else {})
        for keys, value in by_case(force)
    ]
    width = 10 * ceil(upright.wind_width / 10) if job.has_wind("wall") else 0
    if width:
        loads.append({"wind": "wall", "width": mm(width)})
    is_free = upright.role == "post"
    is_on_concrete = is_free and upright.storey.number == 1 and upright.family == "post"
    inputs: Stored = {
        "material": job.material,
        "length": metres(upright.length),
        "loads": loads,
        "self_weight": True,
    }
    inputs["bears_on"] = "rigid" if is_on_concrete else "plate"
    if not is_free:
        is_bare = all(map(has_noggings, upright.walls))
        inputs["unbraced_b"] = metres(
            upright.storey.height / 2
            if is_bare and upright.length > upright.storey.height / 2
            else upright.length * is_bare
        )
    # Less dead load is worse for one that is pulled.
    pulled = (
        1.5 * (max(force.lifting_wind, force.earthquake) + force.lifting_live) - 0.6 * force.dead
    )
    shape = (
        inputs["bears_on"],
        inputs.get("unbraced_b") if upright.family != "gable" else None,
        upright.family == "gable" or upright.length,
    )
    return Case(
        upright,
        "column",
        inputs,
        shape,
        (upright.length, sum(force), *force, width, max(pulled, 0.0)),
    )


def seat_needed(upright: Upright) -> tuple[float, float]:
    """Gives the sides, along x and y, that the beams which bear on its top need."""
    seats = [
        (load.seat, load.source.axis)
        for load in upright.loads
        if load.seat and load.source and not load.repeats and load.source.role != "lintel"
    ]
    x, y = (
        max(
            [
                sum(seat[axis] for seat, own in seats if own == axis),
                *(seat[axis] for seat, own in seats if own != axis),
            ]
        )
        for axis in (0, 1)
    )
    return x, y
