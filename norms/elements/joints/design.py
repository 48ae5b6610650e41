"""Design it for me: the fewest stock fasteners that pass and that fit the pieces."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import ceil, cos, hypot, inf, sin, sqrt
from typing import Any, NamedTuple

from norms.elements.joints.birdsmouth import FACE, HEEL, BirdsmouthInputs, usual_depth
from norms.elements.joints.figures import JointFigure
from norms.elements.joints.grid import NOISE, Grid, fastener_count
from norms.elements.joints.group import SHEAR, WASHER, WITHDRAWAL
from norms.elements.joints.inputs import MOST_FASTENERS, GroupInputs
from norms.elements.joints.plates import LEAST_GAUGE, LEAST_PITCH, hole_for
from norms.elements.kind import Proposal
from norms.loads.settings import Settings
from norms.schema.fields import Stock
from norms.sheet.interrupting import before_a_trial
from norms.sheet.items import Sheet
from norms.sheet.recording import searching
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount

Check = Callable[[Sheet, Any, Any], None]
_MOST_ROWS = 40
_LONG_ROW = 12  # a longer one is proposed only where more rows do not fit
_LONGEST = 2  # under a moment, a group may be spread over this many widths of the narrowest piece
_CROWDED = 2
# The search gives up once it has checked this many joints, or fasteners under a moment.
_MOST_TRIALS, _MOST_TURNED = 150, 3000
# Under a moment a fastener may meet the grain at a better angle than in the last trial of as many
# rows. In the first trial, at the least spacings, it also loses more for standing in a row.
_LUCKIER, _LUCKIEST = 1.05, 1.5
# More fasteners, or others in another layout, can mend these.
_CURABLE = ("spacing", "minimum_nailing", "count")
_NET_SECTION, _SPLITTING = "net_section", ("splitting", "joint_shear")
# These fall as the number of fasteners grows, and no faster.
_SHARED = (SHEAR.key, WITHDRAWAL.key, WASHER.key)


def _sheet(check: Check, joint: Any, settings: Settings) -> Sheet:
    before_a_trial()
    sheet = Sheet()
    with searching():
        check(sheet, joint, settings)
    return sheet


def _up(length: float, step: int) -> float:
    return ceil(length / step - 1e-9) * step


def _is_curable(sheet: Sheet) -> bool:
    """It is not where the fastener itself is at fault, or the norm has no answer."""
    return all(c.passed or c.ratio is not None or c.key in _CURABLE for c in sheet.checks)


def _is_within(grid: Grid, other: Grid) -> bool:
    return all(a <= b for a, b in zip(grid.extent(0), other.extent(0), strict=True))


class _Trials:
    """One stock fastener in the joint's pieces. `roomy` is as in `GroupDesign`."""

    def __init__(
        self, design: "GroupDesign", joint: GroupInputs, settings: Settings, turned: bool
    ) -> None:
        self.stock = Stock("", {})
        self.check, self.joint, self.settings, self.turned = design.check, joint, settings, turned
        self.roomy, self.least = design.roomy * joint.fastener.diameter, design.least
        side = 2 if turned else 1
        self.first = self.sheet(side, side, None, None)
        self.figure = next(f for f in self.first.figures if isinstance(f, JointFigure))
        least = self.figure.arrangement
        hole = hole_for(self.figure.fastener) * any(piece.is_steel for piece in joint.pieces)
        self.pitch = _up(max(least.pitch.least, LEAST_PITCH * hole), 1)
        self.gauge = _up(max(least.gauge.least, LEAST_GAUGE * hole), 1)
        hoped = _LUCKIEST * self._worst_capacity(self.first)
        self._capacities = defaultdict[int, float](lambda: hoped)
        self._others: dict[int, float] = {}
        self.most = {"pitch": least.pitch.most, "gauge": least.gauge.most}
        self.rooms = [
            (piece.angle, piece.width - sum(edge.least for edge in margins.edges))
            for index, margins in least.margins.items()
            if (piece := joint.pieces[index]).width
        ]
        self.narrowest = min((p.width for p in joint.pieces if p.width), default=0.0)

    def sheet(self, rows: int, per_row: int, pitch: float | None, gauge: float | None) -> Sheet:
        layout = {"rows": rows, "per_row": per_row, "pitch": pitch, "gauge": gauge}
        return _sheet(self.check, self.joint.model_copy(update=layout), self.settings)

    def sheet_of(self, grid: Grid) -> Sheet:
        return self.sheet(grid.rows, grid.per_row, grid.pitch, grid.gauge)

    def fits(self, grid: Grid) -> bool:
        return grid.rows * grid.per_row <= MOST_FASTENERS and all(
            grid.extent(angle)[1] <= room + 1e-6 for angle, room in self.rooms
        )

    def tight(self, rows: int, per_row: int) -> Grid:
        """At the least spacings, rounded up to 5 mm where there is room."""
        grid = self.joint.grid(rows, per_row, _up(self.pitch, 5), _up(self.gauge, 5))
        return grid if self.fits(grid) else replace(grid, pitch=self.pitch, gauge=self.gauge)

    def spread(self, rows: int, per_row: int) -> Grid:
        """As far apart as helps, and as the pieces allow."""
        grid = self.tight(rows, per_row)
        pitch, gauge = self.roomy, 0.0
        if self.turned:
            pitch = max(pitch, 2 * self.pitch, _LONGEST * self.narrowest / max(per_row - 1, 1))
            gauge = max(2 * self.gauge, self.narrowest / max(rows - 1, 1))
        # An oblique piece has one room for both spacings, which take half of it each.
        grid = self._widened(grid, "pitch", pitch, 0.5 if self.turned and rows > 1 else 1)
        return self._widened(grid, "gauge", gauge, 1)

    def _widened(self, grid: Grid, key: str, wanted: float, oblique_share: float) -> Grid:
        least, gaps = getattr(grid, key), (grid.per_row if key == "pitch" else grid.rows) - 1
        if not gaps or wanted <= least:
            return grid
        most = min(_up(wanted, 5), self.most[key])
        for angle, room in self.rooms:
            across = sin(angle) if key == "pitch" else cos(angle)
            if across > NOISE:
                slack = (room - grid.extent(angle)[1]) * (oblique_share if across < 1 else 1)
                most = min(most, least + slack / (gaps * across))
        return replace(grid, **{key: max(least, -_up(-most, 5))})

    def starts(self) -> list[tuple[int, int]]:
        """For each number of rows that fits, the fewest in a row that could pass."""
        found = []
        for rows in range(1, _MOST_ROWS + 1):
            if not self.fits(self.tight(rows, 1)):
                break
            per_row = self._under_moment(rows, 1) if self.turned else ceil(self.fewest / rows)
            # With no width to hold them, rows would multiply only to escape the row effect.
            if not self.rooms and rows > per_row + 1:
                break
            found.append((rows, per_row))
            # Under a moment, further rows would only crowd the centre.
            crowded = self.turned and rows * per_row > _CROWDED * min(r * n for r, n in found)
            if per_row == 1 or (crowded and per_row <= _LONG_ROW):
                break
        return [start for start in found if start[1] <= max(_LONG_ROW, found[-1][1])]

    @property
    def fewest(self) -> int:
        ratios = (c.ratio or 0.0 for c in self.first.checks if c.key in _SHARED)
        return 2 if self.turned else max(self.least, ceil(max(ratios, default=0.0) - 1e-9))

    @staticmethod
    def _worst_capacity(sheet: Sheet) -> float:
        """The largest force on a fastener, were the group loaded to its limit."""
        ratio = next((check.ratio for check in sheet.checks if check.key == SHEAR.key), None)
        forces = (fastener["force"] for fastener in sheet.results.get("fasteners", ()))
        return max(forces, default=0.0) / ratio if ratio else inf

    def _under_moment(self, rows: int, per_row: int) -> int:
        """From `per_row` up, the first row whose corner could carry its force."""
        on = self.figure.forces
        while self.fits(grid := self.spread(rows, per_row)):
            count, x, y = (
                rows * per_row,
                (per_row - 1) * grid.pitch / 2,
                (rows - 1) * grid.gauge / 2,
            )
            polar = count * (grid.pitch**2 * (per_row**2 - 1) + grid.gauge**2 * (rows**2 - 1)) / 12
            turn = abs(on.moment) / (polar or inf)
            corner = hypot(abs(on.shear) / count + turn * y, abs(on.axial) / count + turn * x)
            ratio = corner / self._capacities[rows]
            if count > 1 and ratio <= 1:
                break
            per_row = max(per_row + 1, int(per_row * sqrt(ratio)))
        return per_row

    def worth_trying(self, rows: int, per_row: int) -> int:
        return self._under_moment(rows, per_row) if self.turned else per_row

    def holes(self, rows: int) -> tuple[int, float]:
        """What weakens a piece that runs along the rows. Under a moment, so do more of them."""
        return rows * self.turned, rows * self.joint.fastener.diameter

    def splits(self, failed: Sheet) -> bool:
        """Whether the layout itself is at fault, whatever fills it."""
        sized = len(self.rooms) == len(self.figure.arrangement.margins)
        return sized and any(c.key in _SPLITTING and not c.passed for c in failed.checks)

    def is_cut_through(self, failed: Sheet) -> bool:
        along = not any(angle for angle, _ in self.rooms)
        return along and any(c.key == _NET_SECTION and not c.passed for c in failed.checks)

    def after(self, grid: Grid, failed: Sheet) -> int | None:
        """The next row to try, or None if longer ones will not help."""
        shared, others = (
            max((c.ratio or 0.0 for c in failed.checks if (c.key in _SHARED) == kind), default=0.0)
            for kind in (True, False)
        )
        stalled = others > max(1, 0.98 * self._others.get(grid.rows, inf))
        self._others[grid.rows] = others
        self._capacities[grid.rows] = _LUCKIER * self._worst_capacity(failed)
        if stalled or not _is_curable(failed):
            return None
        # A group resists a force as its number does, and a moment as its square.
        growth = sqrt(max(shared, others)) if self.turned else shared
        return max(grid.per_row + 1, int(grid.per_row * growth))


