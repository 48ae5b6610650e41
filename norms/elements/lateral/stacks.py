"""What stands on each wall of a plan: the walls above it, and a strip of roof."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from norms.elements.lateral.building import Building
from norms.elements.lateral.outputs import Overhead
from norms.elements.lateral.plan import TOLERANCE, Extent, Panel


@dataclass(frozen=True)
class Stacks:
    """`shears` are by storey and wall, and `suction` is on the roof's plan. Both are by family."""

    building: Building
    shears: Mapping[tuple[int, Panel], Mapping[str, float]]
    suction: Mapping[str, float]
    _found: dict[tuple[int, Panel], Overhead] = field(default_factory=dict)

    def over(self, storey: int, panel: Panel) -> Overhead:
        if (storey, panel) not in self._found:
            self._found[storey, panel] = self._gather(storey, panel)
        return self._found[storey, panel]

    def _gather(self, storey: int, panel: Panel) -> Overhead:
        own = self._roof_width(storey, panel)
        if storey == len(self.building.storeys):
            return Overhead((), {}, self.suction, own, own)
        upper = self.building.storeys[storey]
        on_line = upper.on_line.get((panel.axis, panel.line), ())
        standing = {p: self.over(upper.number, p) for p in on_line if _overlap(p, panel)}
        turning: dict[str, float] = {}
        for wall, overhead in standing.items():
            for case, shear in self.shears[upper.number, wall].items():
                force = shear * upper.height / wall.length + overhead.turning.get(case, 0.0)
                turning[case] = max(turning.get(case, 0.0), force)
        width = own + max((each.roof_width for each in standing.values()), default=0.0)
        return Overhead([wall.name for wall in standing], turning, self.suction, width, own)

    def _roof_width(self, storey: int, panel: Panel) -> float:
        """Of its own storey's roof. A storey above covers the strip only if it does all along."""
        storeys, roof = self.building.storeys, self.building.roof
        if storey == len(storeys):
            return self._strip(storey, panel, panel.axis == roof.ridge or not roof.rise).length
        if not self.building.levels[storey - 1].open_area:
            return 0.0
        strip, upper = self._strip(storey, panel, True), storeys[storey].outline
        if not upper[panel.axis].holds(panel.start, panel.end):
            return strip.length
        across, edges = upper.across(panel.axis), storeys[storey - 1].outline.across(panel.axis)
        # Where the storey above reaches the edge, the lower roof has no eave.
        low = strip.low if across.low <= edges.low + TOLERANCE else across.low
        high = strip.high if across.high >= edges.high - TOLERANCE else across.high
        return strip.length - strip.shared(Extent(low, high)).length

    def _strip(self, storey: int, panel: Panel, may_span: bool) -> Extent:
        """Halfway to the next lines. With `may_span`, trusses may span between the outer ones."""
        plan, eaves = self.building.storeys[storey - 1], self.building.roof.eaves
        lines, edges = list(plan.lines[panel.axis]), plan.outline.across(panel.axis)
        if may_span and panel.line in (lines[0], lines[-1]):
            lines = sorted({lines[0], lines[-1]})
        index = lines.index(panel.line)
        low = (lines[index - 1] + panel.line) / 2 if index else edges.low - eaves
        is_last = index == len(lines) - 1
        return Extent(low, edges.high + eaves if is_last else (lines[index + 1] + panel.line) / 2)


def _overlap(one: Panel, other: Panel) -> bool:
    """Of two walls on one line."""
    return min(one.end, other.end) - max(one.start, other.start) > TOLERANCE
