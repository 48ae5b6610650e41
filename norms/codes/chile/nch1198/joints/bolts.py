"""INFOR 6.2: joints with bolts or steel dowels."""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import Annotated, Self

from pydantic import model_validator

from norms.codes.chile.nch1198.joints import bolt_loads, stock
from norms.codes.chile.nch1198.joints.bolt_loads import Bearer
from norms.codes.chile.nch1198.joints.eccentricity import Inclined
from norms.codes.chile.nch1198.joints.factors import at_angle
from norms.codes.chile.nch1198.joints.group import COUNT, Demand, at_least, remembered, require_all
from norms.codes.chile.nch1198.joints.inputs import SEPARATE_COVERS, ChileanGroup, Concrete, Parts
from norms.codes.chile.nch1198.joints.large_fasteners import ShankChecks
from norms.codes.chile.nch1198.joints.sections import Holes
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.joints.figures import Fastener
from norms.elements.joints.group import WITHDRAWAL, Loaded
from norms.elements.joints.inputs import BOLT
from norms.elements.joints.loads import Acting
from norms.elements.joints.pieces import SHANK, Bolt
from norms.elements.joints.spacing import (
    ACROSS,
    ALONG,
    LOADED_EDGE,
    LOADED_END,
    UNLOADED_EDGE,
    UNLOADED_END,
    Bearing,
    Minima,
    in_diameters,
)
from norms.elements.joints.states import States
from norms.elements.members.checks.rules import Rule
from norms.schema.fields import Choice, Label, Option, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_items, open_point, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import ANGLE, SIZE, Amount

_WASHER_SIZE = Rule("washer_size", N_("Size of the washers"), N_("Use larger washers."))
_DOWELS = "INFOR Table 72"


class ChileanBolt(Bolt):
    stock = stock.BOLTS

    dowel: Annotated[
        bool,
        Label(
            N_("Steel dowel"), N_("A dowel is a plain bar, driven into a hole of its own diameter.")
        ),
    ] = False
    washer: Annotated[
        Annotated[float, Quantity(SHANK, "5 mm", "300 mm")] | None,
        Label(N_("Washer"), N_("Its side, or its diameter."), True, N_("The least of Table 67")),
    ] = None
    round_washer: Annotated[
        bool, Label(N_("Round washers"), N_("Square ones bear better, and stand closer."), True)
    ] = False

    @property
    def least_washer(self) -> float:
        least = bolt_loads.least_washer(self.diameter)
        return least.diameter if self.round_washer else least.side

    @property
    def washer_diameter(self) -> float:
        return self.washer or max(self.least_washer, 2 * self.diameter)


class _Parts(Parts):
    fastener_field = "bolt"

    bolt: Annotated[ChileanBolt, BOLT]


class BoltedJoint(ChileanGroup, _Parts):
    inclination: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "90 deg"),
        Label(
            N_("Force out of the shear plane"),
            N_("0 when the force is square to the bolts. The washers take the rest."),
            more=True,
        ),
    ] = 0.0
    method: Annotated[
        str,
        Choice([Option("norm", N_("The norm's (6.2.2)")), Option("annex_a", N_("Annex A"))]),
        Label(N_("Method"), N_("Annex A is a proposal, for three timber pieces."), more=True),
    ] = "norm"
    separate_covers: Annotated[bool, SEPARATE_COVERS] = False

    @model_validator(mode="after")
    def _concrete_holds_one_piece(self) -> Self:
        for index, piece in enumerate(self.pieces):
            if isinstance(piece.material, Concrete) and len(self.pieces) > 2:
                cause = N_("concrete holds one piece, in single shear")
                raise Refusal(cause, "pieces", index, "material")
        return self


