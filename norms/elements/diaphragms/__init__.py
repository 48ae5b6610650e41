"""A floor or a roof as a deep beam in its own plane, under any norm."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
