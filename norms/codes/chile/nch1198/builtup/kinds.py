"""The built-up kinds of both editions, with their presets."""

from typing import Any

from pydantic import create_model

from norms.codes.chile.nch1198.builtup.battens import BattenedColumn
from norms.codes.chile.nch1198.builtup.beam import BuiltUpBeam, check_built_up_beam
from norms.codes.chile.nch1198.builtup.beam_inputs import BuiltIn2024, Spanning
from norms.codes.chile.nch1198.builtup.blocks import BlockedColumn
from norms.codes.chile.nch1198.builtup.boarded import BoardedWebBeam, check_boarded_web_beam
from norms.codes.chile.nch1198.builtup.column_inputs import (
    Battens,
    Blocks,
    BuiltUpColumn,
    Continuous,
    Laced,
)
from norms.codes.chile.nch1198.builtup.continuous import ContinuousColumn
from norms.codes.chile.nch1198.builtup.laced import LacedColumn
from norms.codes.chile.nch1198.builtup.lattice import LatticeBeam, check_lattice_beam
from norms.codes.chile.nch1198.materials import RADIATA, Material1989
from norms.codes.chile.nch1198.materials_2024 import Material2024
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.member_presets import mm
from norms.elements.builtup.column import KIND_TITLE, POSTS
from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Preset
from norms.sheet.items import Sheet
from norms.sheet.text import N_, Text

_FLOOR = N_("Upper floor")
_TIMBER = {"material": {"species": RADIATA, "grade": "G1"}}
_ON_A_FLOOR = _TIMBER | {
    "load_sharing": True,
    "bearing_length": "100 mm",
    "loads": [{"buildup": "floor"}, {"occupancy": "dwelling"}],
}


def check_built_up_column(sheet: Sheet, column: BuiltUpColumn, settings: ChileanSettings) -> None:
    match column.joined:
        case Blocks() as joined:
            BlockedColumn(sheet, column, settings, joined).write()
        case Battens() as joined:
            BattenedColumn(sheet, column, settings, joined).write()
        case Laced() as joined:
            LacedColumn(sheet, column, settings, joined).write()
        case Continuous() as joined:
            ContinuousColumn(sheet, column, settings, joined).write()


def _nail(length: int, diameter: float) -> dict[str, str]:
    return {"diameter": f"{diameter} mm", "length": f"{length} mm"}


def _beam(key: str, title: Text, mark: str, **inputs: Any) -> Preset:
    return Preset(key, title, mark, _FLOOR, _ON_A_FLOOR | inputs)


def _column(key: str, title: Text, mark: str, **inputs: Any) -> Preset:
    loads = [{"case": "D", "axial": "4 kN"}, {"case": "L", "axial": "6 kN"}]
    return Preset(key, title, mark, POSTS, _TIMBER | {"self_weight": True, "loads": loads} | inputs)


_BOARDED, _LATTICE = N_("Beam with a boarded web"), N_("Lattice beam")
_BEAMS = [
    _beam(
        "i_beam",
        N_("Nailed I-beam"),
        "VI",
        shape="i",
        flange=mm(41, 90),
        web=mm(41, 185),
        nail=_nail(90, 3.9),
        nail_spacing="40 mm",
        spans=["4 m"],
        spacing="400 mm",
    ),
    _beam(
        "box_beam",
        N_("Nailed box beam"),
        "VC",
        shape="box",
        flange=mm(41, 138),
        web=mm(41, 185),
        nail=_nail(90, 3.9),
        nail_spacing="50 mm",
        spans=["4.5 m"],
        spacing="600 mm",
    ),
]
_BOARDED_BEAM = _beam(
    "boarded_web_beam",
    _BOARDED,
    "VA",
    depth="700 mm",
    flange=mm(41, 185),
    board=mm(25, 138),
    nail=_nail(125, 5.1),
    nail_spacing="70 mm",
    stitch_spacing="400 mm",
    spans=["6 m"],
    spacing="1200 mm",
    load_sharing=False,
)
_LATTICE_BEAM = _beam(
    "lattice_beam",
    _LATTICE,
    "VE",
    depth="700 mm",
    chord=mm(41, 185),
    bar=mm(28, 138),
    node_spacing="1 m",
    nail=_nail(90, 3.9),
    nails=10,
    spans=["6 m"],
    spacing="400 mm",
)
_COLUMNS = [
    _column(
        "spaced_column",
        N_("Spaced column"),
        "CC",
        section=mm(41, 138),
        length="2.4 m",
        joined=Blocks.starter,
        nail=_nail(90, 3.9),
    ),
    _column(
        "battened_column",
        N_("Column with battens"),
        "CT",
        section=mm(45, 138),
        length="2.4 m",
        joined=Battens.starter,
        nail=_nail(65, 3.1),
    ),
    _column(
        "laced_column",
        N_("Lattice column"),
        "CR",
        section=mm(41, 138),
        length="3.4 m",
        joined=Laced.starter,
        nail=_nail(50, 2.8),
    ),
    _column(
        "nailed_column",
        N_("Nailed I-column"),
        "CI",
        section=mm(41, 114),
        length="2.4 m",
        joined=Continuous.starter,
        nail=_nail(90, 3.9),
    ),
]


def _kinds(edition: int, material: Any) -> list[Kind]:
    def model(base: type[ElementInputs]) -> type[ElementInputs]:
        is_recent_beam = edition == 2024 and issubclass(base, Spanning)
        bases = (BuiltIn2024, base) if is_recent_beam else base
        return create_model(f"{base.__name__}{edition}", __base__=bases, material=material)

    return [
        Kind("built_up_beam", N_("Built-up beam"), model(BuiltUpBeam), check_built_up_beam, _BEAMS),
        Kind(
            "boarded_web_beam",
            _BOARDED,
            model(BoardedWebBeam),
            check_boarded_web_beam,
            [_BOARDED_BEAM],
        ),
        Kind("lattice_beam", _LATTICE, model(LatticeBeam), check_lattice_beam, [_LATTICE_BEAM]),
        Kind("spaced_column", KIND_TITLE, model(BuiltUpColumn), check_built_up_column, _COLUMNS),
    ]


KINDS_1989, KINDS_2024 = _kinds(1989, Material1989), _kinds(2024, Material2024)
