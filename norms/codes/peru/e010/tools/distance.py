"""11.3.10 and its Table d: how near a timber building may stand to the next."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.peru.e010.tools import READINGS
from norms.codes.tool import Tool, given
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.schema.fields import Label, Model, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, part, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FLOOR_AREA, RATIO, SPAN, Amount, FloorArea, Ratio, Span

_CLAUSE, _TABLE = "E.010 11.3.10", "E.010 Table 11.3.10d"
_ROWS = read_table(__file__, "openings.csv")
_SETBACKS = {float(key) * 1000: key for key in _ROWS[0] if key not in ("area", "shape")}
_SHAPES = {"compact": N_("under 3:1"), "long": N_("3:1 to 10:1"), "very_long": N_("over 10:1")}
_LEAST_DISTANCE = 1200
_RULE = Rule(
    "openings",
    N_("Unprotected openings"),
    N_("Move the buildings apart, or close or protect some openings."),
    _TABLE,
)
_Side = Annotated[float, Quantity(SPAN, "0.5 m", "200 m")]
_Gap = Annotated[float, Quantity(SPAN, "0 m", "200 m")]
_FACADE, _OPENINGS = N_("Of the facade that faces the other building."), _RULE.title
_LENGTH, _HEIGHT, _SETBACK = N_("Length"), N_("Height"), N_("Protective setback")
_DISTANCE = N_("Distance between the buildings")


class Facade(Model):
    length: Annotated[_Side, Label(_LENGTH, _FACADE)]
    height: Annotated[_Side, Label(_HEIGHT, _FACADE)]
    openings: Annotated[
        float,
        Quantity(FLOOR_AREA, "0 m2", "10000 m2"),
        Label(_OPENINGS, N_("The area of its windows and doors that do not resist fire.")),
    ]
    distance: Annotated[_Gap, Label(_DISTANCE, N_("At their nearest parts; 0 if they are joined."))]
    setback: Annotated[
        _Gap | None,
        Label(
            _SETBACK,
            N_("The part of that distance which belongs to this building."),
            blank=N_("Half the distance"),
        ),
    ] = None

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.openings > self.length * self.height:
            raise Refusal(N_("cannot exceed the area of the facade"), "openings")
        if (self.setback or 0) > self.distance:
            raise Refusal(N_("cannot exceed the distance between the buildings"), "setback")
        return self


@formula("A", N_("Area of the facade"))
def facade_area(L: Span, H: Span) -> FloorArea:
    return L * H


@formula("r", N_("Proportion of the facade"), _TABLE)
def proportion(L: Span, H: Span) -> Ratio:
    return max(L / H, H / L)


@formula("p", N_("Openings, in %"), _TABLE)
def open_share(A_v: FloorArea, A: FloorArea) -> Ratio:
    return 100 * A_v / A


@formula("s", _SETBACK, notes=(READINGS["setback"],))
def half_the_distance(d: Span) -> Span:
    return d / 2


@formula("eta", UTILISATION, _TABLE)
def openings_ratio(p: Ratio, p_adm: Ratio) -> Ratio:
    return p / p_adm


def _row(area: float, ratio: float) -> dict[str, str]:
    shape = "compact" if ratio < 3 else "long" if ratio <= 10 else "very_long"
    for row in _ROWS:
        if row["shape"] == shape and area <= float(row["area"]) * 1e6:
            record(READINGS["between_rows"])
            if (row["area"], shape) == ("60", "very_long"):
                record(READINGS["repeated_row"])
            return row
    raise OutsideNorm(N_("The table stops at facades of 60 m²."))


def _allowed(row: dict[str, str], setback: float) -> float:
    column = max(each for each in _SETBACKS if each <= setback)
    area, at = Amount(float(row["area"]) * 1e6, FLOOR_AREA), Amount(column, SPAN)
    place = joined(", ", area, _SHAPES[row["shape"]], at if column else N_("under 1.2 m"))
    title = N_("Openings allowed, in %")
    return look_up(Lookup("p_adm", title, float(row[_SETBACKS[column]]), RATIO, _TABLE, place))


def compute(sheet: Sheet, facade: Facade) -> Text | None:
    with part(sheet, "facade", N_("The facade")):
        sides = given("L", _LENGTH, facade.length, SPAN), given("H", _HEIGHT, facade.height, SPAN)
        area, ratio = facade_area(*sides), proportion(*sides)
        share = open_share(given("A_v", _OPENINGS, facade.openings, FLOOR_AREA), area)
        distance = given("d", _DISTANCE, facade.distance, SPAN)
        if facade.setback is None:
            setback = half_the_distance(distance)
        else:
            setback = given("s", _SETBACK, facade.setback, SPAN)
    _note_near_wall_requirements(distance)
    answer = None
    with _RULE.on(sheet) as verdict:
        row = _row(area, ratio)
        allowed = _allowed(row, setback)
        least = min(s for s, key in _SETBACKS.items() if round(share, 9) <= float(row[key]))
        title, first = (
            N_("Least setback for these openings"),
            N_("The first column that allows them"),
        )
        look_up(Lookup("s_min", title, least, SPAN, _TABLE, first))
        sheet.results |= {"openings": share, "allowed": allowed, "least_setback": least}
        answer = N_("{allowed} % of the facade may be open, and {share} % is")(
            allowed=allowed, share=round(share, 2)
        )
        if allowed:
            verdict.rate(openings_ratio(share, allowed))
        else:
            verdict.require(not share, N_("With a setback under 1.2 m it may have no openings."))
    note(
        NoteKind.UNCHECKED, N_("The other building's facade, and the fire resistance of the wall.")
    )
    return answer


def _note_near_wall_requirements(distance: float) -> None:
    if distance == 0:
        joined_ = N_(
            "Joined buildings need an incombustible fire wall between them, "
            "which rises at least 150 mm above the roof."
        )
        note(NoteKind.REQUIREMENT, joined_, _CLAUSE)
    elif distance < _LEAST_DISTANCE:
        near = N_(
            "The buildings are less than 1.2 m apart, so the walls need an incombustible "
            "covering that resists one hour."
        )
        note(NoteKind.REQUIREMENT, near, _CLAUSE)


TOOL = Tool(
    N_("Fire: distance between buildings"),
    N_("The openings that a facade may have at its distance, by Table 11.3.10d of E.010."),
    "e010-2014",
    Facade,
    compute,
    {"length": "8 m", "height": "3 m", "openings": "4 m2", "distance": "6 m"},
)
