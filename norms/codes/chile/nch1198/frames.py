"""INFOR 5.1, 5.2 and 5.4.6: frames and trusses, under both editions."""

from collections.abc import Sequence
from functools import cache, partial
from math import pi
from typing import Annotated, Any, ClassVar, Self, cast

from pydantic import model_validator

from norms.codes.chile.nch1198 import READINGS, deflection, frame_lengths
from norms.codes.chile.nch1198.axial import END_BEARING, Checks
from norms.codes.chile.nch1198.bearing import ratio_on_seat
from norms.codes.chile.nch1198.corners import Corners, check_corner, require_corners
from norms.codes.chile.nch1198.joints.slip import Fastening, slip, slip_modulus
from norms.codes.chile.nch1198.materials import RADIATA, Material, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.member import check_least_size, open_sheet, require_unit_weight
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.shear import ratio_in_shear
from norms.codes.chile.nch1198.timber import Timber, factor
from norms.codes.chile.nch1537.loads import Occupancy, RoofLive
from norms.codes.member_presets import mm
from norms.elements.frames import basis, design
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import BarTimber, Limit, Rating
from norms.elements.frames.check import check_frame
from norms.elements.frames.deflection import Movements
from norms.elements.frames.design import FrameDesign
from norms.elements.frames.geometry import Group, Run
from norms.elements.frames.inputs import (
    FRAME_LOAD_COUNT,
    GROUP_COUNT,
    GROUPS,
    ROLE,
    ROLES,
    AnyFrame,
    FrameInputs,
    GroupRow,
)
from norms.elements.frames.loads import FrameLoad, frame_loads
from norms.elements.frames.presets import frame_kinds
from norms.elements.frames.truss import TrussInputs
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import LIVE_DEFLECTION, TOTAL_DEFLECTION, Rule
from norms.elements.members.forces.deflections import Stiffness
from norms.elements.sections import real_size
from norms.loads.combinations import LONG_TERM, Combination, combination
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.mechanics.sections import Section
from norms.mechanics.solvers.stiffness import Floats
from norms.schema.fields import Choice, Label, Number, Option
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point, part, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import FORCE, SIZE, SPAN, STRESS, Amount, Ratio, Size, Span, Stress

_FASTENERS = {
    "nail": N_("Nails in single shear, driven directly"),
    "nail_multiple": N_("Nails in multiple shear"),
    "nail_plywood": N_("Nails through plywood"),
    "bolt_conifer": N_("Bolts and dowels in conifers"),
    "bolt_hardwood": N_("Bolts and dowels in hardwoods"),
    "ring": N_("Ring connectors"),
    "screw": N_("Screws in timber"),
}
_HOLES = {"nail": "nails", "screw": "nails", "bolt": "bolts", "ring": "rings"}
_ANY_LOAD = 1000.0  # N: the slip at a fastener's design load is the same whatever that load
_FARTHEST_STRUTS = 10_000.0  # mm
_STRUTS = Rule(
    "bottom_bracing",
    N_("Bracing of the bottom chord"),
    N_("Bring its struts closer, or use a wider bottom chord."),
    "INFOR 5.4.6",
)
_OF_A_TRUSS = {
    "5.2.2.3 v": N_("The axes of the bars must meet at each node, with the fasteners centred."),
    "5.4.6": N_(
        "Vertical cross bracing in alternate bays, and continuous struts between the bottom "
        "chords, must tie the trusses together. Struts go at most 10 m apart, and keep the "
        "chord's slenderness between them within 50."
    ),
}
_OF_A_FRAME = {
    "5.1.2": N_("Put any moment splice where the moment is least."),
    "5.1.3": N_("Where a corner's inner edge is compressed, it too must be held sideways."),
}


@formula("n", basis.MARGIN, "INFOR 3.3.2.2")
def buckling_margin(E_a: Stress, C_E: Ratio, E: Stress) -> Ratio:
    return pi**2 * E_a / (C_E * E)


@formula("s_max", N_("Largest spacing of struts"), "INFOR 5.4.6")
def strut_spacing(b: Size, s_0: Span) -> Span:
    return min(50 * b, s_0)


