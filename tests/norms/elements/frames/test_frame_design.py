"""Ratios and buckling lengths, against calculations by hand."""

from itertools import product
from math import hypot, inf, pi, sqrt

import pytest

from norms.codes.registry import NORMS
from norms.elements.frames import check
from norms.elements.frames.strength import Strength
from norms.elements.members.forces.axial import AxialAction, AxialState
from norms.sheet.recording import OutsideNorm, unrecorded
from tests.norms.elements.frames.plane import (
    F_C,
    F_M,
    F_T,
    A,
    B,
    E,
    H,
    I,
    force,
    frame,
    group,
    king_post,
    line,
    printed,
    project,
    result,
    said,
    sheet,
    truss,
)

RADIATA = {"species": "pino radiata", "grade": "G1", "moisture": 12}
RAFTER = hypot(3000, 2000)
POST = {"A": (0, 0), "B": (0, 2)}
PORTAL = {"A": (0, 0), "B": (0, 2), "C": (3, 2), "D": (3, 0)}


def chilean(inputs):
    return project(inputs | {"material": RADIATA}, "nch1198-1989")


def test_a_loaded_chord_to_e010():
    chords = {"top": group("top_chord", unbraced_b="0 m")}
    found = result(
        king_post([line(bar, 1, direction="plan") for bar in ("AC", "CB")], groups=chords)
    )
    # 1.5 kN at the ridge from each side, and half of the rafter's own load along it.
    pushed, moment = 1500 * RAFTER / 2000 + 1500 * 2000 / RAFTER, 3000**2 / 8
    length = 0.8 * RAFTER
    assert 0.7025 * sqrt(E / F_C) < length / H
    allowable, critical = 0.329 * E * A / (length / H) ** 2, pi**2 * E * I / length**2
    bent = moment / (1 - 1.5 * pushed / critical) / (B * H**2 / 6 * F_M)
    assert found["checks"]["bars_top"]["ratio"] == pytest.approx(
        pushed / allowable + bent, rel=1e-6
    )
    assert found["bars"]["AC"]["ratio"] == pytest.approx(length / H / 50)
    assert found["bars"]["AD"]["ratio"] == pytest.approx(0.8 * 3000 / H / 80)


def test_tension_takes_the_net_area():
    nodes = {"A": (0, 2), "B": (0, 0), "C": (1, 0)}
    inputs = frame(
        nodes, {"AB": "both", "BC": "both"}, {"A": "pin", "C": "pin"}, [force("B", fy=-50)]
    )
    found = result(inputs | {"net_share": 0.8})
    assert found["bars"]["AB"]["ratio"] == pytest.approx(50_000 / (0.8 * A * F_T))


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize("shape", ["queen_post", "howe"])
def test_rating_in_bulk_equals_every_bar_in_every_state_one_by_one(norm, shape, monkeypatch):
    made = []
    monkeypatch.setattr(check, "Strength", lambda *a: made.append(Strength(*a)) or made[0])
    result(truss(norm, type=shape, panels=4, brace_spacing=None))
    (strength,) = made
    analysis = strength.analysis
    forces = analysis.forces(list(range(len(analysis.plan.bars))))
    axials, shears = analysis.axial(forces), forces.shear(analysis.plan.lengths)

    def ratios(bar):
        timber, member = analysis.timbers[bar], strength.buckling.members[bar]
        ratings = timber.ratings()
        for (state, under), end in product(enumerate(analysis.states.combinations), (0, 1)):
            axial = float(axials[end, state, bar])
            moment = float(forces.peak[state, bar])
            case = next(iter(under.factors))
            own = [AxialAction(case, abs(axial) / under.factor(case), moment / under.factor(case))]
            yield timber.shear(under.duration, float(shears[end, state, bar]))
            for rating in ratings:
                if rating.when != ("pulled" if axial < 0 else "pushed") and (
                    moment or not rating.bent
                ):
                    try:
                        yield rating.ratio(member, AxialState(under, own))
                    except OutsideNorm:
                        yield inf

    with unrecorded():
        expected = [max(ratios(bar)) for bar in range(len(analysis.timbers))]
    assert [worst.ratio for worst in strength.worst] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("norm", NORMS)
