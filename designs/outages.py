"""What a person is told when the database or the disk fails."""

import errno

from django.db import InterfaceError, OperationalError
from django.utils.translation import gettext as _

# By the start of SQLite's name for the error, or of PostgreSQL's SQLSTATE.
_FULL = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "53100", "58030")

_LOCKED = ("SQLITE_BUSY", "SQLITE_LOCKED", "55P03", "40")

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def outage(error: BaseException | None) -> str:
    """Gives the cause in the reader's words, or nothing if the fault is the program's own."""
    cause = getattr(error, "__cause__", None)
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
    if code.startswith(_FULL) or (isinstance(error, OSError) and error.errno in _NO_ROOM):
        return _("The server's disk is full, or cannot be written. Tell whoever runs the server.")
    if code.startswith(_LOCKED):
        return _("The database is busy, or another program has locked it.")
    if isinstance(error, OperationalError | InterfaceError) and code != "SQLITE_ERROR":
        return _("The database does not answer. It may be restarting.")
    return ""
