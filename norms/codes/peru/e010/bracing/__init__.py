"""Braces, and the bracing of trusses (9.4)."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
