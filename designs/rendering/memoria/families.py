"""Like elements, of which a short memoria works only the one that governs."""

from norms.interface.projects import Element
from norms.interface.sheets import Check, Sheet
from norms.interface.text import N_, Text

_JOISTS, _LINTELS = N_("Joists and floorboards"), N_("Lintels and plates")
_STUDS, _RAFTERS = N_("Studs, jambs and chords"), N_("Rafters and valleys")
_OF_ROLES = {
    "fault": N_("Faults of the drawing"),
    "purlin": N_("Purlins"),
    **dict.fromkeys(("valley", "rafter", "hip", "ridge"), _RAFTERS),
    "truss": N_("Trusses"),
    "joint": N_("Joints of trusses"),
    **dict.fromkeys(("decking", "joist", "trimmer"), _JOISTS),
    "beam": N_("Beams"),
    **dict.fromkeys(("plate", "lintel"), _LINTELS),
    **dict.fromkeys(("stud", "jamb", "chord"), _STUDS),
    "post": N_("Posts"),
    "lateral_system": N_("Lateral system"),
    "shear_wall": N_("Shear walls"),
    **dict.fromkeys(("brace", "bracing"), N_("Braces")),
    **dict.fromkeys(("diaphragm", "collector"), N_("Diaphragms and collectors")),
    "connector": N_("Connectors"),
    "footing": N_("Footings"),
    "balance": N_("Balance of loads"),
}
_ORDER = list(dict.fromkeys(_OF_ROLES.values()))


def family_of(element: Element) -> Text:
    """Gives the title of an element's family."""
    if element.derived:
        return _OF_ROLES[element.derived.role]
    kind, repeats = element.kind.key, bool(element.stored.get("spacing"))
    if kind == "beam":
        is_on_a_roof = any(getattr(element.inputs, key, 0) for key in ("slope", "tilt"))
        return _RAFTERS if is_on_a_roof else _JOISTS if repeats else _OF_ROLES["beam"]
    if kind == "column":
        return _STUDS if repeats else _OF_ROLES["post"]
    return _OF_ROLES.get({"truss_joints": "joint"}.get(kind, kind), element.kind.title)


def place_of(family: Text) -> int:
    """From the roof down, and then the families that a drawn house never has."""
    return _ORDER.index(family) if family in _ORDER else len(_ORDER)


def loaded_check(sheet: Sheet) -> Check:
    """Gives the check that governs, leaving out a proportion that passes, such as slenderness."""
    loaded = [each for each in sheet.checks if each.combination or not each.passed] or sheet.checks
    return max(loaded, key=lambda each: each.severity)
