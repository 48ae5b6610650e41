"""All the joints of a truss at once: a gusset on each face of each node, and its fasteners."""

import cmath
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from math import ceil, cos, dist, hypot, pi, sin
from operator import itemgetter
from typing import Annotated, NamedTuple

import shapely
from pydantic import create_model
from shapely import affinity

from norms.elements.frames.geometry import pieces_in
from norms.elements.frames.mechanisms import few
from norms.elements.frames.nodes import AllNodes, AtNode, Node
from norms.elements.hardware.fixings import STEEL_PLATE, Fixings, Layer, take_over
from norms.elements.inputs import ElementInputs
from norms.elements.joints.figures import JointFigure
from norms.elements.joints.grid import Grid
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.links import JointLink, together
from norms.elements.joints.loads import Forces, JointAction, JointLoad
from norms.elements.joints.pieces import SHANK
from norms.elements.joints.presets import GROUP
from norms.elements.kind import Kind, Preset
from norms.elements.members.checks.rules import Rule
from norms.elements.sections import Rectangle
from norms.loads.links import BrokenLink
from norms.loads.settings import Settings
from norms.loads.sources import AnyForce, TypedLoad
from norms.schema.fields import Choice, Items, Label, Model, OneOf, Option, Quantity
from norms.sheet.forces import CaseForce, Component
from norms.sheet.items import Hardware, NoteKind, PointKind, Sheet, Table
from norms.sheet.recording import OutsideNorm, note, open_point, part, record, searching
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, SIZE, Amount, Utilisation

_SLIGHT = 0.05  # of the force along a bar, below which the force across its end is left out
_PLATE = 4.0  # mm
_ALL = Rule("nodes", N_("Every node"), N_("Use deeper bars, or another type of gusset."))


class TrussLink(JointLink):
    starter = {"support": "joints"}  # type: ignore[misc]

    def actions(self) -> list[JointAction]:
        return []


class TypedBar(JointLoad, TypedLoad):
    """A bar of no truss, to try a gusset on."""

    tag, title, starter = (
        "case",
        N_("One bar, with its force typed"),
        {"case": "D", "tension": "3 kN", "section": {"b": "41 mm", "h": "90 mm"}},
    )
    tension: Annotated[AnyForce, Label(N_("Tension"), N_("Negative in compression."))]
    section: Annotated[
        Rectangle, Label(N_("Section"), N_("Pick a commercial size, or type the real one."))
    ]

    def actions(self) -> list[JointAction]:
        return []


class TrussJoints(ElementInputs):
    """A norm gives `material` its own type."""

    every_input_may_weaken = True
    material: Model
    loads: Annotated[
        list[Annotated[JointLoad, OneOf(TrussLink, TypedBar)]],
        Items(1, 20, N_("Load")),
        Label(
            N_("Truss"),
            N_("Link all the joints of a truss. Its bars bring their sections and their forces."),
        ),
    ]
    gusset: Annotated[
        str,
        Choice(
            [
                Option("steel", N_("Steel plates, bolted")),
                Option("wood", N_("Plywood or boards, nailed")),
            ]
        ),
        Label(N_("Gussets"), N_("One on each face. E.010 covers only boards.")),
    ] = "steel"
    diameter: Annotated[
        Annotated[float, Quantity(SHANK, "2 mm", "30 mm")] | None,
        Label(N_("Diameter of the fasteners"), N_("Of the shank."), blank=N_("The usual")),
    ] = None
    thickness: Annotated[
        Annotated[float, Quantity(SHANK, "2 mm", "60 mm")] | None,
        Label(
            N_("Thickness of a gusset"),
            N_("The real size, along the fastener."),
            blank=N_("The usual"),
        ),
    ] = None


class Fixed(NamedTuple):
    """One piece at one node, with the joint that was found for it."""

    node: str
    piece: AtNode
    joint: GroupInputs
    sheet: Sheet

    @property
    def grid(self) -> Grid:
        return next(
            each for each in self.sheet.figures if isinstance(each, JointFigure)
        ).arrangement.grid

    @property
    def reach(self) -> float:
        """From the end of the bar to its first fastener."""
        return float(
            (7 if self.joint.fastener_field == "bolt" else 20) * self.joint.fastener.diameter
        )


