"""The manual's braces (3.2.6, 3.3.6, 5.4) and horizontal diaphragms (5.3)."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
