"""The drawings of a whole house, all made from its solids."""
