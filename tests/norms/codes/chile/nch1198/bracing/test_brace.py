"""The manual's 3.2.6, 3.3.6 and 5.4, and E.010 9.4, worked apart from the code."""

from math import hypot, sqrt

import pytest

from norms import InputError
from norms.codes.peru.e010.bracing.trusses import TrussRoof
from tests.norms.codes.chile.nch1198.bracing import projects
from tests.norms.codes.chile.nch1198.bracing.projects import K_WIND, handed_on

BAR = {
    "material": {"species": "pino radiata", "grade": "G1"},
    "section": {"b": "50 mm", "h": "100 mm"},
}
WIND = {"case": "W", "horizontal": "4 kN"}
KNEE = {"knee": "0.8 m", "height": "2.4 m"}
CROSS = {"diagonals": "crossed", "width": "4 m", "height": "3 m"}
STRUT = {"members": 5, "strut_length": "1 m"}
GIRDER = {"span": "12 m", "depth": "2 m", "panels": 8, "clear_distance": "10 m"}
PUSHED = {"case": "D", "axial": "30 kN"}


def brace(role, *loads, **inputs):
    return BAR | {"role": role, "loads": list(loads)} | inputs


def force(role, *loads):
    return projects.result("brace", brace(role, *loads))["force"]


@pytest.mark.parametrize("norm", ["nch1198-1989", "nch1198-2024"])
def test_a_knee_brace_is_a_column_and_a_tie_under_its_force(norm):
    found = projects.result("brace", brace(KNEE, WIND), norm=norm)
    expected = 4000 * 2400 / (sqrt(2) * 800)
    assert (found["force"], found["post_moment"]) == pytest.approx((expected, 2000 * 1600))
    bar = BAR | {
        "length": f"{800 * sqrt(2)} mm",
        "loads": [{"case": "W", "axial": f"{expected} N"}],
    }
    column = projects.ratios("column", bar, norm=norm)
    tie = projects.ratios("tie", bar | {"holes": "nails"}, norm=norm)
    assert found["checks"]["compression"]["ratio"] == pytest.approx(column["compression"])
    assert found["checks"]["tension"]["ratio"] == pytest.approx(tie["tension"])


def test_an_x_brace_counts_only_its_pulled_diagonal():
    found = projects.ratios("brace", brace(CROSS, WIND, holes="bolts", net_area="4000 mm2"))
    # T = Q / cos θ = 5 kN. G1 is class F7, with Ftp = 4.1 MPa, and bolts have Kct = 0.7.
    assert found["tension"] == pytest.approx(5000 / 4000 / (4.1 * 0.7 * K_WIND))
    assert "compression" not in found
    assert "slenderness" in projects.failed("brace", brace(CROSS | {"diagonals": "single"}, WIND))


def test_loads_of_both_signs_do_not_cancel():
    assert force(CROSS, WIND, WIND | {"horizontal": "-8 kN"}) == pytest.approx(10e3)


def test_a_strut_takes_a_fiftieth_of_each_member():
    assert force(STRUT, PUSHED, {"case": "L", "axial": "20 kN"}) == pytest.approx(5 * 50e3 / 50)
    assert force(STRUT | {"glulam": True}, PUSHED) == pytest.approx(5 * 30e3 / 100)
    # Gravity compresses it, so it is a main member.
    slenderness = projects.ratios("brace", brace(STRUT, PUSHED))["slenderness"]
    assert slenderness == pytest.approx(1000 * sqrt(12) / 50 / 170)


@pytest.mark.parametrize(("kind", "sign"), [("column", ""), ("tie", "-")])
def test_a_strut_takes_the_compression_of_a_linked_member(kind, sign):
    inputs = BAR | {"length": "1 m", "loads": [{"case": "D", "axial": f"{sign}10 kN"}]}
    source = {"name": "C", "kind": kind, "inputs": inputs}
    found = projects.sheet("brace", brace(STRUT, {"from": "C", "support": 1}), source)
    assert (handed_on(found, "1"), handed_on(found, "2")) == ([("D", 1000)], [("D", -1000)])


def end_diagonal(load, span=12000):
    return load * span / 2 * hypot(span / 8, 2000) / 2000


