"""What a load across a column does: its moment and shear, and the forces at its two ends.

A column is either pinned at both ends, or fixed at its foot with a free top. A positive load pushes
it to the right.
"""

from dataclasses import dataclass
from typing import NamedTuple

from norms.elements.members.forces.axial import AxialAction, EndReactions
from norms.mechanics import simple_span
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.text import N_, Words
from norms.sheet.units import Force, Moment, PerLength, Span

AS_A_CANTILEVER = N_("A side load bends it as a cantilever: fixed at its foot, with its top free.")
_SHEAR = N_("Shear force")


@formula("M", N_("Moment at the foot"))
def moment_at_foot(H: Force, a: Span) -> Moment:
    return H * a


@formula("M", N_("Moment under the force"))
def moment_under_force(H: Force, a: Span, l: Span) -> Moment:
    return H * a * (l - a) / l


@formula("M", N_("Moment under the force, at mid-height"))
def moment_at_mid_height(H: Force, l: Span) -> Moment:
    return H * l / 4


@formula("V", _SHEAR)
def shear_beside_force(H: Force, a: Span, l: Span) -> Force:
    return H * max(a, l - a) / l


@formula("V", _SHEAR)
def cantilever_shear(w: PerLength, l: Span) -> Force:
    return w * l


@formula("V", _SHEAR)
def shear_of_couple(M: Moment, l: Span) -> Force:
    return M / l


class SideEffects(NamedTuple):
    """The largest moment and shear have the sign of the load."""

    moment: float
    shear: float
    ends: EndReactions

    def action(
        self,
        case: str,
        name: Words,
        *,
        along_b: bool = False,
        long_term: bool = False,
        either_sense: str = "",
    ) -> AxialAction:
        effects, none = (self.moment, self.shear), (0.0, 0.0)
        (moment, shear), (moment_b, shear_b) = (none, effects) if along_b else (effects, none)
        return AxialAction(
            case,
            moment=moment,
            moment_b=moment_b,
            name=name,
            long_term=long_term,
            either_sense=either_sense,
            shear=shear,
            shear_b=shear_b,
            ends=self.ends,
        )


@dataclass(frozen=True)
class Upright:
    """Each method writes its steps on the open sheet, with the symbols of the load's case."""

    length: float
    is_free: bool

    def _as_a_cantilever(self, moment: float, shear: float) -> SideEffects:
        note(NoteKind.ASSUMPTION, AS_A_CANTILEVER)
        return SideEffects(moment, shear, EndReactions(foot=shear, moment=-moment))

    def spread(self, case: str, w: float) -> SideEffects:
        rule = simple_span.cantilever_moment if self.is_free else simple_span.midspan_moment
        moment = rule.named(f"M_{case}_i", w=f"w_{case}", L="l")(w, self.length)
        if self.is_free:
            shear = cantilever_shear.named(f"V_{case}_i", w=f"w_{case}")(w, self.length)
            return self._as_a_cantilever(moment, shear)
        at_each_end = simple_span.end_reaction.named(f"V_{case}_i", _SHEAR, w=f"w_{case}", L="l")
        shear = at_each_end(w, self.length)
        return SideEffects(moment, shear, EndReactions(shear, shear))

    def force(self, case: str, force: float, height: float | None, symbol: str) -> SideEffects:
        """With no `height`, each effect is that of the worst place."""
        length, moment_symbol = self.length, f"M_{case}_i"
        if self.is_free:
            arm = "l" if height in (None, length) else "a"
            moment = moment_at_foot.named(moment_symbol, H=symbol, a=arm)(force, height or length)
            return self._as_a_cantilever(moment, force)
        if height is None:
            moment = moment_at_mid_height.named(moment_symbol, H=symbol)(force, length)
            return SideEffects(moment, force, EndReactions(force, force))
        if height >= length:
            return SideEffects(0.0, 0.0, EndReactions(top=force))
        moment = moment_under_force.named(moment_symbol, H=symbol)(force, height, length)
        shear = shear_beside_force.named(f"V_{case}_i", H=symbol)(force, height, length)
        top = force * height / length
        return SideEffects(moment, shear, EndReactions(force - top, top))

    def couple(self, case: str, moment: float, symbol: str) -> SideEffects:
        """A moment on the top, anticlockwise."""
        if self.is_free:
            return self._as_a_cantilever(-moment, 0.0)
        shear = shear_of_couple.named(f"V_{case}_i", M=symbol)(moment, self.length)
        return SideEffects(moment, shear, EndReactions(foot=shear, top=-shear))

    def given(self, moment: float, shear: float) -> EndReactions:
        """The ends of a column whose largest moment and shear are typed."""
        if self.is_free:
            return EndReactions(foot=shear, moment=-moment)
        return EndReactions(shear, shear)
