"""What all loads share: their case, and loads per area whatever their source."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import model_validator

from norms.loads.combinations import ALTERNATIVES, CASES, family, is_alternative
from norms.schema.fields import Choice, Items, Label, Model, Option, Prose, Quantity
from norms.schema.problems import Refusal
from norms.sheet.items import Load, Lookup, PointKind
from norms.sheet.recording import look_up, open_point, record
from norms.sheet.text import N_, Text, Words, joined
from norms.sheet.units import ANGLE, AREA_LOAD, FORCE, LINE_LOAD, MOMENT, Amount, Measure

MOST_LOADS = 200
LOAD_COUNT = Items(0, MOST_LOADS, N_("Load"))
LOADS = Label(N_("Loads"), N_("Pick them from the project and the norm, or type them."))

_FAMILY_NAMES = {
    "D": N_("dead"),
    "L": N_("live"),
    "Lr": N_("roof live"),
    "S": N_("snow"),
    "W": N_("wind"),
    "E": N_("earthquake"),
    "T": N_("imposed deformation"),
    "design": N_("already factored"),
}


def _case_name(case: str) -> Text:
    name = _FAMILY_NAMES[family(case)]
    if is_alternative(case):
        return N_("{name}, alternative {number}")(name=name, number=case[1:])
    return name if case == family(case) else N_("{name}, the worst in each sense")(name=name)


CASE_NAMES = {case: _case_name(case) for case in CASES}
_APART = N_("Alternatives that never act together")
CASE_OPTIONS = [
    Option(case, joined(" · ", case, CASE_NAMES[case]), _APART if is_alternative(case) else "")
    for case in (*_FAMILY_NAMES, *filter(is_alternative, CASES))
]

Case = Annotated[
    str,
    Choice([option for option in CASE_OPTIONS if option.key != "design"]),
    Label(N_("Case"), N_("Give loads unfactored: the norm combines them.")),
]
LongTerm = Annotated[
    bool,
    Label(
        N_("Long-term"),
        N_("A live load that stays for years, as in a store, creeps like dead load."),
        more=True,
    ),
]
LoadName = Annotated[
    str, Prose(80), Label(N_("Description"), N_("Printed beside the load."), more=True)
]
Pressure = Annotated[
    float, Quantity(AREA_LOAD, "-500 kPa", "500 kPa", usual=("-300 kgf/m2", "1500 kgf/m2"))
]
PerLength = Annotated[
    float, Quantity(LINE_LOAD, "-2000 kN/m", "2000 kN/m", usual=("-1000 kgf/m", "5000 kgf/m"))
]
AnyForce = Annotated[float, Quantity(FORCE, "-20000 kN", "20000 kN", usual=("-20 tf", "50 tf"))]
AnyMoment = Annotated[
    float, Quantity(MOMENT, "-20000 kN*m", "20000 kN*m", usual=("-10 tf*m", "10 tf*m"))
]


class TypedLoad(Model):
    """A load whose case and value the engineer gives."""

    case: Case
    name: LoadName = ""
    long_term: LongTerm = False

    @model_validator(mode="after")
    def _only_live_load_is_long_term(self) -> Self:
        if self.long_term and self.case != "L":
            raise Refusal(N_("applies only to the case L"), "long_term")
        return self

    @property
    def described(self) -> Words:
        return self.name or N_("Given by the engineer")

    def given(self, letter: str, title: Text, value: float, measure: Measure) -> float:
        """A load on the member is marked i, as one of those that its case adds up."""
        symbol = f"{letter}_{self.case}" + ("" if measure is AREA_LOAD else "_i")
        record(Load(self.case, self.described, Amount(value, measure)))
        return look_up(Lookup(symbol, title, value, measure, "", self.described))


@dataclass(frozen=True)
class SurfaceLoad:
    """`reduction` is the load norm's own word for how far this load may be reduced."""

    case: str
    value: float
    name: Words
    clause: str = ""
    long_term: bool = False
    reduction: str | None = None
    on_plan: bool = False  # its norm gives it per area of the horizontal projection
    pitch: float = 0.0  # for which it was lowered
    unreduced: float | None = None  # its value, had it not been lowered for its member's area


class Exposure(NamedTuple):
    """What a load from the site needs to know of its member."""

    pitch: float
    loads: Sequence[Model]


class Surface(Model):
    """A source of load per area. A member mixes it with where the load lies."""

    site: ClassVar[str] = ""  # the family of cases that it takes from the site, if any

    @abstractmethod
    def _read(self, settings: Any) -> SurfaceLoad:
        """Writes its steps on the open sheet."""

    def surface_load(self, settings: Any) -> SurfaceLoad:
        load = self._read(settings)
        record(Load(load.case, load.name, Amount(load.value, AREA_LOAD), load.clause))
        return load

    def surface_loads(self, settings: Any, exposure: Exposure) -> list[SurfaceLoad]:
        """One for each of its alternatives."""
        load = self.surface_load(settings)
        if exposure.pitch and load.pitch > exposure.pitch + 1e-6:
            steeper = N_("The roof live load is for a pitch of {given}, but the member's is {own}.")
            given, own = Amount(load.pitch, ANGLE), Amount(exposure.pitch, ANGLE)
            open_point(PointKind.MISMATCH, steeper(given=given, own=own), field="loads")
        return [load]


def site_family(load: Model) -> str:
    """Gives the family of cases that a load takes from the site, or nothing."""
    return load.site if isinstance(load, Surface) else ""


def taken_from_site(loads: Sequence[Model]) -> set[str]:
    """Gives the families of cases that these loads take from the site."""
    return {load.site for load in loads if isinstance(load, Surface) and load.site}


def require_distinct_alternatives(loads: Sequence[Model]) -> None:
    """Refuses loads that clash with the site's alternatives.

    The loads from the site name their member's alternatives, so nothing else may.
    """
    sites = [site_family(load) for load in loads]
    for name in ("W", "S"):
        from_site = [n for n, site in enumerate(sites) if site == name]
        if not from_site:
            continue
        most = len(ALTERNATIVES[name]).bit_length() - 1
        if len(from_site) > most:
            cause = N_("a member takes at most {limit} such loads from the site")
            raise Refusal(cause(limit=most), "loads", from_site[most])
        for index, load in enumerate(loads):
            if isinstance(load, TypedLoad) and load.case in ALTERNATIVES[name]:
                cause = N_("the site names the alternatives here; use {case}, which acts with each")
                raise Refusal(cause(case=name), "loads", index, "case")


class TypedSurface(TypedLoad, Surface):
    tag, title, starter = "area", N_("Load per area"), {"case": "D", "area": "25 kgf/m2"}

    area: Annotated[Pressure, Label(N_("Load"), N_("Down is positive."))]

    def _read(self, settings: Any) -> SurfaceLoad:
        value = self.given("q", N_("Load per area"), self.area, AREA_LOAD)
        return SurfaceLoad(self.case, value, self.described, long_term=self.long_term)


def placed(placement: type[Model], *sources: type[Model]) -> list[type[Model]]:
    """Combines each source with the fields of a placement, such as a strip of floor on a beam."""
    return [_joined(placement, source) for source in sources]


@cache
def _joined(placement: type[Model], source: type[Model]) -> type[Model]:
    namespace = {"__module__": __name__, "starter": source.starter | placement.starter}
    return type(source.__name__ + placement.__name__, (placement, source), namespace)
