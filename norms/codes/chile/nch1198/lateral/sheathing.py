"""5.3.4 and 5.3.5: what each sheathing resists, on a wall or on a floor, and its proportions."""

from abc import abstractmethod
from math import pi, sin
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.lateral import READINGS
from norms.elements.diaphragms.sheathing import BoardWidth, Framing, Proportions, Sheathing
from norms.elements.lateral.construction import (
    CAPACITY,
    Capacity,
    Construction,
    GivenStiffness,
    Rating,
)
from norms.elements.lateral.figures import Sketch
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Fact, Lookup, NoteKind, PointKind, Sheet, Topic
from norms.sheet.recording import Term, look_up, note, open_point, record, total
from norms.sheet.text import N_
from norms.sheet.units import (
    FORCE,
    LINE_LOAD,
    RATIO,
    SIZE,
    Amount,
    Angle,
    Force,
    PerLength,
    Ratio,
    Size,
)

_TABLE_58 = "INFOR Table 58"
_LEAST_PROPORTION = 2.0
# In N/mm, by thickness and by the spacing of the nails at the edges.
_OSB = {
    "9.5": {"150": 2.9, "100": 4.4, "75": 5.7, "50": 7.4},
    "11.1": {"150": 3.5, "100": 5.1, "75": 6.6, "50": 8.5},
}
_NAIL_LOAD = N_("Allowable load of one nail")

NailLoad = Annotated[
    float,
    Quantity(FORCE, "10 N", "10 kN", usual=("100 N", "1.5 kN")),
    Label(_NAIL_LOAD, N_("In single shear, with its factors, as a nailed joint's sheet gives it.")),
]


@formula("v_R", CAPACITY, "INFOR 5.3.5.1 a")
def transverse_shear(R: Force, d: Size, a: Size, s: Size) -> PerLength:
    return R * d / (a * s)


@formula("v_R", CAPACITY, "INFOR 5.3.5.1 b")
def diagonal_shear(n: Ratio, R: Force, a: Size, theta: Angle) -> PerLength:
    return n * R * sin(theta) ** 2 / a


@formula("v_R", CAPACITY, "INFOR 5.3.5.1 c")
def double_diagonal_shear(n: Ratio, R: Force, a: Size, theta: Angle) -> PerLength:
    return 2 * n * R * sin(theta) ** 2 / a


@formula("n", N_("Nails that serve each layer"), notes=(READINGS["double_diagonal"],))
def nails_per_layer(n_b: Ratio) -> Ratio:
    return n_b / 2


class ManualSheathing(Construction, Sheathing):
    """`unit_shear` and `proportions` serve a floor or a roof as well as a wall."""

    @abstractmethod
    def unit_shear(self) -> float:
        """The allowable one. Writes its steps on the open sheet."""

    def floor_shear(self, framing: Framing) -> float:
        return self.unit_shear()

    def rate(self, settings: Any) -> Rating:
        capacity, limit = self.unit_shear(), self.proportions.wall
        title = N_("Largest height over length")
        look_up(Lookup("lambda", title, limit or _LEAST_PROPORTION, RATIO, _TABLE_58, self.title))
        record(READINGS["vertical" if limit else "no_limit"])
        return Rating(
            self.title,
            capacity,
            self.given_stiffness(),
            limit or _LEAST_PROPORTION,
            self.drawn(),
            is_limited_by_drift=limit is None,
        )


class OsbPanels(ManualSheathing):
    tag, title = "osb", N_("OSB panels")
    starter = {"osb": "11.1", "nail_spacing": "100", "stiffness": "0.8 kN/mm"}

    osb: Annotated[
        str,
        Choice([Option(key, N_("{size} mm")(size=float(key))) for key in _OSB]),
        Label(N_("Thickness"), N_("Of the panels, with framing behind all their edges.")),
    ]
    nail_spacing: Annotated[
        str,
        Choice([Option(key, N_("{size} mm")(size=float(key))) for key in _OSB["9.5"]]),
        Label(N_("Nails at the edges"), N_("Their spacing around each panel.")),
    ]
    both_faces: Annotated[
        bool, Label(N_("On both faces"), N_("With the same panels and nailing."))
    ] = False
    stiffness: GivenStiffness = None

    @property
    def proportions(self) -> Proportions:
        return Proportions(None, None)

    def note_on_a_floor(self, sheet: Sheet, area: float) -> None:
        walls = N_("The OSB values are for walls. Confirm that they hold for a floor or a roof.")
        open_point(PointKind.UNCHECKED, walls, field="sheathing")

    def unit_shear(self) -> float:
        row = N_("OSB of {size} mm, nails at {spacing} mm")(
            size=float(self.osb), spacing=float(self.nail_spacing)
        )
        symbol, value = "v_1" if self.both_faces else "v_R", _OSB[self.osb][self.nail_spacing]
        look_up(Lookup(symbol, CAPACITY, value, LINE_LOAD, "NCh 1198:2024", row))
        source = N_(
            "The OSB values are those of NCh 1198:2024, from one secondary source. They take no "
            "duration factor."
        )
        note(NoteKind.SOURCE, source)
        if not self.both_faces:
            return value
        record(READINGS["two_faces"])
        return total("v_R", CAPACITY, LINE_LOAD, [Term(2, symbol, value)])


