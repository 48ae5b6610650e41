"""What the memoria says, chapter by chapter."""
