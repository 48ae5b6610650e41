"""NCh 1198:2024 clause 12: the OSB shear walls of a platform frame."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from norms.codes.chile.nch1198.lateral.sheathing import OsbPanels
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.elements.lateral.construction import (
    STIFFNESS,
    UNIT_STIFFNESS,
    USUAL_HOLD_DOWN,
    GivenStiffness,
    HoldDownStiffness,
    Rating,
    Stiffness,
    StoreyLimit,
    ask_for_stiff_hold_downs,
    panels_to_order,
)
from norms.schema.fields import Label, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind
from norms.sheet.recording import look_up, note, unrecorded
from norms.sheet.text import N_, joined
from norms.sheet.units import AREA, RATIO, STRESS, Amount, Area, Ratio, Span, Stress

_CLAUSE = "NCh 1198:2024"
# Ga in N/mm, by thickness and by the spacing of the nails at the edges.
_APPARENT = {
    "9.5": {"150": 1927, "100": 2628, "75": 3504, "50": 5606},
    "11.1": {"150": 2628, "100": 3854, "75": 4905, "50": 7358},
}
# Its table, the nails' least and largest diameter and least length, and the most storeys.
_TABLES = {"9.5": (42, 2.9, 3.1, 51, 2), "11.1": (43, 3.1, 3.8, 64, 6)}
_SOFTEST_PINE = Lookup(
    "E",
    N_("Modulus of the end studs"),
    7900,
    STRESS,
    f"{_CLAUSE} Table U.1",
    N_("The lowest of radiata pine"),
)
_DRIEST_WET = 19  # % of moisture


@formula("c", N_("Factor for a slender panel, KFRA"), f"{_CLAUSE} 12.4.9")
def slender_factor(h: Span, b: Span) -> Ratio:
    if h / b <= 2:
        return 1
    return 1.25 - 0.125 * h / b


@formula("G_a_dis", N_("Apparent stiffness in shear"), f"{_CLAUSE} 12.5.1")
def apparent_stiffness(G_a: Stiffness, K_n: Ratio, K_HG: Ratio) -> Stiffness:
    return G_a * K_n * K_HG


@formula("K_i", N_("Stiffness of the wall"), f"{_CLAUSE} 12.5")
def panel_stiffness(
    b: Span, h: Span, E: Stress, A: Area, G_a_dis: Stiffness, k_a: Stiffness
) -> Stiffness:
    return b / (2 * h**3 / (3 * E * A * b) + h / G_a_dis + h**2 / (b * k_a))


class Osb(OsbPanels):
    is_platform_frame = True
    starter = {"osb": "11.1", "nail_spacing": "100"}
    stiffness: Annotated[
        GivenStiffness,
        Label(
            UNIT_STIFFNESS,
            N_("From tests, in place of clause 12.5."),
            more=True,
            blank=N_("The norm's"),
        ),
    ] = None
    slender: Annotated[
        bool,
        Label(
            N_("Count slender panels"),
            N_("Up to 3.5 times as tall as long, in a building of one or two storeys."),
            more=True,
        ),
    ] = False
    chord_area: Annotated[
        float,
        Quantity(AREA, "20 cm2", "2000 cm2"),
        Label(N_("Area of the studs at each end"), N_("For the displacement."), more=True),
    ] = 2 * 41 * 90.0
    hold_down_stiffness: HoldDownStiffness = USUAL_HOLD_DOWN

    @property
    def lacks_stiffness(self) -> bool:
        return False

    def rate(self, settings: Any) -> Rating:
        table, thinnest, thickest, shortest, storeys = _TABLES[self.osb]
        name, clause = (
            joined(", ", self.title, N_("{size} mm")(size=float(self.osb))),
            f"{_CLAUSE} Table {table}",
        )
        capacity, limit = self.unit_shear(), 3.5 if self.slender else 2.0
        look_up(
            Lookup(
                "lambda",
                N_("Largest height over length"),
                limit,
                RATIO,
                f"{_CLAUSE} 12.3.5",
                self.title,
            )
        )
        built = N_(
            "The frame must be of radiata pine, behind every edge. The nails must be from "
            "{thinnest} to under {thickest} mm thick, and at least {shortest} mm long."
        )
        note(
            NoteKind.REQUIREMENT,
            built(thinnest=thinnest, thickest=thickest, shortest=shortest),
            clause,
        )
        most = (
            StoreyLimit(2, f"{_CLAUSE} 12.3.5")
            if self.slender and storeys > 2
            else StoreyLimit(storeys, clause)
        )
        order = partial(
            panels_to_order,
            name="OSB",
            thickness=float(self.osb),
            nail=(thinnest, shortest),
            spacing=float(self.nail_spacing),
        )
        given = self.given_stiffness()
        return Rating(
            name,
            capacity,
            given,
            limit,
            self.drawn(),
            most,
            share=slender_factor if self.slender else None,
            of_panel=None if given else self._displacement(settings, clause),
            order=lambda area: order(area * (1 + self.both_faces)),
        )

    def _displacement(
        self, settings: ChileanSettings, clause: str
    ) -> Callable[[float, float], float]:
        row = N_("OSB of {size} mm, nails at {spacing} mm")(
            size=float(self.osb), spacing=float(self.nail_spacing)
        )
        tabulated = look_up(
            Lookup(
                "G_a",
                N_("Apparent stiffness in shear"),
                _APPARENT[self.osb][self.nail_spacing],
                STIFFNESS,
                clause,
                row,
            )
        )
        with unrecorded():
            is_wet = settings.site.moisture() > _DRIEST_WET
        shear = apparent_stiffness(tabulated, 1 + self.both_faces, 0.5 if is_wet else 1)
        modulus = look_up(_SOFTEST_PINE)
        ends = N_("The studs at each end of a panel must have an area of at least {area}.")
        note(NoteKind.REQUIREMENT, ends(area=Amount(self.chord_area, AREA)), f"{_CLAUSE} 12.5")
        ask_for_stiff_hold_downs(self.hold_down_stiffness)
        return lambda h, b: panel_stiffness(
            b, h, modulus, self.chord_area, shear, self.hold_down_stiffness
        )
