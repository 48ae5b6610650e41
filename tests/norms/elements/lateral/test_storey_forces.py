"""The forces of each method, worked step by step from its clauses."""

from math import cos, radians, tan

import pytest

from tests.norms.elements.lateral.houses import (
    CHILE,
    KGF,
    OMITTED,
    checked,
    kgf,
    panel,
    ratio,
    reason,
    said,
    shear,
    storey,
    system,
)

approx = pytest.approx

# Each level has 24 m². The walls weigh 40 × 2.5 × 20 = 2000 kgf a storey.
# D1 = 2400 + 2000 = 4400 and L1 = 4800. D2 = 1200 + 1000 = 2200 and Lr2 = 1200.
TWO_STOREYS = [storey(100, 200, walls=40), storey(50, 50, "Lr", walls=40)]
CLOSE_WALLS = [
    *(panel(f"X{y}", "x", 0, y, 3) for y in (0, 2, 4)),
    *(panel(f"Y{x}", "y", x, 0, 3) for x in (0, 3, 6)),
]


def quake(norm="e010-2014", storeys=TWO_STOREYS, **method):
    return checked(system(earthquake=method, storeys=storeys), norm=norm)


def base_shear(result):
    return result["earthquake"]["x"]["base_shear"] / KGF


def test_e030_static_method():
    result = quake(zone="4", soil="S2")
    p1, p2 = 4400 + 0.25 * 4800, 2200 + 0.25 * 1200
    base = 0.45 * 1.0 * 2.5 * 1.10 / 7 * (p1 + p2)
    top = base * p2 * 5 / (p1 * 2.5 + p2 * 5)
    assert kgf(result["earthquake"]["y"]["forces"]) == approx([base - top, top])
    # Each of two lines takes half, which is over 30 %, so 125 % of it (art. 53).
    assert shear(result, "N/1") == approx(1.25 * base / 2)
    assert ratio(result, "walls_x") == approx(0.8 * 1.25 * base / 2 / (2 * 300))
    drift_cm = 0.75 * 7 * (base / 2) / 2000
    assert ratio(result, "drift_earthquake") == approx(drift_cm / 250 / 0.010)
    assert ratio(result, "deformation") == approx(0.8 * 1.25 * (base / 2) / 2000 / (250 / 1200))


@pytest.mark.parametrize(
    ("method", "coefficient", "live"),
    [
        ({"zone": "3", "soil": "S2", "vs30": 400}, 0.35 * 1.1125 * 2.5 / 7, 0.25),
        ({"zone": "2", "soil": "S4", "category": "B"}, 0.25 * 1.3 * 1.70 * 2.5 / 7, 0.5),
        ({"zone": "4", "soil": "S1", "period": 0.8}, 0.45 * (2.5 * 0.4 / 0.8) / 7, 0.25),
        ({"zone": "4", "soil": "S0", "period": 4}, 0.45 * 0.8 * 0.11, 0.25),
        ({"zone": "1", "soil": "S3", "Ip": 0.75}, 0.10 * 1.60 * 2.5 / (7 * 0.75), 0.25),
        ({"zone": "4", "soil": "S4", "S": 1.4, "Tp": 1, "TL": 2}, 0.45 * 1.4 * 2.5 / 7, 0.25),
    ],
)
def test_e030_parameters(method, coefficient, live):
    weight = 4400 + live * 4800 + 2200 + 0.25 * 1200
    assert base_shear(quake(**method)) == approx(coefficient * weight)


def test_e030_long_period_and_irregular_drift():
    result = quake(zone="1", soil="S1", period=1, Ia=0.5)
    base, k = 0.10 * (2.5 * 0.4) / 3.5 * 8100, 0.75 + 0.5
    top = base * 2500 * 5**k / (5600 * 2.5**k + 2500 * 5**k)
    assert kgf(result["earthquake"]["x"]["forces"])[1] == approx(top)
    assert ratio(result, "drift_earthquake") == approx(0.85 * 3.5 * base / 2 / 2000 / 2.5)


def test_stored_goods_weigh_80_percent():
    store = storey() | {"loads": [{"occupancy": "storage"}]}
    result = quake(storeys=[store], zone="4", soil="S1")
    assert base_shear(result) == approx(0.45 * 2.5 / 7 * 0.8 * 500 * 24)


@pytest.mark.parametrize(
    ("method", "coefficient"),
    [
        ({"zone": "3", "soil": "D"}, 0.192),  # the secondary source's own figure
        ({"zone": "2", "soil": "B", "category": "III", "live_share": 0.25}, 0.40 * 0.3 * 1.2),
        # With crowds, half of the 6000 kgf of live load counts in place of a quarter.
        ({"zone": "2", "soil": "B", "category": "III"}, 0.40 * 0.3 * 1.2 * (8100 + 1500) / 8100),
        ({"zone": "2", "soil": "C", "period": 0.7}, 2.75 * 1.05 * 0.3 / 5.5 * (0.45 / 0.7) ** 1.4),
        ({"zone": "1", "soil": "A", "period": 2}, 0.2 * 0.9 / 6),
        ({"zone": "3", "soil": "E", "period": 0.2}, 0.40 * 1.3 * 0.4),
        ({"zone": "3", "soil": "F", "coefficient": 0.3}, 0.3),
    ],
)
def test_nch433_coefficient(method, coefficient):
    assert base_shear(quake(CHILE, **method)) == approx(coefficient * 8100)


