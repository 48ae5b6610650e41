"""What lies on the joists and the rafters: floorboards, purlins, and the bracing of trusses."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, cos, hypot, tan
from typing import Any

import shapely

from norms.building import sizes
from norms.building.braces import settle_cross
from norms.building.choosing import Case, settle
from norms.building.covers import Cover
from norms.building.job import Group, Job, mark_of, requirement
from norms.building.lines import NEAR, Line, point_on, section_of
from norms.building.pieces import Member
from norms.building.plan import Floor, Storey
from norms.building.roofs import RoofFrame
from norms.building.slopes import Slope, band
from norms.building.written import deg, metres, mm
from norms.sheet.text import N_

_BOARDS = (20, 22, 25, 30, 35, 40, 45, 60)  # mm
_SPANNING_PANELS = N_(
    "Panels that span between joists or rafters: the norm gives them no values. Confirm their "
    "span in their maker's table."
)
_CROSSED_ALL_ALONG = 8000.0  # mm of span


def settle_boards(job: Job, floor: Floor, storey: Storey, cover: Cover) -> None:
    if not floor.drawn.boards:
        job.ask(floor.origin, _SPANNING_PANELS)
        return
    mark = mark_of("EN", storey, floor.name)
    inputs = {
        "material": job.material,
        "span": mm(floor.drawn.spacing),
        "tongue_and_groove": True,
        "loads": cover.loads(),
        "self_weight": not cover.loads(),
    }
    stored, trial = job.pick(
        mark,
        "decking",
        [inputs | job.practice.boards],
        ({"thickness": mm(each)} for each in _BOARDS),
    )
    title = N_("Floorboards of floor {name}")(name=floor.name)
    within = N_("The floor's dead load must include these boards and the panels under them.")
    job.add(
        Group(
            mark,
            "decking",
            floor.origin,
            storey,
            title,
            "decking",
            stored,
            trial,
            notes=[requirement(within)],
            facts={"floor": floor},
        )
    )


def _purlins(roof: RoofFrame) -> Iterator[Member]:
    """From the eave up each slope. They are weighed with the roof, by area."""
    shape, step = roof.shape, roof.roof.drawn.purlin_spacing * cos(roof.shape.pitch)
    eaves = roof.roof.drawn.eaves
    for slope in (each for each in shape.slopes if each.region.area):
        region = shapely.union_all(
            [
                slope.region,
                *(valley.intersection(_beside(slope, roof)) for valley in shape.valleys.values()),
            ]
        )
        low, high = region.bounds[slope.axis :: 2]
        first, last = roof.roof.region.bounds[1 - slope.axis :: 2]
        count = max(ceil((high - low - 100) / step), 1)
        for at in (low + 50 + (high - low - 100) * n / count for n in range(count + 1)):
            for stretch in section_of(region, 1 - slope.axis, at):
                # Where another roof cuts the eave, a scrap may be left with no frame under it.
                is_past_the_end = stretch[1] < first + NEAR or stretch[0] > last - NEAR
                if stretch[1] - stretch[0] <= max(200, (eaves + NEAR) * is_past_the_end):
                    continue
                line, lift = (
                    Line(1 - slope.axis, at, *stretch),
                    slope.run(point_on(slope.axis, at, 0)) * tan(shape.pitch),
                )
                yield Member.along(
                    line,
                    role="purlin",
                    family="purlin",
                    thing=roof.roof,
                    storey=roof.frame.storey,
                    lift=lift,
                    tilt=slope.sense * shape.pitch,
                    is_counted=False,
                )


def _beside(slope: Slope, roof: RoofFrame) -> Any:
    """A valley belongs to the two sides, each up to the ridge."""
    return (
        band(slope.axis, roof.ridge_line.at, slope.foot)
        if slope.axis != roof.roof.ridge
        else shapely.Polygon()
    )


def settle_purlins(job: Job, roof: RoofFrame, cover: Cover) -> None:
    """Each is checked as a simple span between two frames, and as one with the gable's overhang."""
    drawn, shape = roof.roof.drawn, roof.shape
    if not drawn.purlin_spacing:
        job.ask(roof.roof.origin, _SPANNING_PANELS)
        return
    roof.purlins = roof.purlins or list(_purlins(roof))
    inputs = {
        "material": job.material,
        "spans": [metres(drawn.spacing)],
        "spacing": mm(drawn.purlin_spacing),
        "tilt": deg(shape.pitch),
    }
    inputs |= {"loads": cover.loads(), "lateral_restraint": "supports"} | (
        job.practice.roof_member if shape.pitch else {}
    )
    has_verge = drawn.eaves and len(shape.hipped_ends) + len(shape.joins) < 2
    shapes = [
        inputs,
        *([inputs | {"overhangs": [metres(drawn.eaves), "0 m"]}] if has_verge else ()),
    ]
    cases = [
        Case(purlin, "beam", shapes[index % len(shapes)], index % len(shapes), bearing=(38.0, 38.0))
        for index, purlin in enumerate(roof.purlins)
    ]
    mark, title = mark_of("CO", roof.frame.storey, roof.roof.name), N_("Purlins of roof {name}")
    size = settle(
        job,
        mark,
        title(name=roof.roof.name),
        cases,
        lambda timber: sizes.in_bending(job, timber, 65.0),
    )
    area = (shape.region.area + sum(each.area for each in shape.valleys.values())) / cos(
        shape.pitch
    )
    cover.framing += job.weight_of(size) * sum(each.length for each in roof.purlins) / area
    cover.framing_marks.append(mark)


def settle_bracing(job: Job, roof: RoofFrame, cover: Cover) -> None:
    """Sizes the crosses and the runners that take the wind on the end walls to the deck."""
    shape, storey, places = (
        roof.shape,
        roof.frame.storey,
        [each.start[roof.roof.ridge] for each in roof.trusses],
    )
    if len(places) < 2:
        if any(studs for _, studs in roof.gables):
            loose = N_(
                "What holds the top of a gable's wall against the wind: a ceiling, or struts up "
                "to the roof."
            )
            job.ask(roof.roof.origin, loose)
        return
    bays, height = list(pairwise(places)), max(shape.rise, shape.span / 10)
    every = 1 if shape.span > _CROSSED_ALL_ALONG else 3
    crossed = [
        bay for index, bay in enumerate(bays) if min(index, len(bays) - 1 - index) % every == 0
    ]
    wind = job.wall_pressure * shape.span / 2 * (storey.height + shape.rise) / 2
    mark, title = mark_of("AT", storey, roof.roof.name), N_("Bracing of the trusses of roof {name}")
    width = max(min(b - a for a, b in crossed), roof.roof.drawn.spacing / 2)
    group, size = settle_cross(
        job,
        mark,
        title(name=roof.roof.name),
        roof.roof,
        storey,
        (width, height),
        {"W": max(wind / len(crossed), 100.0)},
        len(crossed),
    )
    group.role = "bracing"
    group.notes.append(
        requirement(
            N_(
                "Nail a runner of this section across the ties at each of their nodes, from one "
                "end wall to the other."
            )
        )
    )
    group.facts |= {"roof": roof, "crossed": crossed, "height": height}
    length = 2 * sum(hypot(b - a, height) for a, b in crossed) + (places[-1] - places[0]) * max(
        shape.span // 2000, 1
    )
    cover.framing += job.weight_of(size) * length * cos(shape.pitch) / shape.region.area
    cover.framing_marks.append(mark)
