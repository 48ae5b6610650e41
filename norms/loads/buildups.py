"""Dead load that a project defines once, and the loads that refer to it."""

from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

from pydantic import model_validator

from norms.loads.settings import Settings
from norms.loads.sources import Surface, SurfaceLoad
from norms.schema.fields import Choice, Items, Label, Model, OneOf, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet
from norms.sheet.recording import Term, look_up, note, part, total, unrecorded
from norms.sheet.text import N_, Words
from norms.sheet.units import (
    AREA_LOAD,
    SIZE,
    UNIT_WEIGHT,
    Amount,
    PerArea,
    PerVolume,
    Size,
)

_GIVEN = N_("Given by the engineer")
Thickness = Annotated[
    float,
    Quantity(SIZE, "0.1 mm", "5 m", usual=("0.2 mm", "60 cm")),
    Label(N_("Thickness"), N_("The mean thickness, with any overlaps.")),
]
Described = Annotated[str, Prose(80, needed=True), Label(N_("Description"), N_("What it is."))]
LAYER_COUNT = Items(1, 40, N_("Layer"))
LAYERS = Label(N_("Layers"), N_("Everything that the floor, roof or wall is made of."))
BUILDUP_COUNT = Items(0, 100, N_("Build-up"))
BUILDUPS = Label(
    N_("Build-ups"), N_("Define a floor, roof or wall once, and use it in many members.")
)


@formula("q", N_("Weight of a layer"))
def layer_weight(gamma: PerVolume, t: Size) -> PerArea:
    return gamma * t


class Layer(Model):
    if TYPE_CHECKING:  # each layer has the field, at its own place in the form
        name: str

    @abstractmethod
    def weigh(self, symbol: str) -> float:
        """Writes its steps on the open sheet."""

    @property
    def described(self) -> Words:
        return self.name


class GivenWeight(Layer):
    tag, title = "weight", N_("Weight from a catalogue")
    starter = {"name": N_("Services"), "weight": "5 kgf/m2"}

    name: Described
    weight: Annotated[
        float,
        Quantity(AREA_LOAD, "0.0001 kgf/m2", "500 kPa", usual=("0.5 kgf/m2", "800 kgf/m2")),
        Label(N_("Weight"), N_("From the maker's data.")),
    ]

    def weigh(self, symbol: str) -> float:
        weight = Lookup(symbol, self.name, self.weight, AREA_LOAD, "", _GIVEN, True)
        return _engineers(weight, self.name)


class GivenLayer(Layer):
    tag, title = "unit_weight", N_("Layer of a given unit weight")
    starter = {"name": N_("Floorboards"), "unit_weight": "5 kN/m3", "thickness": "20 mm"}

    name: Described
    unit_weight: Annotated[
        float,
        Quantity(UNIT_WEIGHT, "1 kgf/m3", "25000 kgf/m3", usual=("10 kgf/m3", "9000 kgf/m3")),
        Label(N_("Unit weight"), N_("From the maker's data.")),
    ]
    thickness: Thickness

    def weigh(self, symbol: str) -> float:
        unit = Lookup("gamma", N_("Unit weight"), self.unit_weight, UNIT_WEIGHT, "", _GIVEN, True)
        return layer_weight.named(symbol, self.name)(_engineers(unit, self.name), self.thickness)


def _engineers(weight: Lookup, name: str) -> float:
    look_up(weight)
    given = N_("The weight of “{name}”, {weight}, is the engineer's.")
    note(NoteKind.OVERRIDE, given(name=name, weight=weight.amount))
    return weight.value


class Buildup(Model):
    """A load norm with a table of weights adds its own kinds of layer."""

    starter = {"name": N_("New build-up"), "layers": [GivenLayer.starter]}
    clause: ClassVar[str] = ""

    name: Annotated[
        str, Prose(60, needed=True), Label(N_("Name"), N_("As the elements' forms will list it."))
    ]
    key: Annotated[
        str,
        Prose(60),
        Label(N_("Key"), N_("What loads refer to. It stays when the name changes."), hidden=True),
    ] = ""
    layers: Annotated[list[Annotated[Layer, OneOf(GivenLayer, GivenWeight)]], LAYER_COUNT, LAYERS]

    @property
    def reference(self) -> str:
        return self.key or self.name

    def weigh(self) -> float:
        terms = [
            Term(1, f"q_{number}", layer.weigh(f"q_{number}"))
            for number, layer in enumerate(self.layers, 1)
        ]
        return total("q_D", N_("Dead load"), AREA_LOAD, terms, self.clause)

    @cached_property
    def weight(self) -> float:
        with unrecorded():
            return self.weigh()


class BuildupSettings(Settings):
    buildups: Annotated[list[Buildup], BUILDUP_COUNT, BUILDUPS] = []

    @model_validator(mode="after")
    def _buildups_are_distinct(self) -> Self:
        names, references = set(), set()
        for index, buildup in enumerate(self.buildups):
            if buildup.name in names or buildup.reference in references:
                raise Refusal(N_("another build-up has this name"), "buildups", index, "name")
            names.add(buildup.name)
            references.add(buildup.reference)
        return self

    def buildup_weight(self, reference: str, symbol: str) -> Lookup:
        buildup = next(b for b in self.buildups if b.reference == reference)
        row = N_("Build-up “{name}”")(name=buildup.name)
        return Lookup(symbol, N_("Dead load"), buildup.weight, AREA_LOAD, buildup.clause, row)

    def sheet(self) -> Sheet:
        sheet = Sheet()
        for index, buildup in enumerate(self.buildups):
            with part(sheet, f"buildup-{index}", buildup.name):
                buildup.weigh()
        return sheet


_DEFINED = Choice(
    lambda settings: [
        Option(b.reference, b.name, detail=Amount(b.weight, AREA_LOAD)) for b in settings.buildups
    ]
)


class BuildupLoad(Surface):
    tag, title = "buildup", N_("Dead load of a build-up")

    buildup: Annotated[str, _DEFINED, Label(N_("Build-up"), N_("Defined once for the project."))]

    def _read(self, settings: BuildupSettings) -> SurfaceLoad:
        weight = settings.buildup_weight(self.buildup, "q_D")
        return SurfaceLoad("D", look_up(weight), weight.row, weight.clause)