class _Candidate(NamedTuple):
    """In the order of trial: few, small, short. With no `rows`, all of a fastener's layouts."""

    fasteners: int
    size: int
    per_row: int = 0
    rows: int = 0


class _Search:
    """Tries layouts from the fewest fasteners up. What one size shows spares trials of the rest."""

    def __init__(self, joint: GroupInputs, trials: dict[int, _Trials]) -> None:
        self.joint, self.trials = joint, trials
        self.queue = sorted(_Candidate(each.fewest, size) for size, each in trials.items())
        self.found: dict[int, Proposal] = {}
        # Under a moment each trial is dear, so only the best is sought.
        turned = any(each.turned for each in trials.values())
        self.offered, self.effort = (1, _MOST_TURNED) if turned else (3, _MOST_TRIALS)
        self.too_many_holes: list[tuple[int, float]] = []
        self.splitting: dict[tuple[int, int], Grid] = {}

    def proposals(self) -> list[Proposal]:
        while self.queue and len(self.found) < self.offered and self.effort > 0:
            _, size, per_row, rows = heapq.heappop(self.queue)
            each = self.trials[size]
            number, breadth = each.holes(rows or 1)
            weakened = any(number >= n and breadth >= b for n, b in self.too_many_holes)
            if size in self.found or weakened:
                continue
            if not rows:
                for start in each.starts():
                    self._wait(size, *start)
            elif (longer := each.worth_trying(rows, per_row)) > per_row:
                self._wait(size, rows, longer)
            elif each.fits(grid := each.spread(rows, per_row)):
                self._try(size, grid)
        return list(self.found.values())

    def _wait(self, size: int, rows: int, per_row: int) -> None:
        count = fastener_count(rows, per_row, self.joint.hollow)
        heapq.heappush(self.queue, _Candidate(count, size, per_row, rows))

    def _try(self, size: int, grid: Grid) -> None:
        each, layout = self.trials[size], (grid.rows, grid.per_row)
        if layout in self.splitting and _is_within(grid, self.splitting[layout]):
            self._wait(size, grid.rows, grid.per_row + 1)
            return
        sheet = each.sheet_of(grid)
        self.effort -= grid.count + 10 if each.turned else 1
        if each.splits(sheet):
            self.splitting[layout] = grid
        if sheet.passed:
            self.found[size] = _proposal(each, each.stock, grid, sheet)
        elif each.is_cut_through(sheet):
            self.too_many_holes.append(each.holes(grid.rows))
        elif following := each.after(grid, sheet):
            self._wait(size, grid.rows, following)


