"""The loads on a frame of two poles: what each carries, and what pushes the frame sideways."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple, Self

from pydantic import ValidationInfo, model_validator

from norms.codes.chile.nch1198.poles import loads
from norms.codes.chile.nch1198.poles.loads import Context, PoleLoad, TributaryArea
from norms.elements.members.inputs.axial import AxialContext
from norms.elements.members.inputs.axial_links import AxialLink
from norms.elements.members.inputs.axial_wind import ROOF_WIND
from norms.elements.members.inputs.beam_loads import line_load
from norms.loads.sources import AnyForce, PerLength, Surface, TypedLoad, placed
from norms.loads.weather import FACE_SYMBOLS, WeatherSettings
from norms.mechanics.solvers.shaft import ShaftLoad
from norms.schema.fields import Choice, Label, Model, Number, OneOf, Option
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.forces import Component
from norms.sheet.items import Load, NoteKind
from norms.sheet.recording import Term, note, record, total
from norms.sheet.text import N_, Words
from norms.sheet.units import AREA_LOAD, FORCE, LINE_LOAD, Amount

_WINDWARD, _LEEWARD = N_("On the windward pole"), N_("On the leeward pole")
_AT_THE_TOP = N_("Horizontal force at the top")


class Sway(NamedTuple):
    """Loads per length on each pole, and a force on the whole frame, all in one direction."""

    case: str
    name: Words
    windward: float = 0.0
    leeward: float = 0.0
    top: float = 0.0
    long_term: bool = False
    either_sense: str = ""


class FrameLoad(Model):
    @property
    def poles(self) -> str:
        """The numbers of those that it loads."""
        return "12"

    def on_each_pole(self, pole: Context) -> list[ShaftLoad]:
        return self.on(pole) if isinstance(self, PoleLoad) else []

    @abstractmethod
    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        """`along` is what it puts on each pole. Writes its steps on the open sheet."""


class _Vertical(FrameLoad):
    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        return []


class OnEachPole(_Vertical, loads.Axial):
    title = N_("Force along each pole")


class Roofing(_Vertical, PoleLoad, Surface):
    starter = {"tributary_area": "6 m2"}

    tributary_area: Annotated[
        TributaryArea, Label(N_("Tributary area"), N_("Of each of the two poles."))
    ]

    def on(self, pole: Context) -> list[ShaftLoad]:
        return loads.carried(self, self.tributary_area, pole)

    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        found = []
        for load, push in loads.roof_thrusts(self, along):
            top = total("H", _AT_THE_TOP, FORCE, [Term(2, f"H_{load.case}_i", push)])
            found.append(Sway(load.case, load.name, top=top, either_sense=ROOF_WIND))
        return found


class WallLoads(FrameLoad, TypedLoad):
    tag, title = "windward", N_("Loads on the two walls")
    starter = {"case": "W", "windward": "0.8 kN/m", "leeward": "0.4 kN/m"}

    windward: Annotated[PerLength, Label(_WINDWARD, N_("Per length, up to the top of the beam."))]
    leeward: Annotated[PerLength, Label(_LEEWARD, N_("Positive with the wind, as suction is."))]

    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        first = self.given("W_1", _WINDWARD, self.windward, LINE_LOAD)
        second = self.given("W_2", _LEEWARD, self.leeward, LINE_LOAD)
        return [Sway(self.case, self.described, first, second, long_term=self.long_term)]


class WallWind(FrameLoad):
    tag, title, starter = "bay", N_("Wind of the site, on the walls"), {"bay": "2 m"}

    bay: Annotated[Spacing, Label(N_("Tributary width"), N_("The spacing of the frames."))]

    @model_validator(mode="after")
    def _has_a_site(self, info: ValidationInfo) -> Self:
        settings: Any = info.context
        settings.wind.require("wall")
        return self

    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        wind, lines = settings.wind, []
        reference = wind.at("wall", None)
        for face, symbol, title in (("windward", "W_1", _WINDWARD), ("leeward", "w_2", _LEEWARD)):
            pressure = wind.pressure(reference, "wall", face, 0.0)
            record(Load("W", title, Amount(pressure, AREA_LOAD), wind.clause))
            lines.append(line_load.named(symbol, title, q=FACE_SYMBOLS[face])(pressure, self.bay))
        suction = total("W_2", _LEEWARD, LINE_LOAD, [Term(-1, "w_2", lines[1])])
        left = N_("Wind inside the building.")
        note(NoteKind.UNCHECKED, left)
        return [Sway("W", N_("Wind of the site"), lines[0], suction)]


class TopForce(FrameLoad, TypedLoad):
    tag, title, starter = "horizontal", _AT_THE_TOP, {"case": "E", "horizontal": "1 kN"}

    horizontal: Annotated[AnyForce, Label(N_("Force"), N_("On the whole frame, at the beam."))]

    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        force = self.given("H", _AT_THE_TOP, self.horizontal, FORCE)
        return [Sway(self.case, self.described, top=force, long_term=self.long_term)]


class Linked(FrameLoad, AxialLink):
    acts_as: Annotated[
        str,
        Choice([Option("axial", OnEachPole.title), Option("horizontal", _AT_THE_TOP)]),
        Label(N_("Acts as"), N_("A reaction brings its side force too.")),
    ] = "axial"
    pole: Annotated[
        Annotated[int, Number(1, 2, whole=True)] | None,
        Label(N_("On pole"), N_("1 or 2, for one of the beam's reactions."), blank=N_("Each")),
    ] = None

    @property
    def poles(self) -> str:
        return str(self.pole or 12)

    @model_validator(mode="after")
    def _has_only_its_own_fields(self) -> Self:
        for field, value in (("width", self.width), ("pole", self.pole)):
            if value is not None and self.acts_as != "axial":
                raise Refusal(N_("does not apply to a load that acts in this way"), field)
        return self

    def on_each_pole(self, pole: Context) -> list[ShaftLoad]:
        return loads.linked_along(self, pole) if self.acts_as == "axial" else []

    def sways(self, settings: WeatherSettings, along: Sequence[ShaftLoad]) -> list[Sway]:
        name = self.described
        if self.acts_as != "axial":
            return [Sway(f.case, name, top=f.value, long_term=f.long_term) for f in self.forces()]
        found = []
        context = AxialContext(0.0, False, settings)
        for force, value, symbol in () if self.is_a_bar else self.shares(Component.SIDE, context):
            top = total("H", _AT_THE_TOP, FORCE, [Term(len(self.poles), symbol, value)])
            # Which way the source faces is not known. Its two reactions turn together.
            found.append(Sway(force.case, name, 0.0, 0.0, top, force.long_term, self.source))
        return found


FRAME_LOADS = OneOf(
    *placed(Roofing, *loads.SURFACES),
    OnEachPole,
    WallWind,
    WallLoads,
    TopForce,
    Linked,
    first="axial",
)
