"""Backups: every table of every app, in a form that either database can take."""
