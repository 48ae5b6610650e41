"""The input models of members, and the loads that they take."""
