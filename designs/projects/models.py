from functools import cached_property
from typing import Any, ClassVar
from urllib.parse import quote

from django.conf import settings as django_settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from designs.accounts.models import Firm
from norms.interface.catalogue import NORMS, Kind, Norm
from norms.interface.forms import validated
from norms.interface.loads import Settings
from norms.interface.projects import FORMAT, ElementHeading, Presentation


class Editable(models.Model):
    """Something with a live form. Its own fields always hold the last good input."""

    # The fields that an edit may change and an undo restores.
    STATE: tuple[str, ...] = ()

    # The typed tree of the form, while it is not valid.
    draft = models.JSONField(null=True, blank=True)
    version = models.PositiveIntegerField(default=1)
    # The browser tab that wrote last, and its count of requests, to tell a late one.
    editor_tab = models.CharField(max_length=40, blank=True)
    editor_sequence = models.PositiveIntegerField(default=0)
    edited_by = models.ForeignKey(
        django_settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True, blank=True, db_index=False
    )

    class Meta:
        abstract = True

    def state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.STATE}


class Review(models.TextChoices):
    DRAFT = "draft", _("Draft")
    IN_REVIEW = "in_review", _("In review")
    APPROVED = "approved", _("Design approved")
    ISSUED = "issued", _("Memoria issued")


class _NotDeleted(models.Manager["Project"]):
    def get_queryset(self) -> models.QuerySet["Project"]:
        return super().get_queryset().filter(deleted=False)


class Project(Editable):
    STATE = (
        "name",
        "norm_key",
        "details",
        "display",
        "settings",
        "tools",
        "specifications",
        "accepted",
        "building",
        "annexes",
    )

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="projects")
    name = models.CharField(max_length=160)
    format = models.PositiveSmallIntegerField(default=FORMAT)  # of the JSON here and in elements
    norm_key = models.CharField(max_length=40)
    details = models.JSONField(default=dict)
    display = models.JSONField(default=dict)
    settings = models.JSONField(default=dict)
    tools = models.JSONField(default=list)
    specifications = models.JSONField(default=dict)
    accepted = models.JSONField(default=list)  # open points, as the project file lists them
    building = models.JSONField(null=True, blank=True)  # the drawn house, if it has one
    annexes = models.JSONField(default=list)  # their files are among those of its firm
    archived = models.BooleanField(default=False)
    deleted = models.BooleanField(default=False)
    review = models.CharField(max_length=12, choices=Review, default=Review.DRAFT)
    changed_at = models.DateTimeField(auto_now=True)

    # The units that this request's reader has switched to, if any. They are not the project's.
    reader_units = ""

    # The first manager is the default one, so that a dump holds the deleted projects too.
    everything: ClassVar[models.Manager["Project"]] = models.Manager()
    objects: ClassVar[_NotDeleted] = _NotDeleted()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def norm(self) -> Norm:
        return NORMS[self.norm_key]

    @property
    def presentation(self) -> Presentation:
        return validated(Presentation, self.display)

    def read_settings(self) -> Settings:
        return validated(self.norm.settings, self.settings)

    def live_elements(self) -> models.QuerySet["Element"]:
        return self.elements.filter(deleted=False).order_by("position", "pk")

    def open_comments(self) -> models.QuerySet["Comment"]:
        on_elements = models.Q(element__project=self, element__deleted=False)
        return Comment.objects.filter(on_elements | models.Q(project=self), resolved_by=None)

    @cached_property
    def commented(self) -> set[int]:
        """The ids of the elements that have an open comment, with 0 for the drawn house."""
        return {pk or 0 for pk in self.open_comments().values_list("element_id", flat=True)}


class Element(Editable):
    """A member or a connection. Results are derived; `verdict` only caches one for the schedule."""

    STATE = (*ElementHeading.model_fields, "kind_key", "inputs", "on_ground", "position", "deleted")

    project = models.ForeignKey(Project, models.CASCADE, related_name="elements")
    name = models.CharField(max_length=60)
    description = models.CharField(max_length=160, blank=True)
    group = models.CharField(max_length=60, blank=True)
    quantity = models.PositiveIntegerField(default=1)
    kind_key = models.CharField(max_length=40)
    inputs = models.JSONField()
    on_ground = models.JSONField(default=list)  # the keys of the supports that rest there
    position = models.IntegerField()
    deleted = models.BooleanField(default=False)
    verdict = models.JSONField(default=dict)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["project", "name"], condition=models.Q(deleted=False), name="one_of_a_name"
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("element", args=[self.project_id, self.pk])

    @property
    def kind(self) -> Kind:
        return self.project.norm.kind(self.kind_key)

    @property
    def sources(self) -> list[str]:
        """The names of the elements that its last good inputs link to."""
        return self.kind.model.sources_in(self.inputs)

    @property
    def typed_sources(self) -> list[str]:
        """The same, with those that only its half-typed form names."""
        typed = self.draft.get("inputs", {}) if self.draft else {}
        return [*self.sources, *self.kind.model.sources_in(typed)]

    @property
    def status(self) -> str:
        return "invalid" if self.draft is not None else str(self.verdict["status"])

    def thread(self) -> list["Comment"]:
        return list(self.comments.order_by("pk"))


