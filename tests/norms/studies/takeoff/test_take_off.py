from collections import Counter
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from norms.sheet.units import KGF
from norms.studies.takeoff import tables
from norms.studies.takeoff.counting import take_off
from norms.studies.takeoff.cutting import cutting_plan


def counted(source):
    project = read_project(source)
    checked = check_elements(project, steps=False)
    return take_off(checked, project.norm, project.settings, project.heading.display.take_off)


def joists(norm, material, section, span, quantity, **options):
    inputs = {"material": material, "section": section, "spans": [span], "loads": []}
    element = {"name": "V", "kind": "beam", "quantity": quantity, "inputs": inputs}
    source = {"format": 1, "name": "x", "norm": norm, "elements": [element]}
    return counted(source | {"display": {"take_off": options}})


def test_peru_buys_board_feet_of_the_nominal_size():
    (lot,) = joists("e010-2014", {"group": "C"}, {"b": "4 cm", "h": "19 cm"}, "3.5 m", 10).lots
    # 3.6 m with the allowance, from 12 ft. 2″ × 8″ × 12 ft / 12 = 16 board feet each.
    assert lot.order == [(pytest.approx(3657.6), 10)]
    assert lot.trade_amount == pytest.approx(160)
    assert lot.net_volume / 1e9 == pytest.approx(10 * 0.04 * 0.19 * 3.5)
    assert lot.weight / KGF == pytest.approx(0.266 * 900)  # group C weighs 900 kgf/m³
    assert lot.waste == pytest.approx(1 - 3.6 / 3.6576, abs=1e-3)


@pytest.mark.parametrize(
    ("species", "grade", "unit_length"), [("pino radiata", "G1", 3.2), ("roble", "2", 3.6576)]
)
def test_chile_buys_inches(species, grade, unit_length):
    material, section = {"species": species, "grade": grade}, {"b": "45 mm", "h": "145 mm"}
    (lot,) = joists("nch1198-1989", material, section, "3 m", 5).lots
    assert lot.trade_amount == pytest.approx(5 * 2 * 6 / 10 * 3.2 / unit_length)
    assert lot.weight > 0


def test_a_piece_longer_than_the_stock_is_named():
    material = {"class": "C24", "service_class": "1"}
    found = joists("ec5-2004", material, {"diameter": "20 cm"}, "5 m", 2, stock_lengths=["4 m"])
    assert found.lots[0].bought_volume / 1e9 == pytest.approx(2 * 5.1 * pi * 0.1**2)
    assert "longer than any stock length: V" in Display().text(tuple(tables.warnings(found)))


def test_the_saw_cut_counts_between_pieces():
    assert [p.bars for p in cutting_plan({1000: 6}, [3000], 0)] == [2]
    assert [p.bars for p in cutting_plan({1000: 6}, [3000], 3)] == [3]
    assert [p.bars for p in cutting_plan({1000: 6}, [3006], 3)] == [2]


@settings(max_examples=60, deadline=None)
@given(
    st.dictionaries(st.integers(50, 7000), st.integers(1, 500), min_size=1, max_size=12),
    st.lists(st.integers(500, 6000), min_size=1, max_size=4),
    st.integers(0, 10),
)
def test_a_plan_cuts_exactly_what_is_wanted_from_bars_that_hold_it(wanted, stock, saw_cut):
    cut = Counter()
    for pattern in cutting_plan(wanted, stock, saw_cut):
        pieces = [length for length, count in pattern.cuts for _ in range(count)]
        assert sum(pieces) + saw_cut * (len(pieces) - 1) <= pattern.stock
        assert pattern.stock in stock or pieces[0] > max(stock)
        cut.update(pieces * pattern.bars)
    assert cut == wanted


# They join or gather other elements, and have no timber or fastener of their own.
NOTHING_OF_THEIR_OWN = {"birdsmouth", "butt_joint", "lateral_system"}


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_every_kind_brings_its_timber_or_its_fasteners(norm):
    for kind in (kind for kind in norm.kinds if kind.key not in NOTHING_OF_THEIR_OWN):
        source = kind_example(norm, kind, "en")
        one = counted(source | {"elements": [source["elements"][0]]})
        three = counted(source | {"elements": [source["elements"][0] | {"quantity": 3}]})
        assert one.lots or one.hardware or one.concrete or one.without_length, kind.key
        assert all(lot.weight for lot in one.lots), kind.key
        assert [3 * lot.pieces for lot in one.lots] == [lot.pieces for lot in three.lots]
        assert [(name, 3 * count) for name, count in one.hardware] == three.hardware
        assert list(tables.remarks(one))
