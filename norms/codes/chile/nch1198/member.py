"""What every NCh 1198 sheet starts with: its timber, its factors and its least size."""

from norms.codes.chile.nch1198.materials import Material
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_other import timber_of
from norms.elements.members.checks.loading import Loading
from norms.elements.members.checks.rules import Rule
from norms.elements.sections import real_size
from norms.mechanics.sections import Section
from norms.schema.fields import Model
from norms.schema.problems import Refusal
from norms.sheet.items import MaterialCard, NoteKind, PointKind, Sheet
from norms.sheet.recording import OutsideNorm, note, open_point, part, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import AREA, SIZE, Amount

_MATERIAL = Rule("material", N_("Timber"), N_("Change the timber, its grade or its conditions."))
_LEAST_SIZE = Rule("least_size", N_("Least section"), N_("Use a larger section."), "INFOR 3.1.1")
_TOLERANCE = 3  # points of moisture


def require_unit_weight(material: Model, self_weight: bool) -> None:
    if (
        self_weight
        and isinstance(material, Material)
        and not (material.unit_weight or material.dry_unit_weight)
    ):
        cause = N_("own weight needs it, and the manual has none for this timber")
        raise Refusal(cause, "material", "unit_weight")


def open_sheet(
    sheet: Sheet, settings: ChileanSettings, material: Material, section: Section, sharing: bool
) -> tuple[Timber, Loading]:
    """Opens a member's sheet with its timber.

    If the norm has no values for this timber, the sheet gets a failed check and no card.
    """
    timber = timber_of(material, section, sharing, settings)
    sheet.section = real_size(section)
    note(NoteKind.SOURCE, timber.source)
    try:
        with part(sheet, "timber", N_("Timber and its factors")):
            _introduce(timber)
        values = timber.values
        sheet.material = MaterialCard(values.name, tuple(values.table.values()), values.notes)
    except OutsideNorm as outside:
        with _MATERIAL.of(timber.cited("2.4")).on(sheet) as verdict:
            verdict.require(False, outside.reason)
    return timber, Loading(sheet, settings, timber.unit_weight, timber.combinations)


def _introduce(timber: Timber) -> None:
    if timber.section.round:
        raise OutsideNorm(N_("These rules are for sawn timber. Add a round pole instead."))
    timber.service_moisture()
    for remark in timber.values.notes:
        record(remark)
    timber.explain_factors()
    with unrecorded():
        timber.design("f", "D")  # raises where a condition is outside its table
    timber.section = timber.size_in_service()

    note(
        NoteKind.REMARK,
        N_("KD is that of the shortest load in each combination."),
        "INFOR 2.4.5.1 ii",
    )
    if timber.load_sharing:
        together = N_("Three or more parallel members, at 610 mm or less, must share the load.")
        note(NoteKind.REQUIREMENT, together, timber.cited("2.4.5.1 iv"))
    else:
        note(NoteKind.REMARK, N_("Kc is 1: the member shares no load."), timber.cited("2.4.5.1 iv"))
    note_site_moisture(timber)


def note_site_moisture(timber: Timber) -> None:
    with unrecorded():
        of_site = timber.settings.site.moisture()
    if timber.material.moisture is None and timber.settings.site.is_sample:
        sample = N_(
            "The site's moisture is still Santiago's, the sample of a new project. Set it for "
            "this site."
        )
        open_point(PointKind.SAMPLE, sample, "INFOR 2.1.2.2", "settings.site")
    elif timber.material.moisture is None:
        taken = N_(
            "The timber is built and serves at the site's equilibrium moisture, {moisture} %."
        )
        note(NoteKind.ASSUMPTION, taken(moisture=round(of_site, 1)), "INFOR 2.1.2.2")
    elif timber.moisture < of_site - _TOLERANCE:
        drier = N_("This moisture is well below the site's equilibrium, {moisture} %.")
        note(NoteKind.WARNING, drier(moisture=round(of_site, 1)), "INFOR 2.1.2.2")


def check_least_size(
    sheet: Sheet, section: Section, thickness: float = 25, area: float = 1500
) -> None:
    with _LEAST_SIZE.on(sheet) as verdict:
        need = N_("It must be at least {thickness} thick, with an area of {area}.")
        met = min(section.b, section.h) >= thickness and section.width * section.h >= area
        verdict.require(met, need(thickness=Amount(thickness, SIZE), area=Amount(area, AREA)))
