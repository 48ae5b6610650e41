"""Chile's NCh 1198, timber: the 1989 edition by INFOR's manual 13, and the 2024 edition."""

from norms.sheet.tables import readings_beside

READINGS = readings_beside(__file__)
