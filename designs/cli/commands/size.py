import argparse
import sys
from pathlib import Path

from designs.cli.commands import add_encoding, add_language, print_json, read_project_file
from designs.cli.exit_codes import FAILED, PASSED
from norms.interface.forms import DEPTH_LIMIT
from norms.interface.projects import located
from norms.interface.text import N_

HELP = "print a project file with the lightest stock section that passes in each member"
_UNSIZED = {
    "none": N_("{name}: no stock section passes, so it is left as it was"),
    "locked": N_("{name}: its section is locked, and fails"),
    "unsized": N_("{name}: it fails, and has no section that a stock one could replace"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("--max-depth", metavar="LENGTH", help='the deepest section, as "24 cm"')
    add_encoding(parser)
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    from norms.interface.studies import size_project, sized_source

    with located("--max-depth"):
        given = options.max_depth
        deepest = None if given is None else DEPTH_LIMIT.read(given, None)
    project = read_project_file(options.file, options.encoding)
    sized = size_project(project, deepest)
    print_json(sized_source(project, sized))
    display = project.display(options.lang or "en")
    unsized = [each for each in sized if each.outcome == "none" or not each.passes]
    for each in unsized:
        print(display.text(_UNSIZED[each.outcome](name=each.name)), file=sys.stderr)
    return FAILED if unsized else PASSED
