"""The base of every norm's settings: what the elements of one project share."""

from norms.schema.fields import Model
from norms.sheet.items import Sheet


class Settings(Model):
    """What the elements of a project share. Each norm adds its own fields."""

    @property
    def has_samples(self) -> bool:
        """Whether any of the site's values is still the unconfirmed one of a new project."""
        return False

    def sheet(self) -> Sheet:
        """The steps behind the values that elements take from here."""
        return Sheet()
