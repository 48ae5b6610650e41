"""Every address of the application."""

from django.urls import include, path

from designs import faults

_TOPICS = ("projects", "teamwork", "library", "annexes", "memoria", "jobs")
_APPS = ("accounts", "sharing", "issuing", "exchange", "drawing", "api")
urlpatterns = [
    path("health/", faults.health, name="health"),
    *(path("", include(f"designs.workspace.urls.{topic}")) for topic in _TOPICS),
    *(path("", include(f"designs.{app}.urls")) for app in _APPS),
]
