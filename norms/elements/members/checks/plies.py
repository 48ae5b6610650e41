"""The nails that join the plies of a member."""

from math import ceil
from pkgutil import resolve_name

from norms.elements.members.checks.beam import check_shear
from norms.elements.members.checks.rules import UTILISATION, Rule
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.inputs.beam import BeamInputs
from norms.elements.sections import PliedRectangle
from norms.loads.combinations import Combination
from norms.loads.settings import Settings
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind, Sheet
from norms.sheet.recording import note
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount, Force, Ratio, Size, Span

_RULE = Rule(
    "plies", N_("Nails between the plies"), N_("Nail the plies closer, or load the beam on top.")
)
_ROW_EVERY = 100.0  # mm of the face
NAIL_DIAMETER = 3.7  # mm


@formula("F", N_("Force on one nail, from the load that crosses a joint"))
def on_a_nail(V: Force, m: Ratio, L: Span, r: Ratio, s: Size) -> Force:
    return abs(V) * (m - 1) / m / (r * L / (2 * s))


@formula("eta", UTILISATION)
def nail_ratio(F: Force, R: Force) -> Ratio:
    return F / R


def _nailing(section: PliedRectangle) -> tuple[int, float, float]:
    """The rows, the thickness of a ply and the nails' length."""
    face, thickness = (section.b, section.h) if section.stacked else (section.h, section.b)
    return max(2, ceil(face / _ROW_EVERY)), thickness, min(2 * thickness, 102.0)


def list_ply_nails(sheet: Sheet, section: object, length: float) -> None:
    """Asks for the nails that hold the plies together, and orders them."""
    if not isinstance(section, PliedRectangle) or section.plies == 1:
        return
    rows, _, nail = _nailing(section)
    name = N_("Nail Ø{d} × {length}")(d=NAIL_DIAMETER, length=f"{nail:g} mm")
    text = N_(
        "Join each ply to the next with {rows} rows of nails, every {spacing}: {nail}. Each ply "
        "must be one piece, and must bear on each support."
    )
    note(
        NoteKind.REQUIREMENT, text(rows=rows, spacing=Amount(section.nail_spacing, SIZE), nail=name)
    )
    count = (section.plies - 1) * rows * (ceil(length / section.nail_spacing) + 1)
    sheet.hardware.append(Hardware(name, count, "nail", (NAIL_DIAMETER, nail)))


def check_hung_plies(
    sheet: Sheet, beam: BeamInputs, demands: BeamDemands, settings: Settings, fixings: str
) -> None:
    """Checks the nails of a beam whose load hangs from one face, and must cross to the other plies.

    `fixings` names the norm's as "module:NAME", so that other beams do not wait for joints to load.
    """
    section = beam.section
    if (
        beam.seated
        or not isinstance(section, PliedRectangle)
        or section.plies == 1
        or section.stacked
    ):
        return
    rows, thickness, length = _nailing(section)

    def ratio(under: Combination, shear: float) -> float:
        force = on_a_nail(
            shear, section.plies, min(demands.layout.lengths), rows, section.nail_spacing
        )
        sizes = thickness, thickness, NAIL_DIAMETER, length
        return nail_ratio(
            force, resolve_name(fixings).nail_load(settings, beam.material, sizes, under.duration)
        )

    check_shear(sheet, demands, _RULE, ratio, None)
    gathered = N_(
        "Where a load hangs at one point, gather the nails of half a span within 2 h of it."
    )
    note(NoteKind.REQUIREMENT, gathered)
