"""The sizes to try for each sort of piece: the lightest stock, then plies, then glulam."""

from collections.abc import Callable, Iterable

from norms.building.job import Job
from norms.building.pieces import Size
from norms.building.written import mm
from norms.elements.sections import PliedRectangle
from norms.schema.fields import Stored
from norms.schema.problems import InputError
from norms.schema.validation import validated

_THINNEST = 38.0  # mm: it must take the nails of a deck
_WIDEST_PLY = 70.0


def by_weight(sizes: Iterable[Size]) -> list[Size]:
    return sorted(sizes, key=lambda size: (size.area, size.plies, -size.h))


def tiers(job: Job, material: Stored | None = None, least_depth: float = 0.0) -> list[list[Size]]:
    """Lists single pieces, then plies, then glulam, each from the lightest."""

    def of(timber: Stored | None) -> list[Size]:
        return by_weight(
            Size(each.b, each.h, 1, timber)
            for each in job.stock(timber)
            if each.b >= _THINNEST and each.h >= least_depth
        )

    single = of(material)
    plies = by_weight(
        each._replace(plies=n)
        for each in single
        if each.b <= _WIDEST_PLY
        for n in (2, 3, 4)
        if n * each.b <= 1.1 * each.h
    )
    glulam = job.practice.glulam
    is_sawn = material is None and job.stock() is job.norm.stock
    return [single, plies, of(glulam(job.material)) if glulam and is_sawn else []]


def in_bending(
    job: Job,
    material: Stored | None = None,
    least_depth: float = 90.0,
    prefer: Callable[[Size], bool] = lambda size: True,
) -> list[Size]:
    """Lists those that are preferred first, and then the others."""
    sizes = [size for tier in tiers(job, material, least_depth) for size in tier]
    return sorted(sizes, key=lambda size: not prefer(size))


def studs(job: Job, material: Stored | None = None) -> list[Size]:
    b, h = job.practice.stud
    depths = sorted(
        {h, *(each.h for each in job.stock(material) if each.b == b and h <= each.h <= 200)}
    )
    return [Size(b, depth, plies, material) for plies in (1, 2) for depth in depths]


def packs(stud: Size, least_plies: int) -> list[Size]:
    """Lists studs side by side, as deep as their wall."""
    return [stud._replace(plies=n) for n in range(min(least_plies, 6), 7)] + [
        stud._replace(b=2 * stud.b, plies=n) for n in (4, 5, 6)
    ]


def posts(job: Job, material: Stored | None = None) -> list[Size]:
    single, plies, glulam = tiers(job, material, 80.0)
    stocky = [size for size in (*single, *glulam) if size.b >= 80 and size.h <= 2.2 * size.b]
    return [*stocky, *(size for size in plies if size.width >= 80)] if stocky else [*single, *plies]


def of_timber(ladder: Iterable[Size], timber: Stored | None) -> list[Size]:
    return [size._replace(material=timber) for size in ladder]


def as_one_piece(size: Size) -> Stored:
    """Writes a section with its plies taken together, as a connector meets it."""
    return {"b": mm(size.width), "h": mm(size.h)}


def given(section: Stored, material: Stored | None = None) -> Size | None:
    """Reads a section that the engineer has fixed. None if it is no rectangle."""
    try:
        read = validated(PliedRectangle, section)
    except InputError:
        return None
    return Size(read.b, read.h, read.plies, material)
