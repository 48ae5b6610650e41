"""Forces in a column or a tie, combination by combination."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from norms.loads.combinations import MAY_BE_ABSENT, Combination, family, in_order
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import Term, note, total, unrecorded
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import FORCE, MOMENT, Area, Force, Measure, Moment, PerVolume, Span

EFFECTS = ("axial", "moment", "moment_b")
WITH_SHEARS = (*EFFECTS, "shear", "shear_b")
_MOST_TURNED = 4  # groups of loads whose senses are tried in every pairing


@formula("N_D_i", N_("Own weight"))
def column_weight(gamma: PerVolume, A: Area, l: Span) -> Force:
    return gamma * A * l


@formula("M_D_i", N_("Moment from own weight"))
def tie_weight_moment(gamma: PerVolume, A: Area, l: Span) -> Moment:
    return gamma * A * l**2 / 8


class EndReactions(NamedTuple):
    """What a column hands on: a side force at each end, and an anticlockwise moment at its foot."""

    foot: float = 0.0
    top: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True)
class AxialAction:
    """`axial` is positive in the member's own sense: it pushes a column and pulls a tie."""

    case: str
    axial: float = 0.0
    moment: float = 0.0
    moment_b: float = 0.0
    name: Words = ""
    long_term: bool = False
    # Names a group of loads that are tried together in both senses, so that they never relieve:
    # their sense is not known, or their moment peaks elsewhere than the others'.
    either_sense: str = ""
    linked: bool = False  # it comes from another element
    shear: float = 0.0
    shear_b: float = 0.0
    ends: EndReactions = EndReactions()  # noqa: RUF009 - a tuple
    unreduced: float | None = None  # the axial force, before the member's own reduction of it
    shares_building_load: bool = False  # as a wall's wind, which a lateral system takes whole

    @property
    def size(self) -> float:
        """The first of its effects that is not zero."""
        return self.axial or self.moment or self.moment_b or self.shear or self.shear_b

    @property
    def whole_axial(self) -> float:
        return self.axial if self.unreduced is None else self.unreduced

    def turned(self) -> "AxialAction":
        return replace(self, **{effect: -getattr(self, effect) for effect in WITH_SHEARS})


@dataclass(frozen=True)
class AxialState:
    """One combination. Each method writes its sum on the open sheet."""

    combination: Combination
    actions: Sequence[AxialAction]
    partial: bool = False
    # By effect and case. The states of one list of actions share it, so it is added up once.
    sums: dict[str, dict[str, float]] = field(default_factory=dict, compare=False, kw_only=True)

    def axial(self) -> float:
        if self.partial:
            note(NoteKind.REMARK, N_("The live or wind loads that would relieve it are left off."))
        return self._total("axial", "N", N_("Axial force"), FORCE)

    def moment(self) -> float:
        return self._total("moment", "M", N_("Moment in the direction of h"), MOMENT)

    def moment_b(self) -> float:
        return self._total("moment_b", "M_y", N_("Moment in the direction of b"), MOMENT)

    def shear(self, symbol: str = "V") -> float:
        return self._total("shear", symbol, N_("Shear in the direction of h"), FORCE)

    def shear_b(self) -> float:
        return self._total("shear_b", "V_y", N_("Shear in the direction of b"), FORCE)

    @property
    def is_biaxial(self) -> bool:
        return any(action.moment_b for action in self.actions)

    @cached_property
    def net_axial(self) -> float:
        with unrecorded():
            return self.axial()

    def by_case(self, effect: str) -> dict[str, float]:
        """Unfactored, for the cases that have any of it."""
        if effect not in self.sums:
            sums = dict.fromkeys(in_order(action.case for action in self.actions), 0.0)
            for action in self.actions:
                sums[action.case] += getattr(action, effect)
            self.sums[effect] = {case: value for case, value in sums.items() if value}
        return self.sums[effect]

    def _total(self, effect: str, symbol: str, title: Text, measure: Measure) -> float:
        factors = self.combination.factors
        terms = [
            Term(factors[case], f"{symbol}_{case}", value)
            for case, value in self.by_case(effect).items()
            if factors.get(case)
        ]
        return total(symbol, title, measure, terms, self.combination.clause)


def axial_states(
    actions: Sequence[AxialAction], combinations: Sequence[Combination]
) -> list[AxialState]:
    """Lists an axial member's states of load.

    Of the arrangements that differ only in cases that a combination lacks, it takes one.
    """
    states: dict[object, AxialState] = {}
    known: dict[tuple[float, ...], int] = {}  # a number for each arrangement of a case
    for signed in _senses(actions):
        for kept in (signed, *_without_relief(signed)):
            sums: dict[str, dict[str, float]] = {}
            of_case: dict[str, list[float]] = defaultdict(list)
            for action in kept:
                of_case[action.case] += [getattr(action, effect) for effect in WITH_SHEARS]
            marks = {
                case: known.setdefault(tuple(own), len(known)) for case, own in of_case.items()
            }
            for number, combination in enumerate(combinations):
                key = number, *map(marks.get, combination.factors)
                if key not in states:
                    states[key] = AxialState(combination, kept, kept is not signed, sums=sums)
    return list(states.values())


def _senses(actions: Sequence[AxialAction]) -> Iterator[list[AxialAction]]:
    """The loads as they are given, and then with each group of `either_sense` turned."""
    turning = [action for action in actions if action.either_sense and action.size]
    groups = list(dict.fromkeys(action.either_sense for action in turning))
    if not any(a.axial if a.either_sense else a.moment or a.moment_b or a.shear for a in actions):
        groups = groups[1:]  # turning all the bending at once changes nothing
    if len(groups) <= _MOST_TURNED:
        for senses in product((False, True), repeat=len(groups)):
            turned = {group for group, is_turned in zip(groups, senses, strict=True) if is_turned}
            yield [a.turned() if a.either_sense in turned else a for a in actions]
        return
    # With more, all are taken to add. An earthquake's factor has either sign.
    yield list(actions)
    for along, across, quake in product((1, -1), repeat=3):
        signed = []
        for action in actions:
            sense = along if action.axial else across
            sense *= quake if family(action.case) == "E" else 1
            opposes = action.either_sense and sense * action.size < 0
            signed.append(action.turned() if opposes else action)
        yield signed


def _without_relief(actions: Sequence[AxialAction]) -> Iterator[list[AxialAction]]:
    """A live or wind load that offsets another load need not be there, so it is also left off.

    Each effect has its own worst loads, and the worst of one may act with the worst of another.
    """
    optional = [n for n, action in enumerate(actions) if action.case in MAY_BE_ABSENT]
    left_off: list[frozenset[int]] = [frozenset()]
    for effect in WITH_SHEARS if optional else ():
        values = [getattr(action, effect) for action in actions]
        if min(values) < 0 < max(values):
            senses = [{n for n in optional if sense * values[n] < 0} for sense in (1, -1)]
            left_off += [off | more for off in left_off for more in senses]
            left_off = list(dict.fromkeys(left_off))
    for off in left_off[1:]:
        if len(off) < len(actions):
            yield [action for n, action in enumerate(actions) if n not in off]
