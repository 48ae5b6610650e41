"""Deflections, with the three limits of the CTE, and floor vibration."""

from collections.abc import Collection
from functools import partial
from typing import Annotated, NamedTuple

from norms.codes.europe.ec5 import READINGS
from norms.codes.europe.ec5.timber import EC5, Timber
from norms.codes.europe.en1990.combinations import service
from norms.elements.members.checks import rules
from norms.elements.members.checks.beam import check_deflection
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.members.forces import vibration
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections, deflections_under
from norms.loads.combinations import Combination, families
from norms.schema.fields import Label, Number
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, open_point
from norms.sheet.text import N_
from norms.sheet.units import FORCE, RATIO, SIZE, Moment, PerArea, Ratio, Size, Span, Stress

_ADVICE = rules.TOTAL_DEFLECTION.advice
_INSTANT = Rule("deflection_instant", N_("Instantaneous deflection"), _ADVICE, EC5)
_FINAL = Rule("deflection_total", N_("Final deflection"), _ADVICE, EC5)
_INTEGRITY = Rule("deflection_integrity", N_("Deflection: integrity"), _ADVICE, "CTE")
_COMFORT = Rule("deflection_comfort", N_("Deflection: comfort"), _ADVICE, "CTE")
_APPEARANCE = Rule("deflection_appearance", N_("Deflection: appearance"), _ADVICE, "CTE")
_VELOCITY = Rule("velocity", N_("Vibration: impulse velocity"), _ADVICE, EC5)
LEAST_FREQUENCY = 8  # Hz
_GIVEN = N_("Given by the engineer")

InstantLimit = Annotated[
    Annotated[float, Number(50, 5000)] | None,
    Label(N_("Instantaneous limit, L/…"), N_("Before any creep."), True, N_("300")),
]
IntegrityLimit = Annotated[
    Annotated[float, Number(300, 5000)] | None,
    Label(
        N_("Integrity limit, L/…"),
        N_("Under the CTE: 500, 400 or 300, by how brittle the finishes are."),
        True,
        N_("500"),
    ),
]


class Limits(NamedTuple):
    """The N of each L/N, where the engineer gives it."""

    final: float | None
    instant: float | None = None
    integrity: float | None = None
    overhang: float | None = None


def deflection_checks(
    cases: Collection[str], timber: Timber, limits: Limits
) -> list[tuple[Rule, tuple[Combination, ...], float]]:
    """Lists the checks of deflection, each with its combinations and the N of its L/N. The second
    is the final deflection.
    """
    if "design" in cases:
        hidden = N_("Deflection, which design values cannot give.")
        open_point(PointKind.UNCHECKED, hidden, field="loads")
        return []
    under = service(timber.variables, timber.k_def)
    checks = [
        (_INSTANT, under.instant, limits.instant or 300),
        (_FINAL, under.final, limits.final or 250),
    ]
    if timber.settings.annex == "spain":
        checks += [
            (_INTEGRITY, under.integrity, limits.integrity or 500),
            (_COMFORT, under.comfort, 350),
            (_APPEARANCE, under.appearance, 300),
        ]
    if limits.instant is None or limits.final is None:
        usual = N_(
            "Where none is given, the limits are the usual L/300 instantaneous and L/250 final."
        )
        note(NoteKind.ASSUMPTION, usual)
    if "E" in families(cases):
        note(NoteKind.UNCHECKED, N_("Deflection under earthquake."))
    return checks


def check_deflections(
    sheet: Sheet, beam: BeamDemands, timber: Timber, limits: Limits
) -> Deflections | None:
    """Returns the final deflections, unless design values hide the service loads."""
    checks = deflection_checks({action.case for action in beam.actions}, timber, limits)
    if not checks:
        return None
    found = deflections_under(
        beam, timber.stiffness, *(combinations for _, combinations, _ in checks)
    )
    readings = (READINGS["shear_deflection"],)
    for (rule, _, n), deflections in zip(checks, found, strict=True):
        limit = partial(rules.span_over, n=n)
        at_tips = partial(rules.span_over, n=(rule is _FINAL and limits.overhang) or n / 2)
        check_deflection(
            sheet,
            deflections,
            rule,
            limit,
            readings,
            (READINGS["overhang"],),
            overhang_limit=at_tips,
        )
    return found[1]


