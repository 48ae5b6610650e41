"""What the three kinds of pole share: their size, their own weight, and what they hand on."""

from collections.abc import Sequence
from math import pi, sqrt
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.poles.checks import diameter_at
from norms.codes.chile.nch1198.poles.loads import Linked, Point
from norms.codes.chile.nch1198.poles.timber import BuriedWood, PoleTimber
from norms.elements.inputs import ElementInputs
from norms.loads.roofs import NoSnow
from norms.loads.sources import require_distinct_alternatives
from norms.mechanics.solvers.shaft import Shaft, ShaftLoad
from norms.schema.fields import Label, Model, Number, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Piece, Sheet
from norms.sheet.recording import look_up
from norms.sheet.text import N_, joined
from norms.sheet.units import RATIO, SIZE, SPAN, Amount, Force, PerVolume, Size, Span

GIVEN, OWN_WEIGHT = N_("Given by the engineer"), N_("Own weight")
TIMBER = Label(N_("Timber"), N_("Its species, and what has been done to it."))
SelfWeight = Annotated[
    bool, Label(N_("Add own weight"), N_("From the section and the timber."), more=True)
]
Eccentricity = Annotated[
    float,
    Quantity(SIZE, "0 mm", "2 m", usual=("0 mm", "30 cm")),
    Label(N_("Eccentricity"), N_("Of the whole axial force. It adds to the moments."), True),
]
Limit = Annotated[float, Number(20, 2000)] | None


@formula("G", OWN_WEIGHT)
def cone_weight(gamma: PerVolume, l_t: Span, D_0: Size, D_b: Size) -> Force:
    return gamma * pi * l_t * (D_0**2 + D_0 * D_b + D_b**2) / 12


class PoleInputs(ElementInputs):
    material: Annotated[BuriedWood, TIMBER]
    diameter: Annotated[
        float,
        Quantity(SIZE, "40 mm", "1.5 m", usual=("75 mm", "550 mm")),
        Label(N_("Diameter at the thin end"), N_("Without the bark.")),
    ]
    taper: Annotated[
        float,
        Number(0, 40),
        Label(
            N_("Taper, in mm per m"),
            N_("The diameter gained towards the thick end. Ask the supplier; 0 is safe."),
        ),
    ] = 0.0
    no_snow: NoSnow = ""

    if TYPE_CHECKING:  # each kind of pole offers its own, at its own place in the form
        loads: Sequence[Model]

    @model_validator(mode="after")
    def _has_distinct_alternatives(self) -> Self:
        require_distinct_alternatives(self.loads)
        return self

    def thick_end(self, whole_length: float) -> float:
        return self.diameter + self.taper / 1000 * whole_length

    def describe(self, sheet: Sheet, whole_length: float, count: int = 1) -> None:
        ends = dict.fromkeys((self.diameter, self.thick_end(whole_length)))
        sheet.section = joined(" ", "Ø", joined(" – ", *(Amount(end, SIZE) for end in ends)))
        tip, butt = self.diameter, self.thick_end(whole_length)
        same_volume = sqrt((tip**2 + tip * butt + butt**2) / 3)
        sheet.pieces = [
            Piece(sheet.section, same_volume, same_volume, whole_length, count, round=True)
        ]

    def write_size(self, whole_length: float) -> float:
        """Returns the diameter of the thick end."""
        taper = look_up(Lookup("c", N_("Taper"), self.taper / 1000, RATIO, "", GIVEN))
        thick_end = diameter_at.named("D_b", N_("Diameter at the thick end"), x="l_t")
        return thick_end(self.diameter, taper, whole_length)

    def weight(self, timber: PoleTimber, whole_length: float) -> float:
        butt = self.thick_end(whole_length)
        return cone_weight(timber.unit_weight(), whole_length, self.diameter, butt)


def require_on_pole(loads: Sequence[Any], length: float, standing: bool = True) -> None:
    for index, load in enumerate(loads):
        if standing and isinstance(load, Linked) and load.at and load.acts_as is None:
            raise Refusal(
                N_("does not apply to a load that acts in this way"), "loads", index, "at"
            )
        if isinstance(load, Point | Linked) and (load.at or 0) > length + 1e-3:
            cause = N_("must be at most {limit}")(limit=Amount(length, SPAN))
            raise Refusal(cause, "loads", index, "at")


def standing_weight(weight: float) -> ShaftLoad:
    """Gives the weight of a standing pole.

    All of it is put on the tip, so it must not hold anything down.
    """
    return ShaftLoad("D", OWN_WEIGHT, ((0.0, weight),), doubtful=True)


def shaft_of(pole: PoleInputs, length: float, exposed: float) -> Shaft:
    return Shaft(pole.diameter, pole.taper / 1000, length, exposed)
