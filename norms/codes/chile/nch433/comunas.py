"""Table 4.1: the seismic zone of the comunas from Coquimbo to Araucanía."""

from typing import Annotated

from norms.loads.weather import NOT_SET
from norms.schema.fields import Label
from norms.schema.suggested import Suggested
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.tables import read_table
from norms.sheet.text import N_
from norms.sheet.units import RATIO

COMUNAS = {row["comuna"]: row for row in read_table(__file__, "comunas.csv")}
Comuna = Annotated[
    str,
    Suggested(80, names=lambda: list(COMUNAS)),
    Label(
        N_("Comuna"),
        N_(
            "It gives the seismic zone. North of Coquimbo and south of Araucanía, leave it empty "
            "and read the zone from the map."
        ),
        blank=NOT_SET,
    ),
]


def describe_comuna(name: str) -> None:
    row = COMUNAS[name]
    look_up(Lookup("Z_n", N_("Seismic zone"), int(row["zone"]), RATIO, "NCh 433 Table 4.1", name))
    if row["zone"] != row["printed"]:
        raised = N_(
            "The table prints zone {zone}, but the map puts it in the next. The stricter is taken."
        )
        note(NoteKind.REMARK, raised(zone=row["printed"]))
