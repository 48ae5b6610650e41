"""Valid inputs for any kind: a preset, with fields redrawn from the model's own description."""

import random
from contextlib import suppress
from copy import deepcopy

import pytest
from hypothesis import note
from hypothesis import strategies as st

from norms import InputError
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.reading import read_project
from norms.schema.fields import Choice, Number, OneOf, Prose, Quantity
from norms.schema.problems import Refusal
from norms.schema.tree import Flag, Group, ListOf, fields_of
from norms.schema.validation import validated

EVERY_KIND = pytest.mark.parametrize(
    ("norm", "kind"), [(norm.key, kind.key) for norm in NORMS.values() for kind in norm.kinds]
)
SEEDS = st.integers(0, 2**32)
_LARGEST_COUNT = 12  # larger ones only make the tests slow; each limit has a test of its own


def _between(dice, low, high):
    """Either end, or anywhere between, small magnitudes as often as large ones."""
    if dice.random() < 0.15:
        return dice.choice([low, high, min(max(0, low), high)])
    if low > 0 and dice.random() < 0.5:
        return low * (high / low) ** dice.random()
    return dice.uniform(low, high)


def _quantity(dice, shape, extreme):
    bounds = (shape.low, shape.high) if extreme or not shape.usual else shape.usual
    low, high = map(shape.in_base_units, bounds)
    unit = shape.measure.unit("kN")
    if unit.name == "m" and high > 1e6:
        high = 3000  # a position is bounded by the beam, which its field does not know
    return f"{_between(dice, low, high) / unit.factor:.12g} {unit.name}"


def _value(dice, shape, settings, extreme):
    match shape:
        case Quantity():
            return _quantity(dice, shape, extreme)
        case Number(whole=True):
            return dice.randint(int(shape.low), int(min(shape.high, shape.low + _LARGEST_COUNT)))
        case Number():
            return _between(dice, shape.low, shape.high)
        case Choice():
            return dice.choice([option.key for option in shape.options(settings)] or [""])
        case Prose():
            return '<b>&"ñ {x}'
        case Flag():
            return dice.random() < 0.5
        case ListOf():
            fewest = max(shape.items.fewest, 1)
            count = dice.randint(fewest, max(fewest, min(shape.items.most, 4)))
            return [_value(dice, shape.item, settings, extreme) for _ in range(count)]
        case OneOf():
            variants = [model for tag, model in shape.variants.items() if tag != "from"]
            return _value(dice, Group(dice.choice(variants)), settings, extreme)
        case Group():
            return {
                field.name: _value(dice, field.shape, settings, extreme)
                for field in fields_of(shape.model).values()
                if field.required or dice.random() < 0.3
            }
    return None


def _places(shape, value):
    """Each (container, key, shape) in a stored value, absent optional keys included."""
    if isinstance(shape, OneOf):
        with suppress(Refusal):
            shape = Group(shape.variant_of(value))
    if isinstance(shape, Group) and isinstance(value, dict):
        inner = [(name, field.shape) for name, field in fields_of(shape.model).items()]
    elif hasattr(shape, "item") and isinstance(value, list | dict):
        keys = range(len(value)) if isinstance(value, list) else list(value)
        inner = [(key, shape.item) for key in keys]
    else:
        return
    for key, item in inner:
        yield value, key, item
        if isinstance(value, list) or key in value:
            yield from _places(item, value[key])


def drawn_project(seed, norm, kind, extreme=False):
    """A valid project whose one element, X-1, is of this kind."""
    dice, found = random.Random(seed), NORMS[norm].kind(kind)
    source = kind_example(NORMS[norm], found, "en")
    settings = validated(NORMS[norm].settings, source["settings"])
    element = dice.choice([each for each in source["elements"] if each["kind"] == kind])
    inputs = element["inputs"]
    for _ in range(dice.choice([2, 8, 30])):
        changed = deepcopy(inputs)
        places = list(_places(Group(found.model), changed))
        top = [place for place in places if place[0] is changed]
        container, key, shape = dice.choice(dice.choice([places, top]))
        container[key] = _value(dice, shape, settings, extreme)
        with suppress(InputError):
            validated(found.model, changed, settings)
            inputs = changed
    source["elements"] = [element | {"name": "X-1", "inputs": inputs}]
    note(source["elements"])
    return read_project(source)
