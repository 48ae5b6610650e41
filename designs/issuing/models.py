from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse

from designs.projects.models import Project


class Frozen(models.Model):
    """Written once, in one statement, so it is whole or absent."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"{self} is issued, and never changes")
        super().save(*args, **kwargs)


class Revision(Frozen):
    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    code = models.CharField(max_length=20, unique=True)
    firm_name = models.CharField(max_length=160)  # as it was then
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    issued_by_name = models.CharField(max_length=160, default="")  # as it was then
    issued_by_registration = models.CharField(max_length=40, blank=True)
    issued_at = models.DateTimeField()
    purpose = models.CharField(max_length=160, blank=True)
    approval = models.CharField(max_length=200, blank=True)
    acknowledgement = models.TextField(blank=True)  # given only where an element fails
    depth = models.CharField(max_length=10)
    version = models.CharField(max_length=40)
    engine = models.CharField(max_length=40)
    inputs = models.JSONField()  # the project file
    results = models.JSONField()  # as `tijeral check --json` gives them
    pdf = models.BinaryField()  # as issued, with no signature
    plans = models.BinaryField(default=b"")  # likewise, of a drawn house

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_revision_of_a_number")
        ]

    def __str__(self) -> str:
        return f"Revision {self.number} ({self.code})"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.issued_by_name = self.issued_by_name or self.issued_by.name
        self.issued_by_registration = self.issued_by.registration
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.project_id, self.number])

    def successor(self) -> "Revision | None":
        """The revision in force, if this one is not."""
        later = Revision.objects.filter(project=self.project_id, number__gt=self.number)
        return later.only("project", "number", "issued_at").order_by("number").last()


class Copy(Frozen):
    """An issued PDF with more signatures. Each copy but the first appends to the one before."""

    revision_id: int
    number = models.PositiveIntegerField()
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    added_by_name = models.CharField(max_length=160, default="")  # as it was then
    added_by_registration = models.CharField(max_length=40, blank=True)
    added_at = models.DateTimeField(auto_now_add=True)
    signatures = models.PositiveIntegerField()  # in all
    pdf = models.BinaryField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"Signed copy {self.number} of revision {self.revision_id}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.added_by_name = self.added_by.name
        self.added_by_registration = self.added_by.registration
        super().save(*args, **kwargs)


class SignedCopy(Copy):
    """Of the memoria."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="copies")

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "number"], name="one_copy_of_a_number")
        ]


class SignedPlans(Copy):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="plan_copies")

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "number"], name="one_set_of_a_number")
        ]


class Recheck(models.Model):
    """What another engine gives for a revision's inputs. It is a cache."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="rechecks")
    engine = models.CharField(max_length=40)
    shifts = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "engine"], name="one_recheck_by_an_engine")
        ]

    def __str__(self) -> str:
        return f"Revision {self.revision_id} under engine {self.engine}"