def test_a_pinned_strut_has_the_ratio_of_the_same_column(norm):
    material = truss(norm)["elements"][0]["inputs"]["material"]
    nodes = {"A": (0, 0), "B": (0, 2.5), "C": (2, 2.5)}
    loads = [force("B", fy=-8), force("B", fy=-12, case="S")]
    inputs = frame(nodes, {"AB": "both", "BC": "both"}, {"A": "pin", "C": "pin"}, loads)
    column = {
        "material": material,
        "section": inputs["section"],
        "length": "2.5 m",
        "loads": [{"case": "D", "axial": "8 kN"}, {"case": "S", "axial": "12 kN"}],
    }
    expected = result(project(column, norm, "column"))["checks"]["compression"]
    found = result(project(inputs | {"material": material}, norm))["checks"]["bars"]
    assert (found["ratio"], found["combination"]) == (
        pytest.approx(expected["ratio"]),
        expected["combination"],
    )


def test_a_node_that_nothing_holds_does_not_shorten_a_column():
    nodes = {"A": (0, 0), "M": (0, 1), "B": (0, 3), "C": (2, 3)}
    bars = {"AM": "none", "BM": "none", "BC": "both"}
    steps = printed(
        sheet(frame(nodes, bars, {"A": "pin", "C": "pin"}, [force("B", fy=-5)])), "bars"
    )
    assert (steps["l_ef"], steps["l_ef_b"]) == pytest.approx((3000, 3000))


def test_a_cantilever_buckles_over_twice_its_length():
    found = sheet(frame(POST, {"AB": "none"}, {"A": "fixed"}, [force("B", fy=-5)]))
    assert printed(found, "bars")["l_ef"] == pytest.approx(4000)
    euler = pi**2 * E * I / 4000**2
    assert printed(found, "global_stability")["eta"] == pytest.approx(2.5 * 5000 / euler, rel=1e-3)


def test_a_portal_sways_by_a_safe_length():
    loads = [force("B", fy=-5), force("C", fy=-5)]
    bars = dict.fromkeys(("AB", "BC", "CD"), "none")
    found = sheet(frame(PORTAL, bars, {"A": "pin", "D": "pin"}, loads))
    # x tan x = 6 h / L = 4 gives x = 1.2646, and k = π / x.
    assert pi / 1.2646 <= printed(found, "bars")["k"] <= 1.08 * pi / 1.2646


def test_a_post_that_holds_up_a_leaning_column_buckles_under_both_loads():
    bars = {"AB": "none", "BC": "both", "CD": "both"}
    loads = [force("B", fy=-2), force("C", fy=-14)]
    inputs = frame(PORTAL, bars, {"A": "fixed", "D": "pin"}, loads)
    steps = printed(sheet(inputs), "slenderness")
    assert steps["k"] == pytest.approx(2 * sqrt(16 / 2), rel=1e-2)
    assert "Sway adds" in said(result(inputs), "unchecked")


def test_a_flat_arch_that_would_snap_through_fails():
    nodes = {"A": (0, 0), "B": (1, 0.03), "C": (2, 0)}
    inputs = frame(
        nodes, {"AB": "both", "BC": "both"}, {"A": "pin", "C": "pin"}, [force("B", fy=-2)]
    )
    checks = result(inputs)["checks"]
    assert (checks["bars"]["status"], checks["global_stability"]["status"]) == ("pass", "fail")


def test_wind_may_sway_a_storey_by_a_hundredth_of_its_height():
    found = result(frame(POST, {"AB": "none"}, {"A": "fixed"}, [force("B", 1, case="W")]))
    assert found["checks"]["drift"]["ratio"] == pytest.approx(1000 * 2000**3 / (3 * E * I) / 20)


