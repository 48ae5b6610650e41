"""Connections, to scale."""
