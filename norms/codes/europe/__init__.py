"""Europe: timber (EN 1995-1-1) and loads (EN 1990, with Spain's CTE)."""
