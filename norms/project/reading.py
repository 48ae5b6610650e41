"""A whole project file, validated."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from norms.codes.norm import BORROWED_FROM, Norm
from norms.codes.registry import NORMS
from norms.codes.specification import LONGEST_TEXT, SECTIONS, OwnText
from norms.codes.tool import MOST_TOOLS, ToolHeading
from norms.codes.tools import TOOLS, ToolUse, tool_named
from norms.elements.inputs import ElementInputs, StoredLink
from norms.elements.kind import Kind
from norms.loads.links import NO_SUCH_ELEMENT, OutputKey
from norms.loads.settings import Settings
from norms.project.headings import (
    FORMAT,
    MOST_ANNEXES,
    MOST_ELEMENTS,
    MOST_ON_GROUND,
    Annex,
    ElementHeading,
    ProjectHeading,
)
from norms.project.load_path import DEEPEST, circle_above, circular, depths
from norms.project.points.places import MOST_ACCEPTED, Acceptance
from norms.schema.fields import NOT_AN_OBJECT, REQUIRED, Items, Model, Option, Prose, pick
from norms.schema.problems import InputError, Path, Problem, Refusal, excerpt
from norms.schema.tree import ListOf, fields_of
from norms.schema.validation import MOST_PROBLEMS, unknown_key, validated
from norms.sheet.display import Display
from norms.sheet.text import N_

if TYPE_CHECKING:
    from norms.building.elements import Derived
    from norms.building.house import House

A_MARK = N_("a piece of the drawn house has this mark")
REPEATED_NAME = N_("another element has this name")
_ELEMENT_COUNT = Items(0, MOST_ELEMENTS, N_("Element"))
_PROJECT_KEYS = [
    "format",
    "norm",
    "settings",
    "elements",
    "tools",
    "specifications",
    "accepted",
    "building",
    "annexes",
    *ProjectHeading.model_fields,
]
_ELEMENT_KEYS = ["kind", "inputs", "on_ground", *ElementHeading.model_fields]


@dataclass(frozen=True)
class Element:
    heading: ElementHeading
    kind: Kind
    inputs: ElementInputs
    stored: dict[str, Any]  # the inputs as the file has them
    on_ground: Sequence[str] = ()  # the keys of the supports that rest there
    derived: "Derived | None" = None  # where it comes from the drawing

    @cached_property
    def sources(self) -> list[str]:
        return self.kind.model.sources_in(self.stored)

    @property
    def links(self) -> list[StoredLink]:
        return list(self.kind.model.links_in(self.stored))


@dataclass(frozen=True)
class Project:
    """`source` is the file as it was given, with its units.

    In a file, a wrong link is bad input. With `broken_links_fail` it fails its element instead,
    which suits a stored project, where a change to one element can break another's link. A fault of
    its drawing then fails too.
    """

    heading: ProjectHeading
    norm: Norm
    settings: Settings
    elements: list[Element]
    source: dict[str, Any]
    tools: Sequence[ToolUse] = ()
    specifications: Mapping[str, OwnText] = field(default_factory=dict)
    accepted: Sequence[Acceptance] = ()
    broken_links_fail: bool = False
    house: "House | None" = None
    annexes: Sequence[Annex] = ()

    @property
    def by_hand(self) -> list[Element]:
        """The elements that the file lists. Those of its drawing come before them."""
        return [element for element in self.elements if not element.derived]

    def display(self, language: str | None = None) -> Display:
        return self.heading.display.display(language, self.norm.region)


@contextmanager
def located(*path: str | int, element: str | None = None) -> Iterator[None]:
    """Says where the problems of the block lie."""
    try:
        yield
    except Refusal as refusal:
        raise InputError([Problem(refusal.cause, path + refusal.path, (), element)]) from None
    except InputError as error:
        problems = [
            replace(problem, path=path + problem.path, element=problem.element or element)
            for problem in error.problems
        ]
        raise InputError(problems) from None


def find_norm(key: object) -> Norm:
    with located("norm"):
        return NORMS[pick(key, [Option(known, known) for known in NORMS])]


def find_kind(key: object, norm: Norm) -> Kind:
    with located("kind"):
        if kind := norm.kinds.find(key):
            return kind
        for other in norm.borrowable:
            if other.lender and other.key == f"{key}{BORROWED_FROM}{other.lender.key}":
                cause = N_(
                    "{norm} does not cover “{kind}”; to check it by the rules of {lender}, "
                    "write “{key}”"
                )
                raise Refusal(
                    cause(norm=norm.name, kind=key, lender=other.lender.name, key=other.key)
                )
        return norm.kind(pick(key, [Option(kind.key, kind.title) for kind in norm.kinds]))


def read_project(source: Any, broken_links_fail: bool = False) -> Project:
    with located():
        if not isinstance(source, dict):
            raise Refusal(N_("this is not a project: it must be an object with keys"))
        _require_known_format(source.get("format"))
        _require_known_keys(source, _PROJECT_KEYS)
    norm = find_norm(source.get("norm"))
    heading = validated(ProjectHeading, {"display": norm.display} | _only(source, ProjectHeading))
    with located("settings"):
        settings = validated(norm.settings, source.get("settings", {}))
    with located("elements"):
        listed = _list(source.get("elements", [] if "building" in source else None), _ELEMENT_COUNT)
    tools = read_tools(source.get("tools", []))
    texts = read_specifications(source.get("specifications", {}))
    accepted = read_accepted(source.get("accepted", []))
    annexes = read_annexes(source.get("annexes", []))
    elements, house = _read_elements(listed, norm, settings), None
    if "building" in source:
        house = read_house(source["building"], norm, settings, source.get("settings", {}))
        with located("building"):
            if not broken_links_fail and (problems := house.problems()):
                raise InputError(problems)
        derived = derived_elements(house, settings, heading.display.display(None, norm.region))
        marks = {element.heading.name for element in derived}
        if taken := next((e.heading.name for e in elements if e.heading.name in marks), None):
            raise InputError([Problem(A_MARK, ("name",), (), taken)])
        elements = derived + elements
    if not broken_links_fail and (problems := _link_problems(elements)):
        raise InputError(problems)
    return Project(
        heading,
        norm,
        settings,
        elements,
        source,
        tools,
        texts,
        accepted,
        broken_links_fail,
        house,
        annexes,
    )


def read_house(
    stored: object, norm: Norm, settings: Settings, stored_settings: dict[str, Any]
) -> "House":
    """Derives a project's building. Only a project that has one waits for that code to load."""
    with located("building"):
        house: House = resolve_name("norms.building.house:house_of")(
            stored, norm, settings, stored_settings
        )
    return house


