"""What an editor needs to know of a stored building, short of deriving it."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import shapely

from norms.building.framing import Framing, frame_house
from norms.building.inputs import building_model, surface_choices
from norms.building.plan import Storey, plan_of
from norms.building.reading import OVERRIDES, Drawn
from norms.building.written import kn_m2
from norms.codes.norm import Norm
from norms.elements.kind import worded
from norms.schema.fields import Model, Stored
from norms.schema.tree import Group, ListOf, fields_of
from norms.sheet.display import Display
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_, Text


def model_at(norm: Norm, path: Sequence[str]) -> type[Model] | None:
    """Gives the model of what stands at a path of keys, such as `storeys/1/walls/M1`."""
    model: type[Model] = building_model(norm)
    for sort in path[::2]:
        shape = found.shape if (found := fields_of(model).get(sort)) else None
        if len(path) % 2 or not (isinstance(shape, ListOf) and isinstance(shape.item, Group)):
            return None
        model = shape.item.model
    return model


def framing_of(drawn: Drawn) -> Framing:
    """Places the pieces, and sizes none."""
    return frame_house(plan_of(drawn).standing)


def enclosures(storey: Storey) -> list[list[tuple[float, ...]]]:
    """Lists the outlines that a storey's walls and beams close, along their centre lines."""
    lines = shapely.union_all(
        [shapely.LineString(each.line.ends) for each in storey.straights], grid_size=1
    )
    rooms = shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(lines))))
    return [
        list(part.simplify(0).exterior.coords)[:-1]
        for part in shapely.get_parts(rooms)
        if part.area
    ]


def under_another_norm(
    stored: Stored, norm: Norm, settings: Any, target: Norm, display: Display
) -> tuple[Stored, list[Text]]:
    """Carries a drawing to another norm, and says what it could not keep."""
    found, practice, remarks = deepcopy(stored), target.practice, list[Text]()
    if target.region != norm.region:
        found |= {"material": practice.material, "earthquake": worded(practice.earthquake, display)}
        for each in (
            each for each in found.get("wall_types", {}).values() if each.get("construction")
        ):
            each["construction"] = practice.construction
        for deck in (
            deck
            for storey in found.get("storeys", {}).values()
            for sort in ("floors", "roofs")
            for deck in storey.get(sort, {}).values()
        ):
            deck.pop("deck", None)
            deck["loads"] = [
                load if "buildup" in load else _as_typed(load, norm, settings)
                for load in deck.get("loads", ())
            ]
        remarks.append(
            N_(
                "The drawn house takes the new norm's usual timber, sheathing and earthquake, "
                "and its live loads keep their values. Review them on the plan."
            )
        )
    elif set(found["material"]) - {"species", "grade"}:
        found["material"] = practice.material
        remarks.append(
            N_("The drawn house takes the new norm's usual timber. Review it on the plan.")
        )
    if found.pop(OVERRIDES, None):
        remarks.append(N_("The inputs that were set by hand in the drawn house are dropped."))
    return found, remarks


def _as_typed(load: Stored, norm: Norm, settings: Any) -> Stored:
    source: Any = surface_choices(norm).read(load, settings)
    with unrecorded():
        read = source.surface_load(settings)
    return {"case": read.case, "area": kn_m2(read.unreduced or read.value)} | (
        {"long_term": True} if read.long_term else {}
    )
