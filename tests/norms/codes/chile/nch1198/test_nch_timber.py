"""The timber and its general factors, seen on a 50 × 150 mm beam of 3 m under L = 1 kN/m."""

import pytest

from norms import InputError, check_project
from tests.builders import notes
from tests.norms.codes.chile.nch1198.chile import (
    EF,
    FCN,
    FCP,
    FCZ,
    FF,
    FTP,
    KD,
    OWN,
    axial,
    k_lambda,
    khf,
    line,
    project,
    radiata,
    ratios,
    reason,
    result,
    roble,
    sag,
    sheet,
    size,
    slenderness,
)

approx = pytest.approx

DRY_ROBLE = (FF, FCZ, FCN, EF)


def design_values(b=50, h=150, **inputs):
    """Ff, Fcz, Fcn and E with their general factors but KD, worked back from the ratios."""
    found = ratios(section=size(b, h), **inputs)
    return (
        3000**2 / 8 / (b * h**2 / 6) / (found["bending"] * KD["L"] * khf(h)),
        1.5 * (1500 - h) / (b * h) / (found["shear"] * KD["L"]),
        1500 / (b * 100) / (found["bearing"] * 0.8),
        sag(1, b=b, h=h, modulus=1) / (found["deflection_live"] * 3000 / 360),
    )


def times(values, *factors):
    return approx([value * factor for value, factor in zip(values, factors, strict=True)])


@pytest.mark.parametrize(
    ("species", "grade", "moisture", "values"),
    [
        ("roble", "2", 12, DRY_ROBLE),
        ("roble", "2", 6, DRY_ROBLE),
        ("roble", "2", 20, (11, 1.05, 2.8, 7900)),
        ("eucalipto", "1", 12, (34.5, 2.45, 7.4, 18150)),
        ("eucalipto", "4", 30, (11, 1.05, 4.1, 7900)),
        ("lingue", "3", 12, (17, 1.45, 6.1, 10600)),
        ("lingue", "3", 30, (6.9, 0.72, 2.3, 6100)),
        ("álamo", "4", 12, (6.9, 0.72, 3.4, 6100)),
        ("álamo", "4", 80, (4.3, 0.52, 1.9, 5000)),
        ("pino radiata", "GS", 12, (11, 1.05, 4.1, 1.3 * 7900)),
        ("pino radiata", "G1", 12, (6.9, 0.72, 4.1, 1.3 * 6100)),
        ("pino radiata", "G2", 12, (3.4, 0.43, 4.1, 1.3 * 4600)),
        ("pino radiata", "1", 25, (8.6, 0.86, 1.9, 6900)),
    ],
)
def test_tabulated_values(species, grade, moisture, values):
    material = {"species": species, "grade": grade, "moisture": moisture}
    assert design_values(material=material) == approx(values)


def test_moisture_lowers_each_property_at_its_own_rate():
    damp = roble(moisture=18)
    assert design_values(material=damp) == times(DRY_ROBLE, 0.877, 0.904, 0.8398, 0.9112)
    assert ratios("tie", material=damp)["tension"] == approx(2 / (FTP * 0.877 * KD["L"]))
    strength = FCP * 0.877 * KD["L"]
    reduction = k_lambda(slenderness(2500, 100), strength, EF * 0.9112)
    assert ratios("column", material=damp)["compression"] == approx(1 / (strength * reduction))


def test_the_site_gives_the_moisture_that_is_left_out():
    material, site = {"species": "roble", "grade": "2"}, {"site": {"locality": "Valdivia"}}
    assert design_values(material=material, settings=site)[0] == approx(FF * (1 - 5 * 0.0205))


@pytest.mark.parametrize(
    ("b", "conditions", "strength"),
    [
        (100, {}, 17),
        (101, {}, 11),
        (50, {"built_moisture": 30}, 17),
        (51, {"built_moisture": 30}, 11),
        (50, {"built_moisture": 30, "moisture": 13}, 11),
        (50, {"built_moisture": 12, "moisture": 20}, 11),
    ],
)
def test_when_timber_counts_as_green(b, conditions, strength):
    assert design_values(b, material=roble(**conditions))[0] == approx(strength)


@pytest.mark.parametrize(
    ("duration", "factor"),
    [
        ("1 second", 2.042),
        ("10 minutes", 1.593),
        ("1 day", 1.326),
        ("1 month", 1.175),
        ("1 year", 1.079),
        ("10 years", 1.0),
        ("50 years", 0.949),
    ],
)
def test_duration_is_that_of_table_24_and_spares_bearing_and_the_modulus(duration, factor):
    found = design_values(settings={"durations": {"L": duration}})
    assert found == approx((FF * factor, FCZ * factor, FCN, EF), rel=2e-3)


