"""What is bought: a timber or a fastener, with its name and the key of its price."""

import re
from math import ceil
from typing import NamedTuple

from norms.elements.joints.pieces import SHANK
from norms.elements.timber import AnyTimber
from norms.sheet.display import Display
from norms.sheet.items import Hardware, Sheet
from norms.sheet.text import N_, Words
from norms.sheet.units import Amount

_BEYOND_THE_PIECES, _BOLT_STEP = 2.5, 10  # diameters, and mm
BOLT_LENGTHS = N_(
    "A bolt is as long as the pieces that it joins, with 2.5 diameters more for its washers and "
    "its nut, rounded up to 10 mm. Order the next length that is sold."
)


class Item(NamedTuple):
    """`key` is stored in firms' price lists, so it holds no wording: `class:C24`, `bolt:12/150`.

    A price under `any_length`, such as `bolt:12`, serves each length that has none of its own.
    """

    key: str
    name: Words
    any_length: str = ""


def timber_item(material: AnyTimber | None, sheet: Sheet) -> Item:
    """Names its species or class with its grade, and not the conditions that it serves in."""
    key, name = material.as_sold() if material else ("timber", None)
    return Item(key, name or (sheet.material.name if sheet.material else N_("Timber not stated")))


def concrete_item(name: Words) -> Item:
    return Item(f"concrete:{Display(units='kN').text(name)}", name)


def hardware_item(hardware: Hardware) -> Item:
    sizes = "x".join(f"{size:.4g}" for size in hardware.sizes)
    key = ":".join(filter(None, (hardware.sort or Display().text(hardware.name), sizes)))
    if not hardware.through:
        return Item(key, hardware.name)
    length, said = hardware.through, N_("{fastener}, {length} long")
    if not hardware.sizes:
        said = N_("{fastener}, through {length}")
    elif hardware.sort == "bolt":
        needed = round(length + _BEYOND_THE_PIECES * hardware.sizes[0], 3)
        length = _BOLT_STEP * ceil(needed / _BOLT_STEP)
    name = said(fastener=hardware.name, length=Amount(length, SHANK))
    return Item(f"{key}/{length:.4g}", name, key)


def by_size(key: str) -> list[str]:
    """Gives a value to sort keys by, so that 90 comes before 100."""
    return [part.zfill(6) if part.isdigit() else part for part in re.split("([0-9]+)", key)]
