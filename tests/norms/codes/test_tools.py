"""The tools, each worked by hand from its clause."""

import csv
from pathlib import Path

import pytest

from designs.cli.result_table import summary_lines
from norms import InputError, check_project
from norms.codes.peru import e010
from norms.codes.tools import TOOLS, ToolUse, tool_named
from norms.elements.kind import worded
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.sheet.items import Step
from tests.builders import KGF, project
from tests.norms.sheet.test_every_formula import DISPLAYS, assert_prints_what_it_computed


def inputs_of(key, **changes):
    return worded(tool_named(key).example, Display()) | changes


def with_tool(key, **changes):
    return project("tie") | {
        "tools": [{"name": "T", "tool": key, "inputs": inputs_of(key, **changes)}]
    }


def run(key, **changes):
    return check_project(with_tool(key, **changes))["tools"]["T"]


def values(key, **changes):
    return run(key, **changes)["values"]


@pytest.mark.parametrize("key", TOOLS)
def test_each_example_computes_and_prints_its_steps(key):
    assert run(key)["status"] == "computed"
    computed = ToolUse("T", key, validated(tool_named(key).model, inputs_of(key))).computed()
    steps = [item for item in computed.sheet.items() if isinstance(item, Step)]
    assert steps
    for step in steps:
        assert_prints_what_it_computed(step, DISPLAYS[1])


def test_a_tool_is_never_a_pass_and_its_failure_fails_the_project():
    with pytest.raises(InputError, match="nothing to check"):
        check_project(with_tool("thermal") | {"elements": []})
    result = check_project(with_tool("fire_lining", required=60))
    assert (result["status"], result["elements"]["X-1"]["status"]) == ("fail", "pass")
    assert "T: FAILS: The lining gives 30 min" in summary_lines(result, Display())


def test_moisture():
    # At 20 °C: K1 = 4.8406, K2 = 0.70969 and W = 210.19.
    hydrate, dissolved = 4.8406 * 0.70969 * 0.65, 0.70969 * 0.65
    settled = (hydrate / (1 + hydrate) + dissolved / (1 - dissolved)) * 1800 / 210.19
    found = run("moisture", site={"temperature": 20, "humidity": 65}, mass=236, dry_mass=200)
    assert found["values"] == pytest.approx({"equilibrium": settled, "moisture": 18}, rel=1e-4)
    assert found["status"] == "fail"
    assert run("moisture", site={"indoors": "closed"})["status"] == "computed"  # 15 against 12


@pytest.mark.parametrize(
    ("timber", "moisture", "expected"),
    [
        ({"species": "pino radiata"}, 15, 454 * 115 / (100 + (0.29 + 0.20) * 15)),
        ({"species": "pino radiata"}, 60, 429 * 1.6),
        ({"species": "lenga"}, 12, 545 * 112 / (100 + 0.85e-3 * 545 * 12)),
        ({"density": 600, "measured_at": 10, "swelling": 0.5}, 20, 600 * 120 / 110 * 105 / 110),
        ({"density": 900, "measured_at": 80}, 40, 900 * 140 / 180),
        ({"density": 900, "measured_at": 80, "swelling": 0.5}, 0, 500 * 1.28 * 114 / 128),
        ({"density": 700, "measured_at": 18}, 18, 700),
    ],
)
def test_density(timber, moisture, expected):
    found = values("density", timber=timber, moisture=moisture)
    assert found["density"] == pytest.approx(expected)


def test_swelling_undoes_shrinkage():
    found = values("shrinkage", size="97.68 mm", from_moisture=12, to_moisture=20)
    assert found == pytest.approx({"size": 100, "change": 2.32})


def test_thermal():
    assert values("thermal")["change"] == pytest.approx([1.08, 1.8])
    heat = {"conductivity": 0.12, "density": 500, "specific_heat": 1600}
    found = values("thermal", length="200 mm", across=True, warming=-20, **heat)
    assert found["change"] == pytest.approx([-0.06, -0.3])
    assert found["diffusivity"] == pytest.approx(0.15)


def beams(strength, modulus, count=30, trees=5):
    """Half of them 10 % under these means, and half 10 % over."""
    shares = ([0.9, 1.1] * count)[:count]
    return "\n".join(
        f"T{n % trees}\t{strength * s:g}\t{modulus * s:g}" for n, s in enumerate(shares)
    )


