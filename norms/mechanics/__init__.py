"""Sections, closed formulas and solvers. No clause lives here."""
