"""Eurocode 5 as the registry and the memoria see it."""

from collections.abc import Iterator

from norms.codes import member_presets as presets
from norms.codes.europe.ec5 import axial, beam, decking, materials, specifications
from norms.codes.europe.ec5.timber import EurocodeSettings
from norms.codes.europe.en1990.weather import GivenWind
from norms.codes.member_presets import mm
from norms.codes.norm import Example, Kinds, Listed, Norm
from norms.codes.trade import Trade
from norms.elements.sections import stock_of
from norms.sheet.tables import row_text
from norms.sheet.text import N_, joined

_STARTER = {"buildups": presets.STARTER_BUILDUPS, "annex": "spain", "wind": GivenWind.starter}
_C24 = {"material": {"class": "C24", "service_class": "1"}}
# No standard lists the sizes on sale, so these are only round ones to start from.
_SIZES = stock_of((45, 60, 80, 100, 120, 140, 160, 200), range(80, 321, 20), 5)

_MEMBERS = presets.member_kinds(
    presets.typical_members(
        {"occupancy": "A1"},
        {"occupancy": "G1_light"},
        joist=_C24 | {"section": mm(60, 200), "spans": ["3.6 m"], "integrity_limit": 400},
        beam={"material": {"class": "GL24h", "service_class": "1"}}
        | {"section": mm(140, 320), "spans": ["4 m"], "spacing": "3600 mm", "integrity_limit": 400},
        lintel=_C24 | {"section": mm(80, 140), "spans": ["1.6 m"]},
        rafter=_C24 | {"section": mm(45, 120), "spans": ["3.2 m"], "integrity_limit": 300},
        purlin=_C24 | {"section": mm(80, 100), "spans": ["3 m"], "integrity_limit": 300},
        post=_C24 | {"section": mm(80, 80)},
        stud=_C24 | {"section": mm(45, 100)},
        tie=_C24 | {"section": mm(45, 80), "net_area": "3000 mm2"},
        decking=_C24
        | {"thickness": "22 mm", "board_width": "120 mm", "point_width": "300 mm"}
        | {"continuous": False},
    ),
    beam=(beam.Beam, beam.check_beam),
    column=(axial.Column, axial.check_column),
    tie=(axial.Tie, axial.check_tie),
    decking=(decking.Decking, decking.check_decking),
)
_HOUSE = {"purlin": (45, 80), "joist": (45, 180), "beam": (100, 240), "post": (100, 100)}


def _listed() -> Iterator[Listed]:
    for source, classes in materials.TABLES.items():
        for name in classes:
            values = materials.class_values(name, source[-4:])
            yield Listed(values.name, "", tuple(values.table.values()))
    for name in materials.LVL_CLASSES:
        values = materials.LaminatedVeneer(lvl=name, service_class="1").values()
        yield Listed(values.name, "", tuple(values.table[key] for key in materials.PROPERTIES))
    for key, row in materials.ORIGINS.items():
        for grade, strength in materials.GRADES[key].items():
            values = materials.class_values(strength, "2003")
            title = joined(" · ", row_text(row), f"{row['rules']} {grade}", values.name)
            yield Listed(title, row["botanical"], tuple(values.table.values()))


EC5 = Norm(
    key="ec5-2004",
    name="EN 1995-1-1",
    title=N_("Eurocode 5, with recommended or CTE actions"),
    region="ES",
    display={"units": "kN", "decimal_mark": ","},
    references=(
        N_("Eurocode 5, EN 1995-1-1:2004 with A1, by handbooks and open tables."),
        N_("EN 338, of 2016 or 2003, and EN 14080:2013, for the strength classes."),
        N_(
            "EN 1990, for the combinations. With the Spanish values this is "
            "Eurocode 5 with CTE actions."
        ),
    ),
    method=(
        N_(
            "Members are designed by limit states, in the combinations of "
            "expression 6.10 of EN 1990, "
            "each with the kmod of its shortest action. A check passes when its "
            "ratio η, the demand "
            "over the capacity, does not exceed 1."
        ),
        presets.ANALYSIS,
    ),
    assumptions=(N_("Each piece has the size stated, and no holes or notches but those stated."),),
    unchecked=presets.NEVER_CHECKED,
    settings=EurocodeSettings,
    starter=_STARTER,
    stock=_SIZES,
    trade=Trade([3000.0, 4000.0, 5000.0, 6000.0]),
    specifications=specifications.paragraphs,
    materials=_listed,
    kinds=Kinds(
        _MEMBERS,
        "norms.codes.europe.ec5.joints.kinds:KINDS",
        "norms.codes.europe.ec5.frames:KINDS",
        "norms.codes.europe.ec5.lateral.kinds:KINDS",
        "norms.codes.europe.ec5.footings:KINDS",
        "norms.codes.europe.ec5.hardware:KINDS",
    ),
    example=Example(N_("Example house in Segovia"), "Segovia", _HOUSE),
    practice_at="norms.codes.europe.ec5.practice:PRACTICE",
)
