"""Pad and strip footings of plain concrete: their loads, their soil and their size."""
