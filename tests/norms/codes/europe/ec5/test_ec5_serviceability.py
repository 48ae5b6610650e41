"""Unless a test says otherwise: C24, service class 1, 100 × 200 mm, 4 m."""

from math import pi, sqrt

import pytest

from norms import InputError
from tests.builders import KGF, notes
from tests.norms.codes.europe.ec5.eurocode import (
    SPAIN,
    area,
    line,
    point,
    ratios,
    result,
    sheet,
    timber,
)

approx = pytest.approx

EI, GA = 11000 * 100 * 200**3 / 12, 690 * 100 * 200 / 1.2
SAG = (5 * 4000**4 / (384 * EI) + 4000**2 / (8 * GA)) / 4000  # of 1 kN/m, over the span
LOADS = [line("D", 1), line("L", 2)]


@pytest.mark.parametrize(
    ("material", "k_def"),
    [(timber(), 0.6), (timber("C24", 2), 0.8), (timber("C24", 3), 2), (timber(k_def=1.6), 1.6)],
)
def test_instantaneous_and_final_deflection(material, k_def):
    found = ratios(material=material, loads=LOADS)
    assert found["deflection_instant"] == approx(3 * SAG * 300)
    assert found["deflection_total"] == approx((1 + k_def + 2 * (1 + 0.3 * k_def)) * SAG * 250)
    assert "deflection_integrity" not in found


def test_limits_of_the_engineers():
    found = ratios(instant_limit=400, deflection_limit=200)
    assert found["deflection_instant"] == approx(SAG * 400)
    assert found["deflection_total"] == approx(1.6 * SAG * 200)


def test_a_point_load_deflects_in_shear_too():
    sag = 5000 * (4000**3 / (48 * EI) + 4000 / (4 * GA))
    assert ratios(loads=[point("D", 5, 2000)])["deflection_instant"] == approx(sag / (4000 / 300))


@pytest.mark.parametrize(
    ("settings", "loads", "creeping"),
    [
        ({"category": "public"}, [line("L", 2)], 2 * (1 + 0.6 * 0.6)),
        ({}, [{"occupancy": "C1", "width": "1 m"}], 3 * (1 + 0.6 * 0.6)),
        ({}, [line("L", 2, long_term=True)], 2 * 1.6),
        ({}, [line("S", 2), line("L", 1), line("W", 1)], 2 + (0.7 + 0.3 * 0.6) + 0.6),
        ({"above_1000_m": True}, [line("S", 2)], 2 * (1 + 0.2 * 0.6)),
        ({}, [line("D", 0.2), line("W", -2)], 2 - 1.6 * 0.2),
    ],
)
def test_each_action_creeps_by_its_quasi_permanent_part(settings, loads, creeping):
    assert ratios(settings=settings, loads=loads)["deflection_total"] == approx(
        creeping * SAG * 250
    )


@pytest.mark.parametrize(("inputs", "n"), [({}, 500), ({"integrity_limit": 300}, 300)])
def test_the_three_limits_of_the_cte(inputs, n):
    found = ratios(settings=SPAIN, loads=LOADS, **inputs)
    assert found["deflection_integrity"] == approx((0.6 + 2 * (1 + 0.3 * 0.6)) * SAG * n)
    assert found["deflection_comfort"] == approx(2 * SAG * 350)
    assert found["deflection_appearance"] == approx((1 + 0.3 * 2) * 1.6 * SAG * 300)


def test_design_values_leave_deflection_unchecked():
    given = {"loads": [line("design", 3, duration="medium")]}
    assert "deflection_total" not in ratios(**given)
    assert "Deflection" in notes(sheet(**given), "unchecked")


FLOOR = {
    "vibration": True,
    "spacing": "500 mm",
    "floor_width": "5 m",
    "deck_thickness": "22 mm",
    "deck_modulus": "4000 MPa",
    "vibration_a": "2 mm",
    "vibration_b": 100,
}


def test_floor_vibration():
    found = ratios(**FLOOR, loads=[area("D", 0.6), area("L", 2)])
    mass, along, across = 600 / KGF, EI / 1e6 / 0.5, 4e9 * 0.022**3 / 12  # in N, m and kg
    f_1 = pi / (2 * 4**2) * sqrt(along / mass)
    n_40 = (((40 / f_1) ** 2 - 1) * (5 / 4) ** 4 * along / across) ** 0.25
    velocity = 4 * (0.4 + 0.6 * n_40) / (mass * 5 * 4 + 200)
    assert found["frequency"] == approx(8 / f_1)
    assert found["footfall"] == approx(1000 * 4000**3 / (48 * EI) / 2)
    assert found["velocity"] == approx(velocity / 100 ** (0.01 * f_1 - 1))


def test_a_floor_below_8_hz_fails():
    checks = result(**FLOOR, loads=[area("D", 2.5)])["checks"]  # 7.4 Hz
    assert checks["frequency"]["status"] == checks["velocity"]["status"] == "fail"
    assert checks["velocity"]["ratio"] is None


def test_vibration_is_refused_where_design_values_hide_the_mass():
    with pytest.raises(InputError, match="hide the mass"):
        result(**FLOOR, self_weight=True, loads=[line("design", 3, duration="medium")])
