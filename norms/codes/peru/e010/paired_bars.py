"""Article 9.3.4.3: bars of a truss made of two pieces with blocks between them, as in 7.9."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from norms.codes.peru.e010 import READINGS
from norms.codes.peru.e010.compression import Strut
from norms.codes.peru.e010.spaced_column import CONNECTIONS, spaced_width
from norms.elements.builtup.column import Gap
from norms.elements.builtup.pieces import Bundle
from norms.elements.frames.geometry import Geometry
from norms.elements.frames.loads import Name, require_bars
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Items, Label, Model, Option
from norms.schema.lengths import Length
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import OutsideNorm, note, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount, Ratio, Size, Span


class Pairing(Model):
    starter = {"bar": "top", "gap": "4 cm", "connection": "bolts", "block_spacing": "0.6 m"}

    bar: Annotated[Name, Label(N_("Bar or group"), N_("A truss's groups are top, bottom and web."))]
    gap: Gap
    connection: Annotated[
        str,
        Choice([Option(key, title) for key, (title, _) in CONNECTIONS.items()]),
        Label(N_("Connection"), N_("What joins the pieces to the blocks.")),
    ]
    block_spacing: Annotated[
        Length, Label(N_("Spacing of the blocks"), N_("Between their centres; under 20 b."))
    ]


Pairings = Annotated[
    list[Pairing],
    Items(0, 40, N_("Pair")),
    Label(N_("Bars of two pieces"), N_("Each piece has the bar's section."), more=True),
]


@dataclass(frozen=True)
class Pair(Bundle):
    gap: float = 0.0
    connection: str = ""
    block_spacing: float = 0.0

    def effective_width(self) -> float:
        return spaced_width(self.b, self.gap, self.connection)

    def require_proportions(self) -> None:
        if self.gap >= 3 * self.b or self.block_spacing >= 20 * self.b:
            outside = N_("Two pieces need a gap under {gap}, and blocks under {spacing} apart.")
            raise OutsideNorm(
                outside(gap=Amount(3 * self.b, SIZE), spacing=Amount(20 * self.b, SIZE))
            )
        blocks = N_(
            "Bars of two pieces need blocks at most {spacing} apart: over {end} long at each end "
            "and 20 cm between, and two or more between the ends of a bar over {long}."
        )
        sizes = {"spacing": self.block_spacing, "end": 6 * self.b, "long": 30 * self.b}
        worded = blocks(**{name: Amount(size, SIZE) for name, size in sizes.items()})
        note(NoteKind.REQUIREMENT, worded, "E.010 7.9.2")
        conifers = N_(
            "K comes from tests on conifers. The norm asks for care with tropical timber."
        )
        note(NoteKind.ASSUMPTION, conifers, "E.010 Table 7.9.6")
        fixing = N_("The strength of the blocks' connection, for which the norm gives no force.")
        note(NoteKind.UNCHECKED, fixing, "E.010 7.9")


def paired(plan: Geometry, pairings: Sequence[Pairing]) -> Geometry:
    bars = list(plan.bars)
    for index, each in enumerate(pairings):
        try:
            require_bars(plan, each.bar)
        except Refusal as refusal:
            raise Refusal(refusal.cause, "paired", index, "bar") from None
        for number in plan.named[each.bar]:
            one = bars[number].section
            if one.round:
                raise Refusal(N_("round bars cannot be paired"), "paired", index, "bar")
            pair = Pair(one.b, one.h, False, 2, each.gap, each.connection, each.block_spacing)
            bars[number] = bars[number]._replace(section=pair)
    return replace(plan, bars=bars) if pairings else plan


def as_solid(section: Section) -> Section:
    """Gives the single piece that is as stiff sideways."""
    if not isinstance(section, Pair):
        return section
    with unrecorded():
        return Section(section.effective_width(), section.h)


@formula("lambda", N_("Slenderness"), "E.010 9.3.4.3, 7.9")
def pair_slenderness(l_ef: Span, h: Size, l_ef_b: Span, b_ef: Size, l_1: Span, b: Size) -> Ratio:
    return max(l_ef / h, l_ef_b / b_ef, 0.8 * l_1 / b)


class BarStrut(Strut):
    """Of one piece, or of two."""

    def slenderness(self) -> float:
        pair = self.section
        if not isinstance(pair, Pair):
            return super().slenderness()
        record(READINGS["spaced_limits"])
        along_h, along_b = self.member.buckling_lengths()
        width = pair.effective_width()
        return pair_slenderness(along_h, pair.h, along_b, width, pair.block_spacing, pair.b)
