"""Article 7.9: a column of two pieces with blocks between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.compression import Strut
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e010.stability import check_restraint_of
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.members import ColumnLoads
from norms.elements.builtup import views
from norms.elements.builtup.column import (
    BLOCK,
    BLOCKS,
    KIND_TITLE,
    PIECE,
    POSTS,
    ColumnPieces,
    Gap,
    LoadedColumn,
    TieLength,
    unbent_across_the_gap,
)
from norms.elements.builtup.pieces import (
    GEOMETRY,
    NOISE,
    Bundle,
    Composite,
    Condition,
    apart,
    counted,
    require,
)
from norms.elements.kind import Kind, Preset
from norms.elements.members.checks.axial import Axial
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Number, Option
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Piece, Sheet
from norms.sheet.recording import look_up, note, record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import RATIO, SIZE, SPAN, Amount, Ratio, Size, Span

# Table 7.9.6: K for a/b of 0, 1, 2 and 3.
CONNECTIONS = {
    "nails": (N_("Nails"), (1.8, 2.6, 3.1, 3.5)),
    "bolts": (N_("Bolts"), (1.7, 2.4, 2.8, 3.1)),
    "glue": (N_("Glue"), (1.1, 1.1, 1.3, 1.4)),
}
_TABLE, _COEFFICIENT = "E.010 Table 7.9.6", N_("Coefficient of the connection")
_SHORTEST_BLOCK = 200.0


class _Blocks(ColumnPieces):
    gap: Gap
    connection: Annotated[
        str,
        Choice([Option(key, title) for key, (title, _) in CONNECTIONS.items()]),
        Label(N_("Connection"), N_("What joins the pieces to the blocks.")),
    ]
    blocks: Annotated[
        int,
        Number(0, 40, whole=True),
        Label(N_("Intermediate blocks"), N_("Evenly spaced, between the two end blocks.")),
    ]
    block_length: Annotated[
        TieLength, Label(N_("Length of an intermediate block"), N_("More than 20 cm."))
    ]
    end_block_length: Annotated[
        TieLength, Label(N_("Length of an end block"), N_("More than 6 b."))
    ]
    fasteners: Annotated[
        int,
        Number(1, 40, whole=True),
        Label(
            N_("Fasteners in each block"),
            N_("For the drawing and the take-off. Nails are counted on each face."),
            more=True,
        ),
    ] = 4


class SpacedColumn(LoadedColumn, _Blocks):
    material: AnyMaterial
    loads: ColumnLoads
    k: Annotated[
        float,
        Number(1, 10),
        Label(N_("Length factor k"), N_("Effective length over real length."), more=True),
    ] = 1.0

    @property
    def placed_blocks(self) -> list[tuple[float, float]]:
        """The centre and the length of each."""
        end = self.end_block_length
        pitch = (self.length - end) / (self.blocks + 1)
        lengths = [end, *[self.block_length] * self.blocks, end]
        return [(end / 2 + index * pitch, long) for index, long in enumerate(lengths)]


@formula("l_1", N_("Length between the centres of the blocks"), "E.010 7.9.4")
def between_blocks(l: Span, B_ext: Size, n: Ratio) -> Span:
    return (l - B_ext) / (n + 1)


@formula("b_e", N_("Equivalent width"), "E.010 7.9.6")
def equivalent_width(b: Size, a: Size) -> Size:
    return 2 * b + 5 * a / 3


@formula("K", _COEFFICIENT, _TABLE)
def interpolated(K_0: Ratio, K_1: Ratio, a: Size, b: Size, r_0: Ratio) -> Ratio:
    return K_0 + (K_1 - K_0) * (a / b - r_0)


@formula("b_ef", N_("Effective width"), "E.010 7.9.6")
def effective_width(b_e: Size, K: Ratio) -> Size:
    return b_e / K


@formula("lambda", N_("Slenderness"), "E.010 7.9.3")
def spaced_slenderness(l_ef: Span, h: Size, b_ef: Size, l_1: Span, b: Size) -> Ratio:
    return max(l_ef / h, l_ef / b_ef, 0.8 * l_1 / b)


def spaced_width(b: float, gap: float, connection: str) -> float:
    """Gives the effective width of two pieces, less than 3 b apart. Writes its steps."""
    (name, row), below = CONNECTIONS[connection], int(gap / b)
    ends = [
        look_up(Lookup(f"K_{n}", _COEFFICIENT, row[at], RATIO, _TABLE, _row_name(name, at)))
        for n, at in enumerate((below, below + 1))
    ]
    coefficient = interpolated(ends[0], ends[1], gap, b, below)
    return effective_width(equivalent_width(b, gap), coefficient)


@dataclass(frozen=True)
class _SpacedStrut(Strut):
    column: SpacedColumn

    def slenderness(self) -> float:
        column, (length, _) = self.column, self.member.buckling_lengths()
        local = between_blocks(column.length, column.end_block_length, column.blocks)
        width = spaced_width(self.section.b, column.gap, column.connection)
        return spaced_slenderness(length, self.section.h, width, local, self.section.b)


def _row_name(connection: Text, ratio: int) -> Text:
    return N_("{connection}, a/b = {ratio}")(connection=connection, ratio=ratio)


def _limits(column: SpacedColumn) -> Iterator[Condition]:
    def under(what: Text, value: float, limit: float) -> Condition:
        text = N_("{what}: {value}, which must be under {limit}.")
        sizes = {"value": Amount(value, SIZE), "limit": Amount(limit, SIZE)}
        return Condition(value < limit - NOISE, text(what=what, **sizes))

    def over(what: Text, value: float, limit: float) -> Condition:
        text = N_("{what}: {value}, which must be over {limit}.")
        sizes = {"value": Amount(value, SIZE), "limit": Amount(limit, SIZE)}
        return Condition(value > limit + NOISE, text(what=what, **sizes))

    b = column.section.b
    pitch = between_blocks(column.length, column.end_block_length, column.blocks)
    record(READINGS["spaced_limits"])
    touching = max((one[1] + other[1]) / 2 for one, other in pairwise(column.placed_blocks))
    yield from apart(BLOCKS, touching, max(pitch, 0))
    yield under(N_("Gap a"), column.gap, 3 * b)
    yield over(N_("Length of an end block"), column.end_block_length, 6 * b)
    if column.blocks:
        yield over(N_("Length of an intermediate block"), column.block_length, _SHORTEST_BLOCK)
    yield under(N_("Length between the centres of the blocks"), pitch, 20 * b)
    if column.length > 30 * b + NOISE:
        text = N_("A column over {length} long needs two intermediate blocks or more.")
        yield Condition(column.blocks >= 2, text(length=Amount(30 * b, SPAN)))


def _views(column: SpacedColumn, bundle: Bundle) -> list[list[views.View]]:
    blocks, reach = column.placed_blocks, bundle.b + column.gap / 2
    elevation = views.spaced_elevation(bundle, column.gap, column.length, blocks)
    cut = views.spaced_cut(bundle, column.gap, filled=True)
    runs = {"nails": [(reach, column.gap / 8), (-reach, -column.gap / 8)], "glue": []}
    for head, point in runs.get(column.connection, [(reach, -reach)]):
        cut.shanks.append(((head, 0), (point, 0)))
        elevation.shanks += [
            ((centre + x, head), (centre + x, point))
            for centre, long in blocks
            for x in views.spread(column.fasteners, long)
        ]
    return [[elevation], [cut]]


def _list_parts(sheet: Sheet, column: SpacedColumn) -> None:
    board, count = column.section, column.fasteners * (column.blocks + 2)
    lengths = {column.end_block_length: 2}
    lengths[column.block_length] = lengths.get(column.block_length, 0) + column.blocks
    sheet.pieces = [
        board.piece(PIECE, column.length, 2, "section"),
        *(Piece(BLOCK, column.gap, board.h, long, n) for long, n in lengths.items() if n),
    ]
    if column.connection == "nails":
        sheet.hardware.append(Hardware(N_("Nail, of a size to be specified"), 2 * count, "nail"))
    elif column.connection == "bolts":
        name, through = N_("Bolt, of a size to be specified"), 2 * board.b + column.gap
        sheet.hardware.append(Hardware(name, count, "bolt", through=through))


def check_spaced_column(sheet: Sheet, column: SpacedColumn, settings: LoadSettings) -> None:
    bundle = Bundle(column.section.b, column.section.h)
    timber, loading = open_sheet(sheet, settings, column.material, column.section.shape(), False)
    sheet.section = counted((2, column.section))
    _list_parts(sheet, column)
    outline = Composite.of(bundle.parts(column.gap), sheet.pieces, column.length)
    states = column.states(loading, outline, column.k)
    sheet.figures.append(views.Assembly(lambda: _views(column, bundle), sheet.hardware))

    def conditions() -> Iterator[Condition]:
        yield from _limits(column)
        yield from unbent_across_the_gap(states)

    if not require(sheet, GEOMETRY.of("E.010 7.9.2"), conditions()):
        return
    member = Axial(bundle, True, column.length, column.k)
    checks = Checks(member, timber)
    checks.strut = _SpacedStrut(member, timber, column)
    checks.check(sheet, states)
    checks.check_shear(sheet, states)
    checks.check_ends(sheet, states, column.bears_on)
    if any(action.moment for action in states[0].actions):
        with unrecorded():
            solid = Section(spaced_width(bundle.b, column.gap, column.connection), bundle.h)
        check_restraint_of(sheet, [(solid, "supports")])

    conifers = N_("K comes from tests on conifers. The norm asks for care with tropical timber.")
    note(NoteKind.ASSUMPTION, conifers, _TABLE)
    note(NoteKind.ASSUMPTION, N_("The load reaches every piece alike, at both ends."))
    fixing = N_("The strength of the blocks' connection, for which the norm gives no force.")
    note(NoteKind.UNCHECKED, fixing, "E.010 7.9")


_PRESET = Preset(
    "spaced_column",
    N_("Spaced column"),
    "CC",
    POSTS,
    {
        "material": {"group": "C"},
        "section": {"b": "4 cm", "h": "14 cm"},
        "length": "2.4 m",
        "gap": "9 cm",
        "connection": "bolts",
        "blocks": 2,
        "block_length": "25 cm",
        "end_block_length": "30 cm",
        "fasteners": 2,
        "self_weight": True,
        "loads": [{"case": "D", "axial": "300 kgf"}, {"case": "L", "axial": "500 kgf"}],
    },
)
KINDS = [Kind("spaced_column", KIND_TITLE, SpacedColumn, check_spaced_column, [_PRESET])]
