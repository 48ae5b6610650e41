from django.db import models
from django.utils.translation import gettext_lazy as _

from designs.accounts.models import Firm, User
from norms.interface.catalogue import NORMS, Norm


class Item(models.Model):
    """`content` is as in a project file. Nothing refers to an item: a project takes a copy."""

    class Kind(models.TextChoices):
        BUILDUP = "buildup", _("Build-ups")
        MATERIAL = "material", _("Materials")
        TEMPLATE = "template", _("Project templates")
        CONNECTOR = "connector", _("Connectors")

    firm = models.ForeignKey(Firm, models.CASCADE, related_name="library")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=160)
    norm_key = models.CharField(max_length=40)
    content = models.JSONField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.CharField(max_length=160, default="")  # as it was then
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["name", "norm_key"]
        constraints = [
            models.UniqueConstraint(
                fields=["firm", "kind", "norm_key", "name"], name="one_item_of_a_name"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def norm(self) -> Norm:
        return NORMS[self.norm_key]
