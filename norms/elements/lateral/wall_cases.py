"""The loads on a shear wall, gathered by family of cases."""

from collections import defaultdict
from dataclasses import dataclass, field

from norms.elements.lateral.outputs import ChordForce, InSystem, WallShear
from norms.loads.combinations import family, is_alternative
from norms.loads.links import Supply
from norms.loads.weather import WeatherSettings


class Envelope:
    """Loads by case, of which each family has a least and a most sum."""

    def __init__(self) -> None:
        self._values: dict[str, list[float]] = defaultdict(list)

    def add(self, case: str, value: float) -> None:
        self._values[case].append(value)

    @property
    def families(self) -> set[str]:
        return set(map(family, self._values))

    def range(self, name: str) -> tuple[float, float]:
        """Only dead load is sure to be there. No other load relieves, not even its own family."""
        own = {case: values for case, values in self._values.items() if family(case) == name}
        if name == "D":
            return sum(own.get("D", ())), sum(own.get("D", ()))
        alternatives = [0.0, *(sum(own[case]) for case in own if is_alternative(case))]
        others = [value for case in own if not is_alternative(case) for value in own[case]]
        least = min(alternatives) + sum(min(value, 0.0) for value in others)
        most = max(alternatives) + sum(max(value, 0.0) for value in others)
        return (-max(-least, most), max(-least, most)) if name == "E" else (least, most)


@dataclass
class Gathered:
    """`points` may stand over any chord. `above` is by the source's name.

    `rows` are reactions that repeat too far apart to be spread, by their spacing. One of each row
    is among the `points`. `turning` is the chord force from walls above that are on the plan and
    not linked. `roofs` are the strips of roof among the wall's own loads, as width and pitch.
    """

    settings: WeatherSettings
    length: float
    shears: Envelope = field(default_factory=Envelope)
    moments: Envelope = field(default_factory=Envelope)
    lines: Envelope = field(default_factory=Envelope)
    points: Envelope = field(default_factory=Envelope)
    rows: dict[float, Envelope] = field(default_factory=lambda: defaultdict(Envelope))
    pressures: Envelope = field(default_factory=Envelope)
    above: dict[str, ChordForce] = field(default_factory=dict)
    supplies: dict[str, Supply] = field(default_factory=dict)  # of the links to those above
    on_plan: list[WallShear] = field(default_factory=list)
    plans: list[str] = field(default_factory=list)  # the sources of `on_plan`
    turning: dict[str, float] = field(default_factory=dict)
    roofs: list[tuple[float, float]] = field(default_factory=list)
    own_cases: set[str] = field(default_factory=set)  # of its vertical loads that are not links
    long_term: bool = False
    is_counted: bool = True  # all its shear is already in the base of a lateral system

    @property
    def systems(self) -> list[InSystem]:
        return [each.system for each in self.on_plan if each.system]

    @property
    def storeys(self) -> int:
        """The fewest that the building can have."""
        stacked = 1 + max((each.storeys for each in self.above.values()), default=0)
        return max([stacked, *(each.storeys for each in self.systems)])

    def spread_uplift(self, case: str) -> float:
        """Per length of wall, and positive, from the loads that run all along it."""
        of_rows = sum(row.range(case)[0] / spacing for spacing, row in self.rows.items())
        return -self.lines.range(case)[0] - of_rows
