import pytest

from designs.library.materials import materials_of, values_of
from designs.projects.files import project_source, store_project
from designs.projects.models import Element
from norms.codes.registry import NORMS
from norms.examples.files import new_project

# 2 cm of group C timber, which weighs 900 kgf/m³ (E.020 Annex 1), and 30 kgf/m²: 48 kgf/m².
LAYERS = [{"material": "timber_c", "thickness": "2 cm"}, {"name": "Tile", "weight": "30 kgf/m2"}]


@pytest.fixture
def post(signed_in):
    def said(project, path, **data):
        return signed_in.post(f"/projects/{project.pk}/library/{path}/", data, follow=True).text

    return said


@pytest.fixture
def shelve(firm, owner):
    def item(kind, name, content, norm="e010-2014"):
        return firm.library.create(
            kind=kind, name=name, content=content, norm_key=norm, author=owner
        )

    return item


@pytest.mark.parametrize("norm", NORMS)
def test_a_buildup_weighs_the_same_under_every_norm(signed_in, firm, post, shelve, norm):
    item = shelve("buildup", "Tiled", {"name": "Tiled", "layers": LAYERS})
    project = store_project(firm, new_project(NORMS[norm], "P", "en"))
    post(project, f"{item.pk}/take")
    signed_in.post(f"/firms/{firm.pk}/library/{item.pk}/remove/")
    project.refresh_from_db()
    taken = project.read_settings().buildups[-1]
    assert (taken.name, taken.weight) == ("Tiled", pytest.approx(48 * 9.80665e-6))
    assert not firm.library.exists()


def test_a_buildup_of_the_same_name_keeps_its_users_and_is_undone(signed_in, house, post, shelve):
    before = house.settings["buildups"]
    name = before[0]["name"]
    post(house, f"{shelve('buildup', name, {'name': name, 'layers': LAYERS}).pk}/take")
    house.refresh_from_db()
    assert house.settings["buildups"] == [before[0] | {"layers": LAYERS}, *before[1:]]
    signed_in.post(f"/projects/{house.pk}/undo/")
    house.refresh_from_db()
    assert house.settings["buildups"] == before


def test_an_item_is_replaced_only_when_asked(firm, house, post, shelve):
    own = house.settings["buildups"][0]
    shelve("buildup", own["name"], {"name": own["name"], "layers": LAYERS})
    assert "already has" in post(house, "keep", kind="buildup", name=own["name"])
    assert firm.library.get().content["layers"] == LAYERS
    post(house, "keep", kind="buildup", name=own["name"], replace="on")
    assert firm.library.get().content["layers"] == own["layers"]


def test_a_timber_goes_to_the_ticked_elements(signed_in, firm, house, joist, post):
    joist.inputs["material"] = {"group": "A"}
    joist.save()
    (digest,) = materials_of(house.norm, joist)
    post(house, "keep", kind="material", name="Hard", material=digest)
    assert "Group: Group A" in signed_in.get(f"/firms/{firm.pk}/library/").text

    take, other = f"{firm.library.get().pk}/take", house.elements.exclude(pk=joist.pk).first()
    assert "Tick the elements that" in post(house, take)
    post(house, take, elements=[other.pk])
    hard = [each for each in house.elements.all() if each.inputs.get("material") == {"group": "A"}]
    assert set(hard) == {joist, other}


@pytest.mark.parametrize("norm", NORMS.values(), ids=NORMS)
def test_the_timbers_of_every_preset_are_found_and_worded(norm):
    for key, (kind, preset) in norm.presets.items():
        found = materials_of(norm, Element(kind_key=kind.key, inputs=preset.inputs))
        assert bool(found) == (not kind.lender) or "material" not in preset.inputs, key
        assert all(values_of(norm, material) for material in found.values()), key


def test_what_cannot_be_taken_changes_nothing(house, joist, post, shelve):
    foreign = shelve("material", "C24", {"class": "C24"}, "ec5-2004")
    assert "cannot take" in post(house, f"{foreign.pk}/take", elements=[joist.pk])
    house.elements.update(draft={})
    hard = shelve("material", "Hard", {"group": "A"})
    assert "half-typed" in post(house, f"{hard.pk}/take", elements=[joist.pk])
    assert "half-typed" in post(house, "keep", kind="template", name="T")
    assert not house.changes.exists()


def test_a_template_starts_a_project_without_the_last_client(signed_in, firm, house, post):
    house.details |= {"owner": "The last client", "engineer": "Someone else"}
    house.save()
    post(house, "keep", kind="template", name="Two storeys")
    assert "Two storeys" in signed_in.get("/").text
    chosen = {"template": firm.library.get().pk, "name": "Next"}
    signed_in.post(f"/firms/{firm.pk}/library/start/", chosen)
    started = firm.projects.get(name="Next")
    assert project_source(started)["elements"] == project_source(house)["elements"]
    assert (started.details.get("owner"), started.details["engineer"]) == (None, "Owner")
