"""The loads in the plane of a diaphragm. Each is uniform along its whole length."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple, Self

from pydantic import ValidationInfo, model_validator

from norms.elements.lateral.outputs import FloorForce
from norms.elements.lateral.repeated_reactions import CLOSE_SPACING, neighbours
from norms.elements.lateral.wall_loads import SidewaysCase, ThrustCase
from norms.elements.members.checks.brace_inputs import pushing_component
from norms.elements.members.checks.single_forces import Effect, Symbol
from norms.elements.members.inputs.beam_loads import line_load
from norms.loads.combinations import family
from norms.loads.line_loads import spread_reaction
from norms.loads.links import Link
from norms.loads.sources import TypedLoad
from norms.loads.weather import FACE_SYMBOLS, WeatherSettings
from norms.schema.fields import Label, Model, OneOf, Quantity
from norms.schema.lengths import Length
from norms.sheet.forces import CaseForce, Component
from norms.sheet.formula import formula
from norms.sheet.items import Load, NoteKind, PointKind
from norms.sheet.recording import Term, note, open_point, record, severest, total
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, LINE_LOAD, Amount, Force, PerLength, Ratio, Span

IN_PLANE = Symbol("q", N_("Load in the plane of the diaphragm"), LINE_LOAD)
_SAME_LENGTH = 0.02
_FOR_ITS_MASS = N_("Force per area of floor")


class DiaphragmContext(NamedTuple):
    spans: Sequence[float]
    depth: float
    settings: WeatherSettings

    @property
    def length(self) -> float:
        return sum(self.spans)


class DiaphragmLoad(Model):
    @property
    def is_in_a_system(self) -> bool:
        """Whether a lateral system already takes it down to the ground."""
        return False

    @abstractmethod
    def effects(self, plan: DiaphragmContext) -> list[Effect]:
        """Writes its steps on the open sheet."""


class Line(DiaphragmLoad, TypedLoad):
    tag, title, starter = "line", N_("Line load"), {"case": "W", "line": "1 kN/m"}

    case: ThrustCase
    line: Annotated[
        float,
        Quantity(LINE_LOAD, "0 kN/m", "500 kN/m", usual=("0 kN/m", "30 kN/m")),
        Label(N_("Load"), N_("From both of its edges together. It acts both ways.")),
    ]

    def effects(self, plan: DiaphragmContext) -> list[Effect]:
        load = self.given("q", self.title, self.line, LINE_LOAD)
        return [Effect(self.case, IN_PLANE, load, self.long_term)]


class Inertia(DiaphragmLoad, TypedLoad):
    tag, title, starter = "area", _FOR_ITS_MASS, {"case": "E", "area": "0.25 kN/m2"}

    case: SidewaysCase
    area: Annotated[
        float,
        Quantity(AREA_LOAD, "0 kPa", "50 kPa", usual=("0 kPa", "5 kPa")),
        Label(N_("Load"), N_("The seismic coefficient times the weight, with that of the walls.")),
    ]

    def effects(self, plan: DiaphragmContext) -> list[Effect]:
        pressure = self.given("p", _FOR_ITS_MASS, self.area, AREA_LOAD)
        spread = line_load.named(f"q_{self.case}_i", q=f"p_{self.case}", s="b")
        return [Effect(self.case, IN_PLANE, spread(pressure, plan.depth))]


class WallWind(DiaphragmLoad):
    tag, title = "wall_height", N_("Wind of the site, on the walls")
    starter = {"wall_height": "1.5 m"}

    wall_height: Annotated[
        Length,
        Label(
            N_("Height of wall carried"),
            N_("Half the storey below, and its share of what is above."),
        ),
    ]

    @model_validator(mode="after")
    def _has_a_site(self, info: ValidationInfo) -> Self:
        settings: Any = info.context
        settings.wind.require("wall")
        return self

    def effects(self, plan: DiaphragmContext) -> list[Effect]:
        wind, title = plan.settings.wind, N_("Pressure and suction together")
        reference = wind.at("wall", None)
        terms = [
            Term(sense, FACE_SYMBOLS[face], wind.pressure(reference, "wall", face, 0.0))
            for face, sense in (("windward", 1), ("leeward", -1))
        ]
        pressure = total("p_W", title, AREA_LOAD, terms)
        record(Load("W", title, Amount(pressure, AREA_LOAD), wind.clause))
        left = N_("Internal pressure, and the roof's horizontal wind unless it is given as a load.")
        note(NoteKind.UNCHECKED, left)
        load = line_load.named("q_W_i", q="p_W", s="h")(pressure, self.wall_height)
        return [Effect("W", IN_PLANE, abs(load))]


@formula("q", N_("Uniform load that is as severe as the reactions at their worst place"))
def as_severe(n: Ratio, R: Force, L: Span) -> PerLength:
    return 2 * (1 + n) * R / L


class Linked(DiaphragmLoad, Link):
    """A floor's force from the lateral system, or a reaction on the edge."""

    @property
    def is_whole(self) -> bool:
        return not self.row_spacing

    @property
    def is_in_a_system(self) -> bool:
        return isinstance(self.output, FloorForce)

    def effects(self, plan: DiaphragmContext) -> list[Effect]:
        component = pushing_component(self)
        forces = self.offered(component)
        if component is Component.MAIN and self.output.is_support:
            # Its weight presses down, and is left for another element to carry.
            forces = [force for force in forces if family(force.case) in ("W", "E")]
        if len(forces) < len(self.offered(component)):
            only = N_("Only the wind and the earthquake of {name} load the diaphragm.")
            note(NoteKind.WARNING, only(name=self.source))
        else:
            self.take(component)
        return [Effect(f.case, IN_PLANE, self._spread(f, plan), f.long_term) for f in forces]

    def _spread(self, force: CaseForce, plan: DiaphragmContext) -> float:
        output, value = self.output, self.write(force)
        letter = "H" if force.component is Component.SIDE else "R"
        symbol, reaction = f"q_{force.case}_i", f"{letter}_{force.case}_i"
        if isinstance(output, FloorForce):
            if abs(plan.length - output.length) > _SAME_LENGTH * output.length:
                other = N_("The lateral system's floor has another length. Make them agree.")
                open_point(PointKind.MISMATCH, other, field="spans", others=[self.source])
            spread = spread_reaction.named(symbol, N_("Load"), R=reaction, s="L_t")
            return spread(value, min(plan.length, output.length))
        spacing = output.spacing
        if spacing and spacing <= CLOSE_SPACING:
            return spread_reaction.named(symbol, N_("Load"), R=reaction)(value, spacing)
        tie = N_("The tie that brings a single reaction into the diaphragm.")
        open_point(PointKind.UNCHECKED, tie, field="loads", others=[self.source])

        def load(span: float) -> float:
            further = neighbours(spacing, span / 2, "b") if spacing else 0.0
            return as_severe.named(symbol, R=reaction)(further, value, span)

        return load(severest(plan.spans, lambda span: abs(load(span))))


DIAPHRAGM_LOADS = OneOf(Line, Inertia, WallWind, Linked)
