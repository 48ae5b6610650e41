"""What a norm lends to the kinds that are built from its nails and bolts."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from norms.elements.joints.design import GroupDesign
from norms.elements.joints.grid import RIGHT_ANGLE
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.loads import Acting, Forces, JointAction, Ready
from norms.elements.joints.pieces import Steel
from norms.elements.joints.states import States
from norms.elements.kind import Kind
from norms.loads.combinations import Combination
from norms.loads.settings import Settings
from norms.schema.tree import fields_of
from norms.sheet.items import NOTICES, Item, Lookup, Note, Sheet
from norms.sheet.recording import OutsideNorm, look_up, record, searching, writing_to
from norms.sheet.text import N_, Words, joined
from norms.sheet.units import RATIO

STEEL_PLATE = Steel()


class Layer(NamedTuple):
    """One piece of a joint. `across` says that the force crosses its grain."""

    material: object
    thickness: float
    width: float | None = None
    across: bool = False
    continuous: bool = False


class Basis(NamedTuple):
    """The sort of catalogue value that a norm can use, and what turns one into a resistance."""

    key: str
    factor: Callable[[Any, Any, Combination, float], float]  # of settings, timber, and the CD given


@dataclass(frozen=True)
class Fixings:
    """`open` starts a sheet with a timber and combines its loads.

    `one_nail` writes the load of a two-piece joint's nail for a duration. `panel` gives what
    stands for a wood panel on a timber, and `sheathing` the inputs of a joint that only sheathes.
    `nail` is the diameter and the length of those in a gusset. A norm with no `strap_nail` gives
    no load to nails through steel.
    """

    material: Any
    nailed: Kind
    bolted: Kind
    open: Callable[[Sheet, Any, Any, Sequence[Acting]], States]
    one_nail: Callable[[Any, Any, str], float]
    panel: Callable[[Any], object]
    basis: Basis
    bolts: Sequence[float]
    nail: tuple[float, float]
    gusset: float  # the thickness of one that is nailed
    strap_nail: float | None = None
    sheathing: Mapping[str, object] = field(default_factory=dict)
    is_factored: bool = False

    def joint(
        self,
        layers: Sequence[Layer],
        d: float,
        length: float | None,
        actions: Sequence[JointAction],
        **more: object,
    ) -> GroupInputs:
        """Makes a joint of one fastener: a nail of that `length`, or else a bolt."""
        model: Any = (self.nailed if length else self.bolted).model
        shapes: Any = {name: each.shape for name, each in fields_of(model).items()}
        piece, fastener = shapes["pieces"].item.model, shapes[model.fastener_field].model
        pieces = [
            piece.model_construct(
                material=each.material,
                thickness=each.thickness,
                width=each.width,
                angle=RIGHT_ANGLE * each.across,
                continuous=each.continuous,
            )
            for each in layers
        ]
        sizes = {"diameter": d} | ({"length": length} if length else {})
        parts = {"pieces": pieces, model.fastener_field: fastener.model_construct(**sizes)}
        made: GroupInputs = model.model_construct(
            **parts, rows=1, per_row=1, loads=[Ready(actions)], **more
        )
        return made

    def _kind_of(self, joint: GroupInputs) -> Kind:
        return self.nailed if joint.fastener_field == "nail" else self.bolted

    def checked(self, joint: GroupInputs, settings: Settings, uses: Collection[str] = ()) -> Sheet:
        """Checks a joint on a sheet of its own."""
        sheet = Sheet(uses=set(uses))
        with writing_to(sheet.general):
            self._kind_of(joint).check(sheet, joint, settings)
        return sheet

    def laid_out(self, joint: GroupInputs, settings: Settings) -> GroupInputs | None:
        """Gives the joint with the fewest of its fastener that pass."""
        design = self._kind_of(joint).propose
        return design.laid_out(joint, settings) if isinstance(design, GroupDesign) else None

    def nail_load(
        self,
        settings: Settings,
        timber: object,
        sizes: tuple[float, float, float, float],
        duration: str,
        head: object = None,
    ) -> float:
        """Writes the load of one nail in single shear.

        `sizes` are the two thicknesses from its head, its diameter and its length. `head` is the
        first piece's material, where that is not the timber.
        """
        first, second, d, length = sizes
        layers = Layer(head or timber, first), Layer(timber, second, continuous=True)
        joint = self.joint(layers, d, length, [JointAction("W", Forces(1.0), "")], **self.sheathing)
        with searching():
            faults = [
                each.reason for each in self.checked(joint, settings).checks if not each.passed
            ]
        if faults and faults[0]:
            raise OutsideNorm(faults[0])
        return self.one_nail(joint, settings, duration)


def take_over(
    sheet: Sheet, inner: Sheet, key: str, title: Words, field: str, copies: int = 1
) -> None:
    """Moves a joint's checks, notes, drawing and hardware to the sheet that holds it.

    Its open points lead to `field`.
    """

    def moved(item: Item) -> Item:
        if isinstance(item, Note) and item.point and not item.point.field.startswith("settings"):
            return replace(item, point=item.point._replace(field=field))
        return item

    for each in inner.checks:
        named = joined(": ", title, each.title)
        sheet.checks.append(
            replace(each, key=f"{key}_{each.key}", title=named, items=list(map(moved, each.items)))
        )
    for notice in inner.notes(*NOTICES):
        record(moved(notice))
    sheet.figures += inner.figures[:1]
    sheet.hardware += [replace(each, count=each.count * copies) for each in inner.hardware]
    sheet.other_materials = sheet.other_materials or inner.other_materials


def _allowable_factor(
    settings: object, timber: object, under: Combination, included: float
) -> float:
    lasting = 1.6 if under.holds("W", "E") else 1.0 if under.holds("L", "Lr", "S") else 0.9
    title = N_("Share of the catalogue's value that this duration allows")
    row = N_("It holds CD = {included}, and this load has {lasting}")
    return look_up(
        Lookup(
            "k",
            title,
            min(lasting / included, 1),
            RATIO,
            "",
            row(included=included, lasting=lasting),
        )
    )


ALLOWABLE = Basis("allowable", _allowable_factor)
