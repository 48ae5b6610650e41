import pytest

from norms import InputError
from norms.sheet.display import Display
from tests.builders import KGF, notes
from tests.norms.codes.europe.ec5.eurocode import OWN, k_c, ratios, result, sheet, size, timber

approx = pytest.approx

# fm, ft0, fc0, fc90, fv, E mean, E 0,05, G, mean density
CLASSES = {
    ("C14", 2016): (14, 7.2, 16, 2.0, 3.0, 7000, 4700, 440, 350),
    ("C24", 2016): (24, 14.5, 21, 2.5, 4.0, 11000, 7400, 690, 420),
    ("C27", 2016): (27, 16.5, 22, 2.5, 4.0, 11500, 7700, 720, 430),
    ("D40", 2016): (40, 24, 27, 5.5, 4.2, 13000, 10900, 810, 660),
    ("C18", 2003): (18, 11, 18, 2.2, 2.0, 9000, 6000, 560, 380),
    ("C24", 2003): (24, 14, 21, 2.5, 2.5, 11000, 7400, 690, 420),
    ("C27", 2003): (27, 16, 22, 2.6, 2.8, 12000, 8000, 750, 450),
    ("D40", 2003): (40, 24, 26, 8.8, 3.8, 11000, 9400, 700, 700),
    ("GL24h", 2016): (24, 19.2, 24, 2.5, 3.5, 11500, 9600, 650, 420),
    ("GL28c", 2016): (28, 19.5, 24, 2.5, 3.5, 12500, 10400, 650, 420),
}


def assert_has_values(material, values, letter):
    """On 200 × 600 mm, which earns no depth factor, under permanent load."""
    fm, ft, fc, fc90, fv, e, e_05, g, density = values
    glulam = letter == "G"
    design, given = (
        0.6 / (1.25 if glulam else 1.3),
        {"material": material, "section": size(200, 600)},
    )
    beam, a, k_c90 = ratios(**given), 200 * 600, {"C": 1.5, "D": 1, "G": 1.75}[letter]
    assert beam["bending"] == approx(1.35 * 2e6 / (a * 100) / (design * fm))
    assert beam["shear"] == approx(1.5 * 2700 / (0.67 * a) / (design * fv))
    assert beam["bearing"] == approx(2700 / (200 * 130) / (k_c90 * design * fc90))
    sag = 5 * 4000**4 / (384 * e * 3.6e9) + 1.2 * 2e6 / (g * a)
    assert beam["deflection_instant"] == approx(sag / (4000 / 300))
    assert ratios("tie", **given)["tension"] == approx(67500 / a / (design * ft))
    buckling = k_c(3000, 200, fc, e_05, 0.1 if glulam else 0.2)
    assert ratios("column", **given)["compression"] == approx(67500 / a / (buckling * design * fc))
    weighed = result(**given, loads=[], self_weight=True)["reactions"]["D"]
    assert weighed == approx([density * KGF * 0.2 * 0.6 * 2] * 2)


@pytest.mark.parametrize(("name", "edition"), CLASSES)
def test_a_class_brings_its_values_and_factors(name, edition):
    assert_has_values(timber(name, edition=edition), CLASSES[name, edition], name[0])


def test_an_own_material_works_and_is_marked():
    assert_has_values(OWN, (26, 15, 22, 3, 3.3, 12000, 8100, 700, 540), "C")
    found = sheet(material=OWN)
    assert "Tested larch” are the engineer's" in notes(found, "override")
    assert "(the engineer's)" in Display().text(found.material.name)


@pytest.mark.parametrize(
    ("material", "offered"),
    [
        (timber("C25"), "C24, C27, C22"),
        (timber("GL24"), "GL24h"),
        (timber("D45", edition=2003), "D40, D50"),
    ],
)
def test_an_unknown_class_is_refused_with_the_nearest(material, offered):
    with pytest.raises(InputError, match=f"there is no .*; try .*{offered}"):
        result(material=material)


@pytest.mark.parametrize(
    ("species", "classes"),
    [
        ("silvestre_es", {"ME-1": 27, "ME-2": 18}),
        ("radiata_es", {"ME-1": 24, "ME-2": 18}),
        ("pinaster_es", {"ME-1": 24, "ME-2": 18}),
        ("laricio_es", {"ME-1": 30, "ME-2": 18}),
        ("central_europe", {"S7": 16, "S10": 24, "S13": 30}),
        ("fir_fr", {"ST-III": 18, "ST-II": 24, "ST-I": 30}),
        ("pine_fr", {"ST-III": 18, "ST-II": 24}),
        ("nordic", {"T0": 14, "T1": 18, "T2": 24, "T3": 30}),
        ("southern_pine", {"LF Std": 14, "Stud": 16, "LF Const": 18, "J&P 2": 22, "SLF Sel": 30}),
        ("sitka", {"J&P 1": 14, "SLF 2": 14, "J&P Sel": 18}),
        ("douglas_spf", {"LF Const": 14, "Stud": 14, "SLF 1": 16, "J&P Sel": 24}),
    ],
)
def test_a_visual_grade_gives_its_class_of_2003(species, classes):
    for grade, number in classes.items():
        graded = {"species": species, "grade": grade, "service_class": 1}
        assert ratios(material=graded) == ratios(material=timber(f"C{number}", edition=2003))


def test_a_grade_of_another_origin_is_refused():
    with pytest.raises(InputError, match=r"try .*ME-1"):
        result(material={"species": "radiata_es", "grade": "S10", "service_class": 1})


@pytest.mark.parametrize(
    ("depth", "moisture", "wet"),
    [(200, 20, False), (200, 21, True), (201, 25, False), (201, 26, True)],
)
def test_graded_wet_is_above_20_percent_or_25_beyond_200_cm2(depth, moisture, wet):
    found = sheet(material=timber(graded_moisture=moisture), section=size(100, depth))
    assert ("WET GRADED" in notes(found, "warning")) == wet
