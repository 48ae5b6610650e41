"""What the take-off orders: boards enough, bolts long enough, and each timber by its name."""

import pytest

from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.studies.takeoff import tables
from norms.studies.takeoff.cutting import cutting_plan
from tests.norms.studies.takeoff.test_take_off import counted, joists


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_the_boards_of_the_example_cover_its_floor(norm):
    source = example_project(norm, "en")
    (boards,) = (each for each in source["elements"] if each["kind"] == "decking")
    (lot,) = counted(source | {"elements": [boards]}).lots
    thickness = read_project(source | {"elements": [boards]}).elements[0].inputs.thickness
    assert 7.2 * 6 <= round(lot.net_volume / thickness / 1e6, 6) < 7.2 * 6 * 1.02


def first_of(norm, kind):
    source = kind_example(NORMS[norm], NORMS[norm].kind(kind), "en")
    return source | {"elements": source["elements"][:1]}


@pytest.mark.parametrize("norm", NORMS)
def test_a_bolt_is_ordered_by_its_length(norm):
    source = first_of(norm, "bolted_joint")
    inputs = source["elements"][0]["inputs"]
    timber = inputs["pieces"][0]["material"]
    inputs["pieces"] = [{"material": timber, "thickness": f"{t} mm"} for t in (40, 65, 40)]
    inputs["bolt"] = {"diameter": "12 mm"}
    bolt, _ = counted(source).hardware[0]
    # 145 mm of timber and 2.5 × 12 mm make 175 mm.
    assert bolt.key == "bolt:12/180"
    assert Display().text(bolt.name).endswith(", 180\xa0mm long")
    assert tables.hardware_cost(bolt, 4, {"bolt:12": [2, "each"]}) == 8
    assert tables.hardware_cost(bolt, 4, {"bolt:12": [2, "each"], bolt.key: [3, "each"]}) == 12


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_no_fastener_is_priced_under_its_wording(norm):
    plain = ("beam", "column", "tie", "truss", "frame", "lateral_system")
    for kind in (kind for kind in norm.kinds if kind.key not in plain):
        for _, sheet in check_elements(read_project(first_of(norm.key, kind.key)), steps=False):
            assert all(each.sort for each in sheet.hardware), kind.key


def test_an_offcut_is_what_the_saw_leaves():
    assert [p.offcut(5) for p in cutting_plan({900: 3}, [3000], 5)] == [3000 - 3 * 900 - 3 * 5]
    assert [p.offcut(5) for p in cutting_plan({1000: 3}, [3012], 5)] == [0]
    options = {"stock_lengths": ["4 m"], "allowance": "0 cm", "saw_cut": "4 mm"}
    found = joists("e010-2014", {"group": "C"}, {"b": "4 cm", "h": "9 cm"}, "1.8 m", 2, **options)
    (cutting,) = (t for t in tables.listings(found, Display()) if t.title.english == "Cutting list")
    assert cutting.rows[0][-1] == pytest.approx(4 - 2 * 1.8 - 2 * 0.004)


def test_a_tested_species_keeps_its_name_and_has_its_own_price():
    material = {"group": "B", "name": "Quinilla"}
    (lot,) = joists("e010-2014", material, {"b": "4 cm", "h": "9 cm"}, "2 m", 1).lots
    assert Display().text(lot.timber.name) == "Quinilla · Group B"
    assert tables.timber_cost(lot, {"group:B": [900, "m3"]}) is None
    assert tables.timber_cost(lot, {"group:Quinilla:B": [900, "m3"]})
