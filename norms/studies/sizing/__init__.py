"""Searches among stock sections, spans and spacings. Every answer is a full check that passed."""
