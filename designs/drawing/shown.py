"""What the page draws of a house, as plain data. Lengths are in mm."""

from collections.abc import Iterable, Iterator, Mapping
from math import isfinite
from typing import Any

from designs.projects.houses import DerivedRow
from designs.projects.models import Project
from designs.projects.verdicts import Survey
from norms.interface.building import (
    Fault,
    Framing,
    House,
    Member,
    Upright,
    enclosures,
    framing_of,
    house_key,
    read_building,
    thing_name,
    total_on,
    whole_case,
)
from norms.interface.forms import InputError
from norms.interface.text import FORCE, Amount, Display

Plain = dict[str, Any]
_NOT_ON_PLAN = ("plate", "sole", "gable")


def _number(ratio: float | None) -> float | None:
    return ratio if ratio is not None and isfinite(ratio) else None


def _pieces(framing: Framing) -> Iterator[Plain]:
    for piece in (each for each in framing.pieces if each.family not in _NOT_ON_PLAN):
        ends = (piece.start, piece.end) if isinstance(piece, Member) else (piece.middle,)
        own = {
            "storey": piece.storey.name,
            "role": piece.role,
            "origin": piece.thing.origin,
            "mark": piece.mark,
        }
        yield own | {
            "at": [[round(x), round(y)] for x, y in ends],
            "ratio": _number(piece.ratio),
            "passed": piece.passed,
        }


def _faults(faults: Iterable[Fault], display: Display) -> list[Plain]:
    return [
        {
            "origin": each.origin,
            "name": display.text(thing_name(each.origin)),
            "text": display.text(each.reason),
            "at": each.at,
        }
        for each in faults
    ]


def drawing_of(project: Project, display: Display) -> Plain:
    """Gives the drawing with its framing, which needs no check and so comes at once."""
    found: Plain = {
        "building": project.building,
        "key": house_key(project.building, project.norm, project.settings),
    }
    found["underlays"] = {
        each["storey"]: each
        for each in project.underlays.values("pk", "storey", "x", "y", "width", "height")
    }
    found["commented"] = list(
        project.plan_comments.filter(resolved_by=None).values_list("origin", flat=True)
    )
    try:
        drawn = read_building(project.building, project.norm, project.read_settings())
    except InputError as error:
        faults = [
            {"origin": "", "name": "", "text": each.on_a_page(display), "at": None}
            for each in error.problems
        ]
        return found | {"pieces": [], "faults": faults, "enclosures": {}}
    framing = framing_of(drawn)
    closed = {storey.name: enclosures(storey) for storey in framing.plan.storeys}
    return found | {
        "pieces": list(_pieces(framing)),
        "faults": _faults(framing.faults, display),
        "enclosures": closed,
    }


def _loads(house: House, display: Display) -> Iterator[Plain]:
    """The dead and the live load at the foot of each post and pack, and on each footing."""

    def said(by_case: Mapping[str, float]) -> list[str]:
        return [
            f"{case} {display.text(Amount(round(value, -1), FORCE))}"
            for case, value in by_case.items()
            if abs(value) >= 50
        ]

    for piece in house.derivation.framing.pieces:
        if isinstance(piece, Upright) and piece.family in ("post", "pack", "prop") and piece.size:
            yield {
                "storey": piece.storey.name,
                "at": piece.at,
                "lines": said(
                    {case: whole_case(total_on(piece), case) for case in ("D", "L", "Lr", "S")}
                ),
            }
    for footing in house.derivation.footings:
        own = {
            each.case: each.force[2]
            for each in house.derivation.ground
            if each.element == footing.mark and each.case in ("D", "L", "Lr", "S")
        }
        yield {"storey": "", "at": footing.line.middle, "lines": said(own)}


def size_of(row: DerivedRow, display: Display) -> str:
    """Words what was chosen for a group, in few signs."""
    group = row.derived.group
    if group and (size := group.pieces[0].size if group.pieces else group.facts.get("size")):
        return str(size.label)
    footing = group.facts.get("footing") if group else None
    sides = footing.sides[bool(footing.line.length) :] if footing else ()
    return "×".join(display.number(side / 1000) for side in sides)


def verdicts_of(found: Survey, display: Display) -> Plain:
    """Gives the sizes, the ratios and the faults of the whole house."""
    house, rows = found.chain.house, found.chain.derived.values()
    failing, waits = (
        sum(each.status != "pass" for each in found.everything),
        any(each.verdict.get("waits_for") for each in found.everything),
    )
    standing = {"failing": failing if house else 1, "open": len(found.unaccepted), "waits": waits}
    if not house:
        return standing | {"key": None}
    groups = {
        row.name: {
            "origin": row.derived.origin,
            "role": row.derived.role,
            "description": row.description,
            "heading": row.group,
            "size": size_of(row, display),
        }
        | {
            "count": row.derived.count,
            "ratio": row.verdict["ratio"],
            "passed": row.status == "pass",
            "open": row.verdict["open"],
            "url": row.get_absolute_url(),
        }
        for row in rows
        if row.derived.role != "fault"
    }
    derivation = house.derivation
    bracings = [
        {
            "storey": each.storey.name,
            "at": each.line.ends,
            "mark": each.mark,
            "ratio": _number(each.ratio),
        }
        for each in (derivation.lateral.bracings if derivation.lateral else ())
    ]
    footings = [
        {"mark": each.mark, "x": each.reach[0], "y": each.reach[1]} for each in derivation.footings
    ]
    drawn = {
        "pieces": list(_pieces(derivation.framing)),
        "bracings": bracings,
        "footings": footings,
        "loads": list(_loads(house, display)),
    }
    return (
        standing
        | drawn
        | {"key": house.key, "groups": groups, "faults": _faults(derivation.faults, display)}
    )


def solids_of(house: House) -> list[list[Any]]:
    """Gives each solid as its mark, role, storey, ratio, two ends, side, width and depth."""
    return [
        [
            each.mark,
            each.role,
            each.storey,
            _number(each.ratio),
            *([round(v, 3) for v in vector] for vector in (each.start, each.end, each.side)),
            each.size.width,
            each.size.h,
        ]
        for each in house.solids
    ]
