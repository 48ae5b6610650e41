import json
import re
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms import InputError, check_project
from tests.builders import line, notes, point, project, sheet, unlinked_members


def refusal(source):
    with pytest.raises(InputError) as error:
        check_project(source)
    return str(error.value).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("span", "cause"),
    [
        ("", "a value is needed"),
        (None, "a value is needed"),
        ("3.", "is not a number"),
        ("3", "has no unit"),
        (3, "has no unit"),
        ("3,2 m", "decimal point"),
        ("-3 m", "greater than zero"),
        ("0 m", "greater than zero"),
        ("nan m", "is not a number"),
        (float("nan"), "is not a number"),
        ("inf m", "is not a number"),
        ("1e999 m", "at most 50 m"),
        ("1 mm", "at least 0.1 m"),
        ("3 kN", "“kN” is not a unit for a length"),
        ("3 furlongs", "is not a unit"),
        (True, "is not a number"),
        (["3 m"], "is not a number"),
    ],
)
def test_a_bad_span(span, cause):
    message = refusal(project(spans=["3 m", span]))
    assert message.startswith("X-1: Span 2 (spans[2]): ")
    assert cause in message


@pytest.mark.parametrize(
    ("kind", "inputs", "words"),
    [
        ("beam", {"loads": [point("D", 5, 4.01)]}, "(loads[1].at): 4.01 m is off the beam"),
        (
            "beam",
            {"loads": [line("D", 5, start="3 m", end="2 m")]},
            "(loads[1].end): the load must end",
        ),
        ("beam", {"loads": [{"case": "D", "area": "1 kPa"}]}, "needs the beam's spacing"),
        ("beam", {"loads": [line("Q", 5)]}, "(loads[1].case): there is no “Q”"),
        ("beam", {"loads": [line("D", 5, long_term=True)]}, "only to the case L"),
        ("beam", {"loads": [line("D", 5, point="1 kN")]}, "only one of line, point"),
        ("beam", {"loads": [{"case": "D", "lien": "1 kN/m"}]}, "and has case, lien"),
        ("beam", {"loads": [{"buildup": "floor"}]}, "defines no “floor”"),
        ("beam", {"loads": []}, "no load to check"),
        ("beam", {"spacng": "1 m"}, "spacng: unknown key; did you mean spacing"),
        ("beam", {"material": {"species": "tornilo"}}, "try tornillo"),
        ("beam", {"material": {"group": "D"}}, "try A, B, C"),
        ("beam", {"section": {"b": "4 cm"}}, "(section.h): a value is needed"),
        ("beam", {"load_sharing": "yes"}, "(load_sharing): must be true or false"),
        ("beam", {"deflection_limit": float("inf")}, "(deflection_limit): must be at most"),
        ("beam", {"deflection_limit": float("nan")}, "is not a number"),
        ("beam", {"overhangs": ["1 m"]}, "needs at least 2"),
        ("beam", {"bearing_width": "11 cm"}, "wider than the section"),
        ("beam", {"spans": ["3 m"] * 21}, "(spans): has 21 items, and the limit is 20"),
        ("beam", {"loads": [line("D", 1)] * 201}, "the limit is 200"),
        ("column", {"k": 0}, "(k): must be at least"),
        ("column", {"loads": [{"case": "D", "axial": None}]}, "give an axial force"),
        ("tie", {"net_area": "51 cm2"}, "(net_area): cannot exceed"),
        ("tie", {"self_weight": True}, "own weight needs the length"),
    ],
)
def test_a_bad_element(kind, inputs, words):
    message = refusal(project(kind, **inputs))
    assert message.startswith("X-1: ")
    assert words in message


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"format": 2}, "format: the file has format 2"),
        ({"format": None}, "format: a value is needed"),
        ({"norm": "e010"}, "try e010-2014"),
        ({"name": "a\x00"}, "cannot be printed"),
        ({"name": "\ud800"}, "cannot be printed"),
        ({"element": []}, "did you mean elements"),
        ({"settings": {"durations": {}}}, "settings.durations: unknown key"),
        ({"elements": []}, "nothing to check"),
        ({"elements": [{"kind": "beam"}]}, "(elements[1].name): a value is needed"),
        ({"elements": [{"name": "A", "kind": "arch"}]}, "A: kind: there is no “arch”"),
        ({"elements": project()["elements"] * 2}, "X-1: name: another element has this name"),
        ({"elements": project()["elements"] * 5001}, "the limit is 5000"),
    ],
)
def test_a_bad_project(changes, words):
    assert words in refusal(project() | changes)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b'{"format": 1,\n "name": }', "line 2, column 10"),
        (b"[1]", "not a project"),
        (b"[" * 100_000, "nests too deeply"),
        (b'{"format": ' + b"9" * 5000 + b"}", "too long"),
        (b'{"name": "a", "name": "b"}', "“name” stands twice"),
        (b" " * (10 * 2**20 + 1), "limit of 10 MB"),
        (b"%PDF-1.7\n\xff\xfe\x81", "not valid JSON"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_broken_file(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_as_windows_saves_it(encoding):
    source = project(material={"species": "huacapú"})
    source["elements"][0]["name"] = "Añadido"
    text = json.dumps(source, ensure_ascii=False, indent=1).replace("\n", "\r\n")
    assert check_project(text.encode(encoding)) == check_project(source)


def test_the_largest_member_is_accepted():
    loads = [point("L", 10, round(0.299 * n, 3)) for n in range(200)]
    assert sheet(spans=["3 m"] * 20, loads=loads).passed


def test_an_unusual_value_is_accepted_with_a_warning():
    assert "Span 1: 32 m is outside the usual range" in notes(sheet(spans=["32 m"]), "warning")


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


EXAMPLE = unlinked_members()
JUNK = [
    None,
    True,
    0,
    -1,
    1e308,
    10**400,
    "",
    " ",
    "x",
    "0 m",
    "-1 kN",
    "\ud800",
    [],
    [[]],
    {},
    {"a": 1},
]


@settings(max_examples=400)
@given(st.sampled_from(list(places(EXAMPLE))[1:]), st.sampled_from(JUNK))
def test_junk_anywhere_gives_a_result_or_a_clean_refusal(path, junk):
    source = place = deepcopy(EXAMPLE)
    for step in path[:-1]:
        place = place[step]
    place[path[-1]] = junk
    try:
        outcome = check_project(source)["status"]
    except InputError as error:
        outcome = str(error)
    assert outcome.encode()


def test_only_the_first_unknown_keys_of_an_object_are_named():
    unknown = {f"k{n}": 0 for n in range(10_000)}
    message = refusal(project(spans=["-3 m"], loads=[unknown | line("D", 1)], **unknown))
    named = re.findall(r"(loads\[1\]\.)?(k\d+)", message)
    assert named == [(place, f"k{n}") for place in ("loads[1].", "") for n in range(5)]
    assert "(spans[1]): must be greater than zero" in message


def test_an_object_of_too_many_keys_is_refused_but_not_text_that_looks_like_one():
    crowded = project() | {"settings": {f"k{n}": 0 for n in range(20_001)}}
    assert "more than 20 000 keys, at line 1" in " ".join(
        refusal(json.dumps(crowded).encode()).split()
    )
    quoting = project() | {"details": {"description": '":' * 30_000}}
    assert "(details.description): must be at most" in refusal(json.dumps(quoting).encode())


@pytest.mark.parametrize("norm", ["nch1198-1989", "nch1198-2024"])
@pytest.mark.parametrize("moisture", [0, 0.25])
def test_a_moisture_given_as_a_fraction_is_not_taken_as_dry(norm, moisture):
    source = project(material={"species": "pino radiata", "grade": "G1", "moisture": moisture})
    assert "(material.moisture): must be at least 1" in refusal(source | {"norm": norm})
