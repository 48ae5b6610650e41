"""The clauses of the four source texts that the code cites, and a reader of lists of clauses."""

import ast
import csv
import re
from pathlib import Path

import norms
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project

TEXTS = {"E.010": "e010", "E.020": "e020", "INFOR": "infor", "AITIM": "aitim"}
_ROOT = Path(norms.__file__).parent
_TEXT = "|".join(map(re.escape, TEXTS))
_SERIES = r"ch\. 1,|art\.|Tables?|Fig\.|Annex"
_NUMBER = r"(?:A|\d+)(?:\.\d+)*(?![\d/])"
_ITEM = re.compile(rf"(?:({_SERIES}) )?({_NUMBER}|Appendix)(?:(?:–| to )({_NUMBER}))?")
_CITATION = re.compile(rf"({_TEXT}) ((?:{_SERIES}|Appendix|A\.\d|\d).*)")
_BARE = re.compile(r"(Table \d+|\d+(\.\d+)+)( [a-z]+)?")


def clauses_in(text, listing):
    """`Tables 4 to 6` gives ("Table", "4") and so on. A clause begins with an empty series."""
    series, found = "", []
    for item in re.split(r"(?<!ch\. 1), ", listing):
        if not (match := _ITEM.match(item)):
            continue  # a letter of the clause before it
        named, first, last = match.groups()
        series = {"art.": "", "Tables": "Table"}.get(named, named) if named else series
        *stem, start = first.split(".")
        ends = range(int(start), int(last.split(".")[-1]) + 1) if last else [start]
        own = series
        if text == "E.010" and series in ("Table", "Fig."):
            own = ""  # they are numbered as their clauses
        elif first == "Appendix" or (first[0] == "A" and series != "Table"):
            own = "Annex"
        found += [(own, *stem, str(end)) for end in ends]
    return found


def _in_module(path):
    tree = ast.parse(path.read_text("utf-8"))
    nodes = list(ast.walk(tree))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    strings = [
        node.value
        for node in nodes
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings
    ]
    yield from strings
    # Where a module puts the text's name before a number that it keeps apart.
    names = [each.strip() for each in strings if each.endswith(" ") and each.strip() in TEXTS]
    if any(isinstance(node, ast.Attribute) and node.attr == "cited" for node in nodes):
        names.append("INFOR")
    yield from (f"{name} {each}" for name in names for each in strings if _BARE.fullmatch(each))


def _in_table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return [row.get("clause", "") for row in csv.DictReader(file)]


def _on_sheets(norm):
    """These hold the citations that are made from the rows of a table."""
    for kind in norm.kinds:
        for _, sheet in check_elements(read_project(kind_example(norm, kind, "en"))):
            yield from (getattr(each, "clause", "") for each in (*sheet.checks, *sheet.items()))


def citations():
    """Each text's clauses, with one of the strings that cites each."""
    strings = {each for path in _ROOT.rglob("*.py") for each in _in_module(path)}
    strings |= {each for path in _ROOT.rglob("*.csv") for each in _in_table(path)}
    strings |= {each for key in ("e010-2014", "nch1198-1989") for each in _on_sheets(NORMS[key])}
    cited = {text: {} for text in TEXTS}
    for match in filter(None, map(_CITATION.search, sorted(strings))):
        cited[match[1]] |= dict.fromkeys(clauses_in(*match.groups()), match.string)
    return cited
