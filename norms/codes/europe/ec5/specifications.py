"""What the design of a Eurocode project asks of its timber. The sources have no more."""

from collections.abc import Iterator

from norms.codes.europe.ec5.materials import ORIGINS, Material, OwnMaterial, VisualGrade
from norms.codes.specification import Paragraph, Used
from norms.sheet.text import N_

_SERVICE = {
    "1": N_("Timber in service class 1 stays indoors."),
    "2": N_("Timber in service class 2 stays under cover."),
    "3": N_("Timber in service class 3 may be exposed to the weather."),
}
_WETTEST = 20  # %


def paragraphs(used: Used) -> Iterator[Paragraph]:
    timbers = [each for each in used.materials if isinstance(each, Material)]
    for timber in timbers:
        yield _graded(timber)
    for service_class in sorted({timber.service_class for timber in timbers}):
        yield Paragraph("moisture", _SERVICE[service_class], "EN 1995-1-1")
    sawn = [each.graded_moisture or 0 for each in timbers if each.values().family != "glulam"]
    if any(moisture <= _WETTEST for moisture in sawn):
        dry = N_(
            "Sawn timber is graded dry and marked DRY GRADED: its mean moisture is at most 20 %, "
            "and no reading exceeds 24 %. Above 200 cm² of section the limits are 25 and 29 %."
        )
        yield Paragraph("moisture", dry, "AITIM 4.4.3.2")
    if wetter := sorted({moisture for moisture in sawn if moisture > _WETTEST}):
        wet = N_("Where its sheet says so, timber may be graded at {moisture} % moisture.")
        yield Paragraph("moisture", wet(moisture=tuple(wetter)), "AITIM 4.4.3.2")
    real = N_(
        "The sections in this memoria are real sizes, with no holes or notches but those stated."
    )
    yield Paragraph("tolerances", real)


def _graded(timber: Material) -> Paragraph:
    if isinstance(timber, OwnMaterial):
        own = N_(
            "The supplier guarantees the values of each timber that is marked as the engineer's."
        )
        return Paragraph("timber", own)
    if isinstance(timber, VisualGrade):
        visual = N_("Timber of grade {grade} is graded visually to {rules}, and marked.")
        rules = ORIGINS[timber.species]["rules"]
        return Paragraph("timber", visual(grade=timber.grade, rules=rules), "AITIM Table 5.2")
    if timber.values().family == "glulam":
        return Paragraph("timber", N_("Glulam is of the class listed."), "EN 14080:2013")
    sawn = N_("Sawn timber is graded to the strength class listed, in the edition stated.")
    return Paragraph("timber", sawn, "EN 338")
