"""Fills a new installation with a firm of 20, and prints their sessions and pages as JSON."""

import json

from designs.cli.database import upgrade, with_database
from tests.builders import project

PEOPLE = 20


def seed():
    from django.test import Client

    from designs.accounts.models import Role, User
    from designs.projects.files import store_project

    upgrade()
    users = [User.objects.create(email=f"{n}@example.com", name=f"P{n}") for n in range(PEOPLE)]
    firm, sessions = users[0].found_firm("Firm"), []
    for user in users:
        firm.memberships.get_or_create(user=user, defaults={"role": Role.ENGINEER})
        client = Client()
        client.force_login(user)
        sessions.append(client.cookies["sessionid"].value)
    one = project(spans=["3 m"])
    beams = [one["elements"][0] | {"name": f"B{n}"} for n in range(PEOPLE + 1)]
    small, large = store_project(firm, one), store_project(firm, one | {"elements": beams})
    pages = {"small": small.get_absolute_url(), "large": large.get_absolute_url()}
    pages["beams"] = [beam.get_absolute_url() for beam in large.live_elements()]
    print(json.dumps(pages | {"sessions": sessions}))
    return 0


def main():
    raise SystemExit(with_database(seed))