def derived_elements(house: "House", settings: Settings, display: Display) -> list[Element]:
    """Gives the elements of a house, with their headings in the project's language."""

    def element(each: "Derived") -> Element:
        words = {"description": display.text(each.description), "group": display.text(each.heading)}
        heading = ElementHeading.model_construct(name=each.mark, **words)  # type: ignore[arg-type]
        return Element(
            heading,
            each.kind,
            validated(each.kind.model, each.stored, settings),
            each.stored,
            (),
            each,
        )

    return list(map(element, house.elements))


def _require_known_format(version: Any) -> None:
    if version is None:
        raise Refusal(REQUIRED, "format")
    whole = type(version) is int or (type(version) is float and version.is_integer())
    if not whole or version < 1:
        raise Refusal(N_("must be a whole number"), "format")
    if version > FORMAT:
        cause = N_("the file has format {given}, and this Tijeral reads up to {known}; update it")
        raise Refusal(cause(given=excerpt(version), known=FORMAT), "format")


def _require_known_keys(value: dict[str, Any], known: list[str]) -> None:
    for key in value:
        if key not in known:
            raise Refusal(unknown_key(key, known), excerpt(key))


def _only(value: dict[str, Any], model: type[Model]) -> dict[str, Any]:
    return {key: item for key, item in value.items() if key in model.model_fields}


def _read_elements(listed: list[Any], norm: Norm, settings: Settings) -> list[Element]:
    elements, names = [], set()
    problems: list[Problem] = []
    # An element past a limit is refused alone, without waiting for thousands of others.
    oversized = [(index, item) for index, item in enumerate(listed) if _is_oversized(item, norm)]
    for index, item in oversized or enumerate(listed):
        name = item.get("name") if isinstance(item, dict) else None
        name = excerpt(name) if isinstance(name, str) and name.strip() else None
        path: Path = () if name else ("elements", index)
        try:
            with located(*path, element=name):
                element = read_element(item, norm, settings)
                if element.heading.name in names:
                    raise Refusal(REPEATED_NAME, "name")
            names.add(element.heading.name)
            elements.append(element)
        except InputError as error:
            problems += error.problems
            if len(problems) >= MOST_PROBLEMS:
                break
    if problems:
        raise InputError(problems)
    return elements


