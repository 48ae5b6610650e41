"""A half-typed form loses nothing, and each person is credited with her own part of it."""

import pytest

from designs.projects.history.entries import entries_of
from designs.projects.models import Project
from norms.sheet.display import Display

SPAN, DEPTH, WIDTH = "inputs.spans.0", "inputs.section.h", "inputs.section.b"


def stored(target):
    target.refresh_from_db()
    return target


def history(project):
    """Who changed which fields to what, oldest first."""
    entries = entries_of(stored(project), list(project.changes.order_by("pk")), Display("en"))
    return [
        (
            entry.change.user.name,
            sorted(
                row.after.replace("\xa0", " ") for p in entry.parts for row in p.changed.differences
            ),
        )
        for entry in entries
    ]


def press(client, element, button, **more):
    address = f"/projects/{element.project_id}/{button}/"
    return client.post(address, {"element": element.pk} | more)


def test_a_draft_that_a_colleague_completes_is_credited_to_each(tab, mate, joist, house):
    tab(joist).send({DEPTH: "14", SPAN: ""})
    page = mate.tab(joist)
    assert "Owner left these changes unfinished" in page.page
    assert "14\xa0cm" in page.page
    page.send({SPAN: "3,"})
    answer = page.send({SPAN: "3,1"}).text
    assert "What Owner had left unfinished is in the history" in answer
    assert history(house) == [("Owner", ["14 cm"]), ("Teammate", ["3.1 m"])]
    assert not house.earlier_drafts.exists()
    assert page.send({SPAN: "3"}).status_code == 200


def test_changes_that_only_fit_together_are_credited_to_each(tab, mate, joist, house):
    tab(joist).send({"inputs.loads.1.end": "4"})
    mate.tab(joist).send({SPAN: "4.5"})
    assert history(house) == [("Owner", ["4 m"]), ("Teammate", ["4.5 m"])]


def test_a_draft_that_goes_back_to_its_first_author(tab, mate, joist, house):
    tab(joist).send({DEPTH: "14", SPAN: ""})
    mate.tab(joist).send({WIDTH: "9"})
    tab(joist).send({SPAN: "3"})
    assert history(house) == [("Owner", ["14 cm"]), ("Teammate", ["9 cm"]), ("Owner", ["3 m"])]


def test_the_project_s_own_data_is_credited_too(tab, mate, house):
    address = f"/projects/{house.pk}/data/"
    tab(address).send({"details.owner": "A client", "name": ""})
    mate.tab(address).send({"name": "Another house"})
    assert history(house) == [("Owner", ["A client"]), ("Teammate", ["Another house"])]


def test_keep_mine_leaves_a_colleague_her_draft(tab, signed_in, mate, joist, house):
    late = mate.tab(joist)
    tab(joist).send({DEPTH: "14", SPAN: ""})
    assert late.send({WIDTH: "9"}).status_code == 409
    late.send(action="mine", _seen=stored(joist).version)
    assert stored(joist).inputs["section"] == {"b": "9 cm", "h": "19 cm"}
    assert history(house)[0] == ("Owner", ["14 cm"])
    assert "Another version was saved" not in mate.tab(joist).page
    assert "Another version was saved" in tab(joist).page

    draft = house.earlier_drafts.get().pk
    press(mate, joist, "recover", draft=draft, discard="")  # it is not hers to give up
    press(signed_in, joist, "recover", draft=draft, recover="")
    page = tab(joist)
    assert [page.fields[name] for name in (WIDTH, DEPTH, SPAN)] == ["9", "14", ""]
    assert "Another version was saved" not in page.page


def test_undo_takes_back_only_the_bad_field_and_redo_returns_it(tab, signed_in, joist):
    page = tab(joist)
    page.send({SPAN: "3 x"})
    page.send({DEPTH: "24"})
    page.send(action="add inputs.spans")
    page.send({"inputs.spans.1": "2"})
    page.send(action="remove inputs.loads.0")
    press(signed_in, joist, "undo")
    assert stored(joist).draft is None
    assert (joist.inputs["spans"], joist.inputs["section"]["h"]) == (["3.2 m", "2 m"], "24 cm")
    assert len(joist.inputs["loads"]) == 1
    press(signed_in, joist, "undo")
    assert stored(joist).inputs["section"]["h"] == "19 cm"
    press(signed_in, joist, "redo")
    press(signed_in, joist, "redo")
    assert [tab(joist).fields[name] for name in (SPAN, DEPTH)] == ["3 x", "24"]


def test_undo_on_a_shared_draft_leaves_the_colleague_s_part(tab, mate, joist):
    tab(joist).send({DEPTH: "14", SPAN: ""})
    mate.tab(joist).send({WIDTH: "9"})
    press(mate, joist, "undo")
    assert [tab(joist).fields[name] for name in (WIDTH, DEPTH, SPAN)] == ["4", "14", ""]
    assert stored(joist).edited_by.name == "Owner"


@pytest.mark.parametrize(
    "keys", [["3.", "3", ""], ["4", "45", "450", "450 c", "450 cn"], ["", "4", "45", "450 cn"]]
)
def test_the_last_good_value_is_from_before_the_visit(tab, joist, house, keys):
    page = tab(joist)
    page.send({SPAN: "3.5"}, _burst="first visit")
    for text in keys:
        page.send({SPAN: text}, _burst="second visit")
    assert stored(joist).inputs["spans"] == ["3.5 m"]
    assert tab(joist).fields[SPAN] == keys[-1]
    assert history(house) == [("Owner", ["3.5 m"])]


def test_a_copy_holds_what_the_form_shows(tab, signed_in, joist, house):
    tab(joist).send({DEPTH: "24", SPAN: ""})
    copy = tab(signed_in.post(f"{joist.get_absolute_url()}copy/").url)
    assert [copy.fields[name] for name in (DEPTH, SPAN)] == ["24", ""]
    assert copy.fields["name"] != "VG-1"
    signed_in.post(f"/projects/{house.pk}/duplicate/")
    assert tab(Project.objects.latest("pk").elements.get(name="VG-1")).fields[DEPTH] == "24"

    tab(joist).send({SPAN: "3", "name": "V-1"})  # only the name is wrong
    signed_in.post(f"{joist.get_absolute_url()}copy/")
    newest = house.elements.latest("pk")
    assert (newest.draft, newest.inputs["spans"]) == (None, ["3 m"])


def test_a_draft_of_an_earlier_release_opens_without_the_newer_fields(tab, joist):
    tab(joist).send({DEPTH: "24", SPAN: ""})
    for name in ("slope", "overhangs"):
        del stored(joist).draft["inputs"][name]
        joist.save()
    tab(joist).send({SPAN: "3"})
    assert stored(joist).inputs["section"]["h"] == "24 cm"
