"""Chapter 1, article 6: a new species is put in a group by its density and its beams."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from statistics import fmean, stdev
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from norms.codes.peru.e010.materials import GROUPS
from norms.codes.peru.e010.tools import READINGS
from norms.codes.tool import Tool, given
from norms.elements.members.checks.rules import Rule
from norms.schema.fields import Choice, Label, Model, Number, Option, Prose
from norms.schema.problems import Refusal, excerpt
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet, Table
from norms.sheet.recording import OutsideNorm, look_up, note, part, record
from norms.sheet.text import N_, Text, folded
from norms.sheet.units import RATIO, STRESS, UNITS, Amount, Ratio, Stress, in_base_units

_FEWEST_BEAMS, _FEWEST_TREES, _MOST_BEAMS = 30, 5, 300
_LEAST_DENSITY = {"A": 0.71, "B": 0.56, "C": 0.40}
_STRENGTHS, _MODULI = (5, 300), (1000, 50_000)  # MPa: what a beam of any timber could give
_NUMBER = re.compile(r"[0-9]{1,7}(?:[.,][0-9]{1,9})?")
_COMMENTARY = "E.010 ch. 1, 11.4"
_COEFFICIENTS = (
    ("F_C", N_("Coefficient for quality"), 0.8),
    ("F_T", N_("Coefficient for size"), 0.9),
    ("F_S", N_("Coefficient for safety"), 2.0),
    ("F_DC", N_("Coefficient for duration"), 1.15),
)
_SAMPLE = Rule(
    "specimens", N_("Enough specimens"), N_("Test more specimens."), "E.010 ch. 1, 6.1.2"
)
_GROUP = Rule(
    "group",
    N_("Structural group"),
    N_("It can only be used with values of your own."),
    "E.010 ch. 1, 6.2.6",
)
_DENSITY, _RUPTURE = N_("Basic density, in g/cm³"), N_("Modulus of rupture")
_MODULUS = N_("Modulus of elasticity in bending")


class BeamResult(NamedTuple):
    tree: str
    strength: float
    modulus: float


class BeamTests(Model):
    species: Annotated[
        str, Prose(80, needed=True), Label(N_("Species"), N_("Its common and botanical names."))
    ]
    basic_density: Annotated[
        float,
        Number(0.05, 1.5),
        Label(_DENSITY, N_("The mean oven-dry mass over green volume, by ITINTEC 251.011.")),
    ]
    unit: Annotated[
        str,
        Choice([Option(name, UNITS[name].printed) for name in ("kgf/cm2", "MPa")]),
        Label(N_("Unit of the results"), N_("For both columns.")),
    ]
    beams: Annotated[
        str,
        Prose(20_000, needed=True, multiline=True),
        Label(
            N_("Beams: tree, modulus of rupture, modulus of elasticity"),
            N_("One full-size beam on each line, by ITINTEC 251.107. Paste them from a sheet."),
        ),
    ]

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        if len(self.results()) > _MOST_BEAMS:
            raise Refusal(N_("must have at most {limit} lines")(limit=_MOST_BEAMS), "beams")
        return self

    def results(self) -> list[BeamResult]:
        lines = enumerate(self.beams.split("\n"), 1)
        return [self._beam(number, line) for number, line in lines if line.strip()]

    def _beam(self, number: int, line: str) -> BeamResult:
        cells = line.replace(";", " ").split()
        if len(cells) != 3 or not all(map(_NUMBER.fullmatch, cells[1:])):
            cause = N_("line {number}, “{line}”, must be a tree's mark and two numbers")
            raise Refusal(cause(number=number, line=excerpt(line)), "beams")
        values = [in_base_units(float(cell.replace(",", ".")), self.unit) for cell in cells[1:]]
        for cell, value, (low, high) in zip(cells[1:], values, (_STRENGTHS, _MODULI), strict=True):
            if not low <= value <= high:
                cause = N_("line {number}: {value} is not between {low} and {high}; check its unit")
                least, most = Amount(low, STRESS), Amount(high, STRESS)
                raise Refusal(cause(number=number, value=cell, low=least, high=most), "beams")
        return BeamResult(cells[0], *values)


@formula("R_05", N_("5 % exclusion limit"), "E.010 ch. 1, 4.2", notes=(READINGS["exclusion"],))
def exclusion_limit(R_m: Stress, s: Stress, R_k: Stress) -> Stress:
    return min(R_m - 1.645 * s, R_k)


@formula("f_m", N_("Allowable bending stress"), _COMMENTARY, notes=(READINGS["coefficients"],))
def allowable_bending(F_C: Ratio, F_T: Ratio, F_S: Ratio, F_DC: Ratio, R_05: Stress) -> Stress:
    return F_C * F_T / (F_S * F_DC) * R_05


def _mean_and_limit(values: Sequence[float], mean: str, ranked: str, limit: str) -> list[float]:
    rank, source = max(1, len(values) // 20), N_("Of the {count} beams")(count=len(values))
    statistics = (
        (mean, N_("Mean"), fmean(values)),
        ("s", N_("Standard deviation"), stdev(values)),
        (ranked, N_("Result number {rank}, from the lowest")(rank=rank), sorted(values)[rank - 1]),
    )
    found = [look_up(Lookup(*each, STRESS, "", source)) for each in statistics]
    return [found[0], exclusion_limit.named(limit, R_m=mean, R_k=ranked)(*found)]


def _group(density: float, found: dict[str, float]) -> str:
    letters = list(_LEAST_DENSITY)
    provisional = next((g for g in letters if density >= _LEAST_DENSITY[g]), None)
    if provisional is None:
        raise OutsideNorm(N_("No group takes a basic density under 0.40 g/cm³."))
    by_density = N_("Its density puts it provisionally in group {group}.")
    note(NoteKind.REMARK, by_density(group=provisional), "E.010 ch. 1, 6.2.3")
    needs = {
        group: {key: in_base_units(float(GROUPS[group][key]), "kgf/cm2") for key in found}
        for group in letters
    }
    reached = [g for g in letters if all(found[key] >= needs[g][key] for key in found)]
    rows = [
        (
            g,
            *(Amount(v, STRESS) for v in needs[g].values()),
            N_("Yes") if g in reached else N_("No"),
        )
        for g in letters
    ]
    own = (N_("The tests"), *(Amount(value, STRESS) for value in found.values()), "")
    headings = (N_("Group"), N_("Bending fm"), N_("Least modulus E"), N_("Mean modulus E"))
    record(Table(N_("What each group needs"), (*headings, N_("Reached")), (own, *rows)))
    record(READINGS["steps"])
    within = letters[max(letters.index(provisional) - 1, 0) :]
    if group := next((g for g in within if g in reached), None):
        return group
    raise OutsideNorm(N_("Its results do not reach those of group C."))


def _listed(species: str, beams: Sequence[BeamResult]) -> Table:
    """In two halves, side by side."""
    cells = [(b.tree, Amount(b.strength, STRESS), Amount(b.modulus, STRESS)) for b in beams]
    half = (len(cells) + 1) // 2
    pairs = zip_longest(cells[:half], cells[half:], fillvalue=("", "", ""))
    return Table(species, (N_("Tree"), _RUPTURE, "E") * 2, tuple((*a, *b) for a, b in pairs))


def compute(sheet: Sheet, tests: BeamTests) -> Text | None:
    beams = tests.results()
    trees = len({folded(beam.tree) for beam in beams})
    with _SAMPLE.on(sheet) as enough:
        count = N_("Beams: {beams}, of at least 30. Trees: {trees}, of at least 5.")
        met = len(beams) >= _FEWEST_BEAMS and trees >= _FEWEST_TREES
        enough.require(met, count(beams=len(beams), trees=trees))
    with part(sheet, "tests", N_("The tests")):
        given("rho_b", _DENSITY, tests.basic_density)
        record(_listed(tests.species, beams))
    if not enough.passed:
        return None
    with part(sheet, "strength", _RUPTURE):
        _, basic = _mean_and_limit([beam.strength for beam in beams], "R_m", "R_k", "R_05")
        factors = [look_up(Lookup(*c, RATIO, _COMMENTARY, N_("Bending"))) for c in _COEFFICIENTS]
        found = {"fm": allowable_bending(*factors, basic)}  # type: ignore[call-arg]
    with part(sheet, "stiffness", _MODULUS):
        mean, least = _mean_and_limit([beam.modulus for beam in beams], "E_prom", "E_k", "E_min")
    found |= {"E_min": least, "E_mean": mean}
    sheet.results |= found
    with _GROUP.on(sheet) as verdict:
        group = _group(tests.basic_density, found)
        verdict.require(True, N_("It may take all the values of group {group}.")(group=group))
        sheet.results |= {"group": group, "material": {"group": group, "name": tests.species}}
        recognised = N_(
            "A recognised laboratory must identify the species and make the tests, "
            "and SENCICO must admit it to its register."
        )
        note(NoteKind.REQUIREMENT, recognised, "E.010 ch. 1, 6.1.3, 7.2")
        return N_("{species}, group {group}")(species=tests.species, group=group)
    return None


TOOL = Tool(
    N_("Group a new species, by E.010"),
    N_("Group A, B or C, from the basic density and tests of full-size beams."),
    "e010-2014",
    BeamTests,
    compute,
    {
        "species": N_("Made-up results: paste yours"),
        "basic_density": 0.62,
        "unit": "kgf/cm2",
        "beams": "\n".join(
            f"{n // 3 + 1}  {560 + n * 7 % 30 * 9}  {92_000 + n * 11 % 30 * 1200}"
            for n in range(_FEWEST_BEAMS)
        ),
    },
)
