import argparse
from pathlib import Path

from designs.cli.commands import add_language, read_file
from designs.cli.exit_codes import FAILED, PASSED
from norms.interface.text import N_, Display

HELP = "say who signed a PDF, and whether it is intact"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE.pdf")
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    from designs.signatures import MOST_PDF_BYTES
    from designs.signatures.configuration import trust_roots
    from designs.signatures.verifying import verify

    found = verify(read_file(options.file, MOST_PDF_BYTES), trust_roots())
    say = Display(options.lang or "en").text
    if found.fault:
        print(say(N_("FAILED.")), say(found.fault))
        for signer in found.signers:
            print(say(N_("It bears a signature in the name of {name}.")(name=signer.name)))
        return FAILED
    print(say(N_("Signed and intact: nothing but signatures was added since the first one.")))
    for signer in found.signers:
        print(say(N_("Signed by {name}")(name=signer.name)))
        for line in (say(signer.time), say(signer.identity), f"SHA-256 {signer.fingerprint}"):
            print(f"  {line}")
        if signer.warning:
            print(f"  {say(signer.warning)}")
    return PASSED
