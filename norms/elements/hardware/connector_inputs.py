"""A connector, as the engineer describes it: what it joins, its loads, and its part."""

from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.elements.inputs import ElementInputs
from norms.elements.joints.links import JointLink
from norms.elements.joints.loads import Forces, JointAction, JointLoad
from norms.elements.joints.pieces import SHANK
from norms.elements.sections import Rectangle
from norms.loads.links import peaks
from norms.loads.sources import LOADS, MOST_LOADS, AnyForce, TypedLoad
from norms.schema.fields import Choice, Items, Label, Model, Number, OneOf, Option, Prose, Quantity
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.forces import Component, Output
from norms.sheet.items import PointKind
from norms.sheet.recording import open_point
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, SIZE, STRESS


class Type(NamedTuple):
    """`across` is whether its main force crosses the piece's grain.

    `takes` is of a designed one.
    """

    title: Text
    across: bool
    on_concrete: bool
    takes: tuple[str, ...]


TYPES = {
    "hanger": Type(N_("Hanger"), True, False, ("down", "uplift")),
    "tie": Type(N_("Tie against uplift"), True, False, ("uplift",)),
    "splice": Type(N_("Strap along the grain"), False, False, ("uplift",)),
    "angle": Type(N_("Angle against sliding"), False, False, ("side",)),
    "hold_down": Type(N_("Hold-down"), False, True, ("uplift",)),
    "post_base": Type(N_("Post base"), False, True, ("uplift", "side")),
    "anchor": Type(N_("Anchor bolt in a sill"), False, True, ("uplift", "side", "across")),
}
DIRECTIONS = {
    "down": N_("Downward"),
    "uplift": N_("Uplift"),
    "side": N_("Sideways, F1"),
    "across": N_("Sideways, F2"),
}
BASES = {"allowable": N_("Allowable"), "characteristic": N_("Characteristic")}
_NONE, _CHOSEN = N_("None"), N_("The least that passes")
_Value = Annotated[float, Quantity(FORCE, "0.01 kN", "2000 kN", usual=("0.3 kN", "150 kN"))] | None
_Size = Annotated[float, Quantity(SIZE, "1 cm", "2 m")] | None
_Diameter = Annotated[float, Quantity(SHANK, "2 mm", "30 mm")] | None
_RESISTS, _FITS = (
    N_("What the catalogue gives in this direction."),
    N_("Of the piece that it holds."),
)


class TypedForces(JointLoad, TypedLoad):
    tag, title, starter = "case", N_("Forces on the connector"), {"case": "W", "down": "-2 kN"}
    down: Annotated[
        AnyForce | None,
        Label(N_("Vertical force"), N_("Down is positive, and uplift negative."), blank=_NONE),
    ] = None
    side: Annotated[
        AnyForce | None,
        Label(DIRECTIONS["side"], N_("Along what supports the piece."), blank=_NONE),
    ] = None
    across: Annotated[
        AnyForce | None,
        Label(DIRECTIONS["across"], N_("Across what supports the piece."), more=True, blank=_NONE),
    ] = None

    def actions(self) -> list[JointAction]:
        typed = (
            ("V", N_("Vertical force"), self.down),
            ("N", DIRECTIONS["side"], self.side),
            ("T", DIRECTIONS["across"], self.across),
        )
        down, side, across = (
            self.given(symbol, title, value, FORCE) if value else 0.0
            for symbol, title, value in typed
        )
        return [
            JointAction(self.case, Forces(down, side, 0.0, across), self.described, self.long_term)
        ]


class LinkedForces(JointLink):
    takes: Annotated[
        str,
        Choice(
            [
                Option("all", N_("Its vertical and its side force")),
                Option("vertical", N_("Only its vertical force")),
                Option("side", N_("Only its side force, as F1")),
                Option("across", N_("Only its side force, as F2")),
            ]
        ),
        Label(N_("Force taken"), N_("Another connector must then take the rest."), more=True),
    ] = "all"

    @property
    def output(self) -> Output:
        return super().output.on_fixing or super().output

    def actions(self) -> list[JointAction]:
        """A reaction presses down, a tension lifts, and a wall's anchor slides."""
        if self.support.startswith("anchor"):
            way = "withdrawal" if self.support.endswith("across") else "axial"
            return [
                JointAction(f.case, Forces(**{way: f.value}), self.described, f.long_term)
                for f in self.forces()
            ]
        parts = [Component.MAIN] * (self.takes in ("all", "vertical")) + [Component.SIDE] * (
            self.takes != "vertical"
        )
        sense, way = (
            1 if self.output.is_support else -1,
            "withdrawal" if self.takes == "across" else "axial",
        )
        if Component.MOMENT in peaks(self.output.forces()):
            turning = N_("Its source has a moment there, which a connector does not take.")
            open_point(PointKind.UNCHECKED, turning, field="loads", others=[self.source])
        return [
            JointAction(
                load.case,
                Forces(sense * load.main, **{way: load.side}),
                self.described,
                load.long_term,
            )
            for load in self.brought(*parts)
        ]


