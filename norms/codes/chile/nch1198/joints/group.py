"""The course of an NCh 1198 fastener group, which each fastener fills with its clauses."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import wraps
from math import hypot
from typing import Any, ClassVar, Concatenate, NamedTuple, ParamSpec, TypeVar

from norms.codes.chile.nch1198.joints import READINGS, eccentricity, splice
from norms.codes.chile.nch1198.joints.factors import MoistureRule, general_factors
from norms.codes.chile.nch1198.joints.inputs import ChileanGroup
from norms.codes.chile.nch1198.joints.sections import NET, Holes, check_sections
from norms.codes.chile.nch1198.joints.slip import Fastening, slip, slip_modulus
from norms.codes.chile.nch1198.joints.wood import Layer, Wood, introduce
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.joints.figures import Fastener
from norms.elements.joints.group import PENETRATION, GroupChecks
from norms.elements.joints.loads import Acting
from norms.elements.joints.nails import mark_depths
from norms.elements.joints.states import States, joint_states
from norms.elements.joints.timber import timber_of, warn_of_tearing
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import Rule
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_items, part, record, searching
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, SIZE, Amount

P = ParamSpec("P")
R = TypeVar("R")
G = TypeVar("G", bound="ChileanChecks")
COUNT = Rule("count", N_("Least number of fasteners"), N_("Use more fasteners."))
_OF_THE_SECTION = (NET.key, splice.CONTACT.key)
THICKNESS = N_("Piece {number} is {value} thick, and needs {least}.")


def remembered(method: Callable[Concatenate[G, P], R]) -> Callable[Concatenate[G, P], R]:
    """Works a result out once for a search, and again whenever its steps are being written."""

    @wraps(method)
    def recall(self: G, /, *args: P.args, **kwargs: P.kwargs) -> R:
        if open_items.get() is not None:
            return method(self, *args, **kwargs)
        key = method, args
        if key not in self.known:
            self.known[key] = method(self, *args, **kwargs)
        found: R = self.known[key]
        return found

    return recall


class Demand(NamedTuple):
    """A condition of the norm, in words that say what it needs."""

    met: bool
    text: Text

    def enforce(self) -> None:
        if not self.met:
            raise OutsideNorm(self.text)


def at_least(text: Text, value: float, least: float, **more: object) -> Demand:
    sizes = {"value": Amount(value, SIZE), "least": Amount(least, SIZE)}
    return Demand(value >= least - 1e-6, text(**sizes, **more))


def deep_enough(depth: float, least: float) -> Demand:
    text = N_("The point goes {value} into the last piece, and needs {least}.")
    return at_least(text, max(depth, 0), least)


def require_all(sheet: Sheet, rule: Rule, demands: Iterable[Demand]) -> None:
    with rule.on(sheet) as verdict:
        found = list(dict.fromkeys(demands))
        faults = [demand.text for demand in found if not demand.met]
        verdict.require(not faults, joined(" ", *(faults or [each.text for each in found])))


class ChileanChecks(GroupChecks):
    capacity_symbol = "P_dis"
    joint: ChileanGroup
    # Whether 6.1.2 asks for the shear of the pieces at the joint.
    splits: ClassVar[bool] = True

    def __init__(self, joint: ChileanGroup, fastener: Fastener, settings: ChileanSettings) -> None:
        super().__init__(joint, fastener)
        self.d, self.planes = fastener.diameter, len(joint.pieces) - 1
        self.known: dict[Hashable, Any] = {}
        self.layers = []
        for number, piece in enumerate(joint.pieces, 1):
            stuff, wood = "timber" if piece.is_timber else piece.material.tag, None
            if piece.is_timber:
                section = Section(piece.thickness, piece.width or piece.thickness)
                built = piece.moisture_when_built
                wood = Wood(piece.material, section, settings, piece.like, built)
            self.layers.append(Layer(number, stuff, piece.thickness, wood))
        self.woods = [layer.wood for layer in self.layers if layer.found]

    @abstractmethod
    def check_own(self, sheet: Sheet, states: States) -> None:
        """What this fastener needs besides shear and spacing."""

    @abstractmethod
    def holes(self, layer: Layer) -> Holes: ...

    @abstractmethod
    def fastening(self) -> Fastening:
        """Its row of Table 65."""

    def loads(self) -> Sequence[Acting]:
        return eccentricity.with_moments(self.joint)

    @remembered
    def factors(self, duration: str, moisture: MoistureRule | None) -> dict[str, float]:
        return general_factors(self.woods, duration, moisture, self.joint.exposed)

    def check_sizes(
        self,
        sheet: Sheet,
        clause: str,
        depth: Demand,
        thicknesses: Mapping[Layer, float],
        *others: Demand,
    ) -> None:
        """The point's `depth`, and each piece against its least thickness. Marks the drawing."""
        thick = {
            layer.number - 1: at_least(THICKNESS, layer.thickness, least, number=layer.number)
            for layer, least in thicknesses.items()
        }
        require_all(sheet, PENETRATION.of(clause), [depth, *thick.values(), *others])
        mark_depths(sheet, [index for index, each in thick.items() if not each.met], not depth.met)
        if (self.fastener.length or 0) > sum(self.joint.thicknesses) + 1e-6:
            note(NoteKind.WARNING, N_("The point comes out of the last piece."))

    def _combinations(self, cases: Cases) -> Sequence[Combination]:
        for wood in self.woods:
            wood.timber.long_term_live = wood.manual.long_term_live = cases.long_term
        return self.woods[0].manual.combinations(cases)

    def write(self, sheet: Sheet) -> None:
        note(NoteKind.SOURCE, self.woods[0].source)
        with part(sheet, "timber", N_("Timber and its factors")):
            cards = introduce(self.woods, self.splits)
            sheet.material, sheet.other_materials = next(iter(cards), None), cards[1:]
            if len({wood.species for wood in self.woods}) > 1:
                record(READINGS["mixed"])
        states, on_fasteners = self._check_fasteners(sheet)
        self._check_pieces(sheet, states)
        with suppress(OutsideNorm):  # the check in shear has said why
            self._write_slip(sheet, on_fasteners)
        if self.joint.exposed:
            note(NoteKind.REQUIREMENT, N_("Protect the fasteners from corrosion."), "INFOR 6.5.2.5")
        else:
            note(
                NoteKind.ASSUMPTION,
                N_("The joint is sheltered from the weather."),
                "INFOR Table 61",
            )

    def try_out(self, sheet: Sheet) -> None:
        """The verdict alone, for the search for a design."""
        states, _ = self._check_fasteners(sheet)
        if self.joint.pitch is None:  # a first trial, which only rates the fastener
            return
        self._check_pieces(sheet, states)
        for verdict in sheet.checks:
            # A failure with no ratio ends the search along this row, which more would not mend.
            if verdict.key in _OF_THE_SECTION and not verdict.passed:
                verdict.require(False, verdict.advice)

    def _check_fasteners(self, sheet: Sheet) -> tuple[States, States]:
        """The states of the whole joint, and those of its fasteners."""
        states = joint_states(sheet, self.loads(), self._combinations)
        on_fasteners = splice.relieved_by_contact(states) if self.joint.fitted else states
        self.check(sheet, on_fasteners)
        self.check_own(sheet, on_fasteners)
        return states, on_fasteners

    def _check_pieces(self, sheet: Sheet, states: States) -> None:
        holes = {layer: self.holes(layer) for layer in self.layers if layer.found}
        check_sections(sheet, self.joint, self.arrangement, holes, states, self.splits)
        if self.splits:
            hole = max(each.diameter for each in holes.values())
            warn_of_tearing(timber_of(self, hole), states, self._strength)
        splice.check_splice(sheet, self.joint, self.layers, states)

    def _strength(self, index: int, key: str, duration: str) -> tuple[str, float]:
        """In shear or in tension, for a block."""
        name = {"shear": "cz", "tension": "tp"}[key]
        return f"F_{name}_dis", self.layers[index].wood.timber.design(name, duration)

    def _write_slip(self, sheet: Sheet, states: States) -> None:
        grid = self.arrangement.grid
        if not (lateral := states.lateral):
            return
        state = lateral[grid.largest_forces(lateral.forces).round(6).argmax()]
        force = max(grid.forces(state.forces), key=lambda each: hypot(*each))
        with searching():
            usual = self.loaded(state, force)._replace(duration="L")
            capacity, fastening = self.capacity(usual), self.fastening()
        with part(sheet, "slip", N_("Slip")):
            title, row = N_("Design load of one shear plane"), N_("With the duration of live load")
            load = look_up(Lookup("P_dis", title, capacity / self.planes, FORCE, "", row))
            damp = any(wood.service > 18 for wood in self.woods)
            modulus = slip_modulus(fastening, load, self.d, damp)
            title, row_of_force = N_("Largest force on one shear plane"), state.combination.label
            largest = Lookup("P_tr", title, hypot(*force) / self.planes, FORCE, "", row_of_force)
            moved = slip(look_up(largest), modulus)
        sheet.results["slip"] = {"modulus": modulus * self.planes * grid.count, "slip": moved}
