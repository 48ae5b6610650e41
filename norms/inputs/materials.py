"""What the timbers of every norm have in common."""

from typing import ClassVar

from norms.inputs.fields import Model


class TimberInService(Model):
    """A timber that also holds `conditions`: the fields that describe where its element stands."""

    conditions: ClassVar[tuple[str, ...]] = ()
