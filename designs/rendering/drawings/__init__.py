"""SVG from results. The screen and the PDF share it, so it needs no stylesheet."""
