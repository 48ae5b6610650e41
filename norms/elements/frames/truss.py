"""A truss from its type and main sizes, and the frame that it becomes for free editing."""

from math import radians
from typing import Annotated, Any, ClassVar

from norms.elements.frames.geometry import BOTTOM, POSTS, TOP, WEB, Bar, Geometry, Group
from norms.elements.frames.inputs import AnyFrame, Framework, Unbraced
from norms.elements.frames.loads import OnAChord
from norms.elements.frames.mechanisms import require_sound
from norms.elements.frames.shapes import MOST_PANELS, TYPES, Outline
from norms.elements.frames.supports import Support
from norms.elements.sections import Circle, Rectangle
from norms.schema.fields import Choice, Label, Number, OneOf, Option, Quantity
from norms.schema.lengths import Spacing
from norms.schema.problems import Refusal
from norms.sheet.text import N_, joined
from norms.sheet.units import ANGLE, SPAN, Amount

_SECTIONS = {TOP: "section", BOTTOM: "bottom_section", WEB: "web_section", POSTS: "post_section"}
_POST_HEIGHT = 2400.0  # mm
_STOCK = N_("Pick a commercial size, or type the real one.")
ASection = Annotated[Rectangle | Circle, OneOf(Rectangle, Circle)]
_LEAST_PITCH = radians(3)


class _Shape(Framework):
    # The role of the rafters over a collar tie, where the norm has a rule for them.
    collar_rafter: ClassVar[str] = "top_chord"

    type: Annotated[
        str,
        Choice([Option(key, each.title) for key, each in TYPES.items()]),
        Label(N_("Type"), N_("Its chords run on through the nodes, and its web bars are hinged.")),
    ]
    span: Annotated[
        float,
        Quantity(SPAN, "1 m", "600 m", usual=("2 m", "30 m")),
        Label(N_("Span"), N_("Between the centres of its supports.")),
    ]
    pitch: Annotated[
        float,
        Quantity(ANGLE, "0 deg", "75 deg"),
        Label(N_("Pitch"), N_("Of the top chord. Parallel chords may be level.")),
    ]
    panels: Annotated[
        Annotated[int, Number(2, MOST_PANELS, whole=True)] | None,
        Label(N_("Panels"), N_("Of the top chord, over the whole span."), blank=N_("The usual")),
    ] = None
    overhang: Annotated[
        float,
        Quantity(SPAN, "5 cm", "5 m", usual=("10 cm", "1.5 m"), or_zero=True),
        Label(N_("Overhang"), N_("Of the eaves, on plan.")),
    ] = 0.0
    spacing: Annotated[Spacing, Label(N_("Spacing"), N_("Between trusses."))]
    section: Annotated[ASection, Label(N_("Top chord"), _STOCK)]
    bottom_section: Annotated[ASection, Label(N_("Bottom chord"), _STOCK)]
    web_section: Annotated[ASection, Label(N_("Web"), _STOCK)]
    purlin_spacing: Annotated[
        Unbraced | None,
        Label(
            N_("Spacing of purlins"),
            N_("They hold the top chord sideways; 0 where sheathing holds it all along."),
            blank=N_("At the nodes"),
        ),
    ] = None
    brace_spacing: Annotated[
        Unbraced | None,
        Label(
            N_("Spacing of bottom braces"),
            N_("They hold the bottom chord sideways; 0 where a ceiling holds it all along."),
            blank=N_("At the nodes"),
        ),
    ] = None
    web_brace_spacing: Annotated[
        Unbraced | None,
        Label(
            N_("Spacing of web braces"),
            N_("The longest stretch of a web bar that nothing holds sideways."),
            more=True,
            blank=N_("At the nodes"),
        ),
    ] = None
    post_height: Annotated[
        Annotated[float, Quantity(SPAN, "1 m", "12 m")] | None,
        Label(
            N_("Height of the posts"),
            N_("Of a truss on posts, up to its tie."),
            True,
            joined("", Amount(2400.0, SPAN)),
        ),
    ] = None
    post_section: Annotated[
        Rectangle | None,
        Label(
            N_("Posts"),
            N_("Of a truss on posts, with h in its plane."),
            True,
            N_("As the top chord"),
        ),
    ] = None
    bolted_web: Annotated[
        bool,
        Label(N_("Web only bolted or notched"), N_("Its ends are then free to turn."), more=True),
    ] = False
    depth: Annotated[
        Annotated[float, Quantity(SPAN, "10 cm", "30 m")] | None,
        Label(N_("Depth"), N_("Between parallel chords."), True, N_("A tenth of the span")),
    ] = None
    bottom_pitch: Annotated[
        Annotated[float, Quantity(ANGLE, "1 deg", "70 deg")] | None,
        Label(N_("Bottom pitch"), N_("Of a scissors truss."), True, N_("Half the pitch")),
    ] = None
    collar_height: Annotated[
        Annotated[float, Number(0.1, 0.9)] | None,
        Label(
            N_("Height of the collar"),
            N_("Of a collar tie, as a share of the rise."),
            True,
            N_("Halfway"),
        ),
    ] = None

    def lay_out(self) -> Geometry:
        outline = self._outline()
        TYPES[self.type].build(outline)
        collared = self.type == "collar_tie"
        web = "bolted_web" if self.bolted_web else "web"
        groups = {
            TOP: Group(
                TOP, self.collar_rafter if collared else "top_chord", None, self.purlin_spacing
            ),
            BOTTOM: Group(BOTTOM, "bottom_chord", None, self.brace_spacing),
            WEB: Group(WEB, web, None, self.web_brace_spacing),
            POSTS: Group(POSTS, "member", None, outline.post_height),
        }
        keys = _SECTIONS if self.post_section else _SECTIONS | {POSTS: "section"}
        shapes = {name: getattr(self, key).shape() for name, key in keys.items()}
        bars = [
            Bar(f"{start}-{end}", start, end, hinges, groups[g], shapes[g], (keys[g],))
            for start, end, hinges, g in outline.sticks
        ]
        plan = Geometry(
            outline.nodes, bars, {name: Support(sort) for name, sort in outline.supports.items()}
        )
        try:
            require_sound(plan)
        except Refusal as refusal:
            raise Refusal(refusal.cause, "panels") from None
        return plan

    def bracing_field(self, group: Group) -> str:
        return "purlin_spacing"

    def _outline(self) -> Outline:
        of_type = TYPES[self.type]
        panels, allowed = self.panels or of_type.usual_panels, of_type.panels
        if panels not in allowed:
            options = tuple(allowed) if len(allowed) <= 4 else (*allowed[:4], "…")
            cause = N_("this type takes {options} panels")
            raise Refusal(cause(options=options), "panels")
        if self.type != "parallel_chord" and self.pitch < _LEAST_PITCH * (1 - 1e-9):
            raise Refusal(
                N_("must be at least {limit}")(limit=Amount(_LEAST_PITCH, ANGLE)), "pitch"
            )
        bottom_pitch = self.bottom_pitch or self.pitch / 2
        if self.type == "scissors" and bottom_pitch > self.pitch - _LEAST_PITCH / 2:
            raise Refusal(N_("must be less than the pitch of the top chord"), "bottom_pitch")
        depth = self.depth or self.span / 10
        return Outline(
            self.span,
            self.pitch,
            panels,
            self.overhang,
            depth,
            bottom_pitch,
            self.collar_height or 0.5,
            self.post_height or _POST_HEIGHT,
        )


