"""Where a load stands on a pole, an eccentric force, and the snow on a pole's roof."""

import pytest

from tests.norms.elements.members.columns.posts import (
    NCH,
    beam,
    embedded,
    handed,
    link,
    load,
    points,
    pole,
    ratios,
    sheets,
)

approx = pytest.approx


def lying(*loads, **more):
    return pole(*loads, position="lying", **more)


def joists(spacing):
    return beam(load("D", line=1), norm=NCH, spacing=spacing)


def test_joists_bend_the_pole_that_they_rest_on():
    typed = ratios(lying(load("D", line=1000 / 400)), norm=NCH)
    assert ratios(joists("400 mm"), lying(link()), norm=NCH) == approx(typed)


def test_sparse_reactions_are_not_smeared():
    row = [load("D", point=1000, at=at) for at in (300, 1500, 2700)]
    found = ratios(joists("1.2 m"), lying(link()), norm=NCH)
    assert found["bending"] == approx(ratios(lying(*row), norm=NCH)["bending"])


@pytest.mark.parametrize("supports", ["pinned", "fixed_pinned", "fixed"])
def test_a_force_with_no_place_stands_at_its_worst(supports):
    def found(**at):
        given = {"supports": supports, "taper": 10, "bearing_area": "50 cm2"}
        return ratios(lying(load("D", point=1000, **at), **given), norm=NCH)

    anywhere, placed = found(), [found(at=at) for at in (10, 600, 1200, 1500, 2100, 2990)]
    for key in ("bending", "shear", "bearing"):
        worst = max(each[key] for each in placed)
        assert worst * 0.999 <= anywhere[key] <= worst * 1.05


def test_an_eccentric_force_bends_a_pole():
    # It is short, so J is 0, and the force acts as a moment of N e.
    pushed = load("D", axial=20000)
    found = ratios(pole(pushed, length="1 m", eccentricity="50 mm"), norm=NCH)
    typed = ratios(pole(pushed, load("D", moment=20000 * 50), length="1 m"), norm=NCH)
    assert found["combined"] == approx(typed["combined"])


def test_a_slender_pole_amplifies_an_eccentric_force_by_a_quarter():
    def found(*loads, **more):
        return ratios(pole(load("D", axial=5000), *loads, length="8 m", **more), norm=NCH)

    typed = found(load("D", moment=1.25 * 5000 * 50))
    assert found(eccentricity="50 mm")["combined"] == approx(typed["combined"])


def test_an_eccentric_force_needs_a_deeper_post():
    loads = load("D", axial=20000), load("D", point=100)
    found = ratios(embedded(*loads, eccentricity="100 mm"), norm=NCH)
    typed = ratios(embedded(*loads, load("D", moment=20000 * 100)), norm=NCH)
    assert found["embedment"] == approx(typed["embedment"])


def test_a_seat_near_the_end_takes_kcn():
    found = ratios(lying(load("D", line=1), bearing_area="20 cm2"), norm=NCH)
    assert found["bearing"] == approx(1500 / 2000 / (2.45 * 0.9 * 0.8))
    assert points(lying(load("D", line=1)), norm=NCH) == [("unchecked", "bearing_area")]


def test_a_frame_takes_each_reaction_on_its_own_pole():
    source = beam(load("D", point=4000, at=500), norm=NCH)
    frame = embedded(link(1, pole=1), link(2, pole=2), kind="pole_frame")
    found = sheets(source, frame, norm=NCH)["X"]
    bases = [handed(found.outputs[key], "main")["D", True] for key in "12"]
    assert bases == approx([3000, 1000])
    tip = next(check.ratio for check in found.checks if check.key == "compression_tip")
    alone = ratios(embedded(load("D", axial=3000)), norm=NCH)
    assert tip == approx(alone["compression_tip"])


@pytest.mark.parametrize("make", [pole, embedded, lambda *a: embedded(*a, kind="pole_frame")])
def test_a_roof_on_a_pole_takes_the_snow_and_asks_for_wind(make):
    site, area = (
        {"snow": {"ground": "1 kN/m2", "exposure": 1, "thermal": 1, "importance": 1}},
        {"tributary_area": "5 m2"},
    )
    roof = {"roof_slope": "0 deg"} | area
    found = ratios(make(roof), norm=NCH, settings=site)
    assert found == ratios(make(roof, {"snow": "gable"} | area), norm=NCH, settings=site)
    base = sheets(make(roof), norm=NCH, settings=site)["X"].outputs["1"]
    assert ("S", True) in handed(base, "main")
    with_wind = points(make(roof, load("W", axial=-10)), norm=NCH)
    assert len(points(make(roof), norm=NCH)) == len(with_wind) + 1
