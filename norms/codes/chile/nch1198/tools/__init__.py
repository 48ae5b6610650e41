"""Tools from chapter 2 of INFOR's manual: the material, and grouping a species."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
