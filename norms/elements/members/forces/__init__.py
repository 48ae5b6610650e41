"""The forces in a member, from its loads, with the steps that find them."""
