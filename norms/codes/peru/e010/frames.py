"""Article 9, trusses, and any other plane frame by articles 5 to 7."""

from collections.abc import Sequence
from functools import cached_property
from math import pi
from typing import Annotated

from norms.codes.peru.e010 import READINGS, bending, compression, deflection
from norms.codes.peru.e010.axial import Checks
from norms.codes.peru.e010.materials import AnyMaterial
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e010.paired_bars import BarStrut, Pair, Pairings, paired
from norms.codes.peru.e010.sizes import warn_of_full_inches
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e010.truss_rules import check_least_section, check_restraint, check_truss
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.peru.e020.live import Occupancy, RoofLive
from norms.elements.frames import basis, design
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import BarTimber, Limit, Rating, k_of
from norms.elements.frames.check import check_frame
from norms.elements.frames.deflection import Movements
from norms.elements.frames.design import FrameDesign
from norms.elements.frames.geometry import Geometry, Group, Run, pieces_in
from norms.elements.frames.inputs import FRAME_LOAD_COUNT, AnyFrame, FrameInputs
from norms.elements.frames.loads import FrameLoad, frame_loads
from norms.elements.frames.presets import frame_kinds
from norms.elements.frames.truss import TrussInputs
from norms.elements.members.checks import rules
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.loading import Cases
from norms.loads.combinations import Combination
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.mechanics.sections import Section, bearing_stress
from norms.schema.fields import Label
from norms.schema.lengths import Side
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import RATIO

_CLOSE_SPACING = 600.0  # mm
_OF_A_TRUSS = ("top_chord", "bottom_chord", "web", "bolted_web")
_SOURCES = (RoofLive, Occupancy)
_FOR_ITS_JOINTS = N_("Of every bar, to hold its fasteners. E.010 9.3.1.1 gives no figure.")
_NO_LEAST = N_("Not checked")


class _Peruvian(AnyFrame):
    material: AnyMaterial
    least_thickness: Annotated[
        Side | None, Label(N_("Least thickness"), _FOR_ITS_JOINTS, True, _NO_LEAST)
    ] = None
    least_width: Annotated[
        Side | None, Label(N_("Least width of face"), _FOR_ITS_JOINTS, True, _NO_LEAST)
    ] = None
    paired: Pairings = []

    @cached_property
    def plan(self) -> Geometry:
        return paired(self.lay_out(), self.paired)


class Frame(_Peruvian, FrameInputs):
    loads: Annotated[list[Annotated[FrameLoad, frame_loads(*_SOURCES)]], FRAME_LOAD_COUNT, LOADS]


class Truss(_Peruvian, TrussInputs):
    loads: Annotated[
        list[Annotated[FrameLoad, frame_loads(*_SOURCES, of_truss=True)]], LOAD_COUNT, LOADS
    ]


class _Bar(BarTimber):
    shear_clause, bearing_clause = "E.010 5.3.2", "E.010 9.4.1.1, 5.3.3"

    def __init__(self, timber: Timber, section: Section) -> None:
        self.timber, self.section = timber, section

    def modulus(self) -> float:
        return self.timber.modulus()

    def unit_weight(self) -> float:
        return self.timber.unit_weight()

    def ratings(self) -> Sequence[Rating]:
        return basis.axial_ratings(self._checks, Checks.clauses, below_one=True)

    def _checks(self, member: Axial) -> Checks:
        checks = Checks(member, self.timber)
        checks.strut = BarStrut(member, self.timber)
        return checks

    def shear(self, duration: str, force: float) -> float:
        return bending.shear_ratio(self.section.shear_stress(force), self.timber.shear())

    def bearing(self, duration: str, force: float, length: float) -> float:
        stress = bearing_stress(force, self.section.b * pieces_in(self.section), length)
        return bending.bearing_ratio(stress, self.timber.bearing())

    def buckling_margin(self, durations: Sequence[str]) -> float:
        row = N_("Euler's load over the allowable load of a long column")
        return look_up(Lookup("n", basis.MARGIN, pi**2 / 12 / 0.329, RATIO, "E.010 7.7", row))

    def slenderness(self, member: Axial, group: Group, pushed: bool) -> float | None:
        if not pushed and group.role not in _OF_A_TRUSS:
            return None
        strut = BarStrut(member, self.timber)
        slenderness = strut.slenderness()
        if pushed:
            return compression.slenderness_ratio(slenderness, strut.largest_slenderness())
        title, row = N_("Largest slenderness"), N_("A bar that is never compressed")
        largest = look_up(Lookup("lambda_max", title, 80, RATIO, "E.010 9.3.4.1", row))
        return compression.slenderness_ratio(slenderness, largest)