def test_e010_grouping_step_by_step():
    limit = 1 - 1.645 * 0.1 * (30 / 29) ** 0.5
    found = values("species_group_e010", beams=beams(600, 105_000))
    assert found["fm"] == pytest.approx(0.8 * 0.9 / (2 * 1.15) * 600 * limit * KGF / 100)
    assert found["E_min"] == pytest.approx(105_000 * limit * KGF / 100)
    assert found["material"]["name"]  # or the take-off would order it as any timber of its group
    assert found["material"]["group"] == "B"  # 156 ≥ 150, 87 400 ≥ 75 000, 105 000 ≥ 100 000


@pytest.mark.parametrize(
    ("density", "strength", "modulus", "group"),
    [
        (0.62, 900, 140_000, "A"),
        (0.555, 900, 140_000, "B"),  # only one step up from C
        (0.80, 560, 140_000, "C"),  # 146 is under the 150 of B
        (0.62, 900, 99_000, "C"),
        (0.62, 380, 140_000, None),
        (0.39, 900, 140_000, None),
    ],
)
def test_e010_groups(density, strength, modulus, group):
    found = run("species_group_e010", basic_density=density, beams=beams(strength, modulus))
    assert found["values"].get("group") == group
    assert (found["status"] == "fail") == (group is None)


def test_one_weak_beam_in_thirty_sets_the_limit():
    found = values("species_group_e010", beams=beams(900, 140_000, 29) + "\nT1; 400,5; 140000")
    assert found["fm"] == pytest.approx(0.72 / 2.3 * 400.5 * KGF / 100)


@pytest.mark.parametrize(
    ("key", "changes", "reason"),
    [
        ("species_group_e010", {"beams": beams(900, 140_000, count=29)}, "Beams: 29, of at least"),
        ("species_group_e010", {"beams": beams(900, 140_000, trees=4)}, "Trees: 4, of at least"),
        ("species_group_nch", {"specimens": 19}, "Specimens: 19, of at least 20"),
        ("species_group_nch", {"required_specimens": 41}, "Specimens: 40, of at least 41"),
    ],
)
def test_too_few_specimens_give_no_group(key, changes, reason):
    found = run(key, **changes)
    assert (found["status"], found["values"]) == ("fail", {})
    assert reason in found["failures"]["specimens"]


def test_the_manuals_grouping_step_by_step():
    found = values("species_group_nch")
    assert found["Ff"] == pytest.approx(85 * (1 - 1.645 * 0.16) / 2.3 * 0.60)
    assert found["Fcp"] == pytest.approx(52 * (1 - 1.645 * 0.14) / 2.1 * 0.60)
    assert found["Fcz"] == pytest.approx(12 * (1 - 1.645 * 0.14) / 4.5 * 0.60)
    assert (found["Fcn"], found["Ef"]) == pytest.approx((8 / 1.5, 11_500 / 0.94))
    # Its means pass those of tepa, in ES5. Its modulus is short of roble's, in ES4.
    assert (found["group"], found["class"]) == ("ES5", "F14")
    saved = found["material"]
    assert (saved["Ff"], saved["Fcz"], saved["Ef"]) == ("14 MPa", "1.23 MPa", "9100 MPa")
    assert run("species_group_nch", modulus="5000 MPa")["status"] == "fail"


def test_a_species_above_every_listed_one_is_grouped_by_its_stresses():
    strong = {"bending": 160, "compression": 105, "shear": 30}  # ES1 needs 34.5, 26 and 2.45
    results = {key: {"mean": f"{mean + 5} MPa", "variation": 5} for key, mean in strong.items()}
    found = values("species_group_nch", modulus="18 GPa", bearing="14 MPa", **results)
    assert (found["group"], found["class"]) == ("ES1", "F34")


@pytest.mark.parametrize(
    ("state", "means", "group"),
    [  # Tables 13 and 14 in kgf/cm², and Table 15
        ("dry", (657, 85_300, 370, 71, 76), "ES5"),  # pino radiata
        ("dry", (990, 126_200, 514, 100, 125), "ES3"),  # lingue
        ("dry", (934, 105_600, 565, 123, 133), "ES4"),  # mañío de hojas largas
        ("green", (357, 65_500, 149, 28, 51), "E6"),  # pino radiata
        ("green", (524, 81_900, 214, 41, 71), "E5"),  # tepa
        ("green", (778, 120_200, 363, 74, 128), "E2"),  # eucalipto
    ],
)
def test_the_manuals_species_get_their_own_groups(state, means, group):
    bending, modulus, compression, bearing, shear = (f"{mean} kgf/cm2" for mean in means)
    varied = {"bending": bending, "compression": compression, "shear": shear}
    results = {key: {"mean": mean, "variation": 30} for key, mean in varied.items()}
    found = values("species_group_nch", state=state, modulus=modulus, bearing=bearing, **results)
    assert found["group"] == group
    # With so wide a scatter the tests govern, and untested tension falls with bending.
    tested = means[0] * KGF / 100 * (1 - 1.645 * 0.3) / 2.3 * 0.6
    saved = [float(found["material"][key].split()[0]) for key in ("Ff", "Ftp")]
    assert saved == pytest.approx([tested, 0.6 * tested], abs=0.06)


