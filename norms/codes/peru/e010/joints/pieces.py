"""What E.010's nailed and bolted joints share: their pieces, their group and their sheet."""

from collections.abc import Sequence
from typing import Annotated, Any

from norms.codes.peru.e010.joints import READINGS
from norms.codes.peru.e010.materials import Glulam, Material, OwnMaterial, Species, StructuralGroup
from norms.codes.peru.e010.member import open_sheet
from norms.codes.peru.e010.stresses import Timber
from norms.elements.joints import pieces
from norms.elements.joints.group import GroupChecks
from norms.elements.joints.inputs import GroupInputs
from norms.elements.joints.links import group_loads
from norms.elements.joints.loads import Acting, JointLoad
from norms.elements.joints.pieces import MATERIAL, SHANK, Steel
from norms.elements.joints.states import States, joint_states
from norms.elements.joints.timber import (
    check_net_section,
    timber_of,
    warn_of_splitting,
    warn_of_tearing,
)
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.loads.weather import WeatherSettings
from norms.mechanics.sections import Section
from norms.schema.fields import OneOf
from norms.sheet.items import Sheet
from norms.sheet.recording import OutsideNorm, record
from norms.sheet.text import N_
from norms.sheet.units import Amount

# A trade size in inches is a little off the table's millimetres.
_SAME_DIAMETER = 0.06
Loads = Annotated[list[Annotated[JointLoad, group_loads()]], LOAD_COUNT, LOADS]


class Piece(pieces.Piece):
    material: Annotated[Any, OneOf(Species, StructuralGroup, OwnMaterial, Glulam, Steel), MATERIAL]


def open_joint(
    sheet: Sheet, settings: WeatherSettings, materials: Sequence[Material], loads: Sequence[Acting]
) -> States:
    for other in materials[:0:-1]:
        Timber(other, False).introduce(sheet)
    _, loading = open_sheet(sheet, settings, materials[0], Section(1, 1), False)
    sheet.other_materials = [other.card() for other in materials[1:]]
    return joint_states(sheet, loads, loading.combinations)


def open_group(sheet: Sheet, settings: WeatherSettings, joint: GroupInputs) -> States:
    timbers = dict.fromkeys(piece.material for piece in joint.pieces if piece.is_timber)
    return open_joint(sheet, settings, list(timbers), joint.loads)


def weakest_group(among: Sequence[pieces.Piece]) -> str:
    groups = {piece.material.group_letter for piece in among if piece.is_timber}
    if None in groups:
        raise OutsideNorm(N_("E.010 gives the loads of fasteners only for groups A, B and C."))
    if len(groups) > 1:
        record(READINGS["mixed_groups"])
    return str(max(groups))


def tabulated_diameter(diameter: float, listed: Sequence[float]) -> float:
    """Gives the one whose loads it takes, from those that a table lists in order."""
    if not listed[0] - 1e-6 <= diameter <= listed[-1] + _SAME_DIAMETER:
        outside = N_("The table of E.010 covers diameters from {least} to {most}.")
        raise OutsideNorm(outside(least=Amount(listed[0], SHANK), most=Amount(listed[-1], SHANK)))
    found = max(each for each in listed if each <= diameter + _SAME_DIAMETER)
    if diameter > found + _SAME_DIAMETER:
        record(READINGS["between_diameters"])
    return found


def check_timber(sheet: Sheet, checks: GroupChecks, states: States) -> None:
    """Checks the net section. Bolts are also tried for what E.010 leaves to its spacings."""
    timber = timber_of(checks, checks.fastener.diameter)

    def strength(index: int, key: str, duration: str) -> tuple[str, float]:
        material, depth = checks.pieces[index].material, checks.arrangement.margins[index].width
        return allowable(Timber(material, False), key, depth)

    check_net_section(sheet, timber, states, strength, "E.010 6.3, 6.4")
    if checks.fastener.shape == "bolt":
        warn_of_tearing(timber, states, strength)
    warn_of_splitting(timber, states, strength)


def allowable(timber: Timber, key: str, depth: float) -> tuple[str, float]:
    """Gives a stress under its symbol. `depth` is that of the section in bending."""
    symbol, value = {
        "shear": ("f_v", timber.shear),
        "along": ("f_c", timber.compression),
        "across": ("f_c_perp", timber.bearing),
        "tension": ("f_t", timber.tension),
        "bending": ("f_m", lambda: timber.bending(depth)),
    }[key]
    return symbol, value()
