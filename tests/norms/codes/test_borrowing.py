"""A kind of one norm in another norm's project."""

import pytest

from designs.cli.main import main
from norms import check_project
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.schema.problems import InputError
from tests.builders import project

PERU, CHILE = NORMS["e010-2014"], NORMS["nch1198-2024"]
BORROWED = [(norm, kind) for norm in NORMS.values() for kind in norm.borrowable]


@pytest.mark.parametrize(("norm", "kind"), BORROWED, ids=lambda each: each.key)
def test_its_presets_pass_and_say_whose_rules_they_follow(norm, kind):
    for found in check_project(kind_example(norm, kind, "en"))["elements"].values():
        assert found["status"] == "pass"
        assert any(f"the rules of {kind.lender.name}" in n["text"] for n in found["notes"])


def test_it_gives_the_lenders_result():
    at_home = kind_example(CHILE, CHILE.kind("ring_joint"), "en") | {"settings": {}}
    abroad = kind_example(PERU, PERU.kind("ring_joint@nch1198-2024"), "en")
    one, other = (next(iter(check_project(s)["elements"].values())) for s in (at_home, abroad))
    assert one["checks"] == other["checks"]


def test_without_the_choice_it_is_refused_by_name(capsys):
    assert main(["example", "ring_joint", "--norm", "e010-2014", "--lang", "en"]) == 2
    assert "write “ring_joint@nch1198-2024”" in capsys.readouterr().err


@pytest.mark.parametrize(
    "key", ["beam@nch1198-2024", "ring_joint@ec5-2004", "ring_joint@", "@", "a@b@c", "ring_joint@x"]
)
def test_a_norms_own_kind_or_an_unknown_lender_is_refused(key):
    source = project()
    source["elements"][0]["kind"] = key
    with pytest.raises(InputError, match="kind: there is no"):
        check_project(source)