class _Group(GroupRow):
    role: Annotated[
        str,
        Choice(
            [Option(key, title) for key, title in (ROLES | frame_lengths.SWAYING_ROLES).items()]
        ),
        ROLE,
    ] = "member"


class _Chilean(AnyFrame):
    material: Material
    net_share: Annotated[
        float,
        Number(0.75, 1),
        Label(N_("Net over whole area"), N_("What the holes leave of each bar."), more=True),
    ] = 1.0
    fastener: Annotated[
        Annotated[str, Choice([Option(key, title) for key, title in _FASTENERS.items()])] | None,
        Label(N_("Fasteners"), basis.SLIP_HELP, True, N_("The slip that is given")),
    ] = None
    fastener_diameter: basis.FastenerDiameter = 4.0
    live_deflection_limit: Annotated[
        Annotated[float, Number(50, 5000)] | None,
        Label(N_("Live-load limit, L/…"), N_("Table 40 gives it by the roof."), True, N_("360")),
    ] = None

    def _holes_of_fasteners(self) -> str:
        return _HOLES[self.fastener.partition("_")[0]] if self.fastener else "none"

    @model_validator(mode="after")
    def _has_a_weight_and_one_slip(self) -> Self:
        require_unit_weight(self.material, self.self_weight)
        if self.fastener and self.joint_slip:
            raise Refusal(basis.SLIP_TWICE, "joint_slip")
        return self


class _Frame(_Chilean, FrameInputs):
    groups: Annotated[list[_Group], GROUP_COUNT, GROUPS] = []  # type: ignore[assignment]
    loads: Annotated[
        list[Annotated[FrameLoad, frame_loads(RoofLive, Occupancy)]], FRAME_LOAD_COUNT, LOADS
    ]
    corners: Corners = []

    @model_validator(mode="after")
    def _corners_are_on_it(self) -> Self:
        require_corners(self.corners, self.plan)
        return self


class _Truss(_Chilean, TrussInputs):
    collar_rafter: ClassVar[str] = "collar_rafter"

    loads: Annotated[
        list[Annotated[FrameLoad, frame_loads(RoofLive, Occupancy, of_truss=True)]],
        LOAD_COUNT,
        LOADS,
    ]


class Frame1989(_Frame):
    material: Material1989


class Frame2024(_Frame):
    material: Material2024


class Truss1989(_Truss):
    material: Material1989


class Truss2024(_Truss):
    material: Material2024


class _Bar(BarTimber):
    shear_clause, bearing_clause = "INFOR 3.2.2.3", "INFOR 3.4"

    def __init__(self, timber: Timber, holes: str) -> None:
        self.timber, self.section = timber, timber.section
        self.checks = cache(partial(Checks, timber=timber, holes=holes))

    def modulus(self) -> float:
        return self.timber.modulus_for_deflection("h")

    def stiffness(self) -> Stiffness:
        return self.timber.stiffness("h")

    def unit_weight(self) -> float:
        return self.timber.unit_weight()

    def ratings(self) -> Sequence[Rating]:
        clauses = self.checks(Axial(self.section, True, None)).clauses
        return [
            *basis.axial_ratings(self.checks, clauses, pulled_may_tip=True),
            Rating(
                END_BEARING, "pushed", lambda member, state: self.checks(member).end_bearing(state)
            ),
        ]

    def shear(self, duration: str, force: float) -> float:
        return ratio_in_shear(self.timber, self.section, duration, force)

    def bearing(self, duration: str, force: float, length: float) -> float:
        return ratio_on_seat(self.timber, duration, force, (self.section.b, length), False, pi / 2)

    def buckling_margin(self, durations: Sequence[str]) -> float:
        with unrecorded():
            analysed = self.modulus()
        row = N_("From the analysis")
        look_up(Lookup("E_a", N_("Modulus of the analysis"), analysed, STRESS, "", row))
        title, long = N_("Term of the buckling factor"), N_("Long column")
        constant = factor("C_E", title, self.timber.buckling[0], "INFOR 3.3.2.2", long)
        return buckling_margin(analysed, constant, self.timber.design("E"))

    def slenderness(self, member: Axial, group: Group, pushed: bool) -> float | None:
        return self.checks(member).slenderness_ratio(170, N_("Main member")) if pushed else None


