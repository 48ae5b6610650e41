"""Writing a file that is whole or absent, however the process ends."""

import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from glob import escape
from pathlib import Path
from typing import BinaryIO

_ABANDONED = 3600  # seconds in which nothing was written


def remove_abandoned(drafts: Iterable[Path]) -> None:
    """Removes what a killed process left. What another is still writing is recent, and stays."""
    for draft in drafts:
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED:
                shutil.rmtree(draft) if draft.is_dir() else draft.unlink()


def _nameless(folder: Path) -> int | None:
    """A file that vanishes with its process. Only Linux has them, and not on every disk."""
    if "O_TMPFILE" in vars(os) and Path("/proc/self/fd").is_dir():
        with suppress(OSError):
            return os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o600)
    return None


def _give_name(handle: int, path: Path) -> None:
    handles = os.open("/proc/self/fd", os.O_RDONLY)
    try:
        os.link(str(handle), path, src_dir_fd=handles, follow_symlinks=True)
    finally:
        os.close(handles)


def _named(path: Path) -> BinaryIO:
    path.touch(mode=0o600, exist_ok=False)
    return path.open("wb")


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Writes a file whole or not at all.

    What the block writes takes the place of `path` at the end. Only its owner may read it.
    """
    folder = path.parent
    remove_abandoned(folder.glob("tijeral-????????.part"))
    remove_abandoned(folder.glob(f"{escape(path.name)}????????.part"))  # as 0.1.0 named them
    draft, handle = folder / f"tijeral-{secrets.token_hex(4)}.part", _nameless(folder)
    try:
        with _named(draft) if handle is None else os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
            if handle is not None:
                _give_name(handle, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
