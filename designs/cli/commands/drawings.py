import argparse
import sys
from datetime import date
from pathlib import Path

from designs.cli.commands import add_encoding, add_language, read_project_file, write_file
from designs.cli.exit_codes import BAD_INPUT, PASSED
from norms.interface.forms import InputError, Problem
from norms.interface.text import N_

HELP = "write the plans as PDF or DXF, or the model as IFC"
_DOCUMENTS = {"pdf": "plans", "dxf": "dxf", "ifc": "ifc"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT.pdf|OUT.dxf|OUT.ifc"
    )
    add_encoding(parser)
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    suffix = options.output.suffix.lower().lstrip(".")
    if suffix not in _DOCUMENTS:
        raise InputError([Problem(N_("the name of the output must end in .pdf, .dxf or .ifc"))])
    project = read_project_file(options.file, options.encoding)

    from config.standalone import set_up_for_reports

    set_up_for_reports()
    from designs.rendering.formats import FORMATS
    from designs.rendering.memoria.contents import Memoria
    from designs.rendering.pdf import PdfUnavailable

    try:
        content = FORMATS[_DOCUMENTS[suffix]].write(
            Memoria(project, "permit", options.lang, date.today())
        )
    except PdfUnavailable as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    write_file(options.output, content)
    return PASSED
