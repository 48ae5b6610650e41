"""Each table against its own regularity, or against another table of the manual."""

from fractions import Fraction
from itertools import pairwise
from math import pi, radians

import pytest

from norms.codes.chile.nch1198.joints import bolt_loads, lag_loads, ring_loads, rows, slip, stock
from norms.codes.chile.nch1198.joints.wood import DENSITIES
from norms.codes.chile.nch1198.materials import SPECIES

COUNTS = [str(count) for count in range(2, 13)]


def rising(values):
    return all(a <= b for a, b in pairwise(map(float, values)))


def steps(values):
    return [round(float(a) - float(b), 2) for a, b in pairwise(values)]


def in_mm(inches):
    return 25.4 * sum(map(Fraction, inches.split()))


def test_a_row_factor_falls_evenly_with_the_count():
    for row in rows.WITH_STEEL + rows.WITH_TIMBER:
        misprinted = (row.get("ratio_from"), row.get("area_from")) == ("12", "26000")
        falls = steps(row[count] for count in COUNTS)[2 * misprinted :]
        assert row["2"] == "1.00"
        assert all(0 <= fall <= 0.08 for fall in falls), row
        assert all(abs(change) <= 0.04 for change in steps(falls)), row


def test_a_row_factor_rises_with_the_area_and_with_evenness():
    for table, key in ((rows.WITH_STEEL, "ratio_from"), (rows.WITH_TIMBER, "ratio")):
        for smaller, larger in pairwise(table):
            if smaller[key] == larger[key]:
                assert all(rising([smaller[count], larger[count]]) for count in COUNTS)
    for half, whole in zip(rows.WITH_TIMBER[:6], rows.WITH_TIMBER[6:], strict=True):
        assert all(rising([half[count], whole[count]]) for count in COUNTS)


def test_densities_keep_their_proportions():
    assert DENSITIES.keys() == SPECIES.keys()
    for name, row in DENSITIES.items():
        if row["rho_0"]:
            mean, low, low_at_12 = (float(row[k]) for k in ("rho_0", "rho_0_k", "rho_12_k"))
            # The mean at 12 % was transcribed apart, for own weight, but for mañío's.
            mean_at_12 = float(SPECIES[name]["density"] or 553)
            assert low_at_12 / low == pytest.approx(mean_at_12 / mean, rel=0.004), name


def test_bolt_constants_follow_the_groups():
    for fastener in ("bolt", "dowel"):
        table = [bolt_loads.TABLE[f"ES{group}", fastener] for group in (6, 5, 4, 3, 2)]
        assert rising(row["TB_cp"] for row in table)
        assert rising(row["TB_cn"] for row in table)
        assert rising(row["Z_cn"] for row in reversed(table))
    for group in range(2, 7):
        bolt, dowel = (bolt_loads.TABLE[f"ES{group}", kind] for kind in ("bolt", "dowel"))
        assert float(dowel["TB_cp"]) == pytest.approx(1.2 * float(bolt["TB_cp"]), abs=0.09)
        assert float(dowel["Z_cn"]) == pytest.approx(1.08 * float(bolt["Z_cn"]), rel=0.012)
        if group != 4:  # printed 4.7, where a fifth more is 5.2
            assert float(dowel["TB_cn"]) == pytest.approx(1.2 * float(bolt["TB_cn"]), abs=0.07)
    for group in ("P1", "P2", "P3"):
        bolt, dowel = (bolt_loads.CONSTANTS[group, kind] for kind in ("bolt", "dowel"))
        assert dowel[2] == pytest.approx(1.085 * bolt[2], rel=0.008)


@pytest.mark.parametrize("constants", bolt_loads.CONSTANTS.values())
def test_the_bolt_curve_is_continuous(constants):
    for knee in constants[:2]:
        before, after = (bolt_loads.along_grain(9, knee + d, 16, *constants) for d in (-1e-9, 1e-9))
        assert before == pytest.approx(after)


