"""Lets whoever starts a search stop it between two of its checks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[], None]] = ContextVar("watcher", default=lambda: None)


@contextmanager
def watched_by(watcher: Callable[[], None]) -> Iterator[None]:
    """Lets a watcher end long searches.

    `watcher` is called before each trial of a search, and ends the search by raising.
    """
    before = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(before)


def before_a_trial() -> None:
    _watcher.get()()
