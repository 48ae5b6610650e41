"""The lightest stock sections with which an element passes."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import groupby
from math import cbrt, inf

from norms.elements.sections import StockSection
from norms.schema.problems import Path
from norms.sheet.items import Piece
from norms.studies.sizing.candidate import Candidate

Stock = Sequence[StockSection]
# At one width, each of these only gets worse as the depth shrinks. Bearing, stability, vibration
# and most requirements can get better, so a failure in them rules out nothing else.
_WORSE_IF_SHALLOWER = ("bending", "shear", "deflection", "compression", "combined", "tension")
# The norms' curves have small steps where they change branch.
_CLEARLY = 1.03
# Width helps these by no more than its cube, which is what it does in buckling.
_AT_MOST_CUBIC = ("bending", "shear", "deflection_total", "compression", "slenderness")
_OF_SIZE_ALONE = ("least_size", "slenderness")
_WORSE_IF_SMALLER = ("bars", "deflection")
_CLEARLY_IN_A_FRAME = 1.1  # a bar that shrinks also sheds weight and moment
_ROUNDS = 12
_FAR_OFF = 10.0


def by_weight(stock: Stock) -> list[StockSection]:
    return sorted(stock, key=lambda section: (section.area, section.b))


def each_section(
    member: Candidate, path: Path, stock: Stock
) -> Iterator[tuple[StockSection, Candidate]]:
    return ((section, member.with_section(path, section)) for section in by_weight(stock))


def lightest(element: Candidate, stock: Stock) -> Candidate | None:
    """Gives the element with its unlocked sections replaced, or None if it never passes."""
    free = [path for path in element.sections if not element.is_locked(path)]
    if len(element.pieces) == 1 and free:
        return _lightest_member(element, free[0], stock)
    start = _each_group_passing(element, free, stock)
    strong = _stiffened(start, free, stock) or _searched_widely(start, free, stock)
    return strong and _trimmed(strong, free, stock)


def _fails_clearly(trial: Candidate, keys: tuple[str, ...], above: float) -> bool:
    """In one of those checks, or by any margin in a limit on its proportions."""
    return any(
        (check.key in _OF_SIZE_ALONE and not check.passed)
        or (check.key.removeprefix("fire_").startswith(keys) and (check.ratio or 0) > above)
        for check in (trial.sheet.checks if trial.sheet else [])
    )


def _rules_out_shallower(trial: Candidate) -> bool:
    return _fails_clearly(trial, _WORSE_IF_SHALLOWER, _CLEARLY)


def _hopeless_up_to(trial: Candidate, section: StockSection) -> float:
    """The width below which no section of this depth or less can pass."""
    checks = trial.sheet.checks if trial.sheet else []
    worst = max((c.ratio or 0.0 for c in checks if c.key in _AT_MOST_CUBIC), default=0.0)
    return section.b * cbrt(worst / _CLEARLY)


def _lightest_member(member: Candidate, path: Path, stock: Stock) -> Candidate | None:
    """Width by width, as a norm may weaken a thicker piece."""
    best, best_area = None, inf
    piece = member.sections[path]
    if member.passes and _is_stock(piece, stock):
        best, best_area = member, piece.b * piece.h
    hopeless: list[tuple[float, float]] = []  # below this width, and at most this deep
    for width, of_width in groupby(sorted(stock, key=lambda s: (s.b, s.h)), lambda s: s.b):
        too_shallow = max((h for b, h in hopeless if width < b), default=0.0)
        open_ = [s for s in of_width if s.area < best_area and s.h > too_shallow]
        # The deepest size that is light enough usually settles a width.
        halving = False
        while open_:
            index = len(open_) // 2 if halving else len(open_) - 1
            trial = member.with_section(path, open_[index])
            if trial.passes:
                best, best_area, open_, halving = trial, open_[index].area, open_[:index], True
            elif _rules_out_shallower(trial):
                hopeless.append((_hopeless_up_to(trial, open_[index]), open_[index].h))
                open_ = open_[index + 1 :]
            else:
                del open_[index]
                halving = True
    return best


def _is_stock(piece: Piece, stock: Stock) -> bool:
    return any((section.b, section.h) == (piece.b, piece.h) for section in stock)


def others_fail(element: Candidate, path: Path) -> bool:
    """Tells whether bars of another section fail, whatever this one is."""
    return any(piece.passes is False and piece.path != path for piece in element.pieces)


def holds(trial: Candidate, path: Path) -> bool:
    """Tells whether the pieces of this section pass, by their own verdict or else
    by the whole's.
    """
    own = [piece for piece in trial.pieces if piece.path == path]
    return bool(own) and all(trial.passes if p.passes is None else p.passes for p in own)


def _each_group_passing(element: Candidate, paths: list[Path], stock: Stock) -> Candidate:
    """A group's size moves the weight and the forces of the others, so this repeats."""
    for _ in range(_ROUNDS):
        failing = [path for path in paths if not holds(element, path)]
        before = element
        for path in failing:
            trials = (trial for _, trial in each_section(element, path, stock))
            element = next((trial for trial in trials if holds(trial, path)), element)
        if element is before:
            break
    return _on_stock(element, paths, stock)


