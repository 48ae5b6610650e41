import re

import pytest

from norms import InputError
from tests.norms.elements.frames.plane import force, frame, king_post, line, result, truss

SQUARE = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}


def changed(**tables):
    inputs = king_post([force("C", fy=-1)])
    return inputs | {
        key: inputs.get(key, {}) | value if isinstance(value, dict) else value
        for key, value in tables.items()
    }


def nearly_straight(rise):
    nodes = {"A": (0, 0), "B": (2, rise), "C": (4, 0)}
    return frame(nodes, {"AB": "both", "BC": "both"}, {"A": "pin", "C": "pin"}, [force("B", 0.1)])


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        (
            frame(
                SQUARE,
                dict.fromkeys(("AB", "BC", "CD"), "both"),
                {"A": "pin", "D": "pin"},
                [force("B", fy=-1)],
            ),
            "mechanism, or nearly one. These nodes can move without straining any bar: B, C.",
        ),
        (changed(supports={"A": "roller"}), "any bar: A, B, C, D."),
        (changed(nodes={"Z": ["3 m", "5 m"]}, bars={"CZ": {"nodes": ["C", "Z"]}}), "any bar: Z."),
        (nearly_straight(0), "any bar: B."),
        (nearly_straight(0.001), "any bar: B."),
        (changed(nodes={"Z": ["9 m", "9 m"]}), "(nodes.Z): no bar reaches these nodes: Z"),
        (changed(nodes={"D": ["3 m", "2 m"]}), "bar CD has no length: nodes C and D"),
        (changed(bars={"CC": {"nodes": ["C", "C"]}}), "bar CC has no length"),
        (changed(bars={"CD": {"nodes": ["C", "Q"]}}), "(bars.CD.nodes[2]): there is no node “Q”"),
        (changed(bars={"CD": {"nodes": ["C", "D"], "hinge": "end"}}), "did you mean hinges?"),
        (changed(bars={"CD": {"nodes": ["C", "D"], "group": "web"}}), "there is no group “web”"),
        (changed(bars={"CD": ["C", "D"]}), "Bar CD (bars.CD): must be an object"),
        (changed(nodes={"C": ["3 m"]}), "Node C (nodes.C): must be a list of x, y"),
        (changed(nodes={"C": ["3 m", 2]}), "(nodes.C.y): “2” has no unit"),
        (changed(nodes={"C ": ["3 m", "4 m"]}), "another row has this name"),
        (changed(nodes=[]), "(nodes): must be an object"),
        (changed(supports={"Q": "pin"}), "there is no node “Q”"),
        (changed(supports={"A": "hinge"}), "try pin, roller, fixed"),
        (changed(loads=[force("Q")]), "(loads[1].node): there is no node “Q”"),
        (changed(loads=[line("Q", 1)]), "(loads[1].bar): there is no bar or group “Q”"),
        (changed(loads=[force("C") | {"moment": "1 kN*m"}]), "every bar is hinged at node C"),
        (changed(loads=[{"case": "D", "bar": "AC", "area": "1 kPa"}]), "needs the frame's spacing"),
        (changed(nodes={f"N{n}": ["0 m", "0 m"] for n in range(3000)}), "the limit is 3000"),
        (truss(panels=5), "(panels): this type takes 4, 6, 8, 10, … panels"),
        (truss(pitch="0 deg"), "(pitch): must be at least 3°"),
        (truss(type="scissors", bottom_pitch="25 deg"), "less than the pitch of the top chord"),
        (truss(loads=[{"weather": "snow"}]), "(loads[1]): the site is not set"),
    ],
)
def test_bad_input_names_its_place_and_cause(inputs, message):
    with pytest.raises(InputError, match=f"X-1: .*{re.escape(message)}"):
        result(inputs)


@pytest.mark.parametrize("rise", [0.006, 0.012, -0.006, -0.012])
def test_a_frame_just_short_of_a_mechanism_fails_under_a_small_load(rise):
    inputs = nearly_straight(rise) | {"loads": [force("B", fy=-0.1)]}
    assert result(inputs)["status"] == "fail"


def test_two_thousand_bars_are_solved_and_one_missing_diagonal_is_found():
    panels = 500
    nodes = {f"{c}{n}": [f"{n} m", f"{y} m"] for y, c in enumerate("BT") for n in range(panels + 1)}
    pairs = [(f"{a}{n}", f"{b}{n + 1}") for a, b in ("BB", "TT", "TB") for n in range(panels)]
    pairs += [(f"B{n}", f"T{n}") for n in range(panels + 1)]
    inputs = changed() | {
        "nodes": nodes,
        "bars": {a + b: {"nodes": [a, b], "hinges": "both"} for a, b in pairs},
        "supports": {"B0": "pin", f"B{panels}": "roller"},
        "loads": [force("T250", fy=-1)],
    }
    found = result(inputs)
    assert len(found["bars"]) == 2001
    assert found["axial"]["D"]["T249T250"] == pytest.approx(-1000 * panels / 4, rel=1e-7)
    del inputs["bars"]["T100B101"]
    with pytest.raises(InputError, match="mechanism"):
        result(inputs)
