from django.conf import settings
from django.db import models

from designs.projects.models import Element, Project


class EarlierDraft(models.Model):
    """A half-typed form that is no longer the one on the screen.

    `typed` and `base` are typed trees: what its author changed is the difference between them.
    """

    class Fate(models.TextChoices):
        CONTINUED = "continued"  # by a colleague; it enters the history once the form is complete
        REPLACED = "replaced"  # by another version; its author is offered it back
        UNDONE = "undone"  # by its author; redo brings it back

    project = models.ForeignKey(Project, models.CASCADE, related_name="earlier_drafts")
    # With no element, it is of the project's own data.
    element = models.ForeignKey(Element, models.CASCADE, "+", null=True, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    fate = models.CharField(max_length=12, choices=Fate)
    form = models.CharField(max_length=90)  # the norm and the kind whose fields it has
    base = models.JSONField()
    typed = models.JSONField()

    def __str__(self) -> str:
        return f"{self.author} in {self.element or self.project}"
