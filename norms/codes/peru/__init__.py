"""Peru: timber (E.010), loads (E.020) and earthquake (E.030)."""
