"""INFOR 2.1.4: how a size across the grain follows the moisture."""

from typing import Annotated

from norms.codes.chile.nch1198.materials import RADIATA, capitalised
from norms.codes.tool import Tool, given
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, part
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import RATIO, SIZE, Amount, Ratio, Size

_CLAUSE = "INFOR 2.1.4"
COEFFICIENTS = {row["name"]: row for row in read_table(__file__, "shrinkage.csv")}
_DIRECTIONS = {"tangential": N_("Tangential"), "radial": N_("Radial")}
_COEFFICIENT = N_("Shrinkage for each point of moisture, in %")
_SIZE, _FROM, _TO = N_("Size"), N_("First moisture, in %"), N_("Last moisture, in %")
_UP_TO_20 = N_("The manual's rule holds up to 20 %. Above it some species also collapse.")
_STRAIGHT_FROM = 5


def tabulated(species: str, direction: str, symbol: str) -> float:
    value = float(COEFFICIENTS[species][direction])
    row = joined(", ", capitalised(species), _DIRECTIONS[direction])
    return look_up(Lookup(symbol, _COEFFICIENT, value, RATIO, "INFOR Table 12", row))


class Listed(Model):
    tag, title, starter = "species", N_("Species"), {"species": RADIATA}

    species: Annotated[
        str,
        Choice([Option(name, capitalised(name)) for name in COEFFICIENTS]),
        Label(N_("Species"), N_("Those of the manual's Table 12.")),
    ]
    direction: Annotated[
        str,
        Choice([Option(key, name) for key, name in _DIRECTIONS.items()]),
        Label(N_("Direction"), N_("Tangential runs along the rings, and moves most.")),
    ] = "tangential"

    def coefficient(self) -> float:
        return tabulated(self.species, self.direction, "k")


class Own(Model):
    tag, title, starter = "k", N_("My own values"), {"k": 0.3}

    k: Annotated[float, Number(0.01, 1), Label(_COEFFICIENT, N_("From tests or the maker's data."))]

    def coefficient(self) -> float:
        return given("k", _COEFFICIENT, self.k)


class Movement(Model):
    timber: Annotated[
        Listed | Own, OneOf(Listed, Own), Label(N_("Timber"), N_("A species, or your own value."))
    ]
    size: Annotated[
        float, Quantity(SIZE, "1 mm", "50 m"), Label(_SIZE, N_("Across the grain, at first."))
    ]
    from_moisture: Annotated[float, Number(0, 20), Label(_FROM, _UP_TO_20)]
    to_moisture: Annotated[float, Number(0, 20), Label(_TO, _UP_TO_20)]


@formula("a_20", N_("Size at 20 %"), _CLAUSE)
def size_at_twenty(a_1: Size, k: Ratio, H_1: Ratio) -> Size:
    return a_1 / (1 - k * (20 - H_1) / 100)


@formula("a_2", N_("Size at the last moisture"), _CLAUSE)
def size_at(a_20: Size, k: Ratio, H_2: Ratio) -> Size:
    return a_20 * (1 - k * (20 - H_2) / 100)


@formula("Delta_a", N_("Change of size"))
def change(a_2: Size, a_1: Size) -> Size:
    return a_2 - a_1


def compute(sheet: Sheet, inputs: Movement) -> Text:
    with part(sheet, "movement", TOOL.title):
        k, first = inputs.timber.coefficient(), given("a_1", _SIZE, inputs.size, SIZE)
        reference = size_at_twenty(first, k, given("H_1", _FROM, inputs.from_moisture))
        last = size_at(reference, k, given("H_2", _TO, inputs.to_moisture))
        moved = change(last, first)
        note(NoteKind.REMARK, N_("Along the grain the change is negligible."), _CLAUSE)
    if min(inputs.from_moisture, inputs.to_moisture) < _STRAIGHT_FROM:
        rough = N_("Under 5 % shrinkage is no longer linear, so this is approximate.")
        note(NoteKind.WARNING, rough, _CLAUSE)
    sheet.results |= {"size": last, "change": moved}
    answer = (
        N_("It swells by {change}, to {size}")
        if moved > 0
        else N_("It shrinks by {change}, to {size}")
    )
    return answer(change=Amount(abs(moved), SIZE), size=Amount(last, SIZE))


TOOL = Tool(
    N_("Shrinkage and swelling"),
    N_("How much a size across the grain changes between two moistures."),
    "nch1198-1989",
    Movement,
    compute,
    {"timber": Listed.starter, "size": "200 mm", "from_moisture": 20, "to_moisture": 12},
)
