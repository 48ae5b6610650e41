"""The ways in which a stored project is changed: forms, drafts, conflicts and undo."""
