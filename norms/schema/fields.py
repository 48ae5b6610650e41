"""The kinds of field. Each validates a value of the file, and tells a form how to ask for it."""

import difflib
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, ClassVar, NamedTuple

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, model_validator
from pydantic_core import CoreSchema, core_schema

from norms.schema.problems import Refusal, excerpt
from norms.sheet.text import N_, Text, Words, folded
from norms.sheet.units import UNITS, Amount, Measure, Unit, find_unit, in_base_units

# Values as a project file holds them, with their units, before any validation.
Stored = dict[str, Any]

QUANTITY = re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?) *(.*)")
REQUIRED = N_("a value is needed")
NOT_A_NUMBER = N_("“{value}” is not a number")
NOT_AN_OBJECT = N_("must be an object with keys, between braces")
PERCENT = "%"
_LONGEST_QUANTITY = 60
_UNKNOWN_KEYS_NAMED = 5
_NOT_A_UNIT = tuple("0123456789.,+/-")


class Stock(NamedTuple):
    """Something that shops sell, under its trade name, with the fields that picking it fills."""

    name: Words
    values: dict[str, Amount]


class Model(BaseModel):
    """Quantities are in N and mm once validated."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True)

    # As one choice of a `OneOf`: the key that tells it apart, its name, and its first values.
    tag: ClassVar[str]
    title: ClassVar[Text]
    starter: ClassVar[dict[str, Any]] = {}
    hands_on: ClassVar[bool] = True  # whether the choice that replaces it can start from it
    stock: ClassVar[Sequence[Stock]] = ()  # a form offers these in a picker

    @classmethod
    def starter_after(cls, previous: Any) -> dict[str, Any]:
        """The first values that follow from the choice that this one replaces."""
        return {}

    @model_validator(mode="before")
    @classmethod
    def _with_few_unknown_keys(cls, given: Any) -> Any:
        """A few are enough to refuse it, and pydantic would write an error for each."""
        known = cls.__pydantic_fields__
        if not isinstance(given, dict) or len(given) <= len(known):
            return given
        unknown = islice((key for key in given if key not in known), _UNKNOWN_KEYS_NAMED)
        return {key: given[key] for key in (*known, *unknown) if key in given}


@dataclass(frozen=True)
class Label:
    """`more` puts the field under "more". `blank` says what leaving it empty means."""

    title: Text
    help: Text
    more: bool = False
    blank: Text | None = None
    hidden: bool = False


class Reader:
    """Validation by `read`. `settings` are the project's, for fields that refer to them."""

    def read(self, value: object, settings: Any) -> object:
        raise TypeError(f"{type(self).__name__} does not say how to read a value")

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.read(value, info.context)
        )


