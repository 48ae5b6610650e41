"""The wind of the site on the roof or the wall that a column carries."""

from dataclasses import replace
from math import cos, sin
from typing import Annotated

from norms.elements.members.forces.axial import AxialAction
from norms.elements.members.inputs.axial import AxialContext, AxialLoad, Tributary, pressure_on_wall
from norms.loads.site_loads import SURFACE, Pitch, WindOnSurface, surface_choice
from norms.schema.fields import Label
from norms.schema.lengths import Spacing
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import Angle, Force

ROOF_WIND = "roof wind"  # the side forces that are tried together in both senses


@formula("H", N_("Side force of the wind, which is normal to the roof"))
def roof_thrust(N: Force, theta: Angle) -> Force:
    return N * sin(theta) / cos(theta)


class RoofWind(Tributary, WindOnSurface):
    tag, title = "roof_wind", N_("Wind of the site, on the roof")
    starter = {"roof_wind": "roof", "pitch": "20 deg"} | Tributary.starter

    roof_wind: Annotated[str, surface_choice("roof", "arch"), SURFACE]
    pitch: Pitch = None

    def actions(self, member: AxialContext) -> list[AxialAction]:
        """Which way the roof faces is not known, so its push is tried in both senses."""
        found, along_b = super().actions(member), member.weak_side == "b"
        for down in found.copy() if self.pitch else ():
            case, symbol = down.case, f"H_{down.case}_i"
            push = roof_thrust.named(symbol, N=f"N_{case}_i")(down.axial, self.pitch or 0.0)
            across = member.upright.force(case, push, member.length, symbol).action(
                case, down.name, along_b=along_b, either_sense=ROOF_WIND
            )
            found.append(replace(across, shares_building_load=not member.sways))
        return found


class WallWind(AxialLoad, WindOnSurface):
    tag, title = "wind", N_("Wind of the site, on the wall")
    starter = {"wind": "wall", "width": "40 cm"}

    wind: Annotated[str, surface_choice("wall", "sign", "round", "square"), SURFACE]
    width: Annotated[Spacing, Label(N_("Tributary width"), N_("The spacing of the studs."))]

    def actions(self, member: AxialContext) -> list[AxialAction]:
        loads = self.surface_loads(member.settings, member.exposure)
        return [pressure_on_wall(load, self.width, member) for load in loads]
