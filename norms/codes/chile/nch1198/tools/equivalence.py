"""INFOR 2.3 and Tables 13 to 15: the grouped species that a new one is at least as strong as."""

from norms.codes.chile.nch1198.materials import SPECIES, capitalised
from norms.sheet.items import Table
from norms.sheet.recording import record
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import STRESS, Amount, in_base_units

# In kgf/cm². Shear is the larger of the tangential and the radial.
_LISTED = read_table(__file__, "clear_means.csv")
_HEADINGS = {"f": "Rf", "E": "Ef", "cp": "Rcp", "cn": "σcn", "cz": "Rcz"}
_NOISE = 1e-9


def _means(row: dict[str, str]) -> dict[str, float]:
    return {key: in_base_units(float(row[key]), "kgf/cm2") for key in _HEADINGS}


def equivalent_group(means: dict[str, float], state: str) -> str | None:
    """Gives the strongest group with a species whose five means these all reach. Writes the two."""
    reached = [
        (SPECIES[row["species"]][state], row["species"], _means(row))
        for row in _LISTED
        if row["state"] == state
        and all(means[key] >= value - _NOISE for key, value in _means(row).items())
    ]
    if not reached:
        return None
    group, species, listed = min(reached, key=lambda each: each[0])
    rows = tuple(
        (name, *(Amount(values[key], STRESS) for key in _HEADINGS), of)
        for name, values, of in (
            (N_("The tests"), means, ""),
            (capitalised(species), listed, group),
        )
    )
    title = N_("Its means against those of a grouped species, by INFOR Tables 13 to 15")
    record(Table(title, (N_("Species"), *_HEADINGS.values(), N_("Group")), rows))
    return group
