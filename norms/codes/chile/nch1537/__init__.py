"""Chile's NCh 1537:2009, live loads."""
