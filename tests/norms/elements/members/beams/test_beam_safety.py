"""What a beam must not pass in silence: snow, overturning, bearing, vibration, point loads."""

from math import pi, sqrt

import pytest

from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from tests.norms.elements.members.beams.beaming import (
    CHILE,
    EUROPE,
    MATERIALS,
    OLD_CHILE,
    PERU,
    file,
    line,
    point,
    points,
    ratios,
    result,
    sheet,
    sheets,
)

approx = pytest.approx
KGF = 9.80665
_CHILEAN_SNOW = {"ground": "1.5 kPa", "exposure": 1, "thermal": 1, "importance": 1}
SNOW = {
    PERU: {"ground": "100 kgf/m2"},
    EUROPE: {"roof": "1 kN/m2"},
    CHILE: _CHILEAN_SNOW,
    OLD_CHILE: _CHILEAN_SNOW,
}
ROOF = [{"case": "D", "area": "0.2 kN/m2"}, {"case": "Lr", "area": "0.3 kN/m2"}]
BALCONY = {"spans": ["3 m"], "overhangs": ["0 m", "2 m"], "loads": [line("D", 2), line("L", 1.5)]}


def of_kind(norm, kind, settings, **inputs):
    own = kind_example(NORMS[norm], NORMS[norm].kind(kind), "en")["elements"][0]
    element = own | {"inputs": own["inputs"] | inputs}
    return sheets(norm, element, **settings)[own["name"]]


@pytest.mark.parametrize(
    ("norm", "kind", "shape"),
    [
        *((norm, "beam", {"slope": "25 deg"}) for norm in MATERIALS),
        *((norm, "decking", {"use": "roof", "slope": "25 deg"}) for norm in MATERIALS),
        (CHILE, "built_up_beam", {}),
        (OLD_CHILE, "lattice_beam", {}),
    ],
)
def test_a_roof_takes_the_sites_snow_unless_a_reason_is_given(norm, kind, shape):
    site = {"snow": SNOW[norm]}
    alone = of_kind(norm, kind, site, loads=ROOF, **shape)
    asked = of_kind(norm, kind, site, loads=[*ROOF, {"snow": "gable"}], **shape)
    refused = of_kind(norm, kind, site, loads=ROOF, no_snow="Under a canopy", **shape)
    assert alone.reactions["S"] == approx(asked.reactions["S"])
    assert ratios(alone) == approx(ratios(asked))
    assert "S" not in refused.reactions
    assert "no wind acts on it" in points(alone)


def test_snow_lies_only_on_the_roof_that_a_beam_carries():
    site = {"snow": SNOW[PERU]}
    floor = {"occupancy": "dwelling"}
    roof = {"roof": "light", "width": "1 m", "end": "2 m"}
    assert sheet(PERU, site, spacing="3 m", loads=[floor, roof]).reactions["S"] == approx(
        [150 * KGF, 50 * KGF]
    )
    stair = sheet(PERU, site, spacing="1 m", slope="30 deg", loads=[ROOF[0], floor])
    assert "S" not in stair.reactions
    assert not points(stair)
    assert "unknown width" in points(sheet(PERU, site, loads=[line("Lr", 1)]))


# The span holds support 1 down with 3000 N. The overhang lifts it by 4000/3 of D and 1000 of L.
@pytest.mark.parametrize(
    ("norm", "force"),
    [(PERU, 1.5 * (4000 / 3 + 1000) - 3000), (EUROPE, 1.1 * 4000 / 3 + 1.5 * 1000 - 0.9 * 3000)],
)
def test_a_cantilever_is_anchored_with_the_norms_margin(norm, force):
    assert result(norm, **BALCONY)["anchorage"] == approx({"1": force})
    assert "nothing is shown to hold it down" in points(sheet(norm, **BALCONY))
    held = sheet(norm, anchor_resistance="250 N", **BALCONY)
    assert ratios(held)["anchorage"] == approx(force / 250)
    assert not held.passed
    assert "hold it down" not in points(held)
    # A joint combines D + L in Peru, and D + 1.5 L in Europe, and must arrive at the same force.
    sent = sheet(norm, **BALCONY).outputs["1"].on_fixing.forces()
    live = 1.5 if norm == EUROPE else 1
    lift = sum(f.value if f.case == "D" else live * min(f.value, 0) for f in sent)
    assert -lift == approx(force)


def test_static_equilibrium_counts_nine_tenths_of_the_weight_against_wind():
    found = result(EUROPE, spans=["6 m"], loads=[line("D", 0.9), line("W", -0.7)])
    assert found["anchorage"]["2"] == approx(1.5 * 2100 - 0.9 * 2700)


