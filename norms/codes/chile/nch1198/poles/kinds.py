"""The three kinds of pole, which are the same under both editions."""

from typing import Any

from norms.codes.chile.nch1198.materials import RADIATA
from norms.codes.chile.nch1198.poles.embedded import (
    SAMPLE_PULL_OUT,
    EmbeddedPost,
    check_embedded_post,
)
from norms.codes.chile.nch1198.poles.frame import PoleFrame, check_pole_frame
from norms.codes.chile.nch1198.poles.pole import Pole, check_pole
from norms.elements.kind import Kind, Preset
from norms.sheet.text import N_

_GROUP = N_("Poles")
_POLE, _POST, _FRAME = N_("Round pole"), N_("Embedded post"), N_("Pole frame")
_PINE: dict[str, Any] = {"material": {"species": RADIATA}, "taper": 6}
_GROUND: dict[str, Any] = {
    "soil": {"soil_class": "medium"},
    "pull_out": f"{SAMPLE_PULL_OUT / 1000:g} kN",
}


def _roof(**share: str) -> list[dict[str, Any]]:
    loads = {"buildup": "roof"}, {"roof_slope": "20 deg"}, {"wind": "roof", "pitch": "20 deg"}
    return [load | share for load in loads]


_COLUMN = _PINE | {
    "diameter": "140 mm",
    "length": "3 m",
    "loads": [
        *(
            load | {"tributary_area": "6 m2"}
            for load in ({"buildup": "floor"}, {"occupancy": "dwelling"})
        ),
        {"case": "W", "line": "0.4 kN/m"},
    ],
}
_BEAM = _PINE | {
    "diameter": "150 mm",
    "length": "3.6 m",
    "position": "lying",
    "loads": _roof(width="1.2 m"),
    "bearing_area": "50 cm2",
}
_SHELTER = (
    _PINE
    | _GROUND
    | {
        "diameter": "180 mm",
        "height": "2.5 m",
        "depth": "1.8 m",
        "collar": "500 mm",
        "footing": "500 mm",
        "loads": [*_roof(tributary_area="9 m2"), {"case": "W", "point": "0.6 kN"}],
    }
)
_SHED = (
    _PINE
    | _GROUND
    | {
        "diameter": "220 mm",
        "height": "2.8 m",
        "depth": "1.9 m",
        "collar": "600 mm",
        "footing": "600 mm",
        "span": "6 m",
        "beam_depth": "300 mm",
        "loads": [*_roof(tributary_area="6 m2"), {"bay": "2 m"}],
    }
)
_BRACED = _SHED | {
    "diameter": "200 mm",
    "depth": "1.6 m",
    "knee": "0.8 m",
    "inflection": "1.1 m",
}

KINDS = (
    Kind(
        "pole",
        _POLE,
        Pole,
        check_pole,
        [
            Preset("pole", N_("Pole as a column"), "PO", _GROUP, _COLUMN),
            Preset("pole_beam", N_("Pole as a beam"), "VR", _GROUP, _BEAM),
        ],
    ),
    Kind(
        "embedded_post",
        _POST,
        EmbeddedPost,
        check_embedded_post,
        [Preset("embedded_post", _POST, "PE", _GROUP, _SHELTER)],
    ),
    Kind(
        "pole_frame",
        _FRAME,
        PoleFrame,
        check_pole_frame,
        [
            Preset("pole_frame", _FRAME, "MP", _GROUP, _SHED),
            Preset("braced_pole_frame", N_("Pole frame with knee braces"), "MPR", _GROUP, _BRACED),
        ],
    ),
)