@dataclass(frozen=True)
class GroupDesign:
    """A kind's `propose`. `roomy` is the spacing, in diameters, at which a row loses nothing.

    `least` is the fewest fasteners that it proposes.
    """

    check: Check
    roomy: float = 0
    least: int = 1

    def __call__(self, joint: GroupInputs, settings: Settings) -> list[Proposal]:
        return _Search(joint, dict(self._usable(joint, settings))).proposals()

    def laid_out(self, joint: GroupInputs, settings: Settings) -> GroupInputs | None:
        """Gives the joint with the fewest of its own fastener that pass, under no moment."""
        trials = _Trials(self, joint, settings, turned=False)
        found = _Search(joint, {0: trials}).proposals() if _is_curable(trials.first) else []
        if not found:
            return None
        layout = {key: found[0].changes[key] for key in ("rows", "per_row", "pitch", "gauge")}
        return joint.model_copy(
            update={k: v.value if isinstance(v, Amount) else v for k, v in layout.items()}
        )

    def _usable(self, joint: GroupInputs, settings: Settings) -> Iterator[tuple[int, _Trials]]:
        pieces = [piece.model_copy(update={"end": None, "edge": None}) for piece in joint.pieces]
        with searching():
            turned = any(each.forces.moment for load in joint.loads for each in load.actions())
        turned |= joint.is_eccentric
        for size, each in enumerate(type(joint.fastener).stock):
            values = {key: amount.value for key, amount in each.values.items()}
            fastener = joint.fastener.model_copy(update=values)
            if fastener.suits(sum(joint.thicknesses)):
                fitted = joint.model_copy(update={"pieces": pieces, joint.fastener_field: fastener})
                trials = _Trials(self, fitted, settings, turned)
                trials.stock = each
                if _is_curable(trials.first):
                    yield size, trials


