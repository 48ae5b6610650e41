"""Projects that look sound element by element, and must fail or have an open point."""

from math import radians, tan

import pytest

from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from tests.builders import DEFAULTS, KGF, line

WIND = {"wind": {"speed": 100, "height": "7 m"}}
SNOW = {"snow": {"ground": "200 kgf/m2"}}
ROOF = [{"case": "D", "area": "30 kgf/m2"}, {"case": "Lr", "area": "50 kgf/m2"}]
TRUSS = {
    "material": {"group": "C"},
    "type": "fink",
    "span": "6 m",
    "pitch": "25 deg",
    "spacing": "2 m",
    "section": {"b": "9 cm", "h": "19 cm"},
    "bottom_section": {"b": "9 cm", "h": "14 cm"},
    "web_section": {"b": "9 cm", "h": "9 cm"},
}
PORTAL = {
    "material": {"group": "C"},
    "section": {"b": "14 cm", "h": "19 cm"},
    "spacing": "3 m",
    "nodes": {"A": ["0 m", "0 m"], "B": ["0 m", "3 m"], "C": ["4 m", "3 m"], "D": ["4 m", "0 m"]},
    "bars": {name: {"nodes": list(name)} for name in ("AB", "BC", "CD")},
    "supports": {"A": "pin", "D": "pin"},
}


def element(name, kind, quantity=1, **inputs):
    usual = DEFAULTS | {"truss": TRUSS, "frame": PORTAL, "bolted_joint": {}}
    return {"name": name, "kind": kind, "quantity": quantity, "inputs": usual[kind] | inputs}


def checked(*elements, **settings):
    file = {"format": 1, "name": "Test", "norm": "e010-2014", "settings": settings}
    return check_project(file | {"elements": list(elements)})


def is_open(result, words):
    return any(words in point["text"] for point in result["open_points"])


def link(source, support=1, **more):
    return {"from": source, "support": support} | more


def test_wind_on_a_pitched_roof_bends_a_free_post():
    wind = {"roof_wind": "roof", "pitch": "30 deg", "tributary_area": "9 m2", "cladding": False}
    size = {"b": "20 cm", "h": "20 cm"}
    post = element("C", "column", section=size, k=2, loads=[wind])
    # E.020 12.4: 0.7 × 0.005 × 100² = 35 kgf/m² presses on the slope, and has a horizontal part.
    push = 35 * 9 * tan(radians(30))
    typed = [{"case": "W", "axial": f"{35 * 9} kgf"}, {"case": "W", "horizontal": f"{push} kgf"}]
    found = checked(post, element("T", "column", section=size, k=2, loads=typed), **WIND)
    own, twin = (found["elements"][name]["checks"]["combined"]["ratio"] for name in "CT")
    assert own == pytest.approx(twin)


@pytest.mark.parametrize("kind", ["embedded_post", "pole_frame"])
def test_wind_on_a_pitched_roof_pushes_poles(kind):
    def embedment(pitch):
        source = kind_example(NORMS["nch1198-2024"], NORMS["nch1198-2024"].kind(kind), "en")
        pole = source["elements"][0]
        wind = {"wind": "roof", "pitch": f"{pitch} deg", "tributary_area": "6 m2"}
        pole["inputs"]["loads"] = [{"case": "W", "axial": "0.1 kN"}, wind]
        checks = check_project(source)["elements"][pole["name"]]["checks"]
        return checks.get("embedment", {}).get("ratio") or 0

    assert embedment(35) > embedment(5) > 0


def test_snow_through_purlins_also_lies_on_one_slope():
    snow = {"snow": "gable", "half_span": "2.25 m"}
    purlin = element("P", "beam", spans=["2 m"], spacing="50 cm", tilt="30 deg", loads=[snow])
    shape = {"type": "collar_tie", "span": "4.5 m", "pitch": "30 deg"}
    linked = element("L", "truss", **shape, loads=[link("P", n, bar="top") for n in (1, 2)])
    direct = element("D", "truss", **shape, loads=[{"weather": "snow"}])
    found = checked(purlin, linked, direct, **SNOW)["elements"]
    assert (
        found["L"]["checks"]["bars_top"]["ratio"]
        >= 0.99 * found["D"]["checks"]["bars_top"]["ratio"]
    )


def test_a_portal_with_wind_on_its_roof_alone():
    roof = [{"case": "Lr", "area": "30 kgf/m2", "bar": "BC"}, {"weather": "wind", "bar": "BC"}]
    walls = [{"weather": "wind", "bar": bar} for bar in ("AB", "CD")]
    assert is_open(checked(element("F", "frame", loads=roof), **WIND), "pushes them sideways")
    assert not is_open(checked(element("F", "frame", loads=roof + walls), **WIND), "them sideways")


@pytest.mark.parametrize(("more", "opens"), [({}, True), ({"spacing": "40 cm"}, False)])
def test_eight_joists_do_not_load_a_beam_as_one(more, opens):
    found = checked(element("J", "beam", 8, **more), element("B", "beam", loads=[link("J")]))
    assert is_open(found, "More of it are built") == opens


