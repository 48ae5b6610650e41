"""The signed copies of a revision. They grow in one line, so the last holds every signature.

pyHanko takes half a second to import, and is loaded only where a signature is handled.
"""

import hashlib
import logging
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from django.core.cache import cache
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.views.decorators.debug import sensitive_variables

from designs.accounts.models import User
from designs.issuing.models import Revision
from designs.signatures import refused
from designs.signatures.signers import Signer
from norms.interface.forms import InputError, validated
from norms.interface.projects import Presentation
from norms.interface.text import N_, Display, Text, joined

if TYPE_CHECKING:
    from asn1crypto.x509 import Certificate

_NOT_THIS_REVISION = N_(
    "This is not the issued file: it is another document or revision, or it was altered or "
    "printed anew."
)


@dataclass(frozen=True)
class Identified:
    is_issued: bool
    words: Text


class Issued(NamedTuple):
    """The memoria of a revision, or its plans."""

    revision: Revision
    is_plans: bool = False

    @property
    def unsigned(self) -> bytes:
        return bytes(self.revision.plans if self.is_plans else self.revision.pdf)

    @property
    def copies(self) -> Any:
        return self.revision.plan_copies if self.is_plans else self.revision.copies

    @property
    def current(self) -> bytes:
        """With every signature so far."""
        return bytes(last.pdf) if (last := self.copies.last()) else self.unsigned


def current_pdf(revision: Revision) -> bytes:
    return Issued(revision).current


def _like(revision: Revision, pdf: bytes) -> Issued:
    """Tells which of a revision's documents a file could be a copy of, without parsing it."""
    from designs.signatures.verifying import could_be_a_copy

    plans = Issued(revision, is_plans=True)
    return plans if plans.unsigned and could_be_a_copy(pdf, plans.unsigned) else Issued(revision)


def open_roles(revision: Revision) -> dict[str, str]:
    """Lists each with the name that is printed under its place."""
    from designs.signatures.signing import free_roles

    return free_roles(current_pdf(revision))


def _trust_roots() -> list["Certificate"]:
    """A broken setting trusts nobody. Its message is for the log, not for the public page."""
    from designs.signatures.configuration import trust_roots

    try:
        return trust_roots()
    except InputError as error:
        logging.getLogger(__name__).error("%s", error)
        return []


def signers_of(revision: Revision, is_plans: bool = False) -> list[Signer]:
    """Lists who signed a revision's memoria, or its plans.

    Each is judged by today's trust roots, as of the moment when the server got its signature.
    """
    copies = list(Issued(revision, is_plans).copies.defer("pdf"))
    if not copies:
        return []
    from designs.signatures.verifying import verify

    roots = _trust_roots()
    known = hashlib.sha256(b"".join(root.sha256 for root in roots)).hexdigest()
    signers: list[Signer] = []
    for copy in copies:
        key = f"signers:{revision.code}:{is_plans}:{copy.number}:{known}"
        if (found := cache.get(key)) is None:
            found = verify(bytes(copy.pdf), roots, copy.added_at).signers
            cache.set(key, found, timeout=None)
        signers += found[len(signers) :]
    return signers


@sensitive_variables()
def sign_revision(
    revision: Revision, user: User, role: str, key: bytes, password: str, for_another: bool = False
) -> None:
    """Signs a revision's memoria and its plans. The key and its password go no further."""
    from designs.signatures.keys import holder_of, open_key
    from designs.signatures.names import is_same_person
    from designs.signatures.signing import free_roles, other_name_under, sign

    opened, pdf = open_key(key, password), current_pdf(revision)
    holder = holder_of(opened)
    if not for_another and (printed := other_name_under(pdf, opened, role)):
        cause = N_(
            "That place has the name of {printed} under it, and the certificate is that of "
            "{holder}. Choose another place, or tick that you sign in another's place."
        )
        raise refused(cause(printed=printed, holder=holder))
    display = Display(validated(Presentation, revision.inputs["display"]).language)
    own = (user.profession, user.registration) if is_same_person(holder, user.name) else ()
    plans, credentials = Issued(revision, is_plans=True).current, " · ".join(filter(None, own))
    documents = [pdf, *([plans] if plans and role in free_roles(plans) else ())]
    signed = [
        sign(each, opened, role, display, timezone.localtime(), credentials) for each in documents
    ]
    with transaction.atomic():
        for each in signed:
            add_copy(revision, user, each)


def add_copy(revision: Revision, user: User, pdf: bytes) -> None:
    """Stores a signed copy of a revision.

    Raises `InputError` unless `pdf` is the last copy with nothing but signatures added.
    """
    from designs.signatures.verifying import could_be_a_copy, verify

    outdated = N_(
        "The revision has a signature that this file lacks. Sign its present PDF, so that no "
        "signature is lost."
    )
    document = _like(revision, pdf)
    issued, last = document.unsigned, document.copies.last()
    if not could_be_a_copy(pdf, issued):
        raise refused(_NOT_THIS_REVISION)
    if last and not pdf.startswith(bytes(last.pdf)):
        raise refused(outdated)
    found = verify(pdf, _trust_roots(), base=issued)
    if found.fault:
        raise refused(found.fault)
    added = found.signers[last.signatures if last else 0 :]
    if not added:
        raise refused(N_("This file adds no signature to the revision."))
    if lapsed := next((signer for signer in added if not signer.in_date), None):
        cause = N_("The certificate of {name} has expired, or is not valid yet.")
        raise refused(cause(name=lapsed.name))
    try:
        with transaction.atomic():
            document.copies.create(
                number=last.number + 1 if last else 1,
                added_by=user,
                signatures=len(found.signers),
                pdf=pdf,
            )
    except IntegrityError:
        raise refused(outdated) from None


def identify(revision: Revision, pdf: bytes) -> Identified:
    """Finds the revision that a PDF is a copy of.

    Only a file that holds the issued cover is ever parsed.
    """
    document = _like(revision, pdf)
    issued, copies = document.unsigned, [bytes(copy.pdf) for copy in document.copies.all()]
    if copies and pdf == copies[-1]:
        return Identified(True, N_("This is the issued file, with every signature listed here."))
    if pdf in copies:
        return Identified(True, N_("This is the issued file, but it lacks the later signatures."))
    if pdf == issued:
        return Identified(True, N_("This is the issued file, with no digital signature."))
    from designs.signatures.verifying import could_be_a_copy, verify

    if not could_be_a_copy(pdf, issued):
        return Identified(False, _NOT_THIS_REVISION)
    found = verify(pdf, [], base=issued)
    if found.fault:
        return Identified(False, joined(" ", N_("This is not the issued file."), found.fault))
    words = N_(
        "The content is the issued one, but the firm has no record of this signed copy. It bears "
        "signatures in these names, which were not checked for trust: {names}."
    )
    return Identified(False, words(names=tuple(signer.name for signer in found.signers)))
