"""Drawn houses for the tests: a small box, an L, and seeded random ones."""

import copy
import os
import random

import shapely
from shapely.ops import substring

from norms import check_project
from norms.project.reading import read_project

IS_SOAK = bool(os.environ.get("TIJERAL_TEST_FULL_FAULTS"))  # as under `make faults`
SITES = {
    "e010-2014": (
        {"wind": {"speed": 80, "height": "7 m"}},
        {"species": "tornillo"},
        {"table": "plywood_9", "other_face": "plywood_9"},
        {"zone": "3", "soil": "S2"},
    ),
    "nch1198-2024": (
        {"site": {"locality": "Temuco"}, "wind": {"basic_pressure": "0.6 kN/m2"}},
        {"species": "pino radiata", "grade": "G1"},
        {"osb": "11.1", "nail_spacing": "75"},
        {"zone": "2", "soil": "C"},
    ),
    "nch1198-1989": (
        {"site": {"locality": "Temuco"}, "wind": {"basic_pressure": "0.6 kN/m2"}},
        {"species": "pino radiata", "grade": "G1"},
        {"osb": "11.1", "nail_spacing": "75"},
        {"zone": "2", "soil": "C"},
    ),
    "ec5-2004": (
        {
            "wind": {
                "wall_windward": "0.5 kN/m2",
                "wall_leeward": "-0.3 kN/m2",
                "wall_parallel": "-0.5 kN/m2",
                "roof_windward": "0.2 kN/m2",
                "roof_windward_suction": "-0.4 kN/m2",
                "roof_leeward": "-0.3 kN/m2",
                "roof_parallel": "-0.5 kN/m2",
            }
        },
        {"class": "C24", "service_class": "1"},
        {"capacity": "9 kN/m", "stiffness": "1.2 kN/mm"},
        {"omitted": "None here"},
    ),
}
FLOOR = [{"case": "D", "area": "0.5 kN/m2"}, {"case": "L", "area": "2 kN/m2"}]
ROOF = [{"case": "D", "area": "0.3 kN/m2"}, {"case": "Lr", "area": "0.5 kN/m2"}]


def at(x, y):
    return [f"{x:g} m", f"{y:g} m"]


def wall(x0, y0, x1, y1, *openings, type="A"):
    """Each opening is its distance from the first end and its width, in m."""
    holes = {
        f"V{n}": {"at": f"{a:g} m", "width": f"{w:g} m", "sill": "0.9 m", "head": "2.1 m"}
        for n, (a, w) in enumerate(openings, 1)
    }
    return {"ends": [at(x0, y0), at(x1, y1)], "type": type, "openings": holes}


def rectangle(x0, y0, x1, y1):
    return [at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1)]


def floor(outline, along="y", **more):
    return {"outline": outline, "along": along, "spacing": "400 mm", "loads": FLOOR} | more


def roof(outline, **more):
    return {
        "outline": outline,
        "shape": "gable",
        "ridge": "x",
        "pitch": "25 deg",
        "eaves": "0.4 m",
        "framing": "truss",
        "spacing": "800 mm",
        "loads": ROOF,
    } | more


def ring(x0, y0, x1, y1):
    corners = (x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)
    return {f"M{n + 1}": wall(*corners[n], *corners[n + 1]) for n in range(4)}


def project(storeys, norm="e010-2014", **building):
    settings, material, construction, earthquake = SITES[norm]
    weight = {"weight": "0.3 kN/m2"}
    types = {
        "A": {"weight": weight, "construction": construction},
        "B": {"weight": weight},
        "T": {"weight": weight, "bearing": False},
    }
    drawn = {
        "material": material,
        "wall_types": types,
        "storeys": {str(n): {"height": "2.7 m"} | each for n, each in enumerate(storeys, 1)},
    }
    soil = {"soil": {"allowable": "150 kPa", "depth": "0.8 m", "friction": 0.45}}
    return copy.deepcopy(
        {
            "format": 1,
            "name": "House",
            "norm": norm,
            "settings": settings | soil,
            "building": drawn | {"earthquake": earthquake, "wind": {"site": "closed"}} | building,
        }
    )


