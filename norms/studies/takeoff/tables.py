"""A take-off as tables, which the page, the memoria and the workbook share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from norms.sheet.display import Display
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import KGF, SIZE, SPAN, Amount
from norms.studies.takeoff.counting import Lot, TakeOff
from norms.studies.takeoff.items import BOLT_LENGTHS, Item, concrete_item

# By an item's key: a price, and what it is for: "m3", "each", or the key of a trade unit.
Prices = Mapping[str, Sequence[float | str]]
Cell = Words | float | None
_TIMBER, _SECTION, _COUNT = N_("Timber"), N_("Section"), N_("Quantity")
TITLE = N_("Take-off")
_MOST_NAMES = 12


class Listing(NamedTuple):
    """`places` holds each column's decimal places, or None for text."""

    title: Text
    headings: tuple[Words, ...]
    places: tuple[int | None, ...]
    rows: list[list[Cell]]
    total: list[Cell] | None = None


def price_of(item: Item, prices: Prices) -> Sequence[float | str] | None:
    return prices.get(item.key) or prices.get(item.any_length)


def timber_cost(lot: Lot, prices: Prices) -> float | None:
    amount, unit = price_of(lot.timber, prices) or (0, "")
    if unit == "m3":
        return float(amount) * lot.bought_volume / 1e9
    if lot.unit and lot.trade_amount and unit == lot.unit.key:
        return float(amount) * lot.trade_amount
    return None


def hardware_cost(item: Item, count: float, prices: Prices) -> float | None:
    price = price_of(item, prices)
    return float(price[0]) * count if price else None


def costs(found: TakeOff, prices: Prices) -> list[float | None]:
    """Gives the cost of each lot, each sort of hardware and each concrete.

    None where there is no price.
    """
    timber = [timber_cost(lot, prices) for lot in found.lots]
    hardware = [hardware_cost(item, count, prices) for item, count in found.hardware]
    return timber + hardware + _concrete_costs(found, prices)


def _concrete_costs(found: TakeOff, prices: Prices) -> list[float | None]:
    return [
        hardware_cost(concrete_item(name), volume / 1e9, prices)
        for name, volume in found.concrete.items()
    ]


def _concrete_listing(found: TakeOff, prices: Prices, currency: str) -> Listing:
    title, volume = N_("Concrete"), N_("Volume (m³)")
    rows: list[list[Cell]] = [[name, each / 1e9] for name, each in found.concrete.items()]
    if not prices:
        return Listing(title, (title, volume), (None, 3), rows)
    priced = [[*row, cost] for row, cost in zip(rows, _concrete_costs(found, prices), strict=True)]
    return Listing(title, (title, volume, _cost_heading(currency)), (None, 3, 2), priced)


def _sum(values: Iterable[Cell]) -> float | None:
    """None unless every term is known, since a part would read as the whole."""
    terms = list(values)
    numbers = [term for term in terms if isinstance(term, int | float)]
    return sum(numbers) if len(numbers) == len(terms) else None


def _cost_heading(currency: str) -> Words:
    return joined(" ", N_("Cost"), f"({currency})") if currency else N_("Cost")


def _timber_listing(found: TakeOff, prices: Prices, currency: str) -> Listing:
    lots = found.lots
    columns: list[tuple[Words, int | None, list[Cell]]] = [
        (_TIMBER, None, [lot.timber.name for lot in lots]),
        (_SECTION, None, [lot.section for lot in lots]),
        (N_("Pieces"), 0, [lot.pieces for lot in lots]),
        (N_("In place (m³)"), 3, [lot.net_volume / 1e9 for lot in lots]),
        (N_("Weight (kg)"), 0, [lot.weight and lot.weight / KGF for lot in lots]),
        (N_("To buy (m³)"), 3, [lot.bought_volume / 1e9 for lot in lots]),
    ]
    total: list[Cell] = [N_("Total"), None, *(_sum(cells) for _, _, cells in columns[2:])]
    if unit := next((lot.unit for lot in lots if lot.unit), None):
        heading = N_("To buy ({unit})")(unit=unit.title)
        columns.append((heading, 1, [lot.trade_amount for lot in lots]))
        total.append(sum(lot.trade_amount or 0 for lot in lots))
    columns.append((N_("Waste (%)"), 0, [100 * lot.waste for lot in lots]))
    wasted = sum(lot.waste * lot.bought_volume for lot in lots)
    total.append(100 * wasted / sum(lot.bought_volume for lot in lots))
    if prices:
        columns.append((_cost_heading(currency), 2, [timber_cost(lot, prices) for lot in lots]))
        total.append(_sum(columns[-1][2]))
    headings, places, cells = zip(*columns, strict=True)
    return Listing(_TIMBER, headings, places, [list(r) for r in zip(*cells, strict=True)], total)


