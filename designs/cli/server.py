"""`tijeral serve`: migrate, then serve with Waitress, which also runs on Windows."""

import gc
import socket
import sys
from contextlib import ExitStack, suppress
from threading import Thread

from django.conf import settings
from django.db import connection
from waitress import create_server
from waitress.adjustments import Adjustments

from designs.cli.database import place, upgrade, with_database
from designs.cli.slow_lane import MOST_WAITING, SlowLane
from designs.cli.worker import keep_a_worker
from norms.interface.projects import MOST_BYTES

_EVERY_ADDRESS = ("0.0.0.0", "::")  # noqa: S104 - only compared


def serve(host: str, port: int, with_worker: bool = True) -> int:
    return with_database(lambda: _serve(host, port, with_worker))


def bound_sockets(host: str, port: int) -> list[socket.socket]:
    """Gives one for each address of the host.

    Waitress would bind with SO_REUSEADDR, which on Windows takes a port that is in use. Two servers
    would then share it, and either could get a request.
    """
    sockets = []
    with ExitStack() as opened:
        for family, kind, protocol, address in Adjustments(host=host, port=port).listen:
            listener = opened.enter_context(socket.socket(family, kind, protocol))
            if sys.platform == "win32":
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
            else:
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            if family == socket.AF_INET6:
                listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
            listener.bind(address)
            sockets.append(listener)
        opened.pop_all()
    return sockets


def _serve(host: str, port: int, with_worker: bool) -> int:
    from config.wsgi import application

    upgrade()
    try:
        sockets = bound_sockets(host, port)
        server = create_server(
            SlowLane(application, settings.ALLOWED_HOSTS),
            sockets=sockets,
            threads=8 + MOST_WAITING,
            channel_request_lookahead=1,  # which tells when a client has left
            # Room above the limit, so that a file just past it gets the product's own message.
            max_request_body_size=4 * MOST_BYTES,
            # The first-account page must see that a request came through a proxy.
            clear_untrusted_proxy_headers=False,
        )
    except (OSError, ValueError) as error:
        print(f"Cannot listen on {host}:{port}; try another --port. {error}", file=sys.stderr)
        return 2

    name = socket.gethostname() if host in _EVERY_ADDRESS else host
    name = f"[{name}]" if ":" in name else name
    settings.ALLOWED_HOSTS.append(name)
    _announce(f"http://{name}:{sockets[0].getsockname()[1]}")
    connection.close()
    if with_worker:
        Thread(target=keep_a_worker, daemon=True).start()
    # What start-up loaded lives for good, and scanning it again would stall a keystroke.
    gc.freeze()
    with suppress(KeyboardInterrupt):
        server.run()
    return 0


def _announce(address: str) -> None:
    from designs.accounts.first_account import is_open, token

    print(f"Tijeral is at {address}/ and keeps its data in {place()}")
    if is_open():
        site = settings.PUBLIC_URL or address
        print(f"Create the first account at {site}/first-account/?token={token()}")
    sys.stdout.flush()
