"""What the site asks of any element that carries a roof: its snow, and its wind."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Annotated

from norms.inputs.fields import Label, Prose
from norms.mechanics.combinations import families
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_

if TYPE_CHECKING:  # the site's build-ups import the beam, which imports this
    from norms.inputs.weather import WeatherSettings

NoSnow = Annotated[
    str,
    Prose(200),
    Label(
        N_("Why it takes no snow"),
        N_("A roof takes the site's snow by itself. A reason here leaves it off, and is printed."),
        more=True,
    ),
]


def lacks_site_snow(settings: "WeatherSettings", cases: Collection[str], no_snow: str) -> bool:
    """Whether an element that carries a roof must be given the site's snow. Says so on the sheet.

    `cases` are those of its own loads, apart from its links.
    """
    if "S" in families(cases):
        return False
    if not settings.snow.is_set:
        _say_that_it_takes_none(settings)
        return False
    if no_snow:
        note(NoteKind.OVERRIDE, N_("The site's snow is left off: {reason}")(reason=no_snow))
        return False
    note(NoteKind.ASSUMPTION, N_("It carries a roof, so it takes the site's snow."))
    return True


def _say_that_it_takes_none(settings: "WeatherSettings") -> None:
    if settings.snow.is_begun:
        text = N_("The site's snow lacks some of its values, so no roof takes it. Complete it.")
        open_point(PointKind.UNUSED_LOAD, text, field="settings.snow")
    else:
        note(NoteKind.ASSUMPTION, N_("No snow falls on the site: the project gives none."))


def ask_for_roof_wind(cases: Collection[str]) -> None:
    """Opens a point on an element that carries a roof, unless one of its `cases` is a wind."""
    if "W" not in families(cases):
        text = N_("It carries a roof, and no wind acts on it. Add the site's wind to its loads.")
        open_point(PointKind.UNUSED_LOAD, text, field="loads")
