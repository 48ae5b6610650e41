"""A small schedule, the elements that it stands for, and ways to save it."""

import csv
import io

from openpyxl import Workbook

from designs.exchange.schedule.merging import merge
from designs.exchange.schedule.reading import Options, read_schedule
from norms.codes.registry import NORMS
from norms.schema.problems import InputError
from norms.schema.validation import validated

HEADER = ["name", "kind", "material", "b (cm)", "h (cm)", "span (m)", "spacing (cm)"]
HEADER += ["dead (kgf/m2)", "live (kgf/m2)", "length (m)", "axial dead (kgf)", "axial live (kgf)"]
JOIST = ["V-1 baño", "beam", "azúcar huayo", 4, 16.5, 2.5, 45, 62.5, 200, None, None, None]
POST = ["P-1", "column", "tornillo", 9, 14, None, None, None, None, 2.4, 1200, 850]
ROWS = [HEADER, JOIST, POST]
ELEMENTS = [
    {
        "name": "V-1 baño",
        "kind": "beam",
        "inputs": {
            "material": {"species": "azúcar huayo"},
            "section": {"b": "4 cm", "h": "16.5 cm"},
            "spans": ["2.5 m"],
            "spacing": "45 cm",
            "loads": [{"case": "D", "area": "62.5 kgf/m2"}, {"case": "L", "area": "200 kgf/m2"}],
        },
    },
    {
        "name": "P-1",
        "kind": "column",
        "inputs": {
            "material": {"species": "tornillo"},
            "section": {"b": "9 cm", "h": "14 cm"},
            "length": "2.4 m",
            "loads": [{"case": "D", "axial": "1200 kgf"}, {"case": "L", "axial": "850 kgf"}],
        },
    },
]


def text_of(rows=ROWS, delimiter=",", mark="."):
    stream = io.StringIO()
    spelt = ([str(c).replace(".", mark) if isinstance(c, float) else c for c in r] for r in rows)
    csv.writer(stream, delimiter=delimiter).writerows(spelt)
    return stream.getvalue()


def workbook_of(rows=ROWS, change=lambda sheet: None):
    book, stream = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(stream)
    return stream.getvalue()


def outcome_of(content, norm="e010-2014", existing=(), mark="", settings=None, **options):
    content = content.encode() if isinstance(content, str) else content
    read = validated(NORMS[norm].settings, settings or {})
    outcome = merge(read_schedule(content, Options(mark, **options)), NORMS[norm], read, existing)
    if outcome.problems:
        raise InputError(outcome.problems)
    return outcome


def imported(content, **options):
    return [each.after for each in outcome_of(content, **options).merged]