class TrussInputs(AnyFrame, _Shape):
    def as_frame(self, stored: dict[str, Any]) -> dict[str, Any]:
        """The stored inputs of a frame with the same results. `stored` are this truss's own."""
        plan = self.plan
        own = _Shape.model_fields.keys() - {"material", "section", "spacing"}
        loads = [
            {"bar": load.bar} | given if isinstance(load, OnAChord) else given
            for given, load in zip(stored["loads"], self.loads, strict=True)
        ]
        return {key: value for key, value in stored.items() if key not in own} | {
            "nodes": {name: [_metres(x), _metres(y)] for name, (x, y) in plan.nodes.items()},
            "bars": {
                bar.name: {
                    "nodes": [bar.start, bar.end],
                    "hinges": bar.hinges,
                    "group": bar.group.name,
                }
                for bar in plan.bars
            },
            "supports": {name: support.type for name, support in plan.supports.items()},
            "groups": {group.name: _stored_group(group, stored) for group in plan.groups},
            "loads": loads,
        }


def _stored_group(group: Group, truss: dict[str, Any]) -> dict[str, Any]:
    braced = {} if group.unbraced_b is None else {"unbraced_b": _metres(group.unbraced_b)}
    return {
        "section": truss.get(_SECTIONS[group.name]) or truss["section"],
        "role": group.role,
        **braced,
    }


def _metres(length: float) -> str:
    return f"{length / 1000 + 0:.12g} m"