@dataclass(frozen=True)
class Quantity(Reader):
    """`or_zero` also admits 0. A value outside `usual` is accepted with a warning."""

    measure: Measure
    low: str
    high: str
    usual: tuple[str, str] | None = None
    or_zero: bool = False

    def parts(self, value: object) -> tuple[float, Unit]:
        if value is None or (isinstance(value, str) and not value.strip()):
            raise Refusal(REQUIRED)
        text = " ".join(value.split()) if isinstance(value, str) else excerpt(value)
        match = QUANTITY.fullmatch(text) if len(text) <= _LONGEST_QUANTITY else None
        if match and match[2][:1] == "," and match[2][1:2].isdigit():
            cause = N_("“{value}” has a comma; a file needs a decimal point")
            raise Refusal(cause(value=excerpt(value)))
        if not match or match[2].startswith(_NOT_A_UNIT):
            raise Refusal(NOT_A_NUMBER(value=excerpt(value)))
        if not match[2]:
            cause = N_("“{value}” has no unit; add one, such as {units}")
            raise Refusal(cause(value=excerpt(value), units=self._customary))
        if match[2] == PERCENT and self.measure.dimension.angle:  # a slope, as rise over run
            return math.degrees(math.atan(float(match[1]) / 100)), UNITS["deg"]
        unit = find_unit(match[2])
        if unit is None or unit.dimension != self.measure.dimension:
            cause = N_("“{unit}” is not a unit for {noun}; use one such as {units}")
            raise Refusal(
                cause(unit=excerpt(match[2]), noun=self.measure.noun, units=self._customary)
            )
        return float(match[1]), unit

    @property
    def _customary(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.measure.kgf, self.measure.si)))

    def in_base_units(self, value: object) -> float:
        number, unit = self.parts(value)
        return in_base_units(number, unit.name)

    @cached_property
    def _limits(self) -> list[float]:
        return [self.in_base_units(text) for text in (self.low, self.high, *(self.usual or ()))]

    @cached_property
    def _remembered(self) -> Callable[[str], float]:
        """A frame's tables repeat the same few values hundreds of times."""
        return lru_cache(maxsize=256)(self._read)

    def read(self, value: object, settings: Any) -> float:
        is_short = isinstance(value, str) and len(value) <= _LONGEST_QUANTITY
        return self._remembered(value) if is_short else self._read(value)  # type: ignore[arg-type]

    def _read(self, value: object) -> float:
        amount = self.in_base_units(value)
        low, high = self._limits[:2]
        # Loads too small to matter would only underflow.
        if abs(amount) < 1e-12 and (self.or_zero or low <= 0):
            return 0.0
        if amount <= 0 < low and not self.or_zero:
            raise Refusal(N_("must be greater than zero"))
        if amount < 0 <= low:
            raise Refusal(N_("cannot be negative"))
        return _within(amount, low, high, lambda limit: Amount(limit, self.measure))

    def doubt(self, amount: float) -> Text | None:
        if not self.usual or (self.or_zero and amount == 0):
            return None
        low, high = self._limits[2:]
        if low <= amount <= high:
            return None
        value, least, most = (Amount(v, self.measure) for v in (amount, low, high))
        doubt = N_("{value} is outside the usual range, {low} to {high}; check it and its unit")
        return doubt(value=value, low=least, high=most)


def _within(value: float, low: float, high: float, shown: Callable[[float], object]) -> float:
    if value < low:
        raise Refusal(N_("must be at least {limit}")(limit=shown(low)))
    if value > high:
        raise Refusal(N_("must be at most {limit}")(limit=shown(high)))
    return value


@dataclass(frozen=True)
class Number(Reader):
    low: float
    high: float
    whole: bool = False

    def read(self, value: object, settings: Any) -> float:
        if isinstance(value, str):
            cause = N_("must be a number with no quotes and no unit, not “{value}”")
            raise Refusal(cause(value=excerpt(value)))
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise Refusal(NOT_A_NUMBER(value=excerpt(value)))
        if isinstance(value, float) and math.isnan(value):
            raise Refusal(NOT_A_NUMBER(value=excerpt(value)))
        _within(value, self.low, self.high, float)
        if self.whole and value != int(value):
            raise Refusal(N_("must be a whole number"))
        return int(value) if self.whole else float(value)


@dataclass(frozen=True)
class Option:
    """`detail` is the figure that a picker shows beside the title."""

    key: str
    title: Words
    group: Words = ""
    detail: object = None
    aliases: tuple[str, ...] = ()


def nearest(word: str, known: Iterable[str]) -> tuple[str, ...]:
    by_fold = {folded(name): name for name in known}
    close = difflib.get_close_matches(folded(word[:80]), by_fold, n=3, cutoff=0.5)
    return tuple(by_fold[name] for name in close)


