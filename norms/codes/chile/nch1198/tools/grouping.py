"""INFOR 2.3 and 2.4: from tests of small clear specimens to a group and a class."""

from math import floor
from typing import Annotated, Any

from norms.codes.chile.nch1198.materials import CLASSES, GROUPS, NUMBERED_GRADES, PROPERTIES
from norms.codes.chile.nch1198.tools import READINGS
from norms.codes.chile.nch1198.tools.equivalence import equivalent_group
from norms.codes.tool import Tool, given
from norms.elements.members.checks.rules import Rule
from norms.schema.fields import Choice, Label, Model, Number, Option, Prose, Quantity
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, NoteKind, Sheet, Table
from norms.sheet.recording import OutsideNorm, look_up, note, part, record, unrecorded
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import RATIO, STRESS, UNIT_WEIGHT, Amount, Ratio, Stress

_FEWEST = 20  # the smallest sample whose lowest 5 % is a whole specimen
_STRENGTH_RATIOS = {"1": 0.75, "2": 0.60, "3": 0.48, "4": 0.38}
_FAMILIES = {"softwood": N_("Softwood"), "hardwood": N_("Hardwood")}
# The key of each property, with its field, its name, and n for softwoods and for hardwoods.
_TESTED = {
    "f": ("bending", N_("Modulus of rupture"), 2.1, 2.3),
    "cp": ("compression", N_("Strength in compression along the grain"), 1.9, 2.1),
    "tp": ("tension", N_("Strength in tension along the grain"), 2.1, 2.3),
    "cz": ("shear", N_("Strength in shear"), 4.1, 4.5),
    "cn": ("bearing", N_("Proportional limit across the grain"), 1.5, 1.5),
    "E": ("modulus", N_("Modulus of elasticity in bending"), 0.94, 0.94),
}
_OWN_KEYS = {"f": "Ff", "cp": "Fcp", "tp": "Ftp", "cz": "Fcz", "cn": "Fcn", "E": "Ef"}
_BY_THE_MEAN = ("cn", "E")
_MEAN, _VARIATION = N_("Mean"), N_("Coefficient of variation, in %")
_OF_TESTS = N_("Of small clear specimens.")
_SAMPLE = Rule("specimens", N_("Enough specimens"), N_("Test more specimens."), "INFOR 2.4.2")
_GROUP = Rule(
    "group", N_("Structural group"), N_("It can only be used with values of your own."), "INFOR 2.3"
)


class Results(Model):
    mean: Annotated[float, Quantity(STRESS, "0.5 MPa", "400 MPa"), Label(_MEAN, _OF_TESTS)]
    variation: Annotated[
        float, Number(1, 50), Label(_VARIATION, N_("The standard deviation over the mean."))
    ]


class ClearTests(Model):
    species: Annotated[
        str, Prose(60, needed=True), Label(N_("Species"), N_("Its common and botanical names."))
    ]
    family: Annotated[
        str,
        Choice([Option(key, name) for key, name in _FAMILIES.items()]),
        Label(N_("Type of timber"), N_("Sets the adjustment factors.")),
    ]
    state: Annotated[
        str,
        Choice([Option("dry", N_("Dry, at 12 %")), Option("green", N_("Green"))]),
        Label(N_("Tested"), N_("Each state has its own groups.")),
    ]
    specimens: Annotated[
        int,
        Number(1, 100_000, whole=True),
        Label(N_("Specimens"), N_("Of the property that has the fewest.")),
    ]
    required_specimens: Annotated[
        Annotated[int, Number(_FEWEST, 100_000, whole=True)] | None,
        Label(
            N_("Specimens required"),
            N_("The manual sets no number. Take it from the test standard that you follow."),
            blank=N_("Not checked"),
        ),
    ] = None
    grade: Annotated[
        str,
        Choice([Option(grade, grade) for grade in NUMBERED_GRADES]),
        Label(N_("Grade"), N_("The visual grade of the timber that is saved.")),
    ]
    unit_weight: Annotated[
        float,
        Quantity(UNIT_WEIGHT, "50 kgf/m3", "3000 kgf/m3", ("3 kN/m3", "13 kN/m3")),
        Label(N_("Unit weight"), N_("For own weight, in service.")),
    ]
    modulus: Annotated[float, Quantity(STRESS, "1 GPa", "50 GPa"), Label(_TESTED["E"][1], _MEAN)]
    bearing: Annotated[float, Quantity(STRESS, "0.2 MPa", "60 MPa"), Label(_TESTED["cn"][1], _MEAN)]
    bending: Annotated[Results, Label(_TESTED["f"][1], _OF_TESTS)]
    compression: Annotated[Results, Label(_TESTED["cp"][1], _OF_TESTS)]
    shear: Annotated[Results, Label(_TESTED["cz"][1], _OF_TESTS)]
    tension: Annotated[
        Results | None, Label(_TESTED["tp"][1], N_("Leave it blank if it was not tested."))
    ] = None


