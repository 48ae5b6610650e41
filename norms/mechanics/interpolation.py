"""Reading between the rows of a table."""

from collections.abc import Mapping

import numpy as np


def between(table: Mapping[float, float], at: float) -> float:
    """Interpolates linearly, and keeps the first or the last value beyond the table."""
    keys = sorted(table)
    return float(np.interp(at, keys, [table[key] for key in keys]))
