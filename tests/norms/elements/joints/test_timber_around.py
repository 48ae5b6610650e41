"""The timber around the fasteners: blocks, net sections, splitting, washers and green timber."""

from math import sqrt

import pytest

from norms.sheet.items import Note
from tests.norms.codes.chile.nch1198.joints import fastened
from tests.norms.elements.joints.joining import (
    C24,
    EUROPE,
    PERU,
    bolt,
    check,
    dead,
    design,
    least,
    nail,
    piece,
    proposed,
    sheet,
    why,
)

GL24H = {"class": "GL24h", "service_class": 2}
STEEL = piece("steel", 12)
GRID = {"bolt": bolt(12), "rows": 2, "per_row": 5, "pitch": "60 mm", "gauge": "48 mm"}
SIDES, END = 2 * (4 * 48 + 84 - 6), 48 - 12
DESIGN = 0.8 / 1.3


def points(found):
    """The fields of the sheet's open points."""
    return {item.point.field for item in found.items() if isinstance(item, Note) and item.point}


def glulam(thickness, **more):
    return piece(GL24H, thickness, **{"width": 200, "end": 84} | more)


def test_a_block_goes_right_through_between_plates():
    found = sheet(EUROPE, pieces=[STEEL, glulam(80), STEEL], loads=design(shear=90), **GRID)
    assert check(found, "shear").passed
    assert check(found, "block_shear").ratio == pytest.approx(
        9e4 / (DESIGN * 0.7 * SIDES * 80 * 3.5)
    )


def test_a_wide_block_holds_by_its_end():
    wide = GRID | {"gauge": "120 mm", "bolt": bolt(12, hole="13 mm")}
    found = sheet(EUROPE, pieces=[STEEL, glulam(80), STEEL], loads=design(shear=90), **wide)
    assert check(found, "block_shear").ratio == pytest.approx(
        9e4 / (DESIGN * 1.5 * 107 * 80 * 19.2)
    )


MOMENT, EMBEDMENT = 0.3 * 400 * 12**2.6, 0.082 * 0.88 * 385
HINGE = sqrt(MOMENT / (EMBEDMENT * 12))


@pytest.mark.parametrize(
    ("pieces", "share", "depth"),
    [
        ([piece("steel", 4), glulam(30)], 1, 0.4 * 30),
        ([piece("steel", 4), glulam(80)], 1, 1.4 * HINGE),
        ([STEEL, glulam(50)], 1, 50 * (sqrt(2 + HINGE**2 / 50**2) - 1)),
        ([glulam(90), STEEL, glulam(90)], 0.5, 2 * HINGE),
    ],
)
def test_a_plug_is_as_deep_as_its_mode(pieces, share, depth):
    found = sheet(EUROPE, pieces=pieces, loads=design(shear=30), **GRID | {"rows": 1})
    capacity = DESIGN * 0.7 * SIDES / 2 * 2 * depth * 3.5
    assert check(found, "block_shear").ratio == pytest.approx(share * 3e4 / capacity)


def test_no_block_tears_from_a_piece_that_is_pushed_or_runs_on():
    running = piece(GL24H, 80, width=200, continuous=True)
    for timber, force in ((glulam(80), -90), (running, 90)):
        found = sheet(EUROPE, pieces=[STEEL, timber, STEEL], loads=design(shear=force), **GRID)
        assert "block_shear" not in [each.key for each in found.checks]


@pytest.mark.parametrize(
    ("norm", "material", "little", "much"),
    [
        (EUROPE, GL24H, design(shear=60), design(shear=70)),
        # Two rows of 54 cm × 8 cm × 8 kgf/cm², or one and 3.6 cm × 8 cm × 75 kgf/cm²: 5616 kgf.
        (PERU, "C", dead(shear=5600), dead(shear=5650)),
    ],
)
def test_a_block_with_no_rule_is_an_open_point(norm, material, little, much):
    pieces = [piece(material, t, width=200, end=84) for t in (60, 80, 60)]
    assert not points(sheet(norm, pieces=pieces, loads=little, **GRID))
    assert points(sheet(norm, pieces=pieces, loads=much, **GRID)) == {"pieces.1.end"}