@formula("R_05", N_("5 % exclusion limit"), "INFOR 2.4.2", notes=(READINGS["limit"],))
def exclusion_limit(R_m: Stress, v: Ratio) -> Stress:
    return R_m * (1 - 1.645 * v / 100)


@formula("F_b", N_("Basic stress"), "INFOR 2.4.3")
def basic_stress(R_05: Stress, n: Ratio) -> Stress:
    return R_05 / n


@formula("F", N_("Allowable stress of the grade"), "INFOR 2.4.4")
def allowable_stress(F_b: Stress, RR: Ratio) -> Stress:
    return F_b * RR


def _basic(key: str, tests: ClearTests) -> float:
    field, _, *by_family = _TESTED[key]
    results, by_mean = getattr(tests, field), key in _BY_THE_MEAN
    value = given("R_m", _MEAN, _mean(key, tests), STRESS)
    if not by_mean:
        value = exclusion_limit(value, given("v", _VARIATION, results.variation))
    n, row = by_family[tests.family == "hardwood"], _FAMILIES[tests.family]
    look_up(Lookup("n", N_("Adjustment factor"), n, RATIO, "INFOR Table 16", row))
    if by_mean:
        return basic_stress.named(*PROPERTIES[key], R_05="R_m")(value, n)
    return basic_stress(value, n)


def _allowable(key: str, basic: float, grade: str) -> float:
    if key in _BY_THE_MEAN:
        return basic
    row = N_("Grade {grade}")(grade=grade)
    ratio = Lookup(
        "RR", N_("Strength ratio"), _STRENGTH_RATIOS[grade], RATIO, "INFOR Table 17", row
    )
    return allowable_stress.named(*PROPERTIES[key])(basic, look_up(ratio))


def _of_group(group: str, grade: str) -> dict[str, float]:
    """The tables leave grade 1 of ES1 blank, as it is above their strongest class."""
    row = CLASSES[GROUPS[group][grade] or "F34"] | {"cn": GROUPS[group]["cn"]}
    return {key: float(row[key]) for key in _TESTED}


def _mean(key: str, tests: ClearTests) -> float:
    results = getattr(tests, _TESTED[key][0])
    return float(results if key in _BY_THE_MEAN else results.mean)


def _by_stresses(basic: dict[str, float], state: str) -> str | None:
    with unrecorded():
        found = {g: {k: _allowable(k, v, g) for k, v in basic.items()} for g in NUMBERED_GRADES}
    groups = [group for group in GROUPS if group.startswith("ES") == (state == "dry")]
    rows: list[tuple[object, ...]] = []
    for group in groups:
        short = [
            _OWN_KEYS[key]
            for key in basic
            if any(found[g][key] < _of_group(group, g)[key] for g in NUMBERED_GRADES)
        ]
        classes = (GROUPS[group][grade] or "—" for grade in NUMBERED_GRADES)
        rows.append((group, *classes, tuple(short) or "—"))
        if not short:
            break
    grades = (N_("Grade {grade}")(grade=grade) for grade in NUMBERED_GRADES)
    headings = (N_("Group"), *grades, N_("Falls short in"))
    record(Table(N_("What each group needs"), headings, tuple(rows)))
    return None if short else group


