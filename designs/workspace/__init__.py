"""The pages of a project, and the work that only they ask for."""
