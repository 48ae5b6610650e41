"""A load takedown of a two-storey house, worked from its plan by tributary areas, in kN and m.

    5.6 +------------ M3 ------------+
        |                            |     The joists and the trusses run along y.
    3.2 +---- M5 ----====V1====P1====+     The upper storey has only the outer walls.
        M4                           M2    The gables stand on M2 and M4.
      0 +------------ M1 ------------+
        0           3.2        5.2  6.4

Only the sizes of the pieces come from the result.
"""

import itertools
import math
from collections import Counter

import pytest

from norms import check_project
from tests.houses import at, floor, project, rectangle, ring, roof, wall

approx = pytest.approx

LENGTH, WIDTH, INNER, WALL_END, POST = 6.4, 5.6, 3.2, 3.2, 5.2
HEIGHTS = {1: 2.7, 2: 2.4}
PITCH, EAVES = math.radians(25), 0.4
RISE = WIDTH / 2 * math.tan(PITCH)
JOISTS, STUDS, TRUSSES = 0.4, 0.4, 0.8
INNER_TRUSSES = round(LENGTH / TRUSSES) - 1
FLOOR_DEAD, FLOOR_LIVE, ROOF_DEAD, ROOF_LIVE, COVERING = 0.5, 2.0, 0.3, 0.5, 0.3
# EN 338 gives C24 a mean density of 420 kg/m3.
TIMBER = 420 * 9.80665 / 1000
# The framing is counted on centre lines and without bracing or stud packs, so it is an estimate.
FRAMING_TOLERANCE = 0.10

# Where two strips meet, the load of that point may go to either. Such a place has both names.
CORNERS = [(eave, gable) for eave in ("M1", "M3") for gable in ("M2", "M4")]
TEE = ("M4", "M5")
JUNCTIONS = [*CORNERS, TEE]
FOOTINGS = ["M1", "M2", "M3", "M4", "M5", "P1"]
LENGTHS = {"M1": LENGTH, "M2": WIDTH, "M3": LENGTH, "M4": WIDTH, "M5": WALL_END}


def along_wall(name, load):
    """A load per metre. The stud at a junction takes half a bay from each side that it has."""
    found = Counter(
        {
            each: load * STUDS * (1 if (name, each) == ("M4", TEE) else 0.5)
            for each in JUNCTIONS
            if name in each
        }
    )
    found[name] = load * LENGTHS[name] - found.total()
    return found


def along_beam(load):
    """A load per metre on the beam's two simple spans."""
    left, right = load * (POST - WALL_END) / 2, load * (LENGTH - POST) / 2
    return Counter({"M5": left, "P1": left + right, "M2": right})


def on_joists(load):
    """A load per area on the joists, which leave half a bay to the wall at each end."""
    run, line = LENGTH - JOISTS, load * WIDTH / 2
    found = Counter(
        {
            "M1": load * INNER / 2 * run,
            "M3": load * (WIDTH - INNER) / 2 * run,
            "M5": line * (WALL_END - JOISTS / 2),
        }
    )
    found += along_beam(line)
    found["M2"] -= line * JOISTS / 2
    return found


def on_floor(load):
    edge = load * JOISTS / 2
    return on_joists(load) + along_wall("M2", edge) + along_wall("M4", edge)


def on_trusses(inner, end):
    """The whole load of a mean inner truss, and of an end truss, which bears on the corners."""
    eaves = dict.fromkeys(("M1", "M3"), INNER_TRUSSES * inner / 2)
    return Counter(eaves | dict.fromkeys(CORNERS, end / 2))


def on_roof(load):
    """A load per area of plan. The purlins overhang the end truss, which relieves the next."""
    across = load * (WIDTH + 2 * EAVES)
    end = across * (TRUSSES + EAVES) ** 2 / (2 * TRUSSES)
    inner = (across * (LENGTH + 2 * EAVES) - 2 * end) / INNER_TRUSSES
    return on_trusses(inner, end)


def on_gables(load):
    """A load per area of the two triangles. One bay of one of them stands over the tee."""
    whole, bay = load * WIDTH * RISE / 2, load * STUDS * (WIDTH - INNER) * math.tan(PITCH)
    return Counter({"M2": whole, "M4": whole - bay, TEE: bay})


def walls_of(storey):
    return [name for name in LENGTHS if storey == 1 or name != "M5"]


def coverings():
    found = on_floor(FLOOR_DEAD) + on_roof(ROOF_DEAD / math.cos(PITCH)) + on_gables(COVERING)
    for storey, height in HEIGHTS.items():
        for name in walls_of(storey):
            found += along_wall(name, COVERING * height)
    return found


