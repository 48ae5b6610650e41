"""Writes docs/validation.md from the published examples: `python -m tests.validation.page`."""

from pathlib import Path

from tests.validation.examples import Example, Figure, Source
from tests.validation.published import SOURCES

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"

_OPENING = """\
# Validation

Each published figure below is a test in `tests/validation/`, and ours is read from the sheet that
Tijeral computes. A figure *agrees* when ours rounds to its printed digits. Any other needs a reason
and a tolerance, or its test fails. `make docs` writes this page, and a test keeps it current.
"""
_CLOSING = """\
## What has no published figure

- Decking, under any norm.
- Footings, connectors, steel plates, anchors, glulam, racking, screws and diaphragms.
- A whole column or tie under E.010, and a deflection under it.
- A beam or column under NCh 1198 of 1989, and a beam or tie under that of 2024.
- Continuous beams, overhangs, bearing, lateral buckling, and compression with bending.

`tests/validation/calculated/` holds more beams, columns and ties under the four norms. Their
expected figures were worked out for this project, so they are tests and are not listed here.
"""


def _table(headings: list[str], rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]]) + "\n"


def _percent(figure: Figure) -> str:
    return f"{100 * figure.difference:+.2g} %".replace("-", "−")


def _row(figure: Figure) -> list[str]:
    unit = figure.unit.replace("*", "·")
    return [
        figure.what,
        f"{figure.printed} {unit}".strip(),
        f"{figure.ours:.{figure.decimals + 1}f} {unit}".strip(),
        "Agrees" if figure.agrees else f"{_percent(figure)}. {figure.reason}",
    ]


def _example(example: Example) -> list[str]:
    figures, data = example.figures, example.data
    if example.long_table:
        figures = [figure for figure in figures if not figure.agrees]
        total = len(example.figures)
        data += f" Of its {total} figures, {total - len(figures)} agree"
        data += "; these are the rest." if figures else "."
    blocks = [f"### {example.title}\n", f"{data}\n"]
    if figures:
        blocks.append(_table(["Figure", "Published", "Ours", "Difference"], [*map(_row, figures)]))
    return blocks


def _counted(examples: list[Example]) -> str:
    figures = [figure for example in examples for figure in example.figures]
    return f"{sum(figure.agrees for figure in figures)} of {len(figures)}" if figures else "—"


def _summary(source: Source) -> list[str]:
    figures = [figure for example in source.examples for figure in example.figures]
    differing = [figure for figure in figures if not figure.agrees]
    largest = max(differing, key=lambda figure: abs(figure.difference), default=None)
    return [
        source.name,
        *(
            _counted([each for each in source.examples if each.is_a_table == is_table])
            for is_table in (False, True)
        ),
        f"{_percent(largest)} ({largest.what})" if largest else "None",
    ]


def render() -> str:
    headings = [
        "Source",
        "Figures of worked examples that agree",
        "Values of tables that agree",
        "Largest difference",
    ]
    blocks = [_OPENING, _table(headings, [*map(_summary, SOURCES)])]
    for source in SOURCES:
        blocks += [f"## {source.name}\n", f"{source.citation}\n"]
        for example in source.examples:
            blocks += _example(example)
    return "\n".join([*blocks, _CLOSING])


if __name__ == "__main__":
    PAGE.write_text(render(), "utf-8", newline="\n")
