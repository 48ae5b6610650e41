"""The building under wind and earthquake, and its shear walls: what every norm does alike."""