def test_holes_and_washers_grow_with_the_bolt():
    washers = [bolt_loads.least_washer(d) for d in (10, 12, 16, 20, 30)]
    assert all(rising(column) for column in zip(*washers, strict=True))
    assert all(w.side == pytest.approx(w.diameter * pi**0.5 / 2, rel=0.05) for w in washers)
    for moisture, gaps in {6: (1.6, 2.5, 2.5), 12: (0.8, 1.6, 1.6), 15: (0.8, 0.8, 1.6)}.items():
        holes = [bolt_loads.hole_diameter(d, moisture) - d for d in (20, 24, 30)]
        assert holes == pytest.approx(gaps)


def test_lag_screws_are_inch_sizes():
    for row in lag_loads.SIZES:
        diameter = float(row["diameter"])
        assert diameter == pytest.approx(in_mm(row["inches"]), abs=0.051)
        assert 0.67 <= float(row["root"]) / diameter <= 0.78
        assert 0.56 <= float(row["tip"]) / diameter <= 0.82
    assert rising(steps(row["K_tD"] for row in lag_loads.SIZES[2:])[::-1])
    for table in (lag_loads.BY_SIDE_THICKNESS, lag_loads.BY_SHANK):
        assert all(-0.16 <= step < 0 for step in steps(value for _, value in table))


def test_screws_follow_their_gauge_and_nails_their_inches():
    for row in stock.SCREW_SIZES:
        gauge = 25.4 * (0.06 + 0.013 * int(row["number"]))
        assert float(row["diameter"]) == pytest.approx(gauge, abs=0.06)
    assert rising(row["diameter"] for row in stock.NAIL_SIZES)
    for row in stock.NAIL_SIZES:
        assert float(row["length"]) == pytest.approx(in_mm(row["inches"]), abs=2.5)


def test_ring_loads_rise_with_thickness_and_density():
    for ring in ring_loads.RINGS:
        table = [row for row in ring_loads.LOADS if float(row["diameter"]) == ring]
        for column in ("light_cp", "light_cn", "dense_cp", "dense_cn"):
            assert rising(row[column] or 0 for row in table)
    for row in ring_loads.LOADS:
        assert 1.52 <= float(row["dense_cp"]) / float(row["light_cp"]) <= 1.75
        assert 1.43 <= float(row["dense_cn"] or 3) / float(row["light_cn"] or 2) <= 1.63


@pytest.mark.parametrize(("diameter", "inner", "width"), [(66.5, 67.5, 4.6), (108.5, 110.5, 5.3)])
def test_ring_tables_agree_with_each_other(diameter, inner, width):
    ring = ring_loads.RINGS[diameter]
    assert ring.groove_area == pytest.approx((inner + 2 * width) * ring.groove_depth, abs=1)
    assert 2 * ring.least_edge == (90 if ring.small else 140)
    assert ring.basic_along(radians(60)) == pytest.approx(ring.least_apart)
    assert ring.basic_across(0) == ring.least_apart
    assert ring.basic_across(pi / 2) == pytest.approx(110 if ring.small else 155)
    assert ring.basic_loaded_edge(pi / 2) == pytest.approx(70 if ring.small else 95)
    assert ring.least_end(False, pi / 2) == pytest.approx(ring.least_end(True, 0))
    assert ring.basic_end(False, pi / 2) == pytest.approx(ring.basic_end(True, 0), rel=0.03)


@pytest.mark.parametrize(
    ("fastening", "diameter", "printed"),
    [
        ("ring", 66.5, 1.0),
        ("bolt_conifer", 12, 0.8),
        ("bolt_hardwood", 12, 0.67),
        ("nail", 4, 0.2 * 4),
        ("nail_predrilled", 4, 0.1 * 4),
        ("nail_multiple", 4, 0.1 * 4),
        ("nail_plywood", 4, 0.2 * 4),
        ("nail_particleboard", 4, 0.15 * 4),
        ("nail_steel_multiple", 4, 0.05 * 4),
        ("screw", 9, 0.1 * 9),
        ("screw", 5, 0.8),
        ("screw_panel", 12, 0.08 * 12),
        ("screw_steel", 5, 1.4),
    ],
)
def test_the_modulus_gives_the_slip_of_the_other_column(fastening, diameter, printed):
    assert 700 / slip.slip_modulus(fastening, 700, diameter) == pytest.approx(printed, rel=0.045)
