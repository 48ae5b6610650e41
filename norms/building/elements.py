"""The elements of a drawn house: one for each group, one for each fault, and its balance."""

import hashlib
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from norms.building.derivation import Derivation
from norms.building.job import Group
from norms.building.names import SORTS, thing_name
from norms.building.order import hardware_of, pieces_of
from norms.building.own_sheets import balance_kind, fault_kind
from norms.building.pieces import Upright
from norms.building.plan import Fault
from norms.building.solid import Solid
from norms.building.trials import is_answered
from norms.elements.kind import Kind
from norms.schema.fields import Stored
from norms.schema.tree import fields_of
from norms.sheet.display import Display
from norms.sheet.items import (
    Item,
    Load,
    Lookup,
    Note,
    NoteKind,
    Point,
    PointKind,
    Sheet,
    Table,
    Topic,
)
from norms.sheet.text import N_, Text
from norms.sheet.units import SIZE, SPAN, Amount

BALANCE = "EQ"
# In the order of the schedule, within each storey.
ROLES = {
    "fault": N_("Faults of the drawing"),
    "purlin": N_("Purlins"),
    "valley": N_("Valleys"),
    "rafter": N_("Rafters"),
    "hip": N_("Hip rafters"),
    "truss": N_("Trusses"),
    "joint": N_("Joints of trusses"),
    "bracing": N_("Bracing of roofs"),
    "ridge": N_("Ridge beams"),
    "decking": N_("Floorboards"),
    "joist": N_("Joists"),
    "trimmer": N_("Headers and trimmers"),
    "beam": N_("Beams"),
    "plate": N_("Plates"),
    "lintel": N_("Lintels"),
    "stud": N_("Studs"),
    "jamb": N_("Jambs"),
    "chord": N_("Chords"),
    "post": N_("Posts"),
    "lateral_system": N_("Lateral system"),
    "shear_wall": N_("Shear walls"),
    "brace": N_("Braces"),
    "diaphragm": N_("Diaphragms"),
    "collector": N_("Collectors"),
    "connector": N_("Connectors"),
    "footing": N_("Footings"),
    "balance": N_("Balance of loads"),
}
_SIDEWAYS = ("lateral_system", "shear_wall", "brace", "diaphragm", "collector")
_CHOICES = (
    "material",
    "section",
    "bottom_section",
    "web_section",
    "type",
    "panels",
    "thickness",
    "size",
    "width",
    "sheathing",
    "anchor_spacing",
    "splice_nails",
    "part",
    "anchor",
)
# A change to any other input makes the sheet differ from the drawing, or from what goes on down.
_FREE = (*_CHOICES, "locked", "concrete", "tied", "fastener", "fastener_diameter", "board_width")
# The lateral system's inputs that the drawing does not give.
OF_THE_SYSTEM = ("eccentricity", "drift_limit", "no_snow", "service_share")
_FREE_TOPICS = ("fire", "vibration", "deflection", "camber", "drift")
_GIVEN, _DRAWN = N_("Given by the engineer"), N_("From the drawing")
# Words of the notes that doubt a typed value, or that the house's own connectors and points answer.
_IDLE = (
    "Check its sign",
    "outside the usual range",
    "lifts: anchor it",
    "Its connections must take that",
    "has no opening",
)
_COVERS = N_(
    "This sheet is of the piece that governs. It stands for {count} like it, each checked or no "
    "more loaded than one that is."
)
_TYPED = N_(
    "Its loads come from the drawing, by statics, and each is named after the piece that brings it."
)


@dataclass(frozen=True, eq=False)
class Derived:
    """`heading` is its place in the schedule, and `count` how many of it are built."""

    mark: str
    role: str
    origin: str
    heading: Text
    description: Text
    kind: Kind
    stored: Stored
    count: int = 1
    uses: frozenset[str] = frozenset()
    notes: Sequence[Note] = ()
    group: Group | None = None
    solids: Sequence[Solid] = ()
    house: Derivation | None = None

    @property
    def chosen(self) -> Stored:
        is_sized = self.group is not None and self.role not in ("lateral_system", "shear_wall")
        return {key: self.stored[key] for key in _CHOICES if key in self.stored and is_sized}

    @property
    def layout(self) -> list[Text]:
        """What a builder must know of its pieces, and its sheet does not say."""
        pieces = self.group.pieces if self.group else []
        walls = [
            each.walls[0].wall
            for each in pieces
            if isinstance(each, Upright) and each.is_common and each.walls
        ]
        found = [
            N_("every {spacing}")(spacing=Amount(each.type.drawn.stud_spacing, SIZE))
            for each in walls[:1]
        ]
        facts = self.group.facts if self.group else {}
        for each in facts.get("bracings", ())[:1]:
            spacing = Amount(each.of.wall.type.drawn.stud_spacing, SIZE)
            found.append(N_("studs every {value}")(value=spacing))
        if "walls" in facts:
            found.append(N_("every {spacing}")(spacing=Amount(facts["spacing"], SPAN)))
            found.append(N_("in walls {names}")(names=tuple(facts["walls"])))
        if self.role in ("stud", "jamb", "chord", "post") and self.solids:
            lengths = sorted(
                {Amount(round(each.length), SPAN) for each in self.solids},
                key=lambda each: each.value,
            )
            cut = N_("cut from {least} to {most}") if len(lengths) > 1 else N_("cut to {most}")
            found.append(cut(least=lengths[0], most=lengths[-1]))
        return found

    def finish(self, sheet: Sheet) -> None:
        """Turns the sheet of one piece into that of its group, within the house."""
        if not (self.group and self.house):
            return
        # A lateral system that knows the soil asks for the ties between pads itself.
        knows_the_soil = "soil" in (self.house.job.drawn.stored.get("earthquake") or {})
        idle = [*_IDLE, *["On soils S3 and S4"] * knows_the_soil]
        for items in (
            sheet.general,
            *(each.items for each in sheet.parts),
            *(each.items for each in sheet.checks),
        ):
            items[:] = [
                _as_drawn(item)
                for item in items
                if not (isinstance(item, Note) and (is_answered(item) or _is_idle(item, idle)))
            ]
        sheet.general += self.notes
        sheet.facts = [fact for fact in sheet.facts if fact.topic is Topic.TIED_PADS]
        sheet.hardware = hardware_of(self.house, self.group, sheet)
        sheet.pieces = pieces_of(self.house, self.solids)