class NodeView(NamedTuple):
    """Each piece as its outline, with the node at the origin."""

    name: str
    pieces: Sequence[Sequence[tuple[float, float]]]
    gusset: Sequence[tuple[float, float]]
    fasteners: Sequence[tuple[float, float]]
    counts: Sequence[int]


@dataclass(frozen=True)
class NodesFigure:
    nodes: Sequence[NodeView]
    diameter: float
    is_steel: bool


def _view(name: str, fixed: Sequence[Fixed]) -> NodeView:
    """Each bar's fasteners start clear of the pieces that it meets."""
    outlines, points = list[list[complex]](), []
    for each in fixed:
        turn, grid, half = cmath.rect(1, each.piece.angle), each.grid, each.piece.section.h / 2
        length = grid.extent(0)[0]
        crossed = [
            (o.piece.section.h / 2 + half * abs(cos(o.piece.angle - each.piece.angle)))
            / max(abs(sin(o.piece.angle - each.piece.angle)), 0.35)
            for o in fixed[: fixed.index(each)]
            if o.piece.through or cos(o.piece.angle - each.piece.angle) > -0.5
        ]
        start = -length / 2 - 2 * each.reach if each.piece.through else max(crossed, default=0.0)
        middle = 0.0 if each.piece.through else start + each.reach + length / 2
        end = middle + length / 2 + 2 * each.reach
        # It runs on to the node, and is cut where it meets the pieces before it.
        whole = affinity.rotate(
            shapely.box(min(start, 0.0), -half, end, half),
            each.piece.angle,
            (0, 0),
            use_radians=True,
        )
        left = whole.difference(
            shapely.union_all(
                [shapely.Polygon([(p.real, p.imag) for p in other]) for other in outlines]
            ),
            grid_size=0.01,
        )
        kept = max(shapely.get_parts(left if left.area else whole), key=lambda part: part.area)
        outlines.append([complex(x, y) for x, y in kept.exterior.coords[:-1]])
        points += [complex(x + middle, y) * turn for x, y in grid.points]
    edge = (2 if fixed[0].joint.fastener_field == "bolt" else 7) * fixed[0].joint.fastener.diameter
    hull = shapely.MultiPoint([(p.real, p.imag) for p in points]).convex_hull.buffer(
        edge, quad_segs=2
    )
    plain = [[(p.real, p.imag) for p in outline] for outline in (*outlines, points)]
    return NodeView(
        name,
        plain[:-1],
        [(x, y) for x, y in hull.exterior.coords[:-1]],
        plain[-1],
        [each.joint.count for each in fixed],
    )


class _Designer:
    """It tries the layouts that served a like piece before it searches anew."""

    def __init__(
        self, inputs: TrussJoints, fixings: Fixings, settings: Settings, uses: Collection[str]
    ) -> None:
        self.inputs, self.fixings, self.settings, self.uses = inputs, fixings, settings, uses
        self.is_steel = inputs.gusset == "steel"
        self.diameter = inputs.diameter or (fixings.bolts[0] if self.is_steel else fixings.nail[0])
        self.thickness = inputs.thickness or (_PLATE if self.is_steel else fixings.gusset)
        self._served: dict[object, list[tuple[float, dict[str, object]]]] = defaultdict(list)

    def _joint(self, piece: AtNode, actions: Sequence[JointAction]) -> GroupInputs:
        size, timber = piece.section, self.inputs.material
        bar = Layer(timber, size.b, size.h, continuous=piece.through)
        if self.is_steel:
            plate = Layer(STEEL_PLATE, self.thickness)
            return self.fixings.joint([plate, bar, plate], self.diameter, None, actions)
        length = min(self.fixings.nail[1], self.thickness + size.b)
        return self.fixings.joint(
            [Layer(self.fixings.panel(timber), self.thickness), bar], self.diameter, length, actions
        )

    def _actions(self, piece: AtNode) -> list[JointAction]:
        """A nailed gusset takes half, as the other face has its own nails."""
        along, across = (
            max((abs(f.value) for f in piece.forces if f.component is part), default=0.0)
            for part in (Component.MAIN, Component.SIDE)
        )
        kept = [
            f for f in piece.forces if f.component is Component.MAIN or across > _SLIGHT * along
        ]
        share = 1.0 if self.is_steel else 0.5
        return [
            JointAction(
                each.case, Forces(share * each.main, share * each.side), piece.name, each.long_term
            )
            for each in together(kept)
        ]

    def fix(self, node: str, piece: AtNode) -> Fixed:
        actions = self._actions(piece)
        joint, size = (
            self._joint(piece, actions),
            sum(hypot(*action.forces) for action in actions) or 1.0,
        )
        served = self._served[piece.section, piece.through]
        for reach, layout in sorted(served, key=itemgetter(0)):
            known = joint.model_copy(update=layout)
            if size <= reach and (
                known.count <= 2 or size * known.count > reach * (known.count - 1)
            ):
                if (sheet := self.checked(known)).passed:
                    return Fixed(node, piece, known, sheet)
                break
        found = self.fixings.laid_out(joint, self.settings) or joint.model_copy(
            update={"per_row": 2}
        )
        if not self.is_steel and found.pitch:  # the nails of the two faces pass each other
            found = found.model_copy(update={"pitch": 2 * found.pitch})
        sheet = self.checked(found)
        if sheet.passed:
            layout = {key: getattr(found, key) for key in ("rows", "per_row", "pitch", "gauge")}
            served.append((size / max(sheet.checks[0].ratio or 1.0, 1e-3), layout))
        return Fixed(node, piece, found, sheet)

    def checked(self, joint: GroupInputs) -> Sheet:
        with searching():
            return self.fixings.checked(joint, self.settings, self.uses)


