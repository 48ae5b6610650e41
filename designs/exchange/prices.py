"""A firm's prices, typed beside the take-off that needs them.

The page sends each value with the one that it was given. So what nobody touched is not written,
and what a colleague has changed meanwhile is not replaced unawares.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from django.db import transaction

from designs.accounts.models import Firm
from designs.exchange.models import PriceList
from designs.projects.models import Project
from norms.interface.catalogue import BOARD_FOOT, PINE_INCH
from norms.interface.forms import Number, Prose, Refusal, stored_number
from norms.interface.studies import Item, TakeOff, concrete_item, price_of
from norms.interface.text import N_, Display, Text, Words

_PRICE, _CURRENCY = Number(0, 1e9), Prose(8)
_UNITS = ("each", "m3", BOARD_FOOT.key, PINE_INCH.key)
_KEY = re.compile(r"[a-z_]+([:/][^\x00-\x1f]{1,200})?")
_CHANGED = N_("meanwhile it became “{value}”; save again to replace that")


@dataclass(frozen=True)
class Entry:
    """What a field shows, and the stored value that it stands over."""

    text: str
    was: str
    error: Text | None = None


@dataclass(frozen=True)
class PriceField:
    item: Item
    units: dict[str, Words]
    unit: str
    entry: Entry

    @property
    def state(self) -> str:
        return f"{self.entry.text} {self.unit}"


@dataclass(frozen=True)
class PriceForm:
    currency: Entry
    fields: list[PriceField]

    @property
    def is_refused(self) -> bool:
        return any(entry.error for entry in (self.currency, *(each.entry for each in self.fields)))


def price_list(project: Project) -> PriceList:
    """Gives the firm's list of prices. Unsaved if the firm has none for this country yet."""
    which = {"firm_id": project.firm_id, "region": project.norm.region}
    return PriceList.objects.filter(**which).first() or PriceList(**which)


def price_form(found: TakeOff, listed: PriceList, display: Display) -> PriceForm:
    return PriceForm(Entry(listed.currency, listed.currency), _fields(found, listed, display))


def _fields(found: TakeOff, listed: PriceList, display: Display) -> list[PriceField]:
    items: dict[str, tuple[Item, dict[str, Words]]] = {}
    for lot in found.lots:
        _, units = items.setdefault(lot.timber.key, (lot.timber, {}))
        units |= {lot.unit.key: lot.unit.title} if lot.unit else {}
        units["m3"] = "m³"
    items |= {item.key: (item, {"each": N_("units")}) for item, _ in found.hardware}
    items |= {item.key: (item, {"m3": "m³"}) for item in map(concrete_item, found.concrete)}
    return [_field(item, units, listed, display) for item, units in items.values()]


def _field(item: Item, units: dict[str, Words], listed: PriceList, display: Display) -> PriceField:
    amount, unit = price_of(item, listed.prices) or (0, "")
    text = display.decimals(f"{amount:.12g}") if unit in units else ""
    unit = str(unit) if unit in units else next(iter(units))
    return PriceField(item, units, unit, Entry(text, f"{text} {unit}"))


def _departed(
    shown: list[PriceField], posted: Mapping[str, str], listed: PriceList, display: Display
) -> Iterator[PriceField]:
    """Those of the page whose item has since left the project. The firm still buys it."""
    known = {field.item.key for field in shown}
    for name, unit in posted.items():
        key = name.removeprefix("unit:")
        if key != name and key not in known and unit in _UNITS and _KEY.fullmatch(key):
            yield _field(Item(key, key), {unit: unit}, listed, display)


@transaction.atomic
def save_prices(
    project: Project, found: TakeOff, posted: Mapping[str, str], display: Display
) -> PriceForm:
    """Stores each value that is valid. Returns the form as it then stands, with what is not."""
    Firm.objects.select_for_update().only("pk").get(pk=project.firm_id)  # its projects share them
    listed = price_list(project)
    stored = _fields(found, listed, display)
    stored += list(_departed(stored, posted, listed, display))
    currency = _take_currency(posted, listed)
    # A price that was typed in soles must not be stored as dollars.
    seen = posted.get("currency", listed.currency).strip()
    fields = [_take_price(field, posted, listed, seen, display) for field in stored]
    listed.save()
    return PriceForm(currency, fields)


def _take_currency(posted: Mapping[str, str], listed: PriceList) -> Entry:
    stored = listed.currency
    typed, was = posted.get("currency", stored).strip(), posted.get("was:currency", stored)
    if typed in (was, stored):
        return Entry(stored, stored)
    if was != stored:
        return Entry(typed, stored, _CHANGED(value=stored))
    try:
        listed.currency = _CURRENCY.read(typed, None)
    except Refusal as refusal:
        return Entry(typed, stored, refusal.cause)
    return Entry(listed.currency, listed.currency)


def _take_price(
    stored: PriceField, posted: Mapping[str, str], listed: PriceList, seen: str, display: Display
) -> PriceField:
    """Puts what was posted in the list, unsaved. `seen` is the currency that the page showed."""
    key = stored.item.key
    text = posted.get(f"amount:{key}", stored.entry.text).strip()
    unit = posted.get(f"unit:{key}", "")
    unit = unit if unit in stored.units else stored.unit
    was = posted.get(f"was:{key}", stored.state)
    if f"{text} {unit}" in (was, stored.state):
        return stored
    try:
        if was != stored.state and stored.entry.text:
            raise Refusal(_CHANGED(value=stored.entry.text))
        if seen != listed.currency:
            cause = N_("the list's currency is “{currency}”; check this price, and save again")
            raise Refusal(cause(currency=listed.currency))
        if text:
            listed.prices[key] = [amount := _amount(text, display), unit]
            text = display.decimals(f"{amount:.12g}")
        else:
            listed.prices.pop(key, None)
            listed.prices.pop(stored.item.any_length, None)
    except Refusal as refusal:
        return replace(stored, unit=unit, entry=Entry(text, stored.state, refusal.cause))
    return replace(stored, unit=unit, entry=Entry(text, f"{text} {unit}"))


def _amount(typed: str, display: Display) -> float:
    try:
        # No mark is taken as the decimal one, so that a price of 3.500 is asked about.
        return stored_number(typed, _PRICE, replace(display, decimal_mark=""))
    except Refusal:
        cause = N_("write a price such as 3500 or 3.5, with no mark between the thousands")
        raise Refusal(cause) from None
