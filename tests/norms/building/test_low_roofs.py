"""Roofs beside a higher storey, and roofs with no walls under them."""

from math import radians, tan

import pytest

from norms import check_project
from tests.houses import at, failing, house_of, hut, rectangle, roof, stepped

approx = pytest.approx


def points(source):
    return " ".join(each["text"] for each in check_project(source)["open_points"])


@pytest.mark.parametrize("framing", ["truss", "rafter"])
def test_a_lean_to_rises_toward_the_wall_that_it_meets(framing):
    source = stepped(framing=framing)
    own = [each for each in house_of(source).solids if each.origin == "1/roofs/T1"]
    ends = [end for each in own if each.role == "purlin" for end in (each.start, each.end)]
    (high_x, _, high), (low_x, _, low) = (pick(ends, key=lambda end: end[2]) for pick in (max, min))
    assert high - low == approx((low_x - high_x) * tan(radians(15)), abs=1)
    # The wall above closes that side, so no gable stud stands in it.
    assert [each for each in own if each.role == "stud" and each.start[0] < 3650] == []
    assert "rises against a wall of the storey above" in points(source)


def test_a_roof_across_a_door_is_an_open_point():
    source = stepped()
    assert "higher than the sill" not in points(source)
    door = {"at": "1 m", "width": "0.9 m"}
    source["building"]["storeys"]["2"]["walls"]["M2"]["openings"] = {"P1": door}
    assert "higher than the sill" in points(source)


def test_a_roof_through_the_storey_above_fails():
    assert failing(stepped(outline=rectangle(0, 0, 6, 3.2))) == {"1/roofs/T1"}


def with_a_porch(framing):
    source = hut()
    storey = source["building"]["storeys"]["1"]
    storey["posts"] = {"P1": {"at": at(0, -1.8)}, "P2": {"at": at(3.6, -1.8)}}
    storey["beams"] = {"V1": {"ends": [at(0, -1.8), at(3.6, -1.8)]}}
    lean_to = {"shape": "monopitch", "pitch": "10 deg", "framing": framing}
    storey["roofs"]["T2"] = roof(rectangle(0, -1.8, 3.6, 0), **lean_to)
    return source


@pytest.mark.parametrize(("framing", "mark"), [("rafter", "PA1-T2"), ("truss", "TJ1-T2")])
def test_a_porch_has_the_wind_under_it_too(framing, mark):
    """At 80 km/h q is 0.005 × 80² kgf/m². Table 4 of E.020 gives -0.7 on the roof and 0.8 on a
    wall, and the pressure inside adds 0.3 to each.
    """
    source = with_a_porch(framing)
    loads = house_of(source).derivation.groups[mark].stored["loads"]
    [lifting] = [each["area"] for each in loads if each.get("case") == "W2"]
    assert float(lifting.split()[0]) == approx(-(0.7 + 0.8 + 0.6) * 32 * 0.00980665, rel=0.01)
    assert "An open roof" in points(source)


def test_a_roof_that_runs_on_over_a_porch_is_an_open_point():
    source = with_a_porch("truss")
    roofs = source["building"]["storeys"]["1"]["roofs"]
    del roofs["T2"]
    roofs["T1"]["outline"] = rectangle(0, -1.8, 3.6, 3.2)
    assert "takes no wind from below" in points(source)
