"""Chile: timber (NCh 1198), loads (NCh 1537, NCh 3171) and earthquake (NCh 433)."""
