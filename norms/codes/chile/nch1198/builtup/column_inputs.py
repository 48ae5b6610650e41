"""What a built-up column is given, for each way of joining its pieces."""

from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.builtup.lattice import BAR, WITH_POSTS
from norms.codes.chile.nch1198.builtup.nailing import NailOptions, Pitch, Rows
from norms.codes.chile.nch1198.builtup.shapes import WEB, ShapeChoice
from norms.codes.chile.nch1198.joints.nails import ChileanNail
from norms.codes.chile.nch1198.materials import Material
from norms.codes.chile.nch1198.member import require_unit_weight
from norms.codes.chile.nch1537.loads import ColumnLoads
from norms.codes.member_presets import mm
from norms.elements.builtup.column import ColumnPieces, Gap, LoadedColumn, TieLength
from norms.elements.builtup.pieces import Board
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.text import N_
from norms.sheet.units import FORCE

BATTEN = N_("Batten")
# Table 45: Ψ with blocks. Bolts leave the pieces of a permanent column loose.
BLOCK_CONNECTIONS = {
    "nails": (3.0, N_("Nails")),
    "glue": (1.0, N_("Glue")),
    "rings": (2.5, N_("Ring connectors")),
    "screws": (3.0, N_("Screws, lag screws or dowels")),
    "temporary_bolts": (3.0, N_("Bolts, in temporary works")),
    "bolts": (None, N_("Bolts, in permanent works")),
}
OF_GIVEN_LOAD = ("rings", "screws", "temporary_bolts")
_Glued = Annotated[bool, Label(N_("Glued"), N_("The nails then count for nothing."), more=True)]
_Count = Annotated[
    int, Number(2, 4, whole=True), Label(N_("Main pieces"), N_("From 2 to 4, all alike."))
]
_Ties = Annotated[int, Number(0, 40, whole=True)]
_InLine = Annotated[int, Number(1, 10, whole=True)]


class Continuous(Model):
    tag, title = "shape", N_("Joined all along")
    starter = {"shape": "i", "web": mm(41, 90), "nail_spacing": "50 mm"}
    hands_on = False

    shape: ShapeChoice
    web: Annotated[Board, Label(WEB, N_("One piece of it. The main pieces are the flanges."))]
    nail_spacing: Pitch
    rows: Rows = 1
    glued: _Glued = False


class Blocks(Model):
    tag, title = "blocks", N_("Spaced, with blocks")
    starter = {"blocks": 2, "gap": "65 mm", "block_length": "300 mm", "per_row": 5, "rows": 3}
    hands_on = False

    blocks: Annotated[
        _Ties, Label(N_("Intermediate blocks"), N_("Evenly spaced, between the two end blocks."))
    ]
    gap: Gap
    pieces: _Count = 2
    block_length: Annotated[TieLength, Label(N_("Length of a block"), N_("Along the column."))]
    connection: Annotated[
        str,
        Choice([Option(key, title) for key, (_, title) in BLOCK_CONNECTIONS.items()]),
        Label(N_("Connection"), N_("What joins the pieces to the blocks.")),
    ] = "nails"
    rows: Annotated[
        _InLine, Label(N_("Rows of fasteners"), N_("Between one piece and one block."))
    ] = 2
    per_row: Annotated[_InLine, Label(N_("Fasteners in each row"), N_("Along the column."))]
    fastener_load: Annotated[
        Annotated[float, Quantity(FORCE, "10 N", "200 kN", usual=("0.3 kN", "30 kN"))] | None,
        Label(
            N_("Design load of one shear plane"),
            N_("Of a ring, screw or bolt, under permanent load. A joint's sheet gives it."),
            more=True,
            blank=N_("Not needed for nails or glue"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_the_load_that_it_needs(self) -> Self:
        if self.connection in OF_GIVEN_LOAD and self.fastener_load is None:
            raise Refusal(N_("this connection needs it"), "fastener_load")
        if self.connection not in OF_GIVEN_LOAD and self.fastener_load:
            raise Refusal(N_("does not apply to this connection"), "fastener_load")
        return self


class Battens(Model):
    tag, title = "battens", N_("Spaced, with battens")
    starter = {"battens": 4, "gap": "200 mm", "batten": mm(22, 290), "per_row": 7}
    hands_on = False

    battens: Annotated[
        _Ties, Label(N_("Intermediate pairs of battens"), N_("Between the pairs at the two ends."))
    ]
    gap: Gap
    pieces: _Count = 2
    batten: Annotated[Board, Label(BATTEN, N_("On both faces, with its width along the column."))]
    per_row: Annotated[
        _InLine, Label(N_("Nails in each piece"), N_("Of one batten, in a line on the edge."))
    ]
    glued: _Glued = False


class Laced(Model):
    tag, title = "bays", N_("Spaced, with a lattice")
    starter = {"bays": 5, "gap": "300 mm", "bar": mm(22, 145), "per_row": 4}
    hands_on = False

    bays: Annotated[
        int, Number(1, 60, whole=True), Label(N_("Bays"), N_("Between the nodes of one piece."))
    ]
    gap: Gap
    bar: Annotated[Board, Label(BAR, N_("On both faces of the two main pieces."))]
    posts: Annotated[bool, Label(WITH_POSTS, N_("Otherwise it has only diagonals."))] = False
    per_row: Annotated[
        _InLine, Label(N_("Nails at each end of a board"), N_("The same in every bar."))
    ]


class _Joined(ColumnPieces):
    material: Material
    joined: Annotated[
        Blocks | Battens | Laced | Continuous,
        OneOf(Blocks, Battens, Laced, Continuous),
        Label(N_("How the pieces are joined"), N_("The gap over b says which suits.")),
    ]
    nail: Annotated[ChileanNail, Label(N_("Nail"), N_("It counts only where nails join them."))]


class BuiltUpColumn(NailOptions, LoadedColumn, _Joined):
    material: Material
    loads: ColumnLoads
    k: Annotated[
        float,
        Number(0.7, 10),
        Label(N_("Length factor k"), N_("Effective length over real length."), more=True),
    ] = 1.0

    @model_validator(mode="after")
    def _has_a_weight(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        return self
