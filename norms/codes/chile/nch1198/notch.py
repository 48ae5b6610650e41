"""INFOR 3.1.2 and 3.2.2.3 c: a beam whose ends are notched."""

from collections.abc import Callable
from functools import partial

import numpy as np

from norms.codes.chile.nch1198 import bending, shear
from norms.codes.chile.nch1198.timber import Timber
from norms.elements.members.checks.beam import check_supports
from norms.elements.members.checks.rules import NOTCH, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.inputs.beam_details import DetailedBeam
from norms.mechanics import notches
from norms.mechanics.sections import rectangle_modulus
from norms.mechanics.solvers.stiffness import Floats
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import look_up, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import FORCE, Force, Moment, Size

_LIFTED = Rule("notch_uplift", N_("Shear at the notch, under uplift"), NOTCH.advice)
_BENT = Rule(
    "notch_bending",
    N_("Bending at the notch"),
    N_("Make the notch shorter or shallower."),
    "INFOR 3.1.2",
)
_NEGLIGIBLE = 1e-3  # N


@formula("M", N_("Bending moment"))
def moment_at_corner(R: Force, e: Size) -> Moment:
    return R * e


def check_notch(sheet: Sheet, beam: DetailedBeam, demands: BeamDemands, timber: Timber) -> None:
    clause, ends = timber.cited("3.2.2.3 c"), beam.notched_supports
    below = beam.notch_edge == "bottom"
    seated = partial(shear.ratio_at_notch, timber, beam, below)
    check_supports(sheet, demands, NOTCH.of(clause), ends, lambda c, R, _: seated(c.duration, R))

    notched = [index for index, end in enumerate(ends) if end]
    largest, smallest = demands.reaction_bounds[0]
    pushing, lifting = largest[:, notched].max(axis=1), -smallest[:, notched].min(axis=1)
    if lifting.max() > _NEGLIGIBLE:
        # An anchor pulls the other way, so it is a notch on top that splits.
        anchored = partial(shear.ratio_at_notch, timber, beam, not below)
        _check_worst(sheet, demands, _LIFTED.of(clause), np.maximum(lifting, 0), anchored)

    def in_bending(duration: str, reaction: float) -> float:
        left = notches.depth_left(timber.section.h, beam.notch_depth or 0.0)
        modulus = rectangle_modulus.named("Z_x", h="h_ef")(timber.section.width, left)
        stress = bending.working_stress(moment_at_corner(reaction, beam.notch_length or 0), modulus)
        return bending.bending_ratio(stress, bending.strength_about_x(timber, duration, None))

    _check_worst(sheet, demands, _BENT, np.maximum(pushing, lifting), in_bending)


def _check_worst(
    sheet: Sheet,
    beam: BeamDemands,
    rule: Rule,
    reactions: Floats,
    ratio: Callable[[str, float], float],
) -> None:
    """`reactions` has one for each combination, and `ratio` takes it after the duration."""
    with rule.on(sheet) as verdict:
        with unrecorded():
            under, reaction = max(
                zip(beam.combinations, reactions.tolist(), strict=True),
                key=lambda each: ratio(each[0].duration, each[1]),
            )
        verdict.combination = under.label
        look_up(Lookup("R", N_("Reaction"), reaction, FORCE, "", under.label))
        verdict.rate(ratio(under.duration, reaction))
