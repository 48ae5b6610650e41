"""The open points of a project file, and their acceptance."""

import json
from copy import deepcopy

import pytest

from designs.cli.main import main
from norms import InputError, check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.sheet.display import Display
from norms.sheet.packed import packed, unpacked
from norms.sheet.text import N_, Numeric, joined
from norms.sheet.units import FORCE, Amount, Utilisation
from tests.builders import DEFAULTS, line


def element(name, kind, on_ground=(), quantity=1, **inputs):
    heading = {"name": name, "kind": kind, "on_ground": list(on_ground), "quantity": quantity}
    deeper = {"section": {"b": "10 cm", "h": "25 cm"}} if kind == "beam" else {}
    return heading | {"inputs": DEFAULTS[kind] | deeper | inputs}


def post(name, source="V", support=1, on_ground=(1,)):
    return element(name, "column", on_ground, loads=[{"from": source, "support": support}])


def file_of(*elements, **more):
    return {"format": 1, "name": "Test", "norm": "e010-2014", "elements": list(elements)} | more


def points(source):
    return [(p["kind"], p["elements"]) for p in check_project(source)["open_points"]]


def test_a_beam_on_two_posts_on_the_ground_has_no_open_point():
    assert points(file_of(element("V", "beam"), post("C1"), post("C2", support=2))) == []


def test_elements_with_no_link_stand_alone():
    assert points(file_of(element("V", "beam"), element("C", "column"))) == []


def test_like_points_are_one_line_that_gives_each_force():
    result = check_project(file_of(element("V", "beam"), post("C", on_ground=())))
    (point,) = result["open_points"]
    assert (result["status"], point["kind"], point["accepted"]) == ("pass", "unsupported", None)
    assert point["elements"] == ["V", "C"]
    # 100 kgf/m over 4 m leaves 200 kgf at each end.
    assert point["places"][0]["detail"] == "Support 2: force 200\u00a0kgf"


@pytest.mark.parametrize("key", [2, "2", 2.0])
def test_a_support_rests_on_the_ground_by_its_number(key):
    assert points(file_of(element("V", "beam", [key]), post("C"))) == []


def test_a_key_that_names_no_support_rests_nothing():
    assert points(file_of(element("V", "beam", [7]), post("C"))) == [("unsupported", ["V"])]


@pytest.mark.parametrize("given", ["1", [None], [[1]], [True]])
def test_a_wrong_list_of_supports_names_its_field(given):
    with pytest.raises(InputError) as raised:
        check_project(file_of(element("V", "beam") | {"on_ground": given}))
    assert (raised.value.problems[0].element, raised.value.problems[0].field) == ("V", "on_ground")


def test_two_posts_under_one_support_carry_it_twice_unless_two_beams_are_built():
    posts = post("C1"), post("C2")
    assert points(file_of(element("V", "beam", [2]), *posts)) == [("carried_twice", ["V"])]
    assert points(file_of(element("V", "beam", [2], quantity=2), *posts)) == []


def test_boards_that_span_less_than_their_joists_spacing_disagree():
    def floor(span):
        joist = element("J", "beam", spacing="60 cm", load_sharing=True)
        return file_of(joist, element("E", "decking", span=span))

    assert ("mismatch", ["E", "J"]) in points(floor("40 cm"))
    assert "mismatch" not in dict(points(floor("60 cm")))