@pytest.mark.parametrize(("role", "k"), [("web", 0.8), ("bolted_web", 1), ("top_chord", 1)])
def test_the_manuals_lengths_in_a_truss(role, k):
    found = sheet(chilean(king_post([force("C", fy=-5)], groups={"g": group(role)})))
    steps = printed(found, "slenderness")
    assert (steps["l_ef"], steps["l_ef_b"]) == pytest.approx((k * RAFTER, RAFTER))


@pytest.mark.parametrize(("height", "share"), [(0.5, 0.8), (0.75, 1), (0.25, 1)])
def test_the_manuals_length_for_a_rafter_over_a_collar(height, share):
    changes = {"type": "collar_tie", "pitch": "45 deg", "collar_height": height}
    steps = printed(sheet(truss("nch1198-1989", **changes)), "bars_top")
    assert steps["l_ef"] == pytest.approx(share * 3000 * sqrt(2))


def test_the_manuals_lengths_in_a_portal():
    nodes = PORTAL | {"R": (1.5, 2.8)}
    bars = {"AB": "none posts", "DC": "none posts", "BR": "end top", "RC": "none top"}
    groups = {"posts": group("portal_post"), "top": group("portal_rafter")}
    inputs = frame(nodes, bars, {"A": "pin", "D": "pin"}, [force("R", fy=-2)], groups=groups)
    found = sheet(chilean(inputs))
    post = 2 * 2000 * sqrt(1 + 0.4 * 2 * 1700 / 2000)
    thrust = 1000 * 1.5 / 2.8
    in_rafter = (thrust * 1.5 + 1000 * 0.8) / 1.7
    assert printed(found, "bars_posts")["l_ef"] == pytest.approx(post)
    assert printed(found, "bars_top")["l_ef"] == pytest.approx(post * sqrt(1000 / in_rafter))


def test_the_manuals_length_for_a_post_under_a_trussed_beam():
    nodes = PORTAL | {"E": (0, 2.5), "F": (3, 2.5)}
    bars = dict.fromkeys(("AB", "BE", "DC", "CF"), "none posts")
    bars |= dict.fromkeys(("BC", "EF", "BF"), "both")
    loads, groups = [force("E", fy=-2), force("F", fy=-2)], {"posts": group("trussed_post")}
    found = sheet(chilean(frame(nodes, bars, {"A": "pin", "D": "pin"}, loads, groups=groups)))
    assert printed(found, "bars_posts")["l_ef"] == pytest.approx(2 * 2000 + 0.7 * 500)


@pytest.mark.parametrize("rise", [1, 0.3])
def test_the_manuals_length_for_an_arch(rise):
    nodes = {"A": (0, 0), "B": (1, 0.75 * rise), "C": (2, rise), "D": (3, 0.75 * rise), "E": (4, 0)}
    bars = dict.fromkeys(("AB", "BC", "CD", "DE"), "none arch")
    loads, groups = [force(name, fy=-1) for name in "BCD"], {"arch": group("arch")}
    source = chilean(frame(nodes, bars, {"A": "pin", "E": "pin"}, loads, groups=groups))
    if rise < 0.15 * 4:
        assert "0.15 to 0.5" in result(source)["checks"]["analysis"]["reason"]
    else:
        half = hypot(1000, 750) + hypot(1000, 250)
        assert printed(sheet(source), "bars_arch")["l_ef"] == pytest.approx(1.25 * half)


def test_a_deep_beam_in_a_frame_tips_under_eurocode_5():
    inputs = frame(
        {"A": (0, 0), "B": (5, 0)}, {"AB": "both"}, {"A": "pin", "B": "roller"}, [line("AB", 0.5)]
    )
    inputs |= {"material": {"class": "C24", "service_class": "1"}}
    found = result(project(inputs | {"section": {"b": "45 mm", "h": "240 mm"}}, "ec5-2004"))
    critical = 0.78 * 45**2 * 7400 / (240 * (5000 + 2 * 240))
    assert sqrt(24 / critical) > 1.4
    stress = 1.35 * 0.5 * 5000**2 / 8 / (45 * 240**2 / 6)
    assert found["checks"]["bars"]["ratio"] == pytest.approx(
        stress / (critical / 24 * 0.6 * 24 / 1.3)
    )
