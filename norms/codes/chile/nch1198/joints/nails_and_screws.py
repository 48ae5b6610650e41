"""What nails and screws share: Table 84's spacings, and the edges of plates and panels."""

from collections.abc import Iterator
from math import radians

from norms.codes.chile.nch1198.joints.group import ChileanChecks, Demand, at_least, require_all
from norms.codes.chile.nch1198.joints.sections import Holes
from norms.codes.chile.nch1198.joints.wood import PANELS, Layer
from norms.elements.joints.group import SPACING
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
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, Amount

_THIRTY_DEGREES = radians(29.999)
# In diameters, to a loaded edge and to an unloaded one.
_EDGES = {"plywood": (4, 2.5), "particleboard": (7, 2.5), "steel": (2.5, 2.5)}
_PLATE_EDGES = Rule(
    "plate_edges", N_("Edges of plates and panels"), SPACING.advice, "INFOR 6.5.2.7"
)


def table_84(d: float, bearing: Bearing, predrilled: bool) -> Minima:
    def least(symbol: str, title: Text, direct: float, drilled: float) -> float:
        return in_diameters(symbol, title, drilled if predrilled else direct, d, "INFOR Table 84")

    thick, steep = d > 4.2, bearing.high >= _THIRTY_DEGREES
    along, across = least("S_p", ALONG, 12 if thick else 10, 5), least("S_n", ACROSS, 5, 5)
    if bearing.on_end and bearing.along:
        end = least("S_bcp", LOADED_END, 15, 10)
    else:
        end = least("S_bdp", UNLOADED_END, 10 if thick else 7, 5)
    loaded = least("S_bcn", LOADED_EDGE, (5, 7, 10)[thick + steep], 5)
    return Minima(along, across, end, loaded, least("S_bdn", UNLOADED_EDGE, 5, 3), 40 * d, 20 * d)


class SlenderChecks(ChileanChecks):
    splits = takes_angles = False

    def holes(self, layer: Layer) -> Holes:
        return Holes("nails", self.d, self.d)

    def check_plate_edges(self, sheet: Sheet, states: States) -> None:
        """Those that are given are checked, and the rest are stated."""
        skewed = not self.arrangement.straight
        demands: list[Demand] = []
        for layer in self.layers:
            if not layer.found:
                loaded, unloaded = (Amount(times * self.d, SIZE) for times in _EDGES[layer.stuff])
                text = N_(
                    "In piece {number}, keep {loaded} to a loaded edge and {unloaded} to others."
                )
                said = text(number=layer.number, loaded=loaded, unloaded=unloaded)
                note(NoteKind.REQUIREMENT, said, "INFOR 6.5.2.7, 6.5.2.8")
                if layer.stuff in PANELS:
                    own = N_("The panel itself: its net section and its shear.")
                    open_point(
                        PointKind.UNCHECKED, own, field=f"pieces.{layer.number - 1}.material"
                    )
                demands += self._given_edges(layer, loaded.value, unloaded.value, skewed)
        if demands:
            require_all(sheet, _PLATE_EDGES, demands)

    def _given_edges(
        self, layer: Layer, loaded: float, unloaded: float, skewed: bool
    ) -> Iterator[Demand]:
        piece = self.pieces[layer.number - 1]
        text = N_("Piece {number} has {value} to an edge, and needs {least}.")
        to_side = loaded if piece.angle or skewed else unloaded
        sides = [piece.edge] if piece.edge else []
        if piece.width:
            room = piece.width - self.arrangement.grid.extent(piece.angle)[1]
            sides.append(room - piece.edge if piece.edge else room / 2)
        for side in sides:
            yield at_least(text, side, to_side, number=layer.number)
        if piece.end:
            yield at_least(text, piece.end, loaded, number=layer.number)