class Bought(Model):
    tag, title = "model", N_("A part from a catalogue")
    starter = {
        "model": N_("Its maker and model"),
        "source": N_("Its catalogue and page"),
        "basis": "allowable",
        "uplift": "3 kN",
    }
    model: Annotated[
        str,
        Prose(120, needed=True),
        Label(
            N_("Maker and model"),
            N_("As the order will name it. The firm's library keeps a catalogue."),
        ),
    ]
    source: Annotated[
        str,
        Prose(400, needed=True),
        Label(
            N_("Source of its values"),
            N_("The document, with the timber and the fasteners that they are for."),
        ),
    ]
    basis: Annotated[
        str,
        Choice([Option(key, name) for key, name in BASES.items()]),
        Label(
            N_("Its values are"),
            N_("Eurocode 5 needs characteristic values, and the other norms allowable ones."),
        ),
    ]
    down: Annotated[
        _Value,
        Label(DIRECTIONS["down"], N_("If allowable, for a floor's load: CD = 1."), blank=_NONE),
    ] = None
    uplift: Annotated[_Value, Label(DIRECTIONS["uplift"], _RESISTS, blank=_NONE)] = None
    side: Annotated[_Value, Label(DIRECTIONS["side"], _RESISTS, blank=_NONE)] = None
    across: Annotated[_Value, Label(DIRECTIONS["across"], _RESISTS, blank=_NONE)] = None
    confirmed: Annotated[
        bool,
        Label(
            N_("I have confirmed them"), N_("Against the current document, and for this timber.")
        ),
    ] = False
    duration_factor: Annotated[
        float,
        Number(0.9, 2),
        Label(
            N_("CD in its uplift and side values"),
            N_("Of allowable values. A longer load takes less."),
            more=True,
        ),
    ] = 1.6
    squares: Annotated[
        bool, Label(N_("Its ratios add as squares"), N_("Only if its maker says so."), more=True)
    ] = False
    width: Annotated[_Size, Label(N_("Width that it fits"), _FITS, True, N_("Any"))] = None
    least_width: Annotated[_Size, Label(N_("Least width"), _FITS, True, N_("Any"))] = None
    least_depth: Annotated[_Size, Label(N_("Least depth"), _FITS, True, N_("Any"))] = None
    most_depth: Annotated[_Size, Label(N_("Largest depth"), _FITS, True, N_("Any"))] = None


class Designed(Model):
    tag, title, starter = "designed", N_("Steel designed from the norm"), {"designed": "bolts"}
    designed: Annotated[
        str,
        Choice(
            [
                Option("bolts", N_("A plate with bolts")),
                Option("nails", N_("A strap with nails")),
                Option("cleat", N_("A nailed timber cleat")),
            ]
        ),
        Label(N_("Part"), N_("The fewest fasteners that pass are found.")),
    ]
    diameter: Annotated[
        _Diameter, Label(N_("Diameter of the fasteners"), N_("Of the shank."), blank=_CHOSEN)
    ] = None
    thickness: Annotated[
        Annotated[float, Quantity(SHANK, "1 mm", "30 mm")] | None,
        Label(
            N_("Thickness of the steel"), N_("It must be protected against rust."), blank=_CHOSEN
        ),
    ] = None
    both_faces: Annotated[
        bool,
        Label(
            N_("A plate on each face"),
            N_("Its bolts then work in double shear. A hanger and a post base always have two."),
            more=True,
        ),
    ] = False


class Anchor(Model):
    starter = {"diameter": "12 mm", "embedment": "250 mm", "edge": "100 mm", "concrete": "17.5 MPa"}
    diameter: Annotated[
        float,
        Quantity(SHANK, "6 mm", "36 mm"),
        Label(N_("Diameter"), N_("Of a bolt that is cast in, with a nut on its end.")),
    ]
    embedment: Annotated[
        float, Quantity(SIZE, "4 cm", "1.5 m"), Label(N_("Embedment"), N_("Down to the nut."))
    ]
    edge: Annotated[
        float,
        Quantity(SIZE, "3 cm", "5 m"),
        Label(
            N_("Edge distance"),
            N_("To the nearest face of the concrete. The opposite face is taken to be as near."),
        ),
    ]
    concrete: Annotated[
        float,
        Quantity(STRESS, "10 MPa", "60 MPa"),
        Label(N_("Concrete f′c"), N_("Its specified strength. It is taken as cracked.")),
    ]
    spacing: Annotated[
        Spacing | None,
        Label(
            N_("Room along the footing"),
            N_("To the next anchor, or twice the distance to the end."),
            blank=N_("Twice the edge distance"),
        ),
    ] = None


class ConnectorInputs(ElementInputs):
    """A norm gives `material` its own type."""

    every_input_may_weaken = True
    type: Annotated[
        str,
        Choice([Option(key, each.title) for key, each in TYPES.items()]),
        Label(
            N_("Type"),
            N_("Only a hanger carries a downward force. The others leave it to bearing."),
        ),
    ]
    material: Model
    piece: Annotated[
        Rectangle,
        Label(
            N_("Piece that it holds"),
            N_("Fasteners go through b, in the face h. A sill is b thick."),
        ),
    ]
    loads: Annotated[
        list[Annotated[JointLoad, OneOf(TypedForces, LinkedForces)]],
        Items(1, MOST_LOADS, N_("Load")),
        LOADS,
    ]
    part: Annotated[
        Bought | Designed,
        OneOf(Designed, Bought),
        Label(N_("Part"), N_("One that is bought, or one that is made.")),
    ] = Designed(designed="bolts")
    support: Annotated[
        Rectangle | None,
        Label(
            N_("Piece that holds it"),
            N_("Of the same timber, for a part that is designed."),
            blank=N_("The same"),
        ),
    ] = None
    anchor: Annotated[
        Anchor | None,
        Label(
            N_("Anchor in the concrete"),
            N_("Of a hold-down, a post base or a sill."),
            blank=N_("Not checked"),
        ),
    ] = None

    @model_validator(mode="after")
    def _has_an_anchor_where_it_should(self) -> Self:
        if self.anchor and not TYPES[self.type].on_concrete:
            raise Refusal(N_("this type does not stand on concrete"), "anchor")
        if self.type == "anchor" and not self.anchor:
            raise Refusal(N_("a value is needed"), "anchor")
        return self
