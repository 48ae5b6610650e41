"""Checks trial inputs with the norm's own kinds, and remembers each verdict."""

import hashlib
import json
from collections import OrderedDict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from threading import Lock
from typing import Any, NamedTuple

from norms.codes.norm import Norm
from norms.elements.checking import check_inputs
from norms.loads.combinations import enveloped
from norms.loads.links import NO_SOURCES, Source, Upstream
from norms.loads.settings import Settings
from norms.schema.fields import Stored
from norms.schema.problems import InputError
from norms.schema.validation import validated
from norms.sheet.forces import CaseForce, Component
from norms.sheet.interrupting import before_a_trial
from norms.sheet.items import Note, NoteKind, Piece, PointKind, Sheet
from norms.sheet.text import Text, joined

_MOST_KEPT = 30_000
_kept: OrderedDict[bytes, "Trial"] = OrderedDict()
_lock = Lock()


class Verdict(NamedTuple):
    key: str
    passed: bool
    ratio: float | None


@dataclass(frozen=True)
class Trial:
    """What is kept of a sheet. `refusal` tells why the kind did not take the inputs.

    `lifts` are the forces on what holds each support down, for those that lift.
    """

    checks: Sequence[Verdict] = ()
    points: Sequence[Note] = ()
    lifts: Mapping[int, Sequence[CaseForce]] = field(default_factory=dict)
    pieces: Sequence[Piece] = ()
    uses: frozenset[str] = frozenset()
    results: Mapping[str, Any] = field(default_factory=dict)
    refusal: Text | None = None

    @property
    def passed(self) -> bool:
        return bool(self.checks) and not self.failures

    @cached_property
    def failures(self) -> list[Verdict]:
        return [each for each in self.checks if not each.passed]

    @cached_property
    def ratio(self) -> float:
        """Infinite for a failure that has none."""
        ratios = (
            inf if each.ratio is None and not each.passed else each.ratio or 0.0
            for each in self.checks
        )
        return max(ratios, default=inf)

    def ratio_in(self, *keys: str) -> float:
        return max(
            (each.ratio or 0.0 for each in self.checks if each.key.startswith(keys)), default=0.0
        )

    @property
    def is_hopeless(self) -> bool:
        """No other size would help."""
        return bool(self.refusal) or any(
            each.key in ("material", "load_path", "depth") for each in self.failures
        )

    @classmethod
    def of(cls, sheet: Sheet) -> "Trial":
        points = [each for each in sheet.notes(*NoteKind) if each.point]
        lifting = [
            int(each.point.until_joined[0])
            for each in points
            if each.point and each.point.until_joined
        ]
        outputs = {number - 1: sheet.outputs[str(number)] for number in lifting}
        lifts = {
            index: enveloped(
                [f for f in (output.on_fixing or output).forces() if f.component is Component.MAIN]
            )
            for index, output in outputs.items()
        }
        checks = [Verdict(each.key, each.passed, each.ratio) for each in sheet.checks]
        results = {key: sheet.results[key] for key in ("footing", "force") if key in sheet.results}
        return cls(
            checks,
            [each for each in points if not is_answered(each)],
            lifts,
            sheet.pieces,
            frozenset(sheet.uses),
            dict(results.items()),
        )


def is_answered(note: Note) -> bool:
    """Tells whether an open point asks only for what a drawn house always has.

    That is a carrier, a connector or a sheet for a force that the element hands on.
    """
    point = note.point
    if point is None:
        return False
    # Each hanger has its sheet, and the footings ask for the soil's friction.
    is_elsewhere = point.kind is PointKind.UNSUPPORTED or point.field in ("seated", "friction")
    return is_elsewhere or bool(point.until_linked or point.until_joined)


class Judge:
    """`basis` stands for the settings in the key of each verdict."""

    def __init__(self, norm: Norm, settings: Settings, basis: str) -> None:
        self.norm, self.settings, self._basis = norm, settings, f"{norm.key} {basis}"
        self.uses: frozenset[str] = frozenset()

    def sheet(self, kind: str, stored: Stored, sources: Upstream = NO_SOURCES) -> Sheet:
        """Raises `InputError`."""
        before_a_trial()
        found = self.norm.kind(kind)
        return check_inputs(
            found,
            validated(found.model, stored, self.settings),
            self.settings,
            False,
            sources,
            self.uses,
        )

    def trial(
        self, kind: str, stored: Stored, above: tuple[str, str, Stored] | None = None
    ) -> Trial:
        """`above` is the name, the kind and the inputs of the element that it links to."""
        text = json.dumps([self._basis, sorted(self.uses), kind, stored, above], sort_keys=True)
        key = hashlib.blake2b(text.encode(), digest_size=16).digest()
        if found := _kept.get(key):
            return found
        try:
            sources = {above[0]: Source.of(self.sheet(*above[1:]))} if above else NO_SOURCES
            found = Trial.of(self.sheet(kind, stored, sources))
        except InputError as error:
            found = Trial(refusal=refusal_of(error))
        with _lock:
            _kept[key] = found
            if len(_kept) > _MOST_KEPT:
                _kept.popitem(last=False)
        return found


def refusal_of(error: InputError) -> Text:
    problem = error.problems[0]
    return joined(
        ": ", joined(" › ", *problem.labels) if problem.labels else problem.field, problem.cause
    )


def forget_trials() -> None:
    """Empties the memory of verdicts, so that a measurement starts cold."""
    with _lock:
        _kept.clear()
