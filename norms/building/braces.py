"""Crossed diagonals, between two posts or between two trusses."""

from collections.abc import Iterable, Iterator, Mapping
from math import hypot
from typing import Any

from norms.building import sizes
from norms.building.job import Group, Job
from norms.building.pieces import Size
from norms.building.plan import Storey, Thing
from norms.building.written import kn, metres, mm
from norms.schema.fields import Stored
from norms.sheet.text import Text

_HOLE = 1.6  # mm wider than its bolt
_LEAST_DEPTH = 90.0  # mm, to leave room for the bolts


def _options(job: Job, ladder: Iterable[Size], has_kind: bool) -> Iterator[Stored]:
    hole = job.practice.bolts[1] + _HOLE
    for size in ladder:
        yield {"section": size.section} | (
            {"hole": mm(hole)} if has_kind else {"net_area": f"{size.b * (size.h - hole):g} mm2"}
        )


def settle_cross(
    job: Job,
    mark: str,
    title: Text,
    thing: Thing[Any],
    storey: Storey,
    bay: tuple[float, float],
    pushes: Mapping[str, float],
    count: int = 1,
    fixed: Stored | None = None,
) -> tuple[Group, Size]:
    """Sizes an X whose pulled diagonal takes all the force. A norm with no brace checks a tie."""
    (width, height), has_kind = bay, job.norm.kinds.find("brace") is not None
    pulls = {case: push * hypot(width, height) / width for case, push in pushes.items()}
    if has_kind:
        role = {"diagonals": "crossed", "width": metres(width), "height": metres(height)}
        inputs = {
            "role": role,
            "loads": [{"case": case, "horizontal": kn(push)} for case, push in pushes.items()],
        }
    else:
        # A tie would take an earthquake both ways. It lasts no longer than a wind, so it acts as
        # one.
        inputs = {
            "holes": "bolts",
            "loads": [{"case": "W", "axial": kn(max(pulls.values())), "name": ", ".join(pulls)}],
        }
    own = sizes.given(fixed) if fixed else None
    ladder = [own] if own else sizes.tiers(job, job.override(mark).get("material"), _LEAST_DEPTH)[0]
    if (last := job.kept.get(mark)) in ladder:
        ladder = ladder[ladder.index(last) :]
    kind = "brace" if has_kind else "tie"
    stored, trial = job.pick(
        mark, kind, [{"material": job.material} | inputs], _options(job, ladder, has_kind)
    )
    size = job.kept[mark] = (
        sizes.given(stored["section"], job.override(mark).get("material")) or ladder[0]
    )
    facts = {"size": size, "pulls": pulls, "crosses": count}
    return job.add(
        Group(mark, "brace", thing.origin, storey, title, kind, stored, trial, facts=facts)
    ), size
