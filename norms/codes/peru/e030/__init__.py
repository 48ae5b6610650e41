"""Peru's E.030, earthquake-resistant design (RM 183-2026-VIVIENDA): the static method."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
