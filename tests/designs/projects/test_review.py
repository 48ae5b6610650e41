import pytest

from designs.projects.review import digest_of, mark_issued, sign_off, with_sign_off

SPAN = "inputs.spans.0"


@pytest.fixture
def step(signed_in, press, house):
    def step(name, by=signed_in, digest=None):
        house.refresh_from_db()
        said = press("review/step", by=by, step=name, digest=digest or digest_of(house))
        house.refresh_from_db()
        return said

    return step


@pytest.fixture
def approved(step, mate):
    step("submitted")
    step("approved", by=mate)


def names(project):
    project.refresh_from_db()
    details = with_sign_off(project)["details"]
    return [details.get(f"{role}_by") for role in ("prepared", "checked", "approved")]


def test_the_title_block_names_who_took_each_step(step, mate, owner, house):
    step("submitted")
    assert (house.review, names(house)) == ("in_review", ["Owner", None, None])
    step("checked", by=mate)
    step("approved")
    assert (house.review, names(house)) == ("approved", ["Owner", "Teammate", "Owner"])
    mark_issued(house, owner)
    assert (names(house), house.review) == (["Owner", "Teammate", "Owner"], "issued")


@pytest.mark.parametrize("change", ["type", "cover", "add", "delete", "move"])
def test_any_change_withdraws_an_approval_for_good(approved, tab, press, house, joist, change):
    {
        "type": lambda: tab(joist).send({SPAN: "3"}),
        "cover": lambda: tab(f"/projects/{house.pk}/data/").send({"details.place": "Elsewhere"}),
        "add": lambda: press("add", preset="joist"),
        "delete": lambda: press(f"elements/{joist.pk}/delete"),
        "move": lambda: press(f"elements/{joist.pk}/move", up=""),
    }[change]()
    assert (names(house), house.review) == ([None] * 3, "draft")
    assert house.events.last().action == "withdrawn"
    press("undo")
    assert (names(house), house.review) == ([None] * 3, "draft")


def test_an_approval_stands_while_nothing_changes(approved, tab, press, house, joist):
    assert tab(joist).send()["Tijeral-Review"] == "approved"
    press(f"elements/{joist.pk}/comments", text="For the record")
    press("delete")
    press("restore")
    assert names(house) == ["Owner", "Teammate", "Teammate"]


def test_inputs_changed_behind_the_history_are_not_approved(approved, house, joist):
    house.elements.filter(pk=joist.pk).update(inputs=joist.inputs | {"spans": ["9 m"]})
    assert sign_off(house).approved is None


def test_the_approved_version_is_not_swallowed_by_a_burst(step, tab, house, joist):
    page = tab(joist)
    page.send({SPAN: "3"})
    step("submitted")
    step("approved")
    page.send({SPAN: "3.1"})
    assert house.changes.count() == 2


def test_what_was_not_seen_is_not_approved_nor_checked(signed_in, step, mate, house, joist):
    step("submitted")
    step("checked", by=mate)
    seen = signed_in.get(f"/projects/{house.pk}/review/").context["digest"]
    assert seen == digest_of(house)
    mate.tab(joist).send({SPAN: "3"})
    assert "changed while this page was open" in step("approved", digest=seen)
    assert (house.review, names(house)) == ("in_review", ["Owner", None, None])


def test_a_draft_or_a_half_typed_form_is_not_approved(step, tab, house, joist):
    assert "Nothing was done" in step("approved")
    step("submitted")
    tab(joist).send({SPAN: "3,"})
    assert "These are incomplete: VG-1" in step("approved")
    assert house.review == "in_review"


def test_a_change_after_issuing_starts_a_draft(tab, owner, house, joist):
    mark_issued(house, owner)
    assert names(house) == [None] * 3
    assert tab(joist).send({SPAN: "3"})["Tijeral-Review"] == "draft"


def test_a_comment_bars_approval_until_it_is_resolved(step, press, mate, house, joist):
    page = press(f"elements/{joist.pk}/comments", by=mate, follow=True, text="<b>Why 40 cm?")
    assert "&lt;b&gt;Why 40 cm?" in page
    step("submitted")
    assert "Why 40 cm?" in mate.get(f"/projects/{house.pk}/review/").text
    assert "comments are not resolved" in step("approved")
    assert house.review == "in_review"
    resolve = f"comments/{joist.comments.get().pk}/resolve"
    assert "Resolved by Owner" in press(resolve, follow=True)
    assert "Resolved by" not in press(resolve, follow=True, reopen="")
    press(resolve)
    step("approved")
    assert house.review == "approved"


@pytest.mark.parametrize(
    ("text", "cause"), [(" ", "is needed"), ("x" * 2001, "at most"), ("a\x00", "cannot be printed")]
)
def test_a_bad_comment_is_refused(press, joist, text, cause):
    assert cause in press(f"elements/{joist.pk}/comments", text=text)
    assert not joist.comments.exists()
