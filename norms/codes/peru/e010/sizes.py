"""Peru's commercial sizes: ordered in nominal inches, checked at their real size."""

from norms.elements.sections import StockSection, real_size, with_plies
from norms.mechanics.sections import Section
from norms.sheet.items import NoteKind
from norms.sheet.recording import note
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SIZE, Amount

REAL_SIZES = {row["inches"]: float(row["real_mm"]) for row in read_table(__file__, "sizes.csv")}
_INCHES = {size: inches for inches, size in REAL_SIZES.items()}
_FULL_INCHES = {
    round(25.4 * int(inches), 1): real for inches, real in REAL_SIZES.items() if inches.isdigit()
}
_DEPTHS_BY_WIDTH = {
    "1½": "3 4 6",
    "2": "2 3 4 6 7 8 10",
    "2½": "6 8 10 12",
    "3": "3 4 6 7 8 10 12",
    "4": "4 6 7 8 10 12",
    "6": "6 8 10 12",
    "8": "8 10 12",
    "10": "10 12",
    "12": "12",
}
SOURCE = N_("The real sizes of commercial timber are taken from a secondary source.")


def section_name(section: Section) -> Text:
    """Gives the real size, after the nominal one where there is one."""
    if not section.round and section.b in _INCHES and section.h in _INCHES:
        nominal, real = (
            f"{_INCHES[section.b]}″×{_INCHES[section.h]}″",
            Section(section.b, section.h),
        )
        return with_plies(section, joined(" · ", nominal, real_size(real)))
    return real_size(section)


def _nominal(side: float) -> float:
    return float(_INCHES[side].replace("½", ".5").replace("¾", ".75"))


STOCK = tuple(
    StockSection(section_name(Section(b, h)), b, h, (_nominal(b), _nominal(h)))
    for width, depths in _DEPTHS_BY_WIDTH.items()
    for b, h in ((REAL_SIZES[width], REAL_SIZES[depth]) for depth in depths.split())
)


def warn_of_full_inches(*sides: float) -> None:
    if all(round(side, 1) in _FULL_INCHES for side in sides):
        real = joined(" × ", *(Amount(_FULL_INCHES[round(side, 1)], SIZE) for side in sides))
        full = N_("This size is in full inches. Timber sold under that name measures {real}.")
        note(NoteKind.WARNING, full(real=real))
