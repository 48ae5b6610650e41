"""What the site asks of any element that carries a roof: its snow, wind and live load."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Annotated

from norms.loads.combinations import families, family
from norms.loads.sources import TypedSurface
from norms.schema.fields import Label, Model, Prose
from norms.schema.problems import Refusal
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_

if TYPE_CHECKING:  # the site's build-ups import the beam, which imports this
    from norms.loads.weather import WeatherSettings

_NEARLY = 0.95  # of a value that another is held against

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
    """Tells whether an element that carries a roof must be given the site's snow.

    Says so on the sheet. `cases` are those of its own loads, apart from its links.
    """
    if "S" in families(cases):
        return False
    if not settings.snow.is_set:
        _note_no_snow(settings)
        return False
    if no_snow:
        note(NoteKind.OVERRIDE, N_("The site's snow is left off: {reason}")(reason=no_snow))
        return False
    note(NoteKind.ASSUMPTION, N_("It carries a roof, so it takes the site's snow."))
    return True


def _note_no_snow(settings: "WeatherSettings") -> None:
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


def ask_for_roof_live_load(cases: Collection[str]) -> None:
    """Asks for a roof's live load.

    The same, unless it has a live load or snow. `cases` include those of its links.
    """
    if families(cases).isdisjoint(("Lr", "L", "S", "design")):
        text = N_("It carries a roof, and has no roof live load. Add the norm's to its loads.")
        open_point(PointKind.UNUSED_LOAD, text, field="loads")


def doubt_typed_weather(
    loads: Sequence[Model], from_site: Collection[str], settings: "WeatherSettings", pitch: float
) -> None:
    """Opens a point where a typed snow or wind stands in for the site's, and is less.

    `from_site` are the families of cases that the element does take from the site.
    """
    typed = {
        name: [
            load.area
            for load in loads
            if isinstance(load, TypedSurface) and family(load.case) == name
        ]
        for name in ("S", "W")
        if name not in from_site
    }
    with unrecorded():
        snow, wind = typed.get("S") and settings.snow, typed.get("W") and settings.wind
        less_snow = (
            snow and snow.is_set and sum(typed["S"]) < _NEARLY * snow.balanced(pitch, "gable")
        )
        less_wind = wind and sum(map(abs, typed["W"])) < _NEARLY * _least_wind(settings, pitch)
    if less_snow:
        text = N_("Its typed snow is less than the site's, which it then does not take.")
        open_point(PointKind.MISMATCH, text, field="loads")
    if less_wind:
        text = N_("Its typed wind is less than the site's, which it then does not take.")
        open_point(PointKind.MISMATCH, text, field="loads")


def _least_wind(settings: "WeatherSettings", pitch: float) -> float:
    """The site's strongest on a roof or on a wall, whichever is less. 0 if it is not known."""
    wind = settings.wind
    if not wind.is_set or wind.is_sample:
        return 0.0
    try:
        return min(
            max(abs(wind.pressure(wind.at(shape, None), shape, face, angle)) for face in wind.faces)
            for shape, angle in (("roof", pitch), ("wall", 0.0))
        )
    except Refusal:
        return 0.0


def compare_bay(carried: float, spacing: float | None) -> None:
    """Compares the width of roof that a frame carries with its spacing.

    `carried` is the width of roof that a truss or a rafter gets from its linked purlins.
    """
    if spacing and 0 < carried < _NEARLY * spacing:
        text = N_(
            "Its purlins bring it less roof than its spacing. One that stands between two bays "
            "takes the purlins of both: link both their ends to it."
        )
        open_point(PointKind.MISMATCH, text, field="loads")