def _nodes(inputs: TrussJoints) -> list[Node]:
    nodes: list[Node] = []
    for link in (load for load in inputs.loads if isinstance(load, TrussLink)):
        if not isinstance(output := link.output, AllNodes):
            raise BrokenLink(link, N_("choose all the joints of a truss"), "support")
        if rigid := output.rigid():
            text = N_(
                "These nodes must pass a moment, which gussets designed here do not: {nodes}."
            )
            raise OutsideNorm(text(nodes=few(rigid)))
        source = link.supply.sources[link.source]
        if source.timbers and inputs.material not in source.timbers:
            other = N_("The joints are checked in another timber than their truss is made of.")
            open_point(PointKind.MISMATCH, other, field="material", others=[link.source])
        if any(
            force.case == "design" for node in output.nodes()[:1] for force in node.pieces[0].forces
        ):
            raise BrokenLink(
                link,
                N_("{name} has design values, which cannot travel case by case")(name=link.source),
                "from",
            )
        nodes += output.nodes()
    typed = defaultdict(list)
    for bar in (load for load in inputs.loads if isinstance(load, TypedBar)):
        typed[bar.section.shape()].append(
            CaseForce(bar.case, bar.given("N", N_("Tension"), bar.tension, FORCE), bar.long_term)
        )
    for number, (section, forces) in enumerate(
        sorted(typed.items(), key=lambda each: (each[0].b, each[0].h)), 1
    ):
        nodes.append(
            Node(
                str(number),
                [
                    AtNode(side, section, angle, False, forces)
                    for side, angle in (("a", 0.0), ("b", pi))
                ],
            )
        )
    if any(
        piece.section.round or pieces_in(piece.section) > 1
        for node in nodes
        for piece in node.pieces
    ):
        raise OutsideNorm(N_("Gussets need bars of one rectangular piece."))
    return nodes


def _write_table(sheet: Sheet, fixed: Sequence[Fixed]) -> None:
    rows = tuple(
        (
            each.node,
            joined(" ", each.piece.name, *[N_("(runs through)")] * each.piece.through),
            f"{each.joint.rows} × {each.joint.per_row}",
            Amount(each.grid.pitch, SIZE),
            Utilisation(each.sheet.governing.ratio, each.sheet.passed),
        )
        for each in fixed
    )
    with part(sheet, "nodes", _ALL.title):
        headings = N_("Node"), N_("Bar"), N_("Rows"), N_("Spacing in a row"), N_("Ratio")
        record(
            Table(N_("The fasteners of each bar, on each face if they are nails"), headings, rows)
        )