def test_the_net_section_under_e010():
    pieces = [piece("C", t, width=140) for t in (40, 65, 40)]
    grid = {"bolt": bolt(12.7), "rows": 2, "per_row": 4, "gauge": "60 mm", "pieces": pieces}
    tension = 3000 / (6.5 * (14 - 2 * 1.27) * 75)
    found = sheet(PERU, loads=dead(shear=3000), **grid)
    assert check(found, "net_section").ratio == pytest.approx(tension)
    modulus = 6.5 * (14**3 / 12 - 1.27 * 2 * 3**2) / 7
    bent = sheet(PERU, loads=[dead(shear=3000)[0] | {"moment": "50 kgf*m"}], **grid)
    assert check(bent, "net_section").ratio == pytest.approx(tension + 5000 / (modulus * 100))


def test_the_net_section_under_eurocode_5():
    pieces = [piece(C24, t, width=150) for t in (45, 80, 45)]
    found = sheet(EUROPE, pieces=pieces, loads=design(shear=50), **GRID)
    assert check(found, "net_section").ratio == pytest.approx(5e4 / (80 * 126 * DESIGN * 14.5))


def test_a_width_is_asked_for_only_where_the_least_would_fail():
    grid = {"bolt": bolt(12.7), "per_row": 6, "pitch": "20 cm"}
    grid["pieces"] = [piece("C", t) for t in (40, 65, 40)]
    # The least width is 4 d, which leaves 6.5 cm × 3.81 cm × 75 kgf/cm² = 1857 kgf.
    assert not points(sheet(PERU, loads=dead(shear=1850), **grid))
    assert points(sheet(PERU, loads=dead(shear=1860), **grid)) == {"pieces.1.width"}


def test_a_beam_that_is_hung_by_its_edge_is_an_open_point_under_e010():
    beam = piece("C", 65, angle=90, width=290, edge=51, continuous=True)
    grid = {"bolt": bolt(12.7), "rows": 4, "gauge": "80 mm"}
    grid["pieces"] = [piece("C", 40), beam, piece("C", 40)]
    # 6.5 cm × 5.1 cm × 8 kgf/cm² = 265 kgf.
    assert not points(sheet(PERU, loads=dead(shear=260), **grid))
    hung = sheet(PERU, loads=dead(shear=500), **grid)
    assert (hung.passed, points(hung)) == (True, {"pieces.1.width"})


def test_steel_plates_are_checked_and_open_no_point():
    found = sheet(EUROPE, pieces=[STEEL, glulam(80), STEEL], loads=design(shear=9), **GRID)
    assert not points(found)
    assert {"plate_bearing", "plate_section", "plate_tearing"} < {
        check.key for check in found.checks
    }


@pytest.mark.parametrize(
    ("material", "splits", "passes", "asked"),
    [
        ({"species": "pinaster_es", "grade": "ME-1", "service_class": 1}, None, False, False),
        (C24, "yes", False, False),
        (C24, None, True, True),
        (C24, "no", True, False),
    ],
)
def test_timber_that_is_prone_to_splitting_needs_twice_the_thickness(
    material, splits, passes, asked
):
    pieces = [piece(material, 35) | {"splits": splits}, piece(C24, 60)]
    inputs = {"pieces": pieces, "nail": nail(3.4, 80), "per_row": 2, "loads": design(shear=0.5)}
    found = sheet(EUROPE, **inputs)
    assert (found.passed, "pieces.0.splits" in points(found)) == (passes, asked)
    assert passes or "at least 47.6 mm thick" in why(found, "penetration")
    drilled = sheet(EUROPE, predrilled=True, **inputs)
    assert (drilled.passed, points(drilled)) == (True, set())


