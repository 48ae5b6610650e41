"""The manual's 5.3: sheathed walls, and the building under wind and earthquake."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
