"""Chile's NCh 3171:2017, combinations of loads."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