def _on_stock(element: Candidate, paths: list[Path], stock: Stock) -> Candidate:
    for path in paths:
        piece = element.sections.get(path)
        if piece and not _is_stock(piece, stock):
            trials = (trial for _, trial in each_section(element, path, stock))
            smallest = element.with_section(path, by_weight(stock)[0])
            element = next((trial for trial in trials if holds(trial, path)), smallest)
    return element


def _stiffened(element: Candidate, paths: list[Path], stock: Stock) -> Candidate | None:
    """While the whole fails, as in deflection, the group that helps most for its volume grows."""

    def gain(trial: Candidate) -> float:
        relief = (element.ratio or inf) - (trial.ratio or inf)
        return relief / max(trial.volume - element.volume, 1) if relief > 0 else 0

    while not element.passes:
        grown = [
            element.with_section(path, section)
            for path, piece in element.sections.items()
            if path in paths
            for section in _next_larger(piece.b, piece.h, stock)
        ]
        best = max(grown, key=gain, default=None)
        if best is None or not gain(best):
            return None
        element = best
    return element


def _next_larger(b: float, h: float, stock: Stock) -> list[StockSection]:
    """The next deeper one and the next wider one."""
    larger = [section for section in by_weight(stock) if section.b >= b and section.h >= h]
    deeper, wider = ([s for s in larger if s.h > h], [s for s in larger if s.b > b])
    return deeper[:1] + wider[:1]


def _shortfall(trial: Candidate) -> float:
    """0 if it passes. A failure with no ratio counts as a large one."""
    if not trial.pieces or trial.sheet is None:
        return inf
    return sum(min(c.ratio or inf, _FAR_OFF) for c in trial.sheet.checks if not c.passed)


def _searched_widely(element: Candidate, paths: list[Path], stock: Stock) -> Candidate | None:
    """Where no small step helps: from here, and from the best size for all groups alike."""

    def all_of(section: StockSection) -> Candidate:
        return reduce(lambda trial, path: trial.with_section(path, section), paths, element)

    alike = map(all_of, stock)
    for start in (element, min(alike, key=lambda trial: (_shortfall(trial), trial.volume))):
        if found := _least_short(start, paths, stock):
            return found
    return None


def _least_short(element: Candidate, paths: list[Path], stock: Stock) -> Candidate | None:
    """Each group in turn takes the size that leaves the whole nearest to passing."""
    settled: set[Path] = set()
    while not element.passes:
        path = next((path for path in paths if path not in settled), None)
        if path is None:
            return None
        best = min((trial for _, trial in each_section(element, path, stock)), key=_shortfall)
        if _shortfall(best) < _shortfall(element):
            element, settled = best, set()
        settled.add(path)
    return element


def _rules_out_smaller(trial: Candidate) -> bool:
    """Whether a group of bars would fail too if it were no wider and no deeper."""
    of_bars = all(piece.passes is not None for piece in trial.pieces)
    return of_bars and _fails_clearly(trial, _WORSE_IF_SMALLER, _CLEARLY_IN_A_FRAME)


def _trimmed(element: Candidate, paths: list[Path], stock: Stock) -> Candidate:
    """Until no one group can be lighter. What is too small stays so as the others shrink."""
    possible = {path: by_weight(stock) for path in paths}
    settled: set[Path] = set()
    while path := next((path for path in paths if path not in settled), None):
        piece = element.sections[path]
        open_ = [section for section in possible[path] if section.area < piece.b * piece.h]
        index = len(open_) - 1
        while open_:
            tried = open_.pop(index)
            trial = element.with_section(path, tried)
            if passes := trial.passes:
                element, settled = trial, set()
                open_ = [section for section in open_ if section.area < tried.area]
            elif _rules_out_smaller(trial):
                possible[path] = [s for s in possible[path] if s.b > tried.b or s.h > tried.h]
                open_ = [section for section in open_ if section in possible[path]]
            index = len(open_) // 2 if passes else len(open_) - 1
        settled.add(path)
    return element
