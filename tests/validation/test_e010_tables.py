"""The material tables of E.010, by the columns that the product does not store."""

import pytest

from norms.codes.peru.e010.materials import SPECIES
from tests.builders import sheet

MPA = {  # Chapter 1, 5.2.2 and 5.2.3.
    "A": (20.6, 14.2, 14.2, 3.9, 1.5, 9316, 12748),
    "B": (14.7, 10.3, 10.8, 2.7, 1.2, 7355, 9806),
    "C": (9.8, 7.3, 7.8, 1.5, 0.8, 5394, 8826),
}


@pytest.mark.parametrize("group", "ABC")
def test_the_kgf_values_match_the_si_ones(group):
    values = [value.value for value in sheet(material={"group": group}).material.values[:7]]
    assert values == pytest.approx(MPA[group], rel=1e-4, abs=0.06)


def test_annex_3():
    listed = {"A": ["estoraque", "Pumaquiro"], "B": ["huayruro", "MACHINGA"]}
    listed["C"] = ["catahua amarilla", "copaiba", "diablo fuerte", "tornillo"]
    for group, names in listed.items():
        for name in names:
            by_name, by_group = sheet(material={"species": name}), sheet(material={"group": group})
            assert by_name.material.values == by_group.material.values
    assert [row["group"] for row in SPECIES.values()] == [*"A" * 6, *"B" * 6, *"C" * 13]
