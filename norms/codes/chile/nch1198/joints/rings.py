"""INFOR 6.6: joints with split rings."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from math import degrees
from typing import Annotated

from norms.codes.chile.nch1198.joints import ring_loads, slip, stock
from norms.codes.chile.nch1198.joints.bolt_loads import hole_diameter
from norms.codes.chile.nch1198.joints.factors import MoistureRule, at_angle, ring_moisture
from norms.codes.chile.nch1198.joints.group import remembered
from norms.codes.chile.nch1198.joints.inputs import ChileanGroup, Parts
from norms.codes.chile.nch1198.joints.large_fasteners import ShankChecks
from norms.codes.chile.nch1198.joints.sections import Holes
from norms.codes.chile.nch1198.joints.wood import DRY_BELOW, Layer
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import factor
from norms.elements.joints.figures import Fastener
from norms.elements.joints.grid import NOISE, RIGHT_ANGLE
from norms.elements.joints.group import Loaded
from norms.elements.joints.pieces import SHANK, Fastening
from norms.elements.joints.spacing import (
    ACROSS,
    ALONG,
    LOADED_EDGE,
    LOADED_END,
    UNLOADED_EDGE,
    UNLOADED_END,
    Bearing,
    Distance,
    Minima,
)
from norms.elements.joints.states import States
from norms.schema.fields import Label, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, Amount, Force, Ratio

_BASIC, _LEAST = N_("For the full load"), N_("The least, with the factor KS")


@formula("P_ad", N_("Allowable load of the rings on one bolt"), "INFOR 6.6.4.2")
def on_one_bolt(m: Ratio, P: Force) -> Force:
    return m * P


class SplitRing(Fastening):
    stock = stock.RINGS

    diameter: Annotated[
        float,
        Quantity(SHANK, "30 mm", "300 mm"),
        Label(N_("Diameter"), N_("The outer one: 66.5 or 108.5 mm.")),
    ]


class _Parts(Parts):
    fastener_field = "ring"

    ring: Annotated[
        SplitRing, Label(N_("Ring"), N_("Each bolt of the grid has one in every shear plane."))
    ]


class RingJoint(ChileanGroup, _Parts):
    pass


class RingChecks(ShankChecks):
    shear_clause, spacing_clause = "INFOR 6.6.4", "INFOR 6.6.2"

    def __init__(self, joint: RingJoint, settings: ChileanSettings) -> None:
        diameter = joint.ring.diameter
        # The nearest serves the drawing. Any other diameter fails in `capacity`.
        self.ring = ring = min(ring_loads.RINGS.values(), key=lambda r: abs(r.diameter - diameter))
        name = stock.named(stock.RINGS, N_("Split ring Ø {diameter}"), diameter=diameter)
        drawn = Fastener(
            "ring",
            name,
            diameter,
            None,
            ring.washer,
            ring.groove_depth,
            ring.bolt,
            square_washer=True,
            per_place=len(joint.pieces) - 1,
        )
        super().__init__(joint, drawn, settings)

    @property
    def shank(self) -> float:
        return self.ring.bolt

    def fastening(self) -> slip.Fastening:
        return "ring"

    def moisture_rule(self) -> MoistureRule:
        return ring_moisture

    def holes(self, layer: Layer) -> Holes:
        ring, faces = self.ring, 1 if layer in (self.layers[0], self.layers[-1]) else 2
        hole = hole_diameter(ring.bolt, layer.wood.service)
        grooves = faces, ring.groove_area, ring.groove_depth, ring.diameter / 2
        return Holes("rings", hole, 2 * ring.diameter, *grooves)

    @cached_property
    def _row(self) -> dict[str, str]:
        if abs(self.d - self.ring.diameter) > 0.05:
            raise OutsideNorm(N_("The manual has only rings of 66.5 and 108.5 mm."))
        return ring_loads.table_row(self.ring, self.layers)

    @remembered
    def _tabulated(self, layer: Layer, direction: str) -> float:
        return ring_loads.tabulated_load(self._row, layer, direction)

    def capacity(self, loaded: Loaded) -> float:
        def load_in(layer: Layer) -> tuple[str, float]:
            along, across = (partial(self._tabulated, layer, way) for way in ("cp", "cn"))
            return at_angle(along, across, loaded.angles[layer.number - 1])

        with unrecorded():
            weakest = min(self.layers, key=lambda layer: load_in(layer)[1])
        self.written_angle(loaded, weakest.number - 1, "theta")
        symbol, load = load_in(weakest)
        return self.design(("P_ad", on_one_bolt.named("P_ad", P=symbol)(self.planes, load)), loaded)

    def _basic_end(self, index: int, bearing: Bearing) -> float:
        wood = self.layers[index].wood
        green = max(wood.built, wood.service) >= DRY_BELOW and not wood.conifer
        return self.ring.basic_end(bearing.on_end, bearing.high) * (1.5 if green else 1)

    def minima(self, index: int, bearing: Bearing) -> Minima:
        """A distance that the engineer gives may be under the basic one, at the cost of KS."""
        ring, piece, joint = self.ring, self.pieces[index], self.joint

        def least(symbol: str, title: Text, given: object, closest: float, basic: float) -> float:
            value, row = (closest, _LEAST) if given else (basic, _BASIC)
            return look_up(Lookup(symbol, title, value, SIZE, "INFOR 6.6.2.1", row))

        given = [joint.pitch, joint.gauge]
        if piece.angle > NOISE:
            given = given[::-1] if piece.angle > RIGHT_ANGLE - NOISE else [any(given)] * 2
        along = least("S_cp", ALONG, given[0], ring.least_apart, ring.basic_along(bearing.low))
        across = least("S_cn", ACROSS, given[1], ring.least_apart, ring.basic_across(bearing.high))
        symbol, title = ("S_bcp", LOADED_END) if bearing.on_end else ("S_bdp", UNLOADED_END)
        closest = ring.least_end(bearing.on_end, bearing.high)
        end = least(symbol, title, piece.end, closest, self._basic_end(index, bearing))
        basic = ring.basic_loaded_edge(bearing.high)
        loaded = least("S_bcn", LOADED_EDGE, piece.edge or piece.width, ring.least_edge, basic)
        unloaded = least("S_bdn", UNLOADED_EDGE, False, 0, ring.least_edge)
        return Minima(along, across, end, loaded, unloaded)

    def spacing_factors(self) -> Iterator[Callable[[], float]]:
        arrangement = self.arrangement
        for index, margins in arrangement.margins.items():
            bearing, angle = margins.bearing, self.pieces[index].angle
            if self.joint.per_row > 1:
                yield partial(self._apart, arrangement.pitch, bearing, angle)
            if self.joint.rows > 1:
                yield partial(self._apart, arrangement.gauge, bearing, RIGHT_ANGLE - angle)
            if margins.end:
                yield partial(self._to_end, margins.end, self._basic_end(index, bearing))
            for edge, loaded in zip(margins.edges, bearing.on_edges, strict=True):
                if loaded and bearing.across:
                    yield partial(self._to_edge, edge, bearing.high)

    def _apart(self, distance: Distance, bearing: Bearing, to_grain: float) -> float:
        ring = self.ring
        along, across = ring.basic_along(bearing.low), ring.basic_across(bearing.high)
        basic = ring_loads.basic_spacing(along, across, to_grain)
        if basic <= ring.least_apart + NOISE:
            return 1.0
        given, basic = self.written_distances(distance, basic, "INFOR Table 91")
        return ring_loads.apart_factor(given, ring.least_apart, basic)

    def _to_end(self, distance: Distance, basic: float) -> float:
        return ring_loads.end_factor(*self.written_distances(distance, basic, "INFOR Table 87"))

    def _to_edge(self, distance: Distance, angle: float) -> float:
        full = self.ring.basic_loaded_edge(angle)
        given, basic = self.written_distances(distance, full, "INFOR Table 89")
        title, row = N_("Angle to the grain, in degrees"), N_("The largest")
        alpha = factor("alpha", title, degrees(angle), "", row)
        return ring_loads.edge_factor(alpha, given, self.ring.least_edge, basic)

    def check_own(self, sheet: Sheet, states: States) -> None:
        ring, count = self.ring, self.joint.count
        bolt = N_("Bolt {size}")(size=f"M{ring.bolt}")
        through = sum(piece.thickness for piece in self.pieces)
        sheet.hardware.append(Hardware(bolt, count, "bolt", (ring.bolt,), through))
        self.specify_washers(sheet, ring.washer_thickness, "INFOR Table 85")
        self.check_washers(sheet, states)
        self.note_steel_unchecked(states)
        text = N_(
            "Each place has a {bolt} bolt, set within 2 mm, and in each shear plane a ring, in "
            "clean grooves {depth} deep."
        )
        made = text(bolt=Amount(ring.bolt, SHANK), depth=Amount(ring.groove_depth, SHANK))
        note(NoteKind.REQUIREMENT, made, "INFOR 6.6.1")
        note(NoteKind.ASSUMPTION, N_("The ends of the pieces are cut square."), "INFOR 6.6.2.1")
