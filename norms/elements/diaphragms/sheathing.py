"""What covers a wall, a floor or a roof, and the nailed sheathings that every norm can rate."""

from abc import abstractmethod
from typing import Annotated, NamedTuple

from norms.elements.hardware.fixings import Fixings
from norms.elements.joints.nails import nail_name
from norms.elements.joints.pieces import SHANK
from norms.elements.lateral.construction import CAPACITY, STIFFNESS, panels_to_order
from norms.elements.lateral.figures import Sketch
from norms.loads.settings import Settings
from norms.schema.fields import Label, Model, Number, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SIZE, Amount, Force, PerLength, Ratio, Size

BoardWidth = Annotated[
    float,
    Quantity(SIZE, "30 mm", "500 mm", usual=("60 mm", "300 mm")),
    Label(N_("Width of a board"), N_("From the edge of one to that of the next.")),
]
SHEAR_STIFFNESS = N_("Shear stiffness of the sheathing")
FloorStiffness = Annotated[
    float | None,
    Quantity(STIFFNESS, "0.005 kN/mm", "200 kN/mm", usual=("0.05 kN/mm", "8 kN/mm")),
    Label(
        SHEAR_STIFFNESS,
        N_("Shear per length over shear strain, from tests, with the slip of its nails."),
        blank=N_("Not known"),
    ),
]
_Thickness = Annotated[float, Quantity(SHANK, "6 mm", "50 mm")]
_NailDiameter = Annotated[
    float, Quantity(SHANK, "2 mm", "6 mm"), Label(N_("Diameter of the nails"), N_("Of the shank."))
]
_NailLength = Annotated[
    float,
    Quantity(SHANK, "30 mm", "150 mm"),
    Label(N_("Length of the nails"), N_("From under the head to the point.")),
]
_FRAMING = 65.0  # mm: the least depth of the timber that takes the points
_BY_STATICS = N_(
    "The norm gives this sheathing no resistance. It is found by statics, from the norm's load "
    "of one nail, and its proportions are those of INFOR's Table 58."
)


@formula("v_R", CAPACITY)
def panel_shear(R: Force, s: Size) -> PerLength:
    return R / s


@formula("v_R", CAPACITY)
def boards_shear(n: Ratio, R: Force, a: Size) -> PerLength:
    return n * R / (2 * a)


class Proportions(NamedTuple):
    """The largest length over width. None where only the deformation limits it."""

    floor: float | None
    wall: float | None


class Framing(NamedTuple):
    """What a sheathing is nailed to, under a load of this `duration`."""

    fixings: Fixings
    settings: Settings
    timber: object
    duration: str

    def nail_load(
        self, sizes: tuple[float, float, float, float], through_a_panel: bool = False
    ) -> float:
        head = self.fixings.panel(self.timber) if through_a_panel else None
        load = self.fixings.nail_load(self.settings, self.timber, sizes, self.duration, head)
        return look_up(Lookup("R", N_("Load of one nail"), load, FORCE, "", N_("As found above")))


class Sheathing(Model):
    @abstractmethod
    def floor_shear(self, framing: Framing) -> float:
        """What a length of it resists. Writes its steps on the open sheet."""

    @property
    @abstractmethod
    def proportions(self) -> Proportions: ...

    def drawn(self) -> Sketch:
        return Sketch("panel")

    @property
    def shear_stiffness(self) -> float | None:
        return vars(self).get("stiffness")

    def note_on_a_floor(self, sheet: Sheet, area: float) -> None:
        """Writes what it asks for, and orders what covers that area."""


class NailedPanels(Sheathing):
    tag, title = "panels", N_("Nailed structural panels")
    starter = {
        "panels": "15 mm",
        "nail_diameter": "2.9 mm",
        "nail_length": "63 mm",
        "nail_spacing": "100 mm",
    }
    panels: Annotated[
        _Thickness,
        Label(
            N_("Thickness"),
            N_("Of plywood, or of OSB under Eurocode 5, with framing behind all its edges."),
        ),
    ]
    nail_diameter: _NailDiameter
    nail_length: _NailLength
    nail_spacing: Annotated[
        float,
        Quantity(SHANK, "50 mm", "150 mm"),
        Label(N_("Nails at the edges"), N_("Their spacing around each panel.")),
    ]
    stiffness: FloorStiffness = None

    @property
    def proportions(self) -> Proportions:
        return Proportions(4, 2)

    def floor_shear(self, framing: Framing) -> float:
        note(NoteKind.ASSUMPTION, _BY_STATICS)
        sizes = self.panels, _FRAMING, self.nail_diameter, self.nail_length
        return panel_shear(framing.nail_load(sizes, through_a_panel=True), self.nail_spacing)

    def note_on_a_floor(self, sheet: Sheet, area: float) -> None:
        nail = nail_name(self.nail_diameter, self.nail_length)
        text = N_(
            "Nail every edge of each panel to a joist or a block, every {spacing}, and inside it "
            "every 300 mm: {nail}."
        )
        note(NoteKind.REQUIREMENT, text(spacing=Amount(self.nail_spacing, SHANK), nail=nail))
        sheet.hardware += panels_to_order(
            area, self.title, self.panels, (self.nail_diameter, self.nail_length), self.nail_spacing
        )


class NailedBoards(Sheathing):
    tag, title = "boards", N_("Nailed boards at 45°")
    starter = {
        "boards": "20 mm",
        "board_width": "140 mm",
        "nails": 3,
        "nail_diameter": "2.9 mm",
        "nail_length": "63 mm",
    }
    boards: Annotated[_Thickness, Label(N_("Thickness"), N_("The real size, after planing."))]
    board_width: BoardWidth
    nails: Annotated[
        int,
        Number(2, 10, whole=True),
        Label(N_("Nails in each board"), N_("Where it meets the plates and the chords.")),
    ]
    nail_diameter: _NailDiameter
    nail_length: _NailLength
    stiffness: FloorStiffness = None

    @property
    def proportions(self) -> Proportions:
        return Proportions(3, 2)

    def drawn(self) -> Sketch:
        return Sketch("diagonal")

    def floor_shear(self, framing: Framing) -> float:
        note(NoteKind.ASSUMPTION, _BY_STATICS)
        load = framing.nail_load((self.boards, _FRAMING, self.nail_diameter, self.nail_length))
        return boards_shear(self.nails, load, self.board_width)
