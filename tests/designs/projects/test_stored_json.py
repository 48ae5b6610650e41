"""The order of a frame's nodes and supports numbers them, so each database must keep it."""

import json

from designs.projects.files import project_source, store_project
from designs.projects.models import Element, Project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example

# Neither alphabetical nor by length, which is how PostgreSQL's jsonb sorts.
UNSORTED = {"long": 1.0, "b": {"z": 1e20, "a": "ñ"}, "a": [{"y": None, "x": 2}]}


def test_a_stored_frame_is_exported_as_it_came(owner):
    norm = NORMS["e010-2014"]
    source = kind_example(norm, norm.kind("frame"), "es")
    supports = source["elements"][0]["inputs"]["supports"]
    source["elements"][0]["inputs"]["supports"] = dict(sorted(supports.items(), reverse=True))
    store_project(owner.memberships.get().firm, source)
    exported = project_source(Project.objects.get())
    assert json.dumps(exported["elements"][0]["inputs"]) == json.dumps(
        source["elements"][0]["inputs"]
    )


def test_each_way_of_writing_keeps_the_order(joist):
    row = Element.objects.filter(pk=joist.pk)
    joist.inputs = joist.verdict = UNSORTED
    joist.save(update_fields=["inputs"])
    Element.objects.bulk_update([joist], ["verdict"])
    row.update(draft=UNSORTED)
    assert json.dumps(row.values_list("inputs", "verdict", "draft").get()) == json.dumps(
        [UNSORTED] * 3
    )
    assert row.filter(draft__has_key="long").exists()
    assert not row.filter(draft__has_key="z").exists()