def test_girders_that_hold_beams_and_chords():
    beams = GIRDER | {"beams": 3, "beam_b": "100 mm", "beam_h": "600 mm"}
    moment = {"case": "D", "moment": "70 kN*m"}
    assert force(beams, moment) == pytest.approx(end_diagonal(3 * 70e6 / (350 * 12000 * 100)))
    assert force(GIRDER | {"chords": 3}, PUSHED) == pytest.approx(
        end_diagonal(3 * 30e3 / (30 * 12000))
    )
    assert "beam_depth" in projects.failed("brace", brace(beams | {"beam_h": "1010 mm"}, moment))


@pytest.mark.parametrize(
    ("span", "wind", "load"),
    [
        (30, 1.0, 1.0),  # the stabilising 0.4 is within half of the wind
        (30, 0.6, 0.7),  # 0.1 of it is not
        (35, 1.0, 1.2),
        (45, 1.0, 1.4),
    ],
)
def test_wind_and_the_stabilising_load_together(span, wind, load):
    chords = {"case": "D", "axial": f"{0.4 * 30 * span} kN"}
    role = GIRDER | {"chords": 1, "span": f"{span} m"}
    found = force(role, chords, {"case": "W", "line": f"{wind} kN/m"})
    assert found == pytest.approx(end_diagonal(load, 1000 * span))


def test_a_shallow_girder_needs_its_deflection_and_girders_must_be_close():
    role = GIRDER | {"chords": 1, "depth": "1 m", "clear_distance": "26 m"}
    assert projects.failed("brace", brace(role, PUSHED)) == {"girder_deflection", "girder_spacing"}
    given = projects.ratios("brace", brace(role | {"deflection": "9 mm"}, PUSHED))
    assert given["girder_deflection"] == pytest.approx(9 / 12)


def test_the_bracing_between_trusses():
    role = {"width": "1 m", "height": "1 m", "chord_b": "40 mm", "strut_spacing": "2.5 m"}
    inputs = brace(role | {"crosses_every": 3}, WIND)
    assert projects.failed("brace", inputs) == {"bottom_chord", "transverse"}
    found = projects.ratios("brace", inputs)
    assert (found["bottom_chord"], found["strut_spacing"]) == pytest.approx((1.25, 0.25))


PERUVIAN = {"material": {"group": "C"}, "section": {"b": "4 cm", "h": "6.5 cm"}}


@pytest.mark.parametrize(
    ("changes", "failures"),
    [
        ({}, set()),
        ({"purlin_spacing": "0.76 m"}, {"top_chord"}),  # 76/4 is above 170/9
        ({"purlin_spacing": "0 m"}, set()),
        ({"bottom_chord": "none"}, {"bottom_chord"}),
        ({"roof_length": "18 m"}, set()),
        ({"roof_length": "18.1 m"}, {"braced_bays"}),
        ({"roof_length": "30 m", "braced_every": "6 m"}, set()),
        ({"crosses_every": 4}, {"transverse"}),
        ({"crosses_every": None, "truss_span": "6 m"}, {"transverse"}),
        ({"crosses_every": None, "truss_span": "5.9 m"}, set()),
        ({"truss_span": "8.1 m"}, {"transverse", "diagonals"}),
        ({"light": False, "crosses_every": 1}, {"diagonals"}),
    ],
)
def test_each_rule_of_e010_for_trusses(changes, failures):
    inputs = brace(TrussRoof.starter | changes, **PERUVIAN)
    assert projects.failed("brace", inputs, norm="e010-2014") == failures


def test_the_diagonals_under_e010():
    thin = brace(TrussRoof.starter, **PERUVIAN | {"section": {"b": "3 cm", "h": "14 cm"}})
    assert projects.failed("brace", thin, norm="e010-2014") == {"diagonals"}
    role = TrussRoof.starter | {
        "truss_span": "10 m",
        "crosses_every": 1,
        "width": "4 m",
        "height": "3 m",
    }
    loaded = brace(role, {"case": "W", "horizontal": "400 kgf"}, **PERUVIAN)
    assert not projects.failed("brace", loaded, norm="e010-2014")
    assert projects.ratios("brace", loaded, norm="e010-2014")["tension"] == pytest.approx(
        500 / 26 / 75
    )


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        (brace(KNEE), "needs a load"),
        (brace(KNEE, PUSHED), "takes only: Horizontal force"),
        (brace(KNEE | {"knee": "3 m"}, WIND), "at most 2.4"),
        (brace(KNEE, WIND, net_area="51 cm2"), "the whole section"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(InputError, match=message):
        projects.result("brace", inputs)