class _Design(FrameDesign):
    frame: _Frame | _Truss
    slenderness_clause = "INFOR 3.3.1 b"
    held_factors = 0.7, 0.85, 1.0
    slip_clause = "INFOR 5.2.2.4"
    free_end_factor, sway_factors, length_clause = 2.5, (1.5, 2.5), "INFOR Table 43"

    def __init__(self, sheet: Sheet, frame: _Frame | _Truss, settings: ChileanSettings) -> None:
        super().__init__(sheet, frame)
        self._nominal = self.plan.bars[0].section
        self._first, _ = open_sheet(
            sheet, settings, frame.material, self._nominal, frame.load_sharing
        )
        self._timbers = [self._first]
        self._first.length = max(self._first.length, self.plan.longest_span)

    def timber(self, section: Section) -> BarTimber:
        frame, timber = self.frame, self._first
        if section != self._nominal:
            if section.round:
                raise OutsideNorm(N_("These rules are for sawn timber. Add a round pole instead."))
            timber = type(timber)(frame.material, section, frame.load_sharing, timber.settings)
            self._timbers.append(timber)
            timber.length = self._first.length
            with unrecorded():
                timber.design("f", "D")  # raises where a condition is outside its table
                shrinks = timber.size_in_service() != section
            if shrinks:
                title = joined(" · ", N_("Size in service"), real_size(section))
                with part(self.sheet, f"size-{len(self._timbers)}", title):
                    timber.section = timber.size_in_service()
        return _Bar(timber, frame.weakened_by)

    def combinations(self, cases: Cases) -> Sequence[Combination]:
        for timber in self._timbers:
            timber.long_term_live = cases.long_term
        return self._first.combinations(cases)

    def length_factor(self, run: Run, group: Group, analysis: Analysis, in_truss: bool) -> float:
        # Bolts and rings let a web bar's ends turn, and so does a panel with no diagonal.
        is_bolted = self.frame.weakened_by in ("bolts", "rings")
        if group.role == "web" and is_bolted:
            group = group._replace(role="bolted_web")
        elif group.role == "web" and not in_truss:
            group = group._replace(role="member")
        by_rule = frame_lengths.factor_in_plane(run, group, analysis)
        return by_rule or super().length_factor(run, group, analysis, in_truss)

    def least_factor(self, run: Run, in_truss: bool) -> Lookup:
        if in_truss:
            return basis.k_of(0.8, "INFOR 5.5", N_("A bar of a truss, in its plane"))
        return super().least_factor(run, in_truss)

    def covers_sway(self, group: Group) -> bool:
        return group.role in frame_lengths.SWAYING_ROLES

    def joint_stiffness(self, forces: Floats) -> Floats | None:
        if self.frame.fastener is None:
            return super().joint_stiffness(forces)
        title, row = N_("Design load of a fastener"), N_("Any value gives the same slip")
        load = look_up(Lookup("P_dis", title, _ANY_LOAD, FORCE, "", row))
        fastening, diameter = cast("Fastening", self.frame.fastener), self.frame.fastener_diameter
        modulus = slip_modulus(fastening, load, diameter)
        if fastening.startswith(("nail", "screw")):
            across = N_("The fasteners are {d} in diameter.")
            note(NoteKind.ASSUMPTION, across(d=Amount(diameter, SIZE)))
        return basis.fully_used_joints(forces, slip.named("delta", P_tr="P_dis")(load, modulus))

    def limits(self, movements: Movements) -> Sequence[Limit]:
        timber, frame, cases = self._first, self.frame, movements.cases
        clause, lives = "INFOR 5.1.4, 5.2.2.4", deflection.live_sets(cases.names)
        lasting = combination({"D": 1.0} | ({LONG_TERM: 1.0} if cases.long_term else {}), clause)
        given = frame.deflection_limit, frame.live_deflection_limit
        total, live = deflection.deflection_limits(timber, "L" in cases.names, *given)
        divisor = deflection.green_creep if timber.green else deflection.dry_creep
        weight, sag = movements.total_load(lasting), movements.largest(lasting)

        def creep(under: Combination, found: float) -> float:
            whole, largest = movements.total_load(under), movements.largest(under)
            if not whole or not largest:
                return found
            share = deflection.permanent_share(weight, whole, sag, largest)
            return deflection.with_creep(found, divisor(share))

        with part(self.sheet, "camber", N_("Camber")):
            title = N_("The camber that would cancel the permanent load's deflection, with creep")
            deflection.with_creep.named("c", title, delta="delta_g")(sag, divisor(1))
        totals = [combination({"D": 1.0} | each, clause) for each in lives or [{}]]
        only_live = [combination(each, clause) for each in lives or [{"L": 1.0}]]
        notes = (READINGS["limits"],)
        return (
            Limit(TOTAL_DEFLECTION.of(clause), totals, total, notes, creep),
            Limit(LIVE_DEFLECTION.of(clause), only_live, live, notes),
        )

    def finish(self, analysis: Analysis, members: Sequence[Axial]) -> None:
        sizes = analysis.of_section
        check_least_size(
            self.sheet, min(sizes, key=lambda s: min(s.b / 25, s.h / 25, s.b * s.h / 1500))
        )
        design.note_unchecked_deflections(analysis)
        for clause, text in (_OF_A_TRUSS if self.plan.is_truss else _OF_A_FRAME).items():
            note(NoteKind.REQUIREMENT, text, f"INFOR {clause}")
        secondary = N_("Stresses from eccentric joints, shrinkage, fabrication and transport.")
        note(NoteKind.UNCHECKED, secondary, "INFOR 5.1.1")
        corners = self.frame.corners if isinstance(self.frame, _Frame) else []
        for corner in corners:
            bar = corner.bar_in(self.plan)
            checks = cast("_Bar", analysis.timbers[bar]).checks
            check_corner(corner, analysis, members[bar], checks)
        if not corners and any(group.role == "trussed_post" for group in self.plan.groups):
            sideways = N_(
                "The sideways force at the inner corner of a trussed frame. Add the corner to "
                "check it."
            )
            open_point(PointKind.UNCHECKED, sideways, "INFOR 5.5", field="corners")
        if self.plan.with_role("web") and self.frame.weakened_by == "none":
            nailed = N_("The web bars are nailed or have gussets, which shortens their buckling.")
            note(NoteKind.ASSUMPTION, nailed, "INFOR 5.5")
        _check_struts(self.sheet, [members[bar] for bar in self.plan.with_role("bottom_chord")])


