"""Plans and elevations of shear walls."""
