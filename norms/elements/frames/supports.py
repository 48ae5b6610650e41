"""The supports of a frame: rigid ones, rollers on a slope, and springs."""

from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, Self

from pydantic import model_validator

from norms.schema.fields import Choice, Label, Model, Option, Prose, Quantity
from norms.schema.named import Tabled
from norms.schema.problems import Refusal
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import ANGLE, MOMENT, Amount, Measure

_TYPES = {
    "pin": N_("Pin"),
    "roller": N_("Roller"),
    "fixed": N_("Fixed"),
    "springs": N_("Springs alone"),
}
_HOLDS = {
    "pin": (True, True, False),
    "roller": (False, True, False),
    "fixed": (True, True, True),
    "springs": (False, False, False),
}
SPRING = Measure(N_("a stiffness"), "kgf/cm", "kN/mm")
_SPRINGS = ("spring_x", "spring_y", "spring_rotation")
_Spring = Annotated[float, Quantity(SPRING, "0.001 kN/m", "100000 kN/mm")] | None
_IN_PLACE = N_("It takes the place of the rigid restraint in its direction.")
_NONE = N_("None")


class Support(NamedTuple):
    """A roller rolls at `angle` from x. `springs` are along x, along y, and against turning."""

    type: str
    angle: float = 0.0
    springs: tuple[float, float, float] = (0.0, 0.0, 0.0)

    @property
    def holds(self) -> list[bool]:
        """Rigidly, in its own axes."""
        return [
            held and not spring
            for held, spring in zip(_HOLDS[self.type], self.springs, strict=True)
        ]

    @property
    def takes_moment(self) -> bool:
        return self.type == "fixed" or bool(self.springs[2])

    @property
    def title(self) -> Text:
        parts: list[object] = [] if self.type == "springs" else [_TYPES[self.type]]
        parts += [Amount(self.angle, ANGLE)] if self.angle else []
        named = zip(("kx", "ky", "kθ"), self.springs, (SPRING, SPRING, MOMENT), strict=True)
        parts += [joined(" = ", name, Amount(k, measure)) for name, k, measure in named if k]
        return joined(", ", *parts)


class SupportRow(Model):
    starter = {"name": "N"}
    name: Annotated[str, Prose(40, needed=True), Label(N_("Node"), N_("As the drawing names it."))]
    type: Annotated[
        str,
        Choice([Option(key, title) for key, title in _TYPES.items()]),
        Label(N_("Support"), N_("A roller holds y.")),
    ]
    roller: Annotated[
        Annotated[float, Quantity(ANGLE, "-180 deg", "180 deg")] | None,
        Label(N_("Rolls at"), N_("Anticlockwise from x, so at 90° it holds x."), blank=N_("Level")),
    ] = None
    spring_x: Annotated[_Spring, Label(N_("Spring x"), _IN_PLACE, blank=_NONE)] = None
    spring_y: Annotated[_Spring, Label(N_("Spring y"), _IN_PLACE, blank=_NONE)] = None
    spring_rotation: Annotated[
        Annotated[float, Quantity(MOMENT, "0.001 kN*m", "100000000 kN*m")] | None,
        Label(N_("Spring per radian"), _IN_PLACE, blank=_NONE),
    ] = None

    @model_validator(mode="after")
    def _is_one_support(self) -> Self:
        if self.roller and self.type != "roller":
            raise Refusal(N_("applies only to a roller"), "roller")
        if self.roller and (self.spring_x or self.spring_y):
            raise Refusal(N_("a roller on a slope takes no spring along x or y"), "roller")
        if self.type == "springs" and not (self.spring_x or self.spring_y):
            raise Refusal(N_("a value is needed"), "spring_y")
        return self

    @property
    def support(self) -> Support:
        springs = self.spring_x or 0.0, self.spring_y or 0.0, self.spring_rotation or 0.0
        return Support(self.type, self.roller or 0.0, springs)


@dataclass(frozen=True)
class SupportTable(Tabled):
    """A plain support is its bare type. An object may leave out the type that its keys imply."""

    def _row(self, index: int, name: str, value: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            return {"name": name, "type": value}
        is_sprung = value.get("spring_x") or value.get("spring_y")
        implied = "roller" if "roller" in value else "springs" if is_sprung else "pin"
        return {"type": implied} | super()._row(index, name, value)

    def _value(self, row: dict[str, Any]) -> Any:
        given = {key: value for key, value in super()._value(row).items() if value is not None}
        return given["type"] if given.keys() == {"type"} else given
