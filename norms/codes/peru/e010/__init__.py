"""Peru's E.010, timber (2006, with the species list of 2014)."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