def _check_struts(sheet: Sheet, chords: Sequence[Axial]) -> None:
    def share(chord: Axial) -> float:
        return (chord.unbraced_b or 0.0) / strut_spacing(chord.section.b, _FARTHEST_STRUTS)

    if not chords:
        return
    with unrecorded():
        chord = max(chords, key=share)
    with _STRUTS.on(sheet) as verdict:
        largest = strut_spacing(chord.section.b, _FARTHEST_STRUTS)
        need = N_("Struts or a ceiling must hold the bottom chord at least every {length}.")
        met = round((chord.unbraced_b or 0.0) / largest, 9) <= 1
        verdict.require(met, need(length=Amount(largest, SPAN)))


def _check(sheet: Sheet, frame: _Frame | _Truss, settings: ChileanSettings) -> None:
    check_frame(_Design(sheet, frame, settings), settings)


def _presets(material: dict[str, Any], **sections: dict[str, str]) -> dict[str, Any]:
    return {
        "shared": {
            "material": {"species": RADIATA, "grade": "G1"} | material,
            "fastener": "nail_plywood",
        },
        "roof_uses": ({"roof_slope": "25 deg"}, {"roof_slope": "0 deg"}),
        "sections": sections,
    }


KINDS_2024 = frame_kinds(
    Truss2024,
    Frame2024,
    _check,
    **_presets(
        {},
        top=mm(41, 114),
        bottom=mm(41, 90),
        web=mm(41, 65),
        post=mm(65, 185),
        beam=mm(65, 210),
        brace=mm(41, 90),
    ),
)
KINDS_1989 = frame_kinds(
    Truss1989,
    Frame1989,
    _check,
    **_presets(
        {"nominal_size": True},
        top=mm(41, 120),
        bottom=mm(41, 95),
        web=mm(41, 70),
        post=mm(95, 145),
        beam=mm(70, 195),
        brace=mm(41, 95),
    ),
)
