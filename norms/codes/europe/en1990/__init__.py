"""Eurocode 0: combinations of actions, with the recommended or the Spanish values."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
