"""The roof that a post or a pole carries by its own loads, and the site's snow on it."""

from collections.abc import Sequence
from typing import Any

from norms.elements.members.inputs.axial_wind import RoofWind
from norms.loads.combinations import family
from norms.loads.roofs import ask_for_roof_live_load, doubt_typed_weather, lacks_site_snow
from norms.loads.site_loads import SiteSnow, SiteWind
from norms.loads.sources import Surface, TypedLoad, placed, taken_from_site
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Model
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import note, open_point, unrecorded
from norms.sheet.text import N_

_PLACE = {"tributary_area", "width", "floors"}


def roofs_in(loads: Sequence[Model], settings: WeatherSettings) -> list[tuple[Surface, float]]:
    """Gives the loads that show a roof, each with its pitch: its live loads, or else its winds."""
    winds: list[tuple[Surface, float]] = [
        (load, load.pitch or 0.0)
        for load in loads
        if isinstance(load, RoofWind | SiteWind) and load.shape in ("roof", "arch")
    ]
    with unrecorded():
        read = [
            (load, load.surface_load(settings))
            for load in loads
            if isinstance(load, Surface) and not load.site
        ]
    by_wind = min((pitch for _, pitch in winds), default=0.0)
    return [(load, each.pitch or by_wind) for load, each in read if each.case == "Lr"] or winds


def site_snow(
    placement: type[Model],
    roofs: Sequence[tuple[Surface, float]],
    loads: Sequence[Model],
    settings: WeatherSettings,
    no_snow: str,
) -> list[Any]:
    """Gives the loads of snow that its `loads` lack: one where each of its `roofs` lies."""
    pitch = max((pitch for _, pitch in roofs), default=0.0)
    doubt_typed_weather(loads, taken_from_site(loads), settings, pitch)
    if not roofs:
        ask_for_typed_snow(loads, settings, no_snow)
        return []
    if not lacks_site_snow(settings, _own_cases(loads), no_snow):
        if all(load.site for load, _ in roofs):  # only its wind shows that it is a roof
            ask_for_roof_live_load(_own_cases(loads))
        return []
    model: Any = placed(placement, SiteSnow)[0]
    return [
        model.model_construct(
            snow="gable", pitch=pitch or None, **{k: v for k, v in load if k in _PLACE}
        )
        for load, pitch in roofs
    ]


def _own_cases(loads: Sequence[Model]) -> list[str]:
    typed = [load.case for load in loads if isinstance(load, TypedLoad)]
    return typed + [load.site for load in loads if isinstance(load, Surface) and load.site]


def ask_for_typed_snow(loads: Sequence[Model], settings: WeatherSettings, no_snow: str) -> None:
    """Asks for the snow on a roof whose loads are typed.

    A typed force has no area for the snow to lie on.
    """
    cases = _own_cases(loads)
    if "Lr" not in cases or "S" in map(family, cases) or not settings.snow.is_set:
        return
    if no_snow:
        note(NoteKind.OVERRIDE, N_("The site's snow is left off: {reason}")(reason=no_snow))
    else:
        text = N_("Its roof load is typed, and the site's snow is not. Type the snow too.")
        open_point(PointKind.UNUSED_LOAD, text, field="loads")
