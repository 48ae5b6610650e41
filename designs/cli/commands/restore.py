import argparse
from pathlib import Path

HELP = "put a backup's data in the database, also while Tijeral runs"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a ZIP that `tijeral backup` wrote")
    parser.add_argument("--replace", action="store_true", help="even if the database has data")


def run(options: argparse.Namespace) -> int:
    from designs.cli.backup.actions import restore
    from designs.cli.database import with_database

    return with_database(lambda: restore(options.file, options.replace))