def pick(value: object, options: Sequence[Option]) -> str:
    """Gives the key of the option that `value` names, whatever its case and accents."""
    if any(option.key == value for option in options):
        return str(value)
    if value is None or value == "":
        raise Refusal(REQUIRED)
    word = folded(value[:200]) if isinstance(value, str) else excerpt(value)
    for option in options:
        if word in map(folded, (option.key, *option.aliases)):
            return option.key
    keys = tuple(option.key for option in options)
    if not keys:
        raise Refusal(N_("the project defines no “{value}”")(value=excerpt(value)))
    offered = keys if len(keys) <= 8 else nearest(word, keys) or (*keys[:5], "…")
    raise Refusal(N_("there is no “{value}”; try {options}")(value=excerpt(value), options=offered))


@dataclass(frozen=True, eq=False)
class Choice(Reader):
    """The options are fixed, or a function of the project's settings."""

    source: Sequence[Option] | Callable[[Any], Sequence[Option]]

    def options(self, settings: Any) -> Sequence[Option]:
        return self.source(settings) if callable(self.source) else self.source

    def read(self, value: object, settings: Any) -> str:
        return pick(value, self.options(settings))


@dataclass(frozen=True)
class Prose(Reader):
    longest: int
    needed: bool = False
    multiline: bool = False

    def read(self, value: object, settings: Any) -> str:
        if not isinstance(value, str):
            raise Refusal(N_("must be text, between quotes"))
        text = value.replace("\r\n", "\n").strip()
        if self.needed and not text:
            raise Refusal(REQUIRED)
        if len(text) > self.longest:
            raise Refusal(N_("must be at most {limit} characters long")(limit=self.longest))
        allowed = "\n\t" if self.multiline else ""
        odd = "" if text.isprintable() else text
        if any(unicodedata.category(c) in ("Cc", "Cs") and c not in allowed for c in odd):
            raise Refusal(N_("holds a character that cannot be printed"))
        return text


class OneOf(Reader):
    """One of several models, told apart by which key the value has.

    A new item of a list starts as the variant tagged `first`. A variant with no fields is written
    as its bare tag.
    """

    def __init__(self, *variants: type[Model], first: str = "") -> None:
        self.variants = {variant.tag: variant for variant in variants}
        self.first = self.variants[first] if first else variants[0]

    def variant_of(self, value: object) -> type[Model]:
        if not isinstance(value, dict):
            return self._bare(value)
        tags = tuple(tag for tag in self.variants if tag in value)
        if len(tags) > 1:
            raise Refusal(N_("give only one of {keys}")(keys=tags))
        if tags:
            return self.variants[tags[0]]
        # With no tag, the model that knows the keys can say what is missing or unknown.
        knowing = [v for v in self.variants.values() if value.keys() <= v.model_fields.keys()]
        if len(knowing) == 1:
            return knowing[0]
        cause = N_("needs one of the keys {keys}, and has {given}")
        given = tuple(map(excerpt, list(value)[:8])) or "—"
        raise Refusal(cause(keys=tuple(self.variants), given=given))

    def _bare(self, value: object) -> type[Model]:
        bare = tuple(tag for tag, model in self.variants.items() if not model.model_fields)
        if not bare:
            raise Refusal(NOT_AN_OBJECT)
        if value not in bare:
            cause = N_("must be {words}, or an object with keys")
            raise Refusal(cause(words=tuple(f"“{tag}”" for tag in bare)))
        return self.variants[str(value)]

    def read(self, value: object, settings: Any) -> Model:
        fields = value if isinstance(value, dict) else {}
        return self.variant_of(value).model_validate(fields, context=settings)


@dataclass(frozen=True)
class Items:
    """The length of a list. `names` fixes its items; otherwise a form can add one."""

    fewest: int
    most: int
    noun: Text
    names: tuple[Text, ...] = ()

    def count(self, value: object) -> object:
        if isinstance(value, list):
            if len(value) > self.most:
                cause = N_("has {count} items, and the limit is {limit}")
                raise Refusal(cause(count=len(value), limit=self.most))
            if len(value) < self.fewest:
                cause = N_("has {count} items, and needs at least {limit}")
                raise Refusal(cause(count=len(value), limit=self.fewest))
        return value

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.count, handler(source))
