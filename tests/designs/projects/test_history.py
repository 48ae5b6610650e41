import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from designs.projects.files import project_source
from designs.projects.history.changes import changing
from designs.projects.models import Element, Project
from norms.codes.registry import NORMS
from norms.examples.files import example_project

SPAN, SPACING = "inputs.spans.0", "inputs.spacing"


def told(client, page):
    entries = client.get(f"{page.get_absolute_url()}history/").context["entries"]
    return [
        (entry.change.user.name, part.changed.name, row.label, row.before, row.after)
        for entry in entries
        for part in entry.parts
        for row in part.changed.differences
    ]


def source(project):
    project.refresh_from_db()
    return project_source(project)


def test_a_burst_is_one_entry_although_someone_types_elsewhere(signed_in, tab, mate, house, joist):
    mine, theirs = tab(joist), mate.tab(house.elements.get(name="V-1"))
    for text in ("4", "4,", "4,1", "4,15"):
        mine.send({SPAN: text})
        theirs.send({"description": text})
    mine.send({SPACING: "50"})
    assert house.changes.count() == 3
    assert told(signed_in, joist) == [
        ("Owner", "VG-1", "Spacing, or width carried", "40\xa0cm", "50\xa0cm"),
        ("Owner", "VG-1", "Span 1", "3.2\xa0m", "4.15\xa0m"),
    ]
    assert ("Teammate", "V-1", "Description") in [row[:3] for row in told(signed_in, house)]


def test_undo_and_redo_only_add_to_the_history(signed_in, tab, press, joist):
    tab(joist).send({SPAN: "4"})
    for step in ("undo", "redo", "undo"):
        press(step)
    tab(joist).send({SPAN: "2"})
    assert "nothing to redo" in press("redo")
    assert [row[4][:-2] for row in told(signed_in, joist)] == ["2", "3.2", "4", "3.2", "4"]


def test_undo_takes_back_only_ones_own_field(tab, mate, press, joist, inputs):
    tab(joist).send({SPAN: "4"})
    mate.tab(joist).send({SPACING: "50"})
    press("undo")
    assert inputs() == ("3.2 m", "50 cm")
    assert "nothing to undo" in press("undo")


def test_undo_passes_over_what_another_has_changed_since(tab, mate, press, joist, inputs):
    page = tab(joist)
    page.send({SPACING: "50"})
    page.send({SPAN: "4"})
    mate.tab(joist).send({SPAN: "5"})
    assert "Teammate has worked on VG-1 since" in press("undo")
    assert inputs() == ("5 m", "50 cm")
    press("undo")
    assert inputs() == ("5 m", "40 cm")


@pytest.mark.parametrize(("typed", "said"), [("2", "has worked on"), ("2,", "half typed")])
def test_undo_does_not_remove_an_element_that_another_works_on(mate, press, house, typed, said):
    press("add", preset="joist")
    added = house.live_elements().order_by("pk").last()
    mate.tab(added).send({SPAN: typed})
    assert said in press("undo", element=added.pk)
    assert mate.tab(added).fields[SPAN] == typed


def test_undo_does_not_remove_a_buildup_that_is_now_used(tab, mate, press, house, joist):
    tab(f"/projects/{house.pk}/settings/").send(action="add settings.buildups")
    key = source(house)["settings"]["buildups"][-1]["key"]
    mate.tab(joist).send({"inputs.loads.0.buildup": key})
    before = source(house)
    assert "VG-1 would not fit" in press("undo")
    assert source(house) == before


def test_any_version_of_an_element_is_restored(tab, mate, press, house, joist, inputs):
    tab(joist).send({SPAN: "4"})
    mate.tab(joist).send({SPACING: "50"})
    first = f"history/{house.changes.first().pk}/restore"
    press(first, version=f"before {joist.pk}")
    assert inputs() == ("3.2 m", "40 cm")
    press(first, version=f"after {joist.pk}")
    assert inputs() == ("4 m", "40 cm")
    press("undo")
    assert inputs() == ("3.2 m", "40 cm")


