"""Article 6.3: movable partitions, as live load."""

from typing import Annotated, Any

from norms.loads.sources import Surface, SurfaceLoad
from norms.schema.fields import Choice, Label, Option
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import AREA_LOAD, Amount, in_base_units

_MOVABLE = {
    "half_height": (N_("Light, half height"), in_base_units(50, "kgf/m2")),
    "full_height": (N_("Light, full height"), in_base_units(100, "kgf/m2")),
}


class MovablePartitions(Surface):
    tag, title = "movable_partitions", N_("Movable partitions")

    movable_partitions: Annotated[
        str,
        Choice([Option(k, name, detail=Amount(q, AREA_LOAD)) for k, (name, q) in _MOVABLE.items()]),
        Label(N_("Partitions"), N_("Added to the live load of the use.")),
    ]

    def _read(self, settings: Any) -> SurfaceLoad:
        row, value = _MOVABLE[self.movable_partitions]
        title = N_("Movable partitions")
        look_up(Lookup("q_L", title, value, AREA_LOAD, "E.020 6.3", row))
        drawings = N_("Note the movable partitions on the architectural and structural drawings.")
        note(NoteKind.REQUIREMENT, drawings, "E.020 6.3")
        return SurfaceLoad("L", value, title, "E.020 6.3")
