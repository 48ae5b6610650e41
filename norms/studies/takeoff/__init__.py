"""What a project is built of: timber by species and section, how to cut it, and fasteners."""
