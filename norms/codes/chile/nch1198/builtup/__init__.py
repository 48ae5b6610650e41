"""Built-up beams and columns, by INFOR 3.2.3 to 3.2.5 and 3.3.3, under both editions."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
