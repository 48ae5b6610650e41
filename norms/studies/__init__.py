"""Work that checks a project many times or sums it up: sizing, take-off, conversion."""
