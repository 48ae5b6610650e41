"""Sheets and drawings as HTML and SVG, and the memoria as a document."""