class Attributed(models.Model):
    """Something that a person did. It keeps the name that she had then."""

    user = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=160, default="")

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.user_name = self.user_name or self.user.name
        super().save(*args, **kwargs)


class Change(Attributed):
    """One entry of the history, and one step of its author's undo.

    `before` and `after` map "project", or an element's id, to the patch that leads to its state on
    that side from the other. `past.py` gives the states.
    """

    class Cause(models.TextChoices):
        EDIT = "edit", ""
        UNDO = "undo", _("Undo")
        REDO = "redo", _("Redo")
        RESTORE = "restore", _("Restored from the history")

    project = models.ForeignKey(Project, models.CASCADE, related_name="changes")
    at = models.DateTimeField(auto_now=True)
    cause = models.CharField(max_length=12, choices=Cause, default=Cause.EDIT)
    norm_key = models.CharField(max_length=40, default="")  # the project's, after the change
    before = models.JSONField()
    after = models.JSONField()
    burst = models.CharField(max_length=200, blank=True)  # the tab and its visit to one field
    undone = models.BooleanField(default=False)  # or passed over: undo and redo are done with it

    class Meta:
        indexes = [models.Index(fields=["project", "user", "id"], name="changes_of_a_person")]

    def __str__(self) -> str:
        return f"{self.project} at {self.at}"


class Event(Attributed):
    """Something that a person did to a project as a whole. `digest` is of its inputs then."""

    class Action(models.TextChoices):
        SUBMITTED = "submitted", _("Sent for review")
        CHECKED = "checked", _("Marked as checked")
        APPROVED = "approved", _("Design approved")
        RETURNED = "returned", _("Returned to draft")
        WITHDRAWN = "withdrawn", _("A change withdrew the approval")
        ISSUED = "issued", _("Memoria issued")
        REOPENED = "reopened", _("Changed after it was issued")
        DELETED = "deleted", _("Project deleted")
        RESTORED = "restored", _("Project restored")

    project = models.ForeignKey(Project, models.CASCADE, related_name="events")
    at = models.DateTimeField(auto_now_add=True)
    action = models.CharField(max_length=12, choices=Action)
    digest = models.CharField(max_length=64, blank=True)
    # The entry that withdrew an approval, or that followed an issue.
    change = models.ForeignKey(Change, models.CASCADE, "endings", null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.project} {self.action}"


class Comment(Attributed):
    LONGEST = 2000

    element = models.ForeignKey(Element, models.CASCADE, "comments", null=True, blank=True)
    # Or else it is on a thing of the project's drawn house, such as `1/walls/M1`.
    project = models.ForeignKey(Project, models.CASCADE, "plan_comments", null=True, blank=True)
    origin = models.CharField(max_length=80, blank=True)
    at = models.DateTimeField(auto_now_add=True)
    text = models.TextField(max_length=LONGEST)
    resolved_by = models.ForeignKey(
        django_settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True, blank=True
    )
    resolved_by_name = models.CharField(max_length=160, blank=True)
    resolved_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.user} on {self.element or self.origin}"

    def get_absolute_url(self) -> str:
        if self.element:
            return f"{self.element.get_absolute_url()}?comments"
        return f"{reverse('plan', args=[self.project_id])}#{quote(self.origin)}"


class Underlay(models.Model):
    """The architect's drawing under a storey's plan, as a picture. Lengths are in mm.

    `x` and `y` place its lower left corner. It is only traced, so it changes no result.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="underlays")
    storey = models.CharField(max_length=2)
    png = models.BinaryField()
    x = models.FloatField(default=0)
    y = models.FloatField(default=0)
    width = models.FloatField()
    height = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "storey"], name="one_underlay_a_storey")
        ]

    def __str__(self) -> str:
        return f"{self.project} {self.storey}"


class AnnexFile(models.Model):
    """A picture or a PDF, as the memoria prints it. `sha256` is of the file as it was given.

    It outlives its annex, so that undo and the history can bring that back.
    """

    firm = models.ForeignKey(Firm, models.CASCADE, related_name="annex_files")
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["firm", "sha256"], name="one_file_of_a_digest")
        ]

    def __str__(self) -> str:
        return self.sha256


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
    author = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    fate = models.CharField(max_length=12, choices=Fate)
    form = models.CharField(max_length=90)  # the norm and the kind whose fields it has
    base = models.JSONField()
    typed = models.JSONField()

    def __str__(self) -> str:
        return f"{self.author} in {self.element or self.project}"
