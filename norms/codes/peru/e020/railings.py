"""Article 8: pavements, railings and parapets, and columns where cars park."""

from typing import Annotated, Any

from norms.codes.peru.e020 import READINGS
from norms.elements.members.forces.axial import AxialAction
from norms.elements.members.forces.side_loads import SideEffects, Upright
from norms.elements.members.inputs.axial import AxialContext, AxialLoad
from norms.elements.members.inputs.beam_loads import BeamContext, NormLoad
from norms.loads.sources import Surface, SurfaceLoad
from norms.mechanics.solvers.beam import Action
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.schema.lengths import Length, Spacing
from norms.sheet.formula import formula
from norms.sheet.items import Load, Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point, record
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import (
    AREA_LOAD,
    FORCE,
    KGF,
    LINE_LOAD,
    SPAN,
    Force,
    PerLength,
    Span,
    in_base_units,
)

_PAVEMENTS = {
    "sidewalk": N_("Sidewalk or roadway that does not rest on the ground"),
    "cover": N_("Inspection cover or grating"),
}
# Name, horizontal and vertical kgf/m, least total in kgf, and where they stand.
_RAILINGS = {
    "general": (N_("Stairwells, balconies and roofs"), 60, 60, 100, "E.020 Table 2"),
    "house": (N_("One-family dwellings"), 30, 30, 100, "E.020 Table 2"),
    "assembly": (N_("Balconies of theatres and places of assembly"), 75, 150, 100, "E.020 Table 2"),
    "vehicles": (N_("Barrier against cars"), 500, 0, 1500, "E.020 8.2 d"),
}
_HORIZONTAL, _VERTICAL = N_("Horizontal load"), N_("Vertical load")
_BUMPER = 600.0  # mm
_RailingUse = Annotated[
    str,
    Choice([Option(key, row[0]) for key, row in _RAILINGS.items()]),
    Label(N_("Use"), N_("With its loads from article 8.2 of E.020.")),
]


@formula("w", N_("Line load"), "E.020 8.2", notes=(READINGS["railing"],))
def rail_load(w_t: PerLength, P_min: Force, L: Span) -> PerLength:
    return max(w_t, P_min / L)


@formula("P", N_("Force on the post"), "E.020 8.2", notes=(READINGS["railing"],))
def post_load(w_t: PerLength, s: Span, P_min: Force) -> Force:
    return max(w_t * s, P_min)


class Pavement(Surface):
    tag, title = "pavement", N_("Live load of a pavement")

    pavement: Annotated[
        str,
        Choice([Option(key, name) for key, name in _PAVEMENTS.items()]),
        Label(N_("Use"), N_("With its least load from article 8.1 of E.020.")),
    ]

    def _read(self, settings: Any) -> SurfaceLoad:
        name, value, clause = _PAVEMENTS[self.pavement], in_base_units(500, "kgf/m2"), "E.020 8.1"
        look_up(Lookup("q_L", N_("Live load"), value, AREA_LOAD, clause, name))
        trucks = N_("The wheels of a truck, unless they are typed as point loads.")
        note(NoteKind.UNCHECKED, trucks, "E.020 8.1, 9.3")
        return SurfaceLoad("L", value, name, clause)


def _tabulated(use: str, sense: Text) -> tuple[float, float]:
    """The line load in one sense, and its least total."""
    name, horizontal, vertical, least, clause = _RAILINGS[use]
    load = in_base_units(horizontal if sense is _HORIZONTAL else vertical, "kgf/m")
    line = Lookup("w_t", sense, load, LINE_LOAD, clause, name)
    record(Load("L", joined(", ", name, sense), line.amount, clause))
    total = Lookup("P_min", N_("Least total force"), least * KGF, FORCE, "E.020 8.2", name)
    return look_up(line), look_up(total)


def _note_unchecked_in_railing() -> None:
    others = N_("Wind, earthquake and equipment on the railing, unless they are given as loads.")
    note(NoteKind.UNCHECKED, others, "E.020 8.2 a, c")


class Rail(NormLoad):
    tag, title = "railing", N_("Top rail of a railing")

    railing: _RailingUse

    def actions(self, beam: BeamContext) -> list[Action]:
        name, _, vertical, *_ = _RAILINGS[self.railing]
        senses = [(_HORIZONTAL, "lateral"), *([(_VERTICAL, "vertical")] if vertical else [])]
        _note_unchecked_in_railing()
        actions = []
        for sense, direction in senses:
            load = rail_load.named("w_L_i", sense)
            value = load(*_tabulated(self.railing, sense), min(beam.layout.lengths))
            actions.append(Action("L", value, 0.0, beam.length, direction, name=name))
        return actions


def _pushed(force: float, height: float | None, member: AxialContext) -> SideEffects:
    """A push at the top can only be resisted at the foot, whatever k says."""
    if height is not None and height > member.length:
        note(NoteKind.WARNING, N_("The force acts above the top of the member."))
    is_free = member.sways or height is None or height >= member.length
    if is_free and not member.sways:
        low = N_("It is bent as a cantilever, so its length factor k is too low.")
        open_point(PointKind.UNCHECKED, low, "E.010 Table 7.2.3", "k")
    return Upright(member.length, is_free).force("L", force, height, "H")


class RailingPost(AxialLoad):
    tag, title, starter = "railing", N_("Railing on a post"), {"width": "1.2 m"}

    railing: _RailingUse
    width: Annotated[Spacing, Label(N_("Tributary width"), N_("The spacing of the posts."))]
    height: Annotated[
        Length | None, Label(N_("Height"), N_("Of the rail, above the foot."), blank=N_("The top"))
    ] = None

    def actions(self, member: AxialContext) -> list[AxialAction]:
        name, _, vertical, *_ = _RAILINGS[self.railing]

        def force(sense: Text, symbol: str) -> float:
            line, least = _tabulated(self.railing, sense)
            return post_load.named(symbol, sense)(line, self.width, least)

        if self.railing == "vehicles" and (self.height or member.length) < _BUMPER:
            low = N_("A car's impact must act at least 0.60 m above the roadway.")
            note(NoteKind.WARNING, low, "E.020 8.2 d")
        _note_unchecked_in_railing()
        across = _pushed(force(_HORIZONTAL, "H"), self.height, member)
        pushed = [AxialAction("L", force(_VERTICAL, "N_L_i"), name=name)] if vertical else []
        return [across.action("L", name, either_sense="railing"), *pushed]


class CarImpact(AxialLoad):
    tag, title, starter = "impact", N_("Impact of a car"), {"impact": "0.6 m"}

    impact: Annotated[
        float,
        Quantity(SPAN, "0.6 m", "5 m"),
        Label(N_("Height"), N_("Above the roadway, at least 0.60 m.")),
    ]
    along_b: Annotated[
        bool, Label(N_("In the direction of b"), N_("Check the other direction in a copy."))
    ] = False

    def actions(self, member: AxialContext) -> list[AxialAction]:
        impact = Lookup("H", _HORIZONTAL, 1500 * KGF, FORCE, "E.020 8.3", self.title)
        record(Load("L", self.title, impact.amount, impact.clause))
        across = _pushed(look_up(impact), self.impact, member)
        note(NoteKind.UNCHECKED, N_("The same impact on the other face."), impact.clause)
        return [across.action("L", self.title, along_b=self.along_b, either_sense="impact")]
