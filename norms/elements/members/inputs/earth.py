"""Earth or water against a post or a stud, with the pressures that the engineer gives."""

from math import sqrt
from typing import Annotated

from norms.elements.members.forces.axial import AxialAction, EndReactions
from norms.elements.members.forces.side_loads import AS_A_CANTILEVER, SideEffects
from norms.elements.members.inputs.axial import AxialContext, AxialLoad
from norms.schema.fields import Label, Quantity
from norms.schema.lengths import Spacing
from norms.sheet.formula import formula
from norms.sheet.items import Load, NoteKind
from norms.sheet.recording import note, record
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, Amount, Force, Moment, PerArea, Span

_Pressure = Annotated[float, Quantity(AREA_LOAD, "0 kPa", "500 kPa", ("0 kPa", "50 kPa"))]


@formula("M_L_i", N_("Moment at the foot"))
def retaining_cantilever(q_1: PerArea, q_2: PerArea, s: Span, l: Span) -> Moment:
    return (q_1 + 2 * q_2) * s * l**2 / 6


@formula("M_L_i", N_("Sum of the peak moments of two triangles of load"))
def retaining_span(q_1: PerArea, q_2: PerArea, s: Span, l: Span) -> Moment:
    return (q_1 + q_2) * s * l**2 / (9 * sqrt(3))


@formula("V_L_i", N_("Shear force"))
def cantilever_shear(q_1: PerArea, q_2: PerArea, s: Span, l: Span) -> Force:
    return (q_1 + q_2) * s * l / 2


@formula("V_L_i", N_("Shear force"))
def span_shear(q_1: PerArea, q_2: PerArea, s: Span, l: Span) -> Force:
    return (q_1 + q_2 + max(q_1, q_2)) * s * l / 6


class EarthPressure(AxialLoad):
    tag, title, starter = "earth", N_("Earth pressure"), {"earth": "5 kN/m2", "width": "40 cm"}

    earth: Annotated[
        _Pressure,
        Label(
            N_("Pressure at the foot"), N_("Of soil, surcharge and water, in the direction of h.")
        ),
    ]
    top: Annotated[
        _Pressure, Label(N_("Pressure at the top"), N_("It varies evenly between the two."))
    ] = 0.0
    width: Annotated[Spacing, Label(N_("Tributary width"), N_("The spacing of the posts."))]

    def actions(self, member: AxialContext) -> list[AxialAction]:
        record(Load("L", self.title, Amount(self.earth, AREA_LOAD)))
        lasting = N_(
            "Earth pressure is the engineer's. It is a long-term live load, so it never relieves."
        )
        note(NoteKind.ASSUMPTION, lasting)
        given = self.earth, self.top, self.width, member.length
        if member.sways:
            note(NoteKind.ASSUMPTION, AS_A_CANTILEVER)
            moment, shear = retaining_cantilever(*given), cantilever_shear(*given)
            ends = EndReactions(foot=shear, moment=-moment)
        else:
            moment, shear = retaining_span(*given), span_shear(*given)
            foot = (2 * self.earth + self.top) * self.width * member.length / 6
            ends = EndReactions(foot, cantilever_shear.function(*given) - foot)
        return [SideEffects(moment, shear, ends).action("L", self.title, long_term=True)]
