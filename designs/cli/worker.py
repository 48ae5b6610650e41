"""The process that runs jobs, and the thread with which a server keeps one of its own."""

import gc
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from math import inf
from threading import Thread

from django.db import Error, connection

from designs.cli.database import with_database
from designs.cli.exit_codes import PASSED

log = logging.getLogger("tijeral.jobs")

_POLL = 0.2  # seconds between looks at the queue
_AFTER_A_FAULT = 2
# A server's own worker leaves when idle, which gives back the memory of a long memoria.
_IDLE = 300


def _has_work() -> bool:
    from django_tasks_db.models import DBTaskResult

    from designs.jobs.queue import revive

    revive(as_worker=True)
    return bool(DBTaskResult.objects.ready().exists())


def _wait_out(error: Exception) -> None:
    log.warning("Jobs wait for the database: %s", " ".join(str(error).split()))
    connection.close()
    time.sleep(_AFTER_A_FAULT)


def work(idle: float = inf) -> int:
    """Runs jobs one at a time, until none has come for `idle` seconds."""
    from django_tasks_db.management.commands.db_worker import Worker

    worker = Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name="default",
        worker_id=f"{socket.gethostname()[:50]} {os.getpid()}",
        batch=True,
        max_tasks=1,
        interval=0,
        startup_delay=False,
    )
    # The queue would take a KeyboardInterrupt for the job's own failure, and go on to the next.
    # A job writes its result in one transaction, so it can be left at any point and done again.
    signal.signal(signal.SIGINT, lambda _signal, _frame: os._exit(PASSED))
    log.info("A worker is ready")
    last = time.monotonic()
    while time.monotonic() - last < idle:
        try:
            if _has_work():
                worker.run()
                gc.collect()
                last = time.monotonic()
            else:
                time.sleep(_POLL)
        except Error as error:
            _wait_out(error)
    return PASSED


def keep_a_worker() -> None:
    """Starts a worker whenever a job waits and this server has none. It never returns."""
    while True:
        try:
            if _has_work():
                # -P keeps the current folder, which may hold another `config`, off the path.
                command = [sys.executable, "-P", "-m", "designs.cli.worker"]
                with subprocess.Popen(command, stdin=subprocess.PIPE) as worker:  # noqa: S603
                    if code := worker.wait():
                        log.warning("The worker %d died with code %d", worker.pid, code)
                        time.sleep(_AFTER_A_FAULT)
            time.sleep(_POLL)
        except (Error, OSError) as error:
            _wait_out(error)


def _leave_with_the_server() -> None:
    """However the server ends, and on any system, its end of the pipe closes."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _work_for_a_server() -> int:
    # On Windows, loading NumPy can block while another thread reads standard input.
    import numpy  # noqa: F401

    Thread(target=_leave_with_the_server, daemon=True).start()
    return work(_IDLE)


if __name__ == "__main__":
    sys.exit(with_database(_work_for_a_server))
