"""What every form relies on to save: taking turns, drafts, and guards against a stale page."""
