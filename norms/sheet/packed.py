"""A message as JSON, so that it can be stored now and worded later for any reader."""

import json
from typing import Any

from norms.sheet.text import Numeric, Text
from norms.sheet.units import Amount, Measure, Utilisation


def packed(words: object) -> str:
    """Writes a message as text that can be stored. Equal messages give equal text."""
    return json.dumps(_plain(words), ensure_ascii=False)


def unpacked(text: str) -> object:
    return _rebuilt(json.loads(text))


def _plain(words: object) -> object:
    match words:
        case Text(english, values, spanish):
            return ["text", english, spanish, {name: _plain(value) for name, value in values}]
        case Amount(value, measure):
            return ["amount", _plain(value), measure.kgf, measure.si]
        case Utilisation(ratio, passed):
            return ["ratio", ratio, passed]
        case Numeric():
            return ["numeric", str(words)]
        case tuple():
            return ["list", *map(_plain, words)]
        case float() | int():
            return float(f"{words:.6g}")
    return str(words)


def _rebuilt(plain: Any) -> object:
    match plain:
        case ["text", english, spanish, values]:
            return Text(english, tuple((k, _rebuilt(v)) for k, v in values.items()), spanish)
        case ["amount", value, kgf, si]:
            return Amount(value, Measure(Text(""), kgf, si))
        case ["ratio", ratio, passed]:
            return Utilisation(ratio, passed)
        case ["numeric", text]:
            return Numeric(text)
        case ["list", *items]:
            return tuple(map(_rebuilt, items))
    return plain