def test_the_timber_that_is_found_serves_in_a_member():
    material = values("species_group_nch")["material"]
    source = project("tie", material=material) | {"norm": "nch1198-1989"}
    assert check_project(source)["status"] == "pass"


@pytest.mark.parametrize(
    ("lining", "on_wall", "minutes"),
    [
        ({"board": "gypsum_12.7_9.5"}, False, 35),
        ({"board": "asbestos_gypsum_12.7"}, True, 50),
        ({"board": "asbestos_gypsum_12.7"}, False, None),
        ({"plaster": "mesh_26", "mix": "gypsum"}, True, 80),
        ({"plaster": "mesh_26", "mix": "cement"}, True, 30),
        ({"plaster": "gypsum_16", "mix": "cement"}, True, None),
    ],
)
def test_linings(lining, on_wall, minutes):
    found = run("fire_lining", lining=lining, on_wall=on_wall)
    assert found["values"].get("minutes") == minutes
    assert (found["status"] == "fail") == (minutes is None)


@pytest.mark.parametrize(
    ("changes", "allowed", "status"),
    [
        ({}, 23, "computed"),  # 24 m² takes the row of 25, and half of 6 m is 3 m
        ({"distance": "5.9 m"}, 16, "fail"),  # 4 of 24 m² are 16.7 %
        ({"setback": "5 m"}, 66, "computed"),
        ({"length": "9 m"}, 23, "computed"),  # 3:1 exactly, in the row of 30
        ({"length": "22 m", "height": "2 m"}, 25, "computed"),
        ({"distance": "1 m"}, 0, "fail"),
        ({"distance": "1 m", "openings": "0 m2"}, 0, "computed"),
        ({"length": "21 m"}, None, "fail"),
    ],
)
def test_distance_between_buildings(changes, allowed, status):
    found = run("fire_distance", **changes)
    assert (found["values"].get("allowed"), found["status"]) == (allowed, status)


def test_a_larger_or_nearer_facade_never_may_have_more_openings():
    path = Path(e010.__file__).parent / "tools" / "openings.csv"
    rows = [list(map(int, row[2:])) for row in csv.reader(path.read_text().splitlines()[1:])]
    assert all(row == sorted(row) for row in rows)
    assert all(
        min(a - b for a, b in zip(*pair, strict=True)) >= 0
        for pair in zip(rows, rows[3:], strict=False)
    )


@pytest.mark.parametrize(
    ("key", "changes", "field"),
    [
        ("species_group_e010", {"beams": "1 600"}, "beams"),
        ("species_group_e010", {"beams": "1 600 95.000"}, "beams"),
        ("species_group_e010", {"unit": "MPa"}, "beams"),
        ("moisture", {"dry_mass": 200}, "dry_mass"),
        ("shrinkage", {"from_moisture": 30}, "from_moisture"),
        ("thermal", {"density": 500}, "conductivity"),
        ("fire_distance", {"openings": "25 m2"}, "openings"),
    ],
)
def test_bad_input_names_the_tool_and_the_field(key, changes, field):
    with pytest.raises(InputError) as error:
        run(key, **changes)
    assert (error.value.problems[0].element, error.value.problems[0].field) == ("T", field)


@pytest.mark.parametrize(
    "broken",
    [
        {"tools": {}},
        {"tools": [3]},
        {"tools": [{"name": "T", "tool": "none", "inputs": {}}]},
        {"tools": [{"name": "T", "tool": "thermal"}]},
        {"tools": with_tool("thermal")["tools"] * 2},
        {"specifications": []},
        {"specifications": {"roof": {"text": "x"}}},
        {"specifications": {"fire": "x"}},
        {"specifications": {"fire": {"text": 3}}},
    ],
)
def test_a_broken_file_is_refused(broken):
    with pytest.raises(InputError):
        check_project(project() | broken)
