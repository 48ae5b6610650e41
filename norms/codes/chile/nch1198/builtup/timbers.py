"""The one timber that all the pieces of a built-up member are made of."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property

from norms.codes.chile.nch1198.axial import Checks
from norms.codes.chile.nch1198.joints.wood import Wood, note_built_moisture
from norms.codes.chile.nch1198.materials import Material
from norms.codes.chile.nch1198.member import check_least_size, open_sheet
from norms.codes.chile.nch1198.settings import ChileanSettings
from norms.codes.chile.nch1198.timber import Timber, factor
from norms.codes.chile.nch1198.timber_2024 import Timber2024
from norms.elements.builtup.pieces import Board
from norms.elements.members.checks.axial import Axial
from norms.elements.members.checks.rules import Rule
from norms.mechanics.sections import Section
from norms.sheet.items import NoteKind, Sheet
from norms.sheet.recording import OutsideNorm, look_up, note, part
from norms.sheet.text import N_

MOST_SLENDER = 170
_OF_2024 = N_(
    "This built-up member follows the rules of 1989, by INFOR's manual 13: those of NCh 1198:2024 "
    "were not obtained. Fasteners take the loads, the slip and all the factors of 1989. The timber "
    "takes the values, the factors and the buckling curve of 2024."
)
_NO_SIZE = Rule("material", N_("Timber"), N_("Give the real sizes."), "INFOR Table 31")


class _Strut(Checks):
    def strength(self, duration: str, slenderness: tuple[float, float]) -> float:
        if max(slenderness) > MOST_SLENDER:
            raise OutsideNorm(N_("The slenderness is above 170, which is outside the norm."))
        return self._buckling_strength(duration, slenderness)


class Timbers:
    """The thickest piece says whether all are green. `sizes` are those of `boards` in service."""

    def __init__(
        self,
        sheet: Sheet,
        settings: ChileanSettings,
        material: Material,
        like: str | None,
        boards: Sequence[Board],
        sharing: bool = False,
        built_moisture: float | None = None,
    ) -> None:
        """`built_moisture` is for a timber of 2024, whose material does not hold it."""
        self._built = built_moisture
        self.sheet, self.like, self.typed = sheet, like, [board.shape() for board in boards]
        self._thickest = max(self.typed, key=lambda piece: min(piece.b, piece.h))
        self.timber, self.loading = open_sheet(sheet, settings, material, self._thickest, sharing)
        if isinstance(self.timber, Timber2024):
            note(NoteKind.SOURCE, _OF_2024)
        self.sizes = self.typed
        if sheet.material and material.is_nominal:
            self._dry()

    def _dry(self) -> None:
        edition, material, settings = type(self.timber), self.timber.material, self.timber.settings
        try:
            with part(self.sheet, "sizes", N_("The size of each piece in service")):
                each = (edition(material, piece, False, settings) for piece in self.typed)
                self.sizes = [timber.size_in_service() for timber in each]
        except OutsideNorm as outside:
            self.sheet.material = None
            with _NO_SIZE.on(self.sheet) as verdict:
                verdict.require(False, outside.reason)

    @cached_property
    def wood(self) -> Wood:
        """For fasteners. Ask for it after the loads, which say how long the live load lasts."""
        wood = Wood(
            self.timber.material, self._thickest, self.timber.settings, self.like, self._built
        )
        wood.manual.long_term_live = self.timber.long_term_live
        note_built_moisture(wood)
        return wood

    def thin_path(self, key: str) -> tuple[str, ...]:
        """For sizing a thin board. The stock of 2024 has none, so there it stays as typed."""
        return () if isinstance(self.timber, Timber2024) else (key,)

    def of(self, piece: Section) -> Timber:
        timber = copy(self.timber)
        timber.section = piece
        return timber

    def tabulated_modulus(self) -> float:
        """Slip takes E with no factor."""
        return look_up(self.timber.values.table["E"].renamed("E_f"))

    def in_bending(self, piece: Section, duration: str) -> float:
        timber = self.of(piece)
        by_depth = timber.depth_factor("h" if piece.h >= piece.b else "b")
        return timber.design("f", duration, symbol="F_f_dis", K_hf=by_depth)

    def in_tension(self, piece: Section, duration: str) -> float:
        title = N_("Stress concentration factor")
        return self.of(piece).tension(
            duration, factor("K_ct", title, 0.8, "INFOR Table 46", N_("Nails"))
        )

    def against_buckling(
        self, piece: Section, duration: str, slenderness: tuple[float, float]
    ) -> float:
        """`slenderness` is along the piece's h and along its b."""
        return _Strut(Axial(piece, True, None), self.of(piece)).strength(duration, slenderness)

    def check_least_size(self, count: int) -> None:
        """Of the first `count` pieces, which are the main ones."""
        pieces = self.typed[:count]
        worst = min(pieces, key=lambda each: min(each.b / 25, each.h / 25, each.b * each.h / 1500))
        check_least_size(self.sheet, worst)
