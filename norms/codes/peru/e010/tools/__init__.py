"""Tools from E.010: grouping a species, and the tables on fire."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