def test_a_build_up_and_a_site_load_that_reach_nothing_are_open():
    tiles = {"name": "Tiles", "layers": [{"name": "Clay", "weight": "80 kgf/m2"}]}
    settings = {"buildups": [tiles], "wind": {"speed": 110, "height": "6 m"}}
    source = file_of(element("V", "beam", [2]), post("C"), settings=settings)
    found = check_project(source)["open_points"]
    assert [(p["kind"], p["places"][0]["field"]) for p in found] == [
        ("unused_load", "settings.wind"),
        ("unused_load", "settings.buildups.0.name"),
    ]
    source["elements"][0]["inputs"] |= {"spacing": "1 m", "loads": [{"buildup": "Tiles"}]}
    assert "Tiles" not in json.dumps(check_project(source)["open_points"])


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_the_site_of_a_new_project_is_a_sample_until_it_is_confirmed(norm):
    def samples():
        found = check_project(source)["open_points"]
        return {p["places"][0]["field"] for p in found if p["kind"] == "sample"}

    source = kind_example(norm, norm.kind("truss"), "en")
    parts = ["wind", "site"] if "site" in source["settings"] else ["wind"]
    assert samples() == {f"settings.{part}" for part in parts}
    for part in parts:
        source["settings"][part]["confirmed"] = True
    assert samples() == set()


def test_a_snow_that_lacks_its_factors_is_not_dropped_in_silence():
    norm = NORMS["nch1198-2024"]
    source = kind_example(norm, norm.kind("truss"), "en")
    source["settings"]["snow"] = {"ground": "1.5 kN/m2"}
    found = check_project(source)["open_points"]
    assert ("unused_load", "settings.snow") in [(p["kind"], p["places"][0]["field"]) for p in found]


@pytest.fixture
def accepted():
    """A beam whose second support is open, and accepted."""
    source = file_of(element("U", "beam", [2]), element("V", "beam"), post("C"))
    source["elements"][1]["inputs"]["loads"] = [{"from": "U", "support": 1, "at": "2 m"}]
    (point,) = check_project(source)["open_points"]
    (place,) = point["places"]
    entry = {"element": place["element"], "facts": place["facts"], "reason": "On a wall."}
    return deepcopy(source) | {"accepted": [entry]}


def reasons(source):
    return [point["accepted"] for point in check_project(source)["open_points"]]


def test_an_acceptance_outlasts_what_changes_no_fact(accepted):
    assert reasons(accepted) == ["On a wall."]
    accepted["display"] = {"units": "kN", "language": "en"}
    accepted["elements"][0]["name"] = accepted["elements"][1]["inputs"]["loads"][0]["from"] = "U2"
    accepted["elements"][1]["description"] = "Ridge"
    accepted["elements"][2]["inputs"]["length"] = "2 m"
    assert reasons(accepted) == ["On a wall."]


@pytest.mark.parametrize(
    ("index", "change"), [(0, {"loads": [line("D", 150)]}), (1, {"bearing_length": "9 cm"})]
)
def test_an_acceptance_lapses_when_its_element_or_one_above_changes(accepted, index, change):
    accepted["elements"][index]["inputs"] |= change
    assert reasons(accepted) == [None]


def test_an_acceptance_serves_no_copy_of_its_element(accepted):
    accepted["elements"][0]["quantity"] = 2
    accepted["elements"] += [accepted["elements"][1] | {"name": "W"}, post("D", "W")]
    assert reasons(accepted) == [None, "On a wall."]


def test_strict_exits_1_until_each_point_is_accepted(accepted, tmp_path, capsys):
    def run(source, *flags):
        path = tmp_path / "project.json"
        path.write_text(json.dumps(source))
        return main(["check", str(path), *flags]), capsys.readouterr().out

    code, said = run(accepted | {"accepted": []})
    assert code == 0
    assert "passes, with open points" in said
    assert run(accepted | {"accepted": []}, "--strict")[0] == 1
    code, said = run(accepted, "--strict")
    assert code == 0
    assert "Accepted: On a wall." in said


def test_a_packed_message_reads_as_it_did():
    values = Amount(9806.65, FORCE), ("a", 2), Numeric("1.4 D"), Utilisation(0.5, True)
    message = joined(" | ", N_("Support"), *values)
    for display in (Display("es", "kgf", ","), Display("en", "kN")):
        assert display.text(unpacked(packed(message))) == display.text(message)
