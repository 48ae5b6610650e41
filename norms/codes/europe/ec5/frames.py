"""Trusses and plane frames, with the slip of their fasteners."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from norms.codes.europe.ec5 import bending, supports
from norms.codes.europe.ec5.axial import LATERAL, Checks
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.serviceability import (
    InstantLimit,
    IntegrityLimit,
    Limits,
    deflection_checks,
)
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings, Timber, factor
from norms.codes.europe.en1990.loads import MayBeFactored, Occupancy, design_duration
from norms.codes.europe.en1990.settings import DURATIONS
from norms.codes.member_presets import mm
from norms.elements.frames import basis
from norms.elements.frames.basis import BarTimber, Limit, Rating
from norms.elements.frames.check import check_frame
from norms.elements.frames.deflection import Movements
from norms.elements.frames.design import FrameDesign
from norms.elements.frames.inputs import FRAME_LOAD_COUNT, AnyFrame, FrameInputs
from norms.elements.frames.loads import FrameLoad, SiteWeather, frame_loads
from norms.elements.frames.presets import frame_kinds
from norms.elements.frames.truss import TrussInputs
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.loading import Cases
from norms.elements.members.checks.rules import BENDING, span_over
from norms.elements.members.forces.axial import AxialState
from norms.elements.members.forces.deflections import Stiffness
from norms.loads.combinations import Combination
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.mechanics.sections import Section, bearing_stress, bending_stress
from norms.mechanics.solvers.stiffness import Floats
from norms.schema.fields import Choice, Label, Number, Option
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount, PerLength, PerVolume, Ratio, Size, Stress

_SLIP_MODULUS = N_("Slip modulus of one shear plane")
_UNITS = {"rho_m": "kgf/m3", "d": "mm", "return": "N/mm"}
_FASTENERS = (Option("nail", N_("Driven nails")), Option("bolt", N_("Bolts, dowels or screws")))


@formula("K_ser", _SLIP_MODULUS, EC5, units=_UNITS)
def nail_slip_modulus(rho_m: PerVolume, d: Size) -> PerLength:
    return rho_m**1.5 * d**0.8 / 30  # type: ignore[no-any-return]


@formula("K_ser", _SLIP_MODULUS, EC5, units=_UNITS)
def dowel_slip_modulus(rho_m: PerVolume, d: Size) -> PerLength:
    return rho_m**1.5 * d / 23  # type: ignore[no-any-return]


@formula("K", N_("Stiffness of each joint"), EC5)
def joint_stiffness(n: Ratio, K_ser: PerLength) -> PerLength:
    return n * K_ser


@formula("n", basis.MARGIN, EC5)
def buckling_margin(E: Stress, E_05: Stress, f_c_0_k: Stress, f_c_0_d: Stress) -> Ratio:
    return E / E_05 * (f_c_0_k / f_c_0_d)


class _Eurocode(AnyFrame):
    material: AnyMaterial
    fastener_type: Annotated[
        Annotated[str, Choice(_FASTENERS)] | None,
        Label(N_("Fasteners"), basis.SLIP_HELP, True, N_("The slip that is given")),
    ] = None
    fastener_diameter: basis.FastenerDiameter = 4.0
    shear_planes: Annotated[
        int,
        Number(1, 1000, whole=True),
        Label(N_("Shear planes in a joint"), N_("Its fasteners, times the planes of each."), True),
    ] = 8
    instant_limit: InstantLimit = None
    integrity_limit: IntegrityLimit = None

    def _holes_of_fasteners(self) -> str:
        return {"nail": "nails", "bolt": "bolts"}.get(self.fastener_type or "", "none")

    @model_validator(mode="after")
    def _can_be_combined(self) -> Self:
        if design_duration(self.loads) and any(isinstance(w, SiteWeather) for w in self.loads):
            cause = N_("beside design values, only permanent loads can be unfactored")
            raise Refusal(cause, "loads")
        if self.fastener_type and self.joint_slip:
            raise Refusal(basis.SLIP_TWICE, "joint_slip")
        return self


_ON_FRAMES = frame_loads(Occupancy, typed_with=MayBeFactored)
_ON_TRUSSES = frame_loads(Occupancy, typed_with=MayBeFactored, of_truss=True)


class Frame(_Eurocode, FrameInputs):
    loads: Annotated[list[Annotated[FrameLoad, _ON_FRAMES]], FRAME_LOAD_COUNT, LOADS]


class Truss(_Eurocode, TrussInputs):
    loads: Annotated[list[Annotated[FrameLoad, _ON_TRUSSES]], LOAD_COUNT, LOADS]


class _Bar(BarTimber):
    shear_clause = bearing_clause = EC5

    def __init__(self, timber: Timber) -> None:
        self.timber, self.section = timber, timber.section

    def modulus(self) -> float:
        return self.timber.tabulated("E0_mean")

    def stiffness(self) -> Stiffness:
        return self.timber.stiffness("h")

    def unit_weight(self) -> float:
        return self.timber.tabulated("rho_mean")

    def ratings(self) -> Sequence[Rating]:
        checks = partial(Checks, timber=self.timber)
        ratings = basis.axial_ratings(checks, Checks.clauses)
        if self.section.h <= self.section.b:
            return ratings
        return [
            *ratings,
            Rating(LATERAL, "pushed", lambda m, s: checks(m).pushed_and_tipping(s), True, True),
            Rating(BENDING.of(EC5), "always", self._bending, by_length=True, bent=True),
        ]

    def _bending(self, member: Axial, state: AxialState) -> float:
        stress = bending_stress(state.moment(), self.section.modulus())
        k_crit = Checks(member, self.timber).tipping_factor()
        strength = self.timber.strength("fm_k", state.combination.duration, "f_m_d", "h")
        return bending.bending_ratio(stress, k_crit, strength)

    def shear(self, duration: str, force: float) -> float:
        return bending.ratio_in_shear(self.timber, self.section, duration, force)

    def bearing(self, duration: str, force: float, length: float) -> float:
        stress = bearing_stress.named("sigma_c_90")(force, self.section.b, length)
        k_c_90 = factor(
            "k_c_90", N_("Bearing factor"), 1, N_("Not known to be 2h from the next load")
        )
        strength = self.timber.strength("fc90_k", duration, "f_c_90_d")
        return supports.bearing_ratio(stress, k_c_90, strength)

    def buckling_margin(self, durations: Sequence[str]) -> float:
        timber = self.timber
        strength = timber.strength("fc0_k", min(durations, key=list(DURATIONS).index), "f_c_0_d")
        moduli = self.modulus(), timber.tabulated("E0_05")
        return buckling_margin(*moduli, timber.values.table["fc0_k"].value, strength)


class _Design(FrameDesign):
    frame: Frame | Truss

    def __init__(self, sheet: Sheet, frame: Frame | Truss, settings: EurocodeSettings) -> None:
        super().__init__(sheet, frame)
        self._settings = settings
        self._first = self._timber(self.plan.bars[0].section)
        self._loading = self._first.open_sheet(sheet)

    def _timber(self, section: Section) -> Timber:
        frame = self.frame
        return Timber(frame.material, section, frame.load_sharing, self._settings, frame.loads)

    def timber(self, section: Section) -> BarTimber:
        return _Bar(self._timber(section))

    def combinations(self, cases: Cases) -> Sequence[Combination]:
        return self._loading.combinations(cases)

    def joint_stiffness(self, forces: Floats) -> Floats | None:
        frame = self.frame
        if frame.fastener_type is None:
            return super().joint_stiffness(forces)
        modulus = nail_slip_modulus if frame.fastener_type == "nail" else dowel_slip_modulus
        each = modulus(self._first.tabulated("rho_mean"), frame.fastener_diameter)
        alike = N_(
            "Each hinged end has {count} shear planes, of fasteners of {d} with no clearance."
        )
        note(
            NoteKind.ASSUMPTION,
            alike(count=frame.shear_planes, d=Amount(frame.fastener_diameter, SIZE)),
        )
        return np.full(len(forces), joint_stiffness(frame.shear_planes, each))

    def limits(self, movements: Movements) -> Sequence[Limit]:
        frame = self.frame
        given = Limits(frame.deflection_limit, frame.instant_limit, frame.integrity_limit)
        checks = deflection_checks(movements.cases.names, self._first, given)
        if checks:
            note(
                NoteKind.UNCHECKED,
                N_("What any further creep of the joints adds to the deflection."),
            )
        return [Limit(rule, under, partial(span_over, n=n)) for rule, under, n in checks]


def _check(sheet: Sheet, frame: Frame | Truss, settings: EurocodeSettings) -> None:
    check_frame(_Design(sheet, frame, settings), settings)


KINDS = frame_kinds(
    Truss,
    Frame,
    _check,
    shared={
        "material": {"class": "C24", "service_class": "2"},
        "fastener_type": "nail",
        "shear_planes": 16,
        "integrity_limit": 300,
    },
    roof_uses=({"occupancy": "G1_light"}, {"occupancy": "G1_light"}),
    sections={
        "top": mm(45, 100),
        "bottom": mm(45, 80),
        "web": mm(45, 80),
        "post": mm(100, 120),
        "beam": mm(80, 140),
        "brace": mm(45, 80),
    },
)
