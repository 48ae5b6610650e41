"""How a floor of parallel joists vibrates. Each span is taken as simply supported."""

from math import pi, sin, sqrt
from typing import NamedTuple

from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.load_tables import zone_name
from norms.mechanics.solvers.beam import Action, Layout, Zone
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind
from norms.sheet.recording import OutsideNorm, Term, note, open_point, total, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import (
    AREA_LOAD,
    FORCE,
    Force,
    Inertia,
    Moment,
    PerArea,
    Ratio,
    Size,
    Span,
    Stress,
)


@formula("m", N_("Mass of the floor, as its dead load"))
def floor_mass(W_D: Force, L_tot: Span, s: Span) -> PerArea:
    return W_D / (L_tot * s)


@formula("m_ef", N_("Mass that vibrates, by Rayleigh's method"))
def vibrating_mass(W_phi: Force, L: Span, s: Span) -> PerArea:
    return 2 * W_phi / (L * s)


@formula("EI_l", N_("Stiffness along the joists, per width"))
def stiffness_along(E: Stress, I_x: Inertia, s: Span) -> Moment:
    return E * I_x / s


# A weight in kgf/m² is a mass in kg/m².
@formula("f_1", N_("Fundamental frequency, in Hz"), units={"L": "m", "EI_l": "N*m", "m": "kgf/m2"})
def frequency(L: Span, EI_l: Moment, m: PerArea) -> Ratio:
    return pi / (2 * L**2) * sqrt(EI_l / m)


@formula("eta", N_("Demand over capacity"))
def frequency_ratio(f_min: Ratio, f_1: Ratio) -> Ratio:
    return f_min / f_1


@formula("delta", N_("Deflection under a footfall"))
def footfall_deflection(k_P: Ratio, P: Force, L: Span, E: Stress, I_x: Inertia) -> Size:
    return k_P * P * L**3 / (48 * E * I_x)


class Mode(NamedTuple):
    """The lowest mode. `mass` is the mean, or the one that vibrates if that is less."""

    span: float
    mass: float
    frequency: float


def lowest_mode(beam: BeamDemands, spacing: float, along: float) -> Mode:
    """Gives a floor's lowest frequency and its mode.

    `along` is the stiffness per width. Each weight counts by where it lies on the span.
    """
    layout, weight = beam.layout, beam.total_load(lambda action: action.case == "D")
    if not layout.spans:
        raise OutsideNorm(N_("There is no rule for the vibration of a cantilever."))
    if weight <= 0:
        raise OutsideNorm(N_("The floor has no dead load, so its mass is unknown."))
    mean = floor_mass(weight, layout.length, spacing)
    dead = [a for a in beam.actions if a.case == "D" and a.value > 0 and not a.couple]
    if not layout.has_overhang and all(
        (a.start, a.end, a.skew) == (0, layout.length, 0) for a in dead
    ):
        return Mode(max(layout.spans), mean, frequency(max(layout.spans), along, mean))

    def terms(span: Zone) -> list[Term]:
        return [
            Term(round(share, 4), f"W_{number}", a.peak * (1 if a.is_point else a.end - a.start))
            for number, a in enumerate(dead, 1)
            if (share := _mean_square_of_the_mode(a, span, layout)) >= 1e-4
        ]

    spans = (zone for zone in layout.zones if not zone.overhang)
    span = max(spans, key=lambda z: z.length**3 * sum(t.factor * t.value for t in terms(z)))
    title = N_("Each weight times the square of the mode's shape under it, in {zone}")
    if not (weighted := total("W_phi", title(zone=zone_name(span)), FORCE, terms(span))):
        raise OutsideNorm(N_("The floor has no dead load, so its mass is unknown."))
    mass = vibrating_mass(weighted, span.length, spacing)
    found = frequency.named("f_1", m="m_ef")(span.length, along, mass)
    if mass < mean:
        total("m", N_("Mass of the floor, as its dead load"), AREA_LOAD, [Term(1, "m_ef", mass)])
    return Mode(span.length, min(mean, mass), found)


def _mean_square_of_the_mode(load: Action, span: Zone, layout: Layout) -> float:
    """The mode is half a sine wave on the span, and its tangent on an overhang beside it."""
    first = 0.0 if span.start == layout.supports[0] else span.start
    last = layout.length if span.end == layout.supports[-1] else span.end

    def angle(x: float) -> float:
        return pi * (min(max(x, first), last) - span.start) / span.length

    def integral(t: float) -> float:
        inside = min(max(t, 0.0), pi)
        return inside / 2 - sin(2 * inside) / 4 + (t - inside) ** 3 / 3

    start, end = angle(load.start), angle(load.end)
    if load.is_point:
        return sin(start) ** 2 if 0 <= start <= pi else min(abs(start), abs(start - pi)) ** 2
    return (integral(end) - integral(start)) * span.length / pi / (load.end - load.start)


def note_unchecked_vibration(
    beam: BeamDemands, stiffness: float, least: float, field: str = "vibration"
) -> None:
    """Notes that a floor's vibration is not checked.

    `stiffness` is the beam's EI. It opens a point if its frequency is under the `least`. `field` is
    the input that turns the check on, or that a kind with no such check would change.
    """
    if not any(action.case == "L" for action in beam.actions):
        return
    try:
        with unrecorded():  # the spacing cancels out
            is_low = lowest_mode(beam, 1.0, stiffness).frequency < least
    except OutsideNorm:
        is_low = False
    if is_low:
        low = N_("The floor's frequency is under the norm's least, and vibration is not checked.")
        open_point(PointKind.UNCHECKED, low, field=field)
    elif field == "vibration":
        note(NoteKind.UNCHECKED, N_("Vibration of the floor, whose check was not turned on."))
    else:
        note(NoteKind.UNCHECKED, N_("The vibration of the floor that it carries."))
