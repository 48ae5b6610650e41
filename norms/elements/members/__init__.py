"""Beams, columns, ties, decking and braces: their forces, their inputs and their checks."""
