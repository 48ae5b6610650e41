"""Group C boards of 9 × 2 cm on joists at 50 cm, under D = 30 and L = 200 kgf/m²."""

import pytest

from norms import InputError
from tests.builders import OWN, ratios, result

approx = pytest.approx


def test_spread_load_on_two_spans():
    found = ratios("decking")
    assert found["bending"] == approx(2.3 * 50**2 / 8 / (100 * 4 / 6) / 100)
    assert found["shear"] == approx(1.5 * 2.3 * (50 * 5 / 8 - 2) / 200 / 8)
    # Along the loaded span: all over both spans, then live load on that one alone.
    points = (step / 1000 for step in range(1000))
    shape = max(
        0.54 * (t - 3 * t**3 + 2 * t**4) / 48 + 2 * (3 * t - 7 * t**3 + 4 * t**4) / 96
        for t in points
    )
    assert found["deflection_total"] == approx(
        shape * 50**4 / (55000 * 800 / 12) / (50 / 450), rel=1e-5
    )


def test_a_loose_board_carries_the_point_load_alone():
    found = ratios("decking", continuous=False, load_sharing=True)
    w, inertia = 0.003 * 9, 9 * 8 / 12
    assert found["bending_point"] == approx((70 * 50 / 4 + w * 50**2 / 8) / 6 / 100)
    assert found["shear_point"] == approx(1.5 * (70 + w * 25) / 18 / 8)
    sag = (70 * 50**3 / 48 + 5 * 1.8 * w * 50**4 / 384) / (55000 * inertia)
    assert found["deflection_point"] == approx(sag / (50 / 300))


@pytest.mark.parametrize(("board", "width"), [(9, 27), (14, 30)])
def test_tongue_and_groove_spreads_it_over_three_boards_or_30_cm(board, width):
    found = ratios("decking", continuous=False, tongue_and_groove=True, board_width=f"{board} cm")
    assert found["shear_point"] == approx(1.5 * (70 + 0.003 * width * 25) / (2 * width) / 8)


def test_a_wide_board_counts_for_30_cm():
    wide, narrow = (ratios("decking", board_width=width) for width in ("120 cm", "30 cm"))
    assert wide == narrow


def test_a_roof_has_no_point_load_unless_one_is_given():
    roof = {"use": "roof", "loads": [{"roof": "light"}]}
    assert set(ratios("decking", **roof)) == {"bending", "shear", "deflection_total"}
    assert "bending_point" in ratios("decking", **roof, point_load="50 kgf")


def test_a_terrace_is_a_floor():
    assert ratios("decking", use="roof", point_load="10 kgf") == ratios("decking")


@pytest.mark.parametrize(
    ("product", "millimetres", "status"),
    [
        ("boards", 18, "pass"),
        ("boards", 17.9, "fail"),
        ("panels", 12, "pass"),
        ("panels", 11, "fail"),
    ],
)
def test_least_thickness(product, millimetres, status):
    found = result("decking", material=OWN, product=product, thickness=f"{millimetres} mm")
    assert found["checks"]["thickness"]["status"] == status


@pytest.mark.parametrize(
    ("inputs", "message"),
    [({"point_load": "60 kgf"}, "at least the norm's 70"), ({"product": "panels"}, "own values")],
)
def test_what_the_norm_does_not_allow(inputs, message):
    with pytest.raises(InputError, match=message):
        result("decking", **inputs)
