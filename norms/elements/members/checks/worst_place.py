"""A beam with a load that has no one place, checked with that load at each place along it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import cos, inf
from typing import NamedTuple, Self

from norms.elements.members.inputs.beam import BeamInputs
from norms.elements.members.inputs.beam_links import BeamLink, is_sparse, tried_at
from norms.mechanics.solvers.beam import Zone
from norms.sheet.forces import CaseForce, Output
from norms.sheet.items import Check, Lookup, Note, NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, record, with_steps, writing_to
from norms.sheet.text import N_
from norms.sheet.units import FORCE, SPAN, Amount

# Of a span. A continuous beam's moments peak with the load about 0.42 of it from a support.
_SHARES = (0.5, 0.42, 0.58, 0.35, 0.65, 0.25, 0.75)
JUST_PAST = 1.0  # mm
WORST = N_("The worst along the beam")
_PLACE = N_("Place of one of the reactions, on plan")


def places_along(beam: BeamInputs, zones: Iterable[Zone]) -> Iterator[float]:
    """Lists the places to try, on plan.

    Shear is taken at the depth from a support, so a load just past it gives most.
    """
    depth = beam.section.shape().h * cos(beam.slope) + JUST_PAST
    for zone in zones:
        yield from (zone.start, zone.end)
        if not zone.overhang:
            near = (JUST_PAST, min(depth, zone.length / 2))
            yield from (x for d in near for x in (zone.start + d, zone.end - d))
            yield from (zone.start + share * zone.length for share in _SHARES)


def on_trial(sheet: Sheet, check: Callable[[Sheet], None], steps: bool = False) -> Sheet:
    """Checks on a sheet of its own, which starts as `sheet` did."""
    trial, mode = Sheet(uses=set(sheet.uses)), with_steps.set(steps)
    try:
        with writing_to(trial.general):
            check(trial)
    finally:
        with_steps.reset(mode)
    return trial


class Outcome(NamedTuple):
    """What is kept of one trial. Its whole sheet would hold on to its analysis."""

    severities: dict[str, tuple[bool, float]]
    forces: dict[str, Sequence[CaseForce]]
    on_fixings: dict[str, Sequence[CaseForce]]
    lifts: dict[str, float]
    points: list[Note]
    lasts: float  # in fire, in minutes

    @staticmethod
    def lasting(sheet: Sheet) -> float:
        return sheet.results["fire"]["lasts"] if "fire" in sheet.results else inf

    @classmethod
    def of(cls, trial: Sheet) -> Self:
        outputs = trial.outputs.items()
        return cls(
            {check.key: check.severity for check in trial.checks},
            {key: output.forces() for key, output in outputs},
            {key: output.on_fixing.forces() for key, output in outputs if output.on_fixing},
            trial.results.get("anchorage", {}),
            [each for each in trial.notes(*NoteKind) if each.point],
            cls.lasting(trial),
        )


def check_at_worst_places(sheet: Sheet, beam: BeamInputs, check: Callable[[Sheet], None]) -> None:
    """Runs `check`. If a link has no place, each check is the worst over the places tried."""
    links = (load for load in beam.loads if isinstance(load, BeamLink))
    rows = {
        (*link.extent(beam.layout.length), step)
        for link in links
        if (step := link.roaming_step(beam.layout, beam.slope))
    }
    if not rows:
        check(sheet)
        return

    def placed(x: float, on: Sheet) -> None:
        before = tried_at.set(x)
        try:
            check(on)
        finally:
            tried_at.reset(before)

    # Where the reactions stand matters little to a span that holds many, so one such is tried.
    widest, longest = max(step for *_, step in rows), max(beam.layout.zones, key=lambda z: z.length)
    zones = [z for z in beam.layout.zones if z is longest or is_sparse(widest, z.length)]
    everywhere = [*places_along(beam, zones), *_places_of_rows(zones, sorted(rows))]
    places = dict.fromkeys(x for x in everywhere if 0 <= x <= beam.layout.length)
    outcomes = {x: Outcome.of(on_trial(sheet, partial(placed, x))) for x in places}
    worst: dict[str, float] = {}
    for x, outcome in outcomes.items():
        for key, severity in outcome.severities.items():
            if key not in worst or severity > outcomes[worst[key]].severities[key]:
                worst[key] = x
    shown = worst[max(worst, key=lambda key: outcomes[worst[key]].severities[key])]
    placed(shown, sheet)
    checks = {each.key: each for each in sheet.checks}
    for x in set(worst.values()) - {shown}:
        trial = on_trial(sheet, partial(placed, x), with_steps.get())
        checks |= {each.key: each for each in trial.checks if worst[each.key] == x}
    sheet.checks = [_with_its_place(checks[key], x) for key, x in worst.items()]
    if (lasts := min(outcome.lasts for outcome in outcomes.values())) < Outcome.lasting(sheet):
        sheet.results["fire"]["lasts"] = lasts
        sooner = N_("With the reactions at their worst in fire, it lasts {time} min.")
        note(NoteKind.WARNING, sooner(time=lasts))
    hand_on_the_worst(sheet, outcomes.values())


def _places_of_rows(
    zones: Sequence[Zone], rows: Iterable[tuple[float, float, float]]
) -> Iterator[float]:
    """Each row is its start, its end and its step. These places are worst only for a row."""
    for start, end, step in rows:
        if step == inf:
            continue
        # One reaction stands on an end, or has just left it and so no longer relieves a span.
        yield from (start, end, start + step - JUST_PAST, end - step + JUST_PAST)
        # An even number of loads bends a span most from a quarter of their step off its middle.
        for zone in (zone for zone in zones if not zone.overhang):
            yield from (zone.start + zone.length / 2 + share * step for share in (0.25, 0.5))


def _with_its_place(check: Check, x: float) -> Check:
    if check.ratio is None:
        return check
    return replace(check, items=[Lookup("x", _PLACE, x, SPAN, "", WORST), *check.items])


def hand_on_the_worst(sheet: Sheet, outcomes: Iterable[Outcome]) -> None:
    """Hands on the worst forces of a load with no place.

    Each support hands on its forces with the load at the place that makes them largest.
    """
    outcomes, lifts = list(outcomes), sheet.results.get("anchorage", {})
    for key, output in sheet.outputs.items():
        heaviest = max(outcomes, key=lambda each: sum(abs(f.value) for f in each.forces[key]))
        sheet.outputs[key] = _handing_on(output, heaviest.forces[key], heaviest.on_fixings.get(key))
        lift = max(outcome.lifts.get(key, 0.0) for outcome in outcomes)
        if lift > lifts.get(key, 0.0) * (1 + 1e-9):
            sheet.results.setdefault("anchorage", {})[key] = lift
            more = N_("With the load elsewhere, support {number} lifts: anchor it for {force}.")
            note(NoteKind.REQUIREMENT, more(number=key, force=Amount(lift, FORCE)))
        is_checked = any(check.key == "anchorage" for check in sheet.checks)
        if lift > heaviest.lifts.get(key, 0.0) * (1 + 1e-9) and not is_checked:
            unsent = N_("A load with no one place lifts a support by more than is handed on.")
            open_point(PointKind.UNCHECKED, unsent, field="loads")
    written = sheet.notes(*NoteKind)
    for point in dict.fromkeys(point for outcome in outcomes for point in outcome.points):
        if point not in written:
            record(point)
    handed = N_(
        "The reactions shown have the load at one place. Each support hands on those of the "
        "place that loads it most."
    )
    note(NoteKind.ASSUMPTION, handed)


def _handing_on(
    output: Output, forces: Sequence[CaseForce], on_fixing: Sequence[CaseForce] | None
) -> Output:
    plain = replace(output, forces=lambda: forces, on_fixing=None)
    if on_fixing is None:
        return plain
    return replace(plain, on_fixing=replace(plain, forces=lambda: on_fixing))