def test_long_term_live_load_lasts_as_dead_load():
    found = ratios(loads=[line("L", 1, long_term=True)])
    assert found["bending"] == approx(6 / (FF * KD["D"] * khf(150)))


@pytest.mark.parametrize(
    ("conditions", "stresses", "modulus"),
    [
        ({"temperature": 50}, 1 - 30 * 0.0088, 1 - 30 * 0.0038),
        ({"temperature": 0}, 1 + 20 * 0.0058, 1 + 20 * 0.0027),
        ({"temperature": 0, "moisture": 6}, 1 + 20 * 0.0031, 1 + 20 * 0.0007),
        ({"treatment": "incised"}, 0.7, 0.9),
        ({"treatment": "fire_retardant"}, 0.9, 0.9),
    ],
)
def test_temperature_and_treatment(conditions, stresses, modulus):
    found = design_values(material=roble(**conditions))
    assert found == times(DRY_ROBLE, stresses, stresses, stresses, modulus)


def test_incisions_cost_green_timber_less():
    found = design_values(material=roble(treatment="incised", moisture=25))
    assert found == times((11, 1.05, 2.8, 7900), 0.85, 0.85, 0.85, 0.95)


def test_load_sharing():
    close = {"load_sharing": True, "spacing": "610 mm"}
    assert design_values(**close) == times(DRY_ROBLE, 1.15, 1.15, 1.1, 1)
    assert design_values(114, **close) == times((11, 1.05, 2.8, 7900), 1.15, 1.1, 1.1, 1)
    assert design_values(load_sharing=True, spacing="611 mm") == approx(DRY_ROBLE)
    assert ratios("tie", load_sharing=True) == ratios("tie")


def test_a_nominal_size_shrinks_by_table_31():
    b, h = 50 * 0.9768, 150 * 0.9768
    found = ratios(material=roble(nominal_size=True))
    assert found["bending"] == approx(3000**2 / 8 / (b * h**2 / 6) / (FF * KD["L"] * khf(h)))


@pytest.mark.parametrize("kind", ["beam", "column", "tie", "decking"])
@pytest.mark.parametrize(
    ("material", "words"),
    [
        (roble(temperature=68), "outside Table 25"),
        (roble(temperature=-181), "outside Table 25"),
        (roble(temperature=30, moisture=25), "green timber above 20"),
        (roble(species="canelo", moisture=25), "when green"),
        (radiata(moisture=20), "1 to 4 when green"),
        (radiata("1"), "G2 when dry"),
    ],
)
def test_a_timber_outside_its_table_fails(kind, material, words):
    assert words in reason("material", kind, material=material)


def test_a_section_outside_the_rules_fails():
    assert "89 mm" in reason("material", material=roble(treatment="incised"), section=size(90, 150))
    assert "sawn timber" in reason("material", section={"diameter": "150 mm"})
    assert "2.5 cm" in reason("least_size", section=size(24, 100))
    assert "at least" in reason("least_size", "tie", section=size(30, 49), loads=[axial("L", 1)])


@pytest.mark.parametrize(
    ("edition", "material", "words"),
    [
        (1989, roble(species="robel"), "roble"),
        (1989, roble(grade="G1"), "try 1, 2, 3"),
        (1989, radiata("G3"), "G2"),
        (1989, roble(moisture=-1), "moisture"),
        (2024, radiata("MGP11"), "MGP12"),
        (2024, roble(grade="G1"), "try N1, N2"),
    ],
)
def test_an_unknown_timber_is_refused_with_the_nearest(edition, material, words):
    with pytest.raises(InputError, match=f"(?i){words}"):
        check_project(project(edition=edition, material=material))


def test_own_values_are_used_and_marked():
    assert design_values(material=OWN) == approx((12, 1.2, 3, 9000))
    assert "Test timber" in notes(sheet(material=OWN), "override")
    assert "Test timber" in notes(sheet(edition=2024, material=OWN), "override")


@pytest.mark.parametrize(("b", "moisture"), [(50, 20), (50, 60), (120, 12)])
def test_own_values_fall_to_those_at_30_percent_when_green(b, moisture):
    found = design_values(b, material=OWN | {"moisture": moisture})
    losses = (0.0205, 0.016, 0.0267, 0.0148)
    assert found == times((12, 1.2, 3, 9000), *(1 - 18 * loss for loss in losses))


def test_own_weight_needs_a_density():
    with pytest.raises(InputError, match="unit_weight"):
        result(material=OWN, self_weight=True)
    found = result(material=OWN | {"unit_weight": "6 kN/m3"}, self_weight=True)
    assert found["reactions"]["D"] == approx([6000 * 0.05 * 0.15 * 1.5] * 2)
