"""Signing and verifying PDF bytes with pyHanko. Nothing here needs Django or a database."""

import logging
import warnings

from norms.interface.forms import InputError, Problem
from norms.interface.text import N_, Text

MOST_KEY_BYTES = 256 * 1024  # small enough that no server spools the upload to disk
MOST_PDF_BYTES = 30 * 1024 * 1024
PDF_TOO_LARGE = N_("The PDF is larger than the limit of {limit} MB.")(limit=MOST_PDF_BYTES // 2**20)

# The places for a signature at the end of a memoria, in order.
ROLES = {"engineer": N_("Engineer"), "checked": N_("Checked"), "approved": N_("Approved")}

# pyHanko logs a traceback for each untrusted or altered signature, which here is just an answer.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL)
warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it


def refused(cause: Text) -> InputError:
    return InputError([Problem(cause)])
