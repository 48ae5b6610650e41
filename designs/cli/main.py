"""The `tijeral` command. Each subcommand is a module of `designs.cli.commands`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from designs.cli.commands import print_json
from designs.cli.exit_codes import BAD_INPUT, FAILED
from norms.interface.forms import InputError
from norms.interface.projects import invalid_result
from norms.interface.text import Display

# The name of each subcommand, and of its module.
COMMANDS = {
    "serve": "serve",
    "worker": "worker",
    "backup": "backup",
    "restore": "restore",
    "reset-password": "reset_password",
    "check": "check",
    "report": "report",
    "drawings": "drawings",
    "verify": "verify",
    "example": "example",
    "size": "size",
    "import": "import_schedule",
}


def main(arguments: Sequence[str] | None = None) -> int:
    # A pipe on Windows is not UTF-8, and the output holds Greek letters and the user's names.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except InputError as error:
        display = Display(options.lang or "en")
        for problem in error.problems:
            print(problem.message(display), file=sys.stderr)
        if getattr(options, "json", False):
            print_json(invalid_result(error, display))
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has left, as `head` does; the flush at exit must not complain of it.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tijeral", description="Timber design and its memoria.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        command = import_module(f"designs.cli.commands.{module}")
        subparser = subparsers.add_parser(name, help=command.HELP)
        subparser.set_defaults(run=command.run, lang=None)
        command.add_arguments(subparser)
    return parser