class _Design(FrameDesign):
    frame: Frame | Truss
    slenderness_clause = "E.010 9.3.4"
    slip_clause = "E.010 9.2.2.2"
    sway_factors, length_clause = (1.2, 2.0), "E.010 Table 7.2.3"
    drift = 100, "E.020 art. 24"

    def __init__(self, sheet: Sheet, frame: Frame | Truss, settings: LoadSettings) -> None:
        super().__init__(sheet, frame)
        self._first = self.plan.bars[0].section
        self._timber, self._loading = open_sheet(
            sheet, settings, frame.material, self._first, _shares_load(frame)
        )

    def timber(self, section: Section) -> BarTimber:
        warn_of_full_inches(section.b, section.h)
        if isinstance(section, Pair):
            section.require_proportions()
        return _Bar(self._timber, section)

    def combinations(self, cases: Cases) -> Sequence[Combination]:
        return self._loading.combinations(cases)

    def length_factor(self, run: Run, group: Group, analysis: Analysis, in_truss: bool) -> float:
        if in_truss:
            return look_up(self.least_factor(run, in_truss))
        return super().length_factor(run, group, analysis, in_truss)

    def least_factor(self, run: Run, in_truss: bool) -> Lookup:
        if in_truss:
            return k_of(0.8, "E.010 9.3.3.1", N_("A bar of a truss, in its plane"))
        return k_of(1, "E.010 7.2.4", N_("Never less than the real length"))

    def limits(self, movements: Movements) -> Sequence[Limit]:
        actions = movements.actions.parts
        n = deflection.total_limit_of(self.frame.deflection_limit, actions)
        return (
            Limit(
                rules.TOTAL_DEFLECTION.of("E.010 9.2.2.3, 5.2.2 a"),
                deflection.total_combinations(actions),
                lambda span: deflection.total_limit(span, n),
                (READINGS["total_limit"], READINGS["creep"]),
            ),
            Limit(
                rules.LIVE_DEFLECTION.of("E.010 9.2.2.3, 5.2.2 b"),
                deflection.live_combinations(actions),
                lambda span: deflection.live_limit(span, deflection.LARGEST_LIVE),
                (READINGS["creep"],),
            ),
        )

    def finish(self, analysis: Analysis, members: Sequence[Axial]) -> None:
        check_restraint(analysis, members)
        design.note_unchecked_deflections(analysis)
        check_least_section(analysis, self.frame.least_thickness, self.frame.least_width)
        if self.plan.is_truss:
            check_truss(analysis, members)


def _shares_load(frame: AnyFrame) -> bool:
    """A truss does so by its spacing alone."""
    if not frame.plan.is_truss or frame.spacing is None:
        return frame.load_sharing
    close = frame.spacing <= _CLOSE_SPACING
    if close:
        shared = N_("At 60 cm or less, trusses take 10 % more stress and the mean modulus.")
        note(NoteKind.ASSUMPTION, shared, "E.010 9.2.2.4, 9.3.1.4")
    elif frame.load_sharing:
        apart = N_("Trusses more than 60 cm apart share no load, so that is not counted.")
        note(NoteKind.WARNING, apart, "E.010 9.2.2.4, 9.3.1.4")
    return close


def _check(sheet: Sheet, frame: Frame | Truss, settings: LoadSettings) -> None:
    check_frame(_Design(sheet, frame, settings), settings)


def _cm(b: float, h: float) -> dict[str, str]:
    return {"b": f"{b:g} cm", "h": f"{h:g} cm"}


KINDS = frame_kinds(
    Truss,
    Frame,
    _check,
    shared={
        "material": {"species": "tornillo"},
        "joint_slip": "1 mm",
        "deflection_limit": 300,
        "least_thickness": "4 cm",
        "least_width": "6.5 cm",
    },
    roof_uses=({"roof": "light"}, {"roof": "light"}),
    sections={
        "top": _cm(4, 9),
        "bottom": _cm(4, 9),
        "web": _cm(4, 6.5),
        "post": _cm(14, 14),
        "beam": _cm(6.5, 19),
        "brace": _cm(4, 9),
    },
)
