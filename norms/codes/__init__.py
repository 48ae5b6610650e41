"""What a norm is, the registry of norms, and a package for each country."""
