import argparse
from pathlib import Path

from designs.cli.commands import add_encoding, add_language, print_json, read_project_file
from designs.cli.exit_codes import FAILED, PASSED
from designs.cli.result_table import summary_lines
from norms.interface.projects import result_of

HELP = "check a project file"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--strict", action="store_true", help="also exit 1 while an open point is not accepted"
    )
    add_encoding(parser)
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    project = read_project_file(options.file, options.encoding)
    display = project.display(options.lang or "en")
    result = result_of(project, display)
    if options.json:
        print_json(result)
    else:
        print(*summary_lines(result, display), sep="\n")
    is_open = options.strict and any(not point["accepted"] for point in result["open_points"])
    return PASSED if result["status"] == "pass" and not is_open else FAILED
