"""The `tijeral` command, with the server, the worker and backups."""