def test_chile_has_no_factor_against_overturning_so_a_narrow_margin_is_a_point():
    assert "no safety factor against overturning" in points(sheet(CHILE, **BALCONY))
    assert "overturning" not in points(sheet(CHILE, **BALCONY | {"overhangs": ["0 m", "1 m"]}))


def test_a_post_exactly_over_the_seat_leaves_no_bearing_factor():
    found = sheet(EUROPE, loads=[point("D", 10_000, 0)])
    assert ratios(found)["bearing"] == approx(1.35e4 / (100 * 130) / (0.6 * 2.5 / 1.3))


JOIST = {"section": {"b": "47 mm", "h": "220 mm"}, "spacing": "0.4 m"}
FLOOR = JOIST | {
    "vibration": True,
    "floor_width": "4 m",
    "deck_thickness": "22 mm",
    "deck_modulus": "3500 MPa",
    "vibration_a": "3 mm",
    "vibration_b": 100,
}


@pytest.mark.parametrize(
    ("weight", "as_spread"),
    [
        (point("D", 1200, 2000), 2 * 1200 / 4000),
        (point("D", 1200, 1000), 1200 / 4000),
        (point("D", 1200, 0), 0),
        (line("D", 0.4, end="2 m"), 0.2),
    ],
)
def test_a_weight_lowers_the_frequency_by_where_it_lies(weight, as_spread):
    mass = 1000 * (0.2 + as_spread) / KGF  # kg/m
    frequency = pi / (2 * 4**2) * sqrt(11e9 * 0.047 * 0.22**3 / 12 / mass)
    found = sheet(EUROPE, loads=[line("D", 0.2), weight], **FLOOR)
    assert ratios(found)["frequency"] == approx(8 / frequency)


@pytest.mark.parametrize("norm", [EUROPE, CHILE])
def test_a_slow_floor_whose_vibration_is_not_checked_is_a_point(norm):
    light = [line("D", 0.2), line("L", 0.8)]
    assert "frequency" not in points(sheet(norm, loads=light, **JOIST))
    assert "frequency" in points(sheet(norm, loads=[*light, point("D", 2000, 2000)], **JOIST))


def test_the_point_load_of_a_use_is_checked_where_it_can_govern():
    short = {"section": {"b": "40 mm", "h": "80 mm"}, "spans": ["1.5 m"], "spacing": "0.4 m"}
    found = ratios(sheet(EUROPE, loads=[{"occupancy": "A1"}], **short))
    assert found["bending"] < 1 < found["bending_point"]
    assert found["bending_point"] / found["bending"] == approx(2000 / 4 / (0.8 * 1500 / 8))


def test_a_chilean_purlin_carries_a_worker():
    purlin = {"section": {"b": "41 mm", "h": "90 mm"}, "spans": ["1.5 m"], "spacing": "0.6 m"}
    found = sheet(CHILE, loads=[{"roof_slope": "20 deg"}], tilt="20 deg", **purlin)
    typed = sheet(CHILE, loads=[point("Lr", 1000, 750)], tilt="20 deg", **purlin)
    assert ratios(found)["bending_point"] == approx(ratios(typed)["bending"])


def test_a_seat_cut_over_a_rafters_eave_is_a_point_where_it_could_govern():
    rafter = {
        "section": {"b": "40 mm", "h": "120 mm"},
        "overhangs": ["1 m", "0 m"],
        "slope": "35 deg",
    }
    loads = [line("D", 0.3), point("L", 400, 0)]
    for seat, is_open in (("20 mm", False), ("100 mm", True)):
        found = sheet(spans=["2 m"], loads=loads, bearing_length=seat, **rafter)
        assert ("seats are cut" in points(found)) == is_open


def test_a_built_up_beam_of_2024_that_is_built_wet_has_weaker_nails():
    dry, wet = (
        ratios(of_kind(CHILE, "built_up_beam", {}, loads=[line("D", 0.5)], **given))["nails"]
        for given in ({}, {"built_moisture": 30})
    )
    # INFOR Table 61: a nail driven into green timber keeps 0.75 of its lateral load.
    assert wet == approx(dry / 0.75)


def test_a_hung_beam_and_a_member_in_fire_have_their_connections_open():
    in_fire = {"fire_time": 15, "loads": [line("D", 1)]}
    found = check_project(
        file(
            EUROPE,
            {
                "name": "B",
                "kind": "beam",
                "inputs": {
                    "material": MATERIALS[EUROPE],
                    "section": {"b": "140 mm", "h": "240 mm"},
                    "spans": ["3 m"],
                    "seated": False,
                }
                | in_fire,
            },
        )
    )
    fields = {place["field"] for each in found["open_points"] for place in each["places"]}
    assert fields == {"seated", "fire_time"}