def test_a_row_of_nails_pushed_across_the_grain_loses_nothing():
    inputs = {"pieces": [piece(C24, 50), piece(C24, 60)], "nail": nail(3.4, 90)}
    one, row = (sheet(EUROPE, per_row=n, loads=design(axial=n), **inputs) for n in (1, 4))
    assert check(row, "shear").ratio == pytest.approx(check(one, "shear").ratio)


@pytest.mark.parametrize(("norm", "material"), [(PERU, "C"), (EUROPE, C24)])
def test_washers_neither_overlap_nor_overhang(norm, material):
    inputs = {"pieces": [piece(material, 50)] * 3, "rows": 2, "per_row": 2, "loads": dead(shear=9)}
    inputs["bolt"] = bolt(12.7, washer="80 mm")
    pitch, gauge, _, *edges = least(sheet(norm, **inputs))
    assert (pitch, gauge, edges) == (80, 80, [40, 40])
    assert "needs 80 mm" in why(sheet(norm, gauge="60 mm", **inputs), "spacing")


def test_no_design_has_washers_that_overlap():
    pieces = [piece("C", t, width=140) for t in (40, 65, 40)]
    offers = proposed(PERU, pieces=pieces, bolt=bolt(12.7), loads=dead(shear=2500))
    spaced = [offer.changes for offer in offers if offer.changes["gauge"]]
    assert spaced
    assert all(each["gauge"].value >= 3 * each["bolt.diameter"].value - 0.05 for each in spaced)


def _pine(edition, thickness, built=None):
    if edition == 2024:
        own = {"built_moisture": built} if built else {}
        return fastened.piece(thickness, fastened.timber(), width=150) | own
    material = fastened.timber("roble", **({"built_moisture": built} if built else {}))
    return fastened.piece(thickness, material, width=150)


@pytest.mark.parametrize("edition", [1989, 2024])
@pytest.mark.parametrize(
    ("kind", "side", "effect", "factor"),
    [
        ("nailed_joint", 41, "withdrawal", 0.25),
        ("nailed_joint", 41, "shear", 0.75),
        ("bolted_joint", 41, "shear", 0.4),
        ("lag_screw_joint", 38, "shear", 0.4),
        ("ring_joint", 45, "shear", 0.8),
    ],
)
def test_thick_timber_is_green_when_built(edition, kind, side, effect, factor):
    def checked(built):
        pieces = [_pine(edition, side), _pine(edition, 150, built)]
        inputs = {"edition": edition, "pieces": pieces, "loads": [fastened.load(**{effect: 900})]}
        if kind == "ring_joint":
            inputs |= {"rows": 1, "per_row": 1}
        said = fastened.notes(kind, "unchecked", **inputs)
        return fastened.ratio(kind, effect, **inputs), "a study must prove" in said

    (green, asked_if_green), (dry, asked_if_dry) = checked(None), checked(12)
    assert (dry / green, asked_if_green, asked_if_dry) == (pytest.approx(factor), False, True)


def test_a_lag_screw_keeps_its_thread_out_of_the_shear_plane():
    """Of 152.4 mm, 82.55 are thread."""

    def inputs(side):
        pieces = [fastened.piece(t, fastened.timber("roble")) for t in (side, 95)]
        return {"pieces": pieces, "lag_screw": fastened.sized(7.9, 152.4), "rows": 1}

    assert (
        fastened.result("lag_screw_joint", **inputs(69))["checks"]["penetration"]["status"]
        == "pass"
    )
    for key in ("shear", "penetration"):
        assert "69.85 mm long, and needs 71 mm" in fastened.failure(
            "lag_screw_joint", key, **inputs(71)
        )
    pulled = inputs(71) | {"loads": [fastened.load(withdrawal=100)]}
    assert fastened.result("lag_screw_joint", **pulled)["status"] == "pass"
