"""A document as a tree of plain blocks, and the writers that turn it into a format."""
