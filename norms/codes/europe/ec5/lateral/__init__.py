"""Walls of a given racking resistance, under given storey forces and EN 1990's combinations."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
