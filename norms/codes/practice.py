"""How houses are usually built under a norm: what a drawn one starts from. It holds no rule."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from norms.elements.lateral.rules import Rules
from norms.schema.fields import Stored


class Timber(NamedTuple):
    """What the derivation needs of a timber before any piece is checked."""

    unit_weight: float
    modulus: float


@dataclass(frozen=True)
class Practice:
    """`stud` is the least one, in mm. `glulam` gives the timber to try when no sawn one passes.

    `lifting` and `sliding` multiply the forces on a fixing, under a norm whose combinations hold
    no margin for stability. The rest are the starting values of a new plan, as a file has them.
    """

    stud: tuple[float, float]
    timber: Callable[[Any, Any], Timber]  # of a material and the settings
    bolts: Sequence[float]
    rules: Rules
    truss: Stored
    material: Stored
    construction: Stored
    floor_use: Stored
    roof_use: Stored
    earthquake: Stored
    glulam: Callable[[Stored], Stored] | None = None
    joist: Stored = field(default_factory=dict)
    roof_member: Stored = field(default_factory=dict)
    boards: Stored = field(default_factory=dict)
    system: Stored = field(default_factory=dict)
    house: Stored = field(default_factory=dict)
    widest_deck: float = 8000.0  # mm between shear walls, under the roof of a new plan
    lifting: float = 1.0
    sliding: float = 1.0

    nail_spacings: tuple[str, ...] = ()  # of a wall's panels, from the widest, as a file holds them

    always_snows: bool = False
