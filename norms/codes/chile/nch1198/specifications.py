"""The manual's 2.1.2.2, 2.4.5.1 and 2.5, as the specifications of one project."""

from collections.abc import Iterator

from norms.codes.chile.nch1198.materials import NUMBERED_GRADES, RADIATA, Material
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.specification import Paragraph, Used, under
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_

_DRY = 12  # %
_TREATMENTS = {
    "incised": N_("The timber that was designed as incised may be incised for its preservative."),
    "fire_retardant": N_("The timber that was designed with a fire retardant is treated with one."),
}


def paragraphs(used: Used) -> Iterator[Paragraph]:
    timbers = [each for each in used.materials if isinstance(each, Material)]
    yield from _timber(timbers)
    if isinstance(used.settings, ChileanSettings):
        yield from _moisture(timbers, used.settings)
    yield from _protection(timbers)
    yield from _tolerances(timbers)


def _timber(timbers: list[Material]) -> Iterator[Paragraph]:
    ordered = N_(
        "Each piece is ordered by its species, with common and botanical names, its grade, its "
        "thickness, width and length, whether it is sawn or planed, its moisture and its "
        "preservation."
    )
    yield Paragraph("timber", ordered, "INFOR 2.5.5")
    grades = {each.grade_name for each in timbers}
    if not grades.isdisjoint(NUMBERED_GRADES):
        visual = N_("Grades 1 to 4 follow NCh 1970/1 for hardwoods and NCh 1970/2 for softwoods.")
        yield Paragraph("timber", visual, "INFOR Table 17")
    if any(grade.startswith("G") for grade in grades):
        radiata = N_("The G grades of radiata pine follow NCh 1207.")
        yield Paragraph("timber", radiata, "INFOR Table 17")
    if any(grade.startswith(("C", "MGP")) for grade in grades):
        machine = N_("The C and MGP grades of radiata pine are graded by machine.")
        yield Paragraph("timber", machine, "NCh 1198:2024")
    if "" in grades:
        own = N_(
            "The supplier guarantees the values of each timber that is marked as the engineer's."
        )
        yield Paragraph("timber", own)


def _moisture(timbers: list[Material], settings: ChileanSettings) -> Iterator[Paragraph]:
    with unrecorded():
        site = settings.site.moisture()
    in_service = {site if each.moisture is None else each.moisture for each in timbers} or {site}
    text = N_(
        "The design takes a moisture in service of {moisture} %. Timber is installed within "
        "3 points of the value on its sheet, measured by NCh 176/1."
    )
    values = tuple(sorted({round(float(value), 1) for value in in_service}))
    yield Paragraph("moisture", text(moisture=values), "INFOR 2.1.2.2")
    built = [each for each in timbers if each.moisture_when_built is not None]
    if built:
        text = N_("Where its sheet says so, timber may instead be built in at {moisture} %.")
        values = tuple(sorted({each.moisture_when_built or 0.0 for each in built}))
        yield Paragraph("moisture", text(moisture=values), "INFOR 2.1.2.2, Table 22")
    if any(each.species_name in (RADIATA, "álamo") for each in built):
        easy = N_("That allowance is not for radiata pine or poplar, which dry easily.")
        yield Paragraph("moisture", easy, "INFOR 2.1.2.2")
    if min(in_service) < _DRY:
        dry = N_("Timber that will serve below 12 % is never installed above 15 %.")
        yield Paragraph("moisture", dry, "INFOR 2.1.2.2")


def _protection(timbers: list[Material]) -> Iterator[Paragraph]:
    yield from under(
        "protection",
        (
            N_(
                "Wherever it could decay, timber is preserved to the Chilean standards, with its "
                "penetration and retention stated. Cuts and holes are made before treatment, "
                "or are treated again."
            ),
            "INFOR 2.4.5.1 v, 2.5.5",
        ),
        (
            N_(
                "Untreated timber touches no soil or concrete that could wet it. "
                "An air gap of 10 mm is enough."
            ),
            "INFOR 2.4.5.1 v",
        ),
    )
    treatments = {each.treated_by for each in timbers}
    for key in (key for key in _TREATMENTS if key in treatments):
        yield Paragraph("protection", _TREATMENTS[key], "INFOR Table 27")
    weakening = N_(
        "Incisions and fire retardants weaken timber, and are used only where its sheet says so."
    )
    yield Paragraph("protection", weakening, "INFOR Table 27")


def _tolerances(timbers: list[Material]) -> Iterator[Paragraph]:
    nominal = [each.is_nominal for each in timbers]
    if any(nominal):
        text = N_(
            "Sizes that are marked as nominal are those at 20 % moisture. "
            "Green timber is sawn larger, to allow for its shrinkage."
        )
        yield Paragraph("tolerances", text, "INFOR 2.5.1, 2.5.6")
    if not all(nominal):
        real = N_("Unless marked as nominal, a section is the real size of the piece in service.")
        yield Paragraph("tolerances", real, "INFOR 2.5.7")
    over = N_(
        "At 20 % moisture no piece is under its nominal size. It may be 5 % over, "
        "up to 3 mm in thickness and 5 mm in width."
    )
    yield Paragraph("tolerances", over, "INFOR 2.5.4")
