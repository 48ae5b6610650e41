"""The few stretches for which a strip is checked must cover every stretch of it."""

from hypothesis import given
from hypothesis import strategies as st

from norms.building.footings import governing_stretches
from norms.building.forces import Envelope

# Close to each other, so that many are checked as one. The heavy ones cannot lift.
NEAR = st.floats(1000, 1100)
LOADS = st.builds(Envelope, NEAR | st.floats(9000, 9900), *[NEAR] * (len(Envelope._fields) - 1))


def covers(checked, own):
    return checked.dead <= own.dead and all(map(float.__ge__, checked[1:], own[1:]))


@given(st.lists(st.tuples(LOADS, LOADS), min_size=1, max_size=8))
def test_each_stretch_has_a_checked_one_that_is_no_heavier_and_no_less_lifted(stretches):
    checked = list(governing_stretches(stretches))
    for own in stretches:
        assert any(all(map(covers, each, own)) for each in checked)
