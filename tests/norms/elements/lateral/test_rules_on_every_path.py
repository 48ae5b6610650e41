"""Rules that hold whatever method, floor or sheet leads to them. Worked in kgf and m."""

import pytest

from norms import check_project
from norms.sheet.display import Display
from norms.sheet.items import Table
from tests.norms.elements.lateral.houses import (
    BOX,
    CHILE,
    EUROCODE,
    KGF,
    OMITTED,
    TESTED,
    checked,
    forces,
    link,
    panel,
    points,
    project,
    ratio,
    reason,
    shear,
    sheet_of,
    storey,
    system,
    typed,
    wall,
)

approx = pytest.approx

PLYWOOD = [{"name": "A", "construction": {"table": "plywood_9"}}]
SQUARE = {
    "length_x": "3 m",
    "length_y": "3 m",
    "walls": [
        panel(name, along, x, y, 3)
        for name, along, x, y in (("S", "x", 0, 0), ("N", "x", 0, 3), ("W", "y", 0, 0))
    ]
    + [panel("E", "y", 3, 0, 3)],
}
WINDY = {"wind": {"speed": 100, "height": "5 m"}}  # 50 kgf/m², which lifts a roof with 0.7
SNOWY = {"snow": {"ground": "100 kgf/m2"}}
NCH_433 = {"zone": "2", "soil": "B"}  # C = 0.4 × 1.0 × 0.3


def test_e010_gives_a_wall_under_a_rigid_floor_its_tributary_area():
    walls = [*BOX, panel("M", "y", 3, 0, 1.25)]
    assert shear(checked(system(floors="rigid", walls=walls)), "M/1") == approx(500)
    by_stiffness = checked(system(floors="rigid", walls=walls), norm=CHILE)
    assert shear(by_stiffness, "M/1") == approx(1000 * 1.25 / 7.25)


def test_the_walls_of_e010s_tables_keep_its_scope_under_any_forces():
    assert "6 m apart" in reason(checked(system(wall_types=PLYWOOD)), "spacing")
    rigid = system(wall_types=PLYWOOD, floors="rigid")
    assert "spacing" not in checked(rigid)["checks"]
    assert "as a diaphragm along y" in points("unchecked", rigid)
    tall = {"storeys": [storey()] * 3, "earthquake": typed(*[(10, 10)] * 3)} | SQUARE
    assert "at most 2 storeys" in reason(checked(system(wall_types=PLYWOOD, **tall)), "storeys")
    assert checked(system(**tall))["status"] == "pass"


def test_thin_osb_is_for_two_storeys_in_the_system_and_in_a_stack_of_walls():
    osb = {"osb": "9.5", "nail_spacing": "100", "stiffness": "1 kN/mm"}
    tall = {"storeys": [storey()] * 3, "earthquake": typed(*[(10, 10)] * 3)}
    house = system(wall_types=[{"name": "A", "construction": osb}], **tall)
    assert reason(checked(house, norm=CHILE), "storeys")
    top = wall(construction=osb, loads=[link("SL", "W/3")])
    assert reason(checked(house, top, norm=CHILE), "storeys")
    pushed = {"case": "W", "shear": "600 kgf"}
    stack = [wall("3")] + [
        wall(str(n), construction=osb, loads=[pushed, link(str(n + 1), "chord")]) for n in (2, 1)
    ]
    assert checked(*stack[:2], norm=CHILE)["status"] == "pass"
    assert reason(checked(*stack, norm=CHILE), "storeys")


def test_nch433_raises_the_top_storey_under_a_flexible_roof():
    house = system(storeys=[storey()] * 2, earthquake=NCH_433)
    result, base = checked(house, norm=CHILE), 0.12 * 4800
    top = base * 0.5**0.5  # A2 = √(1 − 1/2), and A1 + A2 = 1
    assert shear(result, "W/2") == approx(1.2 * top / 2)
    assert shear(result, "W/1") == approx(base / 2)
    assert shear(checked(system(earthquake=NCH_433), norm=CHILE), "W/1") == approx(0.12 * 1200)


def test_nch433_limits_the_drift_of_an_edge_over_that_of_the_centre_of_mass():
    walls = [panel("S", "x", 0, 0, 4), *BOX[2:]]
    result = checked(system(floors="rigid", walls=walls, earthquake=NCH_433), norm=CHILE)
    turn = 0.12 * 2400 * (2 + 0.1 * 4) / (2 * 3000 * 3**2)  # in cm for each m
    assert ratio(result, "drift_torsion") == approx(turn * (4 - 2) / (250 / 1000))


def test_a_raised_shear_is_marked_in_the_table_of_walls():
    walls = [*BOX, *(panel(f"M{x}", "y", x, 0, 3) for x in (1.5, 3, 4.5))]
    sheet = sheet_of(system(walls=walls, earthquake={"zone": "4", "soil": "S1"}))
    table = next(i for p in sheet.parts if p.key == "walls" for i in p.items if type(i) is Table)
    marked = {row[0] for row in table.rows if "*" in Display().text(row[5])}
    assert marked == {"S", "N"}  # the five lines along y take a quarter at most


SETBACK = {
    "storeys": [storey(), storey(x_to="3 m")],
    "walls": [*(each | {"storey": 1} for each in BOX), panel("M", "y", 3, 0, 3)]
    + [panel(f"U{y}", "x", 0, y, 2, storey=2) for y in (0, 4)]
    + [panel("V", "y", 0, 0, 3, storey=2)],
}


