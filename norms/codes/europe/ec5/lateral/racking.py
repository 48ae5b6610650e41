"""9.2.4.2: the racking of a sheathed wall, by method A."""

from math import floor
from typing import Annotated

from norms.codes.europe.ec5.hardware import FIXINGS
from norms.codes.europe.ec5.joints.dowels import slip_of_driven_nails
from norms.codes.europe.ec5.joints.pieces import Osb, Plywood
from norms.codes.europe.ec5.lateral import READINGS
from norms.codes.europe.ec5.materials import AnyMaterial
from norms.codes.europe.ec5.timber import EC5, EurocodeSettings
from norms.elements.joints.pieces import SHANK
from norms.elements.lateral.construction import (
    CAPACITY,
    USUAL_HOLD_DOWN,
    Construction,
    HoldDownStiffness,
    Rating,
    Stiffness,
    ask_for_stiff_hold_downs,
    panels_to_order,
)
from norms.elements.lateral.figures import Sketch
from norms.schema.fields import Label, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Hardware, NoteKind
from norms.sheet.recording import look_up, note
from norms.sheet.text import N_
from norms.sheet.units import SIZE, SPAN, UNIT_WEIGHT, Amount, Force, PerLength, Ratio, Size, Span

_CLAUSE = f"{EC5} 9.2.4.2"
_STUD_DEPTH = 65.0  # mm: the least that takes the points
_Small = Annotated[float, Quantity(SHANK, "2 mm", "150 mm")]


@formula("v_R", CAPACITY, _CLAUSE, notes=(READINGS["racking"],))
def racking_strength(n_f: Ratio, F_v_Rd: Force, s: Size) -> PerLength:
    return n_f * 1.2 * F_v_Rd / s


@formula("c_i", N_("Factor for a narrow sheet"), _CLAUSE)
def narrow_factor(b_i: Span, h: Span) -> Ratio:
    if b_i < h / 4:
        return 0
    return min(b_i / (h / 2), 1)


@formula("c", N_("Share of the length that counts"), _CLAUSE)
def counted_share(n: Ratio, c_1: Ratio, b_1: Span, c_2: Ratio, b_2: Span) -> Ratio:
    return (n * c_1 * b_1 + c_2 * b_2) / (n * b_1 + b_2)


@formula("K_i", N_("Stiffness of the wall"))
def racking_stiffness(
    c: Ratio, b: Span, b_1: Span, h: Span, n_f: Ratio, K_ser: PerLength, s: Size, k_a: Stiffness
) -> Stiffness:
    return 1 / (2 * s * (b_1 + h) / (n_f * K_ser * b_1 * c * b) + h**2 / (b**2 * k_a))


class Racking(Construction):
    tag, title = "sheathing", N_("Nailed panels, by method A")
    starter = {
        "sheathing": "12 mm",
        "frame": {"class": "C24", "service_class": "1"},
        "nail_diameter": "2.7 mm",
        "nail_length": "60 mm",
        "nail_spacing": "75 mm",
    }
    sheathing: Annotated[
        float,
        Quantity(SHANK, "6 mm", "30 mm"),
        Label(N_("Thickness"), N_("Of the panels, with framing behind all their edges.")),
    ]
    frame: Annotated[
        AnyMaterial, Label(N_("Timber of the frame"), N_("It holds the nails' points."))
    ]
    nail_diameter: Annotated[_Small, Label(N_("Diameter of the nails"), N_("Of the shank."))]
    nail_length: Annotated[
        _Small, Label(N_("Length of the nails"), N_("From under the head to the point."))
    ]
    nail_spacing: Annotated[
        float,
        Quantity(SHANK, "50 mm", "150 mm"),
        Label(N_("Nails at the edges"), N_("Their spacing around each panel.")),
    ]
    both_faces: Annotated[
        bool, Label(N_("On both faces"), N_("With the same panels and nailing."))
    ] = False
    plywood: Annotated[
        Annotated[float, Quantity(UNIT_WEIGHT, "200 kgf/m3", "1500 kgf/m3")] | None,
        Label(
            N_("Plywood of this characteristic density"),
            N_("As a weight."),
            more=True,
            blank=N_("OSB/3 or OSB/4"),
        ),
    ] = None
    sheet_width: Annotated[
        float,
        Quantity(SPAN, "0.3 m", "3 m"),
        Label(N_("Width of a sheet"), N_("Each is as tall as the wall."), more=True),
    ] = 1200.0
    hold_down_stiffness: HoldDownStiffness = USUAL_HOLD_DOWN

    def _share(self, height: float, length: float) -> float:
        whole = floor(length / self.sheet_width + 1e-9)
        rest = max(length - whole * self.sheet_width, 0.0)
        factors = [
            narrow_factor.named(f"c_{n}", b_i=f"b_{n}")(b, height)
            for n, b in enumerate((self.sheet_width, rest), 1)
        ]
        return counted_share(whole, factors[0], self.sheet_width, factors[1], rest)

    def rate(self, settings: EurocodeSettings) -> Rating:
        faces, d, spacing = 1 + self.both_faces, self.nail_diameter, self.nail_spacing
        panel = Plywood.model_construct(plywood=self.plywood) if self.plywood else Osb()
        sizes = self.sheathing, _STUD_DEPTH, d, self.nail_length
        load = FIXINGS.nail_load(settings, self.frame, sizes, settings.duration_of("W"), panel)
        slip = slip_of_driven_nails(
            look_up(self.frame.values().table["rho_mean"].renamed("gamma_m")), d
        )
        studs = N_(
            "The studs must stand at most {spacing} apart, clear, and each panel must be "
            "anchored at both ends."
        )
        note(NoteKind.REQUIREMENT, studs(spacing=Amount(100 * self.sheathing, SIZE)), _CLAUSE)
        ask_for_stiff_hold_downs(self.hold_down_stiffness)

        def stiffness(h: float, b: float) -> float:
            share = max(self._share(h, b), 1e-6)
            return racking_stiffness(
                share,
                b,
                min(b, self.sheet_width),
                h,
                faces,
                slip,
                spacing,
                self.hold_down_stiffness,
            )

        def order(area: float) -> list[Hardware]:
            return panels_to_order(
                faces * area, panel.title, self.sheathing, (d, self.nail_length), spacing
            )

        return Rating(
            self.title,
            racking_strength(faces, load, spacing),
            None,
            4,
            Sketch("panel"),
            share=self._share,
            of_panel=stiffness,
            order=order,
        )
