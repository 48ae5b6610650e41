"""Connections to NCh 1198, by chapter 6 and Annex A of INFOR's manual 13, under both editions."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
