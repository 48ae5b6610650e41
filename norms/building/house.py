"""A drawn house as a project sees it: its elements, its solids and its result."""

import hashlib
import json
from collections import OrderedDict
from functools import cached_property
from threading import Lock
from typing import Any

from norms.building.derivation import Derivation, derive
from norms.building.elements import Derived, derived_elements
from norms.building.pieces import Upright
from norms.building.reading import read_building
from norms.building.solid import Solid
from norms.building.solids import solids_of
from norms.building.trials import forget_trials
from norms.codes.norm import Norm
from norms.schema.fields import Stored
from norms.schema.problems import Problem

_MOST_KEPT = 8
_kept: OrderedDict[str, "House"] = OrderedDict()
_lock = Lock()


class House:
    """`key` changes with the drawing, the settings and the norm. Nothing changes it once made."""

    def __init__(self, derivation: Derivation, key: str) -> None:
        self.derivation, self.key = derivation, key

    @cached_property
    def solids(self) -> list[Solid]:
        return solids_of(self.derivation)

    @cached_property
    def elements(self) -> list[Derived]:
        return derived_elements(self.derivation, self.solids)

    @property
    def chosen(self) -> dict[str, Stored]:
        """What the derivation has chosen, by mark."""
        return {each.mark: each.chosen for each in self.elements if each.chosen}

    @property
    def fixings(self) -> dict[str, list[Upright]]:
        """The studs and posts that each mark of strap, hold-down or post base holds."""
        groups = self.derivation.groups.items()
        return {mark: group.facts["holds"] for mark, group in groups if "holds" in group.facts}

    def problems(self) -> list[Problem]:
        """Lists what is wrong with the drawing itself, as bad input."""
        wrong = [each for each in self.derivation.faults if each.is_bad_input]
        return [
            Problem(each.reason, ("storeys", *each.origin.split("/")) if each.origin else ())
            for each in wrong
        ]

    def result(self) -> dict[str, Any]:
        found = self.derivation
        ground = [
            each._asdict() | {key: list(getattr(each, key)) for key in ("at", "force", "moment")}
            for each in found.ground
        ]
        balance = {
            each.case: {"applied": each.applied, "ground": each.ground, "error": each.error}
            for each in found.sums
        }
        return {
            "ground": ground,
            "balance": balance,
            "pieces": sum(each.size.plies for each in self.solids),
        }


def house_key(stored: object, norm: Norm, stored_settings: Stored) -> str:
    return hashlib.sha256(
        json.dumps([norm.key, stored_settings, stored], sort_keys=True).encode()
    ).hexdigest()[:24]


def house_of(stored: object, norm: Norm, settings: Any, stored_settings: Stored) -> House:
    """Derives a stored building, or recalls it. Raises `InputError` for a wrong key or value."""
    drawn, key = read_building(stored, norm, settings), house_key(stored, norm, stored_settings)
    if found := _kept.get(key):
        return found
    found = House(derive(drawn, norm, settings, house_key(None, norm, stored_settings)), key)
    with _lock:
        _kept[key] = found
        if len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    return found


def forget_houses() -> None:
    """Empties the memory of houses and of verdicts, so that a measurement starts cold."""
    with _lock:
        _kept.clear()
    forget_trials()
