"""Walls and floors whose resistance follows from their nails, and screws."""

from math import sqrt

import pytest

from norms.codes.europe.ec5.joints.nailed import osb_embedment, ringed_withdrawal
from norms.codes.registry import NORMS
from tests.alone import CHILE, EUROCODE, PERU, Alone

approx = pytest.approx


def wall(norm, length, construction=None, **changes):
    built = NORMS[norm].presets["shear_wall"][1].inputs["construction"] | (construction or {})
    return Alone(
        norm,
        "shear_wall",
        construction=built,
        length=f"{length} m",
        openings=None,
        loads=[{"case": "W", "shear": "2 kN"}],
        **changes,
    )


def test_clause_12_gives_the_displacement():
    v, h, b = 2000 / 2400, 2400, 2400
    moved = 2 * v * h**3 / (3 * 7900 * 7380 * b) + v * h / 3854 + h * (v * h / 4000) / b
    assert wall(CHILE, 2.4).ratio("drift_wind") == approx(moved / (h / 500))


def test_a_slender_panel_counts_only_on_request_and_for_less():
    assert wall(CHILE, 0.8).reason("proportions")
    assert wall(CHILE, 0.8, {"slender": True}).ratio("shear") == approx(
        2000 / 800 / (5.1 * (1.25 - 0.125 * 3))
    )


def test_racking_by_method_a():
    found = wall(EUROCODE, 2.0, {"nail_spacing": "150 mm"})
    nail = found.value("F_v_Rd")
    # One whole sheet, and one of 800 mm that counts 800/1200.
    assert found.ratio("shear") == approx(
        1.5 * 2000 / (1.2 * nail / 150 * (1200 + 800 * 800 / 1200))
    )
    f_1, f_2, moment = 65 * 2.7**-0.7 * 12**0.1, 0.082 * 350 * 2.7**-0.3, 0.3 * 600 * 2.7**2.6
    beta = f_2 / f_1
    mode_d = (
        1.05
        * f_1
        * 12
        * 2.7
        / (2 + beta)
        * (sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * moment / (f_1 * 2.7 * 144)) - beta)
    )
    assert nail == approx(0.9 * mode_d / 1.3)


def test_a_sheet_narrower_than_a_quarter_of_the_height_is_left_out():
    assert wall(EUROCODE, 1.7).ratio("shear") == approx(wall(EUROCODE, 1.2).ratio("shear"))


def test_osb_and_ringed_nails():
    assert osb_embedment(2.8, 12) == approx(40.5, abs=0.05)
    assert [ringed_withdrawal(4.5, 4, 60, grip) for grip in (40, 28, 20)] == approx(
        [720, 4.5 * 4 * 28 * 0.5, 0]
    )


def test_a_screw_in_tension():
    screw = {
        "diameter": "8 mm",
        "length": "160 mm",
        "core": "5.2 mm",
        "thread": "100 mm",
        "f_head": "12 MPa",
        "f_tens": "20 kN",
    }
    found = Alone(
        EUROCODE, "screwed_joint", screw=screw, loads=[{"case": "W", "withdrawal": "3 kN"}]
    )
    assert found.value("f_ax", "withdrawal") == approx(12.58, abs=0.005)
    assert found.value("F_ax_p", "withdrawal") == approx(10_065, abs=1)


@pytest.mark.parametrize("norm", [PERU, EUROCODE])
def test_a_floor_of_panels_resists_one_nail_over_its_spacing(norm):
    found = Alone(norm, "diaphragm", loads=[{"case": "W", "line": "2 kN/m"}])
    factor = 1.5 if norm == EUROCODE else 1
    assert found.ratio("shear") == approx(
        factor * 2 * 5400 / 2 / 4800 / (found.value("R", "shear") / 100)
    )
