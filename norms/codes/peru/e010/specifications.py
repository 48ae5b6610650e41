"""Articles 2, 3 and 11 to 13, as the specifications of one project."""

from collections.abc import Iterator

from norms.codes.peru.e010.materials import Material, OwnMaterial
from norms.codes.specification import Paragraph, Used, under
from norms.sheet.text import N_

_SMALL_SIDE = 150  # mm


def paragraphs(used: Used) -> Iterator[Paragraph]:
    for write in (_timber, _fasteners, _protection, _fire, _tolerances, _erection, _maintenance):
        yield from write(used)


def _timber(used: Used) -> Iterator[Paragraph]:
    graded = N_(
        "Every load-bearing piece is of the species or group listed, and of structural grade "
        "to ITINTEC 251.104. The drawings state its group."
    )
    yield Paragraph("timber", graded, "E.010 2.2.2, 2.2.3")
    if any(piece.round for piece in used.pieces):
        text = N_("Round timber is nowhere thinner than the diameter on its sheet.")
        yield Paragraph("timber", text, "E.010 2.3.3")
    if any(isinstance(each, OwnMaterial) for each in used.materials):
        text = N_(
            "The supplier guarantees the values of each timber that is marked as the engineer's. "
            "If it is glulam, its boards are of one species and thickness, at a mean moisture of "
            "8 to 12 % and within 5 points of each other, and its glue resists water."
        )
        yield Paragraph("timber", text, "E.010 1.1.3, 2.4")
    if used.has_plywood or used.has("shear_wall", "diaphragm", "lateral_system"):
        text = N_(
            "Structural plywood has three plies or more, of a basic density of at least "
            "0.4 g/cm³, and is at least 8 mm thick as sheathing. Particleboard sheathing is at "
            "least 10 mm thick, and never serves as a gusset. Both have moisture-resistant glue."
        )
        yield Paragraph("timber", text, "E.010 3.1, 3.2")
    if used.has("shear_wall", "lateral_system"):
        text = N_(
            "Any wood-wool board in a shear wall has a density of 0.30 to 0.65 g/cm³, is confined "
            "in its frame and is rendered with cement. Fibreboard of 0.4 g/cm³ or less only "
            "insulates."
        )
        yield Paragraph("timber", text, "E.010 3.3, 3.4")
    drawn = N_(
        "The drawings state the quality of the timber and the fasteners, the bearing capacity of "
        "the soil and the design live load."
    )
    yield Paragraph("timber", drawn, "E.010 1.2.2")
    dried = N_(
        "Timber is dried, without causing defects, to the equilibrium moisture of the place "
        "where it will serve, and never has more than 22 %."
    )
    yield Paragraph("moisture", dried, "E.010 2.1.2, 2.1.3")
    if any(isinstance(each, Material) and each.group_letter == "A" for each in used.materials):
        text = N_("The dense timber of group A may be cut and nailed while green.")
        yield Paragraph("moisture", text, "E.010 2.1.4")
    moving = N_("Details leave room for the timber to shrink and swell.")
    yield Paragraph("moisture", moving, "E.010 11.1.6")


def _fasteners(used: Used) -> Iterator[Paragraph]:
    coated = N_(
        "Nails, bolts and plates are galvanised or otherwise protected against rust, "
        "above all outdoors and in damp rooms."
    )
    yield Paragraph("fasteners", coated, "E.010 11.1.5")


def _protection(used: Used) -> Iterator[Paragraph]:
    yield from under(
        "protection",
        (
            N_(
                "Sapwood, and any timber that is not naturally durable, takes a preservative by a "
                "method that makes it last. So does timber that touches soil or damp."
            ),
            "E.010 2.1.5, 11.1.1",
        ),
        (
            N_(
                "Eaves, flashings or a water-repellent finish keep the rain off. Exposed members "
                "stand on plinths or on rustproof metal shoes, clear of standing water."
            ),
            "E.010 11.1.2, 11.1.3",
        ),
        (
            N_("Every cavity is ventilated. Timber in bathrooms and kitchens is waterproofed."),
            "E.010 11.1.4",
        ),
        (
            N_("Pipes are well fixed, and joined flexibly where they enter the building."),
            "E.010 11.1.7, 11.1.8",
        ),
        (
            N_(
                "The site is cleared of organic debris. Where there are subterranean termites, "
                "a continuous metal shield covers the foundation."
            ),
            "E.010 11.2",
        ),
    )


