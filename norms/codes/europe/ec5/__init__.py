"""Eurocode 5, EN 1995-1-1:2004 with A1."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
