"""INFOR's Table 31, through the tool of shrinkage."""

import pytest

from tests.norms.codes.test_tools import values
from tests.validation.examples import table

RADIAL_AT_12 = {"pino radiata": 0.9840, "eucalipto": 0.9808, "ulmo": 0.9824}
RADIAL_AT_12 |= dict.fromkeys(("tepa", "coigüe", "olivillo"), 0.9880)
RADIAL_AT_12 |= dict.fromkeys(("roble", "tineo"), 0.9856)


def coefficient(species, direction, moisture):
    timber = {"species": species, "direction": direction}
    return values("shrinkage", timber=timber, size="1 m", to_moisture=moisture)["size"] / 1000


@pytest.mark.parametrize("species", RADIAL_AT_12)
def test_the_tool_gives_the_printed_coefficients(species):
    assert coefficient(species, "radial", 12) == pytest.approx(RADIAL_AT_12[species])
    for row in table("infor_31.csv"):
        found = coefficient(species, "tangential", int(row["moisture"]))
        assert found == pytest.approx(float(row[species]))
