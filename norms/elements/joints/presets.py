"""The headings that every norm gives its connections."""

from typing import Any

from norms.elements.kind import Preset
from norms.sheet.text import N_

GROUP = N_("Connections")
NAILED, BOLTED, BIRDSMOUTH = N_("Nailed joint"), N_("Bolted joint"), N_("Birdsmouth")
_HEADINGS = {
    "nailed_joint": (NAILED, "UC"),
    "nailed_gusset": (N_("Nailed plywood gusset"), "UG"),
    "bolted_joint": (BOLTED, "UE"),
    "plated_joint": (N_("Bolted joint with steel plates"), "UP"),
    "birdsmouth": (BIRDSMOUTH, "EM"),
}


def preset(key: str, **inputs: Any) -> Preset:
    return Preset(key, *_HEADINGS[key], GROUP, inputs)


def piece(material: object, thickness: int, width: int = 0, angle: int = 0) -> dict[str, Any]:
    """Makes a preset's piece, in mm and degrees.

    One that meets the force at an angle runs past the joint.
    """
    sizes = {"thickness": f"{thickness} mm"} | ({"width": f"{width} mm"} if width else {})
    crossing = {"angle": f"{angle} deg", "continuous": True} if angle else {}
    return {"material": material} | sizes | crossing
