"""Adds up the pieces and the hardware of each sheet, times its element's quantity."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import ceil, pi
from typing import NamedTuple

from norms.codes.norm import Norm
from norms.codes.trade import TradeUnit, nominal_area
from norms.elements.sections import real_size
from norms.elements.timber import AnyTimber
from norms.loads.settings import Settings
from norms.mechanics.sections import Section
from norms.project.headings import TakeOffOptions
from norms.project.reading import Element
from norms.sheet.items import Piece, Sheet
from norms.sheet.text import Words
from norms.studies.takeoff.cutting import Pattern, cutting_plan
from norms.studies.takeoff.items import Item, by_size, hardware_item, timber_item


class Cut(NamedTuple):
    element: str
    label: Words
    length: int  # with the allowance
    pieces: int


@dataclass
class Lot:
    """One timber in one section. Sizes are in mm, and weights in N."""

    timber: Item
    section: Words
    area: float
    unit: TradeUnit | None
    nominal_area: float | None
    cuts: list[Cut] = field(default_factory=list)
    plan: list[Pattern] = field(default_factory=list)
    # The plan is in whole mm, and a stock length in feet is not.
    sold_as: dict[int, float] = field(default_factory=dict)
    net_volume: float = 0.0
    weight: float | None = 0.0  # of the timber in place

    @property
    def pieces(self) -> int:
        return sum(cut.pieces for cut in self.cuts)

    @cached_property
    def bought_length(self) -> float:
        return sum(length * count for length, count in self.order)

    @property
    def bought_volume(self) -> float:
        return self.bought_length * self.area

    @property
    def waste(self) -> float:
        return sum(pattern.waste * pattern.bars for pattern in self.plan) / self.bought_length

    @property
    def trade_amount(self) -> float | None:
        if self.unit is None:
            return None
        return self.bought_length * (self.nominal_area or self.area) / self.unit.volume

    @property
    def order(self) -> list[tuple[float, int]]:
        """Each stock length, with how many to buy."""
        bars: Counter[float] = Counter()
        for pattern in self.plan:
            bars[self.sold_as.get(pattern.stock, pattern.stock)] += pattern.bars
        return sorted(bars.items())


@dataclass
class TakeOff:
    """The lists of names tell what a reader must know before ordering."""

    options: TakeOffOptions
    stock_lengths: list[int]
    lots: list[Lot] = field(default_factory=list)
    hardware: list[tuple[Item, int]] = field(default_factory=list)
    concrete: dict[Words, float] = field(default_factory=dict)  # volumes, by its name
    incomplete: list[str] = field(default_factory=list)
    failing: list[str] = field(default_factory=list)
    without_length: list[str] = field(default_factory=list)
    without_timber: list[str] = field(default_factory=list)
    open_points: int = 0
    is_drawn: bool = False

    @property
    def saw_cut(self) -> int:
        return ceil(self.options.saw_cut)


def take_off(
    checked: Iterable[tuple[Element, Sheet]],
    norm: Norm,
    settings: Settings,
    options: TakeOffOptions,
) -> TakeOff:
    sold_as = {round(each): each for each in options.stock_lengths or norm.trade.lengths}
    stock = sorted(sold_as)
    found = TakeOff(options, stock)
    lots: dict[tuple[str, bool, float, float], Lot] = {}
    hardware: dict[str, tuple[Item, int]] = {}
    for element, sheet in checked:
        name, quantity = element.heading.name, element.heading.quantity
        if not sheet.passed:
            found.failing.append(name)
        for cast in sheet.concrete:
            found.concrete[cast.name] = found.concrete.get(cast.name, 0) + cast.volume * quantity
        found.is_drawn |= bool(element.derived)
        if not (sheet.pieces or sheet.concrete or element.derived):
            found.without_timber.append(name)
        if not all((*(p.length for p in sheet.pieces), *(c.volume for c in sheet.concrete))):
            found.without_length.append(name)
        material = element.inputs.timber
        timber, unit_weight = timber_item(material, sheet), _unit_weight(material, sheet)
        for piece in (piece for piece in sheet.pieces if piece.length):
            key = timber.key, piece.round, min(piece.b, piece.h), max(piece.b, piece.h)
            lot = lots.get(key) or lots.setdefault(key, _new_lot(timber, piece, sheet, norm))
            length = ceil(round(piece.length + options.allowance, 3))
            lot.cuts.append(Cut(name, piece.label, length, piece.count * quantity))
            volume = piece.volume * quantity
            lot.net_volume += volume
            known = unit_weight and lot.weight is not None
            lot.weight = (lot.weight or 0) + volume * unit_weight if known else None
        for each in sheet.hardware:
            item = hardware_item(each)
            item, count = hardware.get(item.key, (item, 0))
            hardware[item.key] = item, count + each.count * quantity
    found.lots = [lots[key] for key in sorted(lots)]
    found.hardware = [hardware[key] for key in sorted(hardware, key=by_size) if hardware[key][1]]
    for lot in found.lots:
        wanted: Counter[int] = Counter()
        for cut in lot.cuts:
            wanted[cut.length] += cut.pieces
        lot.plan, lot.sold_as = cutting_plan(wanted, stock, found.saw_cut), sold_as
    return found


def _new_lot(timber: Item, piece: Piece, sheet: Sheet, norm: Norm) -> Lot:
    if piece.round:
        # A tapered pole is ordered by its ends, which only its sheet has.
        size = (
            sheet.section if len(sheet.pieces) == 1 else real_size(Section(piece.b, piece.h, True))
        )
        return Lot(timber, size, pi / 4 * piece.b * piece.h, None, None)
    b, h = sorted((piece.b, piece.h))
    sold = (each.name for each in norm.stock if (each.b, each.h) == (b, h))
    unit = norm.trade.unit_of(timber.key)
    section = next(sold, real_size(Section(b, h)))
    return Lot(timber, section, b * h, unit, nominal_area(b, h, norm.stock))


def _unit_weight(material: AnyTimber | None, sheet: Sheet) -> float:
    """Zero where it is not known. Chile's is on the material, since it depends on moisture."""
    values = sheet.material.values if sheet.material else ()
    listed = next((each.value for each in values if each.symbol == "gamma"), 0.0)
    own = material.weight_to_order if material else None
    return listed or own or 0.0
