"""Prices move from their items' English labels to keys that no rewording changes."""

import json
import re
from pathlib import Path
from typing import Any

from django.db import migrations

# The labels of release 0.1.0 that name a row of a table. Those made of sizes are in `_SIZED`.
_LISTED = Path(__file__).with_name("0003_price_keys.json")
_SIZED = {
    "Nail Ø{d} × {l} mm": "nail:{d}x{l}",
    "Nail {l} mm × {d} mm": "nail:{d}x{l}",
    "Wood screw {d} mm × {l} mm": "screw:{d}x{l}",
    "Lag screw {d} mm × {l} mm": "lag:{d}x{l}",
    "Bolt Ø ?{d} mm": "bolt:{d}",
    "Bolt M{d}": "bolt:{d}",
    "Dowel Ø ?{d} mm": "dowel:{d}",
    "Split ring Ø {d} mm": "ring:{d}",
    "Washer Ø{d} mm": "washer:{d}",
    "Round washer Ø {d} mm × {l} mm": "round_washer:{d}x{l}",
    "Square washer {d} mm × {l} mm": "square_washer:{d}x{l}",
}


def _keys_of(label: str, listed: dict[str, str], own_timbers: set[str]) -> list[str]:
    """A timber of the firm's own shared the price of a listed one with the same name."""
    own = [f"own:{label}"]
    if label in listed:
        return [listed[label], *(own if label in own_timbers else [])]
    for words, key in _SIZED.items():
        pattern = words.format(d="(?P<d>[0-9.]+)", l="(?P<l>[0-9.]+)")
        if sizes := re.fullmatch(pattern, label.replace("\u00a0", " ")):
            return [key.format(**sizes.groupdict())]
    return own


def to_keys(apps: Any, schema_editor: Any) -> None:
    listed, alias = json.loads(_LISTED.read_text("utf-8")), schema_editor.connection.alias
    elements = apps.get_model("projects", "Element").objects.using(alias)
    for each in apps.get_model("exchange", "PriceList").objects.using(alias):
        inputs = elements.filter(project__firm_id=each.firm_id).values_list("inputs", flat=True)
        own_timbers = {given.get("material", {}).get("own") for given in inputs}
        each.prices = {
            key: price
            for label, price in each.prices.items()
            for key in _keys_of(label, listed, own_timbers)
        }
        each.save(update_fields=["prices"])


class Migration(migrations.Migration):
    dependencies = [("exchange", "0002_uploads_and_column_choices")]
    operations = [migrations.RunPython(to_keys)]