def test_the_wind_lifts_the_lower_roof_of_a_setback():
    house = system(earthquake=OMITTED, wind={"site": "closed"}, **SETBACK)
    lifted, pushed = 35 * 24, 1.4 * 50 * 2.5 * max(4 + 4, 6 + 3)
    result = checked(house, settings=WINDY)
    assert ratio(result, "sliding") == approx(1.25 * (pushed + 0.5 * lifted) / (0.5 * 3600))
    # The east wall holds down the 3 m of lower roof, and takes half of the wind on its 3 m bay.
    east = checked(house, wall(loads=[link("SL", "E/1")], height="2.5 m"), settings=WINDY)
    turning = 1.4 * 50 * 1.25 * 1.5 * 2.5 / 3
    assert east["forces"]["uplift"] / KGF == approx(turning + 35 * 3 * 1.5)


def test_the_sites_snow_weighs_on_every_roof_unless_a_reason_is_given():
    quake = {"earthquake": {"zone": "4", "soil": "S1"}} | SETBACK

    def base_shear(**inputs):
        result = checked(system(**quake, **inputs), settings=SNOWY)
        return result["earthquake"]["x"]["base_shear"] / KGF

    assert base_shear() == approx(0.45 * 2.5 / 7 * (3600 + 0.25 * 100 * 24))
    assert base_shear(no_snow="It is under another roof.") == approx(0.45 * 2.5 / 7 * 3600)
    simplified = system(earthquake={"roofing": "light"}, **SQUARE)
    assert "roof's snow" in points("unused_load", simplified, settings=SNOWY)


def test_a_wall_that_carries_a_roof_takes_its_snow_and_asks_for_its_wind():
    loads = [{"case": "E", "shear": "1 kgf"}, {"roof": "light", "width": "2 m"}]
    sheet = sheet_of(wall(loads=loads), settings=SNOWY)
    assert forces(sheet, "chord")["S"] == approx((0, 100 * 2 * 1.5))
    assert "no wind acts" in points("unused_load", wall(loads=loads))
    windy = wall(loads=[*loads, {"wind": "roof", "width": "2 m"}])
    assert "no wind acts" not in points("unused_load", windy, settings=WINDY)
    assert forces(sheet_of(windy, settings=WINDY), "chord")["W"][0] == approx(-50 * 2 * 1.5)
    line = wall(loads=[loads[0], {"case": "Lr", "line": "60 kgf/m"}])
    assert "needs the width" in points("unused_load", line, settings=SNOWY)


def test_a_site_load_that_does_not_reach_the_system_is_open():
    assert "Wind does not act" in points("unused_load", system(), settings=WINDY)
    weak = system(earthquake=OMITTED, wind=typed((100, 100)) | {"uplift": "5000 kgf"})
    said = points("unused_load", weak, settings=WINDY)
    assert "less than the site's" in said
    assert "Earthquake does not act" in said
    strong = system(wind=typed((1000, 1000)) | {"uplift": "5000 kgf"})
    assert not points("unused_load", strong, settings=WINDY)


def test_the_most_lifted_wall_is_open_until_it_has_a_sheet():
    assert "Link a shear wall to N/1" in points("unchecked", system())
    for key, is_open in (("S/1", True), ("N/1", False)):
        said = points("unchecked", system(), wall(loads=[link("SL", key)]))
        assert ("Link a shear wall" in said) is is_open


def test_the_drift_of_transverse_boards_is_checked_or_open():
    boards = {
        "stud_spacing": "400 mm",
        "board_width": "190 mm",
        "nail_distance": "140 mm",
        "nail_load": "40 kgf",
    }
    soft, quake = boards | {"stiffness": "80 kgf/cm"}, [{"case": "E", "shear": "150 kgf"}]
    result = checked(wall(construction=soft, loads=quake), norm=CHILE)
    assert ratio(result, "drift_earthquake") == approx(150 / (80 * 3) / (240 / 500))
    assert "no limit is given" in points("unchecked", wall(construction=soft), norm=CHILE)
    assert "stiffness is not given" in points("unchecked", wall(construction=boards), norm=CHILE)
    limited = checked(wall(drift_limit=300), norm=EUROCODE)
    assert ratio(limited, "drift_wind") == approx(600 / 3000 / (240 / 300))


@pytest.mark.parametrize(("key", "is_thin"), [("bagasse_8", True), ("bagasse_10", False)])
def test_a_board_that_is_too_thin_for_sheathing_is_open(key, is_thin):
    assert ("too thin" in points("unchecked", wall(construction={"table": key}))) is is_thin


def test_a_sample_is_open_at_its_field():
    built = [{"name": "A", "construction": TESTED | {"capacity": "3 kN/m"}}]
    found = check_project(project(system(wall_types=built), wall(anchor="400 kgf")))
    fields = {p["places"][0]["field"] for p in found["open_points"] if p["kind"] == "sample"}
    assert fields == {"wall_types.0.construction.capacity", "anchor"}


def test_a_small_share_in_service_leaves_the_drift_of_e030_open():
    # 1500 kgf over 3000 kgf/cm is h/480, though 0.3 × 0.8 of it is within h/1200.
    soft = wall(loads=[{"case": "E", "shear": "1500 kgf"}], service_share=0.3)
    assert ratio(checked(soft), "deformation") == approx(0.6)
    assert "drift limit of E.030" in points("unchecked", soft)