class Plywood(ManualSheathing):
    tag, title = "plywood", N_("Plywood")
    starter = {"plywood": "all_edges", "allowable": "3 kN/m", "stiffness": "0.5 kN/mm"}

    plywood: Annotated[
        str,
        Choice(
            [
                Option("all_edges", N_("Nailed along every edge")),
                Option("some_edges", N_("With short stretches of edge not nailed")),
            ]
        ),
        Label(N_("Nailing"), N_("It sets the proportions. The manual gives no resistance.")),
    ]
    allowable: Capacity
    stiffness: GivenStiffness = None

    @property
    def proportions(self) -> Proportions:
        return Proportions(4, 3.5 if self.plywood == "all_edges" else 2)

    def unit_shear(self) -> float:
        return self.given("allowable", "v_R", CAPACITY, LINE_LOAD)


class DiagonalBoards(ManualSheathing):
    tag, title = "diagonal", N_("Boards at 45°")
    starter = {
        "diagonal": "single",
        "board_width": "120 mm",
        "nails": 2,
        "nail_load": "0.3 kN",
        "stiffness": "0.4 kN/mm",
    }

    diagonal: Annotated[
        str,
        Choice([Option("single", N_("One layer")), Option("double", N_("Two crossed layers"))]),
        Label(N_("Layers"), N_("Two layers lie at right angles to each other.")),
    ]
    board_width: BoardWidth
    nails: Annotated[
        int,
        Number(2, 10, whole=True),
        Label(N_("Nails in each board"), N_("Where it meets the plates and the chords.")),
    ]
    nail_load: NailLoad
    opposite_faces: Annotated[
        bool,
        Label(
            N_("A layer on each face"),
            N_("Each of two layers is then nailed straight to the frame."),
            more=True,
        ),
    ] = False
    stiffness: GivenStiffness = None

    @property
    def proportions(self) -> Proportions:
        return Proportions(4, 3.5) if self.diagonal == "double" else Proportions(3, 2)

    def drawn(self) -> Sketch:
        return Sketch("double_diagonal" if self.diagonal == "double" else "diagonal")

    def unit_shear(self) -> float:
        load = self.given("nail_load", "R", _NAIL_LOAD, FORCE)
        if self.diagonal == "single":
            return diagonal_shear(self.nails, load, self.board_width, pi / 4)
        nails = self.nails if self.opposite_faces else nails_per_layer(self.nails)
        return double_diagonal_shear(nails, load, self.board_width, pi / 4)


class TransverseBoards(ManualSheathing):
    tag, title = "stud_spacing", N_("Boards at right angles to the framing")
    starter = {
        "stud_spacing": "400 mm",
        "board_width": "190 mm",
        "nail_distance": "140 mm",
        "nail_load": "0.3 kN",
        "stiffness": "0.08 kN/mm",
    }

    stud_spacing: Annotated[
        float,
        Quantity(SIZE, "10 cm", "2 m", usual=("30 cm", "1 m")),
        Label(N_("Spacing of the framing"), N_("Between centres.")),
    ]
    board_width: BoardWidth
    nail_distance: Annotated[
        float,
        Quantity(SIZE, "10 mm", "500 mm"),
        Label(N_("Between the two nails"), N_("Of each board, at each crossing.")),
    ]
    nail_load: NailLoad
    stiffness: GivenStiffness = None

    @model_validator(mode="after")
    def _nails_are_in_the_board(self) -> Self:
        if self.nail_distance >= self.board_width:
            cause = N_("must be less than the board's width, {width}")
            raise Refusal(cause(width=Amount(self.board_width, SIZE)), "nail_distance")
        return self

    @property
    def proportions(self) -> Proportions:
        return Proportions(None, None)

    def drawn(self) -> Sketch:
        return Sketch("boards", self.stud_spacing)

    def note_on_a_floor(self, sheet: Sheet, area: float) -> None:
        sheet.facts.append(Fact(Topic.JOIST_SPACING, self.stud_spacing, "sheathing.stud_spacing"))

    def unit_shear(self) -> float:
        load = self.given("nail_load", "R", _NAIL_LOAD, FORCE)
        return transverse_shear(load, self.nail_distance, self.board_width, self.stud_spacing)