def _proposal(trials: _Trials, stock: Stock, grid: Grid, sheet: Sheet) -> Proposal:
    tight, joint = trials.tight(grid.rows, grid.per_row), trials.joint
    if tight != grid and not trials.turned and (closer := trials.sheet_of(tight)).passed:
        grid, sheet = tight, closer
    pitch, gauge = Amount(grid.pitch, SIZE), Amount(grid.gauge, SIZE)
    changes: dict[str, Amount | int | None] = {
        **{f"{joint.fastener_field}.{key}": value for key, value in stock.values.items()},
        **{f"pieces.{i}.{key}": None for i in range(len(joint.pieces)) for key in ("end", "edge")},
        "rows": grid.rows,
        "per_row": grid.per_row,
        "pitch": pitch if grid.per_row > 1 else None,
        "gauge": gauge if grid.rows > 1 else None,
    }
    layout = N_("{count} × {fastener}, as {rows} × {per_row}")
    count = grid.count * trials.figure.fastener.per_place
    name = layout(count=count, fastener=stock.name, rows=grid.rows, per_row=grid.per_row)
    return Proposal(name, changes, sheet.governing.ratio)


@dataclass(frozen=True)
class BirdsmouthDesign:
    """A kind's `propose`: the shallowest notch and the shortest heel, within good practice.

    The norm's checks under the keys of `FACE` and `HEEL` must be inverse to those two sizes.
    """

    check: Check

    def __call__(self, joint: BirdsmouthInputs, settings: Settings) -> list[Proposal]:
        ratios = {c.key: c.ratio or 0.0 for c in _sheet(self.check, joint, settings).checks}
        heel = max(200, _up(joint.heel * ratios.get(HEEL.key, 0), 10))
        depth = _up(max(joint.depth * ratios.get(FACE.key, 0), heel / 8), 5)
        if depth > usual_depth(joint) or depth >= joint.strut.h:
            return []
        sheet = _sheet(
            self.check, joint.model_copy(update={"depth": depth, "heel": heel}), settings
        )
        notch, length = Amount(depth, SIZE), Amount(heel, SIZE)
        name = N_("Notch of {depth}, heel of {heel}")(depth=notch, heel=length)
        proposal = Proposal(name, {"depth": notch, "heel": length}, sheet.governing.ratio)
        return [proposal] if sheet.passed else []
