"""The brace and the diaphragm under each edition."""

from typing import Any

from norms.codes.chile.nch1198.bracing import roles
from norms.codes.chile.nch1198.bracing.brace import Brace1989, Brace2024, check_brace
from norms.codes.chile.nch1198.bracing.diaphragm import (
    Diaphragm1989,
    Diaphragm2024,
    check_diaphragm,
)
from norms.codes.chile.nch1198.materials import RADIATA
from norms.codes.member_presets import mm
from norms.elements.diaphragms.inputs import (
    SAMPLE_ANCHOR,
    SAMPLE_ANCHOR_ACROSS,
)
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.elements.members.checks.brace import GROUP, TITLE
from norms.elements.members.checks.brace_inputs import Cross, Knee, Role
from norms.sheet.text import N_

_PINE = {"material": {"species": RADIATA, "grade": "G1"}}
_DIAPHRAGM = N_("Diaphragm")


def _brace(key: str, mark: str, role: type[Role], h: int, *loads: dict[str, str]) -> Preset:
    inputs = {"role": role.starter, "section": mm(41, h), "hole": "10 mm"}
    return Preset(key, role.title, mark, GROUP, _PINE | inputs | {"loads": list(loads)})


def _wind(force: str) -> dict[str, str]:
    return {"case": "W", "horizontal": force}


_PUSHED = {"case": "D", "axial": "12 kN"}, {"case": "Lr", "axial": "10 kN"}
_BENT = {"case": "D", "moment": "8 kN*m"}, {"case": "Lr", "moment": "6 kN*m"}
_GABLE = {"case": "W", "line": "0.4 kN/m"}
_BRACES = [
    _brace("knee_brace", "RA", Knee, 114, _wind("2.5 kN")),
    _brace("x_brace", "RX", Cross, 90, _wind("6 kN")),
    _brace("strut", "PT", roles.Strut, 65, *_PUSHED),
    _brace("beam_bracing", "AV", roles.BeamGirder, 114, *_BENT, _GABLE),
    _brace("chord_bracing", "AC", roles.ChordGirder, 114, *_PUSHED, _GABLE),
    _brace("truss_bracing", "AT", roles.BetweenTrusses, 65, _wind("2 kN")),
]
_FLOOR: dict[str, Any] = _PINE | {
    "sheathing": {"diagonal": "single", "board_width": "120 mm", "nails": 2, "nail_load": "0.3 kN"},
    "spans": ["7.2 m"],
    "depth": "4.8 m",
    "loads": [{"wall_height": "2.4 m"}, {"case": "E", "area": "0.3 kN/m2"}],
    "section": mm(41, 138),
    "anchor": SAMPLE_ANCHOR,
    "anchor_across": SAMPLE_ANCHOR_ACROSS,
    "anchor_spacing": "600 mm",
    "walls": [
        {"line": 2, "at": "0 m", "length": "1.5 m"},
        {"line": 2, "at": "3.3 m", "length": "1.5 m"},
    ],
}


def _kinds(brace: type[ElementInputs], diaphragm: type[ElementInputs]) -> tuple[Kind, Kind]:
    floor = Preset("diaphragm", _DIAPHRAGM, "DF", GROUP, _FLOOR)
    return (
        Kind("brace", TITLE, brace, check_brace, _BRACES),
        Kind("diaphragm", _DIAPHRAGM, diaphragm, check_diaphragm, [floor]),
    )


KINDS_1989 = _kinds(Brace1989, Diaphragm1989)
KINDS_2024 = _kinds(Brace2024, Diaphragm2024)
