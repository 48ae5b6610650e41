"""Tables 11.3.10b and c: the time that a board or a plaster gives."""

from typing import Annotated

from norms.codes.peru.e010.tools import READINGS
from norms.codes.tool import Tool, given
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, record
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import RATIO, Ratio

_BOARDS = {row["key"]: row for row in read_table(__file__, "boards.csv")}
_PLASTERS = {row["key"]: row for row in read_table(__file__, "plasters.csv")}
_MIXES = {"gypsum": N_("Sand and gypsum"), "cement": N_("Sand and Portland cement")}
_TIME = N_("Time that it gives, in min")
_RULE = Rule(
    "lining",
    N_("Time of the lining"),
    N_("Use a thicker board, two boards, or gypsum plaster on mesh."),
    "E.010 11.3.10",
)


class Board(Model):
    tag, title, starter = "board", N_("Board"), {"board": "gypsum_15.9"}

    board: Annotated[
        str,
        Choice([Option(key, row_text(row)) for key, row in _BOARDS.items()]),
        Label(N_("Board"), N_("On the side of the fire.")),
    ]

    def minutes(self, on_wall: bool) -> float:
        row = _BOARDS[self.board]
        if row["walls_only"] and not on_wall:
            raise OutsideNorm(N_("The table gives this board a time only on walls."))
        cited = "E.010 Table 11.3.10b"
        return look_up(Lookup("t", _TIME, int(row["minutes"]), RATIO, cited, row_text(row)))


class Plaster(Model):
    tag, title, starter = "plaster", N_("Plaster"), {"plaster": "mesh_19", "mix": "gypsum"}

    plaster: Annotated[
        str,
        Choice([Option(key, row_text(row)) for key, row in _PLASTERS.items()]),
        Label(N_("Thickness and base"), N_("On the side of the fire.")),
    ]
    mix: Annotated[
        str,
        Choice([Option(key, name) for key, name in _MIXES.items()]),
        Label(N_("Mix"), N_("Gypsum lasts longer than cement.")),
    ]

    def minutes(self, on_wall: bool) -> float:
        row = _PLASTERS[self.plaster]
        if not row[self.mix]:
            raise OutsideNorm(N_("The table gives no time for cement plaster on this base."))
        name = joined(", ", _MIXES[self.mix], row_text(row))
        return look_up(Lookup("t", _TIME, int(row[self.mix]), RATIO, "E.010 Table 11.3.10c", name))


class Lining(Model):
    lining: Annotated[
        Board | Plaster, OneOf(Board, Plaster), Label(N_("Lining"), N_("A board, or a plaster."))
    ]
    on_wall: Annotated[
        bool, Label(N_("On a wall"), N_("Untick for a ceiling, under a floor or a roof."))
    ] = True
    required: Annotated[
        Annotated[int, Number(1, 240, whole=True)] | None,
        Label(
            N_("Required time, in min"),
            N_("Read it in Table 11.3.10a of E.010, by the use of the building."),
            blank=N_("Not checked"),
        ),
    ] = None


@formula("eta", UTILISATION, "E.010 11.3.10", notes=(READINGS["required_time"],))
def time_ratio(t_req: Ratio, t: Ratio) -> Ratio:
    return t_req / t


def compute(sheet: Sheet, inputs: Lining) -> Text | None:
    minutes = None
    with _RULE.on(sheet) as verdict:
        minutes = sheet.results["minutes"] = inputs.lining.minutes(inputs.on_wall)
        record(READINGS["one_lining"])
        if inputs.required:
            required = given("t_req", N_("Required time, in min"), inputs.required)
            verdict.rate(time_ratio(required, minutes))
        else:
            verdict.require(True, N_("The table gives it a time."))
            note(NoteKind.UNCHECKED, N_("That this time is enough: none is required here."))
    note(NoteKind.UNCHECKED, N_("The fixings of the lining, and the members behind it."))
    return None if minutes is None else N_("The lining gives {time} min")(time=minutes)


TOOL = Tool(
    N_("Fire: boards and plasters"),
    N_("The time that a lining gives, by Tables 11.3.10b and c of E.010."),
    "e010-2014",
    Lining,
    compute,
    {"lining": Board.starter, "required": 30},
)
