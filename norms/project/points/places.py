"""One open point on one element, and the engineer's acceptance of it."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from typing import Annotated, NamedTuple

from norms.project.points.summary import Member
from norms.schema.fields import Label, Model, Prose
from norms.sheet.packed import unpacked
from norms.sheet.text import N_, Text

MOST_ACCEPTED = 20_000
LONGEST_REASON = 600
# A point whose field starts so is the site's, and is accepted once for the whole project.
IN_SETTINGS = "settings."


class Place(NamedTuple):
    """`text` and `detail` are packed. `element` is empty where the point concerns no element.

    `text` is shared by like points. `detail` tells apart those of one element, and so does `key`,
    which names no other element. `others` are the other elements that the point concerns.
    """

    kind: str
    text: str
    element: str
    field: str = ""
    clause: str = ""
    detail: str = ""
    key: str = ""
    others: Sequence[str] = ()

    @property
    def is_of_the_site(self) -> bool:
        return self.field.startswith(IN_SETTINGS)

    @property
    def owner(self) -> str:
        """The element under whose name it is accepted."""
        return "" if self.is_of_the_site else self.element


class Acceptance(Model):
    element: Annotated[
        str, Prose(60), Label(N_("Element"), N_("Empty for a point of the site."))
    ] = ""
    facts: Annotated[
        str,
        Prose(64, needed=True),
        Label(N_("Facts"), N_("The code that the result gives for this point as it stands.")),
    ]
    reason: Annotated[
        str,
        Prose(LONGEST_REASON, needed=True),
        Label(N_("Reason"), N_("It is printed in the memoria.")),
    ]
    by: Annotated[
        str, Prose(160), Label(N_("Accepted by"), N_("It is printed in the memoria."))
    ] = ""
    on: Annotated[str, Prose(10), Label(N_("Date"), N_("Such as 2027-01-31."))] = ""


def state_of(member: Member) -> str:
    """Gives a digest of an element's inputs and ratios."""
    return _digest([_unnamed(member.stored), member.summary["ratios"]])


def facts_of(place: Place, states: Mapping[str, str], settings: Mapping[str, object]) -> str:
    """Gives a code for the point, a dash, and a code for all that it rests on.

    That is the `state_of` each element that it concerns, or the site's settings.
    """
    if place.is_of_the_site:
        state = _unnamed(settings.get(place.field.split(".")[1]))
    else:
        state = [states[name] for name in (place.element, *place.others) if name in states]
    text = unpacked(place.text)
    topic = place.kind, text.english if isinstance(text, Text) else text, place.key
    figures = _figures(json.loads(place.detail or "null"))
    return f"{_digest(topic)}-{_digest([state, place.text, figures])}"


def topic_of(facts: str) -> str:
    """Gives the half of the code that stays when the facts change."""
    return facts.partition("-")[0]


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def _unnamed(stored: object) -> object:
    """Renaming a source changes no fact, and neither does writing 2 as 2.0."""
    if isinstance(stored, list):
        return [_unnamed(item) for item in stored]
    if isinstance(stored, dict):
        return {key: _unnamed(item) for key, item in stored.items() if key != "from"}
    return float(stored) if type(stored) is int else stored


def _figures(plain: object) -> list[str]:
    """The numbers of a packed message, rounded."""
    if isinstance(plain, list | dict):
        inner = plain.values() if isinstance(plain, dict) else plain
        return [figure for item in inner for figure in _figures(item)]
    return [f"{plain:.3g}"] if isinstance(plain, float) else []
