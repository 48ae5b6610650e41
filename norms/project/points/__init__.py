"""Open points: what keeps a project from being signed although no check fails."""
