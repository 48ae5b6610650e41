"""The loads that the engineer types on a connection."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple, Protocol, Self

from pydantic import model_validator

from norms.loads.sources import AnyForce, AnyMoment, TypedLoad
from norms.schema.fields import Label, Model
from norms.schema.problems import Refusal
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import FORCE, MOMENT, Measure

_NONE = N_("None")


class Forces(NamedTuple):
    """`shear` runs along the rows, `axial` across them, and `withdrawal` along the fasteners."""

    shear: float = 0.0
    axial: float = 0.0
    moment: float = 0.0
    withdrawal: float = 0.0

    @property
    def is_lateral(self) -> bool:
        return bool(self.shear or self.axial or self.moment)


EFFECTS: dict[str, tuple[str, Text, Measure]] = {
    "shear": ("V", N_("Force along the rows"), FORCE),
    "axial": ("N", N_("Axial force"), FORCE),
    "moment": ("M", N_("Moment"), MOMENT),
    "withdrawal": ("T", N_("Pull along the fasteners"), FORCE),
}


class JointAction(NamedTuple):
    """A link may be read in several ways, each of which is checked. Reading 0 acts in all."""

    case: str
    forces: Forces
    name: Words
    long_term: bool = False
    reading: int = 0
    bears: bool = False  # a negative shear passes by contact, and not through the fasteners


class Acting(Protocol):
    def actions(self) -> list[JointAction]: ...


@dataclass(frozen=True)
class Ready:
    """Loads that another kind has worked out, for a joint that is a part of it."""

    listed: Sequence[JointAction]

    def actions(self) -> list[JointAction]:
        return list(self.listed)


class JointLoad(Model):
    @abstractmethod
    def actions(self) -> list[JointAction]:
        """Writes its steps on the open sheet."""


class _Typed(JointLoad, TypedLoad):
    def actions(self) -> list[JointAction]:
        typed = dict(self)  # each kind of joint has fields for the effects that it takes
        values = {
            effect: self.given(symbol, title, value, measure)
            for effect, (symbol, title, measure) in EFFECTS.items()
            if (value := typed.get(effect))
        }
        return [JointAction(self.case, Forces(**values), self.described, self.long_term)]


class GroupForces(_Typed):
    tag, title, starter = "case", N_("Forces on the joint"), {"case": "D", "shear": "100 kgf"}

    shear: Annotated[
        AnyForce | None,
        Label(
            N_("Force"),
            N_("The whole force along the rows. Positive pulls the pieces apart."),
            blank=_NONE,
        ),
    ] = None
    axial: Annotated[
        AnyForce | None,
        Label(
            N_("Force across the rows"),
            N_("At right angles to the other, in the plane of the joint."),
            True,
            _NONE,
        ),
    ] = None
    moment: Annotated[
        AnyMoment | None,
        Label(N_("Moment"), N_("About the centre of the group, in its plane."), True, _NONE),
    ] = None
    withdrawal: Annotated[
        AnyForce | None,
        Label(N_("Withdrawal"), N_("The whole pull along the fasteners' axes."), True, _NONE),
    ] = None

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if all(getattr(self, effect) is None for effect in EFFECTS):
            raise Refusal(N_("give a force, a moment or a withdrawal"), "shear")
        return self


class StrutForce(_Typed):
    tag, title, starter = "case", N_("Force in the strut"), {"case": "D", "axial": "500 kgf"}

    axial: Annotated[AnyForce, Label(N_("Axial force"), N_("Positive compresses the strut."))]


class NotchForce(StrutForce):
    shear: Annotated[
        AnyForce | None,
        Label(N_("Force across the strut"), N_("It is taken in its worse sense."), True, _NONE),
    ] = None
