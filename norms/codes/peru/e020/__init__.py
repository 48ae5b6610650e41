"""Peru's E.020, loads (2006)."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
