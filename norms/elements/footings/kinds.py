"""The footing as a kind, under a norm's own rules and loads."""

from functools import partial
from typing import Annotated, Any

from pydantic import create_model

from norms.elements.footings.check import FootingRules, check_footing
from norms.elements.footings.design import propose_footings
from norms.elements.footings.inputs import FootingInputs, FootingSizes
from norms.elements.footings.loads import footing_loads
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.schema.fields import Model, Stored
from norms.schema.tree import choices_of
from norms.sheet.text import N_

# Only for the examples. A project's soil has no default.
EXAMPLE_SOIL = {"allowable": "100 kPa", "depth": "0.8 m", "friction": 0.4}
_GROUP = N_("Foundations")
_PAD: Stored = {
    "size": ["0.7 m", "0.7 m"],
    "thickness": "0.8 m",
    "concrete": "17 MPa",
    "unit_weight": "23 kN/m3",
    "loads": [{"case": "D", "axial": "12 kN"}, {"case": "L", "axial": "18 kN"}],
}
_STRIP: Stored = {
    "width": "0.4 m",
    "thickness": "0.8 m",
    "concrete": "17 MPa",
    "unit_weight": "23 kN/m3",
    "loads": [{"case": "D", "line": "6 kN/m"}, {"case": "L", "line": "5 kN/m"}],
    "length": "6 m",
}


def footing_kind(rules: FootingRules, column: type[Model]) -> Kind:
    """Makes a norm's footing, which takes the loads per area that its columns do."""
    load: Any = Annotated[Model, footing_loads(choices_of(column, "loads"))]
    loaded = create_model(
        "LoadedFooting",
        __base__=FootingSizes,
        loads=Annotated[list[load], LOAD_COUNT, LOADS],
    )
    model: type[ElementInputs] = create_model("Footing", __base__=(FootingInputs, loaded))
    check = partial(check_footing, rules=rules)
    presets = [
        Preset("pad", N_("Pad footing"), "Z", _GROUP, _PAD),
        Preset("strip", N_("Strip footing"), "CC", _GROUP, _STRIP),
    ]
    propose = partial(propose_footings, check)
    return Kind(
        "footing", N_("Footing"), model, check, presets, propose, example={"soil": EXAMPLE_SOIL}
    )
