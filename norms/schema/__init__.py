"""Fields, validation and problems: what makes a model a form."""
