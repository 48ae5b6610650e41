import pytest
from django.contrib.messages import get_messages


@pytest.fixture
def press(signed_in, house):
    """Posts below the project's address, and gives what is said, or the page if it follows."""

    def press(path, by=signed_in, follow=False, **data):
        response = by.post(f"/projects/{house.pk}/{path}/", data, follow=follow)
        assert response.status_code == (200 if follow else 302)
        by.cookies.pop("messages", None)
        return response.text if follow else " ".join(map(str, get_messages(response.wsgi_request)))

    return press


@pytest.fixture
def inputs(joist):
    def inputs():
        joist.refresh_from_db()
        return joist.inputs["spans"][0], joist.inputs["spacing"]

    return inputs
