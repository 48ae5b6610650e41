import argparse

HELP = "migrate and serve the web application"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000)
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--no-worker", action="store_true", help="leave jobs to `tijeral worker`")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("must be a number from 0 to 65535")
    return int(text)


def run(options: argparse.Namespace) -> int:
    from designs.cli.server import serve

    return serve(options.host, options.port, with_worker=not options.no_worker)