def framing(result):
    def weight(role, origin, key="section", plies=None):
        """Per metre, of the most numerous pieces that have this role."""
        like = [
            each
            for each in result["elements"].values()
            if each["role"] == role and each["origin"].startswith(origin)
        ]
        section = max(like, key=lambda each: each["count"])["chosen"][key]
        b, h = (float(section[side].removesuffix(" mm")) / 1000 for side in "bh")
        return TIMBER * b * h * (plies or section.get("plies", 1))

    found = on_joists(weight("joist", "1/floors") / JOISTS) + along_beam(weight("beam", "1/beams"))
    found["P1"] += weight("post", "1/posts") * HEIGHTS[1]
    for storey, height in HEIGHTS.items():
        stud = weight("stud", f"{storey}/walls") * height
        # A wall has a sole plate under its studs, besides the plates over them.
        plates = weight("plate", f"{storey}/walls") + weight("plate", f"{storey}/walls", plies=1)
        for name in walls_of(storey):
            found += along_wall(name, stud / STUDS + plates)
        # Each end of a wall has a chord, in place of the half stud counted there.
        chord = weight("chord", f"{storey}/walls") * height
        found += Counter(dict.fromkeys(CORNERS, chord - stud))
        if storey == 1:
            found += Counter({TEE: chord - 1.5 * stud, "M5": chord - stud / 2})
    # The webs of a W join the thirds of the tie to the ridge and to the middle of each rafter.
    slope = (WIDTH + 2 * EAVES) / math.cos(PITCH)
    webs = 2 * (math.hypot(WIDTH / 6, RISE) + math.hypot(WIDTH / 12, RISE / 2))
    truss = (
        weight("truss", "2/roofs") * slope
        + weight("truss", "2/roofs", "bottom_section") * WIDTH
        + weight("truss", "2/roofs", "web_section") * webs
    )
    purlins = sum(each["count"] for each in result["elements"].values() if each["role"] == "purlin")
    found += on_trusses(truss, truss)
    found += on_roof(weight("purlin", "2/roofs") * purlins / (WIDTH + 2 * EAVES))
    return found + on_gables(weight("stud", "2/roofs") / STUDS)


def by_footing(loads, owners):
    found = dict.fromkeys(FOOTINGS, 0.0)
    for place, load in loads.items():
        found[owners.get(place, place)] += load
    return found


def ground(result, case):
    return [each for each in result["building"]["ground"] if each["case"] == case]


def reported(result, case):
    found = dict.fromkeys(FOOTINGS, 0.0)
    for each in ground(result, case):
        origin = result["elements"][each["element"]]["origin"]
        found[origin.split("/")[-1]] += each["force"][2] / 1000
    return found


@pytest.fixture(scope="module")
def result():
    outline = rectangle(0, 0, LENGTH, WIDTH)
    on_the_floor = {"D": FLOOR_DEAD, "L": FLOOR_LIVE}
    on_the_roof = {"D": ROOF_DEAD, "Lr": ROOF_LIVE}

    def loads(areas):
        return [{"case": case, "area": f"{area} kN/m2"} for case, area in areas.items()]

    lower = {
        "height": f"{HEIGHTS[1]} m",
        "walls": ring(0, 0, LENGTH, WIDTH) | {"M5": wall(0, INNER, WALL_END, INNER)},
        "beams": {"V1": {"ends": [at(WALL_END, INNER), at(LENGTH, INNER)]}},
        "posts": {"P1": {"at": at(POST, INNER)}},
        "floors": {"F1": floor(outline, "y", spacing=f"{JOISTS} m", loads=loads(on_the_floor))},
    }
    gable = roof(
        outline,
        pitch=f"{math.degrees(PITCH):g} deg",
        eaves=f"{EAVES} m",
        spacing=f"{TRUSSES} m",
        loads=loads(on_the_roof),
    )
    upper = {
        "height": f"{HEIGHTS[2]} m",
        "walls": ring(0, 0, LENGTH, WIDTH),
        "roofs": {"T1": gable},
    }
    source = project([lower, upper], "ec5-2004")
    source["building"]["wall_types"]["A"] |= {
        "weight": {"weight": f"{COVERING} kN/m2"},
        "stud_spacing": f"{STUDS} m",
    }
    return check_project(source)


@pytest.fixture(scope="module")
def owners(result):
    """The strip that takes each junction. Either is right, but it is the same in every case."""
    live = reported(result, "L")

    def misfit(owners):
        expected = by_footing(on_floor(FLOOR_LIVE), owners)
        return sum(abs(expected[name] - live[name]) for name in FOOTINGS)

    ways = (dict(zip(JUNCTIONS, way, strict=True)) for way in itertools.product(*JUNCTIONS))
    return min(ways, key=misfit)


def test_the_takedown_covers_each_area_once():
    assert on_floor(1).total() == approx(LENGTH * WIDTH)
    assert on_roof(1).total() == approx((LENGTH + 2 * EAVES) * (WIDTH + 2 * EAVES))


def test_each_footing_takes_the_live_load_of_its_area(result, owners):
    assert reported(result, "L") == approx(by_footing(on_floor(FLOOR_LIVE), owners), abs=0.001)


def test_the_roof_and_its_eaves_load_only_the_outer_walls(result, owners):
    assert reported(result, "Lr") == approx(by_footing(on_roof(ROOF_LIVE), owners), abs=0.001)


@pytest.mark.parametrize("case", ["L", "Lr"])
def test_an_even_load_reaches_the_ground_under_the_centre(result, case):
    forces = ground(result, case)
    total = sum(each["force"][2] for each in forces)
    centre = [sum(each["at"][n] * each["force"][2] for each in forces) / total for n in (0, 1)]
    assert centre == approx([LENGTH / 2 * 1000, WIDTH / 2 * 1000], abs=1)


@pytest.mark.parametrize("name", FOOTINGS)
def test_each_footing_takes_its_coverings_and_its_framing(result, owners, name):
    exact = by_footing(coverings(), owners)[name]
    estimated = by_footing(framing(result), owners)[name]
    assert reported(result, "D")[name] - exact == approx(estimated, rel=FRAMING_TOLERANCE)
