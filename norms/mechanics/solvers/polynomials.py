"""Many small polynomials on [0, 1] at once. The first axis holds coefficients, lowest first."""

from collections.abc import Sequence

import numpy as np

from norms.mechanics.solvers.stiffness import Floats

_NEWTON_STEPS, _HALVINGS = 8, 30
_POWERS = np.arange(1.0, 5.0)[:, None]


def evaluate(coefficients: Floats | Sequence[Floats], t: Floats) -> Floats:
    """Evaluates polynomials.

    `t` has one more leading axis than a coefficient, for several points on each polynomial.
    """
    values = coefficients[-1] * t
    for power in range(len(coefficients) - 2, 0, -1):
        values += coefficients[power]
        values *= t
    values += coefficients[0]
    return values


def candidates(coefficients: Floats) -> Floats:
    """Gives points that include each polynomial's highest and lowest: both ends, then its turns."""
    degree = len(coefficients) - 1
    if degree in (3, 5):  # only under a load that varies
        return _between_turns_of_the_slope(coefficients)
    points = np.zeros(({1: 2, 2: 3, 4: 5}[degree], *coefficients.shape[1:]))
    points[1] = 1
    if degree == 2:
        points[2] = _vertex(coefficients[1], coefficients[2])
    elif degree == 4:
        points[2:] = _turns_of_quartics(coefficients.reshape(5, -1)).reshape(points[2:].shape)
    return points


def _between_turns_of_the_slope(coefficients: Floats) -> Floats:
    """The slope has at most one root between two of its own turns, which halving then finds."""
    powers = np.arange(1.0, len(coefficients)).reshape(-1, *[1] * (coefficients.ndim - 1))
    slope = coefficients[1:] * powers
    edges = np.sort(candidates(slope), axis=0)
    low, high = edges[:-1], edges[1:]
    rises = evaluate(slope, high) > evaluate(slope, low)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_beyond = (evaluate(slope, middle) > 0) == rises
        low, high = np.where(is_beyond, low, middle), np.where(is_beyond, middle, high)
    return np.concatenate((edges[:1], edges[-1:], high))


def _turns_of_quartics(coefficients: Floats) -> Floats:
    # The slope is a cubic. Newton's method reaches its outer roots from the two ends and its
    # middle root from its inflection, and closed formulas lose precision where the cubic fades.
    slope = coefficients[1:] * _POWERS
    curvature = slope[1:] * _POWERS[:3]
    starts = np.zeros((3, coefficients.shape[1]))
    starts[1] = 1
    starts[2] = _vertex(curvature[1], curvature[2])
    # Flat arrays of one length, since broadcasting would cost more than the arithmetic.
    t = starts.ravel()
    slopes = list(np.concatenate([slope] * 3, axis=1))
    curvatures = list(np.concatenate([curvature] * 3, axis=1))
    for _ in range(_NEWTON_STEPS):
        t = _inside(t - evaluate(slopes, t) / _not_zero(evaluate(curvatures, t)))
    return t


def _vertex(linear: Floats, quadratic: Floats) -> Floats:
    return _inside(linear / _not_zero(-2 * quadratic))


def _not_zero(divisor: Floats) -> Floats:
    """Any point will do where a divisor vanishes, as each point is only a candidate."""
    return divisor + 1e-200


def _inside(t: Floats) -> Floats:
    return np.minimum(np.maximum(t, 0.0, out=t), 1.0, out=t)
