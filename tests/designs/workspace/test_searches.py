"""The searches that follow an edit are bounded, and their advice is true."""

import pytest

from designs.jobs.models import Job
from designs.jobs.running import run_job
from designs.projects.files import store_project
from designs.workspace import searching
from designs.workspace.resizing import propose
from norms.codes.registry import NORMS
from norms.examples.files import example_project, kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.studies.sizing.project import sized_source
from norms.studies.takeoff.counting import take_off
from tests.builders import project

PERU = NORMS["e010-2014"]
THIN = {"b": "2 cm", "h": "4 cm"}


def stored(owner, kind, **inputs):
    source = kind_example(PERU, PERU.kind(kind), "en")
    source["elements"][0]["inputs"] |= inputs
    return store_project(owner.memberships.get().firm, source).live_elements()[0]


def test_each_of_two_failing_groups_is_offered_its_sizes(signed_in, owner):
    truss = stored(owner, "truss", section=THIN, bottom_section=THIN)
    for group in ("section", "bottom_section"):
        page = signed_in.get(f"{truss.get_absolute_url()}sections/?of={group}").text
        assert ("Other bars fail too" in page, page.count("data-fill")) == (True, 5)
        assert "✓" not in page


@pytest.mark.parametrize(
    ("kind", "address"), [("beam", "sections/"), ("nailed_joint", "proposals/")]
)
def test_the_worker_finds_what_the_request_would(kind, address, signed_in, owner, monkeypatch):
    address = stored(owner, kind).get_absolute_url() + address
    at_once = signed_in.get(address).text
    assert ("data-fill" in at_once, Job.objects.count()) == (True, 0)
    monkeypatch.setattr(searching, "IN_THE_REQUEST", -1)
    assert [signed_in.get(address).text for _ in "12"] == [at_once] * 2
    assert Job.objects.count() == 1


def test_a_search_that_is_cut_short_does_not_say_that_nothing_passes(signed_in, owner, monkeypatch):
    monkeypatch.setattr(searching, "IN_THE_REQUEST", -1)
    monkeypatch.setattr(searching, "IN_THE_WORKER", -1)
    page = signed_in.get(f"{stored(owner, 'beam').get_absolute_url()}sections/").text
    assert ("was stopped" in page, "No commercial size" in page) == (True, False)


def test_a_search_of_an_element_that_has_changed_is_dropped(signed_in, owner, tab, monkeypatch):
    beam = stored(owner, "beam")
    monkeypatch.setattr(searching, "IN_THE_REQUEST", -1)
    with monkeypatch.context() as no_worker:
        no_worker.setattr(type(run_job), "enqueue", lambda *arguments: None)
        assert "/searches/" in signed_in.get(f"{beam.get_absolute_url()}sections/").text
    job = Job.objects.get()
    tab(beam).send({"inputs.spans.0": "2"})
    run_job.call(job.pk, job.attempt)
    job.refresh_from_db()
    assert (job.state, job.result) == ("cancelled", {})
    assert "has changed" in signed_in.get(f"/projects/{job.project_id}/searches/{job.pk}/").text


def test_the_saving_is_the_difference_of_two_take_offs():
    def volumes(source):
        read = read_project(source)
        options = read.heading.display.take_off
        lots = take_off(check_elements(read, False), read.norm, read.settings, options).lots
        return [sum(lot.net_volume for lot in lots), sum(lot.bought_volume for lot in lots)]

    house = example_project(PERU, "en")
    found = propose(house, None, lambda done, count: None)
    pairs = zip(
        volumes(house), volumes(sized_source(read_project(house), found.sized)), strict=True
    )
    assert [found.saved, found.saved_in_the_order] == pytest.approx([a - b for a, b in pairs])
    assert found.saved > 0


def test_sizing_names_a_deck_that_fails():
    found = propose(project("decking", span="3 m"), None, lambda done, count: None)
    assert [(each.name, each.outcome) for each in found.failing] == [("X-1", "unsized")]


@pytest.mark.parametrize("kind", ["spaced_column", "brace", "lateral_system"])
def test_a_change_of_norm_names_no_key_and_asks_for_no_field(kind, signed_in, owner):
    element = stored(owner, kind)
    page = signed_in.get(f"/projects/{element.project_id}/norm/?to=nch1198-2024")
    said = " ".join(page.context["refusals"])
    assert said
    assert not [words for words in ("_", "(earthquake)", "is needed", "keys") if words in said]
    assert "delete it, change the norm and add it again" in page.text
