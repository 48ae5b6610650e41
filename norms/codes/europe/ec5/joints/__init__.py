"""Section 8 of Eurocode 5: nails, bolts and dowels. Also the birdsmouth."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
