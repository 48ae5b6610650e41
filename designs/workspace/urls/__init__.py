"""The addresses of a project's pages, by topic."""
