"""What bolts, dowels, lag screws and rings share: rows, washers, and Table 71's spacings."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf, pi

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.bolt_loads import hole_diameter
from norms.codes.chile.nch1198.joints.factors import (
    SPACING_FACTOR,
    MoistureRule,
    design_load,
    restrained_bolt_moisture,
    screw_moisture,
)
from norms.codes.chile.nch1198.joints.group import ChileanChecks, remembered
from norms.codes.chile.nch1198.joints.rows import row_factor
from norms.codes.chile.nch1198.joints.sections import Holes
from norms.codes.chile.nch1198.joints.slip import Fastening
from norms.codes.chile.nch1198.joints.wood import Layer
from norms.codes.chile.nch1198.timber import factor
from norms.elements.joints.bolts import note_unchecked_steel
from norms.elements.joints.grid import NOISE, RIGHT_ANGLE
from norms.elements.joints.group import WASHER, Loaded
from norms.elements.joints.pieces import SHANK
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
    in_diameters,
)
from norms.elements.joints.states import States
from norms.loads.combinations import Combination
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, record, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import AREA, SIZE, Amount, Area, Force, Ratio, Size, Stress

_TABLE = "INFOR Table 71"
_UNDER_WASHER = N_("Area under the washer")
_WIDEST_GAUGE = 125.0


@formula("S_p", ALONG, _TABLE)
def _apart_when_loaded_across(e: Size, D: Size) -> Size:
    return min(max(0.625 * e + 1.25 * D, 2.5 * D), 5 * D)


@formula("K_S", SPACING_FACTOR, _TABLE)
def _closer(S: Size, S_s: Size) -> Ratio:
    return S / S_s


@formula("A_a", _UNDER_WASHER)
def _under_square(a: Size, d_p: Size) -> Area:
    return a**2 - pi * d_p**2 / 4


@formula("A_a", _UNDER_WASHER)
def _under_round(a: Size, d_p: Size) -> Area:
    return pi * (a**2 - d_p**2) / 4


@formula("P_a", N_("Design load of one washer"), "INFOR 6.2.2.5")
def _washer_load(A_a: Area, F_cn_dis: Stress) -> Force:
    return A_a * F_cn_dis


class ShankChecks(ChileanChecks):
    spacing_clause = "INFOR 6.2.3"
    round_washers = separate_covers = False

    @property
    def shank(self) -> float:
        return self.d

    @property
    def under_washers(self) -> list[Layer]:
        return [layer for layer in (self.layers[0], self.layers[-1]) if layer.found]

    def holes(self, layer: Layer) -> Holes:
        return Holes("bolts", hole_diameter(self.d, layer.wood.service), 8 * self.d)

    def fastening(self) -> Fastening:
        return "bolt_conifer" if any(wood.conifer for wood in self.woods) else "bolt_hardwood"

    def moisture_rule(self) -> MoistureRule:
        """Table 62: timber shrinks freely only about one line of fasteners along its grain."""
        angles = {piece.angle for piece in self.pieces if piece.is_timber}
        rows, per_row = self.joint.rows, self.joint.per_row
        along_rows = max(angles) < NOISE and (rows == 1 or self.separate_covers)
        across_rows = min(angles) > RIGHT_ANGLE - NOISE and not self.joint.staggered
        free = along_rows or (per_row == 1 and (rows == 1 or across_rows))
        return screw_moisture if free else restrained_bolt_moisture

    def design(self, allowable: tuple[str, float], loaded: Loaded) -> float:
        return design_load(allowable, self._all_factors(loaded.duration, loaded.skewed))

    @remembered
    def _all_factors(self, duration: str, skewed: bool) -> dict[str, float]:
        general = self.factors(duration, self.moisture_rule())
        return general | self._by_spacing() | self._by_row(skewed)

    @remembered
    def _by_row(self, skewed: bool) -> dict[str, float]:
        count = max(self.joint.per_row, self.joint.rows if skewed else 0)
        grid = self.arrangement.grid
        if grid.staggered and grid.rows > 1 and grid.gauge < grid.pitch / 2 / 4:
            count = max(count, 2 * grid.per_row)
            paired = N_("Two staggered rows that stand this close count as one.")
            note(NoteKind.REMARK, paired, "INFOR 6.1.7.6 c")
        if count <= 2:
            return {}
        sides, main = self.layers[::2], self.layers[1::2]
        if main[0].stuff == "concrete":
            sides, main = main, sides
        steel = [layer for layer in self.layers if layer.stuff == "steel"]
        if steel:
            sides, main = steel, [layer for layer in self.layers if layer.found]

        def area(symbol: str, title: Text, layers: Sequence[Layer]) -> float:
            gross = sum(self._area(layer, skewed) for layer in layers)
            return look_up(Lookup(symbol, title, gross, AREA, "INFOR 6.1.7.6", N_("With no holes")))

        of_main = area("A_1", N_("Area of the main pieces"), main)
        of_sides = area("A_2", N_("Area of the side pieces"), sides)
        value = row_factor(count, of_main, of_sides, bool(steel))
        if skewed or any(piece.angle for piece in self.pieces):
            record(READINGS["row_angle"])
        return {"K_U": value}

    def _area(self, layer: Layer, skewed: bool) -> float:
        piece, grid = self.pieces[layer.number - 1], self.arrangement.grid
        margins = self.arrangement.margins
        if layer.stuff == "concrete":
            return 0.0
        if not layer.found:
            return layer.thickness * (piece.width or min(each.width for each in margins.values()))
        width = margins[layer.number - 1].width
        spread = (grid.rows - 1) * grid.gauge or self.arrangement.gauge.least
        if skewed or NOISE < piece.angle < RIGHT_ANGLE - NOISE:
            return layer.thickness * min(width, spread)
        return layer.thickness * (width if piece.angle < NOISE else spread)

    @remembered
    def _by_spacing(self) -> dict[str, float]:
        with unrecorded():
            least = min(self.spacing_factors(), key=lambda written: written(), default=None)
            if least is None or least() >= 1 - 1e-3:
                return {}
        return {"K_S": least()}

    def spacing_factors(self) -> Iterator[Callable[[], float]]:
        """One for each distance that may be closer than the full one. Each writes its steps."""
        for index, margins in self.arrangement.margins.items():
            if margins.bearing.across:
                continue
            if self.joint.per_row > 1 and self.pieces[index].angle < NOISE:
                yield partial(self.reduced, self.arrangement.pitch, 4 * self.d)
            if margins.end:
                yield partial(
                    self.reduced, margins.end, (7 if margins.bearing.on_end else 4) * self.d
                )

    def reduced(self, distance: Distance, full: float) -> float:
        return _closer(*self.written_distances(distance, full, _TABLE))

    def written_distances(
        self, distance: Distance, full: float, clause: str
    ) -> tuple[float, float]:
        """One below its minimum fails the spacing check, and counts here as that minimum."""
        title, given = N_("Distance for the full load"), max(distance.value, distance.least)
        return (
            look_up(Lookup("S", distance.title, given, SIZE, "", distance.source)),
            look_up(Lookup("S_s", title, full, SIZE, clause, distance.title)),
        )

    def minima(self, index: int, bearing: Bearing) -> Minima:
        """A distance along the grain that the engineer gives may be closer, at the cost of KS."""
        piece, d = self.pieces[index], self.d

        def least(symbol: str, title: Text, times: float) -> float:
            return in_diameters(symbol, title, times, d, _TABLE)

        along = 0.0
        if bearing.along:
            closer = self.joint.pitch and not bearing.across and piece.angle < NOISE
            along = least("S_p", ALONG, 3 if closer else 4)
        if bearing.across:
            along = max(along, _apart_when_loaded_across(piece.thickness, d))
        across = least("S_n", ACROSS, 3 if bearing.across else 1.5)
        halved = 0.5 if piece.end and not bearing.across else 1
        if bearing.on_end and bearing.along:
            end = least("S_bcp", LOADED_END, 7 * halved)
        else:
            end = least("S_bdp", UNLOADED_END, 4 * halved)
        edges = least("S_bcn", LOADED_EDGE, 4), least("S_bdn", UNLOADED_EDGE, 3)
        if self.fastener.washer:
            room = max((4.6 if self.round_washers else 4) * d, self.fastener.washer)
            title = N_("Spacing that the washers need")
            look_up(Lookup("S_a", title, room, SIZE, "INFOR 6.2.3", N_("At least their size")))
            along, across = max(along, room), max(across, room)
        record(READINGS["bolt_spacing"])
        widest = max(_WIDEST_GAUGE, across + 5) if bearing.along else inf
        return Minima(along, across, end, *edges, most_across=widest)

    def specify_washers(self, sheet: Sheet, thickness: float, clause: str) -> None:
        shape = N_("Square washer {size} × {thickness}")
        if self.round_washers:
            shape = N_("Round washer Ø {size} × {thickness}")
        name = shape(size=Amount(self.fastener.washer, SHANK), thickness=Amount(thickness, SHANK))
        sort = "round_washer" if self.round_washers else "square_washer"
        count = self.joint.count * len(self.under_washers)
        sheet.hardware.append(Hardware(name, count, sort, (self.fastener.washer, thickness)))
        note(NoteKind.REQUIREMENT, N_("Against the timber: {washer}.")(washer=name), clause)

    def check_washers(self, sheet: Sheet, states: States) -> None:
        if self.under_washers:
            rule = WASHER.of("INFOR 6.2.2.5")
            self.check_pull(sheet, states, rule, self._washer_capacity, "P_a")

    def _washer_capacity(self, combination: Combination) -> float:
        with unrecorded():
            wood = min(
                (layer.wood for layer in self.under_washers), key=lambda w: w.timber.design("cn")
            )
        under = _under_round if self.round_washers else _under_square
        area = under(self.fastener.washer, hole_diameter(self.shank, wood.service))
        reason = N_("Near an end, long, or not known to be apart")
        k_cn = factor("K_cn", N_("Bearing factor"), 0.8, "INFOR 3.4.2", reason)
        return _washer_load(area, wood.timber.design("cn", K_cn=k_cn))

    def note_steel_unchecked(self, states: States) -> None:
        note_unchecked_steel(states, self.joint.count, self.shank, self.joint.fastener_field)