def test_the_whole_project_returns_to_any_point(tab, press, house, joist):
    beam, states = house.elements.get(name="V-1"), [source(house)]
    for step in (
        lambda: tab(joist).send({"name": "spare"}),
        lambda: tab(beam).send({"name": "VG-1"}),
        lambda: tab(joist).send({"name": "V-1"}),  # the two have traded names
        lambda: press("add", preset="joist"),
        lambda: press(f"elements/{beam.pk}/delete"),
        lambda: tab(f"/projects/{house.pk}/data/").send({"display.units": "kN"}),
    ):
        step()
        states.append(source(house))
    ids = list(house.changes.order_by("pk").values_list("pk", flat=True))
    for point in (3, 0, 6, 1, 5):
        side, change = ("after", ids[point - 1]) if point else ("before", ids[0])
        press(f"history/{change}/restore", version=side)
        assert source(house) == states[point]


def test_a_deleted_element_comes_back_beside_one_of_its_name(tab, press, house, joist, inputs):
    press(f"elements/{joist.pk}/delete")
    tab(house.elements.get(name="V-1")).send({"name": "VG-1"})
    press(f"elements/{joist.pk}/restore")
    assert (inputs(), joist.name, joist.deleted) == (("3.2 m", "40 cm"), "VG-1 (2)", False)


def test_the_history_reads_across_a_change_of_norm(signed_in, tab, press, owner, house, joist):
    tab(joist).send({SPAN: "4"})
    before, other = source(house), example_project(NORMS["ec5-2004"], "en")
    beam = next(e for e in other["elements"] if e["kind"] == joist.kind_key)
    elements = list(house.live_elements())
    with changing(house, owner, [house, *elements]):
        house.norm_key, house.settings = other["norm"], other["settings"]
        for element in elements:
            element.inputs, element.deleted = (
                (beam["inputs"], False) if element == joist else (element.inputs, True)
            )
    rows = told(signed_in, house)
    assert rows[0][2:4] == ("Norm", "E.010")
    assert rows[-1][2:] == ("Span 1", "3.2\xa0m", "4\xa0m")
    first = f"history/{house.changes.first().pk}/restore"
    assert "would not fit" in press(first, version=f"after {joist.pk}")
    press(first, version="after")
    assert source(house) == before


@pytest.mark.parametrize("version", ["", "sideways", "before 0", "after project", "delete"])
def test_a_version_that_does_not_exist_is_refused(signed_in, tab, house, joist, version):
    tab(joist).send({SPAN: "4"})
    url = f"/projects/{house.pk}/history/{house.changes.get().pk}/restore/"
    assert signed_in.post(url, {"version": version}).status_code == 400


def test_a_deleted_project_is_hidden_and_comes_back_whole(signed_in, tab, press, house, joist):
    tab(joist).send({SPAN: "4"})
    before = source(house)
    press("delete")
    assert not Project.objects.exists()
    assert signed_in.get(joist.get_absolute_url()).status_code == 404
    assert house.name in signed_in.get("/projects/deleted/").text
    press("restore")
    assert (source(house), len(told(signed_in, house))) == (before, 1)


@pytest.mark.parametrize("path", ["history/", "review/", "elements/{}/"])
def test_queries_do_not_grow_with_the_project(signed_in, tab, owner, house, joist, path):
    def queries():
        url = house.get_absolute_url() + path.format(joist.pk)
        signed_in.get(url)
        with CaptureQueriesContext(connection) as captured:
            assert signed_in.get(url).status_code == 200
        return len(captured)

    def grow(count):
        for _ in range(count):
            name = f"N-{Element.objects.count()}"
            added = house.elements.create(
                name=name, kind_key=joist.kind_key, inputs=joist.inputs, position=99
            )
            with changing(house, owner, [added]):
                added.description = name
            for element in (added, joist):
                element.comments.create(user=owner, text=name)
            house.events.create(user=owner, action="returned")

    grow(1)
    few = queries()
    grow(12)
    assert queries() == few


def test_a_change_of_kind_is_told_and_undone(signed_in, press, owner, house, joist):
    before, post = source(house), house.elements.get(name="C-1")
    with changing(house, owner, [joist]):
        joist.kind_key, joist.inputs = post.kind_key, post.inputs
    assert told(signed_in, joist)[0][2] == "Kind of element"
    press("undo")
    assert source(house) == before
