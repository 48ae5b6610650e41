"""INFOR 6.3: joints with lag screws."""

from contextlib import suppress
from functools import cached_property
from typing import Annotated

from norms.codes.chile.nch1198.joints import lag_loads, stock
from norms.codes.chile.nch1198.joints.bolt_loads import least_washer
from norms.codes.chile.nch1198.joints.factors import at_angle, design_load
from norms.codes.chile.nch1198.joints.group import (
    THICKNESS,
    Demand,
    at_least,
    deep_enough,
    remembered,
)
from norms.codes.chile.nch1198.joints.inputs import SEPARATE_COVERS, ChileanGroup, Headed
from norms.codes.chile.nch1198.joints.large_fasteners import ShankChecks
from norms.codes.chile.nch1198.joints.sections import Holes
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.joints.figures import Fastener
from norms.elements.joints.group import WITHDRAWAL, Loaded
from norms.elements.joints.nails import SQUARE
from norms.elements.joints.pieces import SHANK, Fastening
from norms.elements.joints.states import States
from norms.loads.combinations import Combination
from norms.schema.fields import Label, Quantity
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, note, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import Amount


class LagScrew(Fastening):
    stock = stock.LAG_SCREWS

    diameter: Annotated[
        float, Quantity(SHANK, "3 mm", "40 mm"), Label(N_("Diameter"), N_("Of the shank."))
    ]
    length: Annotated[
        float,
        Quantity(SHANK, "20 mm", "500 mm"),
        Label(N_("Length"), N_("From under the head to the point.")),
    ]

    def suits(self, thickness: float) -> bool:
        return stock.is_longest(self.stock, self.diameter, self.length, thickness)


class _Parts(Headed):
    fastener_field = "lag_screw"

    lag_screw: Annotated[
        LagScrew, Label(N_("Lag screw"), N_("Pick a commercial one, or type its size."))
    ]


class LagScrewJoint(ChileanGroup, _Parts):
    end_grain: Annotated[
        bool,
        Label(N_("Into the end grain"), N_("The axis runs along the last piece's grain."), True),
    ] = False
    separate_covers: Annotated[bool, SEPARATE_COVERS] = False


class LagScrewChecks(ShankChecks):
    joint: LagScrewJoint
    shear_clause, spacing_clause = "INFOR 6.3.3", "INFOR 6.3.4"

    def __init__(self, joint: LagScrewJoint, settings: ChileanSettings) -> None:
        diameter, self.length = joint.lag_screw.diameter, joint.lag_screw.length
        plain = N_("Lag screw {diameter} × {length}")
        name = stock.named(stock.LAG_SCREWS, plain, diameter=diameter, length=self.length)
        washer = least_washer(diameter).side if joint.pieces[0].is_timber else 0.0
        driven = "end" if joint.end_grain else "side"
        drawn = Fastener(
            "lag", name, diameter, self.length, washer, driven=driven, square_washer=True
        )
        super().__init__(joint, drawn, settings)
        self.side, self.main = self.layers
        self.separate_covers = joint.separate_covers

    @cached_property
    def screw(self) -> lag_loads.LagScrew:
        return lag_loads.LagScrew.of(self.d, self.length)

    @property
    def under_washers(self) -> list[Layer]:
        return [self.side] if self.side.found else []

    def holes(self, layer: Layer) -> Holes:
        return Holes("bolts", self.d, 8 * self.d)

    def _depth(self) -> Demand:
        depth = min(self.length - self.side.thickness, self.main.thickness)
        return deep_enough(depth, lag_loads.least_penetration(self.main.wood, self.d))

    def _shank(self) -> Demand:
        """6.3.3.1 c: no thread lies in the shear plane."""
        text = N_(
            "The plain shank is {value} long, and needs {least} to keep the thread out of the "
            "shear plane."
        )
        with unrecorded():
            plain = self.length - lag_loads.thread_length(self.length)
        return at_least(text, plain, self.side.thickness)

    def capacity(self, loaded: Loaded) -> float:
        load = self._basic()
        if self.joint.end_grain:
            return self.design(("P_cn", self._across(load)), loaded)
        turned = int(not self.side.found or loaded.angles[1] >= loaded.angles[0])
        angle = self.written_angle(loaded, turned, "theta")
        allowable = at_angle(lambda: self._along(load), lambda: self._across(load), angle)
        return self.design(allowable, loaded)

    @remembered
    def _basic(self) -> float:
        screw = self.screw
        self._depth().enforce()
        self._shank().enforce()
        if self.side.found:
            at_least(THICKNESS, self.side.thickness, 2 * self.d, number=1).enforce()
        return lag_loads.load_with_its_geometry(screw, self.side, self.main)

    @remembered
    def _along(self, load: float) -> float:
        return lag_loads.load_along(load, steel=not self.side.found)

    @remembered
    def _across(self, load: float) -> float:
        return lag_loads.load_across(load, self.screw, self.joint.end_grain)

    def _withdrawal(self, combination: Combination) -> float:
        load = lag_loads.withdrawal_load(self.screw, self.side, self.main)
        factors = self.factors(combination.duration, self.moisture_rule())
        if self.joint.end_grain:
            factors = factors | {"K_e": lag_loads.end_grain_factor(0.75, "INFOR 6.3.2")}
        return design_load(("P_ed", load), factors, "P_ed_dis")

    def check_own(self, sheet: Sheet, states: States) -> None:
        if states.lateral:
            with suppress(OutsideNorm):  # the check in shear has said that the timber has no group
                thicknesses = dict.fromkeys(self.under_washers, 2 * self.d)
                self.check_sizes(sheet, "INFOR 6.3.3.1", self._depth(), thicknesses, self._shank())
        self.check_pull(sheet, states, WITHDRAWAL.of("INFOR 6.3.2"), self._withdrawal, "P_ed_dis")
        self.check_washers(sheet, states)
        if not self.joint.end_grain:
            note(NoteKind.ASSUMPTION, SQUARE)
        if self.under_washers:
            self.specify_washers(sheet, least_washer(self.d).thickness, "INFOR Table 67")
        if self.joint.end_grain and states.pulled:
            note(NoteKind.WARNING, N_("Avoid withdrawal from the end grain."), "INFOR 6.3.2")
        with suppress(OutsideNorm):  # a check has said that the timber has no group
            low, high = (
                Amount(round(self.d * s, 1), SHANK)
                for s in lag_loads.PILOT_HOLES[self.main.wood.group]
            )
            text = N_(
                "Drill to the shank's diameter for the shank, and from {low} to {high} for the "
                "thread, the larger from 3/4″. Turn it in with a wrench."
            )
            note(NoteKind.REQUIREMENT, text(low=low, high=high), "INFOR Table 73")
