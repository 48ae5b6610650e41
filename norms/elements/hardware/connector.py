"""The course of a connector's check, and the kind that each norm makes of it."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from math import dist, inf, sqrt

import numpy as np
from pydantic import create_model

from norms.elements.hardware.anchors import check_anchor
from norms.elements.hardware.connector_inputs import (
    BASES,
    DIRECTIONS,
    TYPES,
    Anchor,
    Bought,
    ConnectorInputs,
    LinkedForces,
)
from norms.elements.hardware.designed import Design
from norms.elements.hardware.fixings import Fixings
from norms.elements.joints.group import check_worst
from norms.elements.joints.loads import EFFECTS
from norms.elements.joints.presets import GROUP
from norms.elements.joints.states import JointState, States
from norms.elements.kind import Kind, Preset
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.sections import Rectangle
from norms.loads.settings import Settings
from norms.mechanics.sections import Section
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, Term, look_up, note, open_point, total, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, RATIO, SIZE, Amount, Force, Ratio

_ANOTHER = N_("Use another part, or add a second connector for the rest.")
_DIRECTIONS = Rule("directions", N_("Directions that it resists"), _ANOTHER)
_FIT = Rule("fit", N_("Fit to its piece"), N_("Use the part that is made for this section."))
_TOGETHER = Rule("combined", N_("All directions together"), _ANOTHER)
_EFFECTS = {"down": "shear", "uplift": "shear", "side": "axial", "across": "withdrawal"}
_PLAY = 3.0  # mm, by which a piece may be narrower than its hanger
_NEGLIGIBLE = 5.0  # N


@dataclass(frozen=True)
class ConnectorFigure:
    """`forces` are the largest in each direction that is loaded."""

    type: str
    piece: Section
    forces: Mapping[str, float]
    embedment: float
    is_timber: bool


@formula("eta", UTILISATION)
def part_ratio(F: Force, k: Ratio, R: Force) -> Ratio:
    return abs(F) / (k * R)


@formula("eta", UTILISATION)
def squares(eta_1: Ratio, eta_2: Ratio, eta_3: Ratio) -> Ratio:
    return sqrt(eta_1**2 + eta_2**2 + eta_3**2)


def _demands(connector: ConnectorInputs, states: States) -> dict[str, Floats]:
    """By direction that is loaded. A downward force bears, unless the part holds the piece up."""
    is_carried = connector.type == "hanger" or (
        connector.type == "post_base" and isinstance(connector.part, Bought)
    )
    found = {
        "down": states.shear * is_carried,
        "uplift": -states.shear,
        "side": np.abs(states.axial),
        "across": np.abs(states.withdrawal),
    }
    return {name: forces for name, forces in found.items() if forces.max() > _NEGLIGIBLE}


def _check_directions(sheet: Sheet, loaded: Iterable[str], resisted: Collection[str]) -> bool:
    with _DIRECTIONS.on(sheet) as verdict:
        lacking = tuple(DIRECTIONS[name] for name in loaded if name not in resisted)
        fault = N_("It is loaded where it has no resistance: {directions}.")
        met = N_("It has a resistance in each direction that is loaded.")
        verdict.require(not lacking, fault(directions=lacking) if lacking else met)
    return not lacking


def _misfits(part: Bought, piece: Rectangle) -> Iterator[Text]:
    if part.width and not part.width - _PLAY <= piece.b <= part.width + _PLAY / 2:
        yield N_("It is made for a piece {size} wide.")(size=Amount(part.width, SIZE))
    if piece.b < (part.least_width or 0) - 0.5:
        yield N_("Its piece must be at least {size} wide.")(
            size=Amount(part.least_width or 0, SIZE)
        )
    if piece.h < (part.least_depth or 0) - 0.5:
        yield N_("Its piece must be at least {size} deep.")(
            size=Amount(part.least_depth or 0, SIZE)
        )
    if piece.h > (part.most_depth or inf) + 0.5:
        yield N_("Its piece must be at most {size} deep.")(size=Amount(part.most_depth or 0, SIZE))


def _check_bought(
    sheet: Sheet,
    connector: ConnectorInputs,
    part: Bought,
    states: States,
    fixings: Fixings,
    settings: Settings,
) -> None:
    demands = _demands(connector, states)
    sheet.section = part.model
    sheet.hardware.append(Hardware(part.model, 1))
    note(
        NoteKind.OVERRIDE,
        N_("The values of {part} are from: {source}")(part=part.model, source=part.source),
    )
    note(
        NoteKind.REQUIREMENT,
        N_("Fix each bought part with all the fasteners that its maker asks for."),
    )
    if not part.confirmed:
        sample = N_(
            "A connector's values are not confirmed against its maker's current document, for "
            "this timber."
        )
        open_point(PointKind.SAMPLE, sample, field="part.confirmed")
    with _FIT.on(sheet) as verdict:
        faults = list(_misfits(part, connector.piece))
        verdict.require(not faults, joined(" ", *faults) if faults else N_("It fits its piece."))
    if not _check_directions(sheet, demands, [name for name in DIRECTIONS if getattr(part, name)]):
        return

    def ratio(name: str, state: JointState, symbol: str = "eta") -> float:
        if part.basis != fixings.basis.key:
            other = N_("This norm needs values that are: {basis}.")
            raise OutsideNorm(other(basis=BASES[fixings.basis.key]))
        effect, included = _EFFECTS[name], 1.0 if name == "down" else part.duration_factor
        force = state.written(effect)
        value = look_up(
            Lookup("R", DIRECTIONS[name], getattr(part, name), FORCE, "", part.model, True)
        )
        share = fixings.basis.factor(settings, connector.material, state.combination, included)
        return part_ratio.named(symbol, DIRECTIONS[name], F=EFFECTS[effect][0])(force, share, value)

    def together(state: JointState) -> float:
        acting = [
            name
            for name in demands
            if (name, state.forces.shear > 0) not in (("down", False), ("uplift", True))
        ]
        terms = [
            Term(1, f"eta_{n}", ratio(name, state, f"eta_{n}")) for n, name in enumerate(acting, 1)
        ]
        if part.squares:
            return squares(*[*(term.value for term in terms), 0.0, 0.0, 0.0][:3])
        return total("eta", UTILISATION, RATIO, terms)

    for name, forces in demands.items():
        check_worst(
            sheet,
            Rule(name, DIRECTIONS[name], _ANOTHER),
            list(states.where(forces > 0)),
            partial(ratio, name),
        )
    if len({_EFFECTS[name] for name in demands}) > 1:
        check_worst(sheet, _TOGETHER, list(states), together)


def _compare_piece(connector: ConnectorInputs) -> None:
    for link in (load for load in connector.loads if isinstance(load, LinkedForces)):
        seat, piece = link.output.seat, connector.piece
        if seat.b and seat.h and dist(sorted((seat.b, seat.h)), sorted((piece.b, piece.h))) > 1:
            other = N_("A connector is checked on another section than that of the piece it holds.")
            open_point(PointKind.MISMATCH, other, field="piece", others=[link.source])


def check_connector(
    sheet: Sheet, connector: ConnectorInputs, settings: Settings, fixings: Fixings
) -> None:
    states = fixings.open(sheet, settings, connector.material, connector.loads)
    note(NoteKind.REMARK, N_("V is downward, N is the side force F1, and T is F2."))
    of_type, part, demands = TYPES[connector.type], connector.part, _demands(connector, states)
    sheet.section = of_type.title
    if isinstance(part, Bought):
        _check_bought(sheet, connector, part, states, fixings, settings)
    elif _check_directions(sheet, demands, of_type.takes):
        with unrecorded():
            actions = [action for load in connector.loads for action in load.actions()]
        Design(connector, part, fixings, settings, actions, states).check(sheet)
    if connector.anchor:
        check_anchor(sheet, connector.anchor, states, fixings.is_factored)
    elif of_type.on_concrete and demands.keys() - {"down"}:
        open_point(
            PointKind.UNCHECKED,
            N_("The hold of a connector in the concrete. Give its anchor."),
            field="anchor",
        )
    _compare_piece(connector)
    forces = {name: float(each.max()) for name, each in demands.items()}
    sheet.results["forces"] = forces
    depth = connector.anchor.embedment if connector.anchor else 0.0
    is_cleat = getattr(connector.part, "designed", "") == "cleat"
    figure = ConnectorFigure(connector.type, connector.piece.shape(), forces, depth, is_cleat)
    sheet.figures.insert(0, figure)


def connector_kind(
    fixings: Fixings, timber: Mapping[str, object], thickness: int, bolt: str
) -> Kind:
    """Makes a norm's connector. Its presets are of this timber, in that usual `thickness` in mm."""

    def preset(
        key: str, mark: str, b: int, h: int, *loads: dict[str, str], **more: object
    ) -> Preset:
        inputs = {
            "type": key,
            "material": timber,
            "piece": {"b": f"{b} mm", "h": f"{h} mm"},
            "loads": list(loads),
        }
        return Preset(
            key if key != "tie" else "connector", TYPES[key].title, mark, GROUP, inputs | more
        )

    def lifted(dead: float, wind: float) -> list[dict[str, str]]:
        return [{"case": "D", "down": f"{dead} kN"}, {"case": "W", "down": f"{-wind} kN"}]

    anchor = Anchor.starter | {"diameter": bolt, "spacing": "600 mm"}
    presets = [
        preset("tie", "CA", thickness, 140, *lifted(0.8, 2)),
        preset(
            "hanger",
            "CE",
            thickness,
            190,
            {"case": "D", "down": "0.5 kN"},
            {"case": "L", "down": "1.2 kN"},
        ),
        preset("angle", "CS", thickness, 90, {"case": "W", "side": "1.5 kN"}),
        preset("hold_down", "CT", 90, 90, *lifted(1, 6), anchor=anchor),
        preset("post_base", "CB", 90, 90, *lifted(1, 4), anchor=anchor),
        preset("anchor", "AN", thickness, 90, {"case": "E", "side": "1.5 kN"}, anchor=anchor),
    ]
    model = create_model("Connector", __base__=ConnectorInputs, material=fixings.material)
    return Kind(
        "connector", N_("Connector"), model, partial(check_connector, fixings=fixings), presets
    )
