"""A private PostgreSQL in a temporary folder, which listens only on a socket there.

`python -m tests.postgres` runs on it the tests whose outcome may depend on the database.
"""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

MISSING = "PostgreSQL is not installed (on Debian: apt-get install postgresql)"
# `make test` runs these, and every other test, on SQLite too.
DATABASE_TESTS = [
    "tests/designs/projects/test_stored_json.py",
    "tests/designs/jobs/test_jobs.py",
    "tests/designs/projects/test_conflicts.py",
    "tests/designs/projects/test_history.py",
    "tests/designs/accounts/test_invitations.py",
]


def programs():
    """The folder of the server's programs, or None."""
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    folder = next((Path(path).resolve().parent for path in found if path), None)
    if folder is None and os.environ.get("TIJERAL_TEST_NEEDS_POSTGRESQL"):
        raise RuntimeError(MISSING)
    return folder


class Cluster:
    def __init__(self, folder):
        self.folder, self.numbers = folder, count()
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(folder, self.user)
        self.run("initdb", "--no-sync", "-U", "tijeral", "-A", "trust", "-E", "UTF8", "--no-locale")

    def run(self, program, *arguments):
        place = {"PGDATA": f"{self.folder}/data", "PGHOST": self.folder, "PGUSER": "tijeral"}
        subprocess.run(
            [programs() / program, *arguments],
            env=place | {"PATH": os.environ["PATH"]},
            user=self.user,
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            check=True,
        )

    def start(self):
        options = f"-k {self.folder} -c listen_addresses= -c fsync=off"
        self.run("pg_ctl", "start", "-o", options, "-l", f"{self.folder}/log")

    def stop(self):
        self.run("pg_ctl", "stop", "-m", "fast")

    def new_database(self):
        """Gives its URL."""
        name = f"firm{next(self.numbers)}"
        self.run("createdb", name)
        return f"postgresql://tijeral@/{name}?host={self.folder}&port=5432"


@contextmanager
def running():
    with TemporaryDirectory(prefix="tijeral-pg-") as folder:
        cluster = Cluster(folder)
        cluster.start()
        try:
            yield cluster
        finally:
            cluster.stop()


def main(arguments):
    if not programs():
        print(f"SKIPPED on PostgreSQL, and run only on SQLite: {' '.join(DATABASE_TESTS)}")
        print(MISSING)
        return 0
    print("The database tests, on PostgreSQL:", flush=True)
    with running() as cluster:
        environment = os.environ | {"TIJERAL_TEST_DATABASE_URL": cluster.new_database()}
        command = [sys.executable, "-m", "pytest", "-q", *(arguments or DATABASE_TESTS)]
        return subprocess.run(command, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
