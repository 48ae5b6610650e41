"""The rest of E.020, earth pressure, and the change of norm. In kgf and cm."""

from math import sqrt

import pytest

from norms.codes.registry import NORMS
from norms.elements.checking import check_inputs
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.studies.conversion.elements import Conversion
from tests.builders import KGF, line, notes, project, ratios, sheet


def forces(load, **inputs):
    """By direction, in kgf or kgf/m."""
    actions = sheet(loads=[load], **inputs).figures[0].actions
    return {a.direction: a.value / KGF * (1 if a.is_point else 1e3) for a in actions}


CRANE = {"crane": "800 kgf", "capacity": "1000 kgf", "trolley": "100 kgf", "at": "2 m"}
HOIST = {"capacity": "200 kgf", "weight": "20 kgf", "at": "2 m"}


@pytest.mark.parametrize(
    ("load", "span", "vertical", "lateral"),
    [
        ({"pavement": "sidewalk", "width": "40 cm"}, 4, 200, None),
        ({"railing": "general"}, 4, 60, 60),
        ({"railing": "assembly"}, 4, 150, 75),
        ({"railing": "house"}, 2, 50, 50),
        ({"railing": "vehicles"}, 2, None, 750),
        (CRANE, 4, 1000, 220),
        (CRANE | {"lifted": "400 kgf", "share": 0.5}, 4, 920, 110),
        (HOIST | {"hoist": "manual"}, 4, 242, 44),
        (HOIST | {"hoist": "electric"}, 4, 275, 44),
        ({"motor": "electric", "reaction": "100 kgf", "at": "1 m"}, 4, 125, None),
        ({"motor": "combustion", "reaction": "100 kgf", "at": "1 m"}, 4, 150, None),
    ],
)
def test_loads_of_articles_8_and_9_on_a_beam(load, span, vertical, lateral):
    expected = {k: v for k, v in (("vertical", vertical), ("lateral", lateral)) if v}
    assert forces(load, spans=[f"{span} m"]) == pytest.approx(expected)


EARTH = {"earth": "900 kgf/m2", "top": "150 kgf/m2", "width": "1 m"}


@pytest.mark.parametrize(
    ("load", "k", "axial", "moment"),
    [
        ({"railing": "general", "width": "1 m"}, 2, 100, 250),
        ({"railing": "assembly", "width": "2 m", "height": "1 m"}, 1, 300, 150 * 1.5 / 2.5),
        ({"impact": "0.6 m"}, 1, 0, 1500 * 0.6 * 1.9 / 2.5),
        ({"impact": "0.6 m"}, 2, 0, 900),
        (EARTH, 2, 0, 150 * 2.5**2 / 2 + 750 * 2.5**2 / 6),
        (EARTH | {"top": "0 kPa"}, 1, 0, 900 * 2.5**2 / (9 * sqrt(3))),
    ],
)
def test_side_loads_on_a_post(load, k, axial, moment):
    actions = sheet("column", loads=[load], k=k).figures[0].actions
    assert sum(a.axial for a in actions) / KGF == pytest.approx(axial)
    assert sum(a.moment for a in actions) / KGF / 1e3 == pytest.approx(moment)


def test_limits_of_article_25():
    loads = [line("D", 100), line("L", 200)]
    found = ratios(loads=loads, e020_limits="floor", glazing=True)
    per_kgf_m = 5 * 0.01 * 400**4 / (384 * 55000 * 10 * 20**3 / 12)
    assert found["deflection_live_e020"] == pytest.approx(200 * per_kgf_m / (400 / 360))
    assert found["deflection_deferred"] == pytest.approx(280 * per_kgf_m / (400 / 240))
    assert found["deflection_glass"] == pytest.approx(280 * per_kgf_m / 2)
    roof = ratios(loads=loads, e020_limits="roof")
    assert roof["deflection_live_e020"] == pytest.approx(found["deflection_live_e020"] / 2)


def test_only_a_flat_roof_is_asked_to_drain():
    assert "drain" in notes(sheet(loads=[line("Lr", 50)]), "requirement")
    assert "drain" not in notes(sheet(loads=[line("Lr", 50)], slope="10 deg"), "requirement")


@pytest.mark.parametrize(
    ("kind", "inputs"),
    [
        (
            "beam",
            {"slope": "25 deg", "spacing": "1 m", "loads": [{"wind": "roof"}, {"snow": "gable"}]},
        ),
        ("beam", {"loads": [{"railing": "house"}, HOIST | {"hoist": "manual"}]}),
        (
            "column",
            {"loads": [{"wind": "wall", "width": "1 m"}, {"railing": "house", "width": "1 m"}]},
        ),
    ],
)
def test_another_norm_gets_the_same_loads_and_is_told(kind, inputs):
    stored = {"wind": {"speed": 90, "height": "6 m"}, "snow": {"ground": "60 kgf/m2"}}
    source, target = NORMS["e010-2014"], NORMS["ec5-2004"]
    given = project(kind, **inputs)["elements"][0]["inputs"]
    conversion = Conversion(source, validated(source.settings, stored), target, Display())
    settings = conversion.carry_settings(stored)
    assert len(settings.remarks) == 2
    carried, valid = conversion.carry_inputs(
        kind,
        given,
        {"class": "C24", "service_class": "1"},
        validated(target.settings, settings.values),
    )

    def loads(found):
        fields = ("value", "axial", "moment", "start", "end")
        return [getattr(a, name, 0) for a in found.figures[0].actions for name in fields]

    after = check_inputs(target.kind(kind), valid, validated(target.settings, settings.values))
    assert loads(after) == pytest.approx(loads(sheet(kind, settings=stored, **inputs)), rel=1e-6)
    assert len(carried.remarks) >= len(valid.loads)


def test_a_hoist_is_checked_at_its_worst_place_wherever_it_is_drawn():
    def at(place):
        return ratios(loads=[HOIST | {"hoist": "manual", "at": place}])

    beside_a_support, in_the_middle = at("0.2 m"), at("2 m")
    worst = max(ratio or 0 for key, ratio in in_the_middle.items() if key != "moving_load")
    assert beside_a_support["moving_load"] == pytest.approx(worst)
    assert beside_a_support["bending"] < in_the_middle["bending"] / 2
