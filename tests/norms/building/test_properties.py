"""What must hold of any house. `make faults` tries ten times as many."""

from collections import Counter

import numpy as np
import pytest
import shapely

from tests.houses import IS_SOAK, house_of, moved, random_house

approx = pytest.approx
SEEDS = range(30) if IS_SOAK else (0, 1, 13)
SQUARE = ("plate", "stud", "jamb", "chord", "lintel", "joist", "trimmer", "beam", "post")


def boxes(solids):
    corners = np.array([each.corners for each in solids])
    return corners.min(axis=1), corners.max(axis=1)


def shared(solids):
    """For each pair, how far their boxes overlap along x, y and z. A gap is negative."""
    low, high = boxes(solids)
    return np.minimum(high[:, None], high[None]) - np.maximum(low[:, None], low[None])


def on_the_ground(house, case):
    """The resultant's size, and its place or its moment about the vertical."""
    rows = [each for each in house.derivation.ground if each.case == case]
    force = np.sum([each.force for each in rows], axis=0)
    x = sum(each.force[2] * each.at[0] + each.moment[1] for each in rows) / (force[2] or 1)
    y = sum(each.force[2] * each.at[1] - each.moment[0] for each in rows) / (force[2] or 1)
    return force, (x, y)


def assert_sound(source):
    house = house_of(source)
    derivation = house.derivation
    assert {each.case for each in derivation.sums} >= {"D", "Wx", "Wy"}
    assert all(each.error < 1e-5 for each in derivation.sums)

    # The roofs' live load is also worked out here, from their outlines with their eaves.
    covered = 0.0
    for storey in source["building"]["storeys"].values():
        outlines = [
            shapely.Polygon(
                [[float(text.split()[0]) for text in point] for point in each["outline"]]
            )
            for each in storey.get("roofs", {}).values()
        ]
        covered += sum(each.area for each in outlines)
    assert 500 * covered <= on_the_ground(house, "Lr")[0][2] + 1 <= 500 * 2.1 * covered

    square = [each for each in house.solids if each.role in SQUARE and "/roofs/" not in each.origin]
    first, second = np.nonzero(np.triu((shared(square) > 2).all(axis=2), 1))
    assert [(square[a], square[b]) for a, b in zip(first, second, strict=True)] == []

    # From the footings up, through whatever touches, every piece is reached.
    touches = (shared(house.solids) > -5).all(axis=2)
    reached = np.array([each.role == "footing" for each in house.solids])
    while (more := touches[reached].any(axis=0) & ~reached).any():
        reached |= more
    assert (
        Counter(
            each.role for each, is_held in zip(house.solids, reached, strict=True) if not is_held
        )
        == {}
    )


def assert_covered(source):
    derivation = house_of(source).derivation
    for group in (each for each in derivation.groups.values() if "cases" in each.facts):
        for case, bearing in group.facts["cases"]:
            alone = derivation.job.judge.trial(case.kind, case.sized(case.piece.size, bearing))
            assert alone.ratio <= group.trial.ratio * (1 + 1e-3), group.mark


@pytest.mark.parametrize("seed", SEEDS)
def test_a_house_balances_and_its_pieces_fit_and_each_is_covered_by_its_group(seed):
    assert_sound(random_house(seed))
    assert_covered(random_house(seed))


MOVES = {
    "shifted": (lambda x, y: (x + 12.35, y - 4.2), False),
    "mirrored": (lambda x, y: (-x, y), False),
    "turned": (lambda x, y: (y, x), True),
}


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_moving_the_plan_moves_the_result(seed):
    source = random_house(seed)
    first = house_of(source)
    for name, (place, turns) in MOVES.items():
        other = house_of(moved(source, place, turns))
        for case in {"D", "L", "Lr"} & {each.case for each in first.derivation.ground}:
            (force, at), (other_force, other_at) = (
                on_the_ground(each, case) for each in (first, other)
            )
            assert other_force == approx(force, rel=1e-3, abs=1), name
            assert other_at == approx(
                [1000 * v for v in place(at[0] / 1000, at[1] / 1000)], abs=5
            ), name
        ratios, other_ratios = (
            {mark: group.trial.ratio for mark, group in each.derivation.groups.items()}
            for each in (first, other)
        )
        assert other_ratios == approx(ratios, rel=0.02), name
