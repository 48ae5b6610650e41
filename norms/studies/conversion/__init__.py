"""Carrying an element to another norm."""
