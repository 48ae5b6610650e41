"""The catalogue of bought connectors."""

from norms.elements.hardware.catalogue import COLUMNS, MOST_ROWS, parts_in, starting_parts
from norms.elements.hardware.connector_inputs import DIRECTIONS, Bought

__all__ = ["COLUMNS", "DIRECTIONS", "MOST_ROWS", "Bought", "parts_in", "starting_parts"]
