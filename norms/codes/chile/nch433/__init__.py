"""Chile's NCh 433, seismic design of buildings: the static method."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
