"""What a floor or a roof weighs and carries, for each area on plan."""

from math import cos, radians
from typing import Any

from norms.building.forces import (
    DRIFTED,
    LIVE,
    ROOF_LIVE,
    ROOF_WIND,
    SNOW,
    STORED,
    D,
    Forces,
    forces,
)
from norms.building.inputs import surface_choices
from norms.building.job import Job
from norms.building.plan import Thing
from norms.building.slopes import RoofShape
from norms.building.written import deg, kn_m2
from norms.schema.fields import Stored
from norms.sheet.recording import unrecorded

_PLACES = {"D": D, "L": LIVE, "Lr": ROOF_LIVE, "S": SNOW}
# The inputs by which the norms lower a roof's live load.
_PITCH_KEYS = ("slope", "roof_slope")


class Cover:
    """`framing` is the weight of its purlins and bracing, for each area of slope."""

    def __init__(self, job: Job, thing: Thing[Any], shape: RoofShape | None = None) -> None:
        self.thing, self.shape, self.pitch = thing, shape, shape.pitch if shape else 0.0
        self.framing, self.framing_marks = 0.0, list[str]()
        self._given, self._loads = forces(), list[Stored]()
        self._on_both_faces: list[Stored] = []  # the wind on an open roof
        self.uses: set[str] = set()
        choices = surface_choices(job.norm)
        for stored in thing.stored.get("loads", ()):
            model = choices.variant_of(stored)
            own = stored | {
                key: deg(self.pitch) for key in _PITCH_KEYS if key in model.model_fields
            }
            own.pop("roof_area", None)
            read: Any = model.model_validate(own, context=job.settings)
            with unrecorded():
                load = read.surface_load(job.settings)
            self._given[STORED if load.long_term else _PLACES[load.case]] += load.value
            self._loads.append(
                own | ({"direction": "plan"} if self.pitch and load.case != "D" else {})
            )
            self.uses |= {getattr(read, "category", "")} - {""}
        self._given[DRIFTED] = self._given[SNOW]
        if shape:
            self._add_weather(job, shape)

    def _add_weather(self, job: Job, shape: RoofShape) -> None:
        snow, self._weather = job.settings.snow, list[Stored]()
        if snow.is_set and not self._given[SNOW]:
            form = "gable" if len(shape.slopes) > 1 else "monopitch"
            with unrecorded():
                loads = snow.on_slope(self.pitch, shape.run, form)
            self._given[[SNOW, DRIFTED]] = loads[0], max(loads)
            self._weather.append({"snow": form, "half_span": f"{shape.run:g} mm"})
        if job.has_wind("roof"):
            presses, lifts = job.wind_extremes("roof", self.pitch)
            pushes, pulls = job.wind_extremes("wall", radians(90))
            # The wind on the wall also pushes up under an eave, of which a support has its share.
            share = 1.0 if shape.is_open else min(2 * shape.roof.drawn.eaves / shape.span, 1.0)
            net = presses - pulls * shape.is_open, lifts - share * pushes
            self._given[[ROOF_WIND, ROOF_WIND + 1]] = net
            if shape.is_open:
                self._on_both_faces = [
                    {
                        "case": case,
                        "area": kn_m2(value),
                        "direction": "normal",
                        "name": self.thing.name,
                    }
                    for case, value in zip(("W1", "W2"), net, strict=True)
                ]
            else:
                self._weather.append({"wind": "roof"})

    @property
    def has_dead_load(self) -> bool:
        return bool(self._given[D])

    @property
    def has_live_load(self) -> bool:
        return bool(self._given[[LIVE, STORED, ROOF_LIVE]].any())

    @property
    def per_area(self) -> Forces:
        found = self._given.copy()
        found[D] = (found[D] + self.framing) / cos(self.pitch)
        return found

    def loads(self, for_a_truss: bool = False) -> list[Stored]:
        """Its loads per area, as a member that carries it takes them."""
        found = [*self._loads, *self._on_both_faces]
        if self.framing:
            found.append(
                {"case": "D", "area": kn_m2(self.framing), "name": ", ".join(self.framing_marks)}
            )
        for each in self._weather if self.shape else ():
            found.append({"weather": next(iter(each))} if for_a_truss else each)
        return found
