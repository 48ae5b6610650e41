import json
from copy import deepcopy

import pytest
from jsonschema import Draft202012Validator

from norms import InputError, check_project
from norms.codes.registry import NORMS
from norms.codes.tools import TOOLS, tool_named
from norms.elements.kind import worded
from norms.examples.files import example_project, kind_example
from norms.project.json_schema import project_outline, project_schema
from norms.sheet.display import Display


@pytest.fixture(scope="module")
def schema():
    return Draft202012Validator(json.loads(json.dumps(project_schema())))


def test_it_is_a_schema():
    whole = project_schema()
    # Checking every definition takes seconds, and a frame has the oddest shapes.
    frame = whole["$defs"][
        next(name for name, part in whole["$defs"].items() if "nodes" in part["properties"])
    ]
    Draft202012Validator.check_schema(whole | {"$defs": {"frame": frame}})
    Draft202012Validator.check_schema(project_outline())


@pytest.mark.parametrize("norm", NORMS.values(), ids=list(NORMS))
def test_every_example_is_valid(schema, norm):
    examples = [kind_example(norm, kind, "es") for kind in (*norm.kinds, *norm.borrowable)]
    for example in (*examples, example_project(norm, "es")):
        assert [error.json_path for error in schema.iter_errors(example)] == [], example["name"]


def test_tools_and_specifications_are_in_it(schema):
    tools = [{"name": key, "tool": key, "inputs": tool_named(key).example} for key in TOOLS]
    source = {"format": 1, "name": "Tools", "norm": "e010-2014", "elements": []}
    source |= {"tools": worded(tools, Display()), "specifications": {"fire": {"text": "None."}}}
    assert schema.is_valid(source)
    assert not schema.is_valid(source | {"tools": [tools[0] | {"inputs": {"odd": 1}}]})
    assert not schema.is_valid(source | {"specifications": {"paint": {"text": "Red."}}})


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("beam", {"spans": [3.2]}),
        ("beam", {"spans": ["3.2"]}),
        ("beam", {"spans": ["3,2 m"]}),
        ("beam", {"span": "3 m"}),
        ("beam", {"material": {"class": "C24"}}),
        ("beam", {"material": {"group": "Z"}}),
        ("beam", {"self_weight": "yes"}),
        ("bolted_joint", {"rows": 1.5}),
        ("frame", {"nodes": {"A": ["0 m"], "B": ["1 m", "0 m"]}}),
        ("frame", {"supports": {"A": "glued"}}),
    ],
)
def test_it_refuses_what_the_reader_refuses(schema, kind, change):
    norm = NORMS["e010-2014"]
    source = deepcopy(kind_example(norm, norm.kind(kind), "es"))
    source["elements"] = source["elements"][:1]
    source["elements"][0]["inputs"] |= change
    assert not schema.is_valid(source)
    with pytest.raises(InputError):
        check_project(source)
