"""The districts of Peru, each with its seismic zone from annex II of E.030."""

from functools import cache
from typing import Annotated

from norms.loads.weather import NOT_SET
from norms.schema.fields import Label
from norms.schema.suggested import Suggested
from norms.sheet.tables import read_table
from norms.sheet.text import N_


@cache
def district_zones() -> dict[str, str]:
    rows = read_table(__file__, "districts.csv")
    return {
        f"{row['district']}, {row['province']}, {row['department']}": row["zone"] for row in rows
    }


District = Annotated[
    str,
    Suggested(120, names=lambda: list(district_zones())),
    Label(
        N_("District"),
        N_("Type its name. It gives the seismic zone; the wind is read from the map."),
        blank=NOT_SET,
    ),
]
