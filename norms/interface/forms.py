"""Input models as trees of fields, their validation, and what is wrong with an input."""

from norms.schema.fields import (
    NOT_A_NUMBER,
    NOT_AN_OBJECT,
    REQUIRED,
    Choice,
    Label,
    Model,
    Number,
    OneOf,
    Option,
    Prose,
    Quantity,
    Stock,
    Stored,
    pick,
)
from norms.schema.lengths import DEPTH_LIMIT
from norms.schema.named import REPEATED_ROW, Named, Tabled
from norms.schema.pictures import Pictured
from norms.schema.problems import InputError, Path, Problem, Refusal, excerpt
from norms.schema.suggested import Suggested
from norms.schema.tree import Field, Flag, Group, Leaf, ListOf, Shape, fields_of, quantities_in
from norms.schema.typed_text import (
    MAYBE_THOUSANDS,
    number_and_rest,
    shown_quantity,
    stored_number,
    stored_quantity,
    typed_quantity,
    with_unit,
)
from norms.schema.validation import MOST_PROBLEMS, doubts, validated

__all__ = [
    "DEPTH_LIMIT",
    "MAYBE_THOUSANDS",
    "MOST_PROBLEMS",
    "NOT_AN_OBJECT",
    "NOT_A_NUMBER",
    "REPEATED_ROW",
    "REQUIRED",
    "Choice",
    "Field",
    "Flag",
    "Group",
    "InputError",
    "Label",
    "Leaf",
    "ListOf",
    "Model",
    "Named",
    "Number",
    "OneOf",
    "Option",
    "Path",
    "Pictured",
    "Problem",
    "Prose",
    "Quantity",
    "Refusal",
    "Shape",
    "Stock",
    "Stored",
    "Suggested",
    "Tabled",
    "doubts",
    "excerpt",
    "fields_of",
    "number_and_rest",
    "pick",
    "quantities_in",
    "shown_quantity",
    "stored_number",
    "stored_quantity",
    "typed_quantity",
    "validated",
    "with_unit",
]
