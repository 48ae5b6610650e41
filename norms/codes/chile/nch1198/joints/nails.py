"""INFOR 6.5: nailed joints."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.joints import READINGS, nail_loads, stock
from norms.codes.chile.nch1198.joints.eccentricity import with_moments
from norms.codes.chile.nch1198.joints.factors import (
    PLATE_FACTOR,
    design_load,
    nail_moisture,
    nail_withdrawal_moisture,
)
from norms.codes.chile.nch1198.joints.group import COUNT, Demand, deep_enough, require_all
from norms.codes.chile.nch1198.joints.inputs import ChileanGroup, ChileanPiece, Headed
from norms.codes.chile.nch1198.joints.nails_and_screws import SlenderChecks, table_84
from norms.codes.chile.nch1198.joints.slip import Fastening
from norms.codes.chile.nch1198.joints.wood import PANELS, Layer
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.elements.joints.figures import Fastener
from norms.elements.joints.group import WITHDRAWAL, Loaded
from norms.elements.joints.inputs import NAIL
from norms.elements.joints.loads import Acting
from norms.elements.joints.nails import SQUARE
from norms.elements.joints.pieces import Nail
from norms.elements.joints.spacing import ALONG, Bearing, Minima
from norms.elements.joints.states import States
from norms.loads.combinations import Combination
from norms.schema.fields import Choice, Label, Option
from norms.schema.problems import Refusal
from norms.schema.tree import Trait
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE

_TOE_FACTOR, _TOE = N_("Toe nail factor"), N_("Driven at 30°")
_NO_LEAST_COUNT = ("sheathing", "bracing")


class ChileanNail(Nail):
    stock = stock.NAILS


class NailedPiece(ChileanPiece):
    round: Annotated[
        bool, Label(N_("Round"), N_("A pole or a log, whose thickness is its diameter."), more=True)
    ] = False

    @property
    def is_round(self) -> bool:
        return self.round


class _Parts(Headed):
    fastener_field = "nail"

    pieces: Sequence[NailedPiece]
    nail: Annotated[ChileanNail, NAIL]


class NailedJoint(ChileanGroup, _Parts):
    pieces: Sequence[NailedPiece]
    predrilled: Annotated[
        bool,
        Label(N_("Pilot holes"), N_("Of about 80 % of the diameter. Nails then stand closer.")),
        Trait.HARMLESS,
    ] = False
    driven: Annotated[
        str,
        Choice(
            [
                Option("side", N_("Square, through every piece")),
                Option("both", N_("From both faces, into the centre piece")),
                Option("toe", N_("Toe-nailed")),
                Option("end", N_("Into the end grain")),
            ]
        ),
        Label(N_("Driven"), N_("From both faces, the grid is that of each face."), more=True),
    ] = "side"
    purpose: Annotated[
        str,
        Choice(
            [
                Option("structural", N_("A structural joint")),
                Option("sheathing", N_("Cladding, boarding or a brace")),
                Option("bracing", N_("A panel that only braces")),
                Option("purlin_lap", N_("A lap of purlins")),
                Option("boarded_web", N_("The flange of a beam with a boarded web")),
            ]
        ),
        Label(N_("Use"), N_("Some uses relax the number, spacing or thickness."), more=True),
    ] = "structural"

    @model_validator(mode="after")
    def _suits_its_driving(self) -> Self:
        count, timber = len(self.pieces), [piece.is_timber for piece in self.pieces]
        if self.driven == "both" and (count != 3 or not timber[1]):
            raise Refusal(N_("needs three pieces, with timber in the centre"), "driven")
        if self.driven in ("toe", "end") and timber != [True, True]:
            raise Refusal(N_("needs two pieces of timber"), "driven")
        if self.driven == "side" and self.pieces[-1].is_steel:
            cause = N_("a nail cannot end in steel; drive the nails from both faces")
            raise Refusal(cause, "pieces", count - 1, "material")
        return self


class NailChecks(SlenderChecks):
    joint: NailedJoint
    shear_clause, spacing_clause = "INFOR 6.5.2", "INFOR 6.5.2.7"

    def __init__(self, joint: NailedJoint, settings: ChileanSettings) -> None:
        diameter, self.length = joint.nail.diameter, joint.nail.length
        plain = N_("Nail {length} × {diameter}")
        name = stock.named(stock.NAILS, plain, diameter=diameter, length=self.length)
        faces = 2 if joint.driven == "both" else 1
        drawn = Fastener("nail", name, diameter, self.length, driven=joint.driven, per_place=faces)
        super().__init__(joint, drawn, settings)
        self.both, self.toe = joint.driven == "both", joint.driven == "toe"
        self.multiple = self.planes > 1 and not self.both
        self.stuffs = {layer.stuff for layer in self.layers}
        self.last = self.layers[1 if self.both else -1]
        sides = joint.thicknesses[::2]
        self.passed = max(sides) if self.both else sum(joint.thicknesses[:-1])
        # How far the nails from each face would go into a centre piece that had no end.
        self.reach = self.length - min(sides) if self.both else 0.0

    def loads(self) -> Sequence[Acting]:
        chords = [p.width for p in self.pieces if p.continuous and p.is_timber and p.width]
        return with_moments(self.joint, min(chords, default=0.0) / 2)

    def _depth(self) -> float:
        if self.toe:
            return nail_loads.toe_penetration(self.length, self.last.thickness)
        return nail_loads.penetration(self.length, self.passed, self.last.thickness)

    def _deep_enough(self, depth: float) -> Demand:
        return deep_enough(depth, (4 if self.multiple else 6) * self.d)

    def _require_covered(self) -> None:
        rounds = [piece.round for piece in self.joint.pieces]
        if self.joint.driven == "end":
            raise OutsideNorm(N_("The manual gives no load to a nail in the end grain."))
        if any(one and other for one, other in pairwise(rounds)):
            raise OutsideNorm(N_("A nailed joint between round pieces is not structural."))
        if self.multiple and "particleboard" in self.stuffs:
            raise OutsideNorm(N_("The manual covers particleboard only in single shear."))
        if not 1.3 <= self.d <= 5.6:
            raise OutsideNorm(N_("The nails of Table 81 run from 1.3 to 5.6 mm in diameter."))

    def capacity(self, loaded: Loaded) -> float:
        self._require_covered()
        lightest = min(self.woods, key=lambda wood: wood.density("rho_0_k"))
        load = nail_loads.on_one_plane(self.d, lightest.look_up_density("rho_0_k"))
        depth = self._depth()
        self._deep_enough(depth).enforce()
        if self.multiple:
            by_depth = nail_loads.multiple_shear_penetration(depth, self.d)
            whole = nail_loads.in_multiple_shear(self.planes, by_depth, load)
        else:
            by_depth = nail_loads.single_shear_penetration(depth, self.d)
            of_one = nail_loads.from_both_faces if self.both else nail_loads.in_single_shear
            whole = of_one(by_depth, load)
        factors = self.factors(loaded.duration, nail_moisture) | self._own_factors(loaded.skewed)
        return design_load(("P_ad", whole), factors)

    def _own_factors(self, skewed: bool) -> dict[str, float]:
        joint, factors = self.joint, {}
        plated = all("steel" in (one.stuff, other.stuff) for one, other in pairwise(self.layers))
        if joint.predrilled:
            thinnest = min(layer.thickness for layer in self.layers if layer.found)
            if thinnest < 6 * self.d or self.stuffs == {"timber"}:
                factors["K_cpg"] = nail_loads.pilot_factor(thinnest, self.d)
        if plated:
            factors["K_cm"] = factor("K_cm", PLATE_FACTOR, 1.25, "INFOR 6.5.2.8", N_("Steel plate"))
        if joint.predrilled and self.stuffs != {"timber"}:
            record(READINGS["nail_steel"])
        boards = [layer.thickness for layer in self.layers if layer.stuff == "particleboard"]
        if boards:
            factors["K_tab"] = nail_loads.thin_board_factor(min(boards), self.d)
        if self.toe:
            factors["K_l"] = factor("K_l", _TOE_FACTOR, 0.8, "INFOR 6.5.5", _TOE)
            record(READINGS["toe_nail"])
        if (row := max(joint.per_row, joint.rows if skewed else 0)) > 10:
            factors["K_U"] = nail_loads.long_row_factor.named("K_U", n="n_h")(row)
        return factors | self._by_roundness()

    def _by_roundness(self) -> dict[str, float]:
        if not any(piece.round for piece in self.joint.pieces):
            return {}
        title = N_("Round piece factor")
        return {"K_r": factor("K_r", title, 2 / 3, "INFOR 6.5.2.5", N_("A board on a pole"))}

    def _withdrawal(self, combination: Combination) -> float:
        self._require_covered()
        density, depth = self.last.wood.look_up_density("rho_0_k"), self._depth()
        self._deep_enough(depth).enforce()
        load = nail_loads.withdrawal(density, self.d, depth)
        factors = self.factors(combination.duration, None if self.toe else nail_withdrawal_moisture)
        if self.toe:
            factors = factors | {"K_l": factor("K_l", _TOE_FACTOR, 0.65, "INFOR 6.5.5", _TOE)}
        return design_load(("P_ed", load), factors | self._by_roundness(), "P_ed_dis")

    def _combined(self, in_shear: float, pulled: float) -> float:
        lap = self.joint.purpose == "purlin_lap"
        row = N_("A lap of purlins") if lap else N_("Plain round nails")
        power = factor("m_c", N_("Exponent"), 1.5 if lap else 1, "INFOR 6.5.4", row)
        return nail_loads.combined_ratio(in_shear, pulled, power)

    def minima(self, index: int, bearing: Bearing) -> Minima:
        minima = table_84(self.d, bearing, self.joint.predrilled)
        if index == 1 and self.reach >= self.last.thickness:
            row = N_("Twice, as the nails of the two faces pass each other")
            doubled = Lookup("S_p", ALONG, 2 * minima.along, SIZE, "INFOR 6.5.2.7", row)
            minima = minima._replace(along=look_up(doubled))
        if self.joint.purpose == "bracing" and not self.stuffs.isdisjoint(PANELS):
            return minima._replace(most_along=80 * self.d, most_across=80 * self.d)
        return minima

    def fastening(self) -> Fastening:
        if "plywood" in self.stuffs:
            return "nail_plywood"
        if "particleboard" in self.stuffs:
            return "nail_particleboard"
        if self.multiple:
            steel = "steel" in self.stuffs and self.joint.predrilled
            return "nail_steel_multiple" if steel else "nail_multiple"
        return "nail_predrilled" if self.joint.predrilled else "nail"

    def _least_thickness(self, layer: Layer) -> float:
        d = self.d
        if layer.stuff == "steel":
            return 2
        if layer.stuff == "plywood":
            return (4 if d > 4.2 else 3) * d
        if layer.stuff == "particleboard":
            return (3 if d < 4.2 else 4.5) * d
        if self.joint.predrilled:
            return 16
        web = self.joint.purpose == "boarded_web" and 1 < layer.number <= self.planes
        return max(18, 7 * d * (2 / 3 if web else 1))

    def check_own(self, sheet: Sheet, states: States) -> None:
        with unrecorded():
            depth = self._deep_enough(self._depth())
        thicknesses = {layer: self._least_thickness(layer) for layer in self.layers}
        self.check_sizes(sheet, "INFOR 6.5.2.2, 6.5.2.3", depth, thicknesses)
        rule = WITHDRAWAL.of("INFOR 6.5.3, 6.5.4")
        self.check_pull(sheet, states, rule, self._withdrawal, "P_ed_dis", self._combined)
        if self.joint.purpose not in _NO_LEAST_COUNT:
            text = N_("Each shear plane needs at least 4 nails.")
            require_all(sheet, COUNT.of("INFOR 6.5.2.1"), [Demand(self.joint.count >= 4, text)])
        self.check_plate_edges(sheet, states)
        if self.joint.driven == "side":
            note(NoteKind.ASSUMPTION, SQUARE)
        for text, clause in self._practice():
            note(NoteKind.REQUIREMENT, text, f"INFOR {clause}")
        if states.pulled:
            note(NoteKind.WARNING, N_("Avoid nails in withdrawal where you can."), "INFOR 6.5.3")

    def _practice(self) -> Iterator[tuple[Text, str]]:
        if self.joint.per_row > 1:
            yield N_("Set the nails alternately one diameter off their line."), "6.5.2.7"
        if self.multiple:
            yield N_("Drive the nails alternately from the two faces."), "6.5.2.1"
        clear = max(8 * self.d, self.reach if "steel" in self.stuffs else 0)
        if self.both and self.last.thickness < self.reach + clear:
            yield N_("Set the nails of one face halfway between those of the other."), "6.5.2.7"
        if self.toe:
            yield N_("Start each nail a third of its length from the end, at 30°."), "6.5.5"
        if any(layer.stuff == "steel" for layer in self.layers[1:-1]):
            yield N_("Drill plates and timber together, to the nail's diameter."), "6.5.2.8"
        if "plywood" in self.stuffs:
            yield N_("The plywood must be phenolic, of 4 plies or more."), "6.5.2.6"
        if "particleboard" in self.stuffs:
            yield N_("The particleboard must resist water."), "6.5.2.6"
        if not self.stuffs.isdisjoint(PANELS):
            yield N_("Heads must lie flush. To sink them 2 mm, add 2 mm of panel."), "6.5.2.6"
        if self.joint.purpose == "boarded_web":
            yield N_("The boards of the web must be at most 150 mm wide."), "6.5.2.2"
