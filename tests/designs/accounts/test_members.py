import re
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from designs.accounts.models import Firm
from designs.sharing.invitations import find, invite
from tests.pages import flat


def url(membership, action):
    return f"/firms/{membership.firm_id}/people/{membership.pk}/{action}/"


def test_removal_ends_access_at_once_and_keeps_the_history(
    signed_in, firm, house, joist, colleague, browser
):
    engineer = colleague("engineer")
    hers = browser(engineer.user)
    hers.post(f"{joist.get_absolute_url()}copy/")
    house.shares.create(user=engineer.user)
    _, token = invite(engineer.user, "her-other@example.com", firm, "guest", house)

    signed_in.post(url(engineer, "remove"))
    assert hers.get(joist.get_absolute_url()).status_code == 404
    assert hers.get("/").status_code == 200
    assert find(token) is None
    assert house.changes.get().user.name == "An engineer"


def test_a_firm_keeps_its_last_owner(signed_in, firm, colleague):
    own, engineer = firm.memberships.get(), colleague("engineer")
    for attempt in (url(own, "role"), url(own, "remove"), f"/firms/{firm.pk}/leave/"):
        assert "last owner" in signed_in.post(attempt, {"role": "viewer"}, follow=True).text
    assert firm.memberships.get(role="owner") == own

    signed_in.post(url(engineer, "role"), {"role": "owner"})
    signed_in.post(f"/firms/{firm.pk}/leave/")
    assert firm.memberships.get() == engineer


def test_a_lower_role_takes_back_her_invitations(signed_in, firm, colleague):
    second = colleague("owner")
    _, token = invite(second.user, "her-other@example.com", firm, "owner")
    assert signed_in.post(url(second, "role"), {"role": "guest"}).status_code == 400
    signed_in.post(url(second, "role"), {"role": "engineer"})
    assert find(token) is None


@pytest.mark.parametrize("page", ["", "data/", "settings/", "memoria/", "list"])
def test_a_viewer_is_offered_nothing_that_she_may_not_do(house, colleague, browser, page):
    hers = browser(colleague("viewer").user)
    text = hers.get("/" if page == "list" else house.get_absolute_url() + page, follow=True).text
    assert "Read only" in text
    assert "hx-post" not in text
    text = re.sub(r"(?s)<fieldset[^>]* disabled>.*</fieldset>", "", text)
    posted = re.findall(r'method="post" action="([^"]*)"|formaction="([^"]*)"', text)
    # These posts change no project.
    reading = {f"{house.get_absolute_url()}{action}/" for action in ("memoria/pdf", "units")}
    assert {"".join(found) for found in posted} - reading == {"/language/", "/sign-out/"}
    assert "<textarea" not in text


def test_a_new_project_copies_the_profile_and_the_title_block(signed_in, firm, owner):
    profile = {"name": "N", "profession": "Civil engineer", "registration": "CIP 000000"}
    signed_in.post("/profile/", profile | {"email": owner.email})
    block = {"letterhead": "Street 1\r\nLima", "checked_by": "C", "approved_by": "A"}
    signed_in.post(firm.get_absolute_url(), block | {"name": "F"})
    signed_in.post("/projects/new/", {"norm": "e010-2014", "name": "House"})
    assert firm.projects.get().details == {
        "firm": "F",
        "letterhead": "Street 1\nLima",
        "checked_by": "C",
        "approved_by": "A",
        "engineer": "N",
        "profession": "Civil engineer",
        "registration": "CIP 000000",
    }


def test_an_owner_founds_another_firm(signed_in, owner):
    page = signed_in.post("/firms/new/", {"firm-name": "Two\nlines"}, follow=True)
    assert "cannot be printed" in page.text
    signed_in.post("/firms/new/", {"firm-name": "Second"})
    assert "Projects · Second" in flat(signed_in.get("/").text)
    assert [each.role for each in owner.memberships.all()] == ["owner", "owner"]


def picture(size, kind, mode="RGB"):
    file = BytesIO()
    Image.new(mode, size).save(file, kind)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"<svg/>", "not a PNG or JPEG"),
        (lambda: picture((9, 9), "GIF"), "not a PNG or JPEG"),
        (lambda: picture((400, 400), "PNG")[:60], "not a PNG or JPEG"),
        (lambda: picture((400, 400), "JPEG")[:900], "not a PNG or JPEG"),
        (lambda: picture((9, 9), "PNG") + bytes(2**21), "larger than 2 MB"),
        (lambda: picture((5001, 5000), "PNG", "1"), "25 million pixels"),
        (lambda: b"", "empty"),
    ],
)
def test_a_logo_is_redrawn_and_a_false_one_changes_nothing(
    signed_in, firm, monkeypatch, content, cause
):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # as WeasyPrint leaves it

    def upload(name, data):
        file = SimpleUploadedFile("logo.png", data)
        return signed_in.post(firm.get_absolute_url(), {"name": name, "picture": file})

    assert upload("First", picture((9, 9), "PNG")).status_code == 302
    upload("Good", picture((1800, 300), "JPEG"))
    assert cause in upload("Bad", content()).text
    stored = Firm.objects.get()
    logo = Image.open(BytesIO(stored.logo))
    assert (stored.name, logo.format, logo.size) == ("Good", "PNG", (900, 150))
