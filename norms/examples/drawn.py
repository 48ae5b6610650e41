"""The example houses, which are drawn: one for each norm, and a classroom on piles."""

from typing import NamedTuple

from norms.building.starting import Answers, started_building
from norms.codes.norm import Norm
from norms.schema.fields import Stored
from norms.schema.validation import validated
from norms.sheet.text import N_, Text, joined

_ILLUSTRATIVE = N_(
    "It is an example, and is not for construction. The values of its site and its soil are only "
    "illustrative."
)
_SOIL = {"allowable": "150 kPa", "depth": "0.8 m", "friction": 0.45}


class _Example(NamedTuple):
    name: Text
    place: str
    description: Text
    answers: Stored
    settings: Stored
    earthquake: Stored


_PERU = _Example(
    N_("Two-storey house in Oxapampa"),
    "Oxapampa",
    N_("A two-storey timber dwelling of 7.2 m by 6 m, under a gable roof of trusses."),
    {"length": "7.2 m", "width": "6 m", "storeys": 2},
    {"place": "Oxapampa, Oxapampa", "wind": {"speed": 75, "height": "7 m", "confirmed": True}},
    {"zone": "place", "soil": "S2"},
)
_CHILE = _Example(
    N_("L-shaped house in Temuco"),
    "Temuco",
    N_(
        "A two-storey timber dwelling of 9.6 m by 6.4 m with a wing of 3 m, under two gable "
        "roofs that meet in a valley."
    ),
    {"length": "9.6 m", "width": "6.4 m", "wing": "3 m", "storeys": 2},
    {
        "place": "Temuco",
        "site": {"locality": "Temuco"},
        "wind": {"basic_pressure": "0.7 kN/m2", "confirmed": True},
    },
    {"zone": "place", "soil": "C"},
)
_SPAIN = _Example(
    N_("House with a hip roof in Segovia"),
    "Segovia",
    N_("A timber dwelling of one storey, 10.2 m by 6.6 m, under a hip roof."),
    {"length": "10.2 m", "width": "6.6 m", "roof": "hip"},
    {"place": "Segovia", "altitude": "1000 m", "snow": {"zone": "3"}},
    {"forces": [{"x": "5 kN", "y": "5 kN"}]},
)
_HOUSES = {"PE": _PERU, "CL": _CHILE, "ES": _SPAIN}
_SCHOOLS = {
    "PE": ("classroom", {"category": "A2"}),
    "CL": ("classroom", {"category": "III"}),
    "ES": ("C1", {}),
}
_ON_THE_GROUND = N_("Classroom"), N_("A timber classroom of 7.2 m by 6 m, on strip footings.")
_ON_PILES = (
    N_("Classroom on piles"),
    N_(
        "A timber classroom of 7.2 m by 6 m, on a floor that stands 1 m above the ground on "
        "braced posts."
    ),
)


def _content(norm: Norm, example: _Example) -> Stored:
    settings = {**norm.starter, **example.settings, "soil": _SOIL}
    settings["wind"] = settings["wind"] | {"confirmed": True}
    building = started_building(validated(Answers, example.answers), norm, settings) | {
        "earthquake": example.earthquake
    }
    used = {
        load.get("buildup")
        for storey in building["storeys"].values()
        for sort in ("floors", "roofs")
        for deck in storey.get(sort, {}).values()
        for load in deck["loads"]
    }
    settings["buildups"] = [each for each in settings["buildups"] if each["key"] in used]
    details = {
        "place": example.place,
        "description": joined(" ", example.description, _ILLUSTRATIVE),
    }
    return {"name": example.name, "details": details, "settings": settings, "building": building}


def drawn_house(norm: Norm) -> Stored:
    """Makes a norm's example house. Its messages are not worded yet."""
    return _content(norm, _HOUSES[norm.region])


def classroom(norm: Norm) -> Stored:
    """Makes a classroom of one open room, which is an essential building."""
    house = _HOUSES[norm.region]
    use, category = _SCHOOLS[norm.region]
    earthquake = house.earthquake | category
    earthquake |= {"forces": earthquake["forces"] * 2} if "forces" in earthquake else {}
    # With no glulam, no post of pine is large enough for the bolts of a braced pile.
    is_raised = norm.region == "PE" or bool(norm.practice.glulam)
    name, description = _ON_PILES if is_raised else _ON_THE_GROUND
    content = _content(
        norm,
        house._replace(
            name=name,
            description=description,
            answers={"length": "7.2 m", "width": "6 m", "raised": is_raised},
            earthquake=earthquake,
        ),
    )
    building = content["building"]
    room = building["storeys"]["1"]
    room["walls"] = {
        name: wall
        for name, wall in room["walls"].items()
        if all(end[0] in "AC" for end in wall["ends"])
        and all(end[1] in "13" for end in wall["ends"])
    }
    if is_raised:
        building["storeys"]["0"]["floors"]["F1"]["loads"][-1] = {"occupancy": use}
    building["diaphragms"] = "both" if norm.region != "PE" else "rigid"
    return content
