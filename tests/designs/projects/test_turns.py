"""No request calculates while it holds the database, and none writes over what it has not read."""

import json

import pytest
from django.conf import settings
from django.db import connection

from designs.api import tokens
from designs.projects.editing import editors
from designs.projects.models import Element, Project
from norms.codes.registry import NORMS
from norms.elements import checking
from norms.project import evaluator
from norms.schema.fields import OneOf, Quantity
from norms.schema.tree import Group, ListOf, fields_of
from tools.form_fields import live_fields

SPAN = "inputs.spans.0"


def stored(target):
    target.refresh_from_db()
    return target


@pytest.fixture
def calculating(monkeypatch):
    """Runs a function at the start of each element's calculation."""

    def watch(first):
        real = evaluator.linked_sheet

        def watched(*arguments):
            first()
            return real(*arguments)

        for module in (checking, evaluator):
            monkeypatch.setattr(module, "linked_sheet", watched)

    return watch


def test_nothing_is_calculated_in_a_transaction(tab, signed_in, owner, house, joist, calculating):
    outside, depths = len(connection.atomic_blocks), []
    home, here = house.get_absolute_url(), joist.get_absolute_url()
    beam = house.elements.get(name="V-1")
    calculating(lambda: depths.append(len(connection.atomic_blocks)))
    form, loads = tab(joist), tab(f"{home}settings/")
    bearer = {"Authorization": f"Bearer {tokens.new_token(owner, 'script')}"}

    def api(method, address, body):
        answer = signed_in.generic(method, f"/api/v1{address}", json.dumps(body), headers=bearer)
        assert answer.status_code in (200, 201), answer.text

    def change_norm():
        page = signed_in.get(f"{home}norm/").text
        asked = page.partition('name="_asked" value="')[2].partition('"')[0]
        signed_in.post(f"{home}norm/", live_fields(page) | {"_asked": asked, "apply": ""})

    new = {"name": "N-1", "kind": "beam", "inputs": joist.inputs}
    for step in (
        lambda: form.send({SPAN: "3.1"}),
        lambda: loads.send({"settings.buildups.0.layers.2.thickness": "6"}),
        lambda: signed_in.post(f"{here}carry/", {"support": "1", "preset": "beam"}),
        lambda: tab(house.elements.latest("pk")).send({SPAN: "2.5"}),
        lambda: Element.objects.update(verdict={}) and signed_in.post(f"{here}delete/"),
        lambda: signed_in.get(f"{home}specifications/"),
        lambda: api("POST", f"{home}elements", new),
        lambda: api("PATCH", beam.get_absolute_url()[:-1], {"version": beam.version, "group": "A"}),
        change_norm,
    ):
        depths.clear()
        step()
        assert set(depths) == {outside}


def test_an_edit_is_stored_before_it_is_calculated(tab, joist, calculating):
    form, seen = tab(joist), []
    calculating(lambda: seen.append(stored(joist).inputs["spans"]))
    form.send({SPAN: "3.1"})
    assert seen == [["3.1 m"]]


def test_a_fault_in_a_calculation_leaves_the_project_open(tab, signed_in, joist, calculating):
    form = tab(joist)
    calculating(lambda: 1 / 0)
    assert "could not calculate" in form.send({SPAN: "3.1"}).text
    Element.objects.update(verdict={})
    assert "could not calculate" in tab(joist).page
    assert stored(joist).status == "invalid"


@pytest.fixture
def meanwhile(monkeypatch):
    """Runs a function once, after an edit has been read and before it is written."""

    def between(act):
        real = editors.Editor.held

        def held(editor):
            monkeypatch.setattr(editors.Editor, "held", real)
            act()
            return real(editor)

        monkeypatch.setattr(editors.Editor, "held", held)

    return between


def test_what_is_saved_meanwhile_is_not_overwritten(tab, mate, house, joist, meanwhile):
    form, other = tab(joist), mate.tab(joist)
    meanwhile(lambda: other.send({SPAN: "2.9"}))
    assert form.send({SPAN: "3.1"}).status_code == 409
    assert stored(joist).inputs["spans"] == ["2.9 m"]

    form, other = tab(joist), mate.tab(house.elements.get(name="V-1"))
    meanwhile(lambda: other.send({"name": "Z-1"}))
    assert "another element has this name" in form.send({"name": "Z-1"}).text

    meanwhile(lambda: Project.objects.update(archived=True))
    tab(f"/projects/{house.pk}/data/").send({"name": "Another"})
    assert (stored(house).name, house.archived) == ("Another", True)


def most_fields(shape):
    if isinstance(shape, Group):
        return sum(most_fields(field.shape) for field in fields_of(shape.model).values())
    if isinstance(shape, OneOf):
        return 2 + max(most_fields(Group(model)) for model in shape.variants.values())
    if isinstance(shape, ListOf):
        return 1 + shape.items.most * most_fields(shape.item)
    return 2 if isinstance(shape, Quantity) else 1


def test_the_largest_form_has_fewer_fields_than_the_server_takes():
    models = [m for n in NORMS.values() for m in (n.settings, *(kind.model for kind in n.kinds))]
    assert max(most_fields(Group(m)) for m in models) + 100 < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