def _fire(used: Used) -> Iterator[Paragraph]:
    yield from under(
        "fire",
        (
            N_(
                "Wiring is earthed, has a breaker on each circuit, and runs in conduit or armour "
                "with incombustible boxes, away from nails and damp."
            ),
            "E.010 11.3.1–11.3.6",
        ),
        (
            N_(
                "Timber near a source of heat, on an escape route, or in a multi-family or public "
                "building is protected for at least one hour."
            ),
            "E.010 11.3.7, 11.3.8",
        ),
        (
            N_(
                "Timber houses stand at least 1.2 m apart. Nearer walls have no openings and an "
                "incombustible covering of one hour. Joined houses have a fire wall that rises "
                "150 mm above the roof."
            ),
            "E.010 11.3.10",
        ),
    )


def _tolerances(used: Used) -> Iterator[Paragraph]:
    real = N_(
        "The sections in this memoria are real sizes, not commercial ones. No hole or notch that "
        "weakens a member is cut unless the drawings show it."
    )
    yield Paragraph("tolerances", real, "E.010 12.2.1, 12.2.2")
    sides = [side for piece in used.pieces for side in (piece.b, piece.h)]
    if not sides or min(sides) <= _SMALL_SIDE:
        small = N_("A side of up to 150 mm may be 1 mm under or 2 mm over its size.")
        yield Paragraph("tolerances", small, "E.010 12.2.3 a")
    if not sides or max(sides) > _SMALL_SIDE:
        large = N_("A side of more than 150 mm may be 2 mm under or 4 mm over its size.")
        yield Paragraph("tolerances", large, "E.010 12.2.3 a")
    yield Paragraph("tolerances", N_("A length may be 1 mm short or 3 mm long."), "E.010 12.2.3 b")
    if used.has("shear_wall", "lateral_system"):
        walls = N_(
            "Wall panels are made 3 mm shorter than their theoretical length. "
            "Their length and height are kept within ± 2 mm."
        )
        yield Paragraph("tolerances", walls, "E.010 12.2.4")
    if used.has("truss", "frame"):
        trusses = N_(
            "Trusses are kept within ± 0.5 mm for each metre of length, "
            "and ± 1 mm for each metre of depth."
        )
        yield Paragraph("tolerances", trusses, "E.010 12.2.5")


def _erection(used: Used) -> Iterator[Paragraph]:
    yield from under(
        "erection",
        (
            N_(
                "Members are lifted at the points that the drawings mark, without damage or "
                "stresses that were not calculated. The route of long pieces is planned."
            ),
            "E.010 12.3, 12.5",
        ),
        (
            N_("Timber is stacked level on close spacers, aired, and out of the rain and the sun."),
            "E.010 12.4",
        ),
        (
            N_(
                "Experienced carpenters erect it under a foreman, with safety equipment, from "
                "drawings that give the sequence. Temporary props and braces stay until the "
                "structure is plumb, level and permanently braced."
            ),
            "E.010 12.6",
        ),
    )
    if used.has("truss", "frame"):
        battens = N_("During erection, long diagonal battens hold the trusses at their spacing.")
        yield Paragraph("erection", battens, "E.010 12.6.4.2")


def _maintenance(used: Used) -> Iterator[Paragraph]:
    yield from under(
        "maintenance",
        (
            N_(
                "The owner inspects the structure periodically, refastens what has worked loose, "
                "replaces any piece that is broken, rotten or much deformed, and repaints "
                "weathered surfaces."
            ),
            "E.010 13.1, 13.2.1–13.2.3",
        ),
        (
            N_(
                "Each inspection covers the termite barriers, the ventilation, any damp and its "
                "cause, the fire protection and the wiring."
            ),
            "E.010 13.2.4–13.2.7",
        ),
    )
