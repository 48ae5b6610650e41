"""What holds a raised floor in place of walls: braced bays, or posts fixed in the ground."""

from math import inf, sqrt
from typing import Annotated, Any

from norms.elements.lateral.construction import STIFFNESS, Construction, Rating, Stiffness
from norms.elements.lateral.figures import Sketch
from norms.elements.sections import Rectangle
from norms.mechanics.sections import Section
from norms.schema.fields import Label, Number, Quantity
from norms.sheet.formula import formula
from norms.sheet.text import N_
from norms.sheet.units import SPAN, STRESS, Area, Inertia, Ratio, Span, Stress

_Modulus = Annotated[
    float, Quantity(STRESS, "1 GPa", "30 GPa"), Label(N_("Modulus E"), N_("Of its timber."))
]
_Section = Annotated[
    Rectangle, Label(N_("Section"), N_("Pick a commercial size, or type the real one."))
]
_ANY_PROPORTION = 1000.0


@formula("K_i", N_("Stiffness of a braced bay"))
def bay_stiffness(b: Span, h: Span, E: Stress, A: Area, k_j: Stiffness) -> Stiffness:
    return b**2 / (b**2 + h**2) / (sqrt(b**2 + h**2) / (E * A) + 2 / k_j)


@formula("K_i", N_("Stiffness of posts that are fixed at their feet"))
def posts_stiffness(n: Ratio, E: Stress, I_x: Inertia, h: Span, a: Span) -> Stiffness:
    return 3 * n * E * I_x / (h + a) ** 3


class BracedBay(Construction):
    tag, title = "brace", N_("X brace between two posts")
    starter = {
        "brace": {"b": "40 mm", "h": "140 mm"},
        "modulus": "7 GPa",
        "joint_stiffness": "5 kN/mm",
    }
    brace: _Section
    modulus: _Modulus
    joint_stiffness: Annotated[
        float,
        Quantity(STIFFNESS, "0.1 kN/mm", "500 kN/mm"),
        Label(N_("Stiffness of each joint"), N_("Its force over its slip.")),
    ]

    def rate(self, settings: Any) -> Rating:
        area = self.brace.shape().area()
        return Rating(
            self.title,
            inf,
            None,
            _ANY_PROPORTION,
            Sketch("panel"),
            of_panel=lambda h, b: bay_stiffness(b, h, self.modulus, area, self.joint_stiffness),
        )


class FixedPosts(Construction):
    tag, title = "post", N_("Row of embedded posts")
    starter = {
        "post": {"b": "190 mm", "h": "190 mm"},
        "count": 3,
        "modulus": "7 GPa",
        "fixity": "0.4 m",
    }
    post: _Section
    count: Annotated[
        int, Number(1, 100, whole=True), Label(N_("Posts"), N_("In each row on the plan."))
    ]
    modulus: _Modulus
    fixity: Annotated[
        float,
        Quantity(SPAN, "0 m", "5 m"),
        Label(
            N_("Depth at which it is fixed"), N_("Below the ground, for the soil that gives way.")
        ),
    ]

    def rate(self, settings: Any) -> Rating:
        weak = Section(max(self.post.b, self.post.h), min(self.post.b, self.post.h)).inertia()
        return Rating(
            self.title,
            inf,
            None,
            _ANY_PROPORTION,
            Sketch("panel"),
            of_panel=lambda h, b: posts_stiffness(self.count, self.modulus, weak, h, self.fixity),
        )


POSTS = BracedBay, FixedPosts
