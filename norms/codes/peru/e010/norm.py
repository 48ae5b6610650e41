"""E.010 as the registry and the memoria see it."""

from collections.abc import Iterator

from norms.codes.member_presets import other_beams
from norms.codes.norm import Kinds, Listed, Norm
from norms.codes.peru.e010 import presets, sizes, specifications
from norms.codes.peru.e010.beam import Beam, check_beam
from norms.codes.peru.e010.column import Column, check_column
from norms.codes.peru.e010.decking import Decking, check_decking
from norms.codes.peru.e010.materials import GROUPS, SPECIES, Species, StructuralGroup
from norms.codes.peru.e010.tie import Tie, check_tie
from norms.codes.peru.e020.dead import LoadSettings
from norms.codes.trade import BOARD_FOOT, FOOT, Trade
from norms.elements.kind import Kind
from norms.sheet.items import Note, NoteKind
from norms.sheet.text import N_

_BEAMS = (presets.JOIST, presets.BEAM, presets.LINTEL, presets.RAFTER, presets.PURLIN)
_OTHER_BEAMS = other_beams(
    *(each.inputs for each in (presets.JOIST, presets.RAFTER, presets.BEAM, presets.STUD))
)
_MEMBERS = (
    Kind("beam", N_("Member in bending"), Beam, check_beam, (*_BEAMS, *_OTHER_BEAMS)),
    Kind(
        "column",
        N_("Member in compression"),
        Column,
        check_column,
        (presets.POST, presets.STUD),
    ),
    Kind("tie", N_("Member in tension"), Tie, check_tie, (presets.TIE,)),
    Kind("decking", N_("Decking"), Decking, check_decking, (presets.DECKING,)),
)


def _listed() -> Iterator[Listed]:
    for group in GROUPS:
        card = StructuralGroup(group=group).card()
        yield Listed(card.name, "", card.values)
    for name, row in SPECIES.items():
        card = Species(species=name).card()
        yield Listed(card.name, row["botanical"], card.values)


E010 = Norm(
    key="e010-2014",
    name="E.010",
    title=N_("Peru: E.010 and E.020"),
    region="PE",
    display={},
    references=(
        N_(
            "Norma E.010, Madera, of the Reglamento Nacional de Edificaciones (2006), with the "
            "species list of DS 005-2014-VIVIENDA."
        ),
        N_("Norma E.020, Cargas, of the Reglamento Nacional de Edificaciones (2006)."),
    ),
    method=(
        N_(
            "Members are designed by allowable stresses under service loads (E.010 4.3), in the "
            "combinations of article 19 of E.020. A check passes when its ratio η, the demand "
            "over the capacity, does not exceed 1."
        ),
        N_(
            "The analysis is linear and elastic (E.010 4.2), by the stiffness method on rigid "
            "supports, with no shear deformation. Live load is placed on the spans and overhangs "
            "where it does most harm."
        ),
    ),
    assumptions=(
        N_("Each piece has the real size stated, along its whole length and with no notches."),
        N_("The timber serves in normal conditions of temperature and moisture."),
        sizes.SOURCE,
    ),
    unchecked=(
        Note(
            NoteKind.UNCHECKED,
            N_("Connections, splices and anchorages that have no sheet of their own."),
            "E.010 art. 10",
        ),
        Note(
            NoteKind.UNCHECKED,
            N_("Walls, diaphragms and bracing under wind and earthquake that have no sheet here."),
            "E.010 art. 8",
        ),
        Note(
            NoteKind.UNCHECKED,
            N_("Overturning and sliding, unless a lateral system checks them."),
            "E.020 art. 20–22",
        ),
        Note(
            NoteKind.UNCHECKED,
            N_("Fire, where no time is required of a member. Decay and insects."),
            "E.010 art. 11",
        ),
        Note(
            NoteKind.UNCHECKED, N_("Loads during construction, and ponding."), "E.020 art. 14, 26"
        ),
        Note(NoteKind.UNCHECKED, N_("Floor vibration and notches.")),
        Note(
            NoteKind.UNCHECKED,
            N_("Foundations that have no sheet here, and any reinforced concrete."),
        ),
        Note(
            NoteKind.UNCHECKED,
            N_("That a load which is typed, and not linked, holds all that the member carries."),
        ),
    ),
    settings=LoadSettings,
    starter=presets.STARTER,
    stock=sizes.STOCK,
    trade=Trade([feet * FOOT for feet in range(8, 21, 2)], lambda timber: BOARD_FOOT),
    specifications=specifications.paragraphs,
    materials=_listed,
    kinds=Kinds(
        _MEMBERS,
        "norms.codes.peru.e010.spaced_column:KINDS",
        "norms.codes.peru.e010.joints.kinds:KINDS",
        "norms.codes.peru.e010.frames:KINDS",
        "norms.codes.peru.e010.lateral.kinds:KINDS",
        "norms.codes.peru.e010.bracing.kinds:KINDS",
        "norms.codes.peru.e010.footings:KINDS",
        "norms.codes.peru.e010.hardware:KINDS",
    ),
    example=presets.EXAMPLE,
    practice_at="norms.codes.peru.e010.practice:PRACTICE",
)
