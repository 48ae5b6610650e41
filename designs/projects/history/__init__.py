"""The log of changes: what each entry stores, and how it is shown."""
