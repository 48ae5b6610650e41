"""Two people, on an element and on the one that it loads."""

import pytest

from designs.projects.history.changes import changing


@pytest.fixture
def link(house):
    post = house.elements.get(name="C-1")

    def link(source):
        """As the teammate, whose undo is her own."""
        user = house.firm.memberships.get(user__name="Teammate").user
        with changing(house, user, [post]):
            post.inputs["loads"] = [{"from": source, "support": "1"}]
        return post

    return link


def sources(element):
    element.refresh_from_db()
    return element.sources


def test_a_rename_is_no_conflict_for_the_element_below(tab, mate, link, house):
    post = link("V-1")
    page = mate.tab(post)
    tab(house.elements.get(name="V-1")).send({"name": "Main beam"})
    assert page.send({"description": "Mine"}).status_code == 200
    assert page.send({"description": "Mine, and more"}).status_code == 200
    assert (sources(post), post.description) == (["Main beam"], "Mine, and more")


@pytest.mark.parametrize("way", ["undo", "restore"])
def test_an_earlier_name_takes_the_links_with_it(tab, mate, link, press, house, way):
    beam = house.elements.get(name="V-1")
    tab(beam).send({"name": "Main beam"})
    post = link("Main beam")
    if way == "undo":
        press("undo")
    else:
        press(f"history/{house.changes.first().pk}/restore", version=f"before {beam.pk}")
    assert sources(post) == ["V-1"]


def test_undo_does_not_remove_what_another_has_linked_to(mate, link, press, house):
    press("add", preset="joist")
    added = house.live_elements().order_by("pk").last()
    link(added.name)
    assert f"C-1 takes a load from {added.name}" in press("undo")
    assert added in house.live_elements()
