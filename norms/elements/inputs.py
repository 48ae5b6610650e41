"""What the inputs of every kind of element tell the rest of the project."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import ClassVar, NamedTuple, Self

from norms.elements.timber import AnyTimber, NotTimber
from norms.loads.links import Link, Supply, output_key
from norms.schema.fields import Model, OneOf, Stored
from norms.schema.problems import Path
from norms.schema.tree import Field, Group, ListOf, Trait, fields_of


class StoredLink(NamedTuple):
    """A link as a file or a half-typed form holds it. `path` leads to it in the inputs."""

    path: Path
    source: str
    support: str


class ElementInputs(Model):
    """The base of every kind's inputs.

    A kind declares its links and its materials by the types of its fields: a list that offers a
    `Link`, and a field that holds a `AnyTimber`, directly or in a list of pieces. Its sections and
    its supports are on its sheet, as `pieces` and `outputs`, since they follow from the inputs.
    """

    # Whether any input may hide a weakness when it is dropped, unless it is marked as harmless.
    every_input_may_weaken: ClassVar[bool] = False

    @classmethod
    def links_in(cls, stored: Stored) -> Iterator[StoredLink]:
        """Lists the links of stored inputs, which need not be valid."""
        for name in _link_lists(cls):
            listed = stored.get(name)
            for index, load in enumerate(listed if isinstance(listed, list) else ()):
                if isinstance(load, dict) and isinstance(source := load.get(Link.tag), str):
                    support = str(output_key(load.get("support", "")))
                    yield StoredLink((name, index), source.strip(), support)

    @classmethod
    def sources_in(cls, stored: Stored) -> list[str]:
        """Names each element that the stored inputs link to, once."""
        return list(dict.fromkeys(link.source for link in cls.links_in(stored)))

    @classmethod
    def relinked(cls, stored: Stored, change: Callable[[StoredLink], tuple[str, str]]) -> Stored:
        """Copies stored inputs, with the source and the support that `change` gives each link."""
        copy = dict(stored)
        for link in cls.links_in(stored):
            source, support = change(link)
            name, index = str(link.path[0]), int(link.path[1])
            new = {Link.tag: source} if source != link.source else {}
            new |= {"support": support} if support != link.support else {}
            copy[name] = [*copy[name][:index], copy[name][index] | new, *copy[name][index + 1 :]]
        return copy

    def supplied_by(self, supply: Supply) -> Self:
        """Copies the inputs, with links that draw their forces from `supply`."""
        lists = {
            name: [load.supplied_by(supply) if isinstance(load, Link) else load for load in loads]
            for name, loads in ((name, getattr(self, name)) for name in _link_lists(type(self)))
            if any(isinstance(load, Link) for load in loads)
        }
        return self.model_copy(update=lists) if lists else self

    @classmethod
    def timber_holders(cls, stored: Stored) -> list[Stored]:
        """Lists the objects of valid stored inputs whose `material` is a timber."""
        return [
            holder
            for name, choice in _materials(cls)
            for holder in (stored[name] if name else [stored])
            if isinstance(choice, Group)
            or issubclass(choice.variant_of(holder[MATERIAL]), AnyTimber)
        ]

    @property
    def materials(self) -> list[AnyTimber | NotTimber]:
        """What the element is made of, or else each of its pieces."""
        return [
            getattr(holder, MATERIAL)
            for name, _ in _materials(type(self))
            for holder in (getattr(self, name) if name else [self])
        ]

    @property
    def timber(self) -> AnyTimber | None:
        """The timber of the whole element. A joint has none, since each piece has its own."""
        is_whole = any(not name for name, _ in _materials(type(self)))
        return getattr(self, MATERIAL) if is_whole else None

    @classmethod
    def may_weaken(cls, field: Field) -> bool:
        """Tells whether dropping this input could make the element look stronger than it is."""
        if cls.every_input_may_weaken:
            return Trait.HARMLESS not in field.traits
        return Trait.WEAKENS in field.traits

    @property
    def fire_minutes(self) -> int | None:
        """How long it must carry its load in a fire, if that is asked of it."""
        return None

    @property
    def own_pitch(self) -> float:
        """The pitch of the roof that it lies in, where its own geometry gives one."""
        return 0.0


MATERIAL = "material"


@cache
def _link_lists(model: type[Model]) -> list[str]:
    return [
        field.name
        for field in fields_of(model).values()
        if isinstance(field.shape, ListOf)
        and isinstance(field.shape.item, OneOf)
        and Link.tag in field.shape.item.variants
    ]


@cache
def _materials(model: type[Model]) -> list[tuple[str, OneOf | Group]]:
    """Each list of pieces with the materials that it offers. The element itself has no name."""
    holders = {"": model} | {
        field.name: field.shape.item.model
        for field in fields_of(model).values()
        if isinstance(field.shape, ListOf) and isinstance(field.shape.item, Group)
    }
    return [
        (name, field.shape)
        for name, holder in holders.items()
        if (field := fields_of(holder).get(MATERIAL)) and isinstance(field.shape, OneOf | Group)
    ]
