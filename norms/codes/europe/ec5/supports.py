"""What happens at a support: bearing, and notches."""

from collections.abc import Callable, Sequence
from functools import partial

from norms.codes.europe.ec5.bending import crack_factor, stress_ratio
from norms.codes.europe.ec5.timber import EC5, Timber, factor
from norms.elements.members.checks import beam as beam_checks
from norms.elements.members.checks.rules import BEARING, NOTCH, UTILISATION, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.inputs.beam_details import DetailedBeam
from norms.loads.combinations import Combination
from norms.mechanics import notches
from norms.mechanics.sections import (
    bearing_stress,
    bending_stress,
    rectangle_area,
    rectangle_modulus,
    rectangle_shear_stress,
)
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import look_up, note, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Force, Moment, Ratio, Size, Stress

_SPREAD = 30.0
_NEGLIGIBLE = 1e-3  # N
_BEARING_FACTOR = N_("Bearing factor")
_NOTCH_LIFTED = Rule("notch_uplift", N_("Shear at the notch, under uplift"), NOTCH.advice, EC5)
_NOTCH_BENT = Rule("notch_bending", N_("Bending at the notch"), NOTCH.advice, EC5)

# A combination, the number of a support, and its reaction.
End = tuple[Combination, int, float]


@formula("l_ef", N_("Effective contact length"), EC5)
def contact_length(l_a: Size, a_1: Size, a_2: Size) -> Size:
    return l_a + a_1 + a_2


@formula("eta", UTILISATION, EC5)
def bearing_ratio(sigma_c_90: Stress, k_c_90: Ratio, f_c_90_d: Stress) -> Ratio:
    return sigma_c_90 / (k_c_90 * f_c_90_d)


@formula("eta", UTILISATION, EC5)
def notch_ratio(tau: Stress, k_cr: Ratio, k_v: Ratio, f_v_d: Stress) -> Ratio:
    return tau / (k_cr * k_v * f_v_d)


@formula("M", N_("Bending moment"))
def moment_at_notch(R: Force, x: Size) -> Moment:
    return abs(R) * x


def _bearing_factor(timber: Timber, length: float, apart: bool) -> float:
    if not apart:
        return factor("k_c_90", _BEARING_FACTOR, 1, N_("Not known to be 2h from the next load"))
    value = {
        "softwood": 1.5,
        "glulam": 1.75 if length <= 400 else 1.0,
        "hardwood": 1.0,
        "lvl": 1.0,
    }[timber.family]
    if value > 1:
        return factor("k_c_90", _BEARING_FACTOR, value, N_("On separate supports"))
    return factor("k_c_90", _BEARING_FACTOR, value, timber.family_name)


def check_bearing(sheet: Sheet, beam: DetailedBeam, demands: BeamDemands, timber: Timber) -> None:
    length, depth = beam_checks.bearing_length(beam), timber.section.h
    shortest, spread = min(beam.layout.lengths), _SPREAD / 2 if timber.family == "lvl" else _SPREAD
    inward = min(spread, length, (shortest - length) / 2)

    def is_apart(x: float) -> bool:
        near = (
            abs(a.start - x) - (length + (a.contact_length or 0)) / 2
            for a in demands.actions
            if a.presses and a.value and a.direction != "lateral"
        )
        return min(shortest - length, min(near, default=2 * depth)) >= 2 * depth

    def ratio(duration: str, force: float, width: float, contact: float, k_c_90: float) -> float:
        stress = bearing_stress.named("sigma_c_90", b="b_a", l_a="l_ef")(force, width, contact)
        return bearing_ratio(stress, k_c_90, timber.strength("fc90_k", duration, "f_c_90_d"))

    def on_support(under: Combination, force: float, seat: tuple[float, bool]) -> float:
        width, contact = (
            beam_checks.seat_width(demands, beam.bearing_width),
            contact_length(length, seat[0], inward),
        )
        return ratio(
            under.duration, force, width, contact, _bearing_factor(timber, length, seat[1])
        )

    def under_load(under: Combination, force: float, contact: float) -> float:
        width = beam_checks.seat_width(
            demands, beam.bearing_width if timber.section.round else None
        )
        return ratio(
            under.duration, force, width, contact, _bearing_factor(timber, contact, apart=False)
        )

    rooms = zip(beam.room_beyond_seats(length), demands.layout.supports, strict=True)
    seats = [(min(room, inward), is_apart(x)) for room, x in rooms]
    beam_checks.check_supports(sheet, demands, BEARING.of(EC5), seats, on_support)
    beam_checks.check_under_point_loads(sheet, demands, EC5, under_load)


def _check_ends(
    sheet: Sheet, rule: Rule, ends: Sequence[End], ratio: Callable[[Combination, float], float]
) -> None:
    with unrecorded():
        under, number, force = max(ends, key=lambda end: ratio(end[0], end[2]))
    with rule.on(sheet) as verdict:
        verdict.combination = under.label
        title = N_("Reaction at support {number}, by the stiffness method")(number=number)
        verdict.rate(ratio(under, look_up(Lookup("R", title, force, FORCE, "", under.label))))


def check_notch(sheet: Sheet, beam: DetailedBeam, demands: BeamDemands, timber: Timber) -> None:
    b, h = timber.section.width, timber.section.h

    def ratio(under: Combination, reaction: float, pressed: bool) -> float:
        left = notches.depth_left(h, beam.notch_depth or 0.0)
        stress = rectangle_shear_stress.named("tau", V="R")(
            reaction, rectangle_area.named("A", h="h_ef")(b, left)
        )
        # Uplift is held from above, so it is then a notch in the top edge that opens.
        if (beam.notch_edge == "top") == pressed:
            k_v = factor("k_v", N_("Notch factor"), 1, N_("The notch is away from the support"))
        else:
            k_n = factor(
                "k_n",
                N_("Notch constant"),
                {"glulam": 6.5, "lvl": 4.5}.get(timber.family, 5),
                timber.family_name,
            )
            share = notches.share_left(left, h)
            k_v = notches.notch_factor(k_n, beam.notch_taper, h, share, beam.notch_length or 0.0)
        return notch_ratio(
            stress, crack_factor(timber), k_v, timber.strength("fv_k", under.duration, "f_v_d")
        )

    def in_bending(under: Combination, reaction: float) -> float:
        left = notches.depth_left(h, beam.notch_depth or 0.0)
        moment = moment_at_notch(reaction, beam.notch_length or 0.0)
        stress = bending_stress(moment, rectangle_modulus.named("Z_x", h="h_ef")(b, left))
        return stress_ratio.named("eta", sigma="sigma_m", f_d="f_m_d")(
            stress, timber.strength("fm_k", under.duration, "f_m_d", "h")
        )

    beam_checks.check_supports(sheet, demands, NOTCH.of(EC5), beam.notched_supports, ratio)
    ends = [
        (under, index + 1, reactions[index])
        for bound in demands.reaction_bounds[0]
        for under, reactions in zip(demands.combinations, bound.tolist(), strict=True)
        for index, notched in enumerate(beam.notched_supports)
        if notched
    ]
    if lifted := [end for end in ends if end[2] < -_NEGLIGIBLE]:
        _check_ends(sheet, _NOTCH_LIFTED, lifted, partial(ratio, pressed=False))
    _check_ends(sheet, _NOTCH_BENT, ends, in_bending)
    if timber.glulam and (lifted or beam.notch_edge == "bottom"):
        note(NoteKind.SOURCE, N_("kn = 6.5 for glulam has not been confirmed in a second source."))
