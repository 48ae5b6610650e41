"""Project files made from each norm's presets."""
