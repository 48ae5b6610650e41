"""A catalogue of connectors: rows of one value each, gathered into parts."""

import re
from collections.abc import Iterable, Mapping
from math import floor

from norms.elements.hardware.connector_inputs import BASES, Bought
from norms.schema.fields import NOT_A_NUMBER, Option, Stored, pick
from norms.schema.problems import InputError, Problem, Refusal, excerpt
from norms.schema.validation import validated
from norms.sheet.tables import read_table
from norms.sheet.text import N_

COLUMNS = ("model", "action", "kN", "basis", "document")
MOST_ROWS = 5000
_ACTIONS = {
    "tension": "uplift",
    "uplift": "uplift",
    "uplift f1": "uplift",
    "down": "down",
    "down r1": "down",
    "lateral f1": "side",
    "side": "side",
    "lateral f2": "across",
    "across": "across",
    "lateral f2/f3": "side",
    "traccion": "uplift",
    "levantamiento": "uplift",
    "descendente": "down",
    "lateral": "side",
}
_K_MOD = {"permanent": 0.6, "long": 0.7, "medium": 0.8, "short": 0.9, "instantaneous": 1.1}
_TIMES_K_MOD = "characteristic times kmod"
_IN_SPANISH = {"allowable": "admisible", "characteristic": "característico"}
_FIT = ("width", "least_width", "least_depth", "most_depth")


def _number(row: Mapping[str, str], column: str) -> float:
    text = row.get(column, "").strip()
    if not re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,6})?", text):
        raise Refusal(NOT_A_NUMBER(value=excerpt(text)), column)
    return float(text.replace(",", "."))


def _duration_factor(row: Mapping[str, str]) -> float:
    """The largest CD that the row names. With none, the value is taken to hold that of wind."""
    named = re.findall(r"[0-9]+(?:[.,][0-9]+)?", row.get("duration", ""))
    return max((float(each.replace(",", ".")) for each in named), default=1.6) or 1.6


def _value(row: Mapping[str, str]) -> tuple[str, str, float]:
    """Its basis, its direction, and its value as a part holds it."""
    direction = _ACTIONS[pick(row["action"], [Option(key, key) for key in _ACTIONS])]
    basis = pick(
        row["basis"],
        [Option(key, key, aliases=(_IN_SPANISH.get(key, key),)) for key in (*BASES, _TIMES_K_MOD)],
    )
    value = _number(row, "kn")
    if basis == _TIMES_K_MOD:
        return (
            "characteristic",
            direction,
            value / _K_MOD[pick(row.get("duration"), [Option(key, key) for key in _K_MOD])],
        )
    if basis == "allowable" and direction == "down":
        value /= max(_duration_factor(row), 1) if row.get("duration") else 1
    return basis, direction, value


def parts_in(rows: Iterable[tuple[int, Mapping[str, str]]]) -> dict[str, Stored]:
    """Gathers numbered rows, whose headings are in lower case, into unconfirmed parts by name.

    Rows of one model, timber and set of fasteners make one part, with the least value of each
    direction.
    """
    parts: dict[tuple[str, ...], Stored] = {}
    for number, row in rows:
        try:
            basis, direction, value = _value(row)
            sizes = {
                key: f"{_number(row, f'{key}_mm'):g} mm" for key in _FIT if row.get(f"{key}_mm")
            }
        except Refusal as refusal:
            raise InputError(
                [Problem(refusal.cause, labels=(N_("Row {number}")(number=str(number)),))]
            ) from None
        model = " ".join(filter(None, (row.get("maker"), row["model"])))
        details = [row.get("timber", ""), row.get("fasteners", "")]
        source = "; ".join(filter(None, (row["document"], *details)))
        part = parts.setdefault(
            (model, basis, *details), {"model": model, "source": source, "basis": basis} | sizes
        )
        least = min(value, float(part.get(direction, "inf kN").split()[0]))
        part[direction] = f"{floor(least * 100 + 1e-6) / 100:g} kN"
    found = {}
    for (model, basis, *details), part in parts.items():
        validated(Bought, part)
        name = " · ".join(filter(None, (model, *details)))[:140]
        found[f"{name} · {basis}" if name in found else name] = part
    return found


def starting_parts() -> dict[str, Stored]:
    """Gives the parts that a firm may start from. Each value is a third party's copy."""
    rows = read_table(__file__, "catalogue.csv")
    return parts_in(
        enumerate(({key.lower(): cell for key, cell in row.items()} for row in rows), 2)
    )
