"""The words of the plan's script, in the reader's language."""

from django.utils.translation import gettext as _


def editor_words() -> dict[str, str]:
    return {
        "storey": _("Storey"),
        "footings": _("Footings"),
        "walls": _("Walls"),
        "openings": _("Openings"),
        "posts": _("Posts"),
        "beams": _("Beams"),
        "braces": _("Braces"),
        "floors": _("Floors"),
        "holes": _("Holes in the floor"),
        "roofs": _("Roofs"),
        "axes": _("Axes"),
        "axis": _("Axis"),
        "types": _("Wall types"),
        "overrides": _("Inputs set by hand"),
        "gone": _("its piece is gone"),
        "at": _("Starts at"),
        "width": _("Width"),
        "sill": _("Sill"),
        "head": _("Head"),
        "add": _("Add"),
        "remove": _("Remove"),
        "properties": _("Properties"),
        "checking": _("Checking…"),
        "passes": _("Everything passes"),
        "fails": _("Failing"),
        "open": _("Open points"),
        "waits": _("Out of date"),
        "unsent": _(
            "The change was not saved: the server does not answer. It is sent again in a moment."
        ),
        "refused": _("The change was not saved. Sign in again, and reload the page."),
        "changed": _("Sections that changed: {count}."),
        "moved": _("Axis {name} moved. Sections that changed: {count}."),
        "see": _("See them"),
        "undo": _("Undo"),
        "noLength": _("That is not a length. Type one such as 3.6 or 360 cm."),
        "noWall": _("Click on a wall."),
        "noFloor": _("A hole needs a floor under it."),
        "untrace": _("Remove the traced picture? Undo does not bring it back."),
        "noModel": _("This browser cannot show the model in three dimensions."),
        "hint_select": _(
            "Click to select, and drag to move. Drag an axis by its bubble. The wheel zooms."
        ),
        "hint_axis": _(
            "Click above or below the house for an upright axis, or beside it for a level one."
        ),
        "hint_wall": _("Click each corner, or type a length and press Enter. Esc ends."),
        "hint_door": _("Click on a wall, where the door goes."),
        "hint_window": _("Click on a wall, where the window goes."),
        "hint_post": _("Click where the post stands."),
        "hint_beam": _("Click each end of the beam."),
        "hint_brace": _("Click the two posts that it joins."),
        "hint_floor": _(
            "Click inside the walls to cover them all, or click each corner and close the outline."
        ),
        "hint_hole": _("Click two opposite corners of the hole."),
        "hint_roof": _("Click two opposite corners of the walls that carry it."),
        "hint_scale": _(
            "Click two points of the picture, and type the length between them. The first goes "
            "to the origin."
        ),
    }
