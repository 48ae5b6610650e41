"""Connectors, anchors and the joints of a truss, which are built from a norm's own fasteners."""
