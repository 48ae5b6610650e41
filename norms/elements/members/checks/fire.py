"""A member in fire: the norm's own checks again, on the section that is left."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from norms.elements.members.checks.axial import Axial, AxialChecks
from norms.elements.members.checks.fire_endurance import Trial, last_minute
from norms.elements.members.checks.rules import Rule
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.charring import (
    Charred,
    FireFigure,
    OffCentre,
    charred,
    net_area_left,
    net_modulus_left,
    with_shifts,
)
from norms.elements.members.inputs.beam import BeamInputs
from norms.elements.members.inputs.beam_details import DetailedBeam
from norms.elements.members.inputs.fire import FACES, LONGEST_FIRE, InFire
from norms.elements.sections import Circle, Rectangle, real_size
from norms.loads.combinations import Combination
from norms.mechanics.sections import Section
from norms.sheet.items import Check, Lookup, NoteKind, PointKind, Sheet, Step
from norms.sheet.recording import (
    OutsideNorm,
    look_up,
    note,
    open_point,
    part,
    record,
    unrecorded,
    writing_to,
)
from norms.sheet.text import N_
from norms.sheet.units import RATIO

B = TypeVar("B", bound=BeamInputs)

_TITLE = N_("In fire: {check}")
_ADVICE = N_("Use a larger section, above all a wider one, or protect more of its faces.")
SECTION_LEFT = Rule("fire", N_("In fire: the section that is left"), _ADVICE)
_BURNS_AWAY = N_("The section burns away before {time} min.")
_BURNS_AT_CUTS = N_("Nothing is left at the holes or the notch.")
_LESS_HOLES = N_("What is left, less the holes")
_OF_WHAT_IS_LEFT = N_("In the checks in fire, b and h are those of the section that is left.")


class Charring(NamedTuple):
    """`depth` takes the minutes and writes its steps."""

    clause: str
    depth: Callable[[float], float]


# Writes the norm's checks of the section that is left, on a sheet of their own.
Recheck = Callable[[Sheet, Section, Charred], None]


def check_fire(
    sheet: Sheet,
    member: InFire,
    whole: Section,
    charring: Charring,
    recheck: Recheck,
    axial: bool,
    may_pass: Callable[[Section], bool] = lambda left: True,
) -> None:
    """Checks a member in fire.

    `axial` says whether a shift of the centroid bends it. `may_pass` is a quick test, which rules
    out only sections that `recheck` would fail.
    """
    required = member.fire_time or 0

    def after(minutes: float) -> Charred:
        section = charred(whole, member.faces, charring.depth(minutes))
        return with_shifts(section) if axial and section.left else section

    def stands(minutes: int) -> bool:
        left = charred(whole, member.faces, charring.depth(minutes)).left
        return left is not None and may_pass(left)

    def tried(minutes: int) -> Trial:
        return Trial.of(minutes, _rechecked(after(minutes), recheck))

    with (
        SECTION_LEFT.of(charring.clause).on(sheet) as verdict,
        part(sheet, "fire", N_("Fire")),
    ):
        given = N_("Given by the engineer")
        look_up(Lookup("t", N_("Required time, in min"), required, RATIO, "", given))
        section = after(required)
        checks = _rechecked(section, recheck)
        lasts = last_minute(Trial.of(required, checks), tried, stands)
        _note_endurance(lasts, charring.clause)
        sheet.results["fire"] = {"required": required, "lasts": lasts}
        sheet.figures.append(FireFigure(section, required, lasts, lasts == LONGEST_FIRE))
        if section.left is None:
            raise OutsideNorm(_BURNS_AWAY(time=required))
        left = N_("{section} is left after {time} min.")
        verdict.require(True, left(section=real_size(section.left), time=required))
        note(NoteKind.REMARK, _OF_WHAT_IS_LEFT)
        sheet.checks += checks
    _note_requirements(member, whole)


def _rechecked(section: Charred, recheck: Recheck) -> list[Check]:
    """Empty if nothing is left. Notes outside a check would repeat the member's own."""
    if section.left is None:
        return []
    scratch = Sheet()
    try:
        with writing_to(scratch.general):
            recheck(scratch, section.left, section)
    except OutsideNorm as outside:
        with SECTION_LEFT._replace(key="net_section", title=N_("Net section")).on(scratch) as cut:
            cut.require(False, outside.reason)
    for step in (item for item in scratch.general if isinstance(item, Step)):
        record(step)
    return [
        replace(each, key=f"fire_{each.key}", title=_TITLE(check=each.title), advice=_ADVICE)
        for each in scratch.checks
    ]


def _note_endurance(lasts: int, clause: str) -> None:
    how = N_("The last whole minute at which every check in fire passes")
    if lasts == LONGEST_FIRE:
        how = N_("Or more: longer fires are not tried")
    look_up(Lookup("t_fi", N_("Time that it lasts, in min"), lasts, RATIO, clause, how))