def _link_problems(elements: list[Element]) -> list[Problem]:
    named = {element.heading.name: element for element in elements}
    sources = {name: element.sources for name, element in named.items()}
    missing = (
        Problem(NO_SUCH_ELEMENT(name=link.source), (*link.path, "from"), (N_("From"),), name)
        for name, element in named.items()
        if not all(source in named for source in element.sources)
        for link in element.links
        if link.source not in named
    )
    if problems := list(islice(missing, MOST_PROBLEMS)):
        return problems
    below = depths(sources)
    if stuck := next((name for name in named if name not in below), None):
        circle = circle_above(stuck, sources)
        return [circular(circle, named[circle[0]].links)]
    cause = N_("its load comes through more than {limit} links")(limit=DEEPEST)
    return [Problem(cause, element=name) for name, depth in below.items() if depth > DEEPEST][:1]


def _is_oversized(item: Any, norm: Norm) -> bool:
    if not isinstance(item, dict) or not isinstance(inputs := item.get("inputs"), dict):
        return False
    kind = norm.kinds.find(item.get("kind"))
    if kind is None:
        return False
    fields = fields_of(kind.model)
    return len(inputs) > len(fields) + MOST_PROBLEMS or any(
        isinstance(each.shape, ListOf)
        and isinstance(inputs.get(name), list)
        and len(inputs[name]) > each.shape.items.most
        for name, each in fields.items()
    )


def read_element(item: Any, norm: Norm, settings: Settings) -> Element:
    """Reads one element of a project file.

    The paths of problems in the inputs start at the inputs.
    """
    with located():
        if not isinstance(item, dict):
            raise Refusal(NOT_AN_OBJECT)
        _require_known_keys(item, _ELEMENT_KEYS)
        heading = validated(ElementHeading, _only(item, ElementHeading))
        kind = find_kind(item.get("kind"), norm)
        if not isinstance(item.get("inputs"), dict):
            raise Refusal(NOT_AN_OBJECT if "inputs" in item else REQUIRED, "inputs")
    inputs = validated(kind.model, item["inputs"], settings)
    return Element(heading, kind, inputs, item["inputs"], read_on_ground(item.get("on_ground", [])))


def _list(value: Any, count: Items) -> list[Any]:
    if not isinstance(value, list):
        raise Refusal(N_("must be a list, between square brackets"))
    count.count(value)
    return value


def read_on_ground(listed: Any) -> list[str]:
    with located("on_ground"):
        keys = _list(listed, Items(0, MOST_ON_GROUND, N_("Support")))
        return list(dict.fromkeys(OutputKey(120, needed=True).read(key, None) for key in keys))


def read_accepted(listed: Any) -> list[Acceptance]:
    with located("accepted"):
        entries = _list(listed, Items(0, MOST_ACCEPTED, N_("Accepted point")))
    accepted = []
    for index, entry in enumerate(entries):
        with located("accepted", index):
            accepted.append(validated(Acceptance, entry))
    return accepted


def read_annexes(listed: Any) -> list[Annex]:
    with located("annexes"):
        entries = _list(listed, Items(0, MOST_ANNEXES, N_("Annex")))
    annexes = []
    for index, entry in enumerate(entries):
        with located("annexes", index):
            annexes.append(validated(Annex, entry))
    return annexes


def _object(value: Any, known: list[str]) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise Refusal(NOT_AN_OBJECT)
    _require_known_keys(value, known)
    return value


def read_tools(listed: Any) -> list[ToolUse]:
    with located("tools"):
        _list(listed, Items(0, MOST_TOOLS, N_("Tool")))
    tools: dict[str, ToolUse] = {}
    for index, item in enumerate(listed):
        with located("tools", index):
            entry = _object(item, ["name", "tool", "inputs"])
            name = validated(ToolHeading, _only(entry, ToolHeading)).name
            if name in tools:
                raise Refusal(N_("another tool has this name"), "name")
        with located("tool", element=name):
            key = pick(entry.get("tool"), [Option(known, known) for known in TOOLS])
        with located(element=name):
            if not isinstance(entry.get("inputs"), dict):
                raise Refusal(NOT_AN_OBJECT if "inputs" in entry else REQUIRED, "inputs")
            tools[name] = ToolUse(name, key, validated(tool_named(key).model, entry["inputs"]))
    return list(tools.values())


def read_specifications(texts: Any) -> dict[str, OwnText]:
    with located("specifications"):
        sections = _object(texts, list(SECTIONS))
    own = {}
    for key, value in sections.items():
        with located("specifications", key):
            entry = _object(value, list(OwnText._fields))
        with located("specifications", key, "text"):
            text = Prose(LONGEST_TEXT, needed=True, multiline=True).read(
                entry.get("text", ""), None
            )
        with located("specifications", key, "basis"):
            own[key] = OwnText(text, Prose(64).read(entry.get("basis", ""), None))
    return own
