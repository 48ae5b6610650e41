"""Both editions of NCh 1198 as the registry and the memoria see them."""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from norms.codes import member_presets as presets
from norms.codes.chile.nch1198 import beam, column, decking, materials, sizes, specifications, tie
from norms.codes.chile.nch1198.materials_2024 import (
    GLULAM_CLASSES,
    OTHER_SPECIES,
    Glulam,
    Species2024,
    grades_of,
)
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1537.weather import ChileanWind
from norms.codes.member_presets import mm
from norms.codes.norm import Example, Kinds, Listed, Norm
from norms.codes.trade import NATIVE_INCH, PINE_INCH, Trade
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_

_STARTER = {
    "buildups": presets.STARTER_BUILDUPS,
    "site": {"locality": "Santiago"},
    "wind": ChileanWind.starter,
}
_EXAMPLE = N_("Example house in Santiago")
_LOAD_NORMS = (
    N_("NCh 3171:2017, for the combinations of loads."),
    N_("NCh 1537:2009, for live loads, by a secondary source."),
)


def _members(material: dict[str, Any], **sections: dict[str, str]) -> dict[str, dict[str, Any]]:
    own: dict[str, dict[str, Any]] = {
        "joist": {"spans": ["2.8 m"]},
        "beam": {"spans": ["2 m"], "spacing": "1400 mm"},
        "lintel": {"spans": ["1.2 m"]},
        "rafter": {"spans": ["3.2 m"], "deflection_limit": 200},
        "purlin": {"spans": ["1.5 m"], "deflection_limit": 200},
        "post": {},
        "stud": {"bearing_angle": "90 deg"},
        "tie": {"net_area": "3000 mm2"},
    }
    sized = {
        key: {"material": material, "section": sections[key]} | rest for key, rest in own.items()
    }
    boards = {"material": material, "thickness": "22 mm", "board_width": "95 mm"}
    return presets.typical_members(
        {"occupancy": "dwelling"}, {"roof_slope": "20 deg"}, **sized, decking=boards
    )


def _listed_1989() -> Iterator[Listed]:
    for species, row in materials.SPECIES.items():
        for green in (False, True):
            radiata = materials.RADIATA_CLASSES if species == materials.RADIATA else ()
            for grade in (*radiata, *materials.NUMBERED_GRADES):
                with suppress(OutsideNorm):
                    values = materials.values_1989(species, grade, green)
                    yield Listed(values.name, row["botanical"], tuple(values.table.values()))


def _listed_2024() -> Iterator[Listed]:
    for grade in materials.GRADES_2024:
        values = materials.values_2024(grade)
        yield Listed(values.name, "Pinus radiata", tuple(values.table.values()))

    for species in OTHER_SPECIES:
        for grade, green in itertools.product(grades_of(species), (False, True)):
            with suppress(OutsideNorm):
                bearing = None if species == "roble" else 1.0
                values = Species2024.model_construct(
                    species=species, grade=grade, Fcn=bearing
                ).values(green)
                yield Listed(
                    values.name, "", tuple(v for v in values.table.values() if not v.by_engineer)
                )
    for name in GLULAM_CLASSES:
        values = Glulam(glulam=name).values(green=False)
        yield Listed(
            values.name, "Pinus radiata", tuple(values.table[key] for key in materials.PROPERTIES)
        )


_MEMBERS_2024 = presets.member_kinds(
    _members(
        {"species": materials.RADIATA, "grade": "G1"},
        joist=mm(41, 185),
        beam=mm(65, 210),
        lintel=mm(65, 138),
        rafter=mm(41, 114),
        purlin=mm(65, 90),
        post=mm(65, 138),
        stud=mm(41, 90),
        tie=mm(41, 90),
    ),
    beam=(beam.Beam2024, beam.check_beam),
    column=(column.Column2024, column.check_column),
    tie=(tie.Tie2024, tie.check_tie),
    decking=(decking.Decking2024, decking.check_decking),
)
_MEMBERS_1989 = presets.member_kinds(
    _members(
        {"species": materials.RADIATA, "grade": "G1", "nominal_size": True},
        joist=mm(45, 170),
        beam=mm(70, 195),
        lintel=mm(70, 145),
        rafter=mm(45, 120),
        purlin=mm(70, 95),
        post=mm(95, 95),
        stud=mm(41, 95),
        tie=mm(41, 95),
    ),
    beam=(beam.Beam1989, beam.check_beam),
    column=(column.Column1989, column.check_column),
    tie=(tie.Tie1989, tie.check_tie),
    decking=(decking.Decking1989, decking.check_decking),
)
_HOUSE_2024 = {"beam": (90, 210), "D-1": (138, 210), "post": (90, 138)}
_HOUSE_2024 |= {"C-1": (138, 138), "C-2": (138, 138)}
_HOUSE_1989 = {"joist": (45, 195), "beam": (95, 220), "D-1": (95, 295)}

