"""The product's server with one more page, of one line, and the projects that it is handed."""

import json
import os
import sys

from django.http import HttpRequest, HttpResponse
from django.urls import path


def one_line(request: HttpRequest) -> HttpResponse:
    return HttpResponse(f"<p>{request.user}</p>")


def main() -> None:
    """Reads a list of project files. Prints the session, and each project's element pages."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    import django

    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from config import urls
    from designs.accounts.models import User
    from designs.cli import server
    from designs.projects.files import store_project

    call_command("migrate", verbosity=0)
    urls.urlpatterns.append(path("one-line/", one_line))
    user = User.objects.create(email="bench@example.com", name="Bench")
    firm = user.found_firm("Bench")
    projects = [store_project(firm, source) for source in json.load(sys.stdin)]
    pages = [{e.name: e.get_absolute_url() for e in p.live_elements()} for p in projects]
    client = Client()
    client.force_login(user)
    print(json.dumps([client.cookies["sessionid"].value, pages]), flush=True)
    sys.exit(server.serve("127.0.0.1", 0))


if __name__ == "__main__":
    main()