def test_nch433_forces_and_drift():
    result, base = quake(CHILE, zone="3", soil="D"), 0.192 * 8100
    lower, upper = (1 - 0.5**0.5) * 5600, 0.5**0.5 * 2500  # Ak Pk, for two equal storeys
    assert kgf(result["earthquake"]["x"]["forces"])[1] == approx(base * upper / (lower + upper))
    assert ratio(result, "walls_x") == approx(base / 2 / (2 * 300))
    assert ratio(result, "drift_earthquake") == approx(base / 2 / 2000 / 250 / 0.002)
    own = quake(CHILE, zone="3", soil="D", height_factors=[0.3, 0.7])
    assert kgf(own["earthquake"]["x"]["forces"])[1] == approx(base * 1750 / (1680 + 1750))


@pytest.mark.parametrize(
    ("roofing", "storeys", "shears"),
    [
        ("light", 1, [10.7 * 35]),
        ("heavy", 1, [29.5 * 35]),
        ("light", 2, [16.1 * (24 + 35), 16.1 * 35]),
        ("heavy", 2, [22 * (24 + 35), 29.8 * 35]),
    ],
)
def test_simplified_earthquake_is_a_service_load(roofing, storeys, shears):
    # With its eaves the roof covers 7 × 5 m.
    inputs = {"storeys": [storey()] * storeys, "walls": CLOSE_WALLS, "eaves": "0.5 m"}
    result = checked(system(earthquake={"roofing": roofing}, **inputs))
    assert kgf(result["earthquake"]["x"]["shears"]) == approx(shears)
    if storeys == 1:  # the middle line carries 2 of the 5 m
        assert shear(result, "X2/1") == approx(shears[0] * 2 / 5)


def test_the_wind_on_a_gable_is_strongest_under_the_ridge():
    inputs = {"walls": CLOSE_WALLS, "earthquake": OMITTED, "roof_pitch": "45 deg"}
    result = checked(system(wind={"simplified": "projected"}, **inputs))
    assert shear(result, "X2/1", "W") == approx(21 * (4 * 2.5 / 2 + 4 * 2 / 2 * 2 / 3))


def test_simplified_wind_takes_the_whole_projected_area_and_warns():
    wind, roof = {"simplified": "projected"}, {"roof_pitch": "45 deg", "ridge": "x"}
    inputs = {"storeys": TWO_STOREYS, "walls": CLOSE_WALLS, "earthquake": OMITTED}
    result = checked(system(wind=wind, **roof, **inputs))
    gable, slope = 4 * 2 / 2, 6 * 2
    assert kgf(result["wind"]["x"]["shears"]) == approx([21 * (20 + gable), 21 * (10 + gable)])
    assert kgf(result["wind"]["y"]["shears"]) == approx([21 * (30 + slope), 21 * (15 + slope)])
    assert "39.4" in said(result, "warning")
    assert "Earthquake on the building" in said(result, "unchecked")


def test_site_wind_under_e020_with_its_drift_overturning_and_sliding():
    inputs = {"storeys": TWO_STOREYS, "earthquake": OMITTED, "roof_pitch": "30 deg"}
    settings = {"wind": {"speed": 100, "height": "7 m"}}
    result = checked(system(wind={"site": "closed"}, **inputs), settings=settings)
    q, rise = 0.005 * 100**2, 2 * tan(radians(30))
    walls, roof = (0.8 + 0.6) * q * 6 * 2.5, (0.7 + 0.6) * q * 6 * rise
    assert kgf(result["wind"]["y"]["forces"]) == approx([walls, walls / 2 + roof])
    gable = 1.4 * q * 4 * rise / 2
    assert kgf(result["wind"]["x"]["shears"])[1] == approx(1.4 * q * 4 * 1.25 + gable)

    drift_cm = max((1.5 * walls + roof) / 2 / 3000, (1.4 * q * 4 * 3.75 + gable) / 2 / 2000)
    assert ratio(result, "drift_wind") == approx(drift_cm / 2.5)
    dead = 2400 + 1200 / cos(radians(30)) + 2 * 2000 + 40 * 4 * rise
    uplift = 0.7 * q * 24
    moment = 2 * walls * 2.5 + roof * (5 + rise / 2) + uplift * 2
    assert ratio(result, "overturning") == approx(1.5 * moment / (dead * 2))
    assert ratio(result, "sliding") == approx(
        1.25 * (2 * walls + roof + 0.5 * uplift) / (0.5 * dead)
    )


@pytest.mark.parametrize(
    ("norm", "method", "storeys", "words"),
    [
        ("e010-2014", {"zone": "4", "soil": "S4"}, [storey()], "site study"),
        ("e010-2014", {"zone": "2", "soil": "other", "S": 1.5}, [storey()], "site study"),
        ("e010-2014", {"zone": "2", "soil": "S1"}, [storey(height=3.1)] * 10, "too tall"),
        ("e010-2014", {"zone": "2", "soil": "S1", "Ia": 0.9}, [storey()], "dynamic analysis"),
        ("e010-2014", {"roofing": "light"}, [storey()] * 3, "too tall"),
        ("e010-2014", {"roofing": "light"}, [storey()], "along x are 4 m apart"),
        (CHILE, {"zone": "2", "soil": "F"}, [storey()], "site study"),
        (CHILE, {"zone": "2", "soil": "B"}, [storey()] * 6, "too tall"),
        (CHILE, {"zone": "2", "soil": "B"}, [storey(height=4.1)] * 5, "too tall"),
    ],
)
def test_outside_its_scope_a_method_fails_with_the_reason(norm, method, storeys, words):
    result = quake(norm, storeys, **method)
    assert words in reason(result, "method_earthquake")
    assert "walls" not in result