NCH2024 = Norm(
    key="nch1198-2024",
    name="NCh 1198:2024",
    title=N_("Chile: NCh 1198:2024"),
    region="CL",
    display={"units": "kN", "decimal_mark": ","},
    references=(
        N_(
            "NCh 1198:2024, with NCh 2165:2023 for glulam, by secondary sources. Steps that cite "
            "INFOR keep the rule of its Manual de Cálculo de Construcciones en Madera (no. 13)."
        ),
        *_LOAD_NORMS,
    ),
    method=(
        N_(
            "Members are designed by allowable stresses, in the combinations of "
            "NCh 3171, each with "
            "the duration factor of its shortest load. A check passes when its ratio η, the demand "
            "over the capacity, does not exceed 1."
        ),
        presets.ANALYSIS,
    ),
    assumptions=(N_("Each piece has the size stated, and no holes or notches but those stated."),),
    unchecked=presets.NEVER_CHECKED,
    settings=ChileanSettings,
    starter=_STARTER,
    stock=sizes.STOCK_2024,
    trade=Trade(
        [2400.0, 3200.0, 4000.0, 4800.0],
        lambda timber: PINE_INCH if "pino" in timber.lower() else NATIVE_INCH,
    ),
    specifications=specifications.paragraphs,
    materials=_listed_2024,
    kinds=Kinds(
        _MEMBERS_2024,
        "norms.codes.chile.nch1198.builtup.kinds:KINDS_2024",
        "norms.codes.chile.nch1198.joints.kinds:KINDS_2024",
        "norms.codes.chile.nch1198.frames:KINDS_2024",
        "norms.codes.chile.nch1198.lateral.kinds:KINDS",
        "norms.codes.chile.nch1198.bracing.kinds:KINDS_2024",
        "norms.codes.chile.nch1198.hardware:KINDS_2024",
        "norms.codes.chile.nch1198.poles.kinds:KINDS",
        "norms.codes.chile.nch1198.footings:KINDS",
    ),
    example=Example(_EXAMPLE, "Santiago", _HOUSE_2024),
    practice_at="norms.codes.chile.nch1198.practice:PRACTICE_2024",
)
NCH1989 = replace(
    NCH2024,
    key="nch1198-1989",
    name="NCh 1198 (1989)",
    title=N_("Chile: NCh 1198 of 1989, superseded"),
    caution=N_("The 1989 edition of NCh 1198 is superseded by NCh 1198:2024."),
    references=(
        N_(
            "NCh 1198 as of 1989, by INFOR's Manual de Cálculo de Construcciones "
            "en Madera (no. 13, "
            "2nd edition), whose clauses are cited. That edition is superseded by NCh 1198:2024."
        ),
        *_LOAD_NORMS,
    ),
    stock=sizes.STOCK_1989,
    materials=_listed_1989,
    kinds=Kinds(
        _MEMBERS_1989,
        "norms.codes.chile.nch1198.builtup.kinds:KINDS_1989",
        "norms.codes.chile.nch1198.joints.kinds:KINDS_1989",
        "norms.codes.chile.nch1198.frames:KINDS_1989",
        "norms.codes.chile.nch1198.lateral.kinds:KINDS",
        "norms.codes.chile.nch1198.bracing.kinds:KINDS_1989",
        "norms.codes.chile.nch1198.hardware:KINDS_1989",
        "norms.codes.chile.nch1198.poles.kinds:KINDS",
        "norms.codes.chile.nch1198.footings:KINDS",
    ),
    example=Example(_EXAMPLE, "Santiago", _HOUSE_1989),
    practice_at="norms.codes.chile.nch1198.practice:PRACTICE_1989",
)
