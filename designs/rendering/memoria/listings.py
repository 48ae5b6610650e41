"""What the sheets of a project have in common, each thing once with the elements that use it."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from norms.interface.loads import CASE_NAMES, CASES, family, is_alternative
from norms.interface.sheets import Load, MaterialCard, Note, NoteKind, Sheet
from norms.interface.text import AREA_LOAD, FORCE, N_, Amount, Display, Text, joined

T = TypeVar("T", bound=Hashable)
Named = Sequence[tuple[str, Sheet]]
Names = tuple[str, ...]

_LATERAL_CASES = ("W", "E")
_ALTERNATIVE = re.compile(r"\b([SWE])[0-9]+\b")
_COMBINATIONS_IN_A_ROW = 2
_EARTHQUAKE, _SOIL = N_("for earthquakes"), N_("for the soil and the footings")
_OTHER_NORMS = {
    "E.030": _EARTHQUAKE,
    "NCh 433": _EARTHQUAKE,
    "NCh 432": N_("for wind"),
    "NCh 431": N_("for snow"),
    "CTE": N_("for the loads and the footings"),
    "OGUC": _SOIL,
    "E.050": N_("of Peru, for the soil and the footings"),
    "E.060": N_("of Peru, for plain concrete"),
    "EN 1992": N_("for what is of concrete, or anchored in it"),
    "EN 1993": N_("for steel plates and their bolts"),
}


class Remark(NamedTuple):
    """A note in the reader's words, so that two which read alike are one."""

    text: str
    clause: str


def with_users(pairs: Iterable[tuple[T, str]]) -> list[tuple[T, Names]]:
    """Lists each distinct thing, with the names of the elements that it belongs to."""
    names: dict[T, dict[str, None]] = defaultdict(dict)
    for thing, name in pairs:
        names[thing][name] = None
    return [(thing, tuple(users)) for thing, users in names.items()]


def materials(sheets: Named) -> list[tuple[MaterialCard, Names]]:
    """Lists each material once, with the elements that are made of it."""
    return with_users(
        (card, name)
        for name, sheet in sheets
        for card in (sheet.material, *sheet.other_materials)
        if card
    )


def other_norms(sheets: Named, shared: Sheet, named: Sequence[Text]) -> list[Text]:
    """Lists the norms that the sheets cite, and that the timber norm's own list lacks."""
    every = [shared, *(sheet for _, sheet in sheets)]
    clauses = {
        getattr(each, "clause", "") for sheet in every for each in (*sheet.checks, *sheet.items())
    }
    cited, listed = " ".join(clauses), " ".join(each.english for each in named)
    return [
        joined(", ", norm, joined("", subject, "."))
        for norm, subject in _OTHER_NORMS.items()
        if re.search(rf"\b{re.escape(norm)}\b", cited) and norm not in listed
    ]


class Loads(NamedTuple):
    """`cases` is the legend of the cases, and `combinations` the rows of their table."""

    per_area: list[tuple[Load, Names]]
    lateral: list[tuple[Load, Names]]
    cases: list[tuple[str, Text]]
    combinations: list[list[tuple[str, str]]]


def loads(sheets: Named) -> Loads:
    """Gathers the loads. Wind and earthquake stand apart, as each element numbers its cases."""
    every = with_users((load, name) for name, sheet in sheets for load in sheet.loads)
    lateral = [row for row in every if family(row[0].case) in _LATERAL_CASES]
    weights = [
        (load, users)
        for load, users in every
        if load.amount.measure is AREA_LOAD and family(load.case) not in _LATERAL_CASES
    ]
    found = {combination for _, sheet in sheets for combination in sheet.combinations}
    cases = {load.case for load, _ in every}
    cases |= {word.strip("()") for label, _ in found for word in label.split()}
    return Loads(
        sorted(weights, key=lambda row: CASES.index(row[0].case)),
        lateral,
        _legend([case for case in CASES if case in cases]),
        _combination_rows(found),
    )


