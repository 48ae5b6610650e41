"""What reaches a wall or a building leaves it, in every component. Worked in kgf and m."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.sheet.forces import Component
from tests.norms.elements.lateral.houses import (
    CHILE,
    EUROCODE,
    KGF,
    PERU,
    checked,
    forces,
    link,
    panel,
    points,
    ratio,
    reason,
    sheet_of,
    storey,
    system,
    typed,
    wall,
)

approx = pytest.approx

NORMS = st.sampled_from([PERU, CHILE, "nch1198-1989", EUROCODE])
FORCE = st.integers(50, 2000)
QUICK = settings(max_examples=12, derandomize=True, deadline=None)
PUSHED = {"case": "W", "shear": "300 kgf"}


def ratios(result):
    return {key: check["ratio"] for key, check in result["checks"].items() if check["ratio"]}


@QUICK
@given(NORMS, st.lists(st.tuples(FORCE, FORCE), min_size=1, max_size=3), FORCE, st.integers(0, 60))
def test_the_base_balances_the_building(norm, pushes, uplift, wall_weight):
    count, wind = len(pushes), typed(*pushes) | {"uplift": f"{uplift} kgf"}
    storeys = [storey(dead=80, live=200, walls=wall_weight)] * count
    sheet = sheet_of(system(storeys=storeys, wind=wind, earthquake=typed(*pushes)), norm=norm)
    main, side, moment = (forces(sheet, "base", component) for component in Component)
    assert main["D"] == approx((0, count * (80 * 24 + wall_weight * 20 * 2.5)))
    assert (main["L"], main["W"]) == (approx((0, count * 200 * 24)), approx((-uplift, 0)))
    along = list(zip(*pushes, strict=True))
    base_shear = max(map(sum, along))
    turning = max(sum(f * 2500 * n for n, f in enumerate(each, 1)) for each in along)
    for case in "WE":
        assert side[case] == approx((-base_shear, base_shear))
        assert moment[case] == approx((-turning, turning))
    assert set(moment) == set(side) == {"W", "E"}
    ground = [sheet.outputs[f"{name}/1"].shears["W"] / KGF for name in "SNWE"]
    assert (sum(ground[:2]), sum(ground[2:])) == approx(tuple(map(sum, along)))


@QUICK
@given(
    NORMS,
    st.sampled_from(["flexible", "rigid", "both"]),
    st.sampled_from([1.5, 2, 3]),
    st.integers(50, 900),
)
def test_a_wall_in_the_system_and_alone_give_one_verdict(norm, floors, length, dead):
    corners = (("S", "x", 0, 0), ("N", "x", 0, 3), ("W", "y", 0, 0), ("E", "y", 3, 0))
    quake = {PERU: {"zone": "4", "soil": "S1"}, EUROCODE: typed((2 * dead, 2 * dead))}
    limit = {"service_share": 0.8} if norm == PERU else {"drift_limit": 500}
    house = system(
        length_x="3 m",
        length_y="3 m",
        floors=floors,
        storeys=[storey(dead=dead)],
        walls=[panel(*corner, length) for corner in corners],
        earthquake=quake.get(norm, {"zone": "3", "soil": "E"}),
        **limit,
    )
    whole, size = checked(house, norm=norm), {"length": f"{length} m", "height": "2.5 m"}
    linked = checked(house, wall(loads=[link("SL", "W/1")], **size), norm=norm)
    given_shear = {"case": "E", "shear": f"{whole['walls']['W/1']['forces']['E']} N"}
    alone = checked(wall(loads=[given_shear], **size, **limit), norm=norm)
    assert ratios(linked) == approx(ratios(alone))
    stiffness = "deformation" if norm == PERU else "drift_earthquake"
    assert ratio(alone, "shear") == approx(ratio(whole, "walls_y"))
    assert ratio(alone, stiffness) == approx(ratio(whole, stiffness))


def beam(spacing, *loads):
    inputs = {
        "material": {"group": "C"},
        "section": {"b": "14 cm", "h": "29 cm"},
        "spans": ["4 m"],
        "self_weight": False,
        "loads": [{"case": case, "line": f"{value} kgf/m"} for case, value in loads],
    }
    spaced = {"spacing": f"{spacing} m"} if spacing else {}
    return {"name": "V", "kind": "beam", "inputs": inputs | spaced}


@QUICK
@given(st.sampled_from([None, 0.4, 4]), st.integers(10, 300), st.integers(-300, 300).filter(bool))
def test_a_linked_load_equals_the_same_load_typed(spacing, dead, wind):
    def as_typed(case, per_metre):
        if spacing == 0.4:
            return {"case": case, "line": f"{2 * per_metre / spacing} kgf/m"}
        return {"case": case, "point": f"{2 * per_metre} kgf"}

    source = beam(spacing, ("D", dead), ("W", wind))
    linked = checked(source, wall(loads=[PUSHED, link("V", 1)]))
    same = checked(wall(loads=[PUSHED, as_typed("D", dead), as_typed("W", wind)]))
    assert linked["forces"] == approx(same["forces"])


@pytest.mark.parametrize(("spacing", "reactions"), [(4, 1), (1.2, 1 + 0.6 + 0.2), (0.5, 3)])
def test_reactions_far_apart_stand_at_their_worst(spacing, reactions):
    result = checked(beam(spacing, ("W", -250)), wall(loads=[PUSHED, link("V", 1)]))
    assert result["forces"]["uplift"] / KGF == approx(300 * 2.4 / 3 + reactions * 500)


@pytest.mark.parametrize("pressing", ["W", "W1"])
def test_pressure_never_offsets_suction(pressing):
    lines = [{"case": "W", "line": "-100 kgf/m"}, {"case": pressing, "line": "60 kgf/m"}]
    found = checked(wall(loads=[PUSHED, *lines]))["forces"]
    assert found["uplift"] / KGF == approx(240 + 100 * 1.5)
    assert found["compression"] / KGF == approx(240 + 60 * 1.5)


# A cantilever 2 m tall, pushed at its top.
POST = {
    "name": "P",
    "kind": "frame",
    "inputs": {
        "material": {"group": "A"},
        "section": {"b": "19 cm", "h": "19 cm"},
        "nodes": {"A": ["0 m", "0 m"], "B": ["0 m", "2 m"]},
        "bars": {"A-B": {"nodes": ["A", "B"], "hinges": "none"}},
        "supports": {"A": "fixed"},
        "self_weight": False,
        "loads": [{"case": "D", "node": "B", "fx": "100 kgf", "fy": "-400 kgf"}],
    },
}


def test_a_wall_takes_a_side_force_and_a_moment_only_in_its_plane():
    across = wall(loads=[PUSHED, link("P", "A")])
    assert "side force arrives" in points("unsupported", POST, across)
    along = wall(loads=[PUSHED, link("P", "A") | {"in_plane": True}])
    assert "arrives" not in points("unsupported", POST, along)
    same = [{"point": "400 kgf"}, {"shear": "100 kgf"}, {"moment": "200 kgf*m"}]
    as_typed = wall(loads=[PUSHED, *({"case": "D"} | each for each in same)])
    found = checked(POST, along)["forces"]
    assert found == approx(checked(as_typed)["forces"])
    assert found["uplift"] / KGF == approx((400 * 2.4 + 200) / 3)
    sill = forces(sheet_of(POST, along), "sill", Component.SIDE)
    assert sill == {"D": approx((0, 100)), "W": approx((-300, 300))}


def test_the_shear_at_a_sill_goes_to_the_wall_below_or_is_open():
    lower = wall(loads=[PUSHED, link("U", "chord")])
    assert points("unsupported", wall("U"), lower)
    assert not points("unsupported", wall("U"), lower | {"on_ground": ["chord", "sill"]})
    assert points("unsupported", wall("U"), lower | {"on_ground": ["chord"]})


def test_the_base_of_a_linked_building_must_rest_on_something():
    below = wall(loads=[link("SL", "N/1")]) | {"on_ground": ["chord"]}
    assert points("unsupported", system(), below)
    assert not points("unsupported", system() | {"on_ground": ["base"]}, below)


def test_each_wall_of_a_plan_has_its_own_place():
    sheet = sheet_of(system(storeys=[storey()] * 2, earthquake=typed((9, 9), (9, 9))))
    assert len({output.at for key, output in sheet.outputs.items() if "/" in key}) == 8


def test_a_wall_holds_the_top_of_a_post_only_in_its_plane():
    timber = {"material": {"group": "A"}, "section": {"b": "19 cm", "h": "19 cm"}}
    pushed = POST | {
        "inputs": POST["inputs"] | {"loads": [{"case": "W", "node": "B", "fx": "100 kgf"}]}
    }
    inputs = timber | {"length": "2 m", "loads": [link("P", "A")]}
    post = {"name": "C", "kind": "column", "inputs": inputs}
    assert "own plane" in reason(checked(pushed, post, wall(loads=[link("C", "top")])), "loads")
    held = checked(pushed, post, wall(loads=[link("C", "top") | {"in_plane": True}]))
    handed = forces(sheet_of(pushed, post), "top", Component.SIDE)["W"]
    assert held["forces"]["shear"] / KGF == approx(max(map(abs, handed)))
