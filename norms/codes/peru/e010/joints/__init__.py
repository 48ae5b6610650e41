"""Article 10 of E.010: nailed and bolted joints. Also the birdsmouth, which the norm lacks."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
