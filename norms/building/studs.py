"""The size of a wall's studs and plates, which the pieces that rest on it need beforehand."""

from norms.building.job import Job
from norms.building.pieces import Size
from norms.building.walls import WallFrame


def wall_key(frame: WallFrame) -> tuple[str, ...]:
    """Gives the names that tell which walls of a storey are sized together."""
    wall = frame.wall
    return wall.type.drawn.name, wall.name if wall.drawn.apart else ""


def _kept(frame: WallFrame, what: str) -> object:
    return what, frame.wall.origin.partition("/")[0], wall_key(frame)


def stud_of(job: Job, frame: WallFrame) -> Size:
    fixed = frame.wall.type.drawn.section
    least = Size(fixed.b, fixed.h, fixed.plies) if fixed else Size(*job.practice.stud)
    return job.kept.get(_kept(frame, "stud"), least)


def thickness_of(job: Job, frame: WallFrame) -> float:
    return stud_of(job, frame).h


def plate_of(job: Job, frame: WallFrame) -> Size:
    """Gives the top plate, whose plies lie one on another."""
    stud = stud_of(job, frame)
    kept = job.kept.get(_kept(frame, "plate"))
    return kept or Size(stud.h, stud.b, 2 if frame.wall.type.drawn.bearing else 1)


def keep(job: Job, frame: WallFrame, what: str, size: Size) -> None:
    job.kept[_kept(frame, what)] = size


def has_noggings(frame: WallFrame) -> bool:
    """Tells whether a row of blocks holds its studs, for want of sheathing."""
    return frame.wall.type.drawn.construction is None
