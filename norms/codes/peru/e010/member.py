"""What every E.010 sheet starts with."""

from collections.abc import Sequence

from norms.codes.peru.e010.materials import Material
from norms.codes.peru.e010.sizes import section_name, warn_of_full_inches
from norms.codes.peru.e010.stresses import Timber
from norms.codes.peru.e020.combinations import combination_readings, combinations
from norms.elements.members.checks.loading import Cases, Loading
from norms.loads.combinations import Combination
from norms.loads.weather import WeatherSettings
from norms.mechanics.sections import Section
from norms.sheet.items import Sheet
from norms.sheet.recording import record


def open_sheet(
    sheet: Sheet,
    settings: WeatherSettings,
    material: Material,
    section: Section,
    load_sharing: bool,
) -> tuple[Timber, Loading]:
    timber = Timber(material, load_sharing)
    timber.introduce(sheet)
    sheet.section = section_name(section)
    warn_of_full_inches(section.b, section.h)

    def combined(cases: Cases) -> Sequence[Combination]:
        for reading in combination_readings(cases.names, load_sharing):
            record(reading)
        return combinations(cases.names)

    return timber, Loading(sheet, settings, timber.unit_weight, combined)