def _hardware_listing(found: TakeOff, prices: Prices, currency: str) -> Listing:
    title = N_("Fasteners and hardware")
    rows: list[list[Cell]] = [[item.name, count] for item, count in found.hardware]
    if not prices:
        return Listing(title, (N_("Item"), _COUNT), (None, 0), rows)
    for row, (item, count) in zip(rows, found.hardware, strict=True):
        row.append(hardware_cost(item, count, prices))
    total: list[Cell] = [N_("Total"), None, _sum(row[2] for row in rows)]
    return Listing(title, (N_("Item"), _COUNT, _cost_heading(currency)), (None, 0, 2), rows, total)


def listings(
    found: TakeOff, display: Display, prices: Prices | None = None, currency: str = ""
) -> Iterator[Listing]:
    length, feet = N_("Length (m)"), N_("Length (ft)")
    in_feet = display.region == "PE"
    if found.lots:
        yield _timber_listing(found, prices or {}, currency)
        yield Listing(
            N_("Order"),
            (_TIMBER, _SECTION, length, *([feet] if in_feet else []), _COUNT),
            (None, None, 3, *([1] if in_feet else []), 0),
            [
                [
                    lot.timber.name,
                    lot.section,
                    bar / 1e3,
                    *([bar / 304.8] if in_feet else []),
                    count,
                ]
                for lot in found.lots
                for bar, count in lot.order
            ],
        )
    if found.hardware:
        yield _hardware_listing(found, prices or {}, currency)
    if found.concrete:
        yield _concrete_listing(found, prices or {}, currency)
    if not found.lots:
        return
    yield Listing(
        N_("Cutting list"),
        (_TIMBER, _SECTION, length, _COUNT, N_("Cuts from each (m)"), N_("Left over (m)")),
        (None, None, 3, 0, None, 3),
        [
            [
                *(lot.timber.name, lot.section, p.stock / 1e3, p.bars),
                *(_cuts(p.cuts, display), p.offcut(found.saw_cut) / 1e3),
            ]
            for lot in found.lots
            for p in lot.plan
        ],
    )
    yield Listing(
        N_("Pieces"),
        (N_("Element"), _TIMBER, _SECTION, length, _COUNT),
        (None, None, None, 3, 0),
        [
            [
                _piece(cut.element, cut.label),
                lot.timber.name,
                lot.section,
                cut.length / 1e3,
                cut.pieces,
            ]
            for lot in found.lots
            for cut in lot.cuts
        ],
    )


def _piece(element: str, label: Words) -> Words:
    return joined(" · ", element, label) if label else element


def _cuts(cuts: Sequence[tuple[int, int]], display: Display) -> str:
    return display.decimals(" + ".join(f"{count} × {length / 1e3:.3f}" for length, count in cuts))


def printed(cell: Cell, places: int | None, display: Display) -> str:
    if places is None or not isinstance(cell, int | float):
        return ("" if places is None else "—") if cell is None else display.text(cell)
    return display.decimals(f"{cell:,.{places}f}".replace(",", "\u202f"))


def _names(names: Iterable[str]) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(names))
    return distinct if len(distinct) <= _MOST_NAMES else (*distinct[:_MOST_NAMES], "…")


def warnings(found: TakeOff) -> Iterator[Text]:
    longest = found.stock_lengths[-1]
    too_long = [cut.element for lot in found.lots for cut in lot.cuts if cut.length > longest]
    for said, names in (
        (N_("These are incomplete, and are not counted: {names}."), found.incomplete),
        (N_("These fail, so their sizes may yet change: {names}."), found.failing),
        (N_("These have no length, and are not counted: {names}."), found.without_length),
        (N_("These are longer than any stock length: {names}. Order them to size."), too_long),
    ):
        if names:
            yield said(names=_names(names))
    if found.open_points:
        yield N_("The project has open points, so sizes may yet change.")


def remarks(found: TakeOff) -> Iterator[Text]:
    lengths = joined("; ", *(Amount(each, SPAN) for each in found.stock_lengths))
    if found.options.stock_lengths:
        yield N_("Stock lengths: {lengths}.")(lengths=lengths)
    else:
        yield N_("Stock lengths are assumed: {lengths}.")(lengths=lengths)
    yield N_(
        "Lengths run between the centres of supports and nodes. Each piece to cut has {allowance} "
        "more, and each saw cut takes {cut}. Volume in place and weight leave both out."
    )(allowance=Amount(found.options.allowance, SIZE), cut=Amount(found.options.saw_cut, SIZE))
    if found.is_drawn:
        yield N_(
            "The pieces of the drawn house are those of its model. Sheathing and its nails are "
            "counted by area."
        )
    yield from dict.fromkeys(lot.unit.definition for lot in found.lots if lot.unit)
    if odd := [lot.section for lot in found.lots if lot.unit and not lot.nominal_area]:
        said = N_("These have no nominal size, and are measured at their real one: {sections}.")
        yield said(sections=joined("; ", *dict.fromkeys(odd)))
    if any(item.any_length.startswith("bolt:") for item, _ in found.hardware):
        yield BOLT_LENGTHS
    if found.without_timber:
        yield N_(
            "No timber is counted for {names}. The pieces of a joint, and the framing and "
            "sheathing of a wall, count only where they are elements of their own."
        )(names=_names(found.without_timber))
