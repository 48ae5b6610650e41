"""What whoever runs the server meets: proxies, disks, ports and signals."""

import errno
import os
import re
import signal
import socket
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from types import SimpleNamespace
from unittest.mock import MagicMock, Mock

import pytest
from django.db import connection
from django.test import Client

from designs.accounts.lockout import address
from designs.cli import server, whole_file
from designs.rendering.pdf import _what_to_install
from tools.reference import ROOT


@pytest.mark.parametrize(
    ("forwarded", "client"),
    [
        ("192.0.2.1:51234", "192.0.2.1"),
        ("192.0.2.9, 192.0.2.1:443", "192.0.2.1"),
        ("[2001:db8::1]:51234", "2001:db8::1"),
        ("[2001:db8::1]", "2001:db8::1"),
        ("2001:db8::1:80", "2001:db8::1:80"),
        ("fe80::1%eth0", "fe80::1"),
        ("unknown", "127.0.0.1"),
    ],
)
def test_the_address_that_a_proxy_forwards(rf, settings, forwarded, client):
    settings.BEHIND_HTTPS = True
    assert address(rf.get("/", HTTP_X_FORWARDED_FOR=forwarded)) == client


def test_a_forwarded_port_locks_out_only_that_address(django_user_model, settings):
    settings.BEHIND_HTTPS = True
    django_user_model.objects.create_superuser("a@example.com", "A", "dry-timber-22")

    def sign_in(password, origin):
        typed = {"username": "a@example.com", "password": password}
        return Client().post("/sign-in/", typed, HTTP_X_FORWARDED_FOR=origin).status_code

    assert [sign_in("wrong", f"192.0.2.1:{port}") for port in range(5000, 5005)][-1] == 429
    assert sign_in("dry-timber-22", "192.0.2.2:5000") == 302


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL's disk is elsewhere")
@pytest.mark.parametrize(
    ("name", "mock"),
    [
        ("shutil.disk_usage", Mock(return_value=SimpleNamespace(free=4096))),
        ("designs.faults.TemporaryFile", Mock(side_effect=OSError(errno.EDQUOT, "quota"))),
    ],
)
def test_health_tells_of_a_full_disk(db, client, monkeypatch, name, mock):
    assert client.get("/health/").json()["status"] == "ok"
    monkeypatch.setattr(name, mock)
    answer = client.get("/health/")
    assert (answer.status_code, answer.json()["status"]) == (503, "disk_full")


def test_a_port_in_use_is_refused():
    [first] = server.bound_sockets("127.0.0.1", 0)
    with first:
        first.listen()
        with pytest.raises(OSError, match="in use"):
            server.bound_sockets(*first.getsockname())


def test_on_windows_the_port_is_taken_exclusively_before_it_is_bound(monkeypatch):
    windows = MagicMock(SOL_SOCKET=socket.SOL_SOCKET)
    monkeypatch.setattr(server, "socket", windows)
    monkeypatch.setattr(server, "sys", SimpleNamespace(platform="win32"))
    [listener] = server.bound_sockets("127.0.0.1", 8000)
    assert [(name, given) for name, given, _ in listener.method_calls] == [
        ("setsockopt", (socket.SOL_SOCKET, windows.SO_EXCLUSIVEADDRUSE, 1)),
        ("bind", (("127.0.0.1", 8000),)),
    ]


def test_the_windows_steps_name_the_folder_where_weasyprint_looks(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    for steps in (_what_to_install(), (ROOT / "docs" / "running.md").read_text("utf-8")):
        assert "mingw-w64-ucrt-x86_64-pango" in steps
        assert "ucrt64\\bin" in steps


def test_every_library_that_the_product_imports_is_pinned():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = project["dependencies"] + project["optional-dependencies"]["postgresql"]
    pinned = {pin.split("==")[0].split("[")[0].lower() for pin in pins if "==" in pin}
    pinned.add("pydantic-core")  # which pydantic pins
    statement = re.compile(r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?: as \w+)?$)", re.M)
    own = {"config", "designs", "norms"}
    libraries = {
        first or second
        for folder in own
        for path in (ROOT / folder).rglob("*.py")
        for first, second in statement.findall(path.read_text("utf-8"))
    } - own
    assert {"asn1crypto", "charset_normalizer"} <= libraries
    owners = packages_distributions()
    for library in libraries - sys.stdlib_module_names:
        assert pinned & {name.lower().replace("_", "-") for name in owners[library]}, library


KILLED = """
import os, pathlib, signal, sys
from designs.cli.whole_file import whole_file
with whole_file(pathlib.Path(sys.argv[1])) as file:
    file.write(bytes(100_000))
    os.kill(os.getpid(), signal.SIGKILL)
"""


def test_a_killed_backup_leaves_the_last_one_and_nothing_else(tmp_path):
    if (handle := whole_file._nameless(tmp_path)) is None:
        pytest.skip("this disk has no nameless files")
    os.close(handle)
    backup = tmp_path / "firm.zip"
    with whole_file.whole_file(backup) as file:
        file.write(b"the last one")
    ran = subprocess.run([sys.executable, "-c", KILLED, backup], cwd=ROOT)
    assert ran.returncode == -signal.SIGKILL
    assert (list(tmp_path.iterdir()), backup.read_bytes()) == ([backup], b"the last one")


def test_elsewhere_the_next_backup_removes_what_a_killed_one_left(tmp_path, monkeypatch):
    monkeypatch.setattr(whole_file, "_nameless", lambda folder: None)
    for name in ("tijeral-0123abcd.part", "firm.zipk3j2h1g0.part", "download.zip.part"):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (0, 0))
    (tmp_path / "tijeral-4567cdef.part").touch()  # which another backup is writing
    with whole_file.whole_file(tmp_path / "firm.zip") as file:
        file.write(b"whole")
    left = {path.name for path in tmp_path.iterdir()}
    assert left == {"firm.zip", "download.zip.part", "tijeral-4567cdef.part"}
    assert (tmp_path / "firm.zip").stat().st_mode & 0o077 == 0
