"""Configuration: settings, URLs, WSGI, and the backends for databases and mail."""
