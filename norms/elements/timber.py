"""What the timbers of every norm have in common."""

from typing import ClassVar

from norms.schema.fields import Model


class TimberInService(Model):
    """A timber that also holds `conditions`: the fields that describe where its element stands."""

    conditions: ClassVar[tuple[str, ...]] = ()


def timbers_in(inputs: Model) -> list[Model]:
    """What an element and its pieces are made of, as its inputs state it."""
    pieces = vars(inputs).get("pieces")
    holders = [inputs, *(pieces if isinstance(pieces, list) else ())]
    return [material for each in holders if (material := vars(each).get("material"))]