def _is_idle(note: Note, words: Sequence[str]) -> bool:
    return isinstance(note.text, Text) and any(each in Display().text(note.text) for each in words)


def _as_drawn(item: Item) -> Item:
    """A load that its kind takes for the engineer's comes from the drawing."""
    if isinstance(item, Lookup) and item.row == _GIVEN and not item.by_engineer:
        return replace(item, row=_DRAWN)
    if isinstance(item, Load) and item.name == _GIVEN:
        return replace(item, name=_DRAWN)
    if isinstance(item, Table):
        return replace(
            item,
            rows=tuple(
                tuple(_DRAWN if cell == _GIVEN else cell for cell in row) for row in item.rows
            ),
        )
    return item


def _heading(group: Group) -> Text:
    if group.role in _SIDEWAYS:
        return N_("Wind and earthquake")
    if group.role == "connector":
        return ROLES["connector"]
    return N_("Storey {number}")(number=group.storey.name) if group.storey else N_("Foundations")


def _order(group: Group) -> tuple[object, ...]:
    block = 1 if group.role in _SIDEWAYS else {"connector": 2, "footing": 3}.get(group.role, 0)
    storey = -group.storey.number if group.storey else -inf
    role = list(ROLES).index(group.role)
    return (
        block,
        *((role, storey) if block else (storey, role)),
        [part.zfill(5) if part.isdigit() else part for part in re.split("([0-9]+)", group.mark)],
    )


def _notes(house: Derivation, group: Group) -> Iterator[Note]:
    yield from group.notes
    if (count := len(group.pieces)) > 1:
        yield Note(NoteKind.REMARK, _COVERS(count=count))
    if group.pieces or group.role in ("footing", "connector", "collector"):
        yield Note(NoteKind.REMARK, _TYPED)
    if override := house.job.override(group.mark):
        fields = fields_of(house.job.norm.kind(group.kind).model)
        titles = tuple(fields[key].label.title if key in fields else key for key in override)
        yield Note(
            NoteKind.OVERRIDE,
            N_("The engineer has set these inputs of {mark}: {fields}.")(
                mark=group.mark, fields=titles
            ),
        )
        if changed := [
            key
            for key in override
            if key not in (*_FREE, *OF_THE_SYSTEM) and not key.startswith(_FREE_TOPICS)
        ]:
            differs = N_(
                "An input that comes from the drawing was changed by hand, so its sheet differs "
                "from the drawing, and what carries it does not follow."
            )
            yield Note(NoteKind.WARNING, differs, "", Point(PointKind.MISMATCH, changed[0]))


def _of_fault(fault: Fault, mark: str) -> Derived:
    stored = {"origin": fault.origin}
    return Derived(
        mark,
        "fault",
        fault.origin,
        ROLES["fault"],
        thing_name(fault.origin),
        fault_kind(fault),
        stored,
    )


def derived_elements(house: Derivation, solids: Sequence[Solid]) -> list[Derived]:
    """Lists the faults first, and then the groups from the roof down."""
    faults, found, by_mark = list(house.faults), [], defaultdict(list)
    for solid in solids:
        by_mark[solid.mark].append(solid)
    refused = {mark for mark, group in house.groups.items() if group.trial.refusal}
    for group in sorted(house.groups.values(), key=_order):
        if group.trial.refusal:
            faults.append(
                Fault(
                    group.origin,
                    N_("{mark} cannot be checked. {cause}.")(
                        mark=group.mark, cause=group.trial.refusal
                    ),
                )
            )
        elif not any(load.get("from") in refused for load in group.stored.get("loads", ())):
            kind, count = house.job.norm.kind(group.kind), len(group.pieces) or group.count
            own = (
                count,
                house.job.judge.uses,
                list(_notes(house, group)),
                group,
                by_mark[group.mark],
                house,
            )
            found.append(
                Derived(
                    group.mark,
                    group.role,
                    group.origin,
                    _heading(group),
                    group.description,
                    kind,
                    group.stored,
                    *own,
                )
            )
    if house.framing.levels:
        stored = {
            "origin": hashlib.sha256(
                json.dumps(house.job.drawn.stored, sort_keys=True).encode()
            ).hexdigest()[:12]
        }
        found.append(
            Derived(
                BALANCE,
                "balance",
                "",
                N_("Foundations"),
                N_("The house as a whole: its balance of loads, and its open points"),
                balance_kind(house),
                stored,
            )
        )
    seen = Counter[str]()
    named = []
    for fault in faults:
        short = "-".join(part for part in fault.origin.split("/") if part not in SORTS) or "0"
        mark = f"!{short}"
        seen[mark] += 1
        named.append(_of_fault(fault, mark + f" ({seen[mark]})" * (seen[mark] > 1)))
    return [*named, *found]
