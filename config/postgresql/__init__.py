"""PostgreSQL, which `DATABASE_URL` selects. This package is also its Django backend."""

import secrets
from typing import Any

from django.core.exceptions import ImproperlyConfigured

try:
    import psycopg
    from psycopg.conninfo import conninfo_to_dict
except ImportError:
    raise ImproperlyConfigured(
        "DATABASE_URL needs psycopg. Install Tijeral with its extra: pip install '.[postgresql]'"
    ) from None

# Any number: processes that start together take turns by it.
START_UP_LOCK = 7_413_250


def _parameters(url: str, patience: int) -> dict[str, Any]:
    # The URL holds a password, so no message repeats it.
    refusal = "DATABASE_URL must be like postgresql://USER:PASSWORD@HOST/DATABASE"
    try:
        given = conninfo_to_dict(url) if url.startswith(("postgresql://", "postgres://")) else {}
    except psycopg.Error:
        given = {}
    if not given.get("dbname"):
        raise ImproperlyConfigured(refusal)
    return {"connect_timeout": 5, "options": f"-c lock_timeout={patience}s"} | given


def database_settings(url: str, patience: int) -> dict[str, Any]:
    """Gives Django's settings for a PostgreSQL database.

    `patience` is how many seconds a statement waits for a lock.
    """
    options = _parameters(url, patience)
    named = {"NAME": "dbname", "USER": "user", "PASSWORD": "password", "HOST": "host"}
    return {name: options.pop(key, "") for name, key in named.items()} | {
        "ENGINE": "config.postgresql",
        "PORT": options.pop("port", ""),
        "CONN_MAX_AGE": None,
        "CONN_HEALTH_CHECKS": True,
        "OPTIONS": options,
    }


def shared_secret_key(url: str) -> str:
    """Gives the secret key, which is made by the first process to start, so that all of them accept
    the same sessions.
    """
    try:
        with psycopg.connect(**_parameters(url, patience=0)) as database:
            database.execute("SELECT pg_advisory_xact_lock(%s)", [START_UP_LOCK])
            database.execute("CREATE TABLE IF NOT EXISTS tijeral_secret (key text NOT NULL)")
            if found := database.execute("SELECT key FROM tijeral_secret").fetchone():
                return str(found[0])
            key = secrets.token_urlsafe(50)
            database.execute("INSERT INTO tijeral_secret VALUES (%s)", [key])
            return key
    except psycopg.Error as error:
        raise ImproperlyConfigured(f"Cannot use the database of DATABASE_URL. {error}") from None
