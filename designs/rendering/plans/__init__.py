"""The plan set: titled sheets to a true scale."""
