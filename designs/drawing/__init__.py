"""The plan editor: the pages in which a house is drawn."""
