"""A load that another norm cannot name, as the loads that an engineer would type for it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from norms.elements.frames.loading import Site
from norms.elements.frames.loads import SiteWeather
from norms.elements.members.forces.axial import EFFECTS
from norms.elements.members.inputs.axial import AxialContext, AxialLoad
from norms.elements.members.inputs.axial_wind import WallWind
from norms.elements.members.inputs.beam_loads import BeamContext, BeamLoad, NormLoad
from norms.loads.sources import Exposure, Surface
from norms.loads.weather import WeatherSettings
from norms.schema.fields import Model
from norms.sheet.text import Words
from norms.sheet.units import AREA_LOAD, FORCE, LINE_LOAD, MOMENT, Amount

# What says where a load per area lies, whatever its source.
_PLACEMENT = (
    "direction",
    "start",
    "end",
    "width",
    "tributary_area",
    "floors",
    "bar",
    "side",
    "stretch",
)


class Typed(NamedTuple):
    """`amount` goes under `key`, beside the `others`."""

    name: Words
    clause: str
    key: str
    amount: Amount
    others: dict[str, Any]


def as_typed(
    load: Model, given: dict[str, Any], member: Any, settings: WeatherSettings
) -> list[Typed]:
    """Gives a load as the loads that an engineer would type for it.

    `given` is the load as it is stored, and `member` the inputs that hold it.
    """
    exposure = Exposure(member.own_pitch, member.loads)
    if isinstance(load, Surface):
        return list(_per_area(load, given, settings, exposure))
    if isinstance(load, SiteWeather):
        return list(_on_frame(load, member.site(settings)))
    if isinstance(load, NormLoad):
        return list(_on_beam(load, member, settings, exposure))
    if isinstance(load, AxialLoad):
        return list(_on_column(load, AxialContext(member.length, member.k > 1, settings)))
    raise TypeError(f"{type(load).__name__} cannot be typed")


def _per_area(
    load: Surface, given: dict[str, Any], settings: WeatherSettings, exposure: Exposure
) -> Iterator[Typed]:
    placement = {key: given[key] for key in _PLACEMENT if given.get(key) is not None}
    key = "pressure" if isinstance(load, WallWind) else "area"
    for read in load.surface_loads(settings, exposure):
        others: dict[str, Any] = {"case": read.case}
        if read.on_plan and exposure.pitch and isinstance(load, BeamLoad):
            others["direction"] = "plan"
        if read.long_term:
            others["long_term"] = True
        yield Typed(read.name, read.clause, key, Amount(read.value, AREA_LOAD), others | placement)


def _on_frame(load: SiteWeather, site: Site) -> Iterator[Typed]:
    for each, _, bars, value in load.lines(site):
        places = [
            {"bar": load.bar, "side": side, "stretch": stretch}
            for stretch in ("all", "inside", "eaves")
            for side in ("both", "left", "right")
            if site.bars(load.bar, side, stretch) == bars
        ]
        for place in places[:1] or [{"bar": site.plan.bars[bar].name} for bar in bars]:
            others = {"case": each.case, "direction": load.direction, **place}
            yield Typed(each.name, "", "line", Amount(value, LINE_LOAD), others)


def _on_beam(
    load: NormLoad, beam: Any, settings: WeatherSettings, exposure: Exposure
) -> Iterator[Typed]:
    context = BeamContext(
        beam.layout.length,
        beam.spacing,
        settings,
        lambda load, width: load.value,
        beam.layout,
        beam.slope,
        exposure,
    )
    for action in load.actions(context):
        others = {"case": action.case, "direction": action.direction}
        if action.is_point:
            at = {"at": f"{action.start:.12g} mm"}
            yield Typed(action.name, "", "point", Amount(action.value, FORCE), others | at)
        else:
            yield Typed(action.name, "", "line", Amount(action.value, LINE_LOAD), others)


def _on_column(load: AxialLoad, context: AxialContext) -> Iterator[Typed]:
    for action in load.actions(context):
        for effect, measure in zip(EFFECTS, (FORCE, MOMENT, MOMENT), strict=True):
            if value := getattr(action, effect):
                others = {"case": action.case}
                if effect != "axial" and (shear := action.shear or action.shear_b):
                    others["shear"] = f"{shear:.12g} N"
                yield Typed(action.name, "", effect, Amount(value, measure), others)
