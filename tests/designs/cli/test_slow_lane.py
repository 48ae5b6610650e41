"""Which requests leave the server's own process, and which are dropped while they wait."""

import time
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from threading import Event

import pytest

from designs.cli import slow_lane
from designs.cli.slow_lane import SlowLane

EDIT = "/projects/1/elements/2/edit/"


class Response(list):
    def close(self):
        pass


def application(environ, start_response):
    end = time.thread_time() + (0.02 if b"slow" in environ["wsgi.input"].read() else 0)
    while time.thread_time() < end:
        pass
    start_response("200 OK", [])
    return Response([b"here"])


@pytest.fixture
def lane(monkeypatch):
    """Its processes answer once `lane.go` is set."""
    monkeypatch.setattr(slow_lane, "_SLOW", 0.01)
    monkeypatch.setattr(slow_lane, "_PROCESSES", 1)
    made = SlowLane(application, [])
    made.go, made.entered = Event(), Event()

    def elsewhere(environ, body):
        made.entered.set()
        assert made.go.wait(20)
        return slow_lane._answer(application, environ, body)._replace(body=b"elsewhere")

    made._in_a_process = elsewhere
    return made


def ask(lane, path, body=b"", **more):
    environ = {"PATH_INFO": path, "wsgi.input": BytesIO(body)} | more
    return b"".join(lane(environ, lambda *head: None))


def test_what_was_slow_goes_elsewhere_until_it_is_quick(lane):
    lane.go.set()
    assert ask(lane, EDIT, b"slow") == b"here"
    assert ask(lane, "/projects/1/elements/3/edit/", b"x") == b"here"
    assert ask(lane, "/projects/1/elements/2/steps/") == b"elsewhere"
    assert [ask(lane, EDIT, b"quick") for _ in "12"] == [b"elsewhere", b"here"]


def test_only_what_nobody_wants_is_dropped(lane):
    ask(lane, EDIT, b"slow")
    gone = {"waitress.client_disconnected": lambda: True}
    with ThreadPoolExecutor(6) as pool:
        running = pool.submit(ask, lane, EDIT, b"_tab=a&slow")
        assert lane.entered.wait(20)
        assert ask(lane, "/projects/1/elements/2/steps/", **gone) == b""
        closed_tab = pool.submit(ask, lane, EDIT, b"_tab=b&slow", **gone)
        superseded = pool.submit(ask, lane, EDIT, b"_tab=c&slow")
        while len(lane._latest) < 3:
            time.sleep(0.01)
        latest = pool.submit(ask, lane, EDIT, b"_tab=c&slow")
        assert superseded.result(20) == b""
        lane.go.set()
        assert {each.result(20) for each in (running, closed_tab, latest)} == {b"elsewhere"}
