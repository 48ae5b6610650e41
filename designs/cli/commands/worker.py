import argparse

HELP = "run jobs: memorias, revisions and sizing"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Adds the command's arguments. It has none."""


def run(options: argparse.Namespace) -> int:
    from designs.cli.database import upgrade, with_database
    from designs.cli.worker import work

    def command() -> int:
        upgrade()
        return work()

    return with_database(command)
