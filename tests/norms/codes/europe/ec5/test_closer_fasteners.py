"""Dowels, and nails through steel, may stand closer than other fasteners."""

import pytest

from norms import check_project

TIMBER = {"material": {"class": "C24", "service_class": "1"}, "thickness": "60 mm"}
STEEL = {"material": "steel", "thickness": "4 mm"}


def is_spaced(kind, pitch, gauge, **inputs):
    grid = {"rows": 2, "per_row": 2, "pitch": f"{pitch} mm", "gauge": f"{gauge} mm"}
    joint = inputs | grid | {"loads": [{"case": "D", "shear": "0.5 kN"}]}
    elements = [{"name": "U", "kind": kind, "inputs": joint}]
    result = check_project({"format": 1, "name": "U", "norm": "ec5-2004", "elements": elements})
    return result["elements"]["U"]["checks"]["spacing"]["status"] == "pass"


@pytest.mark.parametrize(
    ("dowel", "pitch", "gauge"), [(True, 5 * 12, 3 * 12), (False, 5 * 12, 4 * 12)]
)
def test_rows_of_dowels_stand_three_diameters_apart(dowel, pitch, gauge):
    joint = {"pieces": [TIMBER] * 3, "bolt": {"diameter": "12 mm", "dowel": dowel}}
    assert is_spaced("bolted_joint", pitch, gauge, **joint)
    assert not is_spaced("bolted_joint", pitch, gauge - 1, **joint)
    assert not is_spaced("bolted_joint", pitch - 1, gauge, **joint)


@pytest.mark.parametrize(("cover", "share"), [(STEEL, 0.7), (TIMBER | {"thickness": "30 mm"}, 1)])
def test_nails_through_steel_take_seven_tenths_of_the_spacings(cover, share):
    joint = {"pieces": [cover, TIMBER], "nail": {"diameter": "4 mm", "length": "64 mm"}}
    pitch, gauge = share * 10 * 4, share * 5 * 4
    assert is_spaced("nailed_joint", pitch, gauge, **joint)
    assert not is_spaced("nailed_joint", pitch - 1, gauge, **joint)
    assert not is_spaced("nailed_joint", pitch, gauge - 1, **joint)
