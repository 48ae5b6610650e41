"""Properties of posts and poles under every kind of source."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from norms.loads.combinations import enveloped, family
from tests.norms.elements.members.columns.posts import (
    E010,
    EC5,
    NCH,
    NCH_2024,
    TIMBERS,
    beam,
    element,
    embedded,
    link,
    load,
    mm,
    pole,
    post,
    ratios_of,
    sheets,
)

approx = pytest.approx

SIZES = st.tuples(st.integers(200, 3000), st.integers(-900, 900).filter(bool))
LENGTH = 3000
SPACED = {"gap": "90 mm", "connection": "bolts", "blocks": 3, "section": mm(65, 190)}
SPACED |= {"block_length": "25 cm", "end_block_length": "40 cm", "kind": "spaced_column"}


def a_rafter(norm, down, across):
    return beam(
        load("D", line=down / 1000), load("W", line=across / 1000), norm=norm, slope="30 deg"
    )


def a_truss(norm, down, across):
    inputs = {"material": TIMBERS[norm], "type": "king_post", "span": "4 m", "pitch": "30 deg"}
    inputs |= {"bottom_section": mm(90, 140), "web_section": mm(90, 90)}
    loads = [load("D", line=down / 1000), load("W", line=across / 1000) | {"side": "left"}]
    return element(
        "S", "truss", inputs | {"section": mm(90, 140), "spacing": "1 m", "loads": loads}
    )


def a_portal(norm, down, across):
    nodes = {"A": ["0 m", "0 m"], "B": ["0 m", "1 m"], "C": ["2 m", "1 m"], "D": ["2 m", "0 m"]}
    bars = {name: {"nodes": list(name), "hinges": "none"} for name in ("AB", "BC", "CD")}
    loads = [load("D", line=down / 1000) | {"bar": "BC"}, load("W", fx=across) | {"node": "B"}]
    inputs = {"material": TIMBERS[norm], "section": mm(90, 190), "nodes": nodes, "bars": bars}
    return element("S", "frame", inputs | {"supports": {"A": "fixed", "D": "pin"}, "loads": loads})


def a_post(norm, down, across):
    loads = load("D", axial=down), load("W", horizontal=across)
    return post(*loads, norm=norm, name="S", k=2.5, length="0.5 m")


def a_pole(norm, down, across):
    loads = load("D", axial=down), load("W", point=across)
    return pole(*loads, name="S", supports="fixed_free", length="1 m")


def forces_of(output):
    """Each as a case that can be typed, with its component and its value."""
    return [(family(f.case), f.component, f.value) for f in enveloped(output.forces()) if f.value]


def resultants(*placed):
    """By case: the two forces, and the moment about the foot, of outputs at their heights."""
    sums = Counter()
    for output, height in placed:
        for case, component, value in forces_of(output):
            sums[case, component] += value
            if component == "side":
                sums[case, "moment"] -= value * height
    return {(c, part): sums[c, part] for c in ("D", "W") for part in ("main", "side", "moment")}


def assert_what_arrives_leaves(source, taker):
    ends = [(taker.outputs[k], y) for k, y in (("1", 0), ("top", LENGTH)) if k in taker.outputs]
    assert resultants(*ends) == approx(resultants((source.outputs["1"], LENGTH)), abs=1)


def typed_on_a_column(case, component, value):
    if component == "main":
        return load(case, axial=value)
    if component == "side":
        return load(case, horizontal=value, at=LENGTH)
    return load(case, horizontal=0, top_moment=value)


@pytest.mark.parametrize("source", [a_rafter, a_truss, a_portal, a_post])
@pytest.mark.parametrize(
    ("norm", "more"),
    [*((norm, {}) for norm in (E010, NCH, NCH_2024, EC5)), (E010, SPACED)],
    ids=["e010", "1989", "2024", "ec5", "spaced"],
)
@settings(max_examples=2)
@given(SIZES)
def test_a_column_takes_a_link_as_if_typed_and_hands_it_all_on(source, norm, more, sizes):
    def columns(name, *loads):
        given = {"norm": norm, "length": "3 m", "section": mm(190, 190)} | more
        return [post(*loads, name=f"{name}{k}", k=k, **given) for k in (1, 2)]

    linked = sheets(source(norm, *sizes), *columns("X", link()), norm=norm)
    loads = [typed_on_a_column(*force) for force in forces_of(linked["S"].outputs["1"])]
    typed = sheets(*columns("X", *loads), norm=norm)
    for name, sheet in typed.items():
        assert ratios_of(linked[name]) == approx(ratios_of(sheet))
        assert_what_arrives_leaves(linked["S"], linked[name])


@pytest.mark.parametrize("source", [a_rafter, a_truss, a_portal, a_post, a_pole])
@settings(max_examples=2)
@given(SIZES)
def test_a_pole_hands_on_all_that_arrives(source, sizes):
    ends = ("pinned", "fixed_free", "fixed_pinned", "fixed_guided", "fixed")
    takers = [pole(link(), name=name, supports=name, taper=8) for name in ends]
    found = sheets(source(NCH, *sizes), *takers, embedded(link()), norm=NCH)
    for name in (*ends, "X"):
        assert_what_arrives_leaves(found["S"], found[name])


@pytest.mark.parametrize("source", [a_rafter, a_truss])
@settings(max_examples=2)
@given(SIZES)
def test_poles_and_their_frames_take_a_link_as_if_typed(source, sizes):
    def takers(on_a_pole, on_a_frame):
        free = pole(*on_a_pole, name="P", supports="fixed_free")
        return free, embedded(*on_a_pole), embedded(*on_a_frame, kind="pole_frame", name="F")

    linked = sheets(source(NCH, *sizes), *takers([link()], [link()]), norm=NCH)
    forces = forces_of(linked["S"].outputs["1"])
    along = [load(case, axial=value) for case, part, value in forces if part == "main"]
    across = [(case, value) for case, part, value in forces if part == "side"]
    on_a_pole = [load(case, point=value, at=LENGTH) for case, value in across]
    on_a_frame = [load(case, horizontal=2 * value) for case, value in across]
    for name, sheet in sheets(*takers(along + on_a_pole, along + on_a_frame), norm=NCH).items():
        assert ratios_of(linked[name]) == approx(ratios_of(sheet))


@settings(max_examples=5)
@given(SIZES)
def test_the_bases_of_a_pole_frame_balance_its_loads(sizes):
    down, across = sizes
    frame = embedded(load("D", axial=down), load("D", horizontal=across), kind="pole_frame")
    bases = sheets(frame, norm=NCH)["X"].outputs
    left, right = (resultants((bases[key], 0)) for key in "12")
    assert left["D", "main"] + right["D", "main"] == approx(2 * down)
    assert left["D", "side"] + right["D", "side"] == approx(across)
    turning = left["D", "moment"] + right["D", "moment"]
    turning += (left["D", "main"] - right["D", "main"]) * 5000 / 2
    assert turning == approx(-across * LENGTH)
