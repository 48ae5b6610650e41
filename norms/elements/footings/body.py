"""The shape and the weight of a footing. A strip is taken one metre at a time."""

from dataclasses import dataclass

from norms.elements.footings.inputs import FootingInputs
from norms.elements.footings.loads import METRE, FootingLink
from norms.loads.soil import Soil
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import Term, note, total
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Force, PerVolume, Span

USUAL_LOADED_WIDTH = 200.0


@formula("G_z", N_("Weight of the footing"))
def footing_weight(gamma_c: PerVolume, B: Span, L: Span, t: Span) -> Force:
    return gamma_c * B * L * t


@formula("G_p", N_("Weight of the pedestal"))
def pedestal_weight(gamma_c: PerVolume, a: Span, b: Span, h_p: Span) -> Force:
    return gamma_c * a * b * h_p


@formula("G_s", N_("Weight of the fill"))
def fill_weight(gamma_s: PerVolume, B: Span, L: Span, a: Span, b: Span, h_s: Span) -> Force:
    return gamma_s * (B * L - a * b) * h_s


@dataclass(frozen=True)
class Body:
    """`sides` are those of the base, and `neck` those of what stands on the footing itself.

    `contact` is the face that the timber bears on. `top` is its height over the base. `reach` is
    the length of a strip that takes a point load.
    """

    is_strip: bool
    sides: tuple[float, float]
    thickness: float
    depth: float
    top: float
    contact: tuple[float, float]
    neck: tuple[float, float]
    offset: float
    reach: float

    @classmethod
    def of(cls, footing: FootingInputs, depth: float) -> "Body":
        """Fills in what the engineer left to its source or to the usual value."""
        contact = _contact(footing)
        top = max(footing.thickness, depth + footing.above_ground)
        across = min(contact) if not footing.is_strip else contact[0]
        if top > footing.thickness + 1e-6:
            across = footing.pedestal or max(USUAL_LOADED_WIDTH, *contact[: 2 - footing.is_strip])
        else:
            top = footing.thickness
        if footing.width is None:
            sides, neck = (footing.size[0], footing.size[1]), (across, across)
        else:
            sides, neck = (footing.width, METRE), (across, METRE)
        reach = footing.spread or min(contact[1] + 2 * top, footing.length or float("inf"))
        shape = footing.thickness, depth, top, contact, neck, footing.offset, reach
        return cls(footing.is_strip, sides, *shape)

    @property
    def pedestal_height(self) -> float:
        return self.top - self.thickness

    @property
    def volume(self) -> float:
        """Of the concrete: a whole pad, or one metre of a strip."""
        block = self.sides[0] * self.sides[1] * self.thickness
        return block + self.neck[0] * self.neck[1] * self.pedestal_height

    def projection(self, axis: int) -> float:
        """How far the footing reaches beyond what stands on it, on its longer side."""
        return max(0.0, (self.sides[axis] - self.neck[axis]) / 2 + (0 if axis else self.offset))

    @property
    def own_reach(self) -> float:
        """The length of a strip under a load that spreads at 45° down to the base."""
        return self.contact[1] + 2 * self.top


def _contact(footing: FootingInputs) -> tuple[float, float]:
    """The smallest face of any source."""
    if footing.loaded_width:
        return footing.loaded_width, footing.loaded_width
    faces = [f for load in footing.loads if isinstance(load, FootingLink) and (f := load.contact)]
    usual = USUAL_LOADED_WIDTH, USUAL_LOADED_WIDTH
    return min(faces, key=lambda face: face[0] * face[1], default=usual)


@dataclass(frozen=True)
class Weights:
    """`most` presses on the soil and `least` holds down. `pedestal` stands under the load."""

    most: float
    least: float
    pedestal: float


def weigh(body: Body, concrete: float, soil: Soil) -> Weights:
    """Writes the weights of the concrete and of the fill over it."""
    terms = [Term(1, "G_z", footing_weight(concrete, *body.sides, body.thickness))]
    pedestal = 0.0
    if body.pedestal_height:
        pedestal = pedestal_weight(concrete, *body.neck, body.pedestal_height)
        terms.append(Term(1, "G_p", pedestal))
    holding = list(terms)
    if (cover := body.depth - body.thickness) > 0:
        neck = min(body.neck[0], body.sides[0]), min(body.neck[1], body.sides[1])
        fill = fill_weight(soil.unit_weight or concrete, *body.sides, *neck, cover)
        terms.append(Term(1, "G_s", fill))
        if soil.unit_weight:
            holding = terms
        else:
            unknown = N_(
                "The fill's unit weight is not given. It presses like concrete, and holds "
                "nothing down."
            )
            note(NoteKind.ASSUMPTION, unknown)
    most = total("G", N_("Weight on the soil"), FORCE, terms)
    if len(holding) == len(terms):
        return Weights(most, most, pedestal)
    return Weights(most, total("G_min", N_("Weight that holds down"), FORCE, holding), pedestal)
