"""The exit codes of every command."""

PASSED, FAILED, BAD_INPUT = 0, 1, 2
