"""Load cases and their combinations, build-ups, weather, and the forces that links carry."""