def hut(norm="e010-2014", **of_the_roof):
    """One room of 3.6 m by 3.2 m, with a window."""
    walls = ring(0, 0, 3.6, 3.2) | {"M1": wall(0, 0, 3.6, 0, (1.8, 1.2))}
    return project(
        [{"walls": walls, "roofs": {"T1": roof(rectangle(0, 0, 3.6, 3.2), **of_the_roof)}}], norm
    )


def stepped(**of_the_low_roof):
    """The tower, with a room of one storey beside it under a roof that leans on it."""
    source = tower()
    lower = source["building"]["storeys"]["1"]
    lower["walls"] |= {
        "M5": wall(3.6, 0, 6, 0),
        "M6": wall(6, 0, 6, 3.2),
        "M7": wall(3.6, 3.2, 6, 3.2),
    }
    lean_to = {"shape": "monopitch", "ridge": "y", "pitch": "15 deg", "reversed": True}
    lower["roofs"] = {"T1": roof(rectangle(3.6, 0, 6, 3.2), **lean_to) | of_the_low_roof}
    return source


def tower(norm="e010-2014"):
    """Two such rooms, one on the other."""
    lower = {"walls": ring(0, 0, 3.6, 3.2), "floors": {"F1": floor(rectangle(0, 0, 3.6, 3.2))}}
    return project([lower, hut()["building"]["storeys"]["1"]], norm)


def house_of(source):
    return read_project(source, broken_links_fail=True).house


def failing(source):
    """The origins of what fails."""
    return {
        each["origin"]
        for each in check_project(source)["elements"].values()
        if each["status"] == "fail"
    }


def _with_clear_openings(storey):
    """No wall meets another within a door or a window."""

    def line(each):
        return shapely.LineString(
            [[float(text.split()[0]) for text in end] for end in each["ends"]]
        )

    for each in storey["walls"].values():
        others = [line(other) for other in storey["walls"].values() if other is not each]
        for name, opening in list(each["openings"].items()):
            start, width = (float(opening[key].split()[0]) for key in ("at", "width"))
            if shapely.dwithin(substring(line(each), start, start + width), others, 0.25).any():
                del each["openings"][name]
    return storey


