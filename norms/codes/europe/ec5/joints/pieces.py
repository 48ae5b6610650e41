"""The pieces of a Eurocode 5 joint, and what its sheet starts with."""

from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import model_validator

from norms.codes.europe.ec5.materials import (
    LaminatedVeneer,
    Material,
    OwnMaterial,
    StrengthClass,
    VisualGrade,
)
from norms.codes.europe.ec5.timber import EurocodeSettings, Timber, factor
from norms.codes.europe.en1990.loads import MayBeFactored, design_duration
from norms.codes.europe.en1990.settings import DURATIONS
from norms.elements.joints import pieces
from norms.elements.joints.links import group_loads
from norms.elements.joints.loads import Acting, JointLoad
from norms.elements.joints.pieces import MATERIAL, Steel
from norms.elements.joints.states import States, joint_states
from norms.elements.timber import NotTimber
from norms.loads.sources import LOAD_COUNT, LOADS
from norms.mechanics.sections import Section
from norms.schema.fields import Choice, Label, Model, OneOf, Option, Quantity
from norms.schema.tree import Trait
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import OutsideNorm
from norms.sheet.text import N_, joined
from norms.sheet.units import UNIT_WEIGHT

Loads = Annotated[list[Annotated[JointLoad, group_loads(MayBeFactored)]], LOAD_COUNT, LOADS]
RopeEffect = Annotated[
    bool,
    Label(N_("Rope effect"), N_("Adds a share of the fastener's withdrawal capacity."), more=True),
    Trait.HARMLESS,
]
STRENGTHS = {
    "shear": ("fv_k", "f_v_d"),
    "along": ("fc0_k", "f_c_0_d"),
    "across": ("fc90_k", "f_c_90_d"),
    "tension": ("ft0_k", "f_t_0_d"),
    "bending": ("fm_k", "f_m_d"),
}
_PRONE_TO_SPLIT = ("douglas_spf", "pinaster_es")
_TIMBERS = (StrengthClass, VisualGrade, OwnMaterial, LaminatedVeneer)
_OSB_K_MOD = {"1": (0.4, 0.5, 0.7, 0.9, 1.1), "2": (0.3, 0.4, 0.55, 0.7, 0.9)}


class Combinable(Model):
    """A joint whose loads are all unfactored, or design values of one duration."""

    @model_validator(mode="after")
    def _loads_can_be_combined(self) -> Self:
        design_duration(dict(self)["loads"])
        return self


class Plywood(NotTimber):
    tag, title, starter = "plywood", N_("Plywood"), {"plywood": "400 kgf/m3"}
    is_plywood = True

    plywood: Annotated[
        float,
        Quantity(UNIT_WEIGHT, "200 kgf/m3", "1500 kgf/m3", usual=("300 kgf/m3", "800 kgf/m3")),
        Label(N_("Characteristic density, as a weight"), N_("From tests or the maker's data.")),
    ]


class Osb(NotTimber):
    tag, title = "osb", N_("OSB/3 or OSB/4")


def osb_modification(service_class: str, duration: str) -> float:
    if service_class not in _OSB_K_MOD:
        raise OutsideNorm(N_("OSB is not allowed in service class 3."))
    value = _OSB_K_MOD[service_class][list(DURATIONS).index(duration)]
    return factor(
        "k_mod_2", N_("Modification factor"), value, joined(", ", "OSB", DURATIONS[duration])
    )


class BoltedPiece(pieces.Piece):
    material: Annotated[Any, OneOf(*_TIMBERS, Steel), MATERIAL]


class NailedPiece(pieces.Piece):
    material: Annotated[Any, OneOf(*_TIMBERS, Plywood, Osb, Steel), MATERIAL]
    splits: Annotated[
        Annotated[str, Choice([Option("yes", N_("Yes")), Option("no", N_("No"))])] | None,
        Label(
            N_("Prone to splitting"),
            N_("Such timber must be twice as thick to be nailed with no pre-drilling."),
            more=True,
            blank=N_("By its species"),
        ),
    ] = None

    @property
    def is_prone_to_split(self) -> bool | None:
        """None where neither the engineer nor the species says."""
        if self.splits:
            return self.splits == "yes"
        named = isinstance(self.material, VisualGrade) and self.material.species in _PRONE_TO_SPLIT
        return named or None


def density(piece: pieces.Piece) -> Lookup:
    """Gives the density as a weight, of timber or of plywood."""
    if piece.is_timber:
        found: Lookup = piece.material.values().table["rho_k"]
        return found
    title, weight = N_("Characteristic density, as a weight"), piece.material.plywood
    return Lookup("gamma_k", title, weight, UNIT_WEIGHT, "", Plywood.title, by_engineer=True)


def open_joint(
    sheet: Sheet,
    settings: EurocodeSettings,
    materials: Sequence[Material],
    loads: Sequence[JointLoad],
    acting: Sequence[Acting] = (),
) -> States:
    """Opens a joint's sheet, and combines its loads.

    `acting` are the loads as this joint reads them, where that differs.
    """
    cards = []
    for material in reversed(materials):
        loading = Timber(material, Section(1, 1), False, settings, loads).open_sheet(sheet)
        cards.append(sheet.material)
    sheet.other_materials = [card for card in cards[-2::-1] if card]
    return joint_states(sheet, acting or loads, loading.combinations)
