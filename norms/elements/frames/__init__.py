"""Plane frames and trusses under any norm, which gives its clauses through `design`."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
