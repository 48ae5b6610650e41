"""3.2.2.5 for a pole: its deflection, with shear and creep."""

from collections.abc import Sequence

import numpy as np

from norms.codes.chile.nch1198.deflection import dry_creep, green_creep, permanent_share, with_creep
from norms.codes.chile.nch1198.poles.checks import THICKER, check_worst
from norms.codes.chile.nch1198.poles.states import State
from norms.codes.chile.nch1198.poles.timber import PoleTimber
from norms.codes.chile.nch1198.timber import shear_modulus
from norms.elements.members.checks.rules import (
    LIVE_DEFLECTION,
    TOTAL_DEFLECTION,
    Rule,
    deflection_ratio,
    span_over,
)
from norms.loads.combinations import families, family
from norms.mechanics.solvers.shaft import Cut, Floats, ShaftForces
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import note, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount

_CLAUSE = "INFOR 3.2.2.5"
_TOTAL = Rule(TOTAL_DEFLECTION.key, TOTAL_DEFLECTION.title, THICKER, _CLAUSE)
_LIVE = Rule(LIVE_DEFLECTION.key, LIVE_DEFLECTION.title, THICKER, _CLAUSE)
_LIVE_CASES, _LIVE_LIMIT = {"L", "Lr", "S"}, 360
_INTEGRATED = N_(
    "Each deflection is the integral of bending and shear along the taper, on rigid supports."
)


class PoleDeflections:
    def __init__(self, timber: PoleTimber, states: Sequence[State]) -> None:
        self.timber, self.states = timber, [state for state in states if state.is_bent]
        with unrecorded():
            modulus = timber.allowed("E")
            self._shapes: dict[ShaftForces, Floats] = {
                forces: forces.deflections(modulus, shear_modulus(modulus))
                for forces in {state.forces for state in self.states}
            }

    def _peak(self, state: State) -> Floats:
        """Each load's deflection at the place where their sum is largest, positive in its sense."""
        shear_modulus(self.timber.allowed("E"))
        note(NoteKind.REMARK, _INTEGRATED)
        shape = self._shapes[state.forces]
        peak: Floats = shape[:, np.abs(state.factors @ shape).argmax()]
        return peak if state.factors @ peak >= 0 else -peak

    def _total(self, state: State) -> float:
        by_load, loads = self._peak(state), state.forces.loads
        whole = state.deflection(by_load)
        lasting = np.array([load.case in ("D", "T") or load.long_term for load in loads])
        weights = np.abs(
            state.factors * [load.across(state.forces.shaft.exposed) for load in loads]
        )
        permanent = abs(float((state.factors * by_load)[lasting].sum()))
        if not whole or not permanent:
            return whole
        lasts, every = float(weights[lasting].sum()), float(weights.sum())
        # A couple alone has no weight, and its share is then that of its deflection.
        share = permanent_share(lasts, every or 1.0, permanent, whole)
        return with_creep(whole, (green_creep if self.timber.green else dry_creep)(share))

    def check_total(self, sheet: Sheet, limit: float | None) -> None:
        """The limit is the exposed length over this. With none, the deflection is only told."""
        if limit:

            def ratio(state: State, _: Cut) -> float:
                deflection = self._total(state)
                return deflection_ratio(deflection, span_over(state.forces.shaft.exposed, limit))

            check_worst(sheet, _TOTAL, [(state, Cut(0, 0)) for state in self.states], ratio)
        elif self.states:
            with unrecorded():
                largest = Amount(max(map(self._total, self.states)), SIZE)
            told = N_("The deflection, {size} on rigid supports: no limit is given for it.")
            note(NoteKind.UNCHECKED, told(size=largest), "INFOR 5.1.4")

    def check_live(self, sheet: Sheet) -> None:
        def only_live(state: State) -> State:
            live = [family(load.case) in _LIVE_CASES for load in state.forces.loads]
            return State(state.combination, state.forces, state.factors * live, state.partial)

        def ratio(state: State, _: Cut) -> float:
            deflection = state.deflection(self._peak(state))
            return deflection_ratio(deflection, span_over(state.forces.shaft.exposed, _LIVE_LIMIT))

        states = (
            only_live(state)
            for state in self.states
            if families(state.combination.factors) <= _LIVE_CASES | {"D"}
        )
        check_worst(sheet, _LIVE, [(state, Cut(0, 0)) for state in states if state.is_bent], ratio)