@pytest.mark.parametrize(("ends", "opens"), [((1,), True), ((1, 2), False)])
def test_a_truss_takes_the_purlins_of_both_its_bays(ends, opens):
    purlin = element("P", "beam", spans=["2 m"], spacing="55 cm", tilt="25 deg", loads=ROOF)
    truss = element("T", "truss", loads=[link("P", end, bar="top") for end in ends])
    rafter = element("R", "beam", spacing="2 m", slope="25 deg", loads=[link("P", e) for e in ends])
    for taker in (truss, rafter):
        assert is_open(checked(purlin, taker), "less roof than its spacing") == opens


def test_a_post_gathers_the_joists_of_its_whole_spacing():
    joist = element("J", "beam", spacing="40 cm")
    post = element("C", "column", spacing="120 cm", loads=[link("J", width="40 cm")])
    # Three joists bring 100 kgf/m × 4 m / 2 each.
    twin = element("T", "column", loads=[{"case": "D", "axial": "600 kgf"}])
    found = checked(joist, post, twin)["elements"]
    assert found["C"]["ratio"] == pytest.approx(found["T"]["ratio"])


@pytest.mark.parametrize(
    ("timber", "opens"),
    [({"group": "A"}, True), ({"group": "C"}, False), ({"species": "tornillo"}, False)],
)
def test_a_joint_is_in_the_timber_of_its_source(timber, opens):
    pieces = [{"material": timber, "thickness": "5 cm", "width": "10 cm"}] * 3
    bolts = {"bolt": {"diameter": "12.7 mm"}, "rows": 1, "per_row": 3}
    joint = element("U", "bolted_joint", pieces=pieces, loads=[link("T")], **bolts)
    assert is_open(checked(element("T", "tie"), joint), "timber of its source") == opens


def test_a_joint_is_as_wet_as_its_source():
    house = example_project(NORMS["nch1198-2024"], "en")
    assert not is_open(check_project(house), "timber of its source")
    truss = next(each for each in house["elements"] if each["kind"] == "truss")["inputs"]
    truss["material"] = truss["material"] | {"moisture": 25}
    assert is_open(check_project(house), "timber of its source")


@pytest.mark.parametrize(
    ("names", "words"),
    [(["CO-1", "TJ-1"], "Its roof is much"), (["VG-1", "VG-2"], "A floor of it")],
)
def test_the_lateral_system_weighs_what_the_members_carry(names, words):
    house = example_project(NORMS["e010-2014"], "en")
    for each in (each for each in house["elements"] if each["name"] in names):
        each["inputs"]["loads"].append({"case": "D", "area": "130 kgf/m2"})
    assert is_open(check_project(house), words)


@pytest.mark.parametrize("kind", ["beam", "truss", "column", "decking"])
@pytest.mark.parametrize(("case", "low", "high"), [("S", 30, 200), ("W", -10, -60)])
def test_typed_weather_is_held_against_the_site(kind, case, low, high):
    def opens(value):
        place = {"tributary_area": "4 m2"} if kind == "column" else {}
        loads = [each | place for each in (*ROOF, {"case": case, "area": f"{value} kgf/m2"})]
        more = {"spacing": "60 cm"} if kind == "beam" else {}
        found = checked(element("X", kind, loads=loads, **more), **WIND, **SNOW)
        return is_open(found, "is less than the site's")

    assert (opens(low), opens(high)) == (True, False)


def test_snow_for_another_pitch():
    loads = [{"snow": "gable", "pitch": "45 deg"}]
    rafter = element("R", "beam", spacing="60 cm", slope="10 deg", loads=loads)
    assert is_open(checked(rafter, **SNOW), "is for a pitch of 45")


@pytest.mark.parametrize(
    ("kind", "wind", "more"),
    [
        ("beam", {"wind": "roof"}, {"spacing": "60 cm", "slope": "3 deg"}),
        ("truss", {"weather": "wind"}, {}),
        ("decking", {"wind": "roof"}, {}),
        ("column", {"roof_wind": "roof", "tributary_area": "4 m2"}, {}),
    ],
)
def test_a_roof_needs_its_live_load(kind, wind, more):
    live = ROOF[1] | ({"tributary_area": "4 m2"} if kind == "column" else {})
    for loads, opens in (([wind], True), ([wind, live], False)):
        found = checked(element("X", kind, loads=loads, **more), **WIND)
        assert is_open(found, "no roof live load") == opens


def test_no_deck_holds_a_girder_that_is_loaded_at_one_point():
    def opens(**inputs):
        girder = element("B", "beam", section={"b": "5 cm", "h": "25 cm"}, **inputs)
        return is_open(checked(element("J", "beam"), girder), "counts on a deck")

    assert opens(loads=[link("J", at="2 m")])
    assert not opens(loads=[link("J", at="2 m")], lateral_restraint="supports")
    assert not opens(loads=[link("J", at="2 m"), line("D", 20)])


def test_a_truss_that_lifts_is_held_down_as_a_beam_is():
    loads = [{"case": "W", "area": "-40 kgf/m2", "direction": "plan"}]
    bare = element("T", "truss", self_weight=False, loads=loads)
    assert is_open(checked(bare), "nothing is shown to hold it down")
    bare["inputs"]["anchor_resistance"] = f"{200 * KGF} N"
    found = checked(bare)
    # 40 kgf/m² on 2 m by 6 m, half at each end.
    assert found["elements"]["T"]["checks"]["anchorage"]["ratio"] == pytest.approx(240 / 200)
    assert not is_open(found, "hold it down")
