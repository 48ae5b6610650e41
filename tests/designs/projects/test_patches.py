"""The history stores what changed, and still gives every state back."""

import json

from hypothesis import given
from hypothesis import strategies as st

from designs.projects.history.changes import changing
from designs.projects.history.past import sides_of
from designs.projects.history.patches import patch_between, patched

# Few keys and values, so that two trees have much in common.
TREES = st.recursive(
    st.sampled_from([None, 0, 1.5, "a", "value"]),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from("abcd"), inner),
    max_leaves=8,
)


@given(
    st.dictionaries(st.sampled_from("abc"), TREES), st.dictionaries(st.sampled_from("abc"), TREES)
)
def test_a_stored_patch_gives_the_new_value_and_leaves_the_old(old, new):
    text = json.dumps(old)
    stored = json.loads(json.dumps(patch_between(old, new)))
    assert json.dumps(patched(old, stored)) == json.dumps(new)
    assert json.dumps(old) == text


def test_an_entry_of_a_large_element_is_small_and_gives_each_state(owner, house, joist):
    loads = [{"case": "D", "line": f"{number} kgf/m"} for number in range(2000)]
    versions = [
        loads,
        [*loads[:700], {"case": "L", "line": "700 kgf/m"}, *loads[701:]],
        [*loads[:700], *loads[701:]],
        [*loads[:700], {"case": "W", "line": "1 kgf/m"}, *loads[701:]],
    ]
    for version in versions:
        with changing(house, owner, [joist]):
            joist.inputs = joist.inputs | {"loads": version}
    entries = list(house.changes.order_by("pk"))[1:]
    assert len(json.dumps(loads)) > 70_000
    assert max(len(json.dumps([entry.before, entry.after])) for entry in entries) < 300
    sides, key = sides_of(house, entries, [joist]), str(joist.pk)
    assert [sides[e.pk].before[key]["inputs"]["loads"] for e in entries] == versions[:-1]
    assert [sides[e.pk].after[key]["inputs"]["loads"] for e in entries] == versions[1:]
