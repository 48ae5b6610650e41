"""The order of each check of a member, into which a norm puts its own ratios."""