class Floor(NamedTuple):
    span: float
    spacing: float
    footfall_share: float
    width: float
    deck_thickness: float
    deck_modulus: float
    a: float
    b: float


@formula("EI_b", N_("Stiffness across the joists, per width"))
def stiffness_across(E_t: Stress, t: Size) -> Moment:
    return E_t * t**3 / 12


@formula("n_40", N_("Modes below 40 Hz"), EC5)
def low_modes(f_1: Ratio, B: Span, L: Span, EI_l: Moment, EI_b: Moment) -> Ratio:
    if f_1 >= 40:
        return 0
    return (((40 / f_1) ** 2 - 1) * (B / L) ** 4 * (EI_l / EI_b)) ** 0.25  # type: ignore[no-any-return]


@formula("v", N_("Impulse velocity, in m/(N·s²)"), EC5, units={"m": "kgf/m2", "B": "m", "L": "m"})
def impulse_velocity(n_40: Ratio, m: PerArea, B: Span, L: Span) -> Ratio:
    return 4 * (0.4 + 0.6 * n_40) / (m * B * L + 200)


@formula("v_adm", N_("Allowable velocity, with 1 % damping"), EC5)
def velocity_limit(b_v: Ratio, f_1: Ratio) -> Ratio:
    return b_v ** (0.01 * min(f_1, 100) - 1)  # type: ignore[no-any-return]


@formula("eta", UTILISATION, EC5)
def velocity_ratio(v: Ratio, v_adm: Ratio) -> Ratio:
    return v / v_adm


def check_vibration(sheet: Sheet, beam: BeamDemands, timber: Timber, floor: Floor) -> None:
    section = timber.section

    def dynamics() -> tuple[float, vibration.Mode]:
        along = vibration.stiffness_along(
            timber.tabulated("E0_mean"), section.inertia(), floor.spacing
        )
        return along, vibration.lowest_mode(beam, floor.spacing, along)

    with rules.FREQUENCY.of(EC5).on(sheet) as verdict:
        frequency = dynamics()[1].frequency
        least = look_up(
            Lookup("f_min", N_("Least frequency, in Hz"), LEAST_FREQUENCY, RATIO, EC5, N_("Floor"))
        )
        verdict.rate(vibration.frequency_ratio(least, frequency), strictly_below=True)
    with rules.FOOTFALL.of(EC5).on(sheet) as verdict:
        load = look_up(Lookup("P", N_("Point load"), 1000, FORCE, EC5, N_("Floor")))
        modulus, inertia = timber.tabulated("E0_mean"), section.inertia()
        found = vibration.footfall_deflection(
            floor.footfall_share, load, floor.span, modulus, inertia
        )
        limit = look_up(
            Lookup("delta_adm", N_("Limit a, for 1 kN"), floor.a, SIZE, EC5, _GIVEN, True)
        )
        verdict.rate(rules.deflection_ratio(found, limit))
    with _VELOCITY.on(sheet) as verdict:
        along, (span, mass, frequency) = dynamics()
        if frequency <= LEAST_FREQUENCY:
            raise OutsideNorm(N_("This rule holds only above 8 Hz."))
        across = stiffness_across(floor.deck_modulus, floor.deck_thickness)
        modes = low_modes(frequency, floor.width, span, along, across)
        velocity = impulse_velocity(modes, mass, floor.width, span)
        base = look_up(Lookup("b_v", N_("Limit b"), floor.b, RATIO, EC5, _GIVEN, True))
        verdict.rate(velocity_ratio(velocity, velocity_limit(base, frequency)))
