from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from designs.projects.models import Project


class Job(models.Model):
    """What was asked and how far it has come. The queue holds only this row's id."""

    class Kind(models.TextChoices):
        MEMORIA = "memoria", _("Making the document")
        ISSUE = "issue", _("Issuing the revision")
        SIZING = "sizing", _("Finding the sections")
        SEARCH = "search", _("Searching…")

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting for its turn")
        RUNNING = "running", _("At work")
        DONE = "done", _("Finished")
        FAILED = "failed", _("It could not be finished")
        CANCELLED = "cancelled", _("Cancelled")

    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=12, choices=Kind)
    key = models.CharField(max_length=64)  # a digest of all that the result depends on
    language = models.CharField(max_length=10)
    state = models.CharField(max_length=12, choices=State, default=State.WAITING, db_index=True)
    attempt = models.PositiveSmallIntegerField(default=1)
    percent = models.PositiveSmallIntegerField(default=0)
    # When it was queued, or when its worker last gave a sign of life.
    heard_at = models.DateTimeField(default=timezone.now, db_index=True)
    message = models.TextField(blank=True)  # why it failed, or what it did
    url = models.TextField(blank=True)  # of the page that shows the result, unless that is a file
    arguments = models.JSONField()
    result = models.JSONField(default=dict)
    content = models.BinaryField(default=b"")

    # A look at the progress should not read these.
    BULKY = ("arguments", "result", "content")
    UNFINISHED = (State.WAITING, State.RUNNING)

    def __str__(self) -> str:
        return f"Job {self.pk} ({self.kind} of project {self.project_id})"

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.project_id, self.pk])

    @property
    def is_finished(self) -> bool:
        return self.state not in self.UNFINISHED

    @property
    def origin(self) -> str:
        """The page that asks for such a job."""
        pages = {"memoria": "memoria", "issue": "issue", "sizing": "size_project"}
        return reverse(pages.get(self.kind, "project"), args=[self.project_id])
