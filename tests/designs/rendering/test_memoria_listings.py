import re
from datetime import date
from html import unescape

import pytest

from designs.rendering.memoria.families import family_of
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.items import NOTICES, Lookup, NoteKind, Table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, Amount
from tests.pages import items_html, memoria_html


def printed(source, depth="summary"):
    return memoria_html(read_project(source), depth, None, date(2026, 1, 2), "")


def chapter(html, key):
    """Its text, with a bar after each cell."""
    found = html.split(f'<h1 id="{key}">')[1].split("<h1")[0]
    return unescape(re.sub("<[^>]+>", "", re.sub("</t[dh]>", "|", found)))


@pytest.fixture(scope="module")
def peruvian():
    source = example_project(NORMS["e010-2014"], "es")
    return read_project(source), printed(source, "standard")


def test_alternatives_share_a_row_and_wind_is_listed_once(peruvian):
    loads, lateral = (chapter(peruvian[1], key) for key in ("loads", "lateral"))
    assert loads.count("D + Wi|") == 1
    assert "D + W7" not in loads
    assert "W1, W2, W3, W4, W5, W6, W7, W8, W9, W10" in loads
    assert "Viento desde la izquierda" in lateral
    assert "Viento desde la izquierda" not in loads


def test_grouping_drops_no_remark_and_no_element(peruvian):
    project, html = peruvian
    closing = chapter(html, "remarks")
    said = closing + chapter(html, "description")
    for element, sheet in check_elements(project):
        families = ("todos los elementos", project.display().text(family_of(element)))
        assert any(words in closing for words in (element.heading.name, *families))
        for note in sheet.notes(*NOTICES, NoteKind.READING):
            lapses = note.point and (note.point.until_linked or note.point.until_joined)
            assert lapses or project.display().text(note.text) in said


def test_a_linked_wind_keeps_its_two_senses_from_a_reaction_to_the_post(peruvian):
    sheets = {element.heading.name: sheet for element, sheet in check_elements(peruvian[0])}
    # Three trusses stand symmetrically on the lintel, so each post takes one and a half.
    winds = [f.value for f in sheets["TJ-1"].outputs["1"].forces() if f.case.startswith("W")]
    table = next(
        i for i in sheets["D-2"].items() if getattr(i, "headings", (0,))[0] == N_("Support")
    )
    cell = table.rows[0][table.headings.index("We")]
    expected = [1.5 * max(winds), 1.5 * min(winds)]
    assert [amount.value for _, amount in cell.values] == pytest.approx(expected)

    loads = next(item for item in sheets["C-3"].items() if isinstance(item, Table))
    assert [row[2].value for row in loads.rows if row[0] == "We"] == pytest.approx(expected)


def test_a_combination_in_a_remark_takes_the_decimal_comma():
    html = printed(example_project(NORMS["ec5-2004"], "es"))
    assert "(0,8 D + 1,5 W" in chapter(html, "remarks")
    assert not re.search(r"[0-9]\.[0-9]+ [DWm]\b", chapter(html, "remarks"))
    assert "7,2 m" in chapter(html, "description")


@pytest.mark.parametrize(("mark", "length"), [(".", "1.2 m"), (",", "1,2 m")])
def test_a_figure_in_a_spanish_message_follows_the_reader(mark, length):
    message = Text("E0,05 over 1.2 m, by 5.2", spanish="E0,05 en 1,2 m, según 5.2")
    assert Display("es", decimal_mark=mark).text(message) == f"E0,05 en {length}, según 5.2"


def test_the_fields_of_a_choice_are_among_the_inputs():
    norm = NORMS["nch1198-2024"]
    source = kind_example(norm, norm.kind("spaced_column"), "en")
    joining = read_project(source).elements[0].inputs.joined
    inputs = printed(source, "standard").split('<table class="inputs">')[1].split("</table>")[0]
    assert f">{Display(units='kN').text(joining.title)}</td>" in inputs
    assert f">{joining.gap:g}\u00a0mm</td>" in inputs


def test_a_column_of_figures_is_not_squeezed_by_long_words():
    force = Amount(123_456.0, FORCE)
    row = ("word " * 40, force, joined(" / ", force, force))
    html = items_html([Table("", ("a", "b", "c"), (row,))], Display(units="kN"))
    words, single, pair = map(float, re.findall('width="([0-9.]+)%"', html))
    assert words > pair > single > len("123.5 kN")
    assert html.count('<td class="words">') == 1


def test_a_value_that_is_read_again_at_once_is_printed_once():
    first, second = (Lookup("R", name, 1.0, FORCE, "", "") for name in ("first", "second"))
    html = items_html([first, second, first, second], Display())
    assert (html.count("first"), html.count("second")) == (1, 1)
