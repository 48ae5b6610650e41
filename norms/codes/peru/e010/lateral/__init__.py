"""Article 8 of E.010: shear walls, and the building under wind and earthquake."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
