"""Thin views. Each one that names a project starts with a helper of `access`."""
