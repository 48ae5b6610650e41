"""Members made of several pieces: what their norms share, and their drawings as plain geometry."""
