"""A whole project: its file, its load path, its open points and its result."""
