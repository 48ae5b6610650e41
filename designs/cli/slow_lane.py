"""Answers slow requests in other processes, at low priority, so that they hold up nobody.

Python runs one thread at a time, so in the server's own process a heavy element would slow every
other request. All state lives in the database, and any process can answer.
"""

import logging
import os
import re
import signal
import sys
from collections import OrderedDict
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from io import BytesIO
from multiprocessing import get_context, parent_process
from threading import Lock, Semaphore, Thread
from time import thread_time
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

log = logging.getLogger("tijeral")

_SLOW, _SLOW_PAGE = 0.15, 1.5  # seconds of CPU
_LARGE = 60_000  # bytes of a form, which is then slow to read
_PROCESSES = min(max((os.cpu_count() or 1) - 1, 2), 4)
MOST_WAITING = 12  # requests, each of which holds one of the server's threads
_REMEMBERED = 2000
_LOOK = 0.05  # seconds between looks at whether a waiting request is still wanted
_OF_AN_ELEMENT = re.compile(r"/projects/\d+/elements/\d+/")
_TAB = re.compile(rb"(?:^|&)_tab=([^&]+)")


class _Answer(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: bytes
    seconds: float = 0.0  # of CPU
    is_typical: bool = False  # it was answered, and no module had to be loaded for it


_UNWANTED = _Answer("204 No Content", [], b"")
# A form keeps its text on this answer, and tries again.
_BUSY = _Answer("503 Service Unavailable", [("Retry-After", "2")], b"")


def _answer(application: WSGIApplication, environ: WSGIEnvironment, body: bytes) -> _Answer:
    started: list[Any] = []
    start, modules = thread_time(), len(sys.modules)
    given = environ | {"wsgi.input": BytesIO(body), "wsgi.errors": sys.stderr}
    response: Any = application(given, lambda *head: started.extend(head))  # type: ignore[arg-type]
    try:
        content = b"".join(response)
    finally:
        response.close()
    seconds, is_typical = thread_time() - start, len(sys.modules) == modules
    return _Answer(started[0], started[1], content, seconds, is_typical)


class SlowLane:
    """Wraps a WSGI application. A request about an element is slow if the last like it was."""

    def __init__(self, application: WSGIApplication, hosts: list[str]) -> None:
        self._application, self._hosts = application, hosts
        self._lock, self._places = Lock(), Semaphore(_PROCESSES)
        self._pool: ProcessPoolExecutor | None = None
        self._slow: OrderedDict[str, None] = OrderedDict()
        self._latest: dict[tuple[str, bytes], object] = {}  # by address and tab

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if not (element := _OF_AN_ELEMENT.match(path)):
            return self._application(environ, start_response)
        body = environ["wsgi.input"].read()
        # What is slow to edit is slow to search and to explain too.
        if len(body) > _LARGE or path in self._slow or f"{element[0]}edit/" in self._slow:
            answer = self._elsewhere(environ, body)
        else:
            answer = _answer(self._application, environ, body)
        if answer.is_typical:
            self._remember(path, answer.seconds > _SLOW)
        # The first change to an element is judged by its page, which also draws the schedule.
        if path == element[0] and answer.seconds > _SLOW_PAGE:
            self._remember(f"{path}edit/", True)
        start_response(answer.status, answer.headers)
        return [answer.body]

    def _remember(self, path: str, is_slow: bool) -> None:
        with self._lock:
            self._slow.pop(path, None)
            if is_slow:
                self._slow[path] = None
            if len(self._slow) > _REMEMBERED:
                self._slow.popitem(last=False)

    def _elsewhere(self, environ: WSGIEnvironment, body: bytes) -> _Answer:
        """While it waits for a process, it is dropped if nobody wants it any longer.

        A form is sent whole, so a tab's later change holds its earlier ones.
        """
        tab, mine = _TAB.search(body), object()
        key = environ["PATH_INFO"], tab[1] if tab else os.urandom(8)
        has_left = environ.get("waitress.client_disconnected", bool)
        with self._lock:
            if key not in self._latest and len(self._latest) >= MOST_WAITING:
                return _BUSY
            self._latest[key] = mine
        try:
            while not self._places.acquire(timeout=_LOOK):
                if self._latest.get(key) is not mine or (not body and has_left()):
                    return _UNWANTED
            try:
                return self._in_a_process(environ, body)
            finally:
                self._places.release()
        finally:
            with self._lock:
                if self._latest.get(key) is mine:
                    del self._latest[key]

    def _in_a_process(self, environ: WSGIEnvironment, body: bytes) -> _Answer:
        plain = {
            key: value for key, value in environ.items() if isinstance(value, str | int | tuple)
        }
        with self._lock:
            pool = self._pool = self._pool or ProcessPoolExecutor(
                _PROCESSES, get_context("spawn"), _start, (self._hosts,)
            )
        try:
            return pool.submit(_answer_here, plain, body).result()
        except BrokenProcessPool:
            log.warning("A process for slow requests died at %s", environ["PATH_INFO"])
            with self._lock:
                self._pool = None if self._pool is pool else self._pool
            return _BUSY


def _start(hosts: list[str]) -> None:
    if sys.platform != "win32":
        os.nice(15)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_leave_with_the_server, daemon=True).start()
    from django.conf import settings

    import config.wsgi  # noqa: F401 - it sets Django up

    settings.ALLOWED_HOSTS = hosts


def _leave_with_the_server() -> None:
    if server := parent_process():
        server.join()
        os._exit(0)


def _answer_here(environ: WSGIEnvironment, body: bytes) -> _Answer:
    from config.wsgi import application

    return _answer(application, environ, body)