def random_house(seed):
    """A box or an L of one to three storeys, with what real plans have: a setback, a stair, a
    balcony, partitions on the floor, a beam on a post, and each sort of roof.
    """
    r = random.Random(seed)

    def metres(low, high):
        return round(r.uniform(low, high) * 20) / 20

    def holes(length):
        width = metres(0.7, 1.3)
        return (
            [(metres(1.4, length - width - 0.3), width)]
            if length > 3.2 and r.random() < 0.7
            else []
        )

    x1, y1 = metres(2.6, 3.9), metres(2.6, 3.8)
    x2, y2 = x1 + metres(2.4, 3.9), y1 + metres(2.4, 3.6)
    y3, count = y2 + metres(2.4, 3.4) * (r.random() < 0.4), r.choice([1, 2, 2, 3])
    has_wing, is_set_back = y3 > y2, count > 1 and r.random() < 0.3
    storeys = []
    for number in range(1, count + 1):
        right = x1 if is_set_back and number > 1 else x2
        lines = [
            (0, 0, right, 0),
            (0, y2, right, y2),
            (0, 0, 0, y3),
            (right, 0, right, y2 if right > x1 else y3),
        ]
        lines += [(x1, 0, x1, y3)] * (right > x1) + [(0, y3, x1, y3)] * has_wing
        storey = {
            "walls": {
                f"M{n}": wall(*each, *holes(max(each[2] - each[0], each[3] - each[1])))
                for n, each in enumerate(lines, 1)
            }
        }
        if number == 1 and right > x1 and r.random() < 0.5:
            storey["walls"]["M9"] = wall(0, y1, x1, y1)
            storey |= {
                "beams": {
                    "V1": {"ends": [at(x1, y1), at(right, y1)], "continuous": r.random() < 0.5}
                },
                "posts": {"P1": {"at": at(round(x1 + 1.2, 2), y1)}},
            }
        else:
            storey["walls"]["M9"] = wall(0, y1, right, y1, *holes(right))
        if number > 1 and r.random() < 0.6:
            x, y = metres(0.8, x1 - 0.8), metres(y1 + 0.7, y2 - 0.7)
            storey["walls"] |= {
                "T1": wall(x, y1, x, y2, type=r.choice("TB")),
                "T2": wall(0, y, x, y, type="T"),
            }
        shape = r.choice(["gable", "gable", "hip", "monopitch", "flat"])
        style = {
            "shape": shape,
            "pitch": f"{ {'flat': 2, 'monopitch': 12}.get(shape, r.choice([20, 30, 35])) } deg",
            "framing": r.choice(["truss", "rafter"]),
            "eaves": r.choice(["0 m", "0.4 m", "0.6 m"]),
            "spacing": r.choice(["600 mm", "800 mm"]),
        }

        def over(x0, y0, x, y, ridge, style=style):
            is_short = (x - x0 < y - y0) == (ridge == "x")
            return roof(
                rectangle(x0, y0, x, y),
                **style
                | {"ridge": ridge}
                | ({"shape": "gable"} if style["shape"] == "hip" and is_short else {}),
            )

        if number == count:
            storey["roofs"] = {"T1": over(0, 0, right, y2, "x")} | (
                {"T2": over(0, y2, x1, y3, "y")} if has_wing else {}
            )
        else:
            edge = x1 if is_set_back else x2
            balcony = [(0.6, 0), (0.6, -0.9), (2.2, -0.9), (2.2, 0)] * (r.random() < 0.4)
            corners = dict.fromkeys(
                [(0, 0), *balcony, (edge, 0), (edge, y2), *[(x1, y2), (x1, y3)] * has_wing, (0, y3)]
            )
            stair = (
                {"H1": rectangle(metres(0.5, 0.9), 0.7, metres(1.7, 2.1), round(y1 - 0.5, 2))}
                if not balcony and r.random() < 0.6
                else {}
            )
            along = "y" if balcony or r.random() < 0.6 else "x"
            storey["floors"] = {
                "F1": floor(
                    [at(*each) for each in corners], along, holes=stair, continuous=r.random() < 0.3
                )
            }
            if edge < right:
                storey["roofs"] = {"T1": over(x1, 0, x2, y2, "x")}
        storeys.append(_with_clear_openings(storey))
    return project(storeys, r.choice(list(SITES)), diaphragms=r.choice(["flexible", "both"]))


def moved(source, place, turns=False):
    """The house with each point put in another `place`, which may swap x and y."""
    found = copy.deepcopy(source)

    def points(listed):
        return [
            at(*(round(value, 3) for value in place(*(float(text.split()[0]) for text in each))))
            for each in listed
        ]

    for storey in found["building"]["storeys"].values():
        for thing in (
            each
            for sort in ("walls", "beams", "posts", "floors", "roofs")
            for each in storey.get(sort, {}).values()
        ):
            thing |= {key: points(thing[key]) for key in ("ends", "outline") if key in thing}
            thing |= {"at": points([thing["at"]])[0]} if "at" in thing else {}
            thing |= (
                {"holes": {name: points(each) for name, each in thing["holes"].items()}}
                if "holes" in thing
                else {}
            )
            if thing.get("shape") == "monopitch":
                up = (1, 0) if thing["ridge"] == "y" else (0, 1)
                thing["reversed"] = thing.get("reversed", False) != (
                    sum(place(*up)) < sum(place(0, 0))
                )
            thing |= {
                key: "xy"[thing[key] == "x"] for key in ("along", "ridge") if key in thing and turns
            }
    return found
