"""Article 10.2.7: the least nailing of light construction's usual joints."""

from typing import Annotated

from norms.elements.joints.grid import Grid
from norms.elements.members.checks.rules import Rule
from norms.schema.fields import Choice, Label, Option
from norms.schema.tree import Trait
from norms.sheet.items import Sheet
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, joined
from norms.sheet.units import SIZE, Amount

USES = {row["key"]: row for row in read_table(__file__, "minimum_nailing.csv")}
_RULE = Rule("minimum_nailing", N_("Minimum nailing"), N_("Nail it as the norm lists."))
_WAYS = {
    "": N_("nails"),
    "toe": N_("toe nails"),
    "end": N_("nails into the end grain"),
    "toe end": N_("toe nails at one end and as many into the end grain at the other"),
    "end toe": N_("nails into the end grain, or toe nails where that cannot be"),
}

Use = Annotated[
    Annotated[str, Choice([Option(key, row_text(row)) for key, row in USES.items()])] | None,
    Label(
        N_("Typical joint"),
        N_("Light construction has a minimum nailing for each."),
        more=True,
        blank=N_("None of these"),
    ),
    Trait.HARMLESS,
]


def check_minimum_nailing(sheet: Sheet, use: str, driven: str, grid: Grid) -> None:
    row = USES[use]
    way, met = _WAYS[row["driven"]], not row["driven"] or driven in row["driven"].split()
    if row["count"]:
        met &= grid.count >= int(row["count"])
        asked = N_("at least {count} {nails}.")(count=int(row["count"]), nails=way)
    else:
        every = 10 * float(row["every_cm"])
        met &= grid.pitch <= every
        asked = N_("{nails}, one every {spacing} or less.")(nails=way, spacing=Amount(every, SIZE))
    with _RULE.of(f"E.010 10.2.7 {row['item']}").on(sheet) as verdict:
        verdict.require(met, joined(": ", row_text(row), asked))
