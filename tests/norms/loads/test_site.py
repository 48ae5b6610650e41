"""The site's wind and snow, against the norms' formulas worked here. E.020 is in kgf/m²."""

from math import radians, sin

import pytest

from norms.codes.registry import NORMS as REGISTRY
from norms.schema.problems import InputError
from norms.schema.validation import validated
from norms.sheet.display import Display
from tests.builders import KGF, notes
from tests.norms.loads.roofs import NORMS, line, result, sheet

PERU = "e010-2014"
WINDY = {"speed": 100, "height": "8 m"}  # 0.005 × 100² = 50 kgf/m² for C = 1


def site(norm=PERU, **settings):
    return validated(REGISTRY[norm].settings, settings)


def sides(alternatives, unit=KGF / 1e6):
    return [round(value / unit, 6) for each in alternatives for value in (each.left, each.right)]


@pytest.mark.parametrize(
    ("pitch", "pressed", "lifted"),
    [(0, 0.3, -0.7), (15, 0.3, -0.7), (16, 0.7, -0.3), (60, 0.8, -0.3), (70, 0.8, 0.8)],
)
def test_e020_roofs_take_every_factor_of_table_4_both_ways_round(pitch, pressed, lifted):
    found = site(wind=WINDY).wind.on("roof", radians(pitch))
    factors = [pressed, -0.6, -0.6, pressed, -0.7, -0.7, lifted, -0.6, -0.6, lifted]
    assert [each.case for each in found] == ["W1", "W2", "W3", "W4", "W5"]
    assert sides(found) == pytest.approx([50 * factor for factor in factors])


@pytest.mark.parametrize(
    ("wind", "shape", "expected"),
    [
        (WINDY, "wall", 40),
        (WINDY | {"speed": 40}, "wall", 0.005 * 0.8 * 75**2),
        (WINDY | {"height": "25 m"}, "wall", 40 * 2.5**0.44),
        (WINDY | {"building_type": "2"}, "wall", 48),
        (WINDY, "sign", 1.2 * 75),
        (WINDY, "round", 35),
        (WINDY, "square", 100),
        (WINDY, "arch", 40),
    ],
)
def test_e020_windward_pressure(wind, shape, expected):
    assert sides(site(wind=wind).wind.on(shape))[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("openings", "inside"), [("uniform", (0.3, -0.3)), ("dominant", (0.8, -0.6))]
)
def test_cladding_takes_each_internal_factor_with_each_wind(openings, inside):
    wind = site(wind=WINDY | {"openings": openings}).wind
    outside = sides(wind.on("wall"))
    expected = [pressure - 50 * factor for factor in inside for pressure in outside]
    assert sides(wind.on("wall", cladding=True)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ground", "pitch", "half_span", "expected"),
    [
        (10, 15, 4000, [40, 40]),
        (100, 30, 6000, [80, 80, 104, 0, 0, 104]),
        (100, 40, 6001, [60, 60, 90, 18, 18, 90]),
        (100, 75, 3000, [0] * 6),
    ],
)
def test_e020_snow(ground, pitch, half_span, expected):
    snow = site(snow={"ground": f"{ground} kgf/m2"}).snow
    assert sides(snow.on_roof(radians(pitch), half_span)) == pytest.approx(expected)
    assert len(snow.on_roof(radians(pitch), half_span, "monopitch")) == 1


def test_chile():
    snow = {"ground": "2 kPa", "exposure": 0.9, "thermal": 1.1, "importance": 1.2}
    chile = site(
        "nch1198-2024", wind={"basic_pressure": "1 kPa"}, snow=snow | {"slope_factor": 0.5}
    )
    roof = 1.2 * sin(radians(35)) - 0.4
    assert sides(chile.wind.on("roof", radians(35)), 1e-3) == pytest.approx(
        [roof, -0.4, -0.4, roof, -0.4, -0.4], abs=1e-6
    )
    assert sides(chile.wind.on("wall"), 1e-3)[:2] == [0.8, -0.4]
    expected = 0.5 * 0.7 * 0.9 * 1.1 * 1.2 * 2
    assert sides(chile.snow.on_roof(0.5, 3000), 1e-3) == pytest.approx([expected] * 2)