class BoltChecks(ShankChecks):
    joint: BoltedJoint

    def __init__(self, joint: BoltedJoint, settings: ChileanSettings) -> None:
        bolt, first, last = joint.bolt, joint.pieces[0], joint.pieces[-1]
        self.dowels, self.shape = bolt.dowel, "dowel" if bolt.dowel else "bolt"
        if self.dowels:
            name = stock.named((), N_("Dowel Ø {diameter}"), diameter=bolt.diameter)
        else:
            name = stock.named(stock.BOLTS, N_("Bolt Ø {diameter}"), diameter=bolt.diameter)
        washers = not self.dowels and (first.is_timber or last.is_timber)
        washer = bolt.washer_diameter if washers else 0.0
        square = not bolt.round_washer
        drawn = Fastener(self.shape, name, bolt.diameter, washer=washer, square_washer=square)
        super().__init__(joint, drawn, settings)
        self.round_washers, self.separate_covers = bolt.round_washer, joint.separate_covers
        self.by_annex = joint.method == "annex_a"
        self.shear_clause = "INFOR A.2" if self.by_annex else "INFOR 6.2.2"
        alike = self.planes == 2 and (first.thickness, first.angle) == (last.thickness, last.angle)
        self.bearers = bolt_loads.bearers(self.layers, alike)

    def loads(self) -> Sequence[Acting]:
        if not self.joint.inclination:
            return super().loads()
        return [Inclined(load=load, angle=self.joint.inclination) for load in super().loads()]

    def capacity(self, loaded: Loaded) -> float:
        self._require_covered()

        def load_of(bearer: Bearer) -> tuple[str, float]:
            return self._in_double_shear(bearer, loaded.angles[bearer.layer.number - 1])

        if open_items.get() is None:
            symbol, load = "P", self._least_load(loaded.angles)
        else:
            with unrecorded():
                weakest = min(self.bearers, key=lambda bearer: load_of(bearer)[1])
            governs = N_("Piece {number} gives the least load.")
            note(NoteKind.REMARK, governs(number=weakest.layer.number), self.shear_clause)
            self.written_angle(loaded, weakest.layer.number - 1, "theta")
            symbol, load = load_of(weakest)
        whole = bolt_loads.on_planes.named("P_ad", P=symbol)(self.planes, load)
        return self.design(("P_ad", whole), loaded)

    @remembered
    def _least_load(self, angles: tuple[float, ...]) -> float:
        each = (self._in_double_shear(b, angles[b.layer.number - 1]) for b in self.bearers)
        return min(load for _, load in each)

    @remembered
    def _require_covered(self) -> None:
        least = 8 if self.dowels else 10
        if not least <= self.d <= 30:
            cause = N_("The manual covers this fastener from {least} to 30 mm in diameter.")
            raise OutsideNorm(cause(least=least))
        if (self.joint.bolt.fu or inf) < 240:
            raise OutsideNorm(N_("The manual's loads are for steel that yields at 230 to 240 MPa."))
        if self.by_annex and (self.dowels or self.planes != 2 or len(self.woods) != 3):
            raise OutsideNorm(N_("Annex A is only for bolts through three pieces of timber."))

    def _in_double_shear(self, bearer: Bearer, angle: float) -> tuple[str, float]:
        slender = self._slenderness(bearer)
        if self.by_annex:
            return "P_A", bolt_loads.load_by_annex(bearer.layer.wood, self.d, slender, angle)
        return at_angle(
            lambda: self._along(bearer, slender), lambda: self._across(bearer, slender), angle
        )

    @remembered
    def _slenderness(self, bearer: Bearer) -> float:
        return bolt_loads.slenderness(bearer.thickness(), self.d)

    @remembered
    def _along(self, bearer: Bearer, slender: float) -> float:
        return bolt_loads.load_along(bearer, self.shape, self.d, slender)

    @remembered
    def _across(self, bearer: Bearer, slender: float) -> float:
        return bolt_loads.load_across(bearer, self.shape, self.d, slender)

    def holes(self, layer: Layer) -> Holes:
        return Holes("bolts", self.d, 8 * self.d) if self.dowels else super().holes(layer)

    def spacing_factors(self) -> Iterator[Callable[[], float]]:
        return iter(()) if self.dowels else super().spacing_factors()

    def minima(self, index: int, bearing: Bearing) -> Minima:
        if not self.dowels:
            return super().minima(index, bearing)
        thick, d = self.d > 20, self.d
        along = in_diameters("S_p", ALONG, 7 if thick else 6, d, _DOWELS)
        across = in_diameters("S_n", ACROSS, 4 if thick else 3.5, d, _DOWELS)
        if bearing.on_end and bearing.along:
            end = in_diameters("S_bcp", LOADED_END, 7, d, _DOWELS)
        else:
            end = in_diameters("S_bdp", UNLOADED_END, 6 if thick else 4, d, _DOWELS)
        if bearing.across and end < 80:
            end = look_up(
                Lookup("S_bp", N_("End distance"), 80, SIZE, _DOWELS, N_("End of a beam"))
            )
        loaded = in_diameters("S_bcn", LOADED_EDGE, 4, d, _DOWELS)
        unloaded = in_diameters("S_bdn", UNLOADED_EDGE, 4 if thick else 3.5, d, _DOWELS)
        return Minima(along, across, end, loaded, unloaded)

    def check_own(self, sheet: Sheet, states: States) -> None:
        require_all(sheet, COUNT.of("INFOR 6.2.1"), self._counts(sheet))
        if self.dowels:
            self._finish_dowels(sheet, states)
        else:
            self._finish_bolts(sheet, states)
        if self.by_annex:
            text = N_("Annex A is a proposal of the manual, and was not part of the norm.")
            note(NoteKind.WARNING, text, "INFOR Annex A")
        if any(layer.stuff == "concrete" for layer in self.layers):
            text = N_("The anchorage of the bolts in the concrete or masonry.")
            open_point(PointKind.UNCHECKED, text, field="bolt")
        if not self.joint.inclination:
            note(NoteKind.ASSUMPTION, N_("The force along the rows is square to the bolts."))

    def _counts(self, sheet: Sheet) -> Iterator[Demand]:
        count = self.joint.count
        if self.dowels:
            text = N_("A joint needs at least 2 dowels, with 4 sections in shear among them.")
            yield Demand(count >= 2 and count * self.planes >= 4, text)
        elif count > 1:
            yield Demand(True, N_("A joint needs at least 2 bolts."))
        else:
            used = max(check.ratio or 0.0 for check in sheet.checks)
            text = N_("One bolt serves only as a hinge, and at no more than half its design load.")
            yield Demand(used <= 0.5, text)

    def _finish_dowels(self, sheet: Sheet, states: States) -> None:
        text = N_("The dowels must yield at 230 MPa or more, in holes of their own diameter.")
        note(NoteKind.REQUIREMENT, text, "INFOR 6.2.1.1")
        if self.pieces[0].is_steel or self.pieces[-1].is_steel:
            note(NoteKind.REQUIREMENT, N_("Bolts must hold the outer plates."), "INFOR 6.2.1.1")
        if states.pulled:
            with WITHDRAWAL.of("INFOR 6.2.2.5").on(sheet) as verdict:
                verdict.require(False, N_("A dowel takes no pull along its axis. Use bolts."))

    def _finish_bolts(self, sheet: Sheet, states: States) -> None:
        hole = bolt_loads.hole_diameter(self.d, min(wood.service for wood in self.woods))
        drill = N_("Drill the timber to {hole}.")(hole=Amount(hole, SHANK))
        note(NoteKind.REQUIREMENT, drill, "INFOR Table 66")
        if self.fastener.washer:
            self.specify_washers(sheet, bolt_loads.least_washer(self.d).thickness, "INFOR Table 67")
        if self.fastener.washer and self.joint.bolt.washer:
            text = N_("The washers are {value} across, and need {least}.")
            demand = at_least(text, self.fastener.washer, self.joint.bolt.least_washer)
            require_all(sheet, _WASHER_SIZE.of("INFOR Table 67"), [demand])
        self.check_washers(sheet, states)
        self.note_steel_unchecked(states)