def _legend(cases: list[str]) -> list[tuple[str, Text]]:
    legend = {}
    for case in cases:
        if is_alternative(case):
            apart = tuple(c for c in cases if is_alternative(c) and family(c) == family(case))
            each = N_("{name}, each alternative in turn ({cases})")
            legend[f"{family(case)}i"] = each(name=CASE_NAMES[family(case)], cases=apart)
        else:
            legend[case] = CASE_NAMES[case]
    return list(legend.items())


def _combination_rows(found: Iterable[tuple[str, str]]) -> list[list[tuple[str, str]]]:
    """Those that differ only in the alternative are one. They read down each column."""
    distinct = {(_ALTERNATIVE.sub(r"\1i", label), clause) for label, clause in found}
    ordered = sorted(distinct, key=lambda each: (each[1], len(each[0]), each[0]))
    height = -(-len(ordered) // _COMBINATIONS_IN_A_ROW)
    return [ordered[row::height] for row in range(height)]


def _forces_in(note: Note) -> list[float]:
    values = note.text.values if isinstance(note.text, Text) else ()
    return [
        abs(each.value) for _, each in values if isinstance(each, Amount) and each.measure is FORCE
    ]


def with_the_largest(sheets: Named, display: Display) -> dict[Note, Remark]:
    """Words as one the notes that differ in their force, by the largest and whose it is."""
    alike: dict[object, list[tuple[str, Note]]] = defaultdict(list)
    for name, sheet in sheets:
        for note in (each for each in sheet.notes(*NoteKind) if _forces_in(each)):
            alike[note.kind, getattr(note.text, "english", "")].append((name, note))
    found: dict[Note, Remark] = {}
    for notes in (each for each in alike.values() if len({note for _, note in each}) > 1):
        name, worst = max(notes, key=lambda each: max(_forces_in(each[1])))
        largest = N_("That is the largest, of {name}.")(name=name)
        said = Remark(display.text(joined(" ", worst.text, largest)), worst.clause)
        found |= {note: said for _, note in notes}
    return found


def remarks(
    sheets: Named, shared: Sheet, display: Display, is_brief: bool = False
) -> dict[NoteKind, dict[Remark, Names]]:
    """Gathers the notes by kind, each with the elements that it concerns.

    Open points are left out, since they have a list of their own.
    """
    worded = with_the_largest(sheets, display) if is_brief else {}

    def remark(note: Note) -> Remark:
        if note not in worded:
            worded[note] = Remark(display.text(note.text), note.clause)
        return worded[note]

    found: dict[NoteKind, dict[Remark, Names]] = {kind: {} for kind in NoteKind}
    for note in (note for note in shared.notes(*NoteKind) if not note.point):
        found[note.kind][remark(note)] = ()
    notes = ((name, note) for name, sheet in sheets for note in sheet.notes(*NoteKind))
    own = (((note.kind, remark(note)), name) for name, note in notes if not note.point)
    for (kind, said), users in with_users(own):
        found[kind][said] = users
    return found


def by_clause(notes: dict[Remark, Names]) -> list[tuple[Remark, Names]]:
    """Sorts notes by their clauses."""
    return sorted(notes.items(), key=lambda row: _place(row[0].clause))


def by_users(notes: dict[Remark, Names]) -> list[tuple[Names, list[Remark]]]:
    """Groups notes by their elements: the project's own first, then those that most share."""
    groups = defaultdict(list)
    for said, users in notes.items():
        groups[users].append(said)
    return sorted(groups.items(), key=lambda group: (bool(group[0]), -len(group[0])))


def _place(clause: str) -> tuple[bool, str, list[int]]:
    """By norm, then by number: 5.2 comes before 10.1, and no clause comes last."""
    norm, _, rest = clause.partition(" ")
    return not clause, norm, [int(number) for number in re.findall("[0-9]+", rest)]