def _group(basic: dict[str, float], tests: ClearTests) -> str:
    means = {key: _mean(key, tests) for key in basic}
    found = _by_stresses(basic, tests.state), equivalent_group(means, tests.state)
    record(READINGS["thresholds"])
    if not any(found):
        weakest = "ES7" if tests.state == "dry" else "E7"
        raise OutsideNorm(N_("Its results do not reach those of group {group}.")(group=weakest))
    return min(group for group in found if group)


def _material(tests: ClearTests, group: str, tested: dict[str, float]) -> dict[str, Any]:
    of_class = _of_group(group, tests.grade)
    tested = {"tp": of_class["tp"] / of_class["f"] * tested["f"]} | tested
    values = {key: min(value, floor(tested[key] * 100) / 100) for key, value in of_class.items()}
    rows = tuple(
        (name, *(Amount(each[key], STRESS) for key in _OWN_KEYS))
        for name, each in (
            (N_("Its class"), of_class),
            (N_("The tests"), tested),
            (N_("The lesser"), values),
        )
    )
    record(Table(N_("The values that it may take"), ("", *_OWN_KEYS.values()), rows))
    return {_OWN_KEYS[key]: f"{value:g} MPa" for key, value in values.items()} | {
        "own": f"{tests.species}, {group}, N.º {tests.grade}",
        "c": 0.85 if tests.grade in ("1", "2") else 0.8,
        "unit_weight": f"{tests.unit_weight * 1e6:.6g} kN/m3",
    }


def compute(sheet: Sheet, tests: ClearTests) -> Text | None:
    with _SAMPLE.on(sheet) as enough:
        if least := tests.required_specimens:
            given("n_min", N_("Specimens required"), least)
        else:
            least = _FEWEST
            record(READINGS["specimens"])
            note(NoteKind.UNCHECKED, N_("The number of specimens that the test standard requires."))
        count = N_("Specimens: {count}, of at least {least}.")
        enough.require(tests.specimens >= least, count(count=tests.specimens, least=least))
    if not enough.passed:
        return None
    basic, tested = {}, {}
    for key, (field, title, *_) in _TESTED.items():
        if getattr(tests, field) is not None:
            with part(sheet, field, title):
                basic[key] = _basic(key, tests)
                tested[key] = _allowable(key, basic[key], tests.grade)
                sheet.results[_OWN_KEYS[key]] = tested[key]
    if tests.tension is None:
        untested = N_("Tension was not tested. It takes the share of bending that its class has.")
        note(NoteKind.ASSUMPTION, untested, "INFOR Table 18")
    with _GROUP.on(sheet) as verdict:
        group = _group(basic, tests)
        strength = GROUPS[group][tests.grade] or "F34"
        found = N_("Group {group}, grade {grade}: class {strength}")(
            group=group, grade=tests.grade, strength=strength
        )
        verdict.require(True, found)
        material = _material(tests, group, tested)
        sheet.results |= {"group": group, "class": strength, "material": material}
        provisional = N_("This group is provisional: the official one follows NCh 1989.")
        note(NoteKind.ASSUMPTION, provisional, "INFOR 2.3")
        return joined(" · ", tests.species, found)
    return None


TOOL = Tool(
    N_("Group a new species, by NCh 1198"),
    N_("Basic and allowable stresses, group and class, from tests of small clear specimens."),
    "nch1198-1989",
    ClearTests,
    compute,
    {
        "species": N_("Made-up results: type yours"),
        "family": "hardwood",
        "state": "dry",
        "specimens": 40,
        "grade": "2",
        "unit_weight": "6.5 kN/m3",
        "modulus": "11500 MPa",
        "bearing": "8 MPa",
        "bending": {"mean": "85 MPa", "variation": 16},
        "compression": {"mean": "52 MPa", "variation": 14},
        "shear": {"mean": "12 MPa", "variation": 14},
    },
)
