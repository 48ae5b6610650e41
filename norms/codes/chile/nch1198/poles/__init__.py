"""The manual's chapter 4 and 5.1.6: round poles, alone, set in the ground, or in a frame."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
