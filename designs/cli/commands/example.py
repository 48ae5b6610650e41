import argparse

from designs.cli.commands import add_language
from designs.cli.exit_codes import PASSED
from norms.interface.catalogue import NORMS, example_project, kind_example
from norms.interface.projects import DRAWN, drawn_example, encode, find_kind, find_norm

HELP = "print a project file"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "kind",
        help="a kind of element; building or classroom, which are drawn; or house, of elements",
    )
    parser.add_argument("--norm", required=True, help=", ".join(NORMS))
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    norm, language = find_norm(options.norm), options.lang or "es"
    if options.kind == "house":
        source = example_project(norm, language)
    elif options.kind in DRAWN:
        source = drawn_example(norm, options.kind, language)
    else:
        source = kind_example(norm, find_kind(options.kind, norm), language)
    print(encode(source).decode(), end="")
    return PASSED
