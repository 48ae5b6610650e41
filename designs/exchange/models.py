from django.db import models
from django.urls import reverse

from designs.accounts.models import Firm, User
from designs.projects.models import Project


class PriceList(models.Model):
    """What a firm pays in one country. `prices` maps an item to its amount and its unit."""

    firm = models.ForeignKey(Firm, models.CASCADE, related_name="price_lists")
    region = models.CharField(max_length=8)
    currency = models.CharField(max_length=8, blank=True)
    prices = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "region"], name="one_price_list")]

    def __str__(self) -> str:
        return f"{self.firm} {self.region}"


class ColumnChoice(models.Model):
    """What a firm means by a heading of its sheets, as `schedule/meanings.py` writes it."""

    firm = models.ForeignKey(Firm, models.CASCADE, related_name="column_choices")
    heading = models.CharField(max_length=200)
    choice = models.CharField(max_length=60)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["firm", "heading"], name="one_column_choice")
        ]

    def __str__(self) -> str:
        return f"{self.heading}={self.choice}"


class Upload(models.Model):
    """A sheet that waits in its preview, with what the engineer has said of it so far.

    Pasted cells have no `file_name`. `choices` go by column, and outrank the firm's.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    file_name = models.CharField(max_length=255, blank=True)
    content = models.BinaryField()
    decimal_mark = models.CharField(max_length=1, blank=True)
    encoding = models.CharField(max_length=16, blank=True)
    tab = models.CharField(max_length=40, blank=True)
    choices = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return f"{reverse('import_sheet', args=[self.project_id])}?upload={self.pk}"