def _note_requirements(member: InFire, whole: Section) -> None:
    if member.fire_faces not in (None, "all"):
        if whole.round:
            note(NoteKind.ASSUMPTION, N_("A round section is taken to burn all round."))
        else:
            only = N_("Exposed to fire: {faces}. Its other faces must stay protected {time} min.")
            faces = FACES[member.fire_faces][1]
            note(NoteKind.REQUIREMENT, only(faces=faces, time=member.fire_time))
    if member.restraints_last:
        lasting = N_("What holds it sideways must also last {time} min in fire.")
        note(NoteKind.REQUIREMENT, lasting(time=member.fire_time))
    left_out = N_("In fire: its connections, its supports, deflection and torsion.")
    open_point(PointKind.UNCHECKED, left_out, field="fire_time")


def forces_on(
    section: Section, demands: BeamDemands, combinations: Sequence[Combination]
) -> BeamDemands:
    """Gives the forces of the same loads on another section.

    Own weight stays that of the whole one.
    """
    with unrecorded():
        return BeamDemands(
            demands.layout, section, demands.actions, combinations, demands.tilt, demands.slope
        )


def _restraints_last(beam: BeamInputs) -> bool:
    return isinstance(beam, InFire) and beam.restraints_last


def restraint_left(beam: BeamInputs) -> str:
    if _restraints_last(beam) or beam.lateral_restraint == "none":
        return beam.lateral_restraint
    return "supports"


def inputs_left(beam: B, demands: BeamDemands, left: Section, depth: float) -> B:
    """Gives a beam's inputs once `depth` has burnt."""
    shape = (
        Circle.model_construct(diameter=left.h)
        if left.round
        else Rectangle.model_construct(b=left.b, h=left.h)
    )
    changes: dict[str, Any] = {"section": shape}
    if not _restraints_last(beam):
        changes |= {
            "lateral_restraint": restraint_left(beam),
            "underside_spacing": max(beam.layout.lengths),
        }
        if (beam.unbraced_b or 0) < max(zone.length for zone in demands.layout.zones):
            changes["unbraced_b"] = None
    if isinstance(beam, DetailedBeam) and (notch := beam.notch_depth):
        if notch >= left.h:
            raise OutsideNorm(_BURNS_AT_CUTS)
        # The corner of the notch burns back from the support.
        changes["notch_length"] = (beam.notch_length or 0.0) + depth
    return beam.model_copy(update=changes)


def axial_left(member: Axial, left: Section, restraints_last: bool) -> Axial:
    """Gives an axial member as a fire leaves it.

    The holes take as much as they did from the whole section.
    """
    whole, area, modulus = member.section, member.net_area, member.net_modulus
    with unrecorded():
        areas, moduli = (left.area(), whole.area()), (left.modulus(), whole.modulus())
    if area is not None:
        area = net_area_left(*areas, area)
    if modulus is not None:
        modulus = net_modulus_left(*moduli, modulus, whole.h, left.h)
    if any(net is not None and net <= 0 for net in (area, modulus)):
        raise OutsideNorm(_BURNS_AT_CUTS)
    unbraced = member.unbraced_b
    if not restraints_last and (unbraced or 0) < member.k * (member.length or 0):
        unbraced = None
    net: dict[str, Any] = {"net_area": area, "net_modulus": modulus, "net_source": _LESS_HOLES}
    return replace(member, section=left, unbraced_b=unbraced, **net)


class OffCentreChecks(AxialChecks):
    """A norm's checks, with the moment that the axial force makes about the new centroid."""

    def __init__(self, checks: AxialChecks, section: Charred) -> None:
        self._checks, self._section = checks, section
        self.member, self.clauses = checks.member, checks.clauses
        self.interaction_below_one = checks.interaction_below_one  # type: ignore[misc]

    def _moved(self, state: AxialState) -> AxialState:
        return OffCentre.of(state, self._section)

    def compression(self, state: AxialState) -> float:
        return self._checks.compression(state)

    def tension(self, state: AxialState) -> float:
        return self._checks.tension(state)

    def pushed_and_bent(self, state: AxialState) -> float:
        return self._checks.pushed_and_bent(self._moved(state))

    def pulled_and_bent(self, state: AxialState) -> float:
        return self._checks.pulled_and_bent(self._moved(state))

    def check_strut(self, sheet: Sheet, pushed: Sequence[AxialState]) -> None:
        self._checks.check_strut(sheet, [self._moved(state) for state in pushed])

    def is_bent(self, states: Sequence[AxialState]) -> bool:
        return self._checks.is_bent([self._moved(states[0])])
