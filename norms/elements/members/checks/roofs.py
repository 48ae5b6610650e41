"""A beam or a deck that carries a roof by its own loads, and so takes the site's snow."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import cast

from norms.elements.members.inputs.beam import BeamInputs
from norms.elements.members.inputs.beam_links import BeamLink
from norms.elements.members.inputs.beam_loads import BeamContext, BeamLoad, LineLoad, Strip
from norms.elements.members.inputs.decking import DeckingInputs
from norms.loads.combinations import families
from norms.loads.roofs import (
    ask_for_roof_live_load,
    ask_for_roof_wind,
    compare_bay,
    doubt_typed_weather,
    lacks_site_snow,
)
from norms.loads.settings import Settings
from norms.loads.site_loads import SiteSnow, SiteWind
from norms.loads.sources import Exposure, Surface, SurfaceLoad, placed, taken_from_site
from norms.loads.weather import WeatherSettings
from norms.mechanics.solvers.beam import Action
from norms.sheet.items import PointKind
from norms.sheet.recording import open_point, unrecorded
from norms.sheet.text import N_

Loaded = Sequence[tuple[BeamLoad, Sequence[Action]]]
_NO_WIDTH = N_(
    "It carries a roof of unknown width, so it is not given the site's snow. Add that load."
)


def _is_roof_wind(load: object) -> bool:
    return isinstance(load, SiteWind) and load.wind in ("roof", "arch")


def snow_on_beam(beam: BeamInputs, loaded: Loaded, context: BeamContext) -> list[Action]:
    """Gives what the site adds to the beam's loads. It also asks for what else a roof lacks."""
    cases = {action.case for _, actions in loaded for action in actions}
    own = {action.case for _, actions in loaded for action in actions if not action.linked}
    doubt_typed_weather(
        beam.loads, taken_from_site(beam.loads), context.settings, context.exposure.pitch
    )
    if beam.slope:
        rows = [
            load.output for load in beam.loads if isinstance(load, BeamLink) and load.at is None
        ]
        compare_bay(sum(row.reach for row in rows if row.seat.tilt), beam.spacing)
    if not (roof := _roof_loads(beam, loaded, own)):
        return []
    ask_for_roof_wind(cases)
    if not lacks_site_snow(context.settings, own, beam.no_snow):
        ask_for_roof_live_load(cases)
        return []
    strips: dict[tuple[float | None, float | None, float | None], float | None] = {}
    for load in roof:
        if isinstance(load, Strip):
            strips[load.width, load.start, load.end] = _pitch_given(load, context)
        elif isinstance(load, LineLoad) and beam.spacing and "L" not in own:
            strips.setdefault((None, load.start, load.end), None)
        else:
            open_point(PointKind.UNUSED_LOAD, _NO_WIDTH, field="loads")
    on_strip, actions = cast("type[Strip]", placed(Strip, SiteSnow)[0]), []
    for (width, start, end), pitch in strips.items():
        snow = on_strip.model_construct(
            snow="gable", pitch=pitch, width=width, start=start, end=end
        )
        exposure = Exposure(context.exposure.pitch, [snow])
        actions += snow.actions(replace(context, exposure=exposure))
    return actions


def _roof_loads(beam: BeamInputs, loaded: Loaded, own: Collection[str]) -> Sequence[BeamLoad]:
    """The loads that show where its roof lies: the first of these sorts that it has."""
    typed = [(load, {a.case for a in actions if not a.linked}) for load, actions in loaded]
    live = [load for load, cases in typed if "Lr" in cases]
    strips = [load for load, cases in typed if isinstance(load, Strip) and "D" in cases]
    # A sloping member with the live load of a use is a stair or a ramp.
    is_pitched = bool(beam.slope or beam.tilt) and not {"L", "design"} & set(own)
    return (
        [load for load in live if isinstance(load, Strip)]
        or [load for load, _ in typed if _is_roof_wind(load)]
        or live
        or [load for load, cases in typed if "S" in families(cases)]
        or (strips if is_pitched else [])
    )


def _pitch_given(load: Strip, context: BeamContext) -> float | None:
    """That of the roof over a level beam, if its load says it."""
    if context.exposure.pitch:
        return None
    if isinstance(load, SiteWind):
        return load.pitch
    with unrecorded():
        return load.surface_load(context.settings).pitch or None


def snow_on_deck(
    deck: DeckingInputs, loads: Sequence[SurfaceLoad], settings: Settings
) -> list[SurfaceLoad]:
    """Gives what the site adds to the deck's loads. It also asks for a wind."""
    cases = {load.case for load in loads}
    is_roof = deck.use == "roof" or "Lr" in cases or any(map(_is_roof_wind, deck.loads))
    if not is_roof or "design" in cases or not isinstance(settings, WeatherSettings):
        return []
    ask_for_roof_wind(cases)
    doubt_typed_weather(deck.loads, taken_from_site(deck.loads), settings, deck.slope)
    if not lacks_site_snow(settings, cases, deck.no_snow):
        ask_for_roof_live_load(cases)
        return []
    snow: Surface = SiteSnow.model_construct(snow="gable")
    return snow.surface_loads(settings, Exposure(deck.slope, [snow]))
