"""What a calculation writes: steps, checks, notes and formulas."""

from norms.sheet import maths
from norms.sheet.forces import Output
from norms.sheet.interrupting import watched_by
from norms.sheet.items import (
    NOTICES,
    Check,
    Item,
    Load,
    Lookup,
    MaterialCard,
    Note,
    NoteKind,
    Part,
    Piece,
    Sheet,
    Step,
    Table,
)
from norms.sheet.maths import Maths, symbol_of
from norms.sheet.recording import OutsideNorm, unrecorded
from norms.sheet.typeset import typeset

__all__ = [
    "NOTICES",
    "Check",
    "Item",
    "Load",
    "Lookup",
    "MaterialCard",
    "Maths",
    "Note",
    "NoteKind",
    "Output",
    "OutsideNorm",
    "Part",
    "Piece",
    "Sheet",
    "Step",
    "Table",
    "maths",
    "symbol_of",
    "typeset",
    "unrecorded",
    "watched_by",
]
