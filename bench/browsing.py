"""The real server in a process of its own, and a signed-in client that times its requests."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPConnection
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from urllib.parse import urlencode

TOKEN = "b" * 32


class Browser:
    """`pages` holds, for each project, the address of each element by its name."""

    def __init__(self, port: int, session: str, pages: list[dict[str, str]]) -> None:
        self.port, self.session, self.pages = port, session, pages
        self._connection = HTTPConnection("127.0.0.1", port)
        self._headers = {
            "Cookie": f"sessionid={session}; csrftoken={TOKEN}",
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def ask(self, path: str, fields: dict[str, str] | None = None) -> tuple[float, str]:
        seconds, content = self.fetch(path, fields)
        return seconds, content.decode(errors="replace")

    def fetch(self, path: str, fields: dict[str, str] | None = None) -> tuple[float, bytes]:
        body = urlencode(fields).encode() if fields else None
        start = perf_counter()
        self._connection.request("POST" if body else "GET", path, body, self._headers)
        response = self._connection.getresponse()
        content = response.read()
        seconds = perf_counter() - start
        if response.status != 200:
            raise RuntimeError(f"{path} answered {response.status}")
        return seconds, content


@contextmanager
def browsing(projects: Sequence[dict[str, Any]]) -> Iterator[Browser]:
    with TemporaryDirectory() as folder:
        command, environment = [sys.executable, "-m", "bench.site"], {"TIJERAL_DATA": folder}
        pipe = subprocess.PIPE
        with subprocess.Popen(
            command, env=os.environ | environment, stdin=pipe, stdout=pipe, text=True
        ) as server:
            try:
                assert server.stdin
                assert server.stdout
                with server.stdin:
                    json.dump(projects, server.stdin)
                session, pages = json.loads(server.stdout.readline())
                port = re.findall(r":([0-9]+)/", server.stdout.readline())[0]
                yield Browser(int(port), session, pages)
            finally:
                server.terminate()
