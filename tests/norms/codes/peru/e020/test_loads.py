from math import sqrt

import pytest

from norms import InputError
from norms.codes.peru.e020.combinations import combinations
from norms.codes.peru.e020.dead import UNIT_WEIGHTS
from norms.codes.peru.e020.live import USES
from tests.builders import KGF, axial, notes, ratios, result, sheet

approx = pytest.approx

BUILDUPS = {
    "buildups": [
        {
            "name": "Floor",
            "layers": [
                {"material": "reinforced_concrete", "thickness": "5 cm"},
                {"framing": "softwood", "b": "5 cm", "h": "10 cm", "spacing": "50 cm"},
                {"slab": "20cm"},
                {"name": "Ducts", "weight": "4 kgf/m2"},
            ],
        },
        {"key": "w", "name": "Wall", "layers": [{"material": "adobe", "thickness": "10 cm"}]},
    ]
}


def kgf_per_m2(load, span=4, width=1, **inputs):
    """The load that a simple beam ends up with."""
    found = result(
        loads=[load], spans=[f"{span} m"], spacing=f"{width} m", settings=BUILDUPS, **inputs
    )
    (reactions,) = found["reactions"].values()
    return sum(reactions) / KGF / span / width


def test_all_eight_combinations():
    found = {c.label: c.clause[-2] for c in combinations(frozenset("DLWT"))}
    assert found == {
        "D": "1",
        "D + L": "2",
        "D + W": "3",
        "D + T": "4",
        "0.75 (D + L + W)": "5",
        "0.75 (D + L + T)": "6",
        "0.75 (D + W + T)": "7",
        "0.67 (D + L + W + T)": "8",
    }


def test_what_never_acts_together():
    every = combinations(frozenset({"D", "L", "Lr", "S", "W", "E", "T"}))
    for pair in ({"S", "W"}, {"S", "Lr"}, {"W", "E"}):
        assert not any(pair <= c.factors.keys() for c in every)
    labels = {c.label for c in every}
    assert {"D + L + Lr", "D + L + S", "0.75 (D + L + S − 0.8 E)", "D + 0.8 E"} <= labels


def test_the_eighth_combination_can_govern():
    found = result("tie", loads=[axial("D", 10), *(axial(case, 1000) for case in "LWT")])
    assert found["checks"]["tension"]["combination"] == "0.67 (D + L + W + T)"
    assert found["ratio"] == approx(0.67 * 3010 / 3750)


@pytest.mark.parametrize(("case", "words"), [("S", "Snow is live load"), ("E", "0.8 E")])
def test_a_reading_shows_only_where_it_applies(case, words):
    assert words in notes(sheet("tie", loads=[axial(case, 10)]), "reading")
    assert words not in notes(sheet("tie"), "reading")


def test_a_buildup_adds_its_layers():
    assert kgf_per_m2({"buildup": "Floor"}) == approx(120 + 750 * 0.05 * 0.1 / 0.5 + 300 + 4)


def test_partitions():
    wall = {"partition": "w", "height": "2 m"}
    assert kgf_per_m2(wall, width=0.5) * 0.5 == approx(320)
    across = result(loads=[wall | {"at": "1 m"}], spacing="50 cm", settings=BUILDUPS)
    assert across["reactions"]["D"] == approx([120 * KGF, 40 * KGF])
    assert kgf_per_m2({"movable_partitions": "half_height"}) == approx(50)
    assert kgf_per_m2({"movable_partitions": "full_height"}) == approx(100)


def test_the_tables_are_whole():
    # Annex 1 has 83 rows with a unit weight; reinforced concrete adds 100 to three of them.
    assert len(UNIT_WEIGHTS) == 83 + 3
    assert len(USES) == 40


@pytest.mark.parametrize(
    ("use", "load"),
    [("dwelling", 200), ("classroom", 250), ("library_stacks", 750), ("assembly_corridor", 500)],
)
def test_uses(use, load):
    assert kgf_per_m2({"occupancy": use}) == approx(load)


def test_stored_goods_creep():
    store, shop = (ratios(loads=[{"occupancy": use}], spacing="1 m") for use in ("storage", "shop"))
    assert store["deflection_total"] == approx(1.8 * shop["deflection_total"])


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"occupancy": "industry"}, "give the real one"),
        ({"occupancy": "hotel_public"}, "places of assembly"),
        ({"occupancy": "hotel_public", "value": "200 kgf/m2"}, "at least the norm's 300"),
        ({"occupancy": "office", "value": "200 kgf/m2"}, "at least the norm's 250"),
    ],
)
def test_a_use_is_never_lighter_than_the_table(load, message):
    with pytest.raises(InputError, match=message):
        kgf_per_m2(load)


@pytest.mark.parametrize(
    ("roof", "slope", "load"),
    [
        ("pitched", 3, 100),
        ("pitched", 7, 80),
        ("pitched", 13, 50),
        ("pitched", 45, 50),
        ("curved", 0, 50),
        ("light", 0, 30),
        ("garden", 0, 100),
        ("public_garden", 0, 400),
    ],
)
def test_roofs(roof, slope, load):
    assert kgf_per_m2({"roof": roof, "slope": f"{slope} deg"}) == approx(load)


@pytest.mark.parametrize(
    ("load", "width", "expected"),
    [
        ({"occupancy": "dwelling"}, 4, 200),
        ({"occupancy": "dwelling"}, 10, 200 * (0.25 + 4.6 / 10)),
        ({"occupancy": "dwelling", "end": "9.9999 m"}, 10, 200),
        ({"occupancy": "assembly_hall"}, 10, 400),
        ({"occupancy": "dwelling", "value": "500 kgf/m2"}, 10, 500),
        ({"case": "L", "area": "200 kgf/m2"}, 10, 200),
        ({"movable_partitions": "full_height"}, 10, 100),
    ],
)
def test_reduction_on_a_single_span_takes_k_as_one(load, width, expected):
    assert kgf_per_m2(load, 10, width, live_reduction="interior") == approx(expected, rel=1e-4)


def test_reduction_on_a_continuous_beam_follows_its_shortest_span():
    beam = {"spans": ["8 m", "5 m"], "spacing": "5 m", "loads": [{"occupancy": "office"}]}
    reduced, whole = ratios(**beam, live_reduction="interior"), ratios(**beam)
    assert reduced["bending"] / whole["bending"] == approx(0.25 + 4.6 / sqrt(50))


@pytest.mark.parametrize(
    ("use", "area", "floors", "factor"),
    [
        ("dwelling", 20, 1, 1),
        ("dwelling", 20, 3, 0.25 + 4.6 / sqrt(120)),
        ("dwelling", 100, 3, 0.5),
        ("garage", 100, 1, 1),
        ("garage", 100, 2, 0.8),
        ("shop", 12, 2, 0.25 + 4.6 / sqrt(48)),
    ],
)
def test_reduction_on_a_column(use, area, floors, factor):
    loads = [{"occupancy": use, "tributary_area": f"{area} m2", "floors": floors}]
    reduced, whole = (
        ratios("column", loads=loads, live_reduction=True),
        ratios("column", loads=loads),
    )
    assert reduced["compression"] / whole["compression"] == approx(factor)
