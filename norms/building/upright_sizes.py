"""Chooses the studs, jambs, chords and posts of a storey."""

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil
from typing import Any

from norms.building import sizes, studs
from norms.building.choosing import Case, settle, settle_by_size
from norms.building.framing import Level
from norms.building.job import Job, mark_of
from norms.building.pieces import Size, Upright, grouped
from norms.building.plan import Fault
from norms.building.upright_cases import seat_needed, upright_case
from norms.schema.fields import Stored
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, Amount

_IN_WALLS = {
    "jamb": ("J", N_("Jambs of {size}")),
    "chord": ("CM", N_("Chords of shear walls, of {size}")),
    "pack": ("PP", N_("Studs at ends and under beams, of {size}")),
}


def posts_for(job: Job, posts: Sequence[Upright], timber: Stored | None) -> list[Size]:
    """Those that are large enough for the seats of their beams."""
    needs = [sorted(seat_needed(each)) for each in posts]
    listed = sizes.posts(job, timber)
    return [
        size for size in listed if all(a <= size.width and b <= size.h for a, b in needs)
    ] or listed[-1:]


def settle_uprights(job: Job, level: Level) -> None:
    """Sizes a storey's studs, packs and posts, once all that they carry is on them."""
    storey, families = (
        level.frame.storey,
        grouped(level.frame.uprights.all, lambda each: each.family),
    )
    for key, own in grouped(families["stud"], lambda each: studs.wall_key(each.walls[0])).items():
        frame, title = own[0].walls[0], N_("Studs of the walls of type {name}")(name=key[0])
        size = settle(
            job,
            mark_of("PD", storey, *key),
            title,
            [upright_case(job, each) for each in own],
            partial(sizes.studs, job),
            frame.wall.type.stored.get("section"),
        )
        studs.keep(job, frame, "stud", size)
    for family in _IN_WALLS:
        for apart, own in grouped(
            families[family], lambda each: each.thing.name if each.thing.drawn.apart else ""
        ).items():
            cases = [upright_case(job, each) for each in own]
            for case, upright in zip(cases, own, strict=True):
                case.shape = case.shape, _stud_in(job, upright)[:2]
            settle_by_size(
                job,
                cases,
                partial(_packs_for, job),
                partial(_pack_names, storey, family, apart, job.practice.stud),
            )
    for post in families["post"]:
        size = settle(
            job,
            mark_of("C", storey, post.thing.name),
            N_("Post {name}")(name=post.thing.name),
            [upright_case(job, post)],
            partial(posts_for, job, [post]),
            post.thing.stored.get("section"),
        )
        if any(
            need > side + 1
            for need, side in zip(
                sorted(seat_needed(post)), sorted((size.width, size.h)), strict=True
            )
        ):
            small = N_("The post is smaller than the seat of its beam, {x} × {y}.")
            x, y = (Amount(side, SIZE) for side in seat_needed(post))
            job.faults.append(Fault(post.origin, small(x=x, y=y), post.at))


def _stud_in(job: Job, upright: Upright) -> Size:
    return max((studs.stud_of(job, frame) for frame in upright.walls), key=lambda size: size.h)


def _packs_for(job: Job, case: Case) -> Callable[[Stored | None], list[Size]]:
    """A jamb has a stud beside those under its lintels, and a pack is as wide as its beams."""
    upright: Any = case.piece
    stud = _stud_in(job, upright)
    lintels = sum(
        load.source.bearing
        for load in upright.loads
        if load.source and load.source.role == "lintel"
    )
    needed = seat_needed(upright)
    if min(needed[1 - frame.line.axis] for frame in upright.walls) > stud.h + 1:
        return partial(posts_for, job, [upright])
    along = max(
        needed[frame.line.axis]
        for frame in upright.walls
        if needed[1 - frame.line.axis] <= stud.h + 1
    )
    least = max(
        1 + ceil(lintels / stud.b - 0.01),
        ceil(along / stud.b - 0.01),
        1 + (upright.family == "chord"),
    )
    return partial(sizes.of_timber, sizes.packs(stud._replace(material=None), least))


def _pack_names(
    storey: Any, family: str, apart: str, usual: tuple[float, float], size: Size
) -> tuple[str, Text]:
    prefix, title = _IN_WALLS[family]
    return mark_of(prefix, storey, apart, size.plies if size[:2] == usual else size.label), title(
        size=size.label
    )