def check_truss_joints(
    sheet: Sheet, inputs: TrussJoints, settings: Settings, fixings: Fixings
) -> None:
    designer = _Designer(inputs, fixings, settings, sheet.uses)
    try:
        nodes = _nodes(inputs)
        if not nodes:
            raise OutsideNorm(N_("There is no node to join."))
    except OutsideNorm as outside:
        with _ALL.on(sheet) as verdict:
            verdict.require(False, outside.reason)
        return
    by_node = [[designer.fix(node.name, piece) for piece in node.pieces] for node in nodes]
    fixed = [each for of_node in by_node for each in of_node]
    worst = max(
        fixed, key=lambda each: (each.sheet.governing.severity, each.sheet.checks[0].severity)
    )
    inner = fixings.checked(worst.joint, settings, sheet.uses)
    sheet.material, sheet.combinations, sheet.parts = (
        inner.material,
        inner.combinations,
        sheet.parts + inner.parts[:1],
    )
    inner.general += [
        point for each in fixed for point in each.sheet.notes(*NoteKind) if point.point
    ]
    inner.hardware = []
    take_over(
        sheet,
        inner,
        "node",
        N_("Bar {name} at node {node}")(name=worst.piece.name, node=worst.node),
        "gusset",
    )
    _write_table(sheet, fixed)
    views = [_view(of_node[0].node, of_node) for of_node in by_node]
    sheet.figures.insert(0, NodesFigure(views, designer.diameter, designer.is_steel))
    _order(sheet, designer, fixed, views)
    sheet.results["nodes"] = {
        of_node[0].node: {
            each.piece.name: {"fasteners": each.joint.count, "ratio": each.sheet.governing.ratio}
            for each in of_node
        }
        for of_node in by_node
    }
    seated = N_(
        "Cut the bars to bear on each other over each support, so that its reaction passes by "
        "contact. What holds the truss down must hold its top chord."
    )
    note(NoteKind.REQUIREMENT, seated)
    note(
        NoteKind.ASSUMPTION,
        N_(
            "Each group is centred on its bar's axis. A force across a bar's end is left out if "
            "it is under 5 % of that along it. The chords have no splices between nodes."
        ),
    )
    if not designer.is_steel:
        note(
            NoteKind.REQUIREMENT,
            N_("Set the nails of one face halfway between those of the other."),
        )
        open_point(
            PointKind.UNCHECKED,
            N_("The gussets themselves, between the bars that they join."),
            field="gusset",
        )
    if any(len({each.piece.section.b for each in of_node}) > 1 for of_node in by_node):
        packed = N_(
            "Bars of different widths meet at a node, so the gussets would not lie on all of them."
        )
        open_point(PointKind.MISMATCH, packed, field="loads")


def _order(
    sheet: Sheet, designer: _Designer, fixed: Sequence[Fixed], views: Sequence[NodeView]
) -> None:
    counts: Counter[Hardware] = Counter()
    for each in (item for piece in fixed for item in piece.sheet.hardware):
        counts[replace(each, count=0)] += each.count * (1 if designer.is_steel else 2)
    stuff = N_("Steel gusset") if designer.is_steel else N_("Wooden gusset")
    for view in views:
        corners = shapely.get_coordinates(shapely.Polygon(view.gusset).minimum_rotated_rectangle)
        sizes = (
            designer.thickness,
            *sorted(10.0 * ceil(dist(*side) / 10) for side in pairwise(corners[:3])),
        )
        name = joined(" ", stuff, joined(" × ", *sizes), "mm")
        counts[Hardware(name, 0, f"gusset_{designer.inputs.gusset}", sizes)] += 2
    sheet.hardware = [replace(each, count=count) for each, count in counts.items()]
    sheet.section = joined(
        "; ",
        joined(" ", stuff, Amount(designer.thickness, SHANK)),
        joined(" × ", sheet.hardware[0].count, sheet.hardware[0].name),
    )


def truss_joints_kind(fixings: Fixings, timber: Mapping[str, object], thickness: int) -> Kind:
    """Makes a norm's kind. Its preset splices one bar, until a truss is linked."""
    title, section = N_("Joints of a truss"), {"b": f"{thickness} mm", "h": "90 mm"}
    loads = [{"case": case, "tension": "3 kN", "section": section} for case in ("D", "Lr")]
    model = create_model("TrussJoints", __base__=TrussJoints, material=fixings.material)
    preset = Preset("truss_joints", title, "UN", GROUP, {"material": timber, "loads": loads})
    return Kind(
        "truss_joints", title, model, partial(check_truss_joints, fixings=fixings), [preset]
    )
