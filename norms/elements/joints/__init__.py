"""The course of a connection's check, which every norm fills with its clauses."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
