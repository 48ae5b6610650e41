"""The CSV tables that stand beside a norm's modules."""

import csv
from pathlib import Path

from norms.sheet.items import Note, NoteKind
from norms.sheet.text import N_, Text

_CHOSEN = {
    "safe": N_("{reading} The stricter reading is taken."),
    "interpretation": N_("{reading} This is an interpretation."),
}


def read_table(module_file: str, name: str) -> list[dict[str, str]]:
    with Path(module_file).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def row_text(row: dict[str, str], prefix: str = "") -> Text:
    """Gives the words of a row, from its `en` and `es` columns."""
    return Text(row[f"{prefix}en"], spanish=row[f"{prefix}es"])


def readings_beside(module_file: str) -> dict[str, Note]:
    """Reads the notes on how a norm is read where its text is misprinted, silent or unclear."""
    notes = {}
    for row in read_table(module_file, "readings.csv"):
        text = row_text(row)
        if row["basis"] in _CHOSEN:
            text = _CHOSEN[row["basis"]](reading=text)
        notes[row["key"]] = Note(NoteKind.READING, text, row["clause"])
    return notes
