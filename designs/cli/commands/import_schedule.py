import argparse
import sys
from pathlib import Path

from designs.cli.commands import add_encoding, add_language, print_json, read_file
from designs.cli.exit_codes import PASSED
from norms.interface.forms import InputError, Problem, excerpt, validated
from norms.interface.projects import FORMAT, find_norm
from norms.interface.text import N_, Display

HELP = "print the project file for a CSV or XLSX schedule"
_MARKS = {None: "", "point": ".", "comma": ","}
_HOW_TO_MAP = N_(
    'Say what a column holds with --column "{name}=live (kN/m2)", '
    'or leave it out with --column "{name}=ignore".'
)


def _choice(typed: str) -> tuple[str, str]:
    heading, _, meaning = typed.rpartition("=")
    if not heading.strip() or not meaning.strip():
        raise argparse.ArgumentTypeError('write HEADING=MEANING, as in "Q=live (kN/m2)"')
    return heading, meaning


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", type=Path)
    parser.add_argument("--norm", required=True)
    parser.add_argument(
        "--column",
        type=_choice,
        action="append",
        default=[],
        metavar="HEADING=MEANING",
        help='map a column by its heading or letter: "Q=live (kN/m2)", "K=+dead" or "Cost=ignore"',
    )
    parser.add_argument("--tab", default="", help="the sheet of a workbook to read")
    parser.add_argument(
        "--decimal-mark", choices=("point", "comma"), help="settles a number such as 1.500"
    )
    add_encoding(parser)
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    from designs.exchange.schedule.merging import merge
    from designs.exchange.schedule.reading import Options, read_schedule

    mark, named = _MARKS[options.decimal_mark], dict(options.column)
    said = Options(mark, options.encoding, options.tab, named=named)
    schedule = read_schedule(read_file(options.sheet), said)
    norm = find_norm(options.norm)
    outcome = merge(schedule, norm, validated(norm.settings, {}))
    for notice in outcome.notices:
        print(Display(options.lang or "en").text(notice), file=sys.stderr)
    for first in schedule.unsettled[:1]:
        name = first.header if excerpt(first.header) == first.header else ""
        outcome.problems.append(Problem(_HOW_TO_MAP(name=name or first.letter)))
    if outcome.problems:
        raise InputError(outcome.problems)
    name = Display(options.lang or "es").text(N_("Imported schedule"))
    elements = [each.after for each in outcome.merged]
    print_json(
        {"format": FORMAT, "name": name, "norm": norm.key, "settings": {}, "elements": elements}
    )
    return PASSED
