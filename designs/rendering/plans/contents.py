"""What each sheet of the plan set shows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils import translation
from django.utils.translation import gettext as _

from designs.rendering.document.words import ratio
from designs.rendering.drawings.figures import scenes_of
from designs.rendering.drawings.footing import footing_detail
from designs.rendering.drawings.house.elevations import wall_elevations
from designs.rendering.drawings.house.framing import plan_views
from designs.rendering.drawings.house.trusses import truss_elevation
from designs.rendering.drawings.room import text_width
from designs.rendering.drawings.scene import Arrow, Caption, Scene, Shape, shifted
from designs.rendering.memoria import listings
from designs.rendering.memoria.closing import places_of
from designs.rendering.memoria.contents import Entry, Memoria
from designs.rendering.memoria.schedule import building_notes, count_of
from designs.rendering.memoria.site import seismic_facts, soil_facts
from designs.rendering.plans.sheets import GAP, PAPERS, PlanSheet, View, laid_out, room_on, view_of
from designs.rendering.plans.tables import SIZE, table_views, wrapped
from designs.rendering.plans.title_block import title_block
from norms.interface.figures import (
    ConnectorFigure,
    FootingFigure,
    FrameFigure,
    JointFigure,
    NodesFigure,
)
from norms.interface.sheets import NoteKind, Table
from norms.interface.studies import specifications

_PLAN_SCALE = 50  # 1 to this, for which the paper grows
_NARROWEST_KEY, _WIDEST_KEY = 50.0, 90.0  # mm on paper, beside a plan
_DETAIL = (100.0, 85.0)  # mm on paper


class PlanSet(NamedTuple):
    """Each sheet comes with its border and title block."""

    paper: str
    sheets: Sequence[tuple[PlanSheet, Scene]]


def _plan_room(paper: str) -> tuple[float, float]:
    width, height = room_on(paper)
    return width - _NARROWEST_KEY - GAP, height


def _paper_for(plans: Sequence[View]) -> str:
    def fits(paper: str) -> bool:
        width, height = _plan_room(paper)
        return all(each.size[0] <= width and each.size[1] <= height for each in plans)

    return next(filter(fits, PAPERS), "A0")


def _reading() -> list[tuple[str, str]]:
    return [
        (
            _("Sizes"),
            _("Plans and elevations are in m, between axes. Sections and details are in mm."),
        ),
        (
            _("Plates"),
            _(
                "The bottom plate is of the size of the studs. Lap the upper top plate over "
                "every corner and crossing, so that each line of wall is continuous."
            ),
        ),
        (_("Trusses"), _("Each chord is one piece, with no splice.")),
        (
            _("Connectors"),
            _(
                "A dot on an elevation marks each strap or hold-down. A detail shows a sketch of "
                "the joint, then its fasteners in the piece, and then those in its support."
            ),
        ),
        (
            _("Not drawn"),
            _(
                "The blocking behind the edges of the sheathing and between joists, the nailing "
                "of studs to plates, the plinth and the damp-proof course. The engineer must "
                "detail them."
            ),
        ),
    ]


class _Contents:
    def __init__(self, memoria: Memoria) -> None:
        self.memoria, self.say, self.house = memoria, memoria.say, memoria.project.house
        # Whatever the project's units, a plan gives its sizes in mm.
        self.display = replace(memoria.display, units="kN")
        self.plans = plan_views(self.house, self.display) if self.house else []
        self.views = [view_of(each, _plan_room("A0"), _PLAN_SCALE) for each in self.plans]
        self.paper = _paper_for(self.views)
        self.room = room_on(self.paper)

    def _table(
        self,
        title: str,
        rows: Sequence[Sequence[str]],
        widths: Sequence[float],
        head: Sequence[str] = (),
    ) -> list[View]:
        return list(table_views(title, head, rows, widths, self.room[1]))

    def _key(self, plan: Scene, columns: Sequence[float]) -> list[View]:
        """Spells out the marks that a plan shows."""
        words = {
            word
            for each in plan.shapes
            for word in getattr(each, "text", "").replace(" · ", " ").split(" ")
        }
        rows = [
            (each.name, self._built(each)) for each in self.memoria.entries if each.name in words
        ]
        return self._table(_("Marks"), rows, columns)

    def _built(self, entry: Entry) -> str:
        material = entry.role != "connector" and entry.sheet.material
        said = (
            self.say(entry.sheet.section),
            *building_notes(self.memoria, entry),
            self.say(material.name) if material else "",
        )
        return "; ".join(filter(None, said))

    def _plans(self) -> Iterator[PlanSheet]:
        views, room = self.views, _plan_room(self.paper)
        if (scale := max((each.scale or 0 for each in views), default=0)) > _PLAN_SCALE:
            views = [view_of(each, room, scale) for each in self.plans]
        for plan, view in zip(self.plans, views, strict=True):
            width = min(self.room[0] - view.size[0] - GAP - 0.1, _WIDEST_KEY)
            columns = (first := max(20, width / 3.5)), width - first
            soil = soil_facts(self.memoria) if plan is self.plans[0] else []
            tables = [*self._table(_("Soil"), soil, columns), *self._key(plan, columns)]
            yield from laid_out(plan.title, [view, *tables], self.paper)

    def _details(self, entry: Entry, sort: type) -> Iterator[Scene]:
        """Without the forces, which a builder has no use for."""
        for figure in (each for each in entry.sheet.figures if isinstance(each, sort)):
            for scene in scenes_of(figure, self.display):
                kept: list[Shape] = [
                    each
                    for each in scene.shapes
                    if not (
                        isinstance(each, Arrow)
                        or "forces" in each.layer
                        or getattr(each, "text", "").endswith(("kN", "kPa"))
                    )
                ]
                yield Scene(" · ".join(filter(None, (entry.name, scene.title))), kept)

    def _trusses(self) -> Iterator[PlanSheet]:
        entries = self.memoria.entries
        for entry in entries:
            scenes = list(self._details(entry, FrameFigure))
            if scenes and self.house and entry.role:
                scenes = [truss_elevation(self.house, entry.name, scenes[0], self.display)]
            views = [view_of(each, (self.room[0], self.room[1] / 2), 20) for each in scenes]
            joints = [each for each in entries if views and entry.name in each.element.sources]
            for each in joints:
                views += [view_of(node, _DETAIL, 15) for node in self._details(each, NodesFigure)]
                for table in (
                    item
                    for part in each.sheet.parts
                    if part.key == "nodes"
                    for item in part.items
                    if isinstance(item, Table)
                ):
                    rows = [[self.display.text(cell) for cell in row[:4]] for row in table.rows]
                    views += self._table(
                        self.say(table.title)[:60],
                        rows,
                        (14, 30, 16, 36),
                        [self.say(title) for title in table.headings[:4]],
                    )
                views += self._table(
                    each.name,
                    [(str(part.count), self.say(part.name)) for part in each.sheet.hardware],
                    (12, 70),
                )
            about = self.say(entry.element.heading.description or entry.element.kind.title)
            yield from laid_out(f"{entry.name} · {about}", views, self.paper)

    def _typical(self) -> Iterator[View]:
        """One drawing for the connections, or the footings, that are alike."""
        for sort in (JointFigure, FootingFigure):
            own = [
                each
                for each in self.memoria.entries
                if any(isinstance(f, sort) for f in each.sheet.figures)
                and not any(isinstance(f, NodesFigure) for f in each.sheet.figures)
            ]
            alike = listings.with_users(
                ((self.say(each.sheet.section), *self._fitted_to(each)), each.name) for each in own
            )
            for (section, *_rest), names in alike:
                entry = next(each for each in own if each.name == names[0])
                if sort is FootingFigure:
                    footings = (f for f in entry.sheet.figures if isinstance(f, FootingFigure))
                    scenes = [footing_detail(next(footings), self.display)]
                else:
                    faces = list(self._details(entry, sort))[::2]  # one for each side of the joint
                    scenes = [*self._details(entry, ConnectorFigure), *faces]
                yield self._detail(names, section, scenes, 10 if sort is JointFigure else 20)

    def _detail(
        self, names: Sequence[str], section: str, scenes: Sequence[Scene], scale: float
    ) -> View:
        """The scenes side by side, over the words that say what they are."""
        whole, edge = Scene(names[0]), 0.0
        for each in scenes:
            left, low, right, _high = each.bounds()
            whole.add(*(shifted(shape, edge - left, -low) for shape in each.shapes))
            edge += right - left + 14 * scale
        view = view_of(whole, (self.room[0] / 2, self.room[1] / 2), scale)
        left, low, right, high = view.box
        width, times = max(right - left, 60), view.scale or 1
        for line in wrapped(f"{', '.join(names)}: {section}", width):
            low -= 1.4 * SIZE
            at = (left + text_width(line, SIZE) / 2) * times, (low + SIZE / 2) * times
            view.scene.add(Caption("text", at, line, size=SIZE, is_fixed=True))
        return view._replace(box=(left - 0.5, low - 0.5, left + width + 0.5, high))

    def _fitted_to(self, entry: Entry) -> list[str]:
        return [str(entry.element.stored.get(key)) for key in ("piece", "support", "pieces")]

    def _schedule(self) -> list[View]:
        display, rows = self.memoria.display, []
        for entry in (
            each
            for members in self.memoria.families.values()
            for each in members
            if each.role not in ("balance", "lateral_system")
        ):
            sign = "✗" if not entry.sheet.passed else "△" if entry.is_open else "✓"
            count = "—" if entry.role == "plate" else str(count_of(entry))
            rows.append(
                (
                    entry.name,
                    self.say(entry.element.heading.description),
                    count,
                    self._built(entry),
                    f"{sign} {ratio(entry.sheet.governing.ratio, display)}",
                )
            )
        head = (
            _("Mark"),
            _("Description"),
            _("No."),
            _("Section, how it is built, and material"),
            "η",
        )
        return self._table(_("Schedule of elements"), rows, (25, 42, 8, 70, 13), head)

    def _notes(self) -> Iterator[View]:
        memoria, say, widths = self.memoria, self.say, (40, 118)
        failing = [
            (f"✗ {each.name}", say(each.sheet.governing.reason or each.sheet.governing.title))
            for each in memoria.entries
            if not each.sheet.passed
        ]
        yield from self._table(_("What fails"), failing, widths)
        yield from self._table(
            _("Open points"),
            [(places_of(memoria, each), say(each.text)) for each in memoria.open_points],
            widths,
        )
        for system in (each for each in memoria.entries if each.plan):
            yield from self._table(_("Seismic design"), seismic_facts(memoria, system), widths)
        yield from self._table(
            _("How to read these plans"), _reading() if self.house else [], widths
        )
        yield from self._table(_("Soil"), [] if self.plans else soil_facts(memoria), widths)
        cards = [
            (say(card.name), memoria.names(users))
            for card, users in listings.materials(memoria.named)
        ]
        yield from self._table(_("Materials"), cards, widths)
        live = [
            (say(load.amount), f"{load.case}: {memoria.names(users)}")
            for load, users in memoria.loads.per_area
            if load.case != "D"
        ]
        yield from self._table(_("Live loads"), live, widths)
        sections = specifications(memoria.project, memoria.checked)
        texts = [
            (
                say(each.title),
                each.own.text
                if each.own and not each.is_stale
                else "\n".join(
                    filter(None, (each.own and each.own.text, *(say(p.text) for p in each.draft)))
                ),
            )
            for each in sections
        ]
        yield from self._table(_("Specifications"), [each for each in texts if each[1]], widths)
        required = listings.by_users(memoria.remarks[NoteKind.REQUIREMENT])
        rows = [
            (memoria.names(users, most=len(users) + 2), " ".join(each.text for each in notes))
            for users, notes in required
        ]
        yield from self._table(_("What the construction must provide"), rows, widths)

    def sheets(self) -> Iterator[PlanSheet]:
        yield from self._plans()
        walls = wall_elevations(self.house, self.display) if self.house else ()
        yield from laid_out(
            _("Wall elevations"), (view_of(each, self.room, 50) for each in walls), self.paper
        )
        yield from self._trusses()
        yield from laid_out(_("Typical details"), self._typical(), self.paper)
        yield from laid_out(_("Schedule of elements"), self._schedule(), self.paper)
        yield from laid_out(_("Notes"), self._notes(), self.paper)


def plan_set(memoria: Memoria) -> PlanSet:
    """Lays out every sheet, in the memoria's own language."""
    with translation.override(memoria.display.language):
        contents = _Contents(memoria)
        sheets, paper = list(contents.sheets()), contents.paper
        blocks = (
            title_block(memoria, each, n, len(sheets), paper) for n, each in enumerate(sheets, 1)
        )
        return PlanSet(paper, list(zip(sheets, blocks, strict=True)))
