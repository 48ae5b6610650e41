"""Every optional input of every kind: what it means when left alone is printed in the memoria."""

import pytest

from designs.rendering.memoria.inputs import default_lines, defaults_taken, plain_inputs
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.reading import read_project
from norms.schema.fields import Model, OneOf, Prose
from norms.schema.tree import Group, ListOf, fields_of
from norms.sheet.display import Display
from tests.builders import project

ENGLISH = Display()
# These change no result: one keeps a section from sizing, and the others act only in a fire.
NEVER_GOVERN = ("locked", "fire_faces", "fire_restraints")


def models_in(model, seen):
    if model not in seen:
        seen.add(model)
        for field in fields_of(model).values():
            shape = field.shape.item if isinstance(field.shape, ListOf) else field.shape
            inner = shape.variants.values() if isinstance(shape, OneOf) else ()
            for each in [shape.model] if isinstance(shape, Group) else inner:
                models_in(each, seen)
    return seen


def left_alone(model):
    """The optional inputs, at any depth, that hold their default."""
    for name, field in fields_of(type(model)).items():
        value = getattr(model, name)
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, Model):
                yield from left_alone(inner)
        is_plain = not isinstance(field.shape, Prose | ListOf) and not isinstance(value, Model)
        if is_plain and not field.required and value == field.default:
            yield field


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_every_input_that_may_be_left_empty_says_what_that_means(norm):
    models = set()
    for kind in norm.kinds:
        models_in(kind.model, models)
    optional = [(m, f) for m in models for f in fields_of(m).values() if not f.required]
    assert len(optional) > 100
    silent = [(m.__name__, f.name) for m, f in optional if f.default is None and not f.label.blank]
    assert silent == []


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_the_memoria_prints_every_default_that_an_element_takes(norm):
    for kind in norm.kinds:
        read = read_project(kind_example(norm, kind, "en"))
        for element in read.elements:
            given = plain_inputs(element.inputs, read.settings)
            printed = " ".join(f"{ENGLISH.text(label)}:" for label, _ in given)
            printed += " ".join(
                default_lines(defaults_taken(element.inputs, read.settings), ENGLISH)
            )
            hidden = [
                field.name
                for field in left_alone(element.inputs)
                if f"{ENGLISH.text(field.label.title)}:" not in printed
                and field.name not in NEVER_GOVERN
            ]
            assert hidden == [], element.heading.name


def test_a_default_is_printed_with_its_meaning_and_a_given_value_is_not():
    def printed(**inputs):
        read = read_project(project(**inputs))
        taken = defaults_taken(read.elements[0].inputs, read.settings)
        return ". ".join(default_lines(taken, ENGLISH))

    assert "5 cm assumed" in printed(bearing_length=None)
    assert "5 cm assumed" not in printed(bearing_length="8 cm")
    assert "Long-term: No" in printed()
