"""A built-up beam in the workspace."""

import json
import re
from html import unescape

import pytest

from designs.projects.files import store_project
from norms import check_project
from tests.norms.codes.chile.nch1198.builtup.built import project


@pytest.fixture
def beam(owner):
    return store_project(owner.memberships.get().firm, project("built_up_beam")).elements.get()


def test_each_piece_is_offered_sections_that_pass(signed_in, beam):
    url = beam.get_absolute_url()
    assert re.findall(r"sections/\?of=(\w+)", signed_in.get(url).text) == ["flange", "web"]
    first = re.search(r'data-fill="([^"]*)"', signed_in.get(f"{url}sections/?of=web").text)
    fill = json.loads(unescape(first[1]))
    assert fill.keys() == {"inputs.web.b", "inputs.web.h"}
    web = {side: fill[f"inputs.web.{side}"] + " mm" for side in "bh"}
    assert check_project(project("built_up_beam", web=web))["status"] == "pass"


@pytest.mark.parametrize("query", ["", "?of=nail", "?of=loads", "?of=nothing"])
def test_only_its_pieces_are_offered_sections(signed_in, beam, query):
    assert signed_in.get(f"{beam.get_absolute_url()}sections/{query}").status_code == 404
