"""A load that comes from another element."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import PrivateAttr, create_model

from norms.loads.combinations import enveloped
from norms.schema.fields import Label, Model, Prose
from norms.sheet.forces import CaseForce, Component, Output, Taking
from norms.sheet.items import Lookup, MaterialCard, Sheet
from norms.sheet.recording import look_up
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import FORCE, MOMENT

NO_SUCH_ELEMENT = N_("the project has no element called “{name}”")


class Source(NamedTuple):
    """What an element hands to those that link to it."""

    outputs: Mapping[str, Output]
    uses: frozenset[str] = frozenset()
    passed: bool = False
    halted: bool = True  # it failed with no ratio, perhaps before its forces were found
    timbers: Sequence[object] = ()
    card: MaterialCard | None = None

    @classmethod
    def of(cls, sheet: Sheet) -> "Source":
        halted = not sheet.passed and sheet.governing.ratio is None
        return cls(
            sheet.outputs,
            frozenset(sheet.uses),
            sheet.passed,
            halted,
            sheet.timbers,
            sheet.material,
        )


Upstream = Mapping[str, Source]
NO_SOURCES: Upstream = MappingProxyType({})
_NEGLIGIBLE = {"main": 1.0, "side": 5.0, "moment": 5000.0}  # N and N·mm
_WRITTEN_AS = {
    Component.MAIN: ("R", N_("Force from another element"), FORCE),
    Component.SIDE: ("H", N_("Side force from another element"), FORCE),
    Component.MOMENT: ("M", N_("Moment from another element"), MOMENT),
}


class Supply(NamedTuple):
    """What one element's links draw on, and what each of them has taken so far."""

    sources: Upstream
    taken: dict[Hashable, Taking]


class BrokenLink(Exception):  # noqa: N818 - a verdict, not a fault of the program
    """The link brings no force. `field` is the one at fault, if it is the link that is wrong."""

    def __init__(self, link: "Link", reason: Text, field: str = "") -> None:
        super().__init__(reason.english)
        self.source, self.support = link.source, link.support
        self.reason, self.field = reason, field


def output_key(value: object) -> object:
    """Normalises the key of an output.

    A support's number is kept as text, like the other keys of outputs.
    """
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e9:
        return f"{value:g}"
    return value.strip() if isinstance(value, str) else value


def distinct_outputs(outputs: Mapping[str, Output]) -> list[tuple[list[str], Output]]:
    """Lists each output once, with all the keys that name it. The preferred key comes first."""
    found: dict[int, tuple[list[str], Output]] = {}
    for key, output in outputs.items():
        found.setdefault(id(output), ([], output))[0].append(key)
    return list(found.values())


def peaks(forces: Sequence[CaseForce]) -> dict[str, float]:
    """Gives, by component, the largest of any one case. What is too small to matter is left out."""
    by_case: dict[tuple[str, str, bool], float] = defaultdict(float)
    for force in forces:
        by_case[force.component.value, force.case, force.value > 0] += abs(force.value)
    found: dict[str, float] = {}
    for (component, _, _), value in by_case.items():
        if value > max(found.get(component, 0.0), _NEGLIGIBLE[component]):
            found[component] = value
    return found


@dataclass(frozen=True)
class SourceName(Prose):
    """The name of another element. A form offers those of the project."""


@dataclass(frozen=True)
class OutputKey(Prose):
    """A support's number, or the name of another of the source's outputs."""

    def read(self, value: object, settings: Any) -> str:
        return super().read(output_key(value), settings)


_SOURCE_FIELD: dict[str, Any] = {
    "from": Annotated[
        str,
        SourceName(60, needed=True),
        Label(N_("From"), N_("Its force travels case by case, and follows every change.")),
    ]
}
# The file's key is a word that Python keeps for itself.
_Sourced: Any = create_model("Sourced", __base__=Model, **_SOURCE_FIELD)


class Link(_Sourced):  # type: ignore[misc]
    """A kind subclasses it, as one variant of its loads, to say where the force acts.

    It asks for each component that it resists. One that nobody asks for becomes an open point.
    """

    tag, title = "from", N_("From another element")
    starter = {"support": "1"}
    carries: ClassVar[bool] = True  # false for a joint, which hands nothing on

    support: Annotated[
        str,
        OutputKey(80, needed=True),
        Label(N_("Support or bar"), N_("Supports count from 1, from the left.")),
    ]

    _supply: Supply | None = PrivateAttr(None)

    def supplied_by(self, supply: Supply) -> Self:
        """Copies the link, so that it draws its forces from `supply`."""
        copy: Self = self.model_copy()
        copy._supply = supply
        return copy

    @property
    def supply(self) -> Supply:
        """A link that nothing supplies finds no source."""
        return self._supply or Supply(NO_SOURCES, {})

    @property
    def row_spacing(self) -> float | None:
        """The spacing of its source, where that is one of a row of like members."""
        return self.supply.sources[self.source].outputs[self.support].spacing

    @property
    def source(self) -> str:
        return str(getattr(self, "from"))

    @property
    def output(self) -> Output:
        source, name = self.supply.sources.get(self.source), self.source
        if source is None:
            raise BrokenLink(self, NO_SUCH_ELEMENT(name=name), "from")
        if self.support in source.outputs:
            self.take()
            return source.outputs[self.support]
        if not source.outputs and source.halted:
            raise BrokenLink(self, N_("{name} fails before its forces are known")(name=name))
        if not source.outputs:
            raise BrokenLink(self, N_("{name} hands no force on")(name=name), "from")
        cause = N_("{name} has no “{support}”; try {options}")
        keys = tuple(source.outputs)
        options = keys if len(keys) <= 8 else (*keys[:8], "…")
        raise BrokenLink(self, cause(name=name, support=self.support, options=options), "support")

    @property
    def described(self) -> Text:
        return joined(" · ", self.source, self.output.title)

    @property
    def is_whole(self) -> bool:
        """Whether it takes one whole reaction, and not a row of them spread along a length."""
        return True

    def take(self, *components: Component) -> None:
        """Records that the element resists these. `carried` does so for what it returns."""
        sources, taken = self.supply
        if id(self) not in taken:
            output = sources[self.source].outputs[self.support]
            taken[id(self)] = Taking(self.source, self.support, output, self.carries, self.is_whole)
        taken[id(self)].components.update(components)

    def forces(self, component: Component = Component.MAIN) -> Sequence[CaseForce]:
        """The same as `carried`, with each force written on the open sheet."""
        carried = self.carried(component)
        for force in carried:
            self.write(force)
        return carried

    def carried(self, component: Component = Component.MAIN) -> Sequence[CaseForce]:
        """One component by case. Whoever asks for it must resist it, or hand it on."""
        forces = self.offered(component)
        self.take(component)
        return forces

    def offered(self, component: Component) -> Sequence[CaseForce]:
        """One component by case, without taking it."""
        forces = self.output.forces()
        if any(force.case == "design" for force in forces):
            cause = N_("{name} has design values, which cannot travel case by case")
            raise BrokenLink(self, cause(name=self.source), "from")
        return enveloped([force for force in forces if force.component is component])

    def write(self, force: CaseForce) -> float:
        letter, title, measure = _WRITTEN_AS[force.component]
        symbol = f"{letter}_{force.case}_i"
        return look_up(Lookup(symbol, title, force.value, measure, "", self.described))
