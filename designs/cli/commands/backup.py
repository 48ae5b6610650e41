import argparse
import signal
import sys
from pathlib import Path

HELP = "copy all the data to one file, also while Tijeral runs"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="the ZIP to write")


def run(options: argparse.Namespace) -> int:
    from designs.cli.backup.actions import back_up
    from designs.cli.database import with_database

    # A timer or a shutdown ends it so. Leaving by an exception removes the unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    return with_database(lambda: back_up(options.file))
