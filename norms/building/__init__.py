"""The drawn house: from its plan to its framing, its forces and its elements."""