def test_eurocode_snow_is_the_engineers():
    snow = site("ec5-2004", snow={"roof": "1.2 kPa", "light_slope": 0.5}).snow
    assert sides(snow.on_roof(0.5, 3000), 1e-3) == [1.2, 1.2, 1.2, 0.6, 0.6, 1.2]


def refusal(norm, kind="beam", **inputs):
    with pytest.raises(InputError) as raised:
        sheet(norm, kind, **inputs)
    return raised.value.problems[0].message(Display())


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize(
    ("load", "setting"), [({"wind": "roof"}, "Wind ›"), ({"snow": "gable"}, "Snow ›")]
)
def test_a_site_that_is_not_set_is_refused_by_name(norm, load, setting):
    assert setting in refusal(norm, spacing="1 m", loads=[load])


def test_typed_alternatives_cannot_meet_those_of_the_site():
    loads = [{"wind": "roof"}, line("W1", 1)]
    assert "use W" in refusal(PERU, settings={"wind": WINDY}, spacing="1 m", loads=loads)


def test_a_beam_takes_the_two_extremes_and_the_heavy_slope():
    settings = {"wind": WINDY, "snow": {"ground": "100 kgf/m2"}}
    loads = [
        {"wind": "roof", "pitch": "20 deg"},
        {"snow": "gable", "pitch": "20 deg", "half_span": "4 m"},
    ]
    found = result(PERU, settings=settings, spacing="50 cm", loads=loads)
    # Each support carries 1 m²: 50 (0.7 + 0.3), 50 (−0.7 − 0.3) and 1.3 × 0.8 × 100.
    reactions = {case: forces[0] / KGF for case, forces in found["reactions"].items()}
    assert reactions == pytest.approx({"W1": 50, "W2": -50, "S": 104})
    assert found["anchorage"] == pytest.approx({"1": 50 * KGF, "2": 50 * KGF})


def test_a_stud_meets_every_pairing_of_its_wall_and_its_roof():
    wall = {"wind": "wall", "width": "1 m", "cladding": False}
    roof = {"roof_wind": "roof", "pitch": "20 deg", "tributary_area": "2 m2", "cladding": False}
    found = sheet(PERU, "column", settings={"wind": WINDY}, loads=[wall, roof])
    forces = {}
    for action in found.figures[0].actions:
        forces.setdefault(action.case, []).append(
            round((action.moment / 1e3 + action.axial) / KGF, 3)
        )
    moments = [round(50 * factor * 2.5**2 / 8, 3) for factor in (0.8, -0.7)]
    assert sorted(forces.values()) == sorted([m, n, 0] for m in moments for n in (70, -70))
    assert found.results["anchorage"] == pytest.approx({"1": 70 * KGF})


def test_sloping_decking_takes_the_normal_share_of_its_weight_and_snow():
    loads = [{"case": "D", "area": "1 kPa"}, {"snow": "monopitch"}]
    found = result(
        "ec5-2004",
        "decking",
        settings={"snow": {"roof": "2 kPa"}},
        loads=loads,
        slope="60 deg",
        continuous=False,
        self_weight=False,
    )
    assert found["reactions"]["D"][0] == pytest.approx(300 * 0.5)
    assert found["reactions"]["S"][0] == pytest.approx(600 * 0.25)


def test_the_sample_site_of_a_new_project_says_so():
    new = {"wind": REGISTRY[PERU].starter["wind"]}
    for settings, said in ((new, True), ({"wind": WINDY}, False)):
        found = sheet(PERU, settings=settings, spacing="1 m", loads=[{"wind": "roof"}])
        assert ("sample" in notes(found, "assumption")) is said
