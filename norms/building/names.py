"""What the things of a drawing are called."""

from norms.sheet.text import N_, Text, joined

SORTS = {
    "walls": N_("Wall"),
    "openings": N_("Opening"),
    "posts": N_("Post"),
    "beams": N_("Beam"),
    "braces": N_("Brace"),
    "floors": N_("Floor"),
    "holes": N_("Hole"),
    "roofs": N_("Roof"),
}
_OF_THE_HOUSE = {
    "": N_("The house"),
    "earthquake": N_("Earthquake"),
    "wind": N_("Wind"),
    "overrides": N_("Inputs set by hand"),
    "wall_types": N_("Wall type"),
    "axes": N_("Axis"),
}


def thing_name(origin: str) -> Text:
    """Words an origin such as `1/walls/M1`."""
    first, *rest = origin.split("/")
    if first in _OF_THE_HOUSE:
        return joined(" ", _OF_THE_HOUSE[first], *rest[-1:])
    things = (
        joined(" ", SORTS.get(sort, sort), name)
        for sort, name in zip(rest[::2], rest[1::2], strict=False)
    )
    return joined(" › ", N_("Storey {number}")(number=first), *things)
