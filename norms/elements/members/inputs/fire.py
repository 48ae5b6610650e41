"""The fire that a beam, a column or a tie must resist."""

from typing import Annotated

from norms.elements.inputs import ElementInputs
from norms.elements.members.forces.charring import Faces
from norms.schema.fields import Choice, Label, Number
from norms.schema.pictures import Pictured
from norms.schema.tree import Trait
from norms.sheet.text import N_

LONGEST_FIRE = 240  # minutes
FACES = {
    "all": (Faces(2, 2), N_("All four faces")),
    "bottom_and_sides": (Faces(1, 2), N_("Bottom and both sides")),
    "side_top_and_bottom": (Faces(2, 1), N_("Top, bottom and one side")),
    "bottom_and_side": (Faces(1, 1), N_("Bottom and one side")),
    "sides": (Faces(0, 2), N_("Both sides")),
    "top_and_bottom": (Faces(2, 0), N_("Top and bottom")),
    "bottom": (Faces(1, 0), N_("Bottom alone")),
    "side": (Faces(0, 1), N_("One side alone")),
}
_CHARRED = N_("The charred section")

Minutes = Annotated[int, Number(1, LONGEST_FIRE, whole=True)]
FireTime = Annotated[
    Minutes | None,
    Label(
        N_("Fire: required time, in min"),
        N_("How long it must carry its load in a fire, such as 30 for R30."),
        more=True,
        blank=N_("Not checked"),
    ),
    Trait.WEAKENS,
]
ExposedFaces = Annotated[
    Annotated[
        str,
        Choice([Pictured(k, name, _CHARRED, figure=faces) for k, (faces, name) in FACES.items()]),
    ]
    | None,
    Label(
        N_("Fire: exposed faces"),
        N_("The top and the bottom are b wide. The other faces must stay protected all that time."),
        more=True,
        blank=N_("All four faces"),
    ),
]
LastingRestraints = Annotated[
    bool,
    Label(
        N_("Fire: its restraints last"),
        N_("Untick if the deck, sheathing or noggings burn first. Only its ends then hold it."),
        more=True,
    ),
]


class InFire(ElementInputs):
    """Stands first among a member's bases, so that its fields come after the others."""

    fire_time: FireTime = None
    fire_faces: ExposedFaces = None

    @property
    def faces(self) -> Faces:
        return FACES[self.fire_faces or "all"][0]

    @property
    def restraints_last(self) -> bool:
        return False

    @property
    def fire_minutes(self) -> int | None:
        return self.fire_time


class RestrainedInFire(InFire):
    fire_restraints: LastingRestraints = False

    @property
    def restraints_last(self) -> bool:
        return self.fire_restraints
